package detour

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/pt"
)

func TestACutRunEndsInTheSameMarking(t *testing.T) {
	rng, before, after := rand.New(rand.NewPCG(1, 1)), 0, 0
	for i := range 2000 {
		doc := nettest.Random(rng, nettest.Shape{Places: 8, Transitions: 8, Weights: i&1 != 0, SpecialArcs: i&2 != 0, Capacities: i&4 != 0})
		net, err := pt.Lower(doc)
		if err != nil {
			t.Fatal(err)
		}
		var run []int
		end := slices.Clone(net.Initial)
		for range 60 {
			if step := rng.IntN(len(net.Transitions)); net.Enabled(end, step) && net.Fire(end, step) == nil {
				run = append(run, step)
			}
		}
		cut, m := Cut(linear.NewBudget(t.Context(), 1<<(6+i%15)), net, run), slices.Clone(net.Initial)
		stuck := slices.ContainsFunc(cut, func(step int) bool { return !net.Enabled(m, step) || net.Fire(m, step) != nil })
		if stuck || !slices.Equal(m, end) || len(cut) > len(run) {
			t.Fatalf("%v became %v on %s", run, cut, nettest.Format(doc))
		}
		before, after = before+len(run), after+len(cut)
	}
	if after > before*3/4 {
		t.Errorf("%d of %d steps are left", after, before)
	}
}
