package transforming

import (
	"cmp"
	"context"
	"fmt"
	"maps"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

// SearchMode is the editor's mode while algorithm FPI is stepped through.
const SearchMode editor.Mode = "FPI"

const searchJob = "fpi"

// Search steps through algorithm FPI on a copy of the drawing. Before the first step it shows the isolatable places.
type Search struct {
	sheet.Preview
	pins *Pins

	places   []core.Isolation
	search   *core.FPISearch // nil until it has ended
	position int
	// lit is the invariant on show in place of the step, or -1.
	lit int
}

// AttachSearch adds the mode to an editor.
func AttachSearch(e *editor.Editor, pins *Pins) *Search {
	s := &Search{Preview: sheet.Preview{Editor: e}, pins: pins}
	e.Define(SearchMode, s.enter)
	return s
}

// Start enters the mode.
func (s *Search) Start() {
	s.Editor.SetMode(editor.Edit)
	s.Preview = sheet.NewPreview(s.Editor)
	s.Editor.SetMode(SearchMode)
}

func (s *Search) enter() (_ editor.Behaviour, err error) {
	e, net := s.Editor, s.Editor.Net()
	if s.places, err = core.Isolations(net); err != nil {
		return nil, err
	}
	s.search, s.position, s.lit = nil, 0, -1
	jobs.Start(e.Jobs, jobs.Spec{Key: searchJob, Title: "Searching for invariants"},
		func(ctx context.Context, progress func(core.Progress)) (*core.FPISearch, error) {
			return core.FPI(ctx, net, core.Limits{Progress: progress})
		},
		func(search *core.FPISearch, err error) {
			if s.search = search; err != nil {
				e.Fail(err)
			}
			e.Update()
		})
	return s, nil
}

// Leave implements editor.Behaviour.
func (s *Search) Leave() { s.Editor.Jobs.Drop(searchJob) }

func (s *Search) close() { s.Close("", s.Editor.Net()) }

// Timeline implements editor.Behaviour.
func (s *Search) Timeline() editor.Timeline { return s }

// Len implements editor.Timeline.
func (s *Search) Len() int {
	if s.search == nil {
		return 0
	}
	return s.search.Recorded
}

// Position implements editor.Timeline.
func (s *Search) Position() int { return s.position }

// Label implements editor.Timeline.
func (s *Search) Label(i int) string {
	switch step := s.search.Step(i); step.Move {
	case core.FPIStart:
		return "try " + editor.Label(s.Editor.Net(), step.Place)
	case core.FPIEliminate:
		return "− " + editor.Label(s.Editor.Net(), step.Place)
	case core.FPIFound:
		return "found"
	default:
		return "dead end"
	}
}

// Seek implements editor.Timeline.
func (s *Search) Seek(position int) {
	s.position, s.lit = max(0, min(position, s.Len())), -1
	s.Editor.Update()
}

// nextFind returns the position after the next step that finds an invariant, or 0.
func (s *Search) nextFind() int {
	for i := s.position; i < s.Len(); i++ {
		if s.search.Step(i).Move == core.FPIFound {
			return i + 1
		}
	}
	return 0
}

// Shown implements editor.Behaviour.
func (s *Search) Shown() (*petri.Net, scene.Look) {
	net := s.Editor.Net()
	s.Caption, s.Tone = "A copy: the net itself is not changed", scene.Selected
	switch {
	case s.lit >= 0:
		s.Caption, s.Tone = fmt.Sprint("The tokens on these places always add up to ", s.search.Invariants[s.lit].Sum()), scene.Notable
		return net, invariantLook(net, s.search.Invariants[s.lit])
	case s.position == 0:
		s.Caption = "Ringed places are isolatable; crossed ones are not"
		return net, s.isolationLook()
	}
	copied, look, err := s.stepDrawing(s.position - 1)
	if err != nil {
		s.Caption, s.Tone = editor.Sentence(err.Error()), scene.Bad
		return net, scene.Look{}
	}
	return copied, look
}

func (s *Search) isolationLook() scene.Look {
	marks := map[petri.ID]scene.Mark{}
	for _, p := range s.places {
		switch {
		case p.Isolatable:
			marks[p.Place] = scene.Mark{Tone: scene.Good, Style: scene.Ring}
		case p.Isolated:
			marks[p.Place] = scene.Mark{Tone: scene.Good, Badge: "isolated"}
		default:
			marks[p.Place] = scene.Mark{Tone: scene.Bad, Style: scene.Struck}
		}
	}
	return scene.Look{Marks: marks}
}

// stepDrawing puts the eliminated places back, struck out and without arcs, so that the invariant can be seen growing.
func (s *Search) stepDrawing(i int) (*petri.Net, scene.Look, error) {
	step := s.search.Step(i)
	flat, err := s.Editor.Net().Flatten()
	if err != nil {
		return nil, scene.Look{}, err
	}
	net, err := s.search.Net(i)
	if err != nil {
		return nil, scene.Look{}, err
	}
	net, err = net.Edit(func(b *petri.Builder) error {
		for _, id := range step.Gone {
			place, _ := flat.Node(id)
			b.AddNode(place)
		}
		return nil
	})
	tone := scene.Notable
	if step.Move == core.FPIFound {
		tone = scene.Good
	}
	marks := editor.Marked(step.Needed, scene.Mark{Tone: tone, Style: scene.Halo | scene.Bold})
	maps.Copy(marks, editor.Marked(step.Affected, scene.Mark{Tone: tone, Style: scene.Halo | scene.Bold | scene.Ring}))
	maps.Copy(marks, editor.Marked(step.Gone, scene.Mark{Tone: tone, Style: scene.Halo | scene.Struck}))
	if step.Move == core.FPIDeadEnd || step.Move == core.FPIKnown {
		maps.Copy(marks, editor.Marked([]petri.ID{step.Place, step.Obstacle}, scene.Mark{Tone: scene.Bad, Style: scene.Halo | scene.Bold}))
	}
	return net, scene.Look{Marks: marks}, err
}

// Hint implements editor.Behaviour.
func (*Search) Hint() string {
	return "Right takes a step and Left goes back. Enter skips to the next invariant. Esc closes."
}

// Press implements editor.Behaviour.
func (s *Search) Press(board.Pointer) board.Gesture {
	return board.Gesture{Click: func() { s.Seek(s.position) }}
}

// Key implements editor.Behaviour.
func (s *Search) Key(k board.Key) {
	switch k.Name {
	case board.Left:
		s.Seek(s.position - 1)
	case board.Right:
		s.Seek(s.position + 1)
	case board.Home:
		s.Seek(0)
	case board.End:
		s.Seek(s.Len())
	case board.Enter:
		s.Seek(cmp.Or(s.nextFind(), s.Len()))
	case board.Escape:
		s.close()
	default:
	}
}
