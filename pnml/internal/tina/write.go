package tina

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
)

// OneLine returns text as a .net file can hold it.
func OneLine(text string) string {
	return strings.NewReplacer("\n", " ", "\r", " ").Replace(source.Printable(text))
}

var braceEscapes = strings.NewReplacer(`\`, `\\`, "{", `\{`, "}", `\}`)

func quote(name string) string {
	bare := func(r rune) bool { return r < 0x80 && r != '.' && isNameRune(r) }
	if name != "" && word(name, bare) == name && !slices.Contains(keywords, name) {
		return name
	}
	return "{" + braceEscapes.Replace(OneLine(name)) + "}"
}

// Write returns a net as a .net file. The net must be flat, without reset arcs, and have ids that OneLine keeps.
func Write(net *petri.Net) []byte {
	var out bytes.Buffer
	name := net.Info().Name
	if name == "" {
		name = string(net.Info().ID)
	}
	fmt.Fprintf(&out, "net %s\n", quote(name))
	declare := func(keyword string, node petri.Node) {
		if fmt.Fprintf(&out, "%s %s", keyword, quote(string(node.ID))); node.Label() != string(node.ID) {
			fmt.Fprintf(&out, " : %s", quote(node.Name))
		}
	}
	for place := range net.Places() {
		if declare("pl", place); place.Tokens > 0 {
			fmt.Fprintf(&out, " (%d)", place.Tokens)
		}
		out.WriteByte('\n')
	}
	for transition := range net.Transitions() {
		declare("tr", transition)
		var inputs, outputs strings.Builder
		for arc := range net.ArcsAt(transition.ID) {
			if arc.Target == transition.ID {
				inputs.WriteString(" " + quote(string(arc.Source)) + weightOf(arc))
			} else {
				outputs.WriteString(" " + quote(string(arc.Target)) + weightOf(arc))
			}
		}
		fmt.Fprintf(&out, "%s ->%s\n", &inputs, &outputs)
	}
	number := 0
	for note := range net.Notes() {
		number++
		fmt.Fprintf(&out, "nt n%d 1 %s\n", number, quote(strings.ReplaceAll(note.Text, "\n", `\n`)))
	}
	return out.Bytes()
}

func weightOf(arc petri.Arc) string {
	switch {
	case arc.Kind == petri.Read:
		return fmt.Sprintf("?%d", arc.Weight)
	case arc.Kind == petri.Inhibitor:
		return fmt.Sprintf("?-%d", arc.Weight)
	case arc.Weight > 1:
		return fmt.Sprintf("*%d", arc.Weight)
	}
	return ""
}
