package editor

import (
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Mode names a way of working with the net.
type Mode string

// The modes that every editor has. Define adds others.
const (
	Edit     Mode = "Edit"
	Simulate Mode = "Simulate"
	Reduce   Mode = "Reduce"
)

// Behaviour is what the editor asks of the current mode.
type Behaviour interface {
	Overlay
	// Shown returns the net to draw, and how. It is asked again on every Update.
	Shown() (*petri.Net, scene.Look)
	// Hint says what the pointer will do.
	Hint() string
	// Timeline returns what Undo and Redo move along.
	Timeline() Timeline
	// Leave stops the mode's jobs and gestures.
	Leave()
}

// Define adds a mode. When the document changes during the mode, it is left and entered again.
func (e *Editor) Define(kind Mode, enter func() (Behaviour, error)) { e.modes[kind] = enter }

// Mode returns the current mode.
func (e *Editor) Mode() Mode { return e.kind }

// Behaviour returns what carries out the current mode.
func (e *Editor) Behaviour() Behaviour { return e.mode }

// SetMode changes the way of working.
func (e *Editor) SetMode(kind Mode) {
	if kind != e.kind {
		e.Board.CancelGesture()
		e.message = Message{}
		e.pointOut("")
		e.enter(kind)
		e.Update()
	}
}

// enter falls back on the Edit mode, saying why, if the net does not suit the one asked for.
func (e *Editor) enter(kind Mode) {
	e.mode.Leave()
	enter := e.kinds[e.Net().Kind()].Modes[kind]
	if enter == nil {
		enter = e.modes[kind]
	}
	next, err := enter()
	if err != nil {
		kind, next = Edit, e.Draw
		e.Fail(err)
	}
	e.kind, e.mode = kind, next
}
