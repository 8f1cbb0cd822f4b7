package layout

import (
	"context"
	"slices"
)

// Bounds on the work that goes into one connected graph.
const (
	layeredUpTo   = 8000   // links, unless the graph is a workflow
	mostSpan      = 100000 // gaps between columns, crossed by all links together
	compareUpTo   = 600    // vertices, up to which each reading of the cycles is drawn
	sortingEffort = 6e6
)

// candidate is a drawing in the running. The zero candidate is none.
type candidate struct {
	*drawing
	quality
}

func (g *graph) judge(d *drawing) candidate { return candidate{d, measure(g, d)} }

// draw returns a drawing of a connected graph, in the style that suits it.
func draw(ctx context.Context, g *graph) (*drawing, error) {
	if len(g.links) == 0 {
		return newDrawing(g), ctx.Err()
	}
	if order := g.ring(); order != nil && !g.isSource(order[0]) {
		return drawRing(g, order), ctx.Err()
	}
	flows := g.isWorkflow()
	layered, err := bestLayered(ctx, g, flows)
	if err != nil {
		return nil, err
	}
	if layered.drawing == nil {
		return drawForced(ctx, g, 0)
	}
	lanes, err := drawLanes(ctx, g)
	if err != nil {
		return nil, err
	}
	if lanes != nil {
		if c := g.judge(lanes); c.cost() < layered.cost() && c.overruns == 0 {
			return lanes, nil
		}
	}
	if layered.crossings > 0 || !flows {
		forced, err := bestForced(ctx, g)
		if err != nil || forced.outdoes(layered.quality, flows) {
			return forced.drawing, err
		}
	}
	wrap(g, layered.drawing)
	return layered.drawing, nil
}

// outdoes reports whether a force-directed drawing is so much clearer than a layered one
// as to make up for hiding which way tokens flow. That matters most in a workflow.
func (q quality) outdoes(layered quality, flows bool) bool {
	switch {
	case flows:
		return 3*q.cost() < layered.cost()
	case q.crossings < layered.crossings:
		return 1.2*q.cost()+2 < layered.cost()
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

// bestLayered tries the ways to read the graph's cycles. It finds none if the links are too many or too long.
func bestLayered(ctx context.Context, g *graph, flows bool) (best candidate, err error) {
	if !flows && len(g.links) > layeredUpTo {
		return best, nil
	}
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
		d, err := drawLayered(ctx, g, column, sortingEffort)
		if err != nil {
			return best, err
		}
		// The earlier readings are the plainer ones.
		if c := g.judge(d); best.drawing == nil || c.cost() < 0.8*best.cost() {
			best = c
		}
	}
	return best, nil
}

// bestForced tries several starts if the graph is small.
func bestForced(ctx context.Context, g *graph) (best candidate, err error) {
	for seed := range uint64(max(1, min(4, 400/len(g.links)))) {
		d, err := drawForced(ctx, g, seed)
		if err != nil {
			return best, err
		}
		if c := g.judge(d); best.drawing == nil || c.cost() < best.cost() {
			best = c
		}
	}
	return best, nil
}
