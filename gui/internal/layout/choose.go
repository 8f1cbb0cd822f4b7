package layout

import "context"

// draw returns a drawing of a connected graph.
func draw(ctx context.Context, g *graph) (*drawing, error) {
	var best []int
	for _, r := range []reading{followTokens, endAtMarks, floatResources} {
		column, err := g.columns(ctx, g.headings(r))
		if err != nil {
			return nil, err
		}
		if best == nil || g.span(column) < g.span(best) {
			best = column
		}
	}
	return drawLayered(ctx, g, best, 5e6)
}
