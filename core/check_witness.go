package core

import (
	"context"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/detour"
	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// A method hands its witnesses to the functions in this file, which fire them on
// the user's net, confirm what they are said to show, and settle the answer.

// confirmationStates is how far past a witness the claim that something never happens is tested.
const confirmationStates = 32

// detourWork bounds the shortening of one witness to some milliseconds, too few to need a context.
const detourWork = 1 << 21

const onlyProperEnd = "Finished: the only dead marking is the proper end, which is no fault."

// claimedRun is a method's witness, in the indices of the board's net.
type claimedRun struct {
	steps    []int
	end      pt.Marking // only in place of steps too many to write
	shortest bool
}

// confirm fires a run and tests the claim about its end.
func (b *checkBoard) confirm(run claimedRun, what string, claim func(pt.Marking) bool) (*Witness, pt.Marking) {
	m := run.end
	if m == nil {
		m = b.fired(b.net.Initial, run.steps)
	}
	// Each claim is about the last marking alone, so any way there will do. People read only the outer board's.
	if run.end == nil && !run.shortest && !b.inner && b.err == nil {
		run.steps = detour.Cut(linear.NewBudget(context.Background(), detourWork), b.net, run.steps)
		m = b.fired(b.net.Initial, run.steps)
	}
	if len(run.steps) > explore.MaxTrace {
		run = claimedRun{end: m}
	}
	if !claim(m) {
		b.fail("the witness of %s does not show it", what)
	}
	return &Witness{
		Trace: Trace{Steps: transitionIDsAt(b.net, run.steps)}, TooLong: run.end != nil,
		Marking: b.net.Named(m), Finished: b.net.Finished(m),
	}, m
}

func (b *checkBoard) fired(from pt.Marking, steps []int) pt.Marking {
	m := slices.Clone(from)
	for i, t := range steps {
		if !b.net.Enabled(m, t) || b.net.Fire(m, t) != nil {
			b.fail("step %d of a witness, %s, does not fire", i+1, b.net.Transitions[t].ID)
			break
		}
	}
	return m
}

func (b *checkBoard) enablesAny(m pt.Marking, transitions []int) bool {
	return slices.ContainsFunc(transitions, func(t int) bool { return b.net.Enabled(m, t) })
}

func (b *checkBoard) isDead(m pt.Marking) bool {
	for t := range b.net.Transitions {
		if b.net.Enabled(m, t) {
			return false
		}
	}
	return true
}

func (b *checkBoard) endsImproperly(m pt.Marking) bool {
	return m[b.sink] > 0 && !holdsOneTokenOn(m, b.sink)
}

// neverAgain makes the claim that no marking from here on is of some kind.
func (b *checkBoard) neverAgain(happens func(pt.Marking) bool) func(pt.Marking) bool {
	return func(m pt.Marking) bool {
		graph := explore.NewGraph(b.net, m)
		for state := 0; state < min(graph.Len(), confirmationStates); state++ {
			if happens(graph.Marking(state)) {
				return false
			}
			// A count beyond 64 bits ends the test, and says nothing against the claim.
			if graph.Len() < confirmationStates && graph.Expand(state) != nil {
				break
			}
		}
		return true
	}
}

// foundDead takes runs to the nearest of a number of dead markings, which may be known to be all.
func (b *checkBoard) foundDead(by Method, runs []claimedRun, count int64, all bool) {
	answer := Answer{Property: Deadlock, Verdict: Yes, By: by, DeadCount: count}
	var improper *claimedRun
	for _, run := range runs {
		witness, end := b.confirm(run, "a deadlock", b.isDead)
		if improper == nil && b.soundHere && b.endsImproperly(end) {
			improper = &run
		}
		answer.Dead = append(answer.Dead, *witness)
		if answer.Witness == nil || answer.Witness.Finished {
			answer.Witness = witness
			if !witness.Finished {
				answer.Siphon = placeIDsAt(b.net, explore.EmptySiphon(b.net, end))
			}
		}
	}
	switch {
	case !answer.Witness.Finished:
		answer.Reason = "Nothing can fire " + answer.Witness.when() + "."
	case all:
		answer.Reason, answer.OnlyProperEnd = onlyProperEnd, true
	default:
		answer.Reason = "Finished: the proper end is reachable, which is no fault. No other dead marking was found, but there may be one."
	}
	if count > 1 && all {
		answer.Reason += " There are " + countedNoun(count, "dead marking") + "."
	} else if count > 1 {
		answer.Reason += " There are at least " + countedNoun(count, "dead marking") + "."
	}
	b.settle(answer)
	b.open[Deadlock] = b.open[Deadlock] && !all
	// Tokens that can never move again show an improper end better than ones still on their way.
	if improper != nil {
		b.foundImproperEnd(by, *improper)
	}
}

// foundUnsafe takes a run that puts two tokens on a place, and other places known to be unsafe.
func (b *checkBoard) foundUnsafe(by Method, run claimedRun, others func(place int) bool) {
	crowded := func(count int64) bool { return count > 1 }
	witness, end := b.confirm(run, "an unsafe place", func(m pt.Marking) bool { return slices.ContainsFunc(m, crowded) })
	if p := slices.IndexFunc(end, crowded); p >= 0 {
		b.settle(Answer{
			Property: Safe, Verdict: No, By: by, Witness: witness,
			Places: b.placesBeside(b.answers[Safe].Places, func(p int) bool { return crowded(end[p]) || others(p) }),
			Reason: fmt.Sprintf("%s holds %d tokens %s.", b.nodeList(b.net.Places[p]), end[p], witness.when()),
		})
	}
}

// foundPump takes a run, and a loop after it that adds tokens for ever.
func (b *checkBoard) foundPump(by Method, run claimedRun, loop []int) {
	var after pt.Marking
	witness, before := b.confirm(run, "a loop that adds tokens", func(m pt.Marking) bool {
		after = b.fired(m, loop)
		return b.repeats(loop, m, after)
	})
	witness.Loop = transitionIDsAt(b.net, loop)
	places := b.placesWhere(func(p int) bool { return after[p] > before[p] })
	b.settle(Answer{
		Property: Bounded, Verdict: No, By: by, Witness: witness, Places: places,
		Reason: fmt.Sprintf("Firing %s can be repeated for ever, and each time adds tokens to %s.",
			b.nodeList(witness.Loop...), b.nodeList(places...)),
	})
}

// repeats reports whether a loop only adds tokens, and only where they cannot stop it or be lost in it.
func (b *checkBoard) repeats(loop []int, before, after pt.Marking) bool {
	grown := func(p int) bool { return after[p] > before[p] }
	for p := range before {
		if after[p] < before[p] || grown(p) && b.net.Capacity[p] > 0 {
			return false
		}
	}
	return !slices.Equal(before, after) && !slices.ContainsFunc(loop, func(t int) bool {
		return slices.ContainsFunc(b.net.Transitions[t].Reset, grown) ||
			slices.ContainsFunc(b.net.Transitions[t].Inhibit, func(a pt.Arc) bool { return grown(a.Place) })
	})
}

// foundGoal takes a run to a marking that meets the condition.
func (b *checkBoard) foundGoal(by Method, run claimedRun) {
	witness, _ := b.confirm(run, "the condition", func(m pt.Marking) bool {
		return b.goal.Holds(func(p int) int64 { return m[p] })
	})
	b.settle(Answer{
		Property: Reach, Verdict: Yes, By: by, Witness: witness, Places: placeIDsAt(b.net, b.goal.Places()),
		Reason: "The condition holds " + witness.when() + ".",
	})
}

// foundLoss takes a run after which some transitions never fire, and all that are known not to be live.
func (b *checkBoard) foundLoss(by Method, run claimedRun, lost, notLive []int) {
	witness, _ := b.confirm(run, "a transition that is not live", b.neverAgain(func(m pt.Marking) bool { return b.enablesAny(m, lost) }))
	b.lost = transitionIDsAt(b.net, lost)
	reason := b.nodeList(b.lost...) + " can never fire"
	switch {
	case len(lost) == len(b.net.Transitions) && witness.Finished:
		reason = "A run can finish, and then nothing fires again"
	case len(lost) == len(b.net.Transitions):
		reason = "Nothing can fire " + witness.when()
	case !witness.isEmpty():
		reason += " again " + witness.when()
	}
	b.settle(Answer{Property: Live, Verdict: No, By: by, Witness: witness, Transitions: transitionIDsAt(b.net, notLive), Reason: reason + "."})
}

// foundNoReturn takes a run after which the initial marking is out of reach, and the number of home
// states, or -1. If there are any, the run ends in the nearest.
func (b *checkBoard) foundNoReturn(by Method, run claimedRun, homes int64) {
	witness, _ := b.confirm(run, "a run without return", b.neverAgain(func(m pt.Marking) bool { return slices.Equal(m, b.net.Initial) }))
	answer := Answer{Property: Reversible, Verdict: No, By: by, Witness: witness}
	answer.Reason = "The initial marking is out of reach " + witness.when() + "."
	if homes == 0 {
		answer.Home, answer.Reason = &HomeStates{}, answer.Reason+" There is no home state."
	} else if homes > 0 {
		answer.Home, answer.Reason = &HomeStates{homes, witness}, answer.Reason+" The net has "+countedNoun(homes, "home state")+"."
	}
	b.settle(answer)
}

// foundImproperEnd takes a run that marks the sink of a workflow net, but not with one token alone.
func (b *checkBoard) foundImproperEnd(by Method, run claimedRun) {
	witness, _ := b.confirm(run, "an improper end", b.endsImproperly)
	stranded := b.strandedPlaces(witness.Marking)
	b.settle(Answer{
		Property: Sound, Verdict: No, By: by, Witness: witness, Places: stranded, Broken: ProperCompletion,
		Reason: fmt.Sprintf("A case can end %s with tokens left behind in %s.", witness.when(), b.nodeList(stranded...)),
	})
}

// foundNoEnd takes a run after which a workflow net's proper end is out of reach.
func (b *checkBoard) foundNoEnd(by Method, run claimedRun) {
	witness, _ := b.confirm(run, "a case that cannot finish", b.neverAgain(func(m pt.Marking) bool { return holdsOneTokenOn(m, b.sink) }))
	b.settle(Answer{
		Property: Sound, Verdict: No, By: by, Witness: witness, Places: b.strandedPlaces(witness.Marking), Broken: OptionToComplete,
		Reason: "A case can no longer finish " + witness.when() + ".",
	})
}

func (b *checkBoard) strandedPlaces(m petri.Marking) []petri.ID {
	return b.placesWhere(func(p int) bool { return m[b.net.Places[p]] > 1 || m[b.net.Places[p]] > 0 && p != b.sink })
}
