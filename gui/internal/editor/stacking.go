package editor

import (
	"math"
	"slices"
	"strconv"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// stackedWithin is how close two nodes' centres are when they pass for one node.
const stackedWithin = 12.0

// markStacks badges the nodes that lie on others. A large net is spared the search, and has only the warning.
func (d *Draw) markStacks(marks map[petri.ID]scene.Mark) {
	net := d.Net()
	if net.Size().Places+net.Size().Transitions >= patchedNodes {
		return
	}
	type cell struct {
		page petri.ID
		x, y float64
	}
	cellOf := func(n petri.Node, dx, dy int) cell {
		return cell{n.Page, math.Floor(n.Pos.X/stackedWithin) + float64(dx), math.Floor(n.Pos.Y/stackedWithin) + float64(dy)}
	}
	centres := map[cell][]scene.Point{}
	for n := range net.Nodes() {
		centres[cellOf(n, 0, 0)] = append(centres[cellOf(n, 0, 0)], n.Pos)
	}
	var badged []petri.Node
	for n := range net.Nodes() {
		count := 0
		for i := range 9 {
			for _, centre := range centres[cellOf(n, i%3-1, i/3-1)] {
				if centre.Sub(n.Pos).Len() < stackedWithin {
					count++
				}
			}
		}
		if count == 1 {
			continue
		}
		mark := scene.Mark{Tone: scene.Notable, Style: marks[n.ID].Style}
		if !slices.ContainsFunc(badged, func(other petri.Node) bool { return other.Page == n.Page && other.Pos.Sub(n.Pos).Len() < stackedWithin }) {
			mark.Badge, badged = strconv.Itoa(count)+" nodes", append(badged, n)
		}
		marks[n.ID] = mark
	}
}

// warnOfStacking speaks up if an edit has put a selected node on another.
func (e *Editor) warnOfStacking(before *petri.Net) {
	const mostChecked = 200
	selection := e.Selection()
	for _, id := range selection[:min(len(selection), mostChecked)] {
		n := e.scene.Node(id)
		if old, existed := before.Node(id); n == nil || n.Subnet || existed && old.Pos == n.Pos {
			continue
		}
		for other := range e.scene.NodesNear(n.Pos, stackedWithin) {
			if other != n && e.Net().Has(other.ID) {
				e.Tell(Message{Label(e.Net(), id) + " now hides " + Label(e.Net(), other.ID) + ". They are still two nodes.", true})
				return
			}
		}
	}
}
