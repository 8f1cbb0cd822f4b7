package scene

import (
	"math"

	"github.com/knitnet/knitnet/core/petri"
)

// Point is a position in drawing units.
type Point = petri.Point

// Pt is short for a Point literal.
func Pt(x, y float64) Point { return Point{X: x, Y: y} }

// Lerp returns the point at fraction t of the way from a to b.
func Lerp(a, b Point, t float64) Point { return a.Add(b.Sub(a).Scale(t)) }

// Unit returns the direction from a to b, or rightwards if they coincide.
func Unit(a, b Point) Point {
	d := b.Sub(a)
	if length := d.Len(); length > 1e-9 {
		return d.Scale(1 / length)
	}
	return Pt(1, 0)
}

// normal returns d turned a quarter to the left, as seen on the screen.
func normal(d Point) Point { return Pt(d.Y, -d.X) }

// Rect is an upright rectangle.
type Rect struct{ Min, Max Point }

// Nowhere is the empty rectangle, which leaves any other unchanged in a union.
func Nowhere() Rect { return Rect{Pt(math.Inf(1), math.Inf(1)), Pt(math.Inf(-1), math.Inf(-1))} }

// Around returns the rectangle that reaches half to each side of a centre.
func Around(centre, half Point) Rect { return Rect{centre.Sub(half), centre.Add(half)} }

// Spanning returns the least rectangle that holds the points.
func Spanning(points ...Point) Rect {
	r := Nowhere()
	for _, p := range points {
		r = r.Union(Rect{p, p})
	}
	return r
}

// Empty reports whether r holds no point.
func (r Rect) Empty() bool { return r.Min.X > r.Max.X || r.Min.Y > r.Max.Y }

// Size returns the width and height.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Centre returns the middle.
func (r Rect) Centre() Point { return Lerp(r.Min, r.Max, 0.5) }

// Grow moves each side outwards.
func (r Rect) Grow(by float64) Rect { return Rect{r.Min.Sub(Pt(by, by)), r.Max.Add(Pt(by, by))} }

// Union returns the least rectangle that holds both.
func (r Rect) Union(s Rect) Rect {
	return Rect{Pt(min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)), Pt(max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y))}
}

// Contains reports whether p lies in r.
func (r Rect) Contains(p Point) bool { return r.Overlaps(Rect{p, p}) }

// Holds reports whether all of s lies in r.
func (r Rect) Holds(s Rect) bool { return s.Empty() || r.Contains(s.Min) && r.Contains(s.Max) }

// Overlaps reports whether the two share a point.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Clip returns the fractions of the way from a to b between which that segment lies in r.
func (r Rect) Clip(a, b Point) (enter, leave float64, crosses bool) {
	// Most segments lie to one side, which takes no division to see.
	if a.X < r.Min.X && b.X < r.Min.X || a.X > r.Max.X && b.X > r.Max.X || a.Y < r.Min.Y && b.Y < r.Min.Y || a.Y > r.Max.Y && b.Y > r.Max.Y {
		return 0, 0, false
	}
	enter, leave = 0, 1
	for _, axis := range [2][4]float64{{a.X, b.X, r.Min.X, r.Max.X}, {a.Y, b.Y, r.Min.Y, r.Max.Y}} {
		from, step, low, high := axis[0], axis[1]-axis[0], axis[2], axis[3]
		if step == 0 {
			if from < low || from > high {
				return 0, 0, false
			}
			continue
		}
		t0, t1 := (low-from)/step, (high-from)/step
		enter, leave = max(enter, min(t0, t1)), min(leave, max(t0, t1))
	}
	return enter, leave, enter <= leave
}

// Path is a line through points.
type Path []Point

// Len returns the path's length.
func (path Path) Len() float64 {
	var length float64
	for i := 1; i < len(path); i++ {
		length += path[i].Sub(path[i-1]).Len()
	}
	return length
}

// At returns the point at a fraction of the path's length, and the direction there.
func (path Path) At(fraction float64) (at, direction Point) {
	left := path.Len() * fraction
	for i := 1; i < len(path); i++ {
		step := path[i].Sub(path[i-1]).Len()
		if left <= step || i == len(path)-1 {
			direction = Unit(path[i-1], path[i])
			return path[i-1].Add(direction.Scale(min(left, step))), direction
		}
		left -= step
	}
	return path[0], Pt(1, 0)
}

// Nearest returns the segment closest to p, counted from 0, and its distance.
func (path Path) Nearest(p Point) (segment int, distance float64) {
	distance = math.Inf(1)
	for i := 1; i < len(path); i++ {
		along, to := path[i].Sub(path[i-1]), p.Sub(path[i-1])
		t := max(0, min(1, (along.X*to.X+along.Y*to.Y)/max(1e-9, along.X*along.X+along.Y*along.Y)))
		if d := to.Sub(along.Scale(t)).Len(); d < distance {
			segment, distance = i-1, d
		}
	}
	return segment, distance
}

func (path Path) crosses(r Rect) bool {
	for i := 1; i < len(path); i++ {
		if _, _, crosses := r.Clip(path[i-1], path[i]); crosses {
			return true
		}
	}
	return false
}

// curveTo extends the path along a quadratic Bézier curve.
func (path Path) curveTo(control, end Point, steps int) Path {
	start := path[len(path)-1]
	for i := 1; i <= steps; i++ {
		t := float64(i) / float64(steps)
		path = append(path, Lerp(Lerp(start, control, t), Lerp(control, end, t), t))
	}
	return path
}
