package core_test

import (
	"fmt"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/internal/symbolic/symtest"
	"github.com/knitnet/knitnet/core/petri"
)

func benchmarkUnfold(b *testing.B, name string, net *petri.Net) {
	b.Helper()
	b.Run(name, func(b *testing.B) {
		var size petri.Size
		for b.Loop() {
			unfolding, err := core.Unfold(b.Context(), net, core.UnfoldOptions{})
			if err != nil {
				b.Fatal(err)
			}
			size = unfolding.Net.Size()
		}
		b.ReportMetric(float64(size.Places), "places")
		b.ReportMetric(float64(size.Transitions), "transitions")
		b.ReportMetric(float64(size.Arcs), "arcs")
	})
}

func BenchmarkUnfoldModels(b *testing.B) {
	eachStructureModel(b, func(name string, net *petri.Net) {
		if net.Kind() == petri.Symmetric {
			benchmarkUnfold(b, name, net)
		}
	})
}

// BenchmarkUnfoldDatabase starts at the size of the example, and multiplies both its classes by ten.
func BenchmarkUnfoldDatabase(b *testing.B) {
	for _, sizes := range [][2]int64{{3, 2}, {30, 20}, {300, 2}} {
		benchmarkUnfold(b, fmt.Sprintf("n=%d,m=%d", sizes[0], sizes[1]), symtest.Sized(symtest.Parse(symtest.Database), sizes[:]...))
	}
}
