package core

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// cover builds the coverability graph of a net that is known to be unbounded.
func (b *checkBoard) cover(ctx context.Context) {
	if !b.is(Bounded, No) || !b.wants() && !b.asks(Bounded) {
		return
	}
	options := searchOptions(b.options.Limits)
	options.Memory /= 8 // The search keeps its states meanwhile, and goes on afterwards.
	graph := explore.NewCover(ctx, b.net, options)
	b.foundUnbounded(graph)
	if !b.knows(QuasiLive) {
		b.foundFirable(ByCoverability, graph.Fired, graph.Complete)
	}
	if !graph.Complete {
		return
	}
	if graph.NeverDead {
		b.settle(Answer{Property: Deadlock, Verdict: No, By: ByCoverability, Reason: "Something can always fire, whatever the unbounded places hold."})
	}
	mayHold := func(m pt.Marking) bool { return !b.goal.Fails(func(p int) int64 { return m[p] }) }
	if b.goal != nil && !slices.ContainsFunc(graph.Markings, mayHold) {
		b.foundGoalUnreachable(ByCoverability, "No reachable marking meets the condition, whatever the unbounded places hold.")
	}
}

// foundUnbounded adds to the answers about bounds what the coverability graph shows.
func (b *checkBoard) foundUnbounded(graph *explore.Cover) {
	bounded, safe := b.answers[Bounded], b.answers[Safe]
	known := len(bounded.Places)
	bounded.Places = b.placesBeside(bounded.Places, func(p int) bool { return graph.Bounds[p] == explore.Omega })
	if len(bounded.Places) > known {
		bounded.Reason += " Unbounded: " + b.nodeList(bounded.Places...) + "."
	}
	if graph.Complete {
		bounded.Bounds = b.namedBounds(graph.Bounds)
	}
	b.settle(bounded)
	safe.Places = b.placesBeside(safe.Places, func(p int) bool { return graph.Bounds[p] == explore.Omega || graph.Bounds[p] > 1 })
	b.settle(safe)
}

// foundBounds takes each place's exact and finite bound.
func (b *checkBoard) foundBounds(by Method, bounds pt.Marking) {
	highest := slices.Max(append(pt.Marking{0}, bounds...))
	b.settle(Answer{
		Property: Bounded, Verdict: Yes, By: by, Bounds: b.namedBounds(bounds),
		Reason: "No place ever holds more than " + countedNoun(highest, "token") + ".",
	})
	if highest <= 1 {
		b.settle(Answer{Property: Safe, Verdict: Yes, By: by, Reason: "No place ever holds two tokens."})
	}
}

func (b *checkBoard) namedBounds(bounds pt.Marking) map[petri.ID]int64 {
	named := make(map[petri.ID]int64, len(bounds))
	for p, bound := range bounds {
		if bound == explore.Omega {
			bound = Omega
		}
		named[b.net.Places[p]] = bound
	}
	return named
}
