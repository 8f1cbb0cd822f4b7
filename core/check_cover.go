package core

import (
	"context"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// The work for a coverability graph, at first and at most.
const (
	briefCoverWork = 1 << 20
	mostCoverWork  = 1 << 27
)

func (b *checkBoard) coverOn(ctx context.Context) (again bool) {
	b.cover(ctx, int(min(mostCoverWork, 2*b.effort())))
	return !b.search.covered && 2*b.effort() < mostCoverWork
}

// coverForBounds gives each place's bound in an unbounded net, after all verdicts are in.
func (b *checkBoard) coverForBounds(ctx context.Context) {
	if b.asks(Bounded) && ctx.Err() == nil {
		b.cover(ctx, mostCoverWork/8)
	}
}

// cover builds the coverability graph of a net that is known to be unbounded.
func (b *checkBoard) cover(ctx context.Context, work int) {
	if !b.is(Bounded, No) || b.search.covered || !b.wants(Deadlock, QuasiLive, Reach) && b.inner || !b.wants() && !b.asks(Bounded) {
		return
	}
	graph := explore.NewCover(ctx, b.net, b.sideOptions(), work)
	b.search.covered = graph.Complete || graph.Full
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
		const heading = " Unbounded: "
		bounded.Reason, _, _ = strings.Cut(bounded.Reason, heading)
		bounded.Reason += heading + b.nodeList(bounded.Places...) + "."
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
	reason := "No place ever holds more than " + countedNoun(highest, "token") + "."
	if highest == 0 {
		reason = "No place ever holds a token."
	}
	b.settle(Answer{Property: Bounded, Verdict: Yes, By: by, Bounds: b.namedBounds(bounds), Reason: reason})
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
