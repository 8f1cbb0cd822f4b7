package scene

import (
	"iter"
	"math"
	"math/bits"
	"slices"
	"strconv"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

const (
	bendRadius = 10.0
	// parallelGap is the most by which arcs between the same two nodes are bowed apart.
	parallelGap = 26.0
	stubLength  = 70.0
)

// Outline returns where a ray from the node's centre towards p leaves its shape.
func (n *Node) Outline(p Point) Point {
	d := Unit(n.Pos, p)
	if n.Kind == petri.Place {
		return n.Pos.Add(d.Scale(PlaceRadius))
	}
	return n.Pos.Add(d.Scale(min(n.Half.X/math.Abs(d.X), n.Half.Y/math.Abs(d.Y))))
}

// parallels yields the unbent arcs that join the same two nodes as a, in either direction.
func (a *Arc) parallels() iter.Seq[*Arc] {
	return func(yield func(*Arc) bool) {
		if a.From == nil || a.To == nil {
			return
		}
		near, far := a.From, a.To
		if len(far.Arcs) < len(near.Arcs) {
			near, far = far, near
		}
		for _, other := range near.Arcs {
			if len(other.Bends) == 0 && (other.From == far || other.To == far) && !yield(other) {
				return
			}
		}
	}
}

// lane returns how many gaps to its own left an arc lies, among its parallels.
func (a *Arc) lane() float64 {
	// Arcs that a subnet's box gathers from several inner nodes share a lane.
	bit := func(a *Arc) uint8 {
		if a.From.ID < a.To.ID {
			return 1 << a.Kind
		}
		return 16 << a.Kind
	}
	var used uint8
	for other := range a.parallels() {
		used |= bit(other)
	}
	lane := float64(bits.OnesCount8(used&(bit(a)-1))) - float64(bits.OnesCount8(used)-1)/2
	if a.From.ID < a.To.ID {
		return -lane
	}
	return lane
}

func (s *Scene) route(a *Arc) {
	a.Curved, a.Control, a.Text = false, Point{}, abridged(a.Inscription)
	if a.Weight != 1 {
		a.Text = strconv.FormatInt(a.Weight, 10)
	}
	side := 1.0
	switch {
	case a.From == nil || a.To == nil:
		s.routeStub(a)
	case len(a.Bends) > 0:
		a.Route = a.through(a.Bends)
		// Some tools put bends on a node's outline, where they would hide the arrowhead.
		a.Path = rounded(a.through(slices.DeleteFunc(slices.Clone(a.Bends), func(bend Point) bool {
			return a.From.Box().Grow(2).Contains(bend) || a.To.Box().Grow(headLength/2).Contains(bend)
		})))
	default:
		side = a.routeDirect()
	}
	a.Bounds = Spanning(a.Path...).Grow(headLength)
	if a.Text != "" {
		half := Pt(typeset.Width(a.Text, FontSize)/2, FontSize/2)
		at, direction := a.Path.At(0.5)
		away := normal(direction).Scale(side)
		a.TextAt = at.Add(away.Scale(4 + math.Abs(away.X)*half.X + math.Abs(away.Y)*half.Y))
		a.Bounds = a.Bounds.Union(Around(a.TextAt, half))
	}
}

func (a *Arc) through(bends []Point) Path {
	path := slices.Concat(Path{a.From.Pos}, bends, Path{a.To.Pos})
	last := len(path) - 1
	path[0], path[last] = a.From.Outline(path[1]), a.To.Outline(path[last-1])
	return path
}

// routeDirect joins the ends without bends, and returns the side that is free for the weight.
func (a *Arc) routeDirect() (side float64) {
	from, to := a.From.Pos, a.To.Pos
	lane := a.lane()
	if lane == 0 {
		a.straight = [2]Point{a.From.Outline(to), a.To.Outline(from)}
		a.Route, a.Path = a.straight[:], a.straight[:]
		if to.X < from.X {
			return -1
		}
		return 1
	}
	gap := min(parallelGap, max(14, to.Sub(from).Len()/4))
	a.Curved, a.Control = true, Lerp(from, to, 0.5).Add(normal(Unit(from, to)).Scale(1.5*lane*gap))
	a.Route = Path{a.From.Outline(a.Control), a.To.Outline(a.Control)}
	a.Path = Path{a.Route[0]}.curveTo(a.Control, a.Route[1], 12)
	return math.Copysign(1, lane)
}

// routeStub draws an arc to another page as a short one that names its far end.
func (s *Scene) routeStub(a *Arc) {
	if a.To == nil {
		far := a.From.Pos.Add(Pt(stubLength, -stubLength))
		a.Route, a.Text = Path{a.From.Outline(far), far}, a.Text+" to "+s.net.Label(a.Target)
	} else {
		far := a.To.Pos.Sub(Pt(stubLength, stubLength))
		a.Route, a.Text = Path{far, a.To.Outline(far)}, a.Text+" from "+s.net.Label(a.Source)
	}
	a.Path = a.Route
}

func rounded(route Path) Path {
	path := Path{route[0]}
	for i := 1; i < len(route)-1; i++ {
		previous, corner, next := route[i-1], route[i], route[i+1]
		radius := min(bendRadius, previous.Sub(corner).Len()/2, next.Sub(corner).Len()/2)
		path = append(path, corner.Add(Unit(corner, previous).Scale(radius)))
		path = path.curveTo(corner, corner.Add(Unit(corner, next).Scale(radius)), 4)
	}
	return append(path, route[len(route)-1])
}
