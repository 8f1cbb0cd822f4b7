package layout

import (
	"context"
	"math"
)

// body is the room of a node at p that arcs keep out of.
func body(p point) box { return box{p, p}.grown(nodeRadius + 3) }

// detour bends the chosen links round the nodes that they would run over, where one or two bends can.
func detour(ctx context.Context, g *graph, d *drawing, chosen func(link int) bool) error {
	const longest = 16 * pitch // beyond this a link has too much in its way
	bodies := floor{}
	for _, p := range d.pos {
		bodies.take(body(p))
	}
	for i, l := range g.links {
		if i%256 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if a, b := d.pos[l.from], d.pos[l.to]; chosen(i) && b.Sub(a).Len() < longest {
			d.bends[i] = bodies.wayRound(a, b)
		}
	}
	return nil
}

// wayRound returns the bends of a clear way from one node to another: none if the straight line is clear, or no way is.
func (f floor) wayRound(from, to point) []point {
	along := to.Sub(from)
	if f.isClear(from, nil, to) {
		return nil
	}
	inset := math.Min(0.3, pitch/2/along.Len())
	for distance := grid; distance <= pitch; distance += grid {
		for _, stops := range [...][]float64{{0.5}, {0.3}, {0.7}, {inset, 1 - inset}} {
			for _, side := range [...]float64{-1, 1} {
				var bends []point
				for _, t := range stops {
					bends = append(bends, roundTo(from.Add(along.Scale(t)).Add(normal(along).Scale(side*distance)), grid/2))
				}
				if f.isClear(from, bends, to) {
					return bends
				}
			}
		}
	}
	return nil
}

func (f floor) isClear(from point, bends []point, to point) bool {
	a := from
	for k := range len(bends) + 1 {
		b := to
		if k < len(bends) {
			b = bends[k]
		}
		for taken := range f.near(boxOf(a, b)) {
			if taken.cutBy(a, b) && taken != body(from) && taken != body(to) {
				return false
			}
		}
		a = b
	}
	return true
}
