package colouring

import (
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
)

// Hover implements board.Input.
func (s *Simulation) Hover(p *board.Pointer) {
	var hovered petri.ID
	if n := s.e.NodeUnder(p); n != nil {
		hovered = n.ID
	}
	changed := hovered != s.hovered
	if c := s.chooser; c != nil && p != nil && c.at(p.At) != c.pointed {
		c.pointed = c.at(p.At)
		c.hovered, changed = c.pointed, true
	}
	if s.hovered = hovered; changed {
		s.e.Board.Redraw()
	}
}

// Press implements board.Input. A transition with one enabled binding fires; one with several offers them.
func (s *Simulation) Press(p board.Pointer) board.Gesture {
	if c := s.chooser; c != nil && c.at(p.At) >= 0 {
		chosen := c.bindings[c.at(p.At)]
		return board.Gesture{Click: func() { s.Fire(chosen) }}
	}
	if s.chooser != nil {
		s.chooser = nil
		s.e.Update()
	}
	n := s.e.NodeUnder(&p)
	if n == nil {
		return board.Gesture{}
	}
	switch bindings := s.offered[n.Target]; {
	case n.Subnet:
		return board.Gesture{Click: func() { s.e.SetPage(n.ID) }}
	case len(bindings) == 1:
		return board.Gesture{Click: func() { s.Fire(bindings[0]) }}
	case len(bindings) > 1:
		return board.Gesture{Click: func() {
			s.Leave()
			s.chooser = newChooser(n.Box(), bindings)
			s.e.Update()
		}}
	}
	return board.Gesture{}
}

// Menu implements board.Input.
func (s *Simulation) Menu(p board.Pointer) (items []board.MenuItem) {
	if n := s.e.NodeUnder(&p); n != nil {
		bindings := s.offered[n.Target]
		for _, b := range bindings[:min(len(bindings), mostChoices)] {
			items = append(items, board.MenuItem{Label: "Fire " + b.Label, Do: func() { s.Fire(b) }})
		}
	}
	if items != nil {
		items = append(items, board.MenuItem{})
	}
	return append(items, board.MenuItem{Label: "Make this the initial marking", Do: s.MakeInitial}, board.MenuItem{Label: "Reset", Do: s.Reset})
}

// Key implements board.Input.
func (s *Simulation) Key(k board.Key) {
	if s.chooser == nil || !s.chooseByKey(s.chooser, k.Name) {
		s.Playback.Key(k)
	}
}

func (s *Simulation) chooseByKey(c *chooser, key board.KeyName) (taken bool) {
	switch count := len(c.bindings); key {
	case board.Down:
		c.hovered = (c.hovered + 1) % count
	case board.Up:
		c.hovered = (max(0, c.hovered) + count - 1) % count
	case board.Enter:
		s.Fire(c.bindings[max(0, c.hovered)])
	default:
		return false
	}
	s.e.Board.Redraw()
	return true
}

// Hint implements editor.Behaviour.
func (s *Simulation) Hint() string {
	switch {
	case s.Playing():
		return "Playing. Enter pauses."
	case s.chooser != nil:
		return "Choose the colours to fire " + editor.Label(s.net, s.chooser.bindings[0].Transition) + " with. Esc closes the list."
	case s.dead():
		return "Deadlock: no binding is enabled. Hover over a transition to see what it needs. Left goes back, Home resets."
	}
	return "Click a green transition, then a binding. Right steps, Left goes back, Enter plays, Home resets."
}
