package layout

import (
	"iter"
	"math"
)

// box is an upright rectangle.
type box struct{ min, max point }

func emptyBox() box {
	inf := math.Inf(1)
	return box{point{X: inf, Y: inf}, point{X: -inf, Y: -inf}}
}

func (b box) join(c box) box {
	return box{
		point{X: min(b.min.X, c.min.X), Y: min(b.min.Y, c.min.Y)},
		point{X: max(b.max.X, c.max.X), Y: max(b.max.Y, c.max.Y)},
	}
}

func (b box) size() point   { return b.max.Sub(b.min) }
func (b box) centre() point { return b.min.Add(b.max).Scale(0.5) }

func (b box) grown(by float64) box {
	return box{b.min.Sub(point{X: by, Y: by}), b.max.Add(point{X: by, Y: by})}
}

func (b box) overlaps(c box) bool {
	return b.min.X < c.max.X && c.min.X < b.max.X && b.min.Y < c.max.Y && c.min.Y < b.max.Y
}

func dot(p, q point) float64   { return p.X*q.X + p.Y*q.Y }
func cross(p, q point) float64 { return p.X*q.Y - p.Y*q.X }

// normal returns the unit vector at a right angle to p.
func normal(p point) point { return point{X: -p.Y, Y: p.X}.Scale(1 / max(p.Len(), 1e-9)) }

// distanceToSegment measures from p to the nearest point between a and b.
func distanceToSegment(p, a, b point) float64 {
	along := b.Sub(a)
	t := min(1, max(0, dot(p.Sub(a), along)/max(dot(along, along), 1e-9)))
	return p.Sub(a.Add(along.Scale(t))).Len()
}

// crosses reports whether the segments ab and cd pass through each other.
func crosses(a, b, c, d point) bool {
	ab, cd := b.Sub(a), d.Sub(c)
	return cross(ab, c.Sub(a))*cross(ab, d.Sub(a)) < 0 && cross(cd, a.Sub(c))*cross(cd, b.Sub(c)) < 0
}

// spiral yields the points of a square lattice in ever larger rings round its centre.
func spiral(centre point, step float64) iter.Seq[point] {
	return func(yield func(point) bool) {
		if !yield(centre) {
			return
		}
		for ring := 1.0; ; ring++ {
			// From the middle of each side to the corners, so that nearer points come first.
			for i := 0.0; i < 2*ring; i++ {
				aside := math.Ceil(i / 2)
				if int(i)%2 == 0 {
					aside = -aside
				}
				for _, p := range [...]point{{X: aside, Y: ring}, {X: -aside, Y: -ring}, {X: ring, Y: -aside}, {X: -ring, Y: aside}} {
					if !yield(centre.Add(p.Scale(step))) {
						return
					}
				}
			}
		}
	}
}

// floor records which parts of the plane are taken.
type floor map[[2]int][]box

const tileSize = 160

func tileOf(p point) [2]int {
	return [2]int{int(math.Floor(p.X / tileSize)), int(math.Floor(p.Y / tileSize))}
}

func tiles(b box) iter.Seq[[2]int] {
	return func(yield func([2]int) bool) {
		first, last := tileOf(b.min), tileOf(b.max)
		for x := range last[0] - first[0] + 1 {
			for y := range last[1] - first[1] + 1 {
				if !yield([2]int{first[0] + x, first[1] + y}) {
					return
				}
			}
		}
	}
}

func (f floor) take(b box) {
	for tile := range tiles(b) {
		f[tile] = append(f[tile], b)
	}
}

func (f floor) free(b box) bool {
	for tile := range tiles(b) {
		for _, taken := range f[tile] {
			if taken.overlaps(b) {
				return false
			}
		}
	}
	return true
}
