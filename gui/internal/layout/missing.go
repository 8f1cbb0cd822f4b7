package layout

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// stackedWithin is the distance under which two nodes count as lying on one spot. It is small,
// because other tools draw smaller nodes and put them closer than Knitnet would.
const stackedWithin = 4.0

// Needed reports whether any node lacks a position or lies on another of its page.
func Needed(net *petri.Net) bool {
	taken := spots{}
	for node := range net.Nodes() {
		if !node.Placed || !taken.claim(node) {
			return true
		}
	}
	return false
}

type spot struct {
	page petri.ID
	x, y float64
}

// spots holds the positions seen so far, by square.
type spots map[spot][]point

// claim records a node's position, unless an earlier node has it.
func (s spots) claim(node petri.Node) bool {
	// Only the four squares that meet at the nearest corner can hold a position that near.
	const side = 2 * stackedWithin
	corner := roundTo(node.Pos.Scale(1/side), 1)
	for _, step := range [...]point{{}, {X: -1}, {Y: -1}, {X: -1, Y: -1}} {
		near := s[spot{node.Page, corner.X + step.X, corner.Y + step.Y}]
		if slices.ContainsFunc(near, func(p point) bool { return p.Sub(node.Pos).Len() < stackedWithin }) {
			return false
		}
	}
	own := spot{node.Page, math.Floor(node.Pos.X / side), math.Floor(node.Pos.Y / side)}
	s[own] = append(s[own], node.Pos)
	return true
}

// crammed reports whether over a third of the nodes that stay are too close to an earlier one for an arrow to show.
func (s *sheet) crammed() bool {
	const reach = 20
	taken, staying, tight := floor{}, 0, 0
	for v, pos := range s.pos {
		if s.moving[v] {
			continue
		}
		at := boxOf(pos, pos).grown(reach)
		if staying++; !taken.free(at) {
			tight++
		}
		taken.take(at)
	}
	return 3*tight > staying
}
