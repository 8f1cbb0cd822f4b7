// Package refining is the mode in which a node is replaced by a process, after a preview of what that preserves.
package refining

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

// Mode is the editor's mode while a refinement is previewed.
const Mode editor.Mode = "Refine"

const (
	refineJob = "refine"
	// mostStates keeps the preview prompt. Past it a hypothesis is unknown.
	mostStates = 1_000_000
)

// Process is what a node is refined by. Without a net, a place is split.
type Process struct {
	Name string
	Net  *petri.Net
}

// Gallery returns the ready-made processes, for reading only.
var Gallery = sync.OnceValue(func() (processes []Process) {
	for _, p := range core.Gallery() {
		processes = append(processes, Process{p.Name, p.Net})
	}
	return processes
})

// Split stands for splitting a place.
var Split = Process{Name: "split"}

// Session is one tab's refinement. It keeps the process drawn on the spot from one use to the next.
type Session struct {
	sheet.Preview
	at      petri.ID
	process Process
	// keepFolded puts the new nodes into a subnet, which stands where the refined node did.
	keepFolded bool

	refinement *core.Refinement
	report     *core.RefinementReport
	// open is the property whose details show, or openHypotheses.
	open string
	lit  *evidence
	// shown holds the failed hypotheses that have been lit unasked, which is done once for each.
	shown map[string]bool

	newDraft func(*petri.Net) *editor.Editor
	draft    *editor.Editor
	drawing  bool
	// released is the version of the draft that has been used, kept elsewhere or given up.
	released *petri.Net
}

// Attach adds the mode to an editor. newDraft makes the editor in which a process is drawn on the spot.
func Attach(e *editor.Editor, newDraft func(*petri.Net) *editor.Editor) *Session {
	s := &Session{Preview: sheet.Preview{Editor: e}, newDraft: newDraft}
	e.Define(Mode, s.enter)
	return s
}

// Start previews the refinement of a node.
func (s *Session) Start(at petri.ID, process Process) {
	s.Editor.SetMode(editor.Edit)
	node, _ := s.Editor.Net().Node(s.Editor.Net().Resolve(at))
	s.Editor.SetPage(node.Page)
	s.Preview, s.at, s.process = sheet.NewPreview(s.Editor), node.ID, process
	s.open, s.shown = "", map[string]bool{}
	s.Editor.SetMode(Mode)
}

func (s *Session) enter() (editor.Behaviour, error) {
	if !s.Editor.Net().Has(s.at) {
		return nil, errors.New("the node to refine is gone")
	}
	s.refinement = nil
	s.compute()
	return s, nil
}

// Leave implements editor.Behaviour.
func (s *Session) Leave() {
	s.Editor.Jobs.Drop(refineJob)
	s.drawing = false
}

// Active reports whether the editor is in this mode.
func (s *Session) Active() bool { return s.Editor.Mode() == Mode }

// Choose previews another process.
func (s *Session) Choose(process Process) {
	if s.Active() {
		s.process, s.drawing = process, false
		s.compute()
		s.Editor.Update()
	}
}

// compute shows the refined net as soon as it is there, and then what it preserves.
func (s *Session) compute() {
	e, host, at, process := s.Editor, s.Editor.Net(), s.at, s.process.Net
	s.report, s.lit = nil, nil
	jobs.Start(e.Jobs, jobs.Spec{Key: refineJob},
		func(context.Context, func(core.Progress)) (*core.Refinement, error) {
			return core.Refine(host, at, process)
		},
		func(refinement *core.Refinement, err error) {
			if err != nil {
				s.Cancel()
				e.Fail(err)
				return
			}
			s.refinement = refinement
			s.lightFirstFault(refinement.Shape)
			if s.redraw(); refinement.Net != nil {
				s.check()
			}
		})
}

func (s *Session) check() {
	refinement := s.refinement
	jobs.Start(s.Editor.Jobs, jobs.Spec{Key: refineJob, Title: "Checking the hypotheses"},
		func(ctx context.Context, progress func(core.Progress)) (*core.RefinementReport, error) {
			return refinement.Report(ctx, core.RefinementOptions{Limits: core.Limits{MaxStates: mostStates, Progress: progress}})
		},
		func(report *core.RefinementReport, err error) {
			if err != nil {
				s.Editor.Fail(err)
				return
			}
			if s.report = report; s.lightFirstFault(report.Hypotheses) {
				s.redraw()
			}
			s.Editor.Update()
		})
}

