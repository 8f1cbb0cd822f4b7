package layout

import (
	"context"
	"math"
	"slices"
)

// drawLanes draws a few processes that share resources as textbooks do: each process in a
// lane of its own, and the shared places between the lanes. It returns nil for any other graph.
func drawLanes(ctx context.Context, g *graph) (*drawing, error) {
	const mostVertices, mostLanes, mostShared = 80, 4, 8
	if len(g.vertices) > mostVertices {
		return nil, nil
	}
	own := make([]bool, len(g.vertices))
	var shared []int
	for v := range g.vertices {
		if own[v] = !g.isShared(v); !own[v] {
			shared = append(shared, v)
		}
	}
	lanes := g.parts(own)
	if len(lanes) < 2 || len(lanes) > mostLanes || len(shared) > mostShared ||
		slices.ContainsFunc(lanes, func(p *part) bool { return len(p.vertices) < 3 }) {
		return nil, nil
	}
	d, top := newDrawing(g), 0.0
	for i, lane := range lanes {
		column, err := lane.columns(ctx, lane.headings(endAtMarks))
		if err != nil {
			return nil, err
		}
		drawn, err := drawLayered(ctx, &lane.graph, column, sortingEffort)
		if err != nil {
			return nil, err
		}
		drawn.faceInwards(2*i < len(lanes))
		room := drawn.bounds(&lane.graph)
		drawn.move(point{Y: roundUp(top - room.min.Y)})
		lane.copyTo(d, drawn)
		top += roundUp(room.size().Y) + 2*pitch
	}
	placeBetween(g, d, shared)
	return d, detour(ctx, g, d, func(i int) bool { return !own[g.links[i].from] || !own[g.links[i].to] })
}

// isShared reports whether v is a marked place that several transitions compete for.
func (g *graph) isShared(v int) bool {
	takers := 0
	for _, i := range g.at[v] {
		if g.links[i].from == v || g.links[i].loose {
			takers++
		}
	}
	return g.vertices[v].marked && takers > 1
}

// faceInwards turns a lane upside down if need be, so that its links back run along its outer side.
func (d *drawing) faceInwards(upper bool) {
	middle, lean := 0.0, 0.0
	for _, p := range d.pos {
		middle += p.Y / float64(len(d.pos))
	}
	for _, p := range slices.Concat(d.bends...) {
		lean += p.Y - middle
	}
	if (lean > 0) == upper {
		d.transform(func(p point) point { return point{X: p.X, Y: -p.Y} })
	}
}

// placeBetween gives each of the vertices in turn the best spot within the rest of the drawing.
func placeBetween(g *graph, d *drawing, vertices []int) {
	room := d.bounds(g)
	p := &polisher{graph: g, pos: d.pos, length: 2 * pitch}
	const rounds = 3
	for round := range rounds {
		for _, v := range vertices {
			if round == 0 {
				d.pos[v] = roundTo(room.centre(), grid)
			}
			p.gather(v, room.size().Len())
			best, least := d.pos[v], math.Inf(1)
			for y := roundUp(room.min.Y); y < room.max.Y; y += grid {
				for x := 0.0; x < room.max.X; x += grid {
					if cost := p.cost(v, point{X: x, Y: y}, least); cost < least {
						best, least = point{X: x, Y: y}, cost
					}
				}
			}
			d.pos[v] = best
		}
	}
}
