// Package prestest makes PRES+ nets for tests, and enumerates their runs in whole steps of time.
package prestest

import (
	"strings"

	"github.com/knitnet/knitnet/core/petri"
)

// Net builds a net from statements parted by semicolons or lines, and panics on a bad one:
//
//	in i j; out o; p = 0@0; i is 0..3; t: i p -> p o | i+1 | [1,2] | i > 0
//
// A transition's function, delay and guard may be left off from the end.
func Net(text string) *petri.Net {
	net, err := petri.Build(func(b *petri.Builder) error {
		b.SetInfo(petri.Info{Kind: petri.Pres})
		for statement := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' }) {
			if name, rest, ok := strings.Cut(statement, ":"); ok {
				addTransition(b, petri.ID(strings.TrimSpace(name)), rest)
			} else if words := strings.Fields(statement); len(words) > 0 {
				describePlaces(b, words)
			}
		}
		return nil
	})
	if err != nil {
		panic(err)
	}
	return net
}

func place(b *petri.Builder, name string) petri.ID {
	if !b.Net().Has(petri.ID(name)) {
		b.AddNode(petri.Node{ID: petri.ID(name)})
	}
	return petri.ID(name)
}

func describePlaces(b *petri.Builder, words []string) {
	switch words[1] {
	case "=":
		b.UpdateNode(place(b, words[0]), func(n *petri.Node) { n.Annotations.Marking = words[2] })
	case "is":
		b.UpdateNode(place(b, words[0]), func(n *petri.Node) { n.Annotations.Domain = words[2] })
	default:
		port := map[string]petri.Port{"in": petri.InPort, "out": petri.OutPort}[words[0]]
		for _, name := range words[1:] {
			b.UpdateNode(place(b, name), func(n *petri.Node) { n.Annotations.Port = port })
		}
	}
}

func addTransition(b *petri.Builder, id petri.ID, text string) {
	parts := strings.Split(text+"|||", "|")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	b.AddNode(petri.Node{ID: id, Kind: petri.Transition, Annotations: petri.Annotations{Function: parts[1], Delay: parts[2], Guard: parts[3]}})
	inputs, outputs, _ := strings.Cut(parts[0], "->")
	for name := range strings.FieldsSeq(inputs) {
		b.Connect(place(b, name), id, 1)
	}
	for name := range strings.FieldsSeq(outputs) {
		b.Connect(id, place(b, name), 1)
	}
}