// lightFirstFault reports whether it changed the drawing. A process being drawn is often at fault, and is left in peace.
func (s *Session) lightFirstFault(hypotheses []core.Hypothesis) bool {
	i := slices.IndexFunc(hypotheses, func(h core.Hypothesis) bool { return h.Verdict == core.No })
	if i < 0 || s.lit != nil || s.drawing && hypotheses[i].OnProcess {
		return false
	}
	h := hypotheses[i]
	key := h.Statement
	if h.OnProcess {
		key += s.process.Name
	}
	if s.shown[key] && s.refinement.Net != nil {
		return false
	}
	s.shown[key], s.lit = true, s.evidenceOf(h)
	return true
}

func (s *Session) redraw() {
	if s.lit != nil {
		s.Redraw(s.lit.inView...)
	} else {
		s.Redraw(append([]petri.ID{s.at}, s.refinement.Added...)...)
	}
}

// light shows some evidence or, with nil, the refined net again.
func (s *Session) light(e *evidence) {
	if s.lit != nil || e != nil {
		s.lit = e
		s.redraw()
	}
	s.Editor.Update()
}

// ready reports whether the net on show is the refinement by the process now chosen.
func (s *Session) ready() bool {
	job := s.Editor.Jobs.Find(refineJob)
	return s.refinement != nil && s.refinement.Net != nil && (job == nil || job.Title != "")
}

// Apply makes the refined net the document, in one undo step.
func (s *Session) Apply() {
	if !s.ready() {
		return
	}
	e, r := s.Editor, s.refinement
	label, done := "Refine", " is refined. "
	if r.Kind == core.PlaceSplitting {
		label, done = "Split", " is split. "
	}
	done = editor.Label(e.Net(), s.at) + done + s.summary()
	net, added := r.Net, r.Added
	if s.keepFolded {
		folded, subnet, err := fold(e.Net(), s.at, r)
		if err != nil {
			e.Fail(err)
			return
		}
		net, added = folded, []petri.ID{subnet}
	}
	if s.Close(label, net, added...); e.Net() == net {
		e.Select(added...)
		if e.Say(done); s.process.Net == s.UnusedDraft() {
			s.ReleaseDraft()
		}
	}
}

// Cancel leaves the document as it is.
func (s *Session) Cancel() { s.Close("", s.Editor.Net(), s.at) }

// Shown implements editor.Behaviour.
func (s *Session) Shown() (*petri.Net, scene.Look) {
	host := s.Editor.Net()
	s.Caption, s.Tone = "", scene.Plain
	switch {
	case s.lit != nil:
		s.Caption, s.Tone = s.lit.caption, s.lit.tone
		return s.lit.net, s.lit.shown()
	case s.refinement == nil || s.refinement.Net == nil:
		return host, scene.Look{Marks: sheet.Mark(nil, host, []petri.ID{s.at}, scene.Mark{Tone: scene.Selected, Style: scene.Halo})}
	}
	r := s.refinement
	if s.Caption, s.Tone = "Preview", scene.Good; !r.Covered() {
		s.Caption, s.Tone = "Preview of a plain substitution, without guarantee", scene.Notable
	}
	return r.Net, scene.Look{Marks: sheet.Mark(nil, r.Net, r.Added, scene.Mark{Tone: s.Tone, Style: scene.Halo | scene.Bold})}
}

// Hint implements editor.Behaviour.
func (s *Session) Hint() string {
	switch {
	case s.drawing:
		return "Draw the process on the right, from one place without inputs to one without outputs. The preview follows."
	case s.HasTrace():
		return "Left and Right step through the trace. Click the drawing to return to the preview."
	case s.lit != nil:
		return "Click the drawing to return to the preview."
	}
	return "Choose a process above. Click a line for its theorem and conditions. Enter refines; Esc cancels."
}

// Timeline implements editor.Behaviour: it is the trace on show, or the edits of the process being drawn.
func (s *Session) Timeline() editor.Timeline {
	switch {
	case s.HasTrace():
		return s.lit.trace
	case s.drawing:
		return s.draft.History()
	}
	return s.Editor.History()
}

// HasTrace reports whether a run is on show.
func (s *Session) HasTrace() bool { return s.lit != nil && s.lit.trace != nil }

// Press implements editor.Behaviour.
func (s *Session) Press(board.Pointer) board.Gesture {
	return board.Gesture{Click: func() { s.light(nil) }}
}

// Key implements editor.Behaviour.
func (s *Session) Key(k board.Key) {
	switch {
	case s.HasTrace() && k.Name == board.Left:
		s.Editor.Undo()
	case s.HasTrace() && k.Name == board.Right:
		s.Editor.Redo()
	case s.drawing:
		s.draft.Board.Key(k)
	case k.Name == board.Escape:
		s.Cancel()
	case k.Name == board.Enter && s.ready() && s.refinement.Covered():
		s.Apply()
	}
}
