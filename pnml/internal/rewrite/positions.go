package rewrite

import (
	"math"

	"github.com/knitnet/knitnet/core/petri"
)

// Placed gives every node a position, on a grid below the drawing if it had
// none, and moves the drawing clear of the left and top edges, where other editors end.
func Placed(net *petri.Net) (*petri.Net, error) {
	const margin, step = 30, 90
	corner, bottom, unplaced := petri.Point{X: margin, Y: margin}, 0.0, 0
	include := func(p petri.Point) {
		corner, bottom = petri.Point{X: min(corner.X, p.X), Y: min(corner.Y, p.Y)}, max(bottom, p.Y)
	}
	for node := range net.Nodes() {
		if node.Placed {
			include(node.Pos)
		} else {
			unplaced++
		}
	}
	for arc := range net.Arcs() {
		for _, bend := range arc.Bends {
			include(bend)
		}
	}
	shift := petri.Point{X: margin, Y: margin}.Sub(corner)
	columns, next := int(math.Ceil(math.Sqrt(float64(unplaced)))), 0
	return net.Edit(func(b *petri.Builder) error {
		for node := range net.Nodes() {
			b.UpdateNode(node.ID, func(n *petri.Node) {
				if !n.Placed {
					n.Pos, n.Placed = petri.Point{X: float64(step * (1 + next%columns)), Y: bottom + float64(step*(1+next/columns))}, true
					next++
				}
				n.Pos = n.Pos.Add(shift)
			})
		}
		for arc := range net.Arcs() {
			b.UpdateArc(arc.ID, func(a *petri.Arc) {
				for i := range a.Bends {
					a.Bends[i] = a.Bends[i].Add(shift)
				}
			})
		}
		for note := range net.Notes() {
			b.UpdateNote(note.ID, func(n *petri.Note) { n.Pos = n.Pos.Add(shift) })
		}
		return nil
	})
}
