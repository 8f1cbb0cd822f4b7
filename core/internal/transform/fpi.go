package transform

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
)

// Move is a kind of step in the search.
type Move uint8

// The moves.
const (
	Start      Move = iota // the search turns to invariants whose first place is Place
	Eliminated             // Place has been eliminated by the Cuts
	DeadEnd                // Place cannot be eliminated: because of Obstacle or, if that is -1, a reset arc or an earlier start
	Covered                // every way to eliminate Place leads to an invariant that is already known
	Found                  // every needed place is isolated
)

// Step is one move of the search.
type Step struct {
	Move     Move
	Place    int
	Obstacle int
	Parent   int // the step that this one goes on from, or -1
	Cuts     []Cut
}

// Search is the outcome of algorithm FPI.
type Search struct {
	// Invariants are the sets of places whose token total no firing changes, and that hold no other such set.
	Invariants [][]int
	Steps      []Step // the first of the StepCount
	StepCount  int
}

// FPI lists the minimal invariants of weights 0 and 1, and records up to maxSteps steps. Unlike
// the algorithm of Zeng 1994 it starts from every place, tries every choice, and cancels self-loops.
// If the budget ends, the sets are invariants but may be neither all nor minimal.
func FPI(b *linear.Budget, m *Matrix, maxSteps int) Search {
	s := searcher{Matrix: m, budget: b, maxSteps: maxSteps, member: make([]bool, len(m.touched)), holding: make([][]int, len(m.touched))}
	for s.first = range m.touched {
		s.places, s.member[s.first] = []int{s.first}, true
		if !s.goOn(s.record(Step{Move: Start, Place: s.first, Parent: -1}), 0) {
			break
		}
		s.member[s.first] = false
	}
	s.dropSupersets()
	return s.Search
}

type searcher struct {
	Search
	*Matrix
	budget   *linear.Budget
	maxSteps int
	// first is the place started from. Every invariant that holds an earlier one has been found.
	first   int
	places  []int // those eliminated or needed, in the order met
	member  []bool
	holding [][]int // for each place, the invariants found that hold it
}

func (s *searcher) record(step Step) int {
	if s.StepCount++; len(s.Steps) < s.maxSteps {
		step.Cuts = slices.Clone(step.Cuts)
		s.Steps = append(s.Steps, step)
	}
	return s.StepCount - 1
}

// goOn searches on from a step. The places before next are known to be isolated.
func (s *searcher) goOn(step, next int) bool {
	for next < len(s.places) && s.Isolated(s.places[next]) {
		next++
	}
	if next == len(s.places) {
		s.record(Step{Move: Found, Parent: step})
		for _, p := range s.places {
			s.holding[p] = append(s.holding[p], len(s.Invariants))
		}
		s.Invariants = append(s.Invariants, slices.Sorted(slices.Values(s.places)))
		return s.budget.Spend(10 * len(s.places))
	}
	place, before, move := s.places[next], s.StepCount, DeadEnd
	finished := !s.Isolatable(place) || s.Eliminate(s.budget, place, func(p int) bool { return p >= s.first }, func(cuts []Cut) bool {
		move = Covered
		return s.after(Step{Move: Eliminated, Place: place, Parent: step, Cuts: cuts}, next)
	})
	if finished && s.StepCount == before {
		s.record(Step{Move: move, Place: place, Obstacle: s.Obstacle(place), Parent: step})
	}
	return finished
}

// after needs the places that an elimination affected, and searches on unless they hold a known invariant.
func (s *searcher) after(step Step, next int) bool {
	old := len(s.places)
	for _, c := range step.Cuts {
		if !s.member[c.Place] {
			s.places, s.member[c.Place] = append(s.places, c.Place), true
		}
	}
	// Invariants of earlier starts hold a place that is out of bounds, so any that matters holds the first.
	finished := s.holdsKnown(s.places[:1], len(s.places)) || s.goOn(s.record(step), next+1)
	for _, p := range s.places[old:] {
		s.member[p] = false
	}
	s.places = s.places[:old]
	return finished
}

// holdsKnown reports whether the members hold an invariant, of at most the given size, that has one of some places.
func (s *searcher) holdsKnown(some []int, size int) bool {
	for _, p := range some {
		s.budget.Spend(10 * len(s.holding[p]))
		for _, known := range s.holding[p] {
			if set := s.Invariants[known]; len(set) <= size && !slices.ContainsFunc(set, func(q int) bool { return !s.member[q] }) {
				return true
			}
		}
	}
	return false
}

func (s *searcher) dropSupersets() {
	clear(s.member)
	var minimal [][]int
	for _, set := range s.Invariants {
		for _, p := range set {
			s.member[p] = true
		}
		if s.budget.Err() != nil || !s.holdsKnown(set, len(set)-1) {
			minimal = append(minimal, set)
		}
		for _, p := range set {
			s.member[p] = false
		}
	}
	slices.SortFunc(minimal, slices.Compare)
	s.Invariants = slices.CompactFunc(minimal, slices.Equal)
}
