package layout

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// drawLanes draws a few processes that share resources as textbooks do: each process in a
// lane of its own, and the shared places between the lanes. It finds none for any other graph.
func drawLanes(ctx context.Context, g *graph) (candidate, error) {
	const mostVertices, mostLanes, mostShared = 80, 4, 8
	if len(g.vertices) > mostVertices {
		return candidate{}, nil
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
		return candidate{}, nil
	}
	d, top := newDrawing(g), 0.0
	for i, lane := range lanes {
		column, err := lane.columns(ctx, lane.headings(endAtMarks))
		if err != nil {
			return candidate{}, err
		}
		drawn, err := drawLayered(ctx, &lane.graph, column)
		if err != nil {
			return candidate{}, err
		}
		drawn.faceInwards(2*i < len(lanes))
		room := drawn.bounds(&lane.graph)
		drawn.move(point{Y: roundUp(top - room.min.Y)})
		lane.copyTo(d, drawn)
		top += roundUp(room.size().Y) + pitch + 2*grid*float64(min(len(shared), 4))
	}
	placeBetween(g, d, shared)
	err := detour(ctx, g, d, func(i int) bool { return !own[g.links[i].from] || !own[g.links[i].to] })
	return g.judge(ctx, d), err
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

// placeBetween finds spots for the vertices within the rest of the drawing. From each of
// several random starts, they move in turn to the best spot that the others leave them.
func placeBetween(g *graph, d *drawing, vertices []int) {
	room := d.bounds(g)
	var spots []point
	for y := roundUp(room.min.Y); y < room.max.Y; y += grid {
		for x := 0.0; x < room.max.X; x += 2 * grid {
			spots = append(spots, point{X: x, Y: y})
		}
	}
	const starts, rounds = 16, 3
	random := rand.New(rand.NewPCG(4, 5))
	p := &polisher{graph: g, pos: slices.Clone(d.pos), length: 2 * pitch}
	for start, least := 0, math.Inf(1); start < g.afford(starts) && p.work < g.afford(polishEffort); start++ {
		for _, v := range vertices {
			p.pos[v] = spots[random.IntN(len(spots))]
		}
		total := 0.0
		for range rounds {
			total = 0
			for _, v := range vertices {
				p.gather(v, room.size().Len())
				total += p.moveToBest(v, spots)
			}
		}
		if total < least {
			least = total
			copy(d.pos, p.pos)
		}
	}
}
