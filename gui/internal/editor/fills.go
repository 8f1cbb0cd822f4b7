package editor

import (
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// Fill is a colour on offer for nodes.
type Fill struct{ Name, CSS string }

// Fills are pale, so that tokens and highlights stand out against them.
var Fills = []Fill{
	{"None", ""}, {"Yellow", "#fde68a"}, {"Orange", "#fdc38f"}, {"Red", "#fca5a5"},
	{"Purple", "#d8bffd"}, {"Blue", "#b3d4fc"}, {"Green", "#b5ebc1"}, {"Grey", "#cfd3da"},
}

// SetFill colours the selected nodes.
func (e *Editor) SetFill(css string) {
	e.Edit("Set colour", func(b *petri.Builder) {
		for _, n := range e.SelectedNodes() {
			b.UpdateNode(n.ID, func(n *petri.Node) { n.Fill = css })
		}
	})
}

// SelectedFill returns the colour of the selected nodes, if they all have the same.
func (e *Editor) SelectedFill() (css string, shared bool) {
	nodes := e.SelectedNodes()
	if len(nodes) == 0 || slices.ContainsFunc(nodes, func(n petri.Node) bool { return n.Fill != nodes[0].Fill }) {
		return "", false
	}
	return nodes[0].Fill, true
}
