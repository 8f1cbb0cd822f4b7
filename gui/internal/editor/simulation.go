package editor

import (
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Simulation is the Simulate mode: the token game on a marking of its own.
type Simulation struct {
	*Playback
	e       *Editor
	net     *petri.Net
	run     *core.Simulation
	enabled []petri.ID
	hovered petri.ID
}

func (e *Editor) enterSimulation() (Behaviour, error) {
	old := e.Simulation
	if old != nil && old.net == e.Net() {
		return old, nil
	}
	run, err := core.Simulate(e.Net())
	if err != nil {
		return nil, err
	}
	s := &Simulation{e: e, net: e.Net(), run: run}
	s.Playback = NewPlayback(e, s)
	if old != nil {
		s.TakeSettings(old.Playback)
		if old.net.Revision() == s.net.Revision() {
			// Only names or the drawing have changed, so the run still holds.
			_ = s.load(old.Trace())
			run.Seek(old.Position())
		}
	}
	s.enabled = run.Enabled()
	e.Simulation = s
	return s, nil
}

// Leave implements Behaviour.
func (s *Simulation) Leave() {
	s.Halt()
	s.hovered = ""
}

// Timeline implements Behaviour.
func (s *Simulation) Timeline() Timeline { return s }

// Len implements Timeline.
func (s *Simulation) Len() int { return s.run.Len() }

// Position implements Timeline.
func (s *Simulation) Position() int { return s.run.Position() }

// Label implements Timeline.
func (s *Simulation) Label(i int) string { return Label(s.e.Net(), s.run.Step(i)) }

// Seek implements Timeline. It pauses.
func (s *Simulation) Seek(position int) {
	s.Halt()
	s.run.Seek(position)
	s.changed()
}

func (s *Simulation) changed() {
	s.enabled, s.e.message = s.run.Enabled(), Message{}
	s.e.Update()
}

// Trace returns the whole run.
func (s *Simulation) Trace() []petri.ID {
	trace := make([]petri.ID, s.Len())
	for i := range trace {
		trace[i] = s.run.Step(i)
	}
	return trace
}

func (s *Simulation) load(trace []petri.ID) error {
	for i, t := range trace {
		if err := s.run.Fire(t); err != nil {
			return fmt.Errorf("step %d of the trace: %w", i+1, err)
		}
	}
	return nil
}

// PlayTrace implements TracePlayer.
func (s *Simulation) PlayTrace(trace []petri.ID) {
	s.run.Seek(0)
	s.run.Forget()
	err := s.load(trace)
	s.Seek(0)
	if err != nil {
		s.e.Fail(err)
		return
	}
	s.TogglePlay()
}

// Enabled returns the transitions that can fire, for reading only.
func (s *Simulation) Enabled() []petri.ID { return s.enabled }

// Marking returns the current marking.
func (s *Simulation) Marking() petri.Marking { return s.run.Marking() }

// Outcome says how the run stands, with the tone to say it in.
func (s *Simulation) Outcome() (string, scene.Tone) {
	switch {
	case s.run.Finished():
		return "Finished", scene.Good
	case len(s.enabled) == 0:
		return "Deadlock", scene.Bad
	default:
		return Count(len(s.enabled), "transition") + " enabled", scene.Plain
	}
}

// Fire fires a transition and sends its tokens on their way. A firing still in flight ends at once.
func (s *Simulation) Fire(transition petri.ID) {
	transition = s.e.Net().Resolve(transition)
	if err := s.run.Fire(transition); err != nil {
		s.Pause()
		s.e.Fail(err)
		return
	}
	s.Launch(transition)
	s.changed()
}

// CanStep implements Run.
func (s *Simulation) CanStep() bool { return len(s.enabled) > 0 }

// Step fires the next transition of the run or, at its end, one picked by the seed.
func (s *Simulation) Step() {
	switch {
	case s.Position() < s.Len():
		s.Fire(s.run.Step(s.Position()))
	case len(s.enabled) > 0:
		s.Fire(s.enabled[s.Pick(len(s.enabled))])
	}
}

// Reset returns to the initial marking and forgets the run.
func (s *Simulation) Reset() {
	s.run.Seek(0)
	s.run.Forget()
	s.Seek(0)
}

// MakeInitial makes the current marking the net's initial one, as an edit.
func (s *Simulation) MakeInitial() {
	marking := s.Marking()
	s.e.Edit("Set initial marking", func(b *petri.Builder) { edits.SetMarking(b, marking) })
}

// Hover implements board.Input.
func (s *Simulation) Hover(p *board.Pointer) {
	var hovered petri.ID
	if n := s.e.NodeUnder(p); n != nil {
		hovered = n.ID
	}
	if hovered != s.hovered {
		s.hovered = hovered
		s.e.Board.Redraw()
	}
}

// Press implements board.Input.
func (s *Simulation) Press(p board.Pointer) board.Gesture {
	n := s.e.NodeUnder(&p)
	if n != nil && n.Subnet {
		return board.Gesture{Click: func() { s.clickSubnet(n) }}
	}
	if n == nil || n.Kind != petri.Transition || len(s.run.Obstacles(n.ID)) > 0 {
		return board.Gesture{}
	}
	return board.Gesture{Click: func() { s.Fire(n.ID) }}
}

func (s *Simulation) enabledIn(box *scene.Node) []petri.ID {
	return slices.DeleteFunc(slices.Clone(s.enabled), func(t petri.ID) bool { return s.e.scene.ShapeFor(t) != box })
}

// clickSubnet fires the one transition that is enabled inside, or else opens the subnet.
func (s *Simulation) clickSubnet(box *scene.Node) {
	if inside := s.enabledIn(box); len(inside) == 1 {
		s.Fire(inside[0])
	} else {
		s.e.SetPage(box.ID)
	}
}

// Menu implements board.Input.
func (s *Simulation) Menu(p board.Pointer) []board.MenuItem {
	items := []board.MenuItem{{Label: "Make this the initial marking", Do: s.MakeInitial}, {Label: "Reset", Do: s.Reset}}
	if n := s.e.NodeUnder(&p); n != nil && n.Subnet {
		items = append(items, board.MenuItem{Label: "Open subnet", Do: func() { s.e.SetPage(n.ID) }})
	}
	return items
}
