// Package detour shortens a run by the firings that cancel each other out.
package detour

import (
	"maps"
	"math/big"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
)

// Cut returns a run from the initial marking that ends where the given one does, and is no longer.
// The given run must fire. A detour need not be one stretch: its firings may lie among others.
func Cut(b *linear.Budget, net *pt.Net, run []int) []int {
	shorter, _ := cutter{b, net}.cut(net.Initial, run)
	return shorter
}

type cutter struct {
	budget *linear.Budget
	net    *pt.Net
}

// cut drops all detours at once. Where the rest does not fire, because a detour
// lent it tokens, it tries each half by itself. It also returns the run's last marking.
func (c cutter) cut(from pt.Marking, run []int) (shorter []int, end pt.Marking) {
	end = slices.Clone(from)
	for _, t := range run {
		_ = c.net.Fire(end, t) // The run is known to fire.
	}
	if !c.budget.Spend(8*len(run) + len(from)) {
		return run, end
	}
	spare := c.spareFirings(run)
	if len(spare) == 0 {
		return run, end
	}
	if rest, reached := c.fireAll(from, without(run, spare)); slices.Equal(reached, end) {
		return rest, end
	}
	first, middle := c.cut(from, run[:len(run)/2])
	second, _ := c.cut(middle, run[len(run)/2:])
	return slices.Concat(first, second), end
}

// spareFirings returns the largest transition invariant within a run, rounded down.
func (c cutter) spareFirings(run []int) map[int]int64 {
	counts := map[int]int64{}
	for _, t := range run {
		counts[t]++
	}
	fired := slices.Sorted(maps.Keys(counts))
	programme, effects, total := linear.NewProgramme(len(fired)), map[int][]linear.Term{}, make([]linear.Term, len(fired))
	for v, t := range fired {
		transition := &c.net.Transitions[t]
		if total[v] = (linear.Term{Index: v, Value: 1}); len(transition.Reset) > 0 {
			counts[t] = 0 // Its effect depends on the marking.
		}
		programme.SetVariable(v, linear.Between(0, counts[t]))
		for _, a := range transition.Pre {
			effects[a.Place] = append(effects[a.Place], linear.Term{Index: v, Value: -a.Weight})
		}
		for _, a := range transition.Post {
			effects[a.Place] = append(effects[a.Place], linear.Term{Index: v, Value: a.Weight})
		}
	}
	for _, p := range slices.Sorted(maps.Keys(effects)) {
		programme.Constrain(linear.NewVector(effects[p]...), linear.Exactly(0))
	}
	if programme.Maximize(c.budget, linear.NewVector(total...)) != linear.Optimal {
		return nil
	}
	spare := map[int]int64{}
	point, scale := programme.Point()
	for v, times := range point.All() {
		if whole := new(big.Int).Quo(times.Big(), scale.Big()).Int64(); whole > 0 {
			spare[fired[v]] = whole
		}
	}
	return spare
}

// without drops the earliest firings of each transition, and uses up spare.
func without(run []int, spare map[int]int64) []int {
	return slices.DeleteFunc(slices.Clone(run), func(t int) bool {
		spare[t]--
		return spare[t] >= 0
	})
}

// fireAll fires steps as near to their order as it can, until none of those left is enabled.
func (c cutter) fireAll(from pt.Marking, steps []int) (run []int, end pt.Marking) {
	run, end = []int{}, slices.Clone(from)
	for before := -1; before < len(run) && c.budget.Spend(8*len(steps)); {
		before = len(run)
		var waiting []int
		for _, t := range steps {
			if !c.net.Enabled(end, t) {
				waiting = append(waiting, t)
			} else if run = append(run, t); c.net.Fire(end, t) != nil {
				return nil, nil
			}
		}
		steps = waiting
	}
	return run, end
}
