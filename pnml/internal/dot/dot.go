// Package dot writes a net as a graph for Graphviz.
package dot

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
)

var (
	idEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)
	// Graphviz reads entities in labels.
	labelEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", "", "&", "&amp;")
)

func id(text petri.ID) string  { return `"` + idEscapes.Replace(string(text)) + `"` }
func label(text string) string { return `"` + labelEscapes.Replace(source.Printable(text)) + `"` }

var arcStyles = [...]string{petri.Read: "arrowhead=none", petri.Inhibitor: "arrowhead=odot", petri.Reset: "arrowhead=normalnormal"}

// Write returns a net as a DOT graph. The net must be flat, with printable ids.
func Write(net *petri.Net) []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, "digraph %s {\n  rankdir=LR;\n", label(net.Info().Name))
	for node := range net.Nodes() {
		fmt.Fprintf(&out, "  %s [%s];\n", id(node.ID), strings.Join(nodeAttributes(node), ", "))
	}
	for note := range net.Notes() {
		fmt.Fprintf(&out, "  %s [shape=note, label=%s];\n", id(note.ID), label(note.Text))
	}
	for arc := range net.Arcs() {
		var attributes []string
		if arc.Kind != petri.Normal {
			attributes = append(attributes, arcStyles[arc.Kind])
		}
		if arc.Weight > 1 {
			attributes = append(attributes, fmt.Sprintf(`label="%d"`, arc.Weight))
		}
		if fmt.Fprintf(&out, "  %s -> %s", id(arc.Source), id(arc.Target)); attributes != nil {
			fmt.Fprintf(&out, " [%s]", strings.Join(attributes, ", "))
		}
		out.WriteString(";\n")
	}
	out.WriteString("}\n")
	return out.Bytes()
}

func nodeAttributes(node petri.Node) []string {
	var attributes []string
	name := node.Label()
	switch {
	case node.Silent:
		attributes = []string{"shape=box", "style=filled", "fillcolor=black", "fontcolor=white", "label=" + label(name)}
	case node.Kind == petri.Transition:
		attributes = []string{"shape=box", "label=" + label(name)}
	default:
		shape := "shape=circle"
		if node.Final > 0 {
			shape = "shape=doublecircle"
		}
		if node.Capacity > 0 {
			name += fmt.Sprintf(" (at most %d)", node.Capacity)
		}
		attributes = []string{shape, "label=" + label(tokens(node.Tokens)), "xlabel=" + label(name)}
	}
	if node.Placed {
		// For neato -n, whose y grows upwards.
		attributes = append(attributes, fmt.Sprintf(`pos="%.1f,%.1f"`, node.Pos.X, 0-node.Pos.Y))
	}
	return attributes
}

func tokens(count int64) string {
	if count <= 2 {
		return strings.Repeat("•", int(count))
	}
	return strconv.FormatInt(count, 10)
}
