package core

import (
	"context"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/prove"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
)

func (b *checkBoard) structure() *structure.Net {
	if b.indexed == nil {
		b.indexed = structure.New(b.net)
	}
	return b.indexed
}

// foundNeverFiring takes some of the transitions that never fire, and the end of a sentence that says why.
func (b *checkBoard) foundNeverFiring(by Method, never []int, why string, grounds []petri.ID) {
	if slices.ContainsFunc(never, b.firable.Has) {
		b.fail("a transition that has fired never does by %s", by)
	}
	ids := transitionIDsAt(b.net, never)
	b.offer(Answer{Property: QuasiLive, Verdict: No, By: by, Transitions: ids, Grounds: grounds, Reason: b.nodeList(ids...) + " can never fire: " + why})
}

// wantsDeadTransitions reports whether a transition that never fires would settle something.
func (b *checkBoard) wantsDeadTransitions() bool {
	return !b.knows(QuasiLive) && (b.wants(QuasiLive, Live) || b.soundHere && b.wants(Sound))
}

// boundByInvariant proves boundedness from any initial marking.
func (b *checkBoard) boundByInvariant(ctx context.Context) (again bool) {
	if !b.lacks(Bounded) {
		return false
	}
	budget := b.budget(ctx)
	weights, found := prove.Bounding(budget, b.structure())
	if !found {
		return budget.Err() != nil
	}
	reason := "Every place has a capacity."
	if weights.Len() > 0 {
		reason = fmt.Sprintf("No firing raises %s, which starts at %s and counts every place", b.sumText(weights), weights.Dot(b.net.Initial))
		if weights.Len() < len(b.net.Places) {
			reason += " without a capacity"
		}
		reason += "."
	}
	b.offer(Answer{Property: Bounded, Verdict: Yes, By: ByInvariant, Reason: reason, Grounds: placeIDsAt(b.net, weights.Support())})
	return false
}

// pairPlaces proves safety, and finds transitions that never fire.
func (b *checkBoard) pairPlaces(ctx context.Context) (again bool) {
	budget, bytes := b.budget(ctx), prove.PairBytes(b.net)
	if !b.lacks(Safe) && !b.wantsDeadTransitions() && (!b.lacks(Bounded) || b.is(Safe, No)) || bytes > budget.Memory {
		return false
	}
	if !budget.Spend(int(bytes / 8)) {
		return true
	}
	pairs := prove.NewPairs(b.net)
	if !pairs.Close(budget) {
		return true
	}
	b.crowdable = slices.DeleteFunc(b.placesThatMayCrowd(), func(p int) bool { return !pairs.MayCrowd(p) })
	if len(b.crowdable) == 0 {
		b.offer(Answer{
			Property: Safe, Verdict: Yes, By: ByConcurrency,
			Reason: "No place ever holds two tokens: whatever marks a place needs a token that never lies beside one there.",
		})
	}
	if never := slices.DeleteFunc(b.firable.Missing(len(b.net.Transitions)), pairs.MayFire); len(never) > 0 {
		var inputs []int
		for _, a := range prove.Needs(&b.net.Transitions[never[0]]) {
			inputs = append(inputs, a.Place)
		}
		b.foundNeverFiring(ByConcurrency, never, "the tokens needed are never there together.", placeIDsAt(b.net, inputs))
	}
	return false
}

// placesThatMayCrowd lists the places not yet shown to hold at most one token.
func (b *checkBoard) placesThatMayCrowd() []int {
	if b.crowdable == nil {
		b.crowdable = []int{}
		for p, capacity := range b.net.Capacity {
			if capacity != 1 || b.net.Initial[p] > 1 {
				b.crowdable = append(b.crowdable, p)
			}
		}
	}
	return b.crowdable
}

func (b *checkBoard) applyRankTheorem(ctx context.Context) (again bool) {
	if !b.wants(Live, Bounded, Deadlock, Reversible) {
		return false
	}
	budget := b.budget(ctx)
	found := prove.ByRank(budget, b.structure())
	offer := func(p Property, verdict Verdict, reason string, grounds []int) {
		b.offer(Answer{Property: p, Verdict: verdict, By: ByRank, Reason: reason, Grounds: placeIDsAt(b.net, grounds)})
	}
	const fails = "This free-choice net fails the rank theorem, so it is not both live and bounded; it is "
	switch {
	case !found.Applies:
		return budget.Err() != nil
	case found.Good:
		good := fmt.Sprintf("This free-choice net meets the rank theorem: invariants cover it, its rank of %d is one less than its clusters, and every siphon is marked.", found.Rank)
		offer(Live, Yes, good, nil)
		offer(Bounded, Yes, good, nil)
		if found.EmptyTrap == nil {
			offer(Reversible, Yes, "In a live and bounded free-choice net, a marking that marks every trap can always be reached again.", nil)
		} else {
			offer(Reversible, No, b.nodeList(placeIDsAt(b.net, found.EmptyTrap)...)+" start empty, and once marked never all empty again.", found.EmptyTrap)
		}
	case b.is(Bounded, Yes):
		offer(Live, No, fails+"bounded.", nil)
	case b.is(Live, Yes):
		offer(Bounded, No, fails+"live.", nil)
	default:
		return true
	}
	return false
}

func (b *checkBoard) applySiphonTheorems(ctx context.Context) (again bool) {
	if !b.lacks(Deadlock) && (!b.lacks(Live) || !b.structure().NestedOutputs()) {
		return false
	}
	budget := b.budget(ctx)
	found := prove.BySiphons(budget, b.structure())
	guarded := "Every minimal siphon, of " + countedNoun(int64(found.Count), "such set") + ", holds a marked trap and so never empties."
	if found.Guarded {
		b.offer(Answer{Property: Deadlock, Verdict: No, By: BySiphons, Reason: guarded})
	}
	if found.Live {
		b.offer(Answer{Property: Live, Verdict: Yes, By: BySiphons, Reason: guarded + " In an asymmetric-choice net that keeps each transition live."})
	}
	if siphon := placeIDsAt(b.net, found.Fatal); siphon != nil {
		b.offer(Answer{
			Property: Live, Verdict: No, By: BySiphons, Grounds: siphon,
			Reason: "The siphon " + b.nodeList(siphon...) + " holds no marked trap, so this free-choice net is not live.",
		})
	}
	return budget.Err() != nil
}
