// Package nettest makes small nets for tests.
package nettest

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
)

var (
	placeForm = regexp.MustCompile(`^(\w+)\((\d+)(?:/(\d+))?\)$`)
	arcForm   = regexp.MustCompile(`^(\w+)(?:([*?!~])(\d*))?$`)
	arcKinds  = map[string]petri.ArcKind{"": petri.Normal, "*": petri.Normal, "?": petri.Read, "!": petri.Inhibitor, "~": petri.Reset}
)

// Parse builds a net from clauses separated by semicolons or lines, and panics on a mistake.
//
//	p(2) q(0/3)            places with tokens, and with a capacity
//	t: p*2 r?1 s!1 u~ -> q a transition with a weighted, a read, an inhibitor and a reset arc
func Parse(text string) *petri.Net {
	net, err := petri.Build(func(b *petri.Builder) error {
		for clause := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' }) {
			name, arcs, isTransition := strings.Cut(clause, ":")
			if !isTransition {
				declarePlaces(b, clause)
				continue
			}
			t := b.AddNode(petri.Node{ID: petri.ID(strings.TrimSpace(name)), Kind: petri.Transition})
			inputs, outputs, _ := strings.Cut(arcs, "->")
			for word := range strings.FieldsSeq(inputs) {
				p, kind, weight := parseArc(b, word)
				b.AddArc(petri.Arc{Source: p, Target: t, Kind: kind, Weight: weight})
			}
			for word := range strings.FieldsSeq(outputs) {
				p, kind, weight := parseArc(b, word)
				b.AddArc(petri.Arc{Source: t, Target: p, Kind: kind, Weight: weight})
			}
		}
		return nil
	})
	if err != nil {
		panic(err)
	}
	return net
}

func declarePlaces(b *petri.Builder, clause string) {
	for word := range strings.FieldsSeq(clause) {
		parts := match(placeForm, word)
		b.UpdateNode(place(b, parts[1]), func(p *petri.Node) { p.Tokens, p.Capacity = number(parts[2], 0), number(parts[3], 0) })
	}
}

func parseArc(b *petri.Builder, word string) (petri.ID, petri.ArcKind, int64) {
	parts := match(arcForm, word)
	return place(b, parts[1]), arcKinds[parts[2]], number(parts[3], 1)
}

func place(b *petri.Builder, name string) petri.ID {
	if !b.Net().Has(petri.ID(name)) {
		b.AddNode(petri.Node{ID: petri.ID(name)})
	}
	return petri.ID(name)
}

func match(form *regexp.Regexp, word string) []string {
	parts := form.FindStringSubmatch(word)
	if parts == nil {
		panic(fmt.Sprintf("cannot read %q", word))
	}
	return parts
}

func number(digits string, absent int64) int64 {
	if digits == "" {
		return absent
	}
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		panic(err)
	}
	return n
}

// Format writes a net as Parse reads it, so that a failing test can print its net.
func Format(net *petri.Net) string {
	var text strings.Builder
	for p := range net.Places() {
		fmt.Fprintf(&text, "%s(%d", p.ID, p.Tokens)
		if p.Capacity > 0 {
			fmt.Fprintf(&text, "/%d", p.Capacity)
		}
		text.WriteString(") ")
	}
	for t := range net.Transitions() {
		var inputs, outputs string
		for a := range net.ArcsAt(t.ID) {
			suffix := [...]string{"*", "?", "!", "~"}[a.Kind]
			if a.Weight > 1 {
				suffix += strconv.FormatInt(a.Weight, 10)
			} else if a.Kind == petri.Normal {
				suffix = ""
			}
			if a.Target == t.ID {
				inputs += " " + string(a.Source) + suffix
			} else {
				outputs += " " + string(a.Target) + suffix
			}
		}
		fmt.Fprintf(&text, "; %s:%s ->%s", t.ID, inputs, outputs)
	}
	return text.String()
}
