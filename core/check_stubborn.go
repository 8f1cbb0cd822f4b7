package core

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/explore"
)

// searchStubbornly decides deadlock, liveness and which transitions can fire, from a part of the markings.
func (b *checkBoard) searchStubbornly(ctx context.Context) (again bool) {
	worthwhile := func() bool { return b.wants(Deadlock, Live, QuasiLive, Reversible, Sound) }
	if !worthwhile() {
		return false
	}
	search := explore.NewSparse(b.net, b.sideOptions())
	var lossy, home bool
	for worthwhile() {
		sink, found := search.Next(ctx, b.effort())
		if !found {
			break
		}
		b.firable.AddAll(search.Fired)
		lossy, home = lossy || sink.Lost != nil, sink.State == 0
		b.takeSink(search, sink)
	}
	if !b.knows(QuasiLive) {
		b.foundFirable(ByStubbornSets, search.Fired, search.Complete())
	}
	if search.Complete() {
		b.concludeStubbornly(search, !lossy, home)
	}
	return !search.Complete() && !search.Full
}

func (b *checkBoard) takeSink(search *explore.Sparse, sink explore.Sink) {
	run := func() claimedRun { return claimedRun{steps: b.walkerOfNet().Shorten(search.Trace(sink.State))} }
	if sink.Dead != nil {
		if b.isNewsOfDeadlock(sink.Dead) {
			b.foundDead(ByStubbornSets, []claimedRun{run()}, 1, false)
		}
		return
	}
	// The proper end is dead, and no dead marking can be reached from here.
	if b.soundHere && b.lacks(Sound) {
		b.foundNoEnd(ByStubbornSets, run())
	}
	if sink.Lost != nil && (!b.knows(Live) || !b.knows(Reversible) && slices.ContainsFunc(sink.Lost, b.firable.Has)) {
		b.foundLostForGood(ByStubbornSets, run(), sink.Lost)
	}
}

func (b *checkBoard) concludeStubbornly(search *explore.Sparse, live, home bool) {
	among := " A search of " + countedNoun(int64(search.Len()), "state") + " shows it, leaving out other orders of independent firings."
	prove := func(holds bool, p Property, verdict Verdict, reason string) {
		if holds {
			b.offer(Answer{Property: p, Verdict: verdict, By: ByStubbornSets, Reason: reason + among})
		}
	}
	prove(search.DeadCount == 0, Deadlock, No, "Something can fire in every reachable marking.")
	prove(live && len(b.net.Transitions) > 0, Live, Yes, "Whatever happens, each transition can fire again.")
	prove(home, Reversible, Yes, "The initial marking can always be reached again.")
	if search.DeadCount == 1 {
		b.foundOnlyEnd()
	}
}

// foundOnlyEnd takes it that the proper end, if that is the dead marking known, is the only one.
func (b *checkBoard) foundOnlyEnd() {
	if end := b.answers[Deadlock]; b.wants(Deadlock) && end.Witness != nil && end.Witness.Finished {
		end.Reason, end.OnlyProperEnd = onlyProperEnd, true
		b.settle(end)
		b.open[Deadlock] = false
	}
}
