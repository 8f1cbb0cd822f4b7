package lola

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
)

// Identifier returns the nearest name that LoLA can read.
func Identifier(id string) string {
	id = strings.Map(func(r rune) rune {
		if isDelimiter(r) || !source.Allowed(r) {
			return '_'
		}
		return r
	}, id)
	if strings.HasPrefix(id, "/*") || slices.Contains(keywords, id) || slices.Contains(highLevelKeywords, id) || slices.Contains(taskKeywords, id) {
		return "_" + id
	}
	return id
}

// Write returns a net as a LoLA file. The net must be flat, with only normal arcs and ids that Identifier keeps.
func Write(net *petri.Net) []byte {
	var out bytes.Buffer
	list := func(heading, separator string, items []string) {
		fmt.Fprintf(&out, "%s%s;\n", heading, strings.Join(items, separator))
	}
	var places, marking []string
	for place := range net.Places() {
		if places = append(places, string(place.ID)); place.Tokens > 0 {
			marking = append(marking, fmt.Sprintf("%s: %d", place.ID, place.Tokens))
		}
	}
	list("PLACE\n  ", ",\n  ", places)
	list("\nMARKING\n  ", ",\n  ", marking)
	for transition := range net.Transitions() {
		var consumed, produced []string
		for arc := range net.ArcsAt(transition.ID) {
			if arc.Target == transition.ID {
				consumed = append(consumed, fmt.Sprintf("%s: %d", arc.Source, arc.Weight))
			} else {
				produced = append(produced, fmt.Sprintf("%s: %d", arc.Target, arc.Weight))
			}
		}
		fmt.Fprintf(&out, "\nTRANSITION %s\n", transition.ID)
		list("  CONSUME ", ", ", consumed)
		list("  PRODUCE ", ", ", produced)
	}
	return out.Bytes()
}
