package colouring

import (
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// mostBindings is how many enabled bindings of one transition are offered.
const mostBindings = 500

// Simulation is the Simulate mode of a coloured net.
type Simulation struct {
	*editor.Playback
	e   *editor.Editor
	net *petri.Net
	run *core.ColouredSimulation

	enabled []core.Binding
	offered map[petri.ID][]core.Binding
	// partial holds the transitions that may have further bindings than those offered.
	partial map[petri.ID]bool

	hovered petri.ID
	chooser *chooser
	// departure is the drawing's tokens before the firing that is in flight.
	departure scene.Look
}

// newSimulation carries on from the last one, as far as that still holds.
func newSimulation(e *editor.Editor, last *Simulation) (*Simulation, error) {
	run, err := core.SimulateColoured(e.Net())
	if err != nil {
		return nil, fmt.Errorf("the net cannot run until this is mended: %w", err)
	}
	s := &Simulation{e: e, net: e.Net(), run: run}
	s.Playback = editor.NewPlayback(e, s)
	if last != nil {
		s.TakeSettings(last.Playback)
		if last.net.Revision() == s.net.Revision() && s.load(last.Trace()) == nil {
			run.Seek(last.Position())
		}
	}
	s.match()
	return s, nil
}

func (s *Simulation) match() {
	s.enabled, s.offered, s.partial = nil, map[petri.ID][]core.Binding{}, map[petri.ID]bool{}
	for t := range s.net.Transitions() {
		bindings, whole := s.run.Enabled(t.ID, mostBindings)
		if s.enabled, s.offered[t.ID] = append(s.enabled, bindings...), bindings; !whole {
			s.partial[t.ID] = true
		}
	}
}

func (s *Simulation) moved() {
	s.chooser = nil
	s.match()
	s.e.Tell(editor.Message{})
	s.e.Update()
}

// Enabled returns the bindings on offer, for reading only.
func (s *Simulation) Enabled() []core.Binding { return s.enabled }

func (s *Simulation) dead() bool { return len(s.enabled) == 0 && len(s.partial) == 0 }

// Outcome says how the run stands, with the tone to say it in.
func (s *Simulation) Outcome() (string, scene.Tone) {
	switch {
	case s.dead():
		return "Deadlock", scene.Bad
	case len(s.partial) > 0:
		return "At least " + editor.Count(len(s.enabled), "binding") + " enabled", scene.Plain
	}
	return editor.Count(len(s.enabled), "binding") + " enabled", scene.Plain
}

// Holding spells what a place holds, listing at most so many colours. It is empty if the place is.
func (s *Simulation) Holding(place petri.ID, colours int) string {
	if bag, sort := s.run.Tokens(place); len(bag) > 0 {
		return bag.Brief(sort, colours)
	}
	return ""
}

// Fire fires a binding and sends its tokens on their way.
func (s *Simulation) Fire(b core.Binding) {
	s.departure = s.tokens()
	if err := s.run.Fire(b.ID); err != nil {
		s.Pause()
		s.e.Fail(err)
		return
	}
	s.Launch(b.Transition)
	s.moved()
}

// CanStep reports whether the run can go on.
func (s *Simulation) CanStep() bool { return len(s.enabled) > 0 || s.Position() < s.Len() }

// Step fires the next binding of the run or, at its end, one picked by the seed and the position.
func (s *Simulation) Step() {
	if at := s.Position(); at < s.Len() {
		s.Fire(s.run.Step(at))
	} else if s.CanStep() {
		s.Fire(s.enabled[s.Pick(len(s.enabled))])
	}
}

// Timeline implements editor.Behaviour.
func (s *Simulation) Timeline() editor.Timeline { return s }

// Len implements editor.Timeline.
func (s *Simulation) Len() int { return s.run.Len() }

// Position implements editor.Timeline.
func (s *Simulation) Position() int { return s.run.Position() }

// Label implements editor.Timeline.
func (s *Simulation) Label(i int) string { return s.run.Step(i).Label }

// Seek implements editor.Timeline. It pauses.
func (s *Simulation) Seek(position int) {
	s.Leave()
	s.run.Seek(position)
	s.moved()
}

// Leave implements editor.Behaviour.
func (s *Simulation) Leave() {
	s.Halt()
	s.chooser = nil
}

// Reset returns to the initial marking and forgets the run.
func (s *Simulation) Reset() { s.PlayTrace(nil) }

// Trace returns the whole run.
func (s *Simulation) Trace() (trace []petri.ID) {
	for i := range s.Len() {
		trace = append(trace, s.run.Step(i).ID)
	}
	return trace
}

// load makes a trace the run.
func (s *Simulation) load(trace []petri.ID) error {
	s.run.Seek(0)
	s.run.Forget()
	for _, id := range trace {
		if err := s.run.Fire(id); err != nil {
			return fmt.Errorf("step %d of the trace: %w", s.Position()+1, err)
		}
	}
	return nil
}

// PlayTrace implements editor.TracePlayer.
func (s *Simulation) PlayTrace(trace []petri.ID) {
	err := s.load(trace)
	if s.Seek(0); err != nil {
		s.e.Fail(err)
	} else if len(trace) > 0 {
		s.TogglePlay()
	}
}

// TogglePlay plays or pauses.
func (s *Simulation) TogglePlay() {
	s.chooser = nil
	s.Playback.TogglePlay()
}

// MakeInitial makes the current marking the net's initial one, as an edit. Places that have not changed keep their text.
func (s *Simulation) MakeInitial() {
	start, err := core.SimulateColoured(s.net)
	if err != nil {
		s.e.Fail(err)
		return
	}
	s.e.Edit("Set initial marking", func(b *petri.Builder) {
		for place := range s.net.Places() {
			was, _ := start.Tokens(place.ID)
			if now, sort := s.run.Tokens(place.ID); !slices.Equal(now, was) {
				b.UpdateNode(place.ID, func(n *petri.Node) { n.Annotations.Marking = s.markingText(now, sort) })
			}
		}
	})
}

// markingText names the class of a colour that a variable or parameter would hide.
func (s *Simulation) markingText(bag colour.Bag, sort *colour.Sort) string {
	if len(bag) == 0 {
		return ""
	}
	declared, _ := colour.Declare(s.net.Info().Declarations)
	return declared.Literal(bag, sort).String()
}
