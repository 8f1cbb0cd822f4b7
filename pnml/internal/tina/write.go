package tina

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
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

// Write returns a net as a .net file, and whether time intervals from an earlier Tina file went along.
// The net must be flat, without reset arcs, and have ids that OneLine keeps.
func Write(net *petri.Net) (data []byte, hasIntervals bool) {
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
		if times := intervalOf(transition); times != "" {
			out.WriteString(" " + times)
			hasIntervals = true
		}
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
	return out.Bytes(), hasIntervals
}

// intervalOf spells the interval that was kept with a transition, if any.
func intervalOf(transition petri.Node) string {
	if !strings.Contains(transition.Foreign, "<delay>") {
		return ""
	}
	kept, err := xmltree.Parse(transition.Foreign)
	bounds := kept.Child("delay").Child("interval")
	if err != nil || bounds == nil || len(bounds.Children) != 2 {
		return ""
	}
	closure := bounds.Attr("closure")
	left, lower, upper, right := "[", bounds.Children[0].Text(), bounds.Children[1].Text(), "]"
	if strings.HasPrefix(closure, "open") {
		left = "]"
	}
	if strings.HasSuffix(closure, "open") {
		right = "["
	}
	if upper == "infty" {
		upper, right = "w", "["
	}
	times := left + lower + "," + upper + right
	if !wellFormedInterval.MatchString(times) {
		return ""
	}
	return times
}

var wellFormedInterval = regexp.MustCompile(`^.\d{1,12}[KM]?,(w|\d{1,12}[KM]?).$`)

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
