package layout

import (
	"context"
	"math"
	"math/cmplx"
)

// drawForced draws a connected graph as springs would settle it, on the grid and without overlaps.
func drawForced(ctx context.Context, g *graph, seed uint64) (*drawing, error) {
	pos, err := settle(ctx, g, seed)
	if err != nil {
		return nil, err
	}
	g.turnUpright(pos)
	d, taken := newDrawing(g), floor{}
	scale := g.roomyScale(pos)
	for v, p := range pos {
		if v%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		d.pos[v] = taken.settle(g.vertices[v], p.Scale(scale))
	}
	if err := polish(ctx, g, d, scale); err != nil {
		return nil, err
	}
	return d, detour(ctx, g, d, func(int) bool { return true })
}

// turnUpright turns a drawing so that the links of a mesh run along the axes, or else so
// that it lies flat, and mirrors it so that it starts at the top left.
func (g *graph) turnUpright(pos []point) {
	var centre point
	for _, p := range pos {
		centre = centre.Add(p.Scale(1 / float64(len(pos))))
	}
	offset := func(p, from point) complex128 { return complex(p.X-from.X, p.Y-from.Y) }
	// Doubling angles makes opposite directions agree, and doubling again those at right angles.
	var spread, lattice complex128
	for _, p := range pos {
		spread += offset(p, centre) * offset(p, centre)
	}
	for _, l := range g.links {
		lattice += cmplx.Rect(1, 4*cmplx.Phase(offset(pos[l.to], pos[l.from])))
	}
	angle := cmplx.Phase(spread) / 2
	if cmplx.Abs(lattice) > 0.3*float64(len(g.links)) {
		angle -= math.Remainder(angle-cmplx.Phase(lattice)/4, math.Pi/2)
	}
	turn := cmplx.Rect(1, -angle)
	start := offset(pos[g.roots()[0]], centre) * turn
	for v, p := range pos {
		z := offset(p, centre) * turn
		pos[v] = point{X: real(z) * math.Copysign(1, -real(start)), Y: imag(z) * math.Copysign(1, -imag(start))}
	}
}

// roomyScale returns a length for links at which few vertices are in each other's way.
func (g *graph) roomyScale(pos []point) float64 {
	all, needed := emptyBox(), 0.0
	for v, p := range pos {
		size := g.vertices[v].footprint(p).grown(elbowRoom).size()
		all, needed = all.join(box{p, p}), needed+size.X*size.Y
	}
	const emptiest = 10 // times the room that the vertices need
	limit := math.Sqrt(emptiest * needed / (max(all.size().X, 1) * max(all.size().Y, 1)))
	scale := pitch + grid
	for ; scale < limit; scale *= 1.15 {
		taken, crowded := floor{}, 0
		for v, p := range pos {
			if b := g.vertices[v].footprint(p.Scale(scale)).grown(elbowRoom); taken.free(b) {
				taken.take(b)
			} else {
				crowded++
			}
		}
		if crowded <= len(pos)/6 {
			break
		}
	}
	return scale
}

// elbowRoom is kept free round each vertex and its name.
const elbowRoom = 8

// settle takes the free grid point nearest to the wish for a vertex, and returns it.
func (f floor) settle(v vertex, wish point) point {
	p := f.nearestFree(v.footprint(point{}).grown(elbowRoom), wish)
	f.take(v.footprint(p).grown(elbowRoom))
	return p
}
