package core

import (
	"context"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/refine"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/internal/transform"
	"github.com/knitnet/knitnet/core/petri"
)

// fpiStepsKept is how many steps of the search can be looked at.
const fpiStepsKept = 5000

// Isolation says whether a place can be eliminated in the search for invariants of weights 0 and 1.
type Isolation struct {
	Place petri.ID `json:"place"`
	// Isolated says that no firing changes the place. A place that is neither
	// this nor Isolatable is in no such invariant (Zeng 1994, Lemma 4.1).
	Isolated   bool `json:"isolated"`
	Isolatable bool `json:"isolatable"`
	// Obstacle is a transition whose other arcs cannot make up for its arc at the place.
	Obstacle petri.ID `json:"obstacle,omitempty"`
	Why      string   `json:"why"`
}

// Isolations classifies each place, with self-loops cancelled.
func Isolations(net *petri.Net) ([]Isolation, error) {
	lowered, err := pt.Lower(net)
	if err != nil {
		return nil, err
	}
	m := transform.NewMatrix(structure.New(lowered))
	places := make([]Isolation, len(lowered.Places))
	for p, id := range lowered.Places {
		place := Isolation{Place: id, Isolated: m.Isolated(p), Isolatable: m.Isolatable(p), Why: "it has a reset arc"}
		switch t := m.Obstacle(p); {
		case place.Isolated:
			place.Why = "no firing changes it"
		case place.Isolatable:
			place.Why = "other arcs can make up for each of its own"
		case t >= 0:
			place.Obstacle = lowered.Transitions[t].ID
			place.Why = "the other arcs of " + net.Label(place.Obstacle) + " cannot make up for its own"
		}
		places[p] = place
	}
	return places, nil
}

// FPISearch is a run of algorithm FPI of Zeng 1994, corrected to list every minimal invariant of weights 0 and 1.
// A net without any may still have weighted ones.
type FPISearch struct {
	// Invariants have been multiplied out. Unless the search is Complete they may be neither all nor minimal.
	Invariants []Weighting
	Complete   bool
	Reason     string // which limit was reached
	// Steps counts the steps taken, of which Step shows the first Recorded.
	Steps, Recorded int

	doc   *petri.Net
	net   *structure.Net
	steps []transform.Step
}

// FPI searches by eliminating isolatable places. That changes behaviour, so its nets serve only to explain.
// A limit or a cancelled context is no error.
func FPI(ctx context.Context, net *petri.Net, limits Limits) (*FPISearch, error) {
	lowered, err := pt.Lower(net)
	if err != nil {
		return nil, err
	}
	indexed, nodes := structure.New(lowered), newWeighable(lowered, petri.Place)
	b := algebraBudget(ctx, carryWork, limits, Progress{Stage: "eliminating places"})
	found := transform.FPI(b, transform.NewMatrix(indexed), fpiStepsKept)
	s := &FPISearch{Complete: b.Err() == nil, Steps: found.StepCount, Recorded: len(found.Steps), doc: net, net: indexed, steps: found.Steps}
	if !s.Complete {
		s.Reason = algebraStopReason(b.Err())
	}
	rows, count := indexed.Equations(petri.Place)
	columns := linear.Transpose(rows, count)
	var sum linear.Accumulator
	for _, places := range found.Invariants {
		terms := make([]linear.Term, len(places))
		for i, p := range places {
			terms[i] = linear.Term{Index: p, Value: 1}
		}
		invariant := Weighting{linear.NewVector(terms...), nodes}
		if sum.Product(invariant.weights, columns).Len() > 0 {
			return nil, fmt.Errorf("a fault in Knitnet, not in the net: %s is no invariant", invariant)
		}
		s.Invariants = append(s.Invariants, invariant)
	}
	return s, nil
}

// FPIMove is a kind of step in that search.
type FPIMove string

// The moves.
const (
	FPIStart     FPIMove = "start"     // the search turns to a place, on the whole net
	FPIEliminate FPIMove = "eliminate" // a needed place goes, and those whose arcs paid for it are needed
	FPIDeadEnd   FPIMove = "deadEnd"   // a needed place cannot go
	FPIKnown     FPIMove = "known"     // a needed place can go only in ways that lead to an invariant found before
	FPIFound     FPIMove = "found"     // the places gone and needed are an invariant
)

