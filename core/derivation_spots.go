package core

import (
	"math"

	"github.com/knitnet/knitnet/core/petri"
)

// spotSize is the least distance between a new node and any other.
const spotSize = 50

// freeSpots is a grid whose points are free unless a node lies near.
type freeSpots struct {
	taken map[petri.Point]bool
	// fullUpTo remembers the ring at which the last search from a point ended.
	fullUpTo map[petri.Point]int
}

func spotsAround(net *petri.Net) *freeSpots {
	f := &freeSpots{map[petri.Point]bool{}, map[petri.Point]int{}}
	for node := range net.Nodes() {
		if !node.Placed {
			continue
		}
		at := node.Pos.Scale(1.0 / spotSize)
		for _, x := range [...]float64{math.Floor(at.X), math.Ceil(at.X)} {
			for _, y := range [...]float64{math.Floor(at.Y), math.Ceil(at.Y)} {
				f.taken[petri.Point{X: x, Y: y}] = true
			}
		}
	}
	return f
}

// take returns a free point in the smallest square around a position that has one.
func (f *freeSpots) take(near petri.Point) petri.Point {
	// Further out, neighbouring points would be the same float.
	snap := func(v float64) float64 { return math.Round(max(-1e12, min(v/spotSize, 1e12))) }
	centre := petri.Point{X: snap(near.X), Y: snap(near.Y)}
	for ring := f.fullUpTo[centre]; ; ring++ {
		for i := range 2*ring + 1 {
			along, out := float64((i+1)/2*(1-i%2*2)), float64(ring) // 0, -1, 1, -2, 2: mid-sides first
			for _, offset := range [...]petri.Point{{X: along, Y: out}, {X: along, Y: -out}, {X: out, Y: along}, {X: -out, Y: along}} {
				if spot := centre.Add(offset); !f.taken[spot] {
					f.taken[spot], f.fullUpTo[centre] = true, ring
					return spot.Scale(spotSize)
				}
			}
		}
	}
}
