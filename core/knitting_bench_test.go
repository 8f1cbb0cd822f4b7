package core

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/knitnet/knitnet/core/internal/knit"
	"github.com/knitnet/knitnet/core/petri"
)

// BenchmarkEnds picks nodes of a knitted net of 200 in turn, with nothing remembered.
func BenchmarkEnds(b *testing.B) {
	rng, freeChoice := rand.New(rand.NewPCG(1, 1)), mustKnit(b, cyclesNet(5))
	general := knitAtRandom(b, rng, freeChoice, 200, func(*KnitPath) {})
	for freeChoice.planner.Len() < 200 {
		if next := knitAtRandom(b, rng, freeChoice, freeChoice.planner.Len()+1, func(*KnitPath) {}); next.planner.FreeChoice() {
			freeChoice = next
		}
	}
	b.Run("free-choice/first-report", func(b *testing.B) { benchmarkEnds(b, freeChoice, true) })
	b.Run("free-choice/all-guards", func(b *testing.B) { benchmarkEnds(b, freeChoice, false) })
	b.Run("general/first-report", func(b *testing.B) { benchmarkEnds(b, general, true) })
	b.Run("general/all-guards", func(b *testing.B) { benchmarkEnds(b, general, false) })
}

// benchmarkEnds also tells how many ends are left to the slow guards, for each start.
func benchmarkEnds(b *testing.B, k *Knitting, firstOnly bool) {
	left := 0
	for i := 0; b.Loop(); i++ {
		k.plans.Clear()
		ctx, stop := context.WithCancel(b.Context())
		first := true
		_ = k.Ends(ctx, k.planner.ID(i*77%k.planner.Len()), func(ends map[petri.ID]Verdict) {
			if first {
				first, left = false, left+k.planner.Len()-len(ends)
			}
			if firstOnly {
				stop()
			}
		})
		stop()
	}
	b.ReportMetric(float64(left)/float64(b.N), "slow-ends/op")
}

// BenchmarkStructuralMatrix takes a net of 2,000 pseudo-processes, grown by forks and choices beside single nodes.
func BenchmarkStructuralMatrix(b *testing.B) {
	rng, net := rand.New(rand.NewPCG(1, 1)), cyclesNet(5)
	for paths := 0; paths < 2000; {
		k, _ := trustKnitting(b.Context(), net, Limits{}, true)
		all := k.planner.Paths()
		var threads []knit.Thread
		for _, i := range rng.Perm(len(all))[:1+len(all)/50] {
			if path := all[i]; len(path) > 2 {
				at := rng.IntN(len(path) - 2)
				threads = append(threads, knit.Thread{From: k.planner.IDs(path[at : at+1]), To: k.planner.IDs(path[at+2 : at+3]), Nodes: 5})
			}
		}
		net, _, _ = knit.Weave(net, "", threads)
		paths = len(all)
	}
	var m *StructuralMatrix
	for b.Loop() {
		m, _ = mustMatrix(b, net)
	}
	b.ReportMetric(float64(len(m.Paths)), "paths")
	b.ReportMetric(float64(m.graph.Len()), "nodes")
}
