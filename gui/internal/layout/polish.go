package layout

import (
	"context"
	"math"
)

// polisher moves single vertices of a straight-line drawing while that makes it clearer.
type polisher struct {
	*graph
	pos    []point
	length float64 // of a link, ideally
	// What lies within reach of the vertex in hand.
	nearLinks, nearVertices []int
	work                    int
}

const (
	polishUpTo   = 600 // vertices
	polishEffort = 30e6
)

func polish(ctx context.Context, g *graph, d *drawing, length float64) error {
	p := &polisher{graph: g, pos: d.pos, length: length}
	const rounds = 12
	for round, moved := 0, len(g.vertices) <= polishUpTo; moved && round < rounds; round++ {
		moved = false
		for v := range g.vertices {
			if p.work > g.afford(polishEffort) || ctx.Err() != nil {
				return ctx.Err()
			}
			moved = p.improve(v) || moved
		}
	}
	return nil
}

// improve tries spots near the vertex, and near the middle of its neighbours, which may lie beyond a link.
func (p *polisher) improve(v int) bool {
	start := p.pos[v]
	var middle point
	for _, i := range p.at[v] {
		middle = middle.Add(p.pos[p.links[i].other(v)].Scale(1 / float64(len(p.at[v]))))
	}
	middle = roundTo(middle, grid)
	spots := make([]point, 0, 40)
	for _, way := range [...]point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {X: 1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: 1}, {X: -1, Y: -1}} {
		step := way.Scale(grid)
		spots = append(spots, start.Add(step), start.Add(step.Scale(2)), start.Add(step.Scale(4)), middle.Add(step), middle.Add(step.Scale(4)))
	}
	p.gather(v, 5*grid)
	p.moveToBest(v, spots)
	return p.pos[v] != start
}

// moveToBest moves a vertex to the best of the spots, if that is better than its own, and returns its cost there.
func (p *polisher) moveToBest(v int, spots []point) float64 {
	const worthwhile = 0.01
	least := p.cost(v, p.pos[v], math.Inf(1)) - worthwhile
	for _, at := range spots {
		if cost := p.cost(v, at, least); cost < least {
			p.pos[v], least = at, cost
		}
	}
	return least
}

func (p *polisher) gather(v int, reach float64) {
	area := p.vertices[v].footprint(p.pos[v])
	for _, i := range p.at[v] {
		area = area.join(p.vertices[v].footprint(p.pos[p.links[i].other(v)]))
	}
	area = area.grown(reach + 2*elbowRoom)
	p.nearLinks, p.nearVertices = p.nearLinks[:0], p.nearVertices[:0]
	for i, l := range p.links {
		if l.from != v && l.to != v && area.overlaps(boxOf(p.pos[l.from], p.pos[l.to])) {
			p.nearLinks = append(p.nearLinks, i)
		}
	}
	for w, other := range p.vertices {
		if w != v && area.overlaps(other.footprint(p.pos[w])) {
			p.nearVertices = append(p.nearVertices, w)
		}
	}
	p.work += len(p.links) + len(p.vertices)
}

// cost says how bad it would be for v to lie at a point. It may give up once that exceeds enough.
func (p *polisher) cost(v int, at point, enough float64) float64 {
	const stretchCost, slantCost, crossingCost, overrunCost = 1.5, 0.12, 1, 5
	cost := 0.0
	room := p.vertices[v].footprint(at).grown(2 * elbowRoom)
	for _, w := range p.nearVertices {
		if room.overlaps(p.vertices[w].footprint(p.pos[w])) {
			return math.Inf(1)
		}
	}
	for _, i := range p.at[v] {
		along := p.pos[p.links[i].other(v)].Sub(at)
		stretch := along.Len()/p.length - 1
		if cost += stretchCost * stretch * stretch / (1 + max(0, stretch)); along.X != 0 && along.Y != 0 {
			cost += slantCost
		}
	}
	for _, k := range p.nearLinks {
		if l := p.links[k]; body(at).grown(labelGap).cutBy(p.pos[l.from], p.pos[l.to]) {
			cost += overrunCost
		}
	}
	for _, i := range p.at[v] {
		if cost >= enough {
			break
		}
		end := p.links[i].other(v)
		for _, k := range p.nearLinks {
			if l := p.links[k]; crosses(at, p.pos[end], p.pos[l.from], p.pos[l.to]) {
				cost += crossingCost * float64(l.arcs*p.links[i].arcs)
			}
		}
		for _, w := range p.nearVertices {
			if w != end && body(p.pos[w]).grown(labelGap).cutBy(at, p.pos[end]) {
				cost += overrunCost
			}
		}
		p.work += len(p.nearLinks) + len(p.nearVertices)
	}
	return cost
}
