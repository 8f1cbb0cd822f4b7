package core

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/pt"
)

func (b *checkBoard) walkerOfNet() *explore.Walker {
	if b.walker == nil {
		b.walker = explore.NewWalker(b.net)
	}
	return b.walker
}

// walk looks for witnesses along random runs.
func (b *checkBoard) walk(ctx context.Context) (again bool) {
	w := b.walkerOfNet()
	limit, steps := w.Work()+b.effort(), func() int64 { return int64(b.stateLimit()) - w.Steps }
	w.Fired.AddAll(b.firable)
	if b.round == 0 && !b.knows(QuasiLive) {
		if _, never := w.Loss(nil, func(int) bool { return true }); never != nil {
			b.foundNeverFiring(BySiphons, never, "each waits for a count to change, and so does all that could change it.", nil)
		}
	}
	for b.wants() && ctx.Err() == nil && w.Work() < limit && steps() > 0 {
		b.takeWalk(w.Walk(ctx, b.quarry(), steps(), limit))
	}
	return steps() > 0
}

func (b *checkBoard) quarry() explore.Quarry {
	q := explore.Quarry{
		Unsafe:  b.lacks(Safe),
		Pump:    !b.knows(Bounded) && b.wants(Bounded, Sound),
		Unfired: !b.knows(QuasiLive) && b.wants(QuasiLive, Live, Reversible, Sound),
	}
	if b.lacks(Reach) {
		q.Goal = b.goal
	}
	return q
}

func (b *checkBoard) takeWalk(walk explore.Walk) {
	w := b.walker
	if b.firable.AddAll(w.Fired); !b.knows(QuasiLive) && b.firable.Len() == len(b.net.Transitions) {
		b.foundFirable(ByRandomWalk, w.Fired, false)
	}
	switch walk.Ending {
	case explore.AtUnsafe:
		b.foundUnsafe(ByRandomWalk, claimedRun{steps: w.Shorten(walk.Steps)}, func(int) bool { return false })
	case explore.AtGoal:
		b.foundGoal(ByRandomWalk, claimedRun{steps: w.Shorten(walk.Steps)})
	case explore.AtPump:
		b.foundPump(ByRandomWalk, claimedRun{steps: w.Shorten(walk.Steps[:walk.LoopFrom])}, walk.Steps[walk.LoopFrom:])
	case explore.AtDead:
		if b.isNewsOfDeadlock(walk.End) {
			b.foundDead(ByRandomWalk, []claimedRun{{steps: w.Shorten(walk.Steps)}}, 1, false)
		}
	case explore.Tired:
		b.seekLoss(ByRandomWalk, func(counts func(int) bool) ([]int, []int) { return w.LossOnWalk(walk.Steps, counts) })
	}
}

// isNewsOfDeadlock reports whether a dead marking would be the first, or the first real fault.
func (b *checkBoard) isNewsOfDeadlock(dead pt.Marking) bool {
	known := b.answers[Deadlock].Witness
	return !b.knows(Deadlock) || known == nil || known.Finished && !b.net.Finished(dead)
}

// seekLoss refutes liveness by a run that starves a transition, and reversibility if that one could fire before.
func (b *checkBoard) seekLoss(by Method, loss func(counts func(t int) bool) (steps, lost []int)) {
	counts := func(int) bool { return true }
	if b.knows(Live) {
		counts = b.firable.Has
	}
	if b.wants(Live, Reversible) {
		if steps, lost := loss(counts); lost != nil {
			b.foundLostForGood(by, claimedRun{steps: steps}, lost)
		}
	}
}

func (b *checkBoard) foundLostForGood(by Method, run claimedRun, lost []int) {
	if !b.knows(Live) {
		b.foundLoss(by, run, lost, lost)
	}
	if !b.knows(Reversible) && slices.ContainsFunc(lost, b.firable.Has) {
		b.foundNoReturn(by, run, -1)
	}
}
