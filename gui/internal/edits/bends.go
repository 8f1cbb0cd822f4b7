package edits

import (
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// BackwardArcs returns the arcs whose bends seem to be listed from target to source,
// as some tools write them. Such an arc runs to its far end, back, and there again.
func BackwardArcs(net *petri.Net) []petri.ID {
	const clearlyShorter = 0.5
	var ids []petri.ID
	for a := range net.Arcs() {
		if len(a.Bends) < 2 {
			continue
		}
		from, _ := net.Node(a.Source)
		to, _ := net.Node(a.Target)
		ends := func(first, last petri.Point) float64 { return first.Sub(from.Pos).Len() + last.Sub(to.Pos).Len() }
		if first, last := a.Bends[0], a.Bends[len(a.Bends)-1]; ends(last, first) < clearlyShorter*ends(first, last) {
			ids = append(ids, a.ID)
		}
	}
	return ids
}

// ReverseBends makes arcs pass their bends in the opposite order.
func ReverseBends(b *petri.Builder, ids []petri.ID) {
	for _, id := range ids {
		b.UpdateArc(id, func(a *petri.Arc) { slices.Reverse(a.Bends) })
	}
}
