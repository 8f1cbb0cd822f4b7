package core

import (
	"context"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/smatrix"
	"github.com/knitnet/knitnet/core/petri"
)

// Iteration is a shortest run, not empty, from the initial marking back to it. Its length is the iteration period.
type Iteration struct {
	// Verdict says whether there is such a run.
	Verdict Verdict    `json:"verdict"`
	Run     []petri.ID `json:"run,omitempty"`
}

// ShortestIteration searches the states for an Iteration. Only MaxStates counts among the limits.
func ShortestIteration(ctx context.Context, net *petri.Net, limits Limits) (Iteration, error) {
	lowered, err := pt.Lower(net)
	if err != nil {
		return Iteration{}, err
	}
	run, settled, err := smatrix.Period(ctx, lowered, smallSearchStates(net, limits))
	switch {
	case !settled:
		return Iteration{Verdict: Unknown}, err
	case run == nil:
		return Iteration{Verdict: No}, nil
	}
	return Iteration{Yes, transitionIDsAt(lowered, run)}, nil
}

// smallSearchStates defaults to as many states as take a fraction of a second.
func smallSearchStates(net *petri.Net, limits Limits) int {
	if limits.MaxStates > 0 {
		return int(min(limits.MaxStates, 1<<28))
	}
	// One state for each transition is enough to follow a bare cycle round.
	return max(4_000_000/(40+elementCount(net)), min(net.Size().Transitions+1, 2000))
}

// Lead is the synchronic distance in one direction: the largest excess of one transition's firings over another's.
type Lead struct {
	// Finite is No if the excess grows without end, and Unknown if a limit was reached.
	Finite Verdict `json:"finite"`
	// Firings is the excess; with Unknown, the largest that was found.
	Firings int64 `json:"firings"`
}

func (l Lead) String() string {
	switch l.Finite {
	case No:
		return "infinite"
	case Unknown:
		return fmt.Sprintf("unknown, at least %d", l.Firings)
	default:
		return fmt.Sprint(l.Firings)
	}
}

// SynchronicDistance returns how far transition a can get ahead of b, and b of a. Only MaxStates counts among the limits.
func SynchronicDistance(ctx context.Context, net *petri.Net, a, b petri.ID, limits Limits) (leads [2]Lead, err error) {
	lowered, err := pt.Lower(net)
	if err != nil {
		return leads, err
	}
	var pair [2]int
	for i, id := range [...]petri.ID{a, b} {
		if pair[i] = slices.IndexFunc(lowered.Transitions, func(t pt.Transition) bool { return t.ID == net.Resolve(id) }); pair[i] < 0 {
			return leads, fmt.Errorf("the net has no transition with the id %q", id)
		}
	}
	found, err := smatrix.Leads(ctx, lowered, pair[0], pair[1], smallSearchStates(net, limits))
	for i, lead := range found {
		switch {
		case lead.Infinite:
			leads[i] = Lead{Finite: No}
		case lead.Settled:
			leads[i] = Lead{Yes, lead.Most}
		default:
			leads[i] = Lead{Unknown, lead.Most}
		}
	}
	return leads, err
}
