package results

import (
	"context"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

// The budget for explaining an answer that is already known.
const (
	excuseTime   = time.Second
	excuseStates = 50_000
)

// ruledOutBy looks for a place invariant that by itself keeps a condition on some places from ever holding.
// Without one it returns the zero Weighting.
func ruledOutBy(ctx context.Context, net *petri.Net, text string, places []petri.ID) core.Weighting {
	if len(places) == 0 {
		return core.Weighting{}
	}
	ctx, cancel := context.WithTimeout(ctx, excuseTime)
	defer cancel()
	set, err := core.Invariants(ctx, net, core.InvariantOptions{Of: petri.Place})
	if err != nil {
		return core.Weighting{}
	}
	slices.SortStableFunc(set.Invariants, func(a, b core.Weighting) int { return a.Len() - b.Len() })
	options := core.CheckOptions{Only: []core.Property{core.Reach}, Reach: text, Limits: core.Limits{MaxStates: excuseStates, Threads: 1}}
	pool := petri.ID(strings.Repeat("_", len(text)+1)) // Too long to be named in the condition.
	for _, invariant := range set.Invariants {
		if allowed := allowedBy(net, invariant, places, pool); allowed != nil {
			if report, err := core.Check(ctx, allowed, options); err == nil && report.Answers[0].Verdict == core.No {
				return invariant
			}
		}
		if ctx.Err() != nil {
			break
		}
	}
	return core.Weighting{}
}

// allowedBy returns a net that reaches every marking of the places that an invariant allows: a pool
// holds the conserved sum, and a token costs its place's weight. It is nil if the invariant misses a place.
func allowedBy(net *petri.Net, invariant core.Weighting, places []petri.ID, pool petri.ID) *petri.Net {
	weights := map[petri.ID]*big.Int{}
	for id, weight := range invariant.All() {
		if slices.Contains(places, id) && weight.IsInt64() {
			weights[id] = weight
		}
	}
	if len(weights) < len(places) || !invariant.Sum().IsInt64() {
		return nil
	}
	// The net's other places stay, empty, so that every name means what it meant.
	allowed, err := net.Edit(func(b *petri.Builder) error {
		for t := range net.Transitions() {
			b.Remove(t.ID)
		}
		for p := range net.Places() {
			b.UpdateNode(p.ID, func(n *petri.Node) { n.Tokens, n.Capacity = 0, 0 })
		}
		b.AddNode(petri.Node{ID: pool, Kind: petri.Place, Tokens: invariant.Sum().Int64()})
		for _, id := range places {
			buy := b.AddNode(petri.Node{Kind: petri.Transition})
			b.Connect(pool, buy, weights[id].Int64())
			b.Connect(buy, id, 1)
		}
		return nil
	})
	if err != nil {
		return nil
	}
	return allowed
}
