package core

import (
	"context"

	"github.com/knitnet/knitnet/core/internal/explore"
)

const (
	// briefStates are searched even if all is answered sooner, so that small nets get all their evidence.
	briefStates = 1 << 15
	// In a large net, that search gets briefWork before the other methods, and up to evidenceWork after them.
	briefWork, evidenceWork = 1 << 21, 1 << 24
	// searchShare is the search's work in a round, as a multiple of any other method's.
	searchShare = 4
	// unboundedStates is the default limit for a net that is known to be unbounded.
	unboundedStates = 1_000_000
)

// checkSearch is the one breadth-first search that the board's methods take turns to advance.
type checkSearch struct {
	space     *explore.Space // nil until it is needed
	options   explore.Options
	meter     *searchMeter
	scanned   int  // the states tested for the condition and for an improper end
	pumped    bool // the space's pump is on the board
	sifted    siftedPart
	covered   bool // the coverability graph has nothing more to give
	concluded bool
}

func (s *checkSearch) close() {
	if s.space != nil {
		s.space.Close()
	}
}

func (b *checkBoard) space() *explore.Space {
	s := &b.search
	if s.space == nil {
		s.options, s.meter = searchOptions(b.options.Limits), newSearchMeter(b.options.Limits)
		s.options.Components, s.options.Tick = b.asks(Live) || b.asks(Reversible) || b.asks(Sound), s.meter.tick
		s.space = explore.New(b.net, s.options)
	}
	return s.space
}

// searchBriefly gives a small net all that exploration can show, before any other method has a turn.
func (b *checkBoard) searchBriefly(ctx context.Context) (again bool) {
	brief := func() bool { return b.space().Visited() < briefStates && b.space().Work() < briefWork/b.dilution }
	b.searchWhile(ctx, func() bool { return brief() && !b.is(Bounded, No) })
	b.seekBottoms(ctx)
	if b.is(Bounded, No) {
		b.cover(ctx, briefCoverWork)
		b.searchWhile(ctx, func() bool { return b.wants() && brief() })
		b.seekBottoms(ctx)
	}
	return false
}

// searchToTheEnd takes all the time that is left, and goes a little further for evidence if nothing is open.
func (b *checkBoard) searchToTheEnd(ctx context.Context) {
	b.searchWhile(ctx, func() bool {
		space := b.search.space
		return b.wants() || space != nil && !b.is(Bounded, No) && space.Visited() < briefStates && space.Work() < evidenceWork
	})
}

// searchOn gets more of a round than any other method, since it can answer everything.
func (b *checkBoard) searchOn(ctx context.Context) (again bool) {
	b.searchWhile(ctx, func() bool { return b.wants() && b.space().Work() < searchShare*b.effort() })
	return !b.space().Exhausted()
}

// stateLimit returns how many markings any one search may take.
func (b *checkBoard) stateLimit() int {
	if limits := b.options.Limits; limits.MaxStates <= 0 && limits.Memory <= 0 && b.is(Bounded, No) {
		return unboundedStates
	}
	return searchOptions(b.options.Limits).MaxStates
}

// sideOptions limits a method that runs while the search keeps its states.
func (b *checkBoard) sideOptions() explore.Options {
	options := searchOptions(b.options.Limits)
	options.MaxStates, options.Memory = b.stateLimit(), options.Memory/4
	if space := b.search.space; space != nil {
		options.Memory = max(1, min(options.Memory, space.Spare()))
	}
	return options
}

func (b *checkBoard) searchWhile(ctx context.Context, worthwhile func() bool) {
	for b.err == nil && ctx.Err() == nil && worthwhile() && !b.space().Exhausted() {
		b.space().Restrict(b.stateLimit())
		b.space().Advance(ctx)
		b.scanStates()
		if b.space().Complete() {
			b.concludeSearch(ctx)
		} else {
			b.postWitnesses(false)
		}
	}
}

func (b *checkBoard) runTo(state int) claimedRun {
	if steps, ok := b.space().Trace(0, state); ok {
		return claimedRun{steps: steps, shortest: true}
	}
	return claimedRun{end: b.space().Marking(state)}
}

