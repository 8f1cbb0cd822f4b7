package graph

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// TestEditsAgainstAMap edits a graph with few places, so that some nodes have very many arcs, and many are parallel.
func TestEditsAgainstAMap(t *testing.T) {
	const places, transitions = 3, 60
	rng := rand.New(rand.NewPCG(1, 1))
	g := New(&pt.Net{
		Places: make([]petri.ID, places), Initial: make([]int64, places), Capacity: make([]int64, places),
		Transitions: make([]pt.Transition, transitions),
	})
	weights := map[[2]Node]int64{}
	for round := range 3000 {
		alive := slices.Collect(g.All(petri.Transition))
		arc := [2]Node{Node(rng.IntN(places)), alive[rng.IntN(len(alive))]}
		switch rng.IntN(9) {
		case 0:
			g.Remove(arc[1])
			g.AddNamed(petri.Transition, "t")
			maps.DeleteFunc(weights, func(a [2]Node, _ int64) bool { return a[0] == arc[1] || a[1] == arc[1] })
		case 1:
			other := (arc[0] + 1) % places
			g.MoveArcs(arc[0], other)
			for _, n := range alive {
				weights[[2]Node{arc[0], n}] += weights[[2]Node{other, n}]
				weights[[2]Node{n, arc[0]}] += weights[[2]Node{n, other}]
				weights[[2]Node{other, n}], weights[[2]Node{n, other}] = 0, 0
			}
		case 2, 3, 4:
			arc[0], arc[1] = arc[1], arc[0]
			fallthrough
		default:
			weights[arc] = rng.Int64N(2)
			g.SetWeight(arc[0], arc[1], weights[arc])
		}
		if g.Commit(); round%50 == 0 {
			old := g
			g = g.Clone()
			old.Remove(0)
			compareWithMap(t, g, weights)
		}
	}
}

func compareWithMap(t *testing.T, g *Graph, weights map[[2]Node]int64) {
	t.Helper()
	parallel := func(a, b Node) bool {
		for p := range g.All(petri.Place) {
			if weights[[2]Node{p, a}] != weights[[2]Node{p, b}] || weights[[2]Node{a, p}] != weights[[2]Node{b, p}] {
				return false
			}
		}
		return a != b
	}
	for n := range g.All(petri.Transition) {
		for p := range g.All(petri.Place) {
			if g.Weight(p, n) != weights[[2]Node{p, n}] || g.Weight(n, p) != weights[[2]Node{n, p}] {
				t.Fatalf("the arcs between %d and %d are wrong", p, n)
			}
		}
		if listed := slices.Contains(g.Sources(), Arc{Node: n}); listed != (len(g.In(n)) == 0) {
			t.Fatalf("%d has %d inputs, but its being a source is %v", n, len(g.In(n)), listed)
		}
		want := slices.DeleteFunc(slices.Collect(g.All(petri.Transition)), func(other Node) bool { return !parallel(n, other) })
		if got := slices.Sorted(g.Lookalikes(n)); !slices.Equal(got, want) {
			t.Fatalf("%d is parallel to %v, not %v", n, want, got)
		}
	}
}
