package core

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/explore"
)

// siftedStates is how many states of an unfinished search are searched for bottom components.
const siftedStates = 1 << 20

// bottomSummary keeps what the answers need of the bottom components, of which there may be millions.
type bottomSummary struct {
	count int
	live  explore.Set // the transitions that fire in all
	// The nearest of all, of those that lack a transition, and of those that are not a workflow's end.
	nearest, lossy, unfinished *explore.Bottom
}

func keepNearerBottom(kept **explore.Bottom, bottom explore.Bottom) {
	if *kept == nil || bottom.First < (*kept).First {
		*kept = new(bottom)
	}
}

// seekBottoms judges liveness, reversibility and soundness by where runs stay for ever.
// One bottom component can refute them; only all together prove them.
func (b *checkBoard) seekBottoms(ctx context.Context) {
	space := b.space()
	states, complete := space.Len(), space.Complete()
	if !complete {
		states = min(space.Visited(), siftedStates)
	}
	worthwhile := b.wants(Live, Reversible, Sound) || complete && (b.asks(Live) || b.asks(Reversible))
	if !worthwhile || ctx.Err() != nil || b.search.sifted == (siftedPart{states, complete}) {
		return
	}
	b.search.sifted = siftedPart{states, complete}
	b.search.meter.stage = Progress{Stage: "checking liveness", Total: int64(states)}
	var found bottomSummary
	err := space.Bottoms(ctx, states, func(bottom explore.Bottom) { b.summarise(&found, bottom) })
	b.search.meter.stage = exploringStage
	b.refuteByBottoms(found, complete && err == nil)
	if complete && err == nil {
		b.proveByBottoms(found)
	}
}

// siftedPart is a part of the state space that has been searched for bottom components.
type siftedPart struct {
	states   int
	complete bool
}

func (b *checkBoard) summarise(found *bottomSummary, bottom explore.Bottom) {
	if found.count++; found.count == 1 {
		found.live = slices.Clone(bottom.Fired)
	}
	found.live.Intersect(bottom.Fired)
	keepNearerBottom(&found.nearest, bottom)
	if bottom.Fired.Len() < len(b.net.Transitions) {
		keepNearerBottom(&found.lossy, bottom)
	}
	if b.soundHere && !holdsOneTokenOn(b.space().Marking(bottom.First), b.sink) {
		keepNearerBottom(&found.unfinished, bottom)
	}
}

func (b *checkBoard) refuteByBottoms(found bottomSummary, all bool) {
	transitions := len(b.net.Transitions)
	// A deadlock has already named every transition, and prefers a real fault as its witness.
	if found.lossy != nil && !b.is(Deadlock, Yes) {
		b.foundLoss(ByExploration, b.runTo(found.lossy.First), found.lossy.Fired.Missing(transitions), found.live.Missing(transitions))
	}
	if found.nearest != nil && found.nearest.First != 0 {
		homes := int64(-1)
		if found.count > 1 {
			homes = 0
		} else if all {
			homes = int64(found.nearest.Size)
		}
		b.foundNoReturn(ByExploration, b.runTo(found.nearest.First), homes)
	}
	if found.unfinished != nil && b.answers[Sound].Broken != ProperCompletion {
		b.foundNoEnd(ByExploration, b.runTo(found.unfinished.First))
	}
}

func (b *checkBoard) proveByBottoms(found bottomSummary) {
	prove := func(answer Answer) {
		answer.Verdict, answer.By = Yes, ByExploration
		b.settle(answer)
	}
	if found.lossy == nil && len(b.net.Transitions) > 0 {
		prove(Answer{Property: Live, Reason: "Whatever happens, each transition can fire again."})
	}
	if found.nearest.First == 0 {
		start := &Witness{Trace: Trace{Steps: transitionIDsAt(b.net, nil)}, Marking: b.net.Named(b.net.Initial)}
		prove(Answer{
			Property: Reversible, Home: &HomeStates{int64(found.nearest.Size), start},
			Reason: "The initial marking can always be reached again, so every marking is a home state.",
		})
	}
	if b.soundHere && !b.is(Sound, No) {
		prove(Answer{Property: Sound, Reason: "Every case can finish, none leaves a token behind, and each transition can fire."})
	}
}
