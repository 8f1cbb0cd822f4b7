// Package editor is one open net and all that the user can do with it, without
// a toolkit: history, selection, and the modes that turn gestures into edits.
// It is used on the UI thread only.
package editor

import (
	"context"
	"errors"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Host is what an editor needs of its window.
type Host interface {
	// Post runs f on the UI thread. It is called from other goroutines.
	Post(f func())
	Now() time.Time
	// Changed says that something that panels or menus show may have changed.
	Changed()
	// EditText lets the user type in place, about a point of the drawing.
	EditText(at scene.Point, text string, commit func(string))
	Clipboard() string
	SetClipboard(text string)
	// Fault reports a fault in Knitnet itself.
	Fault(err *jobs.PanicError)
}

// Editor is one tab's document.
type Editor struct {
	*Stage
	Jobs *jobs.Runner
	// Draw, Simulation and Reduction are the modes. The last two are nil until first entered.
	Draw       *Draw
	Simulation *Simulation
	Reduction  *Reduction

	host     Host
	history  history
	readOnly bool
	kind     Mode
	mode     Behaviour
	modes    map[Mode]func() (Behaviour, error)
	menus    []func(id petri.ID) []board.MenuItem
	message  Message
	toldAt   time.Time

	kinds      map[petri.NetKind]KindSupport
	problemsOf *petri.Net
	problems   map[petri.ID]string
}

// Message is a line for the status bar.
type Message struct {
	Text  string
	Alert bool
}

// New opens a net whose nodes all have positions.
func New(net *petri.Net, host Host) *Editor {
	e := &Editor{host: host, kinds: map[petri.NetKind]KindSupport{}, Jobs: &jobs.Runner{Post: host.Post, Changed: host.Changed}}
	e.history.states = []state{{net: net}}
	e.Draw = &Draw{Editor: e}
	e.kind, e.mode = Edit, e.Draw
	e.modes = map[Mode]func() (Behaviour, error){
		Edit: e.enterDraw, Simulate: e.enterSimulation, Reduce: e.enterReduction,
	}
	e.Stage = NewStage(net, func() Overlay { return e.mode })
	e.onHover = e.dropStaleMessage
	e.restage()
	return e
}

// Net returns the document, which simulating and reducing never change.
func (e *Editor) Net() *petri.Net { return e.history.current().net }

// ExtendMenu adds entries to the Edit mode's context menu for an element, or for empty space if the id is empty.
func (e *Editor) ExtendMenu(entries func(id petri.ID) []board.MenuItem) {
	e.menus = append(e.menus, entries)
}

// SetReadOnly refuses all edits from now on.
func (e *Editor) SetReadOnly() { e.readOnly = true }

func (e *Editor) restage() {
	e.Board.ShowGrid(e.kind == Edit)
	e.Show(e.mode.Shown())
}

// Update shows the current state on the board and in the panels.
func (e *Editor) Update() {
	e.restage()
	e.Board.Rehover()
	e.host.Changed()
}

// Recover drops whatever was under way after a panic, and draws the document afresh.
func (e *Editor) Recover() {
	e.Jobs.DropAll()
	e.Draw, e.Simulation, e.Reduction = &Draw{Editor: e}, nil, nil
	e.kind, e.mode = Edit, e.Draw
	e.scene, e.Board.Sprites = scene.New(e.Net(), e.Page()), nil
	e.Board.CancelGesture()
	e.Update()
}

// Status returns the last message, or else what the pointer will do.
func (e *Editor) Status() Message {
	if e.message.Text != "" {
		return e.message
	}
	return Message{Text: e.mode.Hint()}
}

// Say puts a message in the status bar until the user's next action.
func (e *Editor) Say(text string) { e.Tell(Message{Text: text}) }

// Fail shows why something could not be done. Being cancelled is no failure.
func (e *Editor) Fail(err error) {
	if fault, ok := errors.AsType[*jobs.PanicError](err); ok {
		e.host.Fault(fault)
	} else if errors.Is(err, context.Canceled) {
		e.Say("Cancelled.")
	} else {
		e.Tell(Message{Sentence(err.Error()), true})
	}
}

// Tell is Say for any message.
func (e *Editor) Tell(m Message) {
	if m != e.message {
		e.message, e.toldAt = m, e.Now()
		e.host.Changed()
	}
}

// dropStaleMessage gives the status line back to the hints, once there has been time to read it. An alert stays.
func (e *Editor) dropStaleMessage() {
	const readingTime = 6 * time.Second
	if !e.message.Alert && e.Now().Sub(e.toldAt) > readingTime {
		e.Tell(Message{})
	}
}

// Now returns the time that animations go by.
func (e *Editor) Now() time.Time { return e.host.Now() }
