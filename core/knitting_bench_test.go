package core

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/knitnet/knitnet/core/internal/knit"
	"github.com/knitnet/knitnet/core/petri"
)

// BenchmarkEnds picks each node of a knitted net of 200 in turn, with nothing remembered.
func BenchmarkEnds(b *testing.B) {
	k := knitAtRandom(b, rand.New(rand.NewPCG(1, 1)), mustKnit(b, cyclesNet(5)), 200, func(*KnitPath) {})
	for _, name := range []string{"first-report", "all-guards"} {
		b.Run(name, func(b *testing.B) {
			atOnce := 0
			for i := 0; b.Loop(); i++ {
				k.plans.Clear()
				ctx, stop := context.WithCancel(b.Context())
				first := true
				_ = k.Ends(ctx, k.planner.ID((i*37+150)%k.planner.Len()), func(ends map[petri.ID]Verdict) {
					if first {
						first, atOnce = false, atOnce+len(ends)
					}
					if name == "first-report" {
						stop()
					}
				})
				stop()
			}
			b.ReportMetric(100*float64(atOnce)/float64(b.N*k.planner.Len()), "%-at-once")
		})
	}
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
