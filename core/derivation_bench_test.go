package core_test

import (
	"slices"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

// BenchmarkReduceModels reports the mean share of nodes removed from the models, for three goals,
// with all rules and without the two that let a settled verdict stand for the net.
func BenchmarkReduceModels(b *testing.B) {
	var nets []*petri.Net
	eachStructureModel(b, func(_ string, net *petri.Net) { nets = append(nets, net) })
	var unsettled []string
	for _, r := range core.Rules() {
		if r.Name != "settled" && r.Name != "dead-stand-in" {
			unsettled = append(unsettled, r.Name)
		}
	}
	for _, goal := range []struct {
		name string
		keep []core.Property
	}{{"deadlock", []core.Property{core.Deadlock}}, {"live", []core.Property{core.Live}}, {"behaviour", nil}} {
		b.Run(goal.name, func(b *testing.B) { reduceModels(b, nets, core.ReduceOptions{Keep: goal.keep}) })
		b.Run(goal.name+"-unsettled", func(b *testing.B) { reduceModels(b, nets, core.ReduceOptions{Keep: goal.keep, Rules: unsettled}) })
	}
}

func reduceModels(b *testing.B, nets []*petri.Net, opts core.ReduceOptions) {
	var removed, decided float64
	var times []time.Duration
	for _, net := range nets {
		d, err := core.NewDerivation(net, opts)
		if err != nil {
			b.Fatal(err)
		}
		start := time.Now()
		if d, err = d.ReduceAll(b.Context()); err != nil {
			b.Fatal(err)
		}
		times = append(times, time.Since(start))
		before, after := net.Size(), d.Net().Size()
		removed += 1 - float64(after.Places+after.Transitions)/float64(before.Places+before.Transitions)
		if len(opts.Keep) == 1 && d.Decided()[opts.Keep[0]] != "" || opts.Keep == nil && len(d.Decided()) >= 3 {
			decided++
		}
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(100*removed/float64(len(nets)), "%removed")
	b.ReportMetric(decided, "decided")
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
	b.ReportMetric(times[len(times)-1].Seconds()*1000, "worst-ms")
}
