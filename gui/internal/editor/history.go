package editor

import (
	"errors"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// historyLimit bounds the undo steps kept.
const historyLimit = 2000

var errReadOnly = errors.New("this net was saved by a newer Knitnet, so it is open read-only")

// Timeline is a sequence of steps that one can move along: edits, firings or reductions.
type Timeline interface {
	Len() int
	// Position is the number of steps taken.
	Position() int
	// Label names step i, counted from 0.
	Label(i int) string
	Seek(position int)
}

// state is a whole version of the document, which makes undo exact without inverse operations.
type state struct {
	net       *petri.Net
	selection []petri.ID
	label     string   // of the edit that led here
	page      petri.ID // where that edit was made
}

type history struct {
	states   []state
	position int
	// run names the series of keystrokes that made the current state, if it may still go on.
	run string
}

func (h *history) current() *state { return &h.states[h.position] }

func (h *history) push(s state) {
	h.states = append(slices.Delete(h.states, h.position+1, len(h.states)), s)
	if len(h.states) > historyLimit+1 {
		h.states = slices.Delete(h.states, 0, 1)
	}
	h.position, h.run = len(h.states)-1, ""
}

// Change is one edit, and one undo step.
type Change struct {
	Label string
	// Run joins the keystrokes of one entry into one step: a change with the
	// same Run as the one before takes its place, even if it fails.
	Run   string
	Apply func(*petri.Builder) error
	// Select gives the selection afterwards. Without it the selection stays.
	Select func() []petri.ID
}

// Do makes a change. If it fails, the status bar says why, as does the result.
func (e *Editor) Do(c Change) error {
	h := &e.history
	if c.Run != "" && c.Run == h.run {
		h.states, h.position, h.run = h.states[:h.position], h.position-1, ""
	}
	net, err := e.Net().Edit(c.Apply)
	if err != nil {
		e.Update()
		e.Fail(err)
		return err
	}
	selection := e.Selection()
	if c.Select != nil {
		selection = c.Select()
	}
	return e.commit(c.Label, c.Run, net, selection)
}

// Replace makes another net the document, as one undo step.
func (e *Editor) Replace(label string, net *petri.Net) {
	_ = e.commit(label, "", net, e.Selection()) // The status bar tells of a failure.
}

func (e *Editor) commit(label, run string, net *petri.Net, selection []petri.ID) error {
	net, err := e.completed(net)
	if err == nil && e.readOnly && net != e.Net() {
		err = errReadOnly
	}
	if err != nil {
		e.Update()
		e.Fail(err)
		return err
	}
	e.message = Message{}
	before := e.Net()
	if net != before {
		selection = slices.DeleteFunc(slices.Clone(selection), func(id petri.ID) bool { return !net.Has(id) })
		e.history.push(state{net, selection, label, e.Page()})
		e.history.run = run
		e.Draw.spotlight = nil
		if e.kind != Edit {
			e.enter(e.kind)
		}
	}
	if e.Update(); e.kind == Edit {
		e.warnOfStacking(before)
	}
	return nil
}

// EndRun makes the next keystroke a step of its own.
func (e *Editor) EndRun() { e.history.run = "" }

// Selection returns the selected elements, for reading only.
func (e *Editor) Selection() []petri.ID { return e.history.current().selection }

// Select replaces the selection, which is no undo step.
func (e *Editor) Select(ids ...petri.ID) {
	if !slices.Equal(ids, e.Selection()) {
		e.history.current().selection, e.history.run = ids, ""
		e.Update()
	}
}

// Timeline returns the steps of the current mode.
func (e *Editor) Timeline() Timeline { return e.mode.Timeline() }

// Undo goes back one step in the current mode.
func (e *Editor) Undo() { e.stepBy(-1) }

// Redo goes forward one step in the current mode.
func (e *Editor) Redo() { e.stepBy(1) }

func (e *Editor) stepBy(steps int) {
	e.Board.CancelGesture()
	if t := e.Timeline(); t.Position()+steps >= 0 && t.Position()+steps <= t.Len() {
		e.message = Message{}
		t.Seek(t.Position() + steps)
	}
}

// History returns the edits, for a mode whose Undo is the document's.
func (e *Editor) History() Timeline { return editTimeline{e} }

type editTimeline struct{ *Editor }

func (t editTimeline) Len() int           { return len(t.history.states) - 1 }
func (t editTimeline) Position() int      { return t.history.position }
func (t editTimeline) Label(i int) string { return t.history.states[i+1].label }

func (t editTimeline) Seek(position int) {
	h := &t.history
	page := h.states[max(position, h.position)].page
	h.position, h.run = position, ""
	t.enter(t.kind)
	t.restage()
	if page != t.Page() && t.Net().Has(page) {
		t.turnTo(page)
	}
	t.Update()
}
