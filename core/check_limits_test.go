package core

import (
	"context"
	"math"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/knitnet/knitnet/core/internal/pt"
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
			answered += c.requireNoWrongVerdict(ctx, b, want)
		}
	}
	if answered == 0 {
		t.Error("every job was stopped before its first answer")
	}
}

// inflate multiplies all numbers of a place, which changes no verdict but that on safety.
func inflate(net *pt.Net, place int, factor int64) {
	net.Initial[place] *= factor
	net.Capacity[place] *= factor
	for _, t := range net.Transitions {
		for _, arcs := range [][]pt.Arc{t.Pre, t.Post, t.Read, t.Inhibit} {
			for i := range arcs {
				if arcs[i].Place == place {
					arcs[i].Weight *= factor
				}
			}
		}
	}
}

func TestCountsNear64BitsChangeNoVerdict(t *testing.T) {
	const highestDrawn = 6 // of the weights, counts and capacities in a random net
	for seed := range *methodSeeds / 3 {
		rng := rand.New(rand.NewPCG(seed, 8))
		c := newCheckTrial(t, rng, randomCheckNet(rng, seed))
		want := c.truth()
		for p := range c.net.Places {
			inflate(c.net, p, []int64{1, 1<<32 - 1, math.MaxInt64 / highestDrawn}[rng.IntN(3)])
		}
		for _, method := range checkMethods() {
			options := CheckOptions{Only: []Property{Bounded, Deadlock, Live, QuasiLive, Reversible}, Limits: Limits{MaxStates: 200}}
			b, err := newCheckBoard(c.doc, c.net, options)
			c.require(err == nil, "%v", err)
			b.methods, b.dilution = []checkMethod{method}, 64
			c.requireNoWrongVerdict(t.Context(), b, want)
		}
	}
}

// requireNoWrongVerdict solves a board, and returns how many of its answers could be compared.
func (c *checkTrial) requireNoWrongVerdict(ctx context.Context, b *checkBoard, want map[Property]Verdict) (compared int) {
	report, err := b.solve(ctx)
	c.require(err == nil, "%v", err)
	for _, a := range report.Answers {
		if a.Verdict != Unknown && want[a.Property] != "" {
			compared++
			c.require(a.Verdict == want[a.Property], "want %s, got %+v", want[a.Property], a)
		}
	}
	return compared
}
