package core

import (
	"context"
	"slices"
	"time"

	"github.com/knitnet/knitnet/core/internal/linear"
)

// The methods take turns in rounds. Their allowance is counted in work, so that results
// repeat, and grows eightfold, so that a method loses little by starting afresh each time.
const (
	checkRounds = 4
	firstEffort = 1 << 20 // a few milliseconds
	leastEffort = 1 << 14
)

// checkMethod is one way to answer questions. It looks at what the board still wants, settles
// what it can with the round's effort, and reports whether more effort might settle more.
type checkMethod struct {
	run   func(*checkBoard, context.Context) (again bool)
	stage string
	share float64 // of the time that is left, at most
}

// checkMethods lists the methods in the order of their turns. Those that give the best evidence come first.
func checkMethods() []checkMethod {
	return []checkMethod{
		{(*checkBoard).searchBriefly, exploringStage.Stage, 1},
		{(*checkBoard).walk, "trying random runs", 0.2},
		{(*checkBoard).boundByInvariant, "looking for invariants", 0.2},
		{(*checkBoard).solveParts, "checking independent parts", 0.3},
		{(*checkBoard).shortCircuit, "checking soundness", 0.3},
		{(*checkBoard).pairPlaces, "finding concurrent places", 0.3},
		{(*checkBoard).solveReduced, "reducing", 0.4},
		{(*checkBoard).searchStubbornly, "searching with stubborn sets", 0.2},
		{(*checkBoard).applyRankTheorem, "applying the rank theorem", 0.1},
		{(*checkBoard).applySiphonTheorems, "listing siphons", 0.1},
		{(*checkBoard).solveEquation, "solving the state equation", 0.2},
		{(*checkBoard).coverOn, "building the coverability graph", 0.2},
		{(*checkBoard).searchOn, exploringStage.Stage, 0.6},
	}
}

// checkSchedule says where a board stands in its rounds.
type checkSchedule struct {
	methods []checkMethod // those that may yet settle something
	round   int
	// dilution divides the effort of a board that shares one turn of another.
	dilution int64
	// inner is set on a board for a net derived from the user's, whose proper end means nothing.
	inner bool
	// reduced is set if the net came of a reduction.
	reduced bool
}

func (s *checkSchedule) effort() int64 { return max(leastEffort, firstEffort<<(3*s.round)/s.dilution) }

// work plays the rounds up to the one given.
func (b *checkBoard) work(ctx context.Context, lastRound int) {
	for b.round = 0; b.round <= lastRound; b.round++ {
		b.methods = slices.DeleteFunc(b.methods, func(m checkMethod) bool {
			again := true
			if b.wants() && ctx.Err() == nil {
				b.announce(m.stage)
				runWithinShare(ctx, m.share, func(ctx context.Context) { again = m.run(b, ctx) || ctx.Err() != nil })
			}
			return !again
		})
	}
}

// announce reports a method's turn, from the round on in which turns last long enough to be seen.
func (b *checkBoard) announce(stage string) {
	if report := b.options.Limits.Progress; report != nil && b.round >= 2 && stage != exploringStage.Stage {
		report(Progress{Stage: stage})
	}
}

func runWithinShare(ctx context.Context, share float64, run func(context.Context)) {
	if deadline, ok := ctx.Deadline(); ok && share < 1 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
		defer cancel()
	}
	run(ctx)
}

// budget returns one turn's allowance for a proof.
func (b *checkBoard) budget(ctx context.Context) *linear.Budget {
	budget := linear.NewBudget(ctx, b.effort())
	budget.Memory = max(b.sideOptions().Memory, leastProofMemory)
	return budget
}

// leastProofMemory lets proofs go on where the search has filled its memory.
const leastProofMemory = 16 << 20