// FPIStep is where the search stands after one move.
type FPIStep struct {
	Move  FPIMove  `json:"move"`
	Text  string   `json:"text"`
	Place petri.ID `json:"place,omitempty"`
	// Obstacle is the transition behind a dead end, if there is one.
	Obstacle petri.ID   `json:"obstacle,omitempty"`
	Affected []petri.ID `json:"affected,omitempty"` // by this elimination
	Gone     []petri.ID `json:"gone,omitempty"`
	Needed   []petri.ID `json:"needed,omitempty"`
}

// history returns the steps that lead to one, itself included.
func (s *FPISearch) history(i int) []transform.Step {
	var steps []transform.Step
	for ; i >= 0; i = s.steps[i].Parent {
		steps = append(steps, s.steps[i])
	}
	slices.Reverse(steps)
	return steps
}

// Step returns one of the recorded steps.
func (s *FPISearch) Step(i int) FPIStep {
	var step FPIStep
	met := map[int]bool{}
	for _, earlier := range s.history(i) {
		place := s.net.Places[earlier.Place]
		step.Affected = nil
		switch earlier.Move {
		case transform.Start:
			step.Needed, met[earlier.Place] = []petri.ID{place}, true
		case transform.Eliminated:
			step.Gone, step.Needed = append(step.Gone, place), slices.DeleteFunc(step.Needed, func(id petri.ID) bool { return id == place })
		default:
		}
		for _, c := range earlier.Cuts {
			if id := s.net.Places[c.Place]; id != place && !slices.Contains(step.Affected, id) {
				if step.Affected = append(step.Affected, id); !met[c.Place] {
					step.Needed, met[c.Place] = append(step.Needed, id), true
				}
			}
		}
	}
	s.describe(&step, i)
	return step
}

func (s *FPISearch) describe(step *FPIStep, i int) {
	move := s.steps[i]
	place := s.net.Places[move.Place]
	name, all := s.doc.Label(place), refine.Names(s.doc, slices.Concat(step.Gone, step.Needed))
	switch move.Move {
	case transform.Start:
		step.Move, step.Place, step.Text = FPIStart, place, "Look for invariants that hold "+name+"."
	case transform.Eliminated:
		step.Move, step.Place = FPIEliminate, place
		step.Text = fmt.Sprintf("Eliminate %s. That takes arcs from %s, which the invariant must hold too.", name, refine.Names(s.doc, step.Affected))
		if move.Parent != i-1 {
			step.Text = "Go back and choose other arcs. " + step.Text
		}
	case transform.DeadEnd:
		step.Move, step.Place, step.Text = FPIDeadEnd, place, "Dead end: "+name+" can go only at the cost of a place whose invariants are all known."
		if slices.Contains(s.net.Emptied, move.Place) {
			step.Text = "Dead end: " + name + " has a reset arc."
		} else if move.Obstacle >= 0 {
			step.Obstacle = s.net.Transitions[move.Obstacle].ID
			step.Text = fmt.Sprintf("Dead end: the other arcs of %s cannot make up for its arc at %s.", s.doc.Label(step.Obstacle), name)
		}
	case transform.Covered:
		step.Move, step.Place, step.Text = FPIKnown, place, "Dead end: every way to eliminate "+name+" leads to an invariant that is already known."
	case transform.Found:
		step.Move, step.Text = FPIFound, "No needed place has an arc left, so the tokens on "+all+" always add up to the same."
	}
}

// Net returns a copy of the drawing as it is after a recorded step: on one page, with self-loops cancelled,
// and without the places gone, the transitions that those left bare, and arcs that move no tokens.
func (s *FPISearch) Net(i int) (*petri.Net, error) {
	flat, err := s.doc.Flatten()
	if err != nil {
		return nil, err
	}
	m, cut := transform.NewMatrix(s.net), map[int]bool{}
	gone := s.Step(i).Gone
	for _, step := range s.history(i) {
		m.Apply(step.Cuts)
		for _, c := range step.Cuts {
			cut[c.Transition] = true
		}
	}
	return flat.Edit(func(b *petri.Builder) error {
		for t, transition := range s.net.Transitions {
			effects := map[petri.ID]int64{}
			for _, term := range m.Column(t) {
				if term.Value != 0 {
					effects[s.net.Places[term.Index]] = term.Value
				}
			}
			if cut[t] && len(effects) == 0 {
				gone = append(gone, transition.ID)
			}
			for a := range flat.ArcsAt(transition.ID) {
				if weight := max(effects[a.Target], -effects[a.Source]); a.Kind == petri.Normal && weight > 0 {
					b.UpdateArc(a.ID, func(a *petri.Arc) { a.Weight = weight })
				} else if a.Kind != petri.Reset {
					b.Remove(a.ID)
				}
			}
		}
		b.Remove(gone...)
		return nil
	})
}
