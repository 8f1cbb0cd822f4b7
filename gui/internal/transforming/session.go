package transforming

import (
	"context"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

// Mode is the editor's mode while a transformation is previewed.
const Mode editor.Mode = "Transform"

const transformJob = "transform"

// operation is a transformation with the choices that the user has made so far.
type operation interface {
	// words returns the panel's title, the name of the button that applies it, and what the pointer will do.
	words() (title, action, hint string)
	// prepare returns work for another goroutine, which must not share the operation's state.
	prepare(net *petri.Net) func() (*core.Transformation, error)
	// draw returns the preview and its caption. The transformation is nil while there is none.
	draw(net *petri.Net, t *core.Transformation) (*petri.Net, scene.Look, string)
	// click takes a click on a node of that preview.
	click(s *Session, node petri.Node)
	buttons(s *Session) []sheet.Button
	settings(s *Session) []sheet.Row
}

// Session is one tab's transformation.
type Session struct {
	sheet.Preview
	op        operation
	openParts func([]*petri.Net)

	t *core.Transformation
	// current says that t, or the problem, follows from the latest choices.
	current bool
	problem string
	report  *core.TransformationReport
	lit     highlight
}

// Attach adds the mode to an editor. openParts is given the two parts of a decomposition.
func Attach(e *editor.Editor, openParts func([]*petri.Net)) *Session {
	s := &Session{Preview: sheet.Preview{Editor: e}, openParts: openParts}
	e.Define(Mode, func() (editor.Behaviour, error) {
		s.t = nil
		s.compute()
		return s, nil
	})
	return s
}

func (s *Session) start(op operation) {
	s.Editor.SetMode(editor.Edit)
	s.Preview, s.op = sheet.NewPreview(s.Editor), op
	s.Editor.SetMode(Mode)
}

// Leave implements editor.Behaviour.
func (s *Session) Leave() { s.Editor.Jobs.Drop(transformJob) }

// compute shows the transformed net as soon as it is there, and then the invariants.
func (s *Session) compute() {
	work := s.op.prepare(s.Editor.Net())
	s.current, s.report, s.lit = false, nil, highlight{}
	jobs.Start(s.Editor.Jobs, jobs.Spec{Key: transformJob},
		func(context.Context, func(core.Progress)) (*core.Transformation, error) { return work() },
		func(t *core.Transformation, err error) {
			if s.t, s.current, s.problem = t, true, ""; err != nil {
				s.problem = editor.Sentence(err.Error())
				s.Editor.Update()
				return
			}
			s.Redraw(t.Nodes...)
			startReport(s.Editor, transformJob, t, func(report *core.TransformationReport) { s.report = report })
		})
}

func startReport(e *editor.Editor, key string, t *core.Transformation, done func(*core.TransformationReport)) {
	jobs.Start(e.Jobs, jobs.Spec{Key: key, Title: "Carrying invariants"},
		func(ctx context.Context, progress func(core.Progress)) (*core.TransformationReport, error) {
			return t.Report(ctx, core.Limits{Progress: progress})
		},
		func(report *core.TransformationReport, err error) {
			if err != nil {
				e.Fail(err)
				return
			}
			done(report)
			e.Jobs.Changed()
		})
}

// changed follows a new choice.
func (s *Session) changed() {
	s.compute()
	s.Editor.Update()
}

func (s *Session) light(h highlight) {
	if h.key == s.lit.key {
		h = highlight{}
	}
	s.lit = h
	s.Redraw(slices.Collect(maps.Keys(h.look.Marks))...)
}

func (s *Session) ready() bool { return s.current && s.t != nil }

// Apply makes the transformed net the document in one undo step, or opens the parts of a decomposition.
func (s *Session) Apply() {
	if !s.ready() {
		return
	}
	t := s.t
	if t.Kind == core.Decomposition {
		s.Cancel()
		s.openParts(t.After)
		return
	}
	_, action, _ := s.op.words()
	s.Close(action, t.After[0], t.Nodes...)
}

// Cancel leaves the document as it is.
func (s *Session) Cancel() { s.Close("", s.Editor.Net(), s.Editor.Selection()...) }

// Buttons returns the operation's choices, for the mode's bar.
func (s *Session) Buttons() []sheet.Button { return s.op.buttons(s) }

// Sheet returns the side panel.
func (s *Session) Sheet() sheet.Sheet {
	title, action, _ := s.op.words()
	body := append([]sheet.Row{sheet.Text(sheet.Title, title)}, s.op.settings(s)...)
	switch {
	case s.report != nil:
		body = append(body, reportRows(s.t, s.report, s.lit.key, s.light)...)
	case s.current && s.t == nil:
		body = append(body, sheet.Text(sheet.Normal, s.problem))
	default:
		body = append(body, sheet.Text(sheet.Faint, "Carrying the invariants across…"))
	}
	apply := sheet.Button{Label: action, Chosen: s.ready(), Do: sheet.If(s.ready(), s.Apply)}
	return sheet.Sheet{Body: body, Foot: []sheet.Row{sheet.Buttons(sheet.Button{Label: "Cancel", Do: s.Cancel}, apply)}}
}

// Shown implements editor.Behaviour.
func (s *Session) Shown() (net *petri.Net, look scene.Look) {
	if s.lit.net != nil {
		s.Caption, s.Tone = s.lit.summary, s.lit.tone
		return s.lit.net, s.lit.look
	}
	s.Tone = scene.Selected
	net, look, s.Caption = s.op.draw(s.Editor.Net(), s.t)
	return net, look
}

// Hint implements editor.Behaviour.
func (s *Session) Hint() string {
	if s.lit.net != nil {
		return s.lit.caption + " Click the drawing to return to the preview."
	}
	_, _, hint := s.op.words()
	return hint + " Enter applies; Esc cancels."
}

// Timeline implements editor.Behaviour.
func (s *Session) Timeline() editor.Timeline { return s.Editor.History() }

// Press implements editor.Behaviour.
func (s *Session) Press(p board.Pointer) board.Gesture {
	return board.Gesture{Click: func() {
		if n := s.Editor.NodeUnder(&p); s.lit.net != nil {
			s.light(s.lit)
		} else if n != nil && !n.Subnet {
			node, _ := s.Editor.Scene().Net().Node(n.Target)
			s.op.click(s, node)
		}
	}}
}

// Key implements editor.Behaviour.
func (s *Session) Key(k board.Key) {
	switch k.Name {
	case board.Escape:
		s.Cancel()
	case board.Enter:
		s.Apply()
	default:
	}
}
