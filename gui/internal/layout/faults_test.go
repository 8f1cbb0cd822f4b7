package layout

import (
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// faults are counted on the scene, by plainer means than the layout's own.
type faults struct {
	overlaps      int // of two nodes
	namesOnNodes  int
	namesOnNames  int
	arcsOverNodes int
	crossings     int
}

func faultsOf(net *petri.Net) faults {
	var f faults
	drawn := scene.New(net, "")
	for n := range drawn.Nodes() {
		for m := range drawn.Nodes() {
			if n.ID < m.ID && n.Box().Overlaps(m.Box()) {
				f.overlaps++
			}
			if n.ID < m.ID && n.LabelBox.Grow(-1).Overlaps(m.LabelBox) {
				f.namesOnNames++
			}
			if n != m && n.LabelBox.Overlaps(m.Box()) {
				f.namesOnNodes++
			}
		}
	}
	var paths []scene.Path
	for a := range drawn.Arcs() {
		paths = append(paths, a.Path)
		for n := range drawn.Nodes() {
			if n == a.From || n == a.To || !a.Bounds.Overlaps(n.Box()) {
				continue
			}
			if _, distance := a.Path.Nearest(n.Pos); distance < n.Half.X {
				f.arcsOverNodes++
			}
		}
	}
	f.crossings = crossingsOf(paths)
	return f
}

// crossingsOf counts the points at which two different paths cross.
func crossingsOf(paths []scene.Path) int {
	// Nudging each path differently settles crossings that fall exactly on a corner.
	nudge := func(i int) point { return point{X: float64(i) * 1.3e-7, Y: float64(i) * 0.7e-7} }
	bounds := make([]scene.Rect, len(paths))
	count := 0
	for i, path := range paths {
		bounds[i] = scene.Spanning(path...)
		for k, other := range paths[:i] {
			if !bounds[i].Overlaps(bounds[k]) {
				continue
			}
			for m := range path[1:] {
				a, b := path[m].Add(nudge(i-k)), path[m+1].Add(nudge(i-k))
				for n := range other[1:] {
					if crosses(a, b, other[n], other[n+1]) {
						count++
					}
				}
			}
		}
	}
	return count
}
