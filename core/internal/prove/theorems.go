package prove

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
)

// mostSiphons bounds the minimal siphons that are listed.
const mostSiphons = 1 << 14

// Siphons is what the minimal siphons of an ordinary net show (Commoner 1972).
type Siphons struct {
	// Guarded says that each of the Count siphons holds a marked trap, so that there is no deadlock.
	Guarded bool
	Count   int
	// Live is set for a guarded net of asymmetric choice.
	Live bool
	// Fatal is a siphon without a marked trap in a free-choice net, which is therefore not live.
	Fatal []int
}

// BySiphons applies the theorems on siphons and traps, if the net is ordinary and has transitions.
func BySiphons(b *linear.Budget, net *structure.Net) Siphons {
	if net.NotOrdinary() != nil || len(net.Transitions) == 0 {
		return Siphons{}
	}
	siphons, err := net.Siphons(b, mostSiphons)
	traps, inside := newTrapFinder(net.Net), make([]bool, len(net.Places))
	for _, siphon := range siphons {
		// A place without arcs is a siphon that nothing waits for.
		if len(traps.drainers[siphon[0]]) == 0 {
			continue
		}
		clear(inside)
		for _, p := range siphon {
			inside[p] = true
		}
		if traps.markedWithin(b, inside) == nil {
			if net.NotExtendedFreeChoice() != nil {
				return Siphons{}
			}
			return Siphons{Fatal: siphon}
		} else if b.Err() != nil {
			return Siphons{}
		}
	}
	return Siphons{Guarded: err == nil, Count: len(siphons), Live: err == nil && net.NestedOutputs()}
}

// Rank is what the rank theorem shows of a connected free-choice net (Desel and Esparza 1995, chapters 6 and 8).
type Rank struct {
	// Applies says that the net is of that class, and that the budget sufficed.
	Applies bool
	// Good says that it is live and bounded. If not, it is not both.
	Good           bool
	Rank, Clusters int
	// EmptyTrap is, in a good net, the greatest trap that starts empty. The net is reversible if there is none.
	EmptyTrap []int
}

// ByRank applies the rank theorem.
func ByRank(b *linear.Budget, net *structure.Net) Rank {
	if len(net.Places) == 0 || len(net.Transitions) == 0 || net.NotOrdinary() != nil || net.NotExtendedFreeChoice() != nil {
		return Rank{}
	}
	traps := newTrapFinder(net.Net)
	if len(Parts(net.Net)) > 1 || slices.ContainsFunc(traps.drainers, func(drainers []int) bool { return len(drainers) == 0 }) {
		return Rank{}
	}
	rank, err := net.Rank(b)
	found := Rank{Rank: rank, Clusters: len(net.Clusters())}
	found.Good = err == nil && rank == found.Clusters-1 && traps.reversed().unmarked(b) == nil
	for _, kind := range [...]petri.NodeKind{petri.Place, petri.Transition} {
		if found.Good {
			cover := net.InvariantCover(b, kind)
			found.Good, err = len(cover.Left) == 0, cover.Err
		}
		if err != nil {
			return Rank{}
		}
	}
	found.Applies, found.EmptyTrap = true, traps.unmarked(b)
	return found
}
