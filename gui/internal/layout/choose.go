package layout

import (
	"context"
	"slices"
)

// Bounds on the work of a layered drawing.
const (
	layeredUpTo   = 6000   // vertices, unless the graph is a workflow
	mostSpan      = 150000 // gaps between columns, crossed by all links together
	compareUpTo   = 600    // vertices, up to which several drawings are made and the best is kept
	sortingEffort = 6e6
)

// draw returns a drawing of a connected graph, in the style that suits it.
func draw(ctx context.Context, g *graph) (*drawing, error) {
	if len(g.links) == 0 {
		return newDrawing(g), ctx.Err()
	}
	if order := g.ring(); order != nil && !slices.ContainsFunc(g.roots()[:1], g.isSource) {
		return drawRing(g, order), ctx.Err()
	}
	flows := g.isWorkflow()
	var layered *drawing
	var err error
	if flows || len(g.vertices) <= layeredUpTo {
		if layered, err = bestLayered(ctx, g); err != nil {
			return nil, err
		}
	}
	if layered == nil {
		return drawForced(ctx, g, 0)
	}
	// Layers show which way tokens flow, which is worth some crossings, above all in a workflow.
	handicap := 1.25
	if flows {
		handicap = 3
	}
	q := measure(g, layered)
	if q.crossings > 0 || !flows {
		forced, err := drawForced(ctx, g, 0)
		if err != nil || handicap*measure(g, forced).cost()+2 < q.cost() {
			return forced, err
		}
	}
	wrap(g, layered)
	return layered, nil
}

// isWorkflow reports whether the graph has a place to start from, and few others beside it.
func (g *graph) isWorkflow() bool {
	sources := 0
	for v, vertex := range g.vertices {
		if vertex.place && g.isSource(v) {
			sources++
		}
	}
	return sources > 0 && sources <= 2+len(g.vertices)/100
}

// bestLayered tries the ways to read the graph's cycles. It returns nil if the links would be too long for layers.
func bestLayered(ctx context.Context, g *graph) (*drawing, error) {
	var candidates [][]int
	var before []heading
	for _, r := range []reading{followTokens, endAtMarks, floatResources} {
		headings := g.headings(r)
		if slices.Equal(headings, before) {
			continue
		}
		column, err := g.columns(ctx, headings)
		if err != nil {
			return nil, err
		}
		if before = headings; g.span(column) <= mostSpan {
			candidates = append(candidates, column)
		}
	}
	if len(g.vertices) > compareUpTo && len(candidates) > 1 {
		candidates = [][]int{slices.MinFunc(candidates, func(a, b []int) int { return g.span(a) - g.span(b) })}
	}
	var best *drawing
	var least float64
	for _, column := range candidates {
		d, err := drawLayered(ctx, g, column, sortingEffort)
		if err != nil || len(candidates) == 1 {
			return d, err
		}
		// The earlier readings are the plainer ones.
		if cost := measure(g, d).cost(); best == nil || cost < 0.9*least {
			best, least = d, cost
		}
	}
	return best, nil
}
