package core

import (
	"context"
	"math/rand/v2"
	"sync/atomic"
	"testing"
)

// fuse is a context that ends once it has been asked a number of times, so that a test can stop a job anywhere.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestInterruptedMethodsNeverGuess(t *testing.T) {
	answered := 0
	for seed := range *methodSeeds / 3 {
		rng := rand.New(rand.NewPCG(seed, 7))
		c := newCheckTrial(t, rng, randomCheckNet(rng, seed))
		want := c.truth()
		for _, method := range checkMethods() {
			b, err := newCheckBoard(c.doc, c.net, CheckOptions{Reach: c.reach, Limits: Limits{MaxStates: 200}})
			c.require(err == nil, "%v", err)
			ctx := &fuse{Context: t.Context()}
			ctx.left.Store(1 + rng.Int64N(2<<rng.IntN(7)))
			b.methods, b.dilution = []checkMethod{method}, 64
			report, err := b.solve(ctx)
			c.require(err == nil, "%s: %v", method.stage, err)
			for _, a := range report.Answers {
				if a.Verdict != Unknown && want[a.Property] != "" {
					answered++
					c.require(a.Verdict == want[a.Property], "%s: want %s, got %+v", method.stage, want[a.Property], a)
				}
			}
		}
	}
	if answered == 0 {
		t.Error("every job was stopped before its first answer")
	}
}
