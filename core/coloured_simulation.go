package core

import (
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/unfold"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

// matchingWork bounds one search for enabled bindings, beyond the work for each that it finds.
const matchingWork = 1 << 21

// ColouredSimulation is Simulation for a coloured net. It finds bindings by matching the
// marking, and never unfolds. A step has the id of its transition in the Unfolding.
type ColouredSimulation struct {
	game     *unfold.Game
	run      []unfold.Step
	position int
}

// Binding is a transition with a colour for each of its variables.
type Binding struct {
	ID         petri.ID // such as modify.2.1
	Transition petri.ID
	Label      string // such as modify(s=2, f=1)
	Values     string // such as s=2, f=1
}

// SimulateColoured starts a simulation at a coloured net's initial marking.
func SimulateColoured(net *petri.Net) (*ColouredSimulation, error) {
	names, err := unfold.NewNames(net)
	if err != nil {
		return nil, err
	}
	game, err := unfold.NewGame(names)
	if err != nil {
		return nil, err
	}
	return &ColouredSimulation{game: game}, nil
}

// Tokens returns what a place holds now, for reading only, and the sort of those colours.
func (s *ColouredSimulation) Tokens(place petri.ID) (colour.Bag, *colour.Sort) {
	p, ok := s.game.Place(place)
	if !ok {
		return nil, nil
	}
	return s.game.Marking[p], s.game.Model.Places[p].Sort
}

// Marking returns the current marking, by the ids of the Unfolding's places.
func (s *ColouredSimulation) Marking() petri.Marking {
	marking := petri.Marking{}
	for p, bag := range s.game.Marking {
		for _, tokens := range bag {
			marking[s.game.TokenID(unfold.Token{Place: p, Colour: tokens.Colour})] = tokens.Count
		}
	}
	return marking
}

func (s *ColouredSimulation) binding(step unfold.Step) Binding {
	return Binding{s.game.StepID(step), s.game.Model.Transitions[step.Transition].ID, s.game.StepLabel(step), s.game.BindingText(step)}
}

// Enabled returns up to limit bindings under which a transition can fire now. Unless
// whole is set there may be others: more than the limit, or too hard to find.
func (s *ColouredSimulation) Enabled(transition petri.ID, limit int) (bindings []Binding, whole bool) {
	t, ok := s.game.Transition(transition)
	if !ok {
		return nil, true
	}
	const workForEach = 100
	steps, whole := s.game.Enabled(t, limit, matchingWork+workForEach*int64(min(limit, matchingWork)))
	for _, step := range steps {
		bindings = append(bindings, s.binding(step))
	}
	return bindings, whole
}

// Obstacles says why a transition has no enabled binding; nothing if it has one. An obstacle's Place may be empty.
func (s *ColouredSimulation) Obstacles(transition petri.ID) []Obstacle {
	t, ok := s.game.Transition(transition)
	if bindings, whole := s.Enabled(transition, 1); !ok || bindings != nil || !whole {
		return nil
	}
	var obstacles []Obstacle
	for _, o := range s.game.Blame(t) {
		obstacle := Obstacle{Reason: o.Reason}
		if o.Place >= 0 {
			obstacle.Place = s.game.Model.Places[o.Place].ID
		}
		obstacles = append(obstacles, obstacle)
	}
	return obstacles
}

func colouredRefusal(what string, obstacles []unfold.Obstacle) error {
	reasons := make([]string, len(obstacles))
	for i, o := range obstacles {
		reasons[i] = o.Reason
	}
	return fmt.Errorf("%s cannot fire: %s", what, strings.Join(reasons, "; "))
}

// stepFor lets a bare transition stand for its one enabled binding.
func (s *ColouredSimulation) stepFor(id petri.ID) (unfold.Step, error) {
	t, bare := s.game.Transition(id)
	if !bare || len(s.game.Model.Transitions[t].Variables) == 0 {
		return s.game.Step(id)
	}
	switch steps, whole := s.game.Enabled(t, 1, matchingWork); {
	case whole && steps != nil:
		return steps[0], nil
	case whole:
		return unfold.Step{}, colouredRefusal(string(id), s.game.Blame(t))
	case steps != nil:
		return unfold.Step{}, fmt.Errorf("%s can fire in several ways; name a binding, such as %s for %s", id, s.game.StepID(steps[0]), s.game.StepLabel(steps[0]))
	}
	return s.game.Step(id)
}

// Fire fires a binding, or a transition that has just one enabled, or says why it cannot and changes
// nothing. Firing from the middle of the run drops the rest of it, unless that is what came next.
func (s *ColouredSimulation) Fire(id petri.ID) error {
	step, err := s.stepFor(id)
	if err != nil {
		return err
	}
	if obstacles := s.game.Obstacles(step); obstacles != nil {
		return colouredRefusal(s.game.StepLabel(step), obstacles)
	}
	if err := s.game.Fire(step); err != nil {
		return err
	}
	if next := s.run[s.position:]; len(next) == 0 || next[0].Transition != step.Transition || !slices.Equal(next[0].Values, step.Values) {
		s.Forget()
		s.run = append(s.run, step)
	}
	s.position++
	return nil
}

// Len returns the number of firings in the run, those after the current position included.
func (s *ColouredSimulation) Len() int { return len(s.run) }

// Position returns how many firings of the run led to the current marking.
func (s *ColouredSimulation) Position() int { return s.position }

// Step returns the run's i-th firing, counted from 0.
func (s *ColouredSimulation) Step(i int) Binding { return s.binding(s.run[i]) }

// Seek moves to the marking after the given number of firings, kept within the run.
func (s *ColouredSimulation) Seek(position int) {
	for ; s.position > max(0, position); s.position-- {
		s.game.Unfire(s.run[s.position-1])
	}
	for ; s.position < min(position, len(s.run)); s.position++ {
		_ = s.game.Fire(s.run[s.position]) // It fired from this very marking before.
	}
}

// Forget drops the firings after the current position.
func (s *ColouredSimulation) Forget() { s.run = s.run[:s.position] }
