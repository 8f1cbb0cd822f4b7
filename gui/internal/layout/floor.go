package layout

import (
	"iter"
	"math"
)

type tile struct{ x, y int32 }

const (
	tileSize = 160
	// farthest bounds the tiles, so that a wild position in a file cannot overflow them.
	farthest = 1 << 29
)

func tileOf(p point) tile {
	index := func(x float64) int32 { return int32(max(-farthest, min(farthest, math.Floor(x/tileSize)))) }
	return tile{index(p.X), index(p.Y)}
}

// tiled finds things by where they lie.
type tiled[T any] map[tile][]T

func (t tiled[T]) add(at box, item T) {
	first, last := tileOf(at.min), tileOf(at.max)
	for x := first.x; x <= last.x; x++ {
		for y := first.y; y <= last.y; y++ {
			t[tile{x, y}] = append(t[tile{x, y}], item)
		}
	}
}

// near yields the things in the tiles under b, some of them more than once.
func (t tiled[T]) near(b box) iter.Seq[T] {
	return func(yield func(T) bool) {
		first, last := tileOf(b.min), tileOf(b.max)
		for x := first.x; x <= last.x; x++ {
			for y := first.y; y <= last.y; y++ {
				for _, item := range t[tile{x, y}] {
					if !yield(item) {
						return
					}
				}
			}
		}
	}
}

// floor records which parts of the plane are taken.
type floor tiled[box]

func (f floor) take(b box)               { tiled[box](f).add(b, b) }
func (f floor) near(b box) iter.Seq[box] { return tiled[box](f).near(b) }

func (f floor) free(b box) bool {
	if len(f) == 0 {
		return true
	}
	for taken := range f.near(b) {
		if taken.overlaps(b) {
			return false
		}
	}
	return true
}

// nearestFree returns a grid point near the wish, by which the shape can move and be on free floor.
func (f floor) nearestFree(shape box, wish point) point {
	centre := roundTo(wish, grid)
	if f.free(shape.moved(centre)) {
		return centre
	}
	// The rings thin out as they grow, so that the way out of a crowd is short.
	for radius, step := grid, grid; ; radius += step {
		if radius >= 8*step {
			step *= 2
		}
		best, least := centre, math.Inf(1)
		for aside := -radius; aside < radius; aside += step {
			for _, offset := range [...]point{{X: aside, Y: radius}, {X: -aside, Y: -radius}, {X: radius, Y: -aside}, {X: -radius, Y: aside}} {
				p := centre.Add(offset)
				if distance := p.Sub(wish).Len(); distance < least && f.free(shape.moved(p)) {
					best, least = p, distance
				}
			}
		}
		if !math.IsInf(least, 1) {
			return best
		}
	}
}