// scanStates tests the states found since it was last called.
func (b *checkBoard) scanStates() {
	space, state := b.space(), 0
	tokens := func(p int) int64 { return space.Tokens(state, p) }
	for state = b.search.scanned; state < space.Len() && b.goal != nil && !b.knows(Reach); state++ {
		if b.goal.Holds(tokens) {
			b.foundGoal(ByExploration, b.runTo(state))
			break
		}
	}
	if b.soundHere && b.answers[Sound].Broken != ProperCompletion {
		for state = b.search.scanned; state < space.Len(); state++ {
			if tokens(b.sink) > 0 && b.endsImproperly(space.Marking(state)) {
				b.foundImproperEnd(ByExploration, b.runTo(state))
				break
			}
		}
	}
	b.search.scanned = space.Len()
}

// postWitnesses settles what the states visited show, whether or not they are all.
// At the end of the search it renews the answers given before, with all their evidence.
func (b *checkBoard) postWitnesses(renew bool) {
	space := b.space()
	if space.Unsafe >= 0 && (renew || b.answers[Safe].By != ByExploration) {
		bounds := space.Bounds()
		b.foundUnsafe(ByExploration, b.runTo(space.Unsafe), func(p int) bool { return bounds[p] > 1 })
	}
	if space.Pump != nil && !b.search.pumped {
		b.search.pumped = true
		loop, _ := space.Trace(space.Pump.From, space.Pump.To) // No longer loop is looked for.
		b.foundPump(ByCoverability, b.runTo(space.Pump.From), loop)
	}
	if space.DeadCount > 0 && (renew || !b.knows(Deadlock) || b.wants(Deadlock) && space.DeadCount > b.answers[Deadlock].DeadCount) {
		b.foundDead(ByExploration, b.runsToDead(), space.DeadCount, space.Complete())
	}
	if !b.knows(QuasiLive) || renew && space.Complete() {
		b.foundFirable(ByExploration, space.Fired, space.Complete())
	}
}

// runsToDead lists no more dead markings than are worth their memory, but always two: one may be the proper end.
func (b *checkBoard) runsToDead() []claimedRun {
	var runs []claimedRun
	size := 0
	for i, state := range b.space().Dead {
		if i >= 2 && (size > explore.MaxTrace/4 || runs[i-1].end != nil || !b.asks(Deadlock)) {
			break
		}
		runs = append(runs, b.runTo(state))
		size += len(runs[i].steps) + len(b.net.Places)
	}
	return runs
}

// foundFirable takes transitions that can fire, which may be known to be all that can.
func (b *checkBoard) foundFirable(by Method, firable explore.Set, all bool) {
	b.firable.AddAll(firable)
	never := transitionIDsAt(b.net, b.firable.Missing(len(b.net.Transitions)))
	if len(never) == 0 {
		b.settle(Answer{Property: QuasiLive, Verdict: Yes, By: by, Reason: "Each transition can fire."})
	} else if all {
		b.settle(Answer{Property: QuasiLive, Verdict: No, By: by, Transitions: never, Reason: b.nodeList(never...) + " can never fire."})
	}
}

// concludeSearch settles all that the search has shown, once it is over.
func (b *checkBoard) concludeSearch(ctx context.Context) {
	space := b.search.space
	if space == nil || b.search.concluded || b.err != nil {
		return
	}
	b.search.concluded = true
	b.postWitnesses(true)
	if space.Complete() {
		b.foundBounds(ByExploration, space.Bounds())
		among := " (" + countedNoun(int64(space.Len()), "state") + ")."
		if space.DeadCount == 0 {
			b.settle(Answer{Property: Deadlock, Verdict: No, By: ByExploration, Reason: "Something can fire in every reachable marking" + among})
		}
		if b.goal != nil && !b.is(Reach, Yes) {
			b.foundGoalUnreachable(ByExploration, "No reachable marking meets the condition"+among)
		}
	}
	b.seekBottoms(ctx)
}

func (b *checkBoard) foundGoalUnreachable(by Method, reason string) {
	b.settle(Answer{Property: Reach, Verdict: No, By: by, Places: placeIDsAt(b.net, b.goal.Places()), Reason: reason})
}
