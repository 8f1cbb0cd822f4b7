package layout

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestTensionMatchesExhaustiveSearch(t *testing.T) {
	const variables, span = 4, 7
	random := rand.New(rand.NewPCG(7, 7))
	for round := range 500 {
		problem := newTension(variables)
		for range 8 {
			u, v := random.IntN(variables), random.IntN(variables)
			if u < v && random.IntN(2) == 0 {
				problem.require(u, v, random.IntN(3))
			} else if u != v {
				problem.prefer(u, v, random.IntN(5)-2, 1+random.IntN(4))
			}
		}
		arcs := problem.arcs
		cost := func(x []int) (total int64) {
			for _, a := range arcs {
				total += int64(a.capacity) * int64(max(0, a.gap-x[a.to]+x[a.from]))
			}
			return total
		}
		least := int64(math.MaxInt64)
		for code := range span * span * span * span {
			least = min(least, cost([]int{code % span, code / span % span, code / span / span % span, code / span / span / span}))
		}
		if x, err := problem.solve(t.Context()); err != nil || cost(x) != least {
			t.Fatalf("round %d: %v (%v) for %+v; the least cost is %d", round, x, err, arcs, least)
		}
	}
}
