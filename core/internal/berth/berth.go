// Package berth finds room on a drawing for a chain of new nodes, and moves nothing else.
package berth

import (
	"cmp"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

type point = petri.Point

// Distances, in drawing units.
const (
	grid    = 20.0
	spacing = 80.0 // between the nodes of a chain, at least
	// clearance is the least distance from a new node's centre to another node's.
	clearance = 56.0
	// gridReach is how many steps the search goes from its centre; steps grow until there is room.
	gridReach = 12
)

// Place gives positions to chains of new nodes, one after the other, and then to any reference
// nodes beside them. A chain whose neighbours have no positions gets none.
func Place(net *petri.Net, chains [][]petri.ID) (*petri.Net, error) {
	return net.Edit(func(b *petri.Builder) error {
		for _, chain := range chains {
			place(b, chain)
		}
		for node := range net.Nodes() {
			if node.Ref != "" && !node.Placed {
				place(b, []petri.ID{node.ID})
			}
		}
		return nil
	})
}

func place(b *petri.Builder, chain []petri.ID) {
	s := newSite(b.Net(), chain)
	if len(s.starts)+len(s.ends) == 0 {
		return
	}
	for i, at := range s.bestRow(len(chain)) {
		b.UpdateNode(chain[i], func(n *petri.Node) { n.Pos, n.Placed = at, true })
	}
}

// row is a candidate: evenly spaced nodes on a straight line.
type row struct {
	first, step point
	cost        float64
}

func (r row) points(count int) []point {
	points := make([]point, count)
	for i := range points {
		points[i] = r.first.Add(r.step.Scale(float64(i)))
	}
	return points
}

// bestRow tries the rows in the order of their own cost, which what they run into can only raise.
func (s *site) bestRow(count int) []point {
	anchors := slices.Concat(s.starts, s.ends)
	from, to := anchors[0], anchors[len(s.starts)%len(anchors)]
	pitch := grid * max(1, math.Round(to.Sub(from).Len()/(gridReach*2*grid)))
	for ; ; pitch *= 2 {
		rows := s.rows(from, to, count, pitch)
		near := s.around(anchors, rows, count)
		best := row{cost: math.Inf(1)}
		for _, r := range rows {
			if r.cost >= best.cost {
				break
			}
			if r.cost += near.hindrance(r.points(count), best.cost-r.cost); r.cost < best.cost {
				best = r
			}
		}
		// Only positions too large to compute with can leave the pitch without effect.
		if !math.IsInf(best.cost, 1) || pitch > 1e9 {
			return best.points(count)
		}
	}
}

func (s *site) rows(from, to point, count int, pitch float64) []row {
	var rows []row
	for _, step := range steps(to.Sub(from), count) {
		// Whole steps from the start keep the row on the grid that the drawing uses.
		centre := from.Add(onGrid(to.Sub(from).Sub(step.Scale(float64(count - 1))).Scale(0.5)))
		for y := -gridReach; y <= gridReach; y++ {
			for x := -gridReach; x <= gridReach; x++ {
				r := row{first: centre.Add(point{X: float64(x), Y: float64(y)}.Scale(pitch)), step: step}
				r.cost = s.strain(r, count)
				rows = append(rows, r)
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(a.cost, b.cost) })
	return rows
}

// steps lists the ways from one node of a row to the next: upright, level, or parallel to the span.
func steps(span point, count int) []point {
	if count == 1 {
		return []point{{}}
	}
	length := max(spacing, grid*math.Round(span.Len()/float64(count+1)/grid))
	ways := []point{{X: length}, {Y: length}, {X: -length}, {Y: -length}}
	if span.Len() > 0 {
		if along := onGrid(span.Scale(length / span.Len())); !slices.Contains(ways, along) {
			ways = append(ways, along)
		}
	}
	return ways
}

func onGrid(p point) point {
	return point{X: grid * math.Round(p.X/grid), Y: grid * math.Round(p.Y/grid)}
}
