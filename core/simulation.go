package core

import (
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// checkpointGap is how many firings lie between stored markings. Reset arcs
// make firings irreversible, so going back replays from the last checkpoint.
const checkpointGap = 256

// Simulation plays the token game on a net, remembering the run so that one can
// move back and forth in it. It never changes the net. It is not safe for concurrent use.
type Simulation struct {
	doc         *petri.Net
	net         *pt.Net
	transitions map[petri.ID]int
	places      map[petri.ID]int
	marking     pt.Marking
	run         []int
	position    int
	checkpoints []pt.Marking
}

// Simulate starts a simulation at the net's initial marking.
func Simulate(net *petri.Net) (*Simulation, error) {
	lowered, err := pt.Lower(net)
	if err != nil {
		return nil, err
	}
	s := &Simulation{
		doc: net, net: lowered, transitions: lowered.TransitionIndex(), places: map[petri.ID]int{},
		marking: slices.Clone(lowered.Initial), checkpoints: []pt.Marking{lowered.Initial},
	}
	for p, id := range lowered.Places {
		s.places[id] = p
	}
	return s, nil
}

// Marking returns the current marking.
func (s *Simulation) Marking() petri.Marking { return s.net.Named(s.marking) }

// Tokens returns the current count on a place, or on the one that a reference stands for.
func (s *Simulation) Tokens(place petri.ID) int64 {
	if p, ok := s.places[s.doc.Resolve(place)]; ok {
		return s.marking[p]
	}
	return 0
}

// Enabled returns the transitions that can fire now, in the net's order.
func (s *Simulation) Enabled() []petri.ID {
	enabled := []petri.ID{}
	for t := range s.net.Transitions {
		if s.net.Enabled(s.marking, t) {
			enabled = append(enabled, s.net.Transitions[t].ID)
		}
	}
	return enabled
}

// Finished reports whether the run has reached its proper end: the net's final
// marking or, where none is set, one token alone in the sink of a workflow net.
func (s *Simulation) Finished() bool { return s.net.Finished(s.marking) }

// Obstacle is a place that keeps a transition from firing.
type Obstacle struct {
	Place  petri.ID
	Reason string // for people, such as "p4 is empty"
}

// Obstacles returns what keeps a transition from firing now; nothing if it is enabled or unknown.
func (s *Simulation) Obstacles(transition petri.ID) []Obstacle {
	t, ok := s.transitions[s.doc.Resolve(transition)]
	if !ok {
		return nil
	}
	var obstacles []Obstacle
	for _, o := range s.net.Obstacles(s.marking, t) {
		id := s.net.Places[o.Place]
		obstacles = append(obstacles, Obstacle{id, describeObstacle(o, s.doc.Label(id), s.marking[o.Place])})
	}
	return slices.Compact(obstacles)
}

func describeObstacle(o pt.Obstacle, place string, held int64) string {
	switch {
	case o.Cause == pt.Full:
		return fmt.Sprintf("%s would exceed its capacity of %d", place, o.Limit)
	case o.Cause == pt.Inhibited && o.Limit == 1:
		return fmt.Sprintf("%s must be empty, but holds %d", place, held)
	case o.Cause == pt.Inhibited:
		return fmt.Sprintf("%s must hold fewer than %d, but holds %d", place, o.Limit, held)
	case o.Limit == 1:
		return place + " is empty"
	default:
		return fmt.Sprintf("%s holds %d of the %d tokens needed", place, held, o.Limit)
	}
}

// Fire fires a transition, or says why it cannot and changes nothing. Firing
// from the middle of the run drops the rest of it, unless that is what came next.
func (s *Simulation) Fire(transition petri.ID) error {
	t, ok := s.transitions[s.doc.Resolve(transition)]
	if !ok {
		return fmt.Errorf("the net has no transition with the id %q", transition)
	}
	if !s.net.Enabled(s.marking, t) {
		var reasons []string
		for _, o := range s.Obstacles(transition) {
			reasons = append(reasons, o.Reason)
		}
		return fmt.Errorf("%s cannot fire: %s", transition, strings.Join(reasons, "; "))
	}
	if err := s.net.Fire(s.marking, t); err != nil {
		return err
	}
	if s.position == len(s.run) || s.run[s.position] != t {
		s.Forget()
		s.run = append(s.run, t)
		if len(s.run)%checkpointGap == 0 {
			s.checkpoints = append(s.checkpoints, slices.Clone(s.marking))
		}
	}
	s.position++
	return nil
}

// Len returns the number of firings in the run, those after the current position included.
func (s *Simulation) Len() int { return len(s.run) }

// Position returns how many firings of the run led to the current marking.
func (s *Simulation) Position() int { return s.position }

// Step returns the transition of the run's i-th firing, counted from 0.
func (s *Simulation) Step(i int) petri.ID { return s.net.Transitions[s.run[i]].ID }

// Seek moves to the marking after the given number of firings, kept within the run.
func (s *Simulation) Seek(position int) {
	s.position = max(0, min(position, len(s.run)))
	checkpoint := s.position / checkpointGap
	copy(s.marking, s.checkpoints[checkpoint])
	for _, t := range s.run[checkpoint*checkpointGap : s.position] {
		_ = s.net.Fire(s.marking, t) // It fired from this very marking before.
	}
}

// Forget drops the firings after the current position.
func (s *Simulation) Forget() {
	s.run, s.checkpoints = s.run[:s.position], s.checkpoints[:s.position/checkpointGap+1]
}
