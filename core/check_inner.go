package core

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/condition"
	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/prove"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/reduce"
	"github.com/knitnet/knitnet/core/petri"
)

// innerQuestion asks about a net derived from the board's own.
type innerQuestion struct {
	net        *pt.Net
	properties []Property
	goal       *condition.Condition
	sharers    int // how many such questions share the turn
	reduced    bool
}

// ask plays the rounds so far on a board for another net.
func (b *checkBoard) ask(ctx context.Context, q innerQuestion) *checkBoard {
	side := b.sideOptions()
	inner := newBareBoard(b.names, q.net, CheckOptions{
		NoReduce: b.options.NoReduce,
		Limits:   Limits{MaxStates: int64(side.MaxStates), Memory: side.Memory, Threads: side.Threads},
	})
	defer inner.search.close()
	inner.asked, inner.goal = q.properties, q.goal
	inner.inner, inner.reduced, inner.dilution = true, b.reduced || q.reduced, b.dilution*int64(q.sharers)
	for _, p := range q.properties {
		inner.open[p] = true
	}
	if inner.work(ctx, b.round); inner.err != nil {
		b.fail("%w", inner.err)
	}
	return inner
}

// hopeful reports whether more effort might settle more.
func (b *checkBoard) hopeful() bool { return b.wants() && len(b.methods) > 0 }

// lacking lists those of some properties that are asked about and have no verdict.
func (b *checkBoard) lacking(properties ...Property) []Property {
	return slices.DeleteFunc(properties, func(p Property) bool { return !b.lacks(p) })
}

// solveParts judges a net by its independent parts, whose states add up where the whole's multiply.
func (b *checkBoard) solveParts(ctx context.Context) (again bool) {
	parts := prove.Parts(b.net)
	if len(parts) < 2 {
		return false
	}
	agreed, index := map[Property]int{}, b.net.TransitionIndex()
	var toDeadlock []int
	for _, part := range parts {
		properties := b.lacking(Bounded, Safe, Deadlock, Live, QuasiLive, Reversible)
		if len(properties) == 0 || ctx.Err() != nil {
			return len(properties) > 0
		}
		inner := b.ask(ctx, innerQuestion{net: part, properties: properties, sharers: len(parts)})
		again = again || inner.hopeful()
		for _, p := range properties {
			switch a := inner.answers[p]; {
			case a.Verdict == No && !b.knows(p):
				b.adoptFromPart(a, inner, index)
			case a.Verdict == Yes && p != Deadlock:
				agreed[p]++
			case a.Verdict == Yes && a.Witness != nil && !a.Witness.TooLong:
				agreed[p]++
				toDeadlock = append(toDeadlock, stepsAt(index, a.Witness.Steps)...)
			}
		}
	}
	for _, p := range CheckProperties() {
		switch {
		case agreed[p] < len(parts) || b.knows(p):
		case p == Deadlock:
			b.foundDead(ByComponents, []claimedRun{{steps: toDeadlock}}, 1, false)
		default:
			b.settle(Answer{Property: p, Verdict: Yes, By: ByComponents, Reason: "It holds in each of the net's " + countedNoun(int64(len(parts)), "independent part") + "."})
		}
	}
	return again
}

// adoptFromPart takes over a no, which one part decides for the whole net.
func (b *checkBoard) adoptFromPart(a Answer, inner *checkBoard, index map[petri.ID]int) {
	if a.Witness == nil || a.Witness.TooLong {
		a.By, a.Witness, a.Home = ByComponents, nil, nil
		a.Reason = "In the independent part with " + b.nodeList(inner.net.Transitions[0].ID) + ": " + a.Reason
		b.settle(a)
		return
	}
	run := claimedRun{steps: stepsAt(index, a.Witness.Steps)}
	switch {
	case len(a.Witness.Loop) > 0:
		b.foundPump(ByComponents, run, stepsAt(index, a.Witness.Loop))
	case a.Property == Safe:
		b.foundUnsafe(ByComponents, run, func(int) bool { return false })
	case a.Property == Reversible:
		b.foundNoReturn(ByComponents, run, -1)
	case a.Property == Live:
		lost := stepsAt(index, a.Transitions)
		if inner.lost != nil {
			lost = stepsAt(index, inner.lost)
		}
		b.foundLoss(ByComponents, run, lost, stepsAt(index, a.Transitions))
	}
}

// shortCircuit proves a workflow net sound: it is if a transition from the sink
// to the source makes it live and bounded, and only then (van der Aalst 1997).
func (b *checkBoard) shortCircuit(ctx context.Context) (again bool) {
	if !b.soundHere || !b.wants(Sound, Deadlock) || b.is(Sound, No) || slices.Contains(explore.RigidPlaces(b.net), true) {
		return false
	}
	if !b.knows(Sound) {
		net := *b.net
		back := pt.Transition{ID: petri.ID(reduce.FreshPrefix(b.net)), Pre: []pt.Arc{{Place: b.sink, Weight: 1}}, Post: []pt.Arc{{Place: b.source, Weight: 1}}}
		net.Transitions = append(slices.Clip(net.Transitions), back)
		inner := b.ask(ctx, innerQuestion{net: &net, properties: []Property{Bounded, Live}, sharers: 1})
		const led = "With its sink led back to its source the net is "
		switch live, bounded := inner.answers[Live].Verdict, inner.answers[Bounded].Verdict; {
		case live == Yes && bounded == Yes:
			b.settle(Answer{Property: Sound, Verdict: Yes, By: ByShortCircuit, Reason: led + "live and bounded, so every case can finish cleanly, and each transition can fire."})
			b.offer(Answer{Property: Bounded, Verdict: Yes, By: ByImplication, Reason: "The net is sound."})
		case b.round == 0:
			// A later round's walks may yet find a run that shows the fault.
			return true
		case bounded == No:
			b.settle(Answer{Property: Sound, Verdict: No, By: ByShortCircuit, Reason: led + "unbounded, so a case either cannot finish or leaves tokens behind."})
		case live == No:
			b.settle(Answer{Property: Sound, Verdict: No, By: ByShortCircuit, Reason: led + "not live, so a case can get stuck or leave tokens behind, or a transition never fires."})
		default:
			return inner.hopeful()
		}
	}
	if b.is(Sound, Yes) {
		b.foundOnlyEnd()
	}
	return b.wants(Deadlock)
}
