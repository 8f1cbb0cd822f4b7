package layout

import (
	"context"
	"math"
	"math/cmplx"
	"slices"
)

// drawForced draws a connected graph as springs would settle it, on the grid and without overlaps.
func drawForced(ctx context.Context, g *graph, seed uint64) (*drawing, error) {
	pos, err := settle(ctx, g, seed)
	if err != nil {
		return nil, err
	}
	if g.turnUpright(pos) {
		g.rule(pos, func(p *point) *float64 { return &p.X })
		g.rule(pos, func(p *point) *float64 { return &p.Y })
	}
	d, taken := newDrawing(g), floor{}
	scale := g.roomyScale(pos)
	for v, p := range pos {
		if v%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		d.pos[v] = taken.settle(g.vertices[v], p.Scale(scale))
	}
	if err := polish(ctx, g, d, max(scale, pitch+grid)); err != nil {
		return nil, err
	}
	return d, detour(ctx, g, d, func(int) bool { return true })
}

// turnUpright turns a drawing so that the links of a mesh run along the axes, or else so
// that it lies flat, and mirrors it so that it starts at the top left. It reports whether
// nearly all links then run along the axes.
func (g *graph) turnUpright(pos []point) bool {
	// Multiplying angles by four makes directions at right angles agree.
	var lattice complex128
	for _, l := range g.links {
		along := pos[l.to].Sub(pos[l.from])
		lattice += cmplx.Rect(1/float64(len(g.links)), 4*math.Atan2(along.Y, along.X))
	}
	angle := cmplx.Phase(lattice) / 4
	if cmplx.Abs(lattice) < 0.3 {
		angle = snuggestAngle(pos)
	}
	if size := turnedBounds(pos, angle).size(); size.Y > size.X {
		angle += math.Pi / 2
	}
	axis := unitAt(angle)
	start := turned(pos[g.roots()[0]], axis).Sub(turnedBounds(pos, angle).centre())
	for v, p := range pos {
		p = turned(p, axis)
		pos[v] = point{X: p.X * math.Copysign(1, -start.X), Y: p.Y * math.Copysign(1, -start.Y)}
	}
	return cmplx.Abs(lattice) > 0.85
}

func unitAt(angle float64) point { return point{X: math.Cos(angle), Y: math.Sin(angle)} }

// turned returns p as seen with the unit vector for the x axis.
func turned(p, axis point) point { return point{X: dot(axis, p), Y: cross(axis, p)} }

func turnedBounds(pos []point, angle float64) box {
	all, axis := emptyBox(), unitAt(angle)
	for _, p := range pos {
		p = turned(p, axis)
		all = all.join(box{p, p})
	}
	return all
}

// snuggestAngle returns the direction of the smallest rectangle round the points.
func snuggestAngle(pos []point) (best float64) {
	least := math.Inf(1)
	for degrees := range 90 {
		angle := float64(degrees) * math.Pi / 180
		if size := turnedBounds(pos, angle).size(); size.X*size.Y < least {
			best, least = angle, size.X*size.Y
		}
	}
	return best
}

// rule straightens the lines of a mesh: vertices in a run of links that hardly change a coordinate get its mean.
func (g *graph) rule(pos []point, coordinate func(*point) *float64) {
	const slant = 0.3
	seen := make([]bool, len(pos))
	for start := range pos {
		if seen[start] {
			continue
		}
		seen[start] = true
		line, sum := []int{start}, 0.0
		for k := 0; k < len(line); k++ {
			v := line[k]
			sum += *coordinate(&pos[v])
			for _, i := range g.at[v] {
				w := g.links[i].other(v)
				if along := pos[w].Sub(pos[v]); !seen[w] && math.Abs(*coordinate(&along)) < slant*along.Len() {
					seen[w], line = true, append(line, w)
				}
			}
		}
		for _, v := range line {
			*coordinate(&pos[v]) = sum / float64(len(line))
		}
	}
}

// roomyScale returns a magnification at which few vertices are in each other's way.
func (g *graph) roomyScale(pos []point) float64 {
	xs, ys, needed := make([]float64, len(pos)), make([]float64, len(pos)), 0.0
	for v, p := range pos {
		size := g.vertices[v].footprint(p).grown(elbowRoom).size()
		xs[v], ys[v], needed = p.X, p.Y, needed+size.X*size.Y
	}
	lengths := make([]float64, len(g.links))
	for i, l := range g.links {
		lengths[i] = pos[l.to].Sub(pos[l.from]).Len()
	}
	// Twins never part, however large the scale: stop once the bulk of the drawing is mostly empty.
	const emptiest = 5 // times the room that the vertices need
	bulk := func(values []float64) float64 { return max(0.1, quantile(values, 0.85)-quantile(values, 0.15)) }
	limit := math.Sqrt(emptiest * needed / (bulk(xs) * bulk(ys)))
	// A link is longer where there are many, to leave room for names and for other links.
	density := float64(len(g.links)) / float64(len(pos))
	length := pitch * max(1.25, min(density, 4))
	// A small graph is polished well enough to start out crowded.
	bearable := max(len(pos)/6, min(len(pos)/3, 16))
	scale := length / max(1, quantile(lengths, 0.5))
	for ; scale < limit; scale *= 1.15 {
		taken, crowded := floor{}, 0
		for v, p := range pos {
			if b := g.vertices[v].footprint(p.Scale(scale)).grown(elbowRoom); taken.free(b) {
				taken.take(b)
			} else {
				crowded++
			}
		}
		if crowded <= bearable {
			break
		}
	}
	return scale
}

// quantile sorts the values, and returns the one that the given share of them lie below.
func quantile(values []float64, share float64) float64 {
	slices.Sort(values)
	return values[int(share*float64(len(values)))]
}

// elbowRoom is kept free round each vertex and its name.
const elbowRoom = 8

// settle takes the free grid point nearest to the wish for a vertex, and returns it.
func (f floor) settle(v vertex, wish point) point {
	p := f.nearestFree(v.footprint(point{}).grown(elbowRoom), wish)
	f.take(v.footprint(p).grown(elbowRoom))
	return p
}
