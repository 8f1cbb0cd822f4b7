package transform

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// margin separates the drawings of two nets.
const margin = 120

// noteSize is about what a note takes up.
var noteSize = petri.Point{X: 240, Y: 60}

// beside returns the shift for the right net's drawing. It lays the fused nodes on their twins if they all fit there and
// nothing else collides, as for the parts of one drawing. Otherwise it moves the net clear: below a wide one, or to the right.
func beside(left, right *petri.Net, fused map[petri.ID]petri.ID) petri.Point {
	var shifts, own, taken []petri.Point
	for node := range right.Nodes() {
		if twin, isFused := left.Node(fused[node.ID]); isFused {
			shifts = append(shifts, twin.Pos.Sub(node.Pos))
		} else if node.Placed {
			own = append(own, node.Pos)
		}
	}
	for node := range left.Nodes() {
		if node.Placed {
			taken = append(taken, node.Pos)
		}
	}
	switch {
	case own == nil || taken == nil:
		return petri.Point{}
	case len(slices.Compact(shifts)) == 1 && !collide(taken, own, shifts[0]):
		return shifts[0]
	}
	for note := range left.Notes() {
		taken = append(taken, note.Pos, note.Pos.Add(noteSize))
	}
	low, high := boxAround(taken)
	corner, _ := boxAround(own)
	if size := high.Sub(low); size.X > 1.5*size.Y {
		return petri.Point{X: low.X, Y: high.Y + margin}.Sub(corner)
	}
	return petri.Point{X: high.X + margin, Y: low.Y}.Sub(corner)
}

func boxAround(points []petri.Point) (low, high petri.Point) {
	low, high = points[0], points[0]
	for _, p := range points {
		low, high = petri.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, petri.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	return low, high
}

// collide reports whether some shifted point falls in a square of a coarse grid that is taken, or next to one.
func collide(taken, points []petri.Point, shift petri.Point) bool {
	const side = margin / 4
	square := func(p petri.Point) petri.Point {
		return petri.Point{X: math.Floor(p.X / side), Y: math.Floor(p.Y / side)}
	}
	crowded := map[petri.Point]bool{}
	for _, p := range taken {
		for i := range 9 {
			crowded[square(p).Add(petri.Point{X: float64(i%3 - 1), Y: float64(i/3 - 1)})] = true
		}
	}
	return slices.ContainsFunc(points, func(p petri.Point) bool { return crowded[square(p.Add(shift))] })
}
