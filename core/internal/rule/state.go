package rule

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// State is a net part way through its reduction, with the steps that led there.
// Any number of goroutines may read one that nobody changes.
type State struct {
	*graph.Graph
	// Goal is what the steps keep.
	Goal  Goal
	Steps []Step

	decided Verdicts
	waived  Goal
	// ifLive is set once a step has relied on the net being live.
	ifLive bool
	// runs holds what each transition stands for.
	runs []*Run
	frame
	// toDeadlock leads to a dead marking of the first net, if a step has found one.
	toDeadlock frame
}

// Start returns the state before any step.
func Start(net *pt.Net, goal Goal, protect []graph.Node) *State {
	s := &State{Graph: graph.New(net), Goal: goal}
	s.runs = make([]*Run, s.Len())
	own := make([]Run, len(net.Transitions))
	for t := range own {
		own[t].times, s.runs[len(net.Places)+t] = int64(t), &own[t]
	}
	for _, n := range protect {
		s.Protect(n)
	}
	return s
}

// Clone returns a copy that may be changed on its own.
func (s *State) Clone() *State {
	c := *s
	c.Graph, c.runs = s.Graph.Clone(), slices.Clone(s.runs)
	c.Steps, c.frame = slices.Clip(s.Steps), s.clipped()
	return &c
}

// Apply carries out a step that was checked on this very graph, or on an equal one.
// It returns the nodes that changed, as graph.Graph.Commit does.
func (s *State) Apply(step Step) []graph.Node {
	if step.Rewrite != nil {
		step.Rewrite(s)
	}
	for _, n := range step.Removed {
		s.Remove(n)
	}
	s.decided, s.waived = s.decided.With(step.Decides), s.waived|step.Waives
	s.ifLive = s.ifLive || step.IfLive
	s.Steps = append(s.Steps, step)
	return s.Commit()
}

// Open returns what the next step must keep.
func (s *State) Open() Goal { return s.open(s.ifLive) }

func (s *State) open(ifLive bool) Goal {
	if ifLive {
		return (s.Goal&^Deadlock | Live) &^ s.waived
	}
	return s.Goal &^ s.waived
}

// Preserves returns the goal, and whatever else all steps happen to keep.
func (s *State) Preserves() Goal {
	kept := Behaviour
	for i := range s.Steps {
		kept &= s.Steps[i].Rule.Keeps
	}
	return kept | s.Goal
}

// Decided returns the first net's verdicts that a step gave, or that the present net shows at a glance.
func (s *State) Decided() Verdicts {
	evident := Verdicts{}
	switch {
	case s.BasicCycle():
		evident = Verdicts{Yes: Bounded | Live | QuasiLive | Reversible, No: Deadlock}
		for p := range s.All(petri.Place) {
			if s.Tokens(p) > 1 {
				evident.No |= Safe
			} else {
				evident.Yes |= Safe
			}
		}
	case s.Count(petri.Transition) == 0:
		evident = Verdicts{Yes: Bounded | Deadlock | Reversible, No: Live}
	}
	return s.decided.With(evident.Only(s.Preserves()))
}
