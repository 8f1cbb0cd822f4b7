package pt

import (
	"fmt"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// Cause says why a place holds a transition back.
type Cause uint8

// The causes, with what Obstacle.Limit means for each.
const (
	TooFew    Cause = iota // the tokens needed
	Inhibited              // the count that the place must stay below
	Full                   // the capacity
)

// Obstacle is one reason why a transition cannot fire.
type Obstacle struct {
	Place int
	Cause Cause
	Limit int64
}

// OverflowError reports a count that 64 bits cannot hold.
type OverflowError struct{ Transition, Place petri.ID }

func (e *OverflowError) Error() string {
	return fmt.Sprintf("firing %q would put more than %d tokens on %q", e.Transition, int64(math.MaxInt64), e.Place)
}

// Enabled reports whether transition t can fire at m.
func (n *Net) Enabled(m Marking, t int) bool { return n.admits(m, t, nil) }

// Obstacles returns everything that keeps transition t from firing at m.
func (n *Net) Obstacles(m Marking, t int) []Obstacle {
	var found []Obstacle
	n.admits(m, t, &found)
	return found
}

// admits both decides and, given a list, explains, so that the two cannot disagree.
func (n *Net) admits(m Marking, t int, why *[]Obstacle) bool {
	tr := &n.Transitions[t]
	settled := func(o Obstacle) bool {
		if why != nil {
			*why = append(*why, o)
		}
		return why == nil
	}
	for _, arcs := range [...][]Arc{tr.Pre, tr.Read} {
		for _, a := range arcs {
			if m[a.Place] < a.Weight && settled(Obstacle{a.Place, TooFew, a.Weight}) {
				return false
			}
		}
	}
	for _, a := range tr.Inhibit {
		if m[a.Place] >= a.Weight && settled(Obstacle{a.Place, Inhibited, a.Weight}) {
			return false
		}
	}
	for _, a := range tr.Post {
		limit := n.Capacity[a.Place]
		if limit > 0 && a.Weight > limit-tr.remaining(m, a.Place) && settled(Obstacle{a.Place, Full, limit}) {
			return false
		}
	}
	return why == nil || len(*why) == 0
}

// remaining returns the tokens on a place after consuming and resetting.
func (t *Transition) remaining(m Marking, place int) int64 {
	if _, reset := slices.BinarySearch(t.Reset, place); reset {
		return 0
	}
	return max(0, m[place]-Weight(t.Pre, place))
}

// Fire changes m by firing t, which must be enabled. On overflow m is left as it was.
func (n *Net) Fire(m Marking, t int) error {
	tr := &n.Transitions[t]
	for _, a := range tr.Post {
		if room := math.MaxInt64 - a.Weight; m[a.Place] > room && tr.remaining(m, a.Place) > room {
			return &OverflowError{tr.ID, n.Places[a.Place]}
		}
	}
	for _, a := range tr.Pre {
		m[a.Place] -= a.Weight
	}
	for _, p := range tr.Reset {
		m[p] = 0
	}
	for _, a := range tr.Post {
		m[a.Place] += a.Weight
	}
	return nil
}

// Finished reports whether m is the proper end of a run: the final marking, or,
// where none is set, one token alone in the sink of a workflow net.
func (n *Net) Finished(m Marking) bool {
	if n.Final != nil {
		return slices.Equal(m, n.Final)
	}
	_, sink, ok := n.Workflow()
	if !ok || m[sink] != 1 {
		return false
	}
	for p, count := range m {
		if count != 0 && p != sink {
			return false
		}
	}
	return true
}
