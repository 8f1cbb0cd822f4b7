package layout

import (
	"context"
	"slices"
)

// Bounds on the work that goes into one connected graph.
const (
	layeredUpTo = 8000   // links, unless the graph is a workflow
	mostSpan    = 100000 // gaps between columns, crossed by all links together
	compareUpTo = 600    // vertices, up to which each reading of the cycles is drawn
	meshFrom    = 150    // links
)

// candidate is a drawing in the running. The zero candidate is none.
type candidate struct {
	*drawing
	quality
}

func (g *graph) judge(ctx context.Context, d *drawing) candidate {
	return candidate{d, measure(ctx, g, d)}
}

// draw returns a drawing of a connected graph, in the style that suits it.
func draw(ctx context.Context, g *graph) (*drawing, error) {
	if len(g.links) == 0 {
		return newDrawing(g), ctx.Err()
	}
	if order := g.ring(); order != nil && !g.isSource(order[0]) {
		return drawRing(g, order), ctx.Err()
	}
	var forced candidate
	var err error
	flows := g.isWorkflow()
	if !flows && len(g.links) > layeredUpTo {
		return drawForced(ctx, g, 0)
	}
	if !flows {
		// A mesh shows itself by settling flat.
		if forced, err = bestForced(ctx, g); err != nil || len(g.links) > meshFrom && 50*forced.crossings < len(g.links) {
			return forced.drawing, err
		}
	}
	layered, err := bestLayered(ctx, g)
	if err != nil {
		return nil, err
	}
	if layered.drawing == nil && flows {
		return drawForced(ctx, g, 0)
	}
	if layered.drawing == nil {
		return forced.drawing, nil
	}
	if lanes, err := drawLanes(ctx, g); err != nil || lanes.drawing != nil && lanes.cost() < layered.cost() {
		return lanes.drawing, err
	}
	// A workflow keeps its layers unless they are such a tangle that no flow can be seen in them.
	if flows && layered.crossings > len(g.links) {
		if forced, err = bestForced(ctx, g); err != nil {
			return nil, err
		}
	}
	if forced.drawing != nil && forced.outdoes(layered.quality, len(g.links)) {
		return forced.drawing, nil
	}
	wrap(g, layered.drawing)
	return layered.drawing, nil
}

// outdoes reports whether a force-directed drawing is so much clearer than a layered
// one as to make up for hiding which way tokens flow.
func (q quality) outdoes(layered quality, links int) bool {
	switch {
	case 5*layered.bends > 2*links: // So many links turn back that the layers show little flow.
		return q.cost() < 1.1*layered.cost()
	case q.crossings < layered.crossings:
		return 1.1*q.cost()+2 < layered.cost()
	}
	return 2*q.cost() < layered.cost()
}

// isWorkflow reports whether the graph has a place to start from, and few others beside it.
func (g *graph) isWorkflow() bool {
	sources := 0
	for v, vertex := range g.vertices {
		if vertex.place && g.isSource(v) {
			sources++
		}
	}
	return sources > 0 && sources <= 2+len(g.vertices)/100 && len(g.links) < 2*len(g.vertices)
}

// bestLayered tries the ways to read the graph's cycles. It finds none if the links are too long.
func bestLayered(ctx context.Context, g *graph) (best candidate, err error) {
	var columnings [][]int
	var before []heading
	for _, r := range []reading{endAtMarks, followTokens, floatResources} {
		headings := g.headings(r)
		if slices.Equal(headings, before) {
			continue
		}
		column, err := g.columns(ctx, headings)
		if err != nil {
			return best, err
		}
		if before = headings; g.span(column) <= mostSpan {
			columnings = append(columnings, column)
		}
	}
	if len(g.vertices) > compareUpTo && len(columnings) > 1 {
		columnings = [][]int{slices.MinFunc(columnings, func(a, b []int) int { return g.span(a) - g.span(b) })}
	}
	for _, column := range columnings {
		d, err := drawLayered(ctx, g, column)
		if err != nil {
			return best, err
		}
		// The earlier readings are the plainer ones.
		if c := g.judge(ctx, d); best.drawing == nil || c.cost() < 0.8*best.cost() {
			best = c
		}
	}
	return best, nil
}

// bestForced tries several starts if the graph is small.
func bestForced(ctx context.Context, g *graph) (best candidate, err error) {
	for seed := range uint64(g.afford(min(4, 400/len(g.links)))) {
		d, err := drawForced(ctx, g, seed)
		if err != nil {
			return best, err
		}
		if c := g.judge(ctx, d); best.drawing == nil || c.cost() < best.cost() {
			best = c
		}
	}
	return best, nil
}
