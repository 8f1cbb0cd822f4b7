package layout

import (
	"context"
	"slices"
)

// columns puts each vertex in a column, so that links are short and follow their headings.
// Places and transitions take turns, so no link lies within a column.
func (g *graph) columns(ctx context.Context, headings []heading) ([]int, error) {
	// The unknowns are pairs of columns: a place takes the first of its pair, a transition the second.
	t := newTension(len(g.vertices))
	step := func(from int) int {
		if g.vertices[from].place {
			return 0
		}
		return 1
	}
	for i, l := range g.links {
		weight := 1
		switch headings[i] {
		case rightwards:
			t.require(l.from, l.to, step(l.from))
			weight = 2
		case leftwards:
			t.require(l.to, l.from, step(l.to))
		case anyWay:
			t.prefer(l.from, l.to, -step(l.to), weight)
		}
		if headings[i] == leftwards {
			l.from, l.to = l.to, l.from
		}
		t.prefer(l.to, l.from, -step(l.from), weight)
	}
	column, err := t.solve(ctx)
	if err != nil {
		return nil, err
	}
	for v := range column {
		column[v] = 2*column[v] + step(v)
	}
	g.centreChains(column)
	first := slices.Min(column)
	for v := range column {
		column[v] -= first
	}
	return column, nil
}

// centreChains moves each unbranched run of vertices to the middle of the columns that it spans.
func (g *graph) centreChains(column []int) {
	// onward returns the right neighbour of a vertex that has just one on each side.
	onward := func(v int) int {
		if len(g.at[v]) != 2 {
			return none
		}
		a, b := g.links[g.at[v][0]].other(v), g.links[g.at[v][1]].other(v)
		switch {
		case column[a] < column[v] && column[v] < column[b]:
			return b
		case column[b] < column[v] && column[v] < column[a]:
			return a
		}
		return none
	}
	var chain []int
	for start := range g.vertices {
		if onward(start) != none {
			continue
		}
		for _, i := range g.at[start] {
			end := g.links[i].other(start)
			if column[end] < column[start] {
				continue
			}
			for chain = chain[:0]; onward(end) != none; end = onward(end) {
				chain = append(chain, end)
			}
			slack := column[end] - column[start] - len(chain) - 1
			for k, v := range chain {
				column[v] = column[start] + slack/4*2 + k + 1
			}
		}
	}
}

// span counts the gaps between columns that all links cross.
func (g *graph) span(column []int) int {
	total := 0
	for _, l := range g.links {
		total += max(column[l.from]-column[l.to], column[l.to]-column[l.from])
	}
	return total
}
