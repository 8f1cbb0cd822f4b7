package prove

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
)

// trapFinder looks for traps: sets of places that stay marked once they are, since whatever drains one feeds one.
type trapFinder struct {
	initial           pt.Marking
	drains, feeds     [][]int // of each transition
	drainers, feeders [][]int // of each place
	arcs              int
}

func newTrapFinder(net *pt.Net) trapFinder {
	f := trapFinder{initial: net.Initial, drainers: make([][]int, len(net.Places)), feeders: make([][]int, len(net.Places))}
	for t := range net.Transitions {
		tr := &net.Transitions[t]
		drains, feeds := slices.Clone(tr.Reset), make([]int, len(tr.Post))
		for _, a := range tr.Pre {
			drains = append(drains, a.Place)
		}
		for _, p := range drains {
			f.drainers[p] = append(f.drainers[p], t)
		}
		for i, a := range tr.Post {
			feeds[i], f.feeders[a.Place] = a.Place, append(f.feeders[a.Place], t)
		}
		f.drains, f.feeds, f.arcs = append(f.drains, drains), append(f.feeds, feeds), f.arcs+len(drains)+len(feeds)
	}
	return f
}

// reversed finds siphons instead, in a net of normal arcs.
func (f trapFinder) reversed() trapFinder {
	return trapFinder{f.initial, f.feeds, f.drains, f.feeders, f.drainers, f.arcs}
}

// shrink takes places out of a set until it is the greatest trap within it, which may be empty.
func (f trapFinder) shrink(b *linear.Budget, inside []bool) {
	b.Spend(2 * f.arcs)
	fed := make([]int, len(f.feeds))
	var leaking []int
	for t, feeds := range f.feeds {
		for _, p := range feeds {
			if inside[p] {
				fed[t]++
			}
		}
		if fed[t] == 0 {
			leaking = append(leaking, t)
		}
	}
	for i := 0; i < len(leaking); i++ {
		for _, p := range f.drains[leaking[i]] {
			if !inside[p] {
				continue
			}
			inside[p] = false
			for _, t := range f.feeders[p] {
				if fed[t]--; fed[t] == 0 {
					leaking = append(leaking, t)
				}
			}
		}
	}
}

// unmarked returns the greatest trap that is empty at first.
func (f trapFinder) unmarked(b *linear.Budget) []int {
	inside := make([]bool, len(f.initial))
	for p, count := range f.initial {
		inside[p] = count == 0
	}
	f.shrink(b, inside)
	var trap []int
	for p, in := range inside {
		if in {
			trap = append(trap, p)
		}
	}
	return trap
}

// markedWithin returns a small trap within a set, which it shrinks, that is marked at first; or nil.
func (f trapFinder) markedWithin(b *linear.Budget, inside []bool) []int {
	f.shrink(b, inside)
	for start, in := range inside {
		if !in || f.initial[start] == 0 {
			continue
		}
		trap, chosen := []int{start}, make([]bool, len(inside))
		chosen[start] = true
		for i := 0; i < len(trap); i++ {
			for _, t := range f.drainers[trap[i]] {
				if feeds := f.feeds[t]; !slices.ContainsFunc(feeds, func(p int) bool { return chosen[p] }) {
					next := feeds[slices.IndexFunc(feeds, func(p int) bool { return inside[p] })]
					trap, chosen[next] = append(trap, next), true
				}
			}
		}
		slices.Sort(trap)
		return trap
	}
	return nil
}

// confirms tests by the definition that sorted places are a marked trap.
func (f trapFinder) confirms(trap []int) bool {
	member := func(p int) bool {
		_, found := slices.BinarySearch(trap, p)
		return found
	}
	leaks := func(t int) bool { return !slices.ContainsFunc(f.feeds[t], member) }
	return slices.ContainsFunc(trap, func(p int) bool { return f.initial[p] > 0 }) &&
		!slices.ContainsFunc(trap, func(p int) bool { return slices.ContainsFunc(f.drainers[p], leaks) })
}
