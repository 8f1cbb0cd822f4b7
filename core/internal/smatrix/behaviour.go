package smatrix

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/pt"
)

// Period returns a shortest run, not empty, from the initial marking back to it.
// Without one, settled tells a net that has none from a search that was cut short.
func Period(ctx context.Context, net *pt.Net, maxStates int) (run []int, settled bool, err error) {
	g := explore.NewGraph(net, net.Initial)
	for state := 0; state < g.Len(); state++ {
		if g.Len() > maxStates || ctx.Err() != nil {
			return nil, false, nil
		}
		if err := g.Expand(state); err != nil {
			return nil, false, err
		}
		edges, _ := g.Edges(state)
		if i := slices.IndexFunc(edges, func(e explore.Edge) bool { return e.To == 0 }); i >= 0 {
			return append(g.Trace(state), edges[i].Transition), true, nil
		}
	}
	return nil, true, nil
}

// Lead is by how many firings one transition can get ahead of another.
type Lead struct {
	Most     int64
	Infinite bool
	Settled  bool // otherwise the search was cut short, and Most is the most that it saw
}

// Leads returns the synchronic distance from transition a to b, and that from b to a.
func Leads(ctx context.Context, net *pt.Net, a, b, maxStates int) (leads [2]Lead, err error) {
	g := explore.NewGraph(net, net.Initial)
	// The graph grows in stages, since a small part often shows both leads to be infinite.
	for state, stage := 0, min(256, maxStates); ; stage = min(4*stage, maxStates) {
		for ; state < g.Len() && g.Len() <= stage && ctx.Err() == nil; state++ {
			if err := g.Expand(state); err != nil {
				return leads, err
			}
		}
		for i, pair := range [...][2]int{{a, b}, {b, a}} {
			if !leads[i].Settled {
				leads[i] = longestLead(ctx, g, pair[0], pair[1])
				leads[i].Settled = leads[i].Infinite || a == b || state == g.Len() && ctx.Err() == nil
			}
		}
		if leads[0].Settled && leads[1].Settled || stage == maxStates || ctx.Err() != nil {
			return leads, nil
		}
	}
}

// longestLead is Bellman and Ford's search for the heaviest path, where a weighs 1 and b −1.
// A cycle among the best predecessors has positive weight, so it can be repeated for any lead.
func longestLead(ctx context.Context, g *explore.Graph, a, b int) (lead Lead) {
	best, parent := make([]int64, g.Len()), slices.Repeat([]int{-1}, g.Len())
	found, queued := make([]bool, g.Len()), make([]bool, g.Len())
	found[0] = true
	for queue, steps := []int{0}, 1; len(queue) > 0; queue, steps = queue[1:], steps+1 {
		if steps%g.Len() == 0 {
			if lead.Infinite = hasCycle(parent); lead.Infinite || ctx.Err() != nil {
				return lead
			}
		}
		state := queue[0]
		queued[state] = false
		edges, _ := g.Edges(state)
		for _, e := range edges {
			weight := best[state]
			if e.Transition == a {
				weight++
			}
			if e.Transition == b {
				weight--
			}
			if found[e.To] && weight <= best[e.To] {
				continue
			}
			found[e.To], best[e.To], parent[e.To], lead.Most = true, weight, state, max(lead.Most, weight)
			if !queued[e.To] {
				queued[e.To], queue = true, append(queue, e.To)
			}
		}
	}
	return lead
}

func hasCycle(parent []int) bool {
	walk := make([]int, len(parent)) // the first walk to pass, from 1
	for start := range parent {
		v := start
		for ; v >= 0 && walk[v] == 0; v = parent[v] {
			walk[v] = start + 1
		}
		if v >= 0 && walk[v] == start+1 {
			return true
		}
	}
	return false
}
