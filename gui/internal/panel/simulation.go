package panel

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

var (
	speeds     = []float64{0.25, 0.5, 1, 2, 4, 16}
	speedNames = []string{"¼×", "½×", "1×", "2×", "4×", "16×"}
)

// Playable is a Simulate mode that the Player can control, for any kind of net.
type Playable interface {
	TogglePlay()
	Step()
	Reset()
	Playing() bool
	// CanStep reports whether the run can go on.
	CanStep() bool
	// Speed is one of the speeds that SetSpeed was given, or 1.
	Speed() float64
	SetSpeed(speed float64)
	Seed() uint64
	SetSeed(seed uint64)
}

// Player holds the controls of the simulation.
type Player struct {
	editor           *editor.Editor
	back, play, step *widget.Button
	speed            *view.Select
	seed             *view.Field
	bar              *fyne.Container
	// last takes a seed that is committed just after the mode was left.
	last Playable
}

// NewPlayer returns the simulation's controls.
func NewPlayer(e *editor.Editor) *Player {
	p := &Player{editor: e}
	p.back = view.FlatButton("Back", theme.MediaSkipPreviousIcon(), e.Undo)
	p.play = view.FlatButton("Play", theme.MediaPlayIcon(), func() { p.run().TogglePlay() })
	p.step = view.FlatButton("Step", theme.MediaSkipNextIcon(), func() { p.run().Step() })
	p.speed = view.NewSelect(speedNames, func(i int) { p.run().SetSpeed(speeds[i]) })
	p.speed.PlaceHolder = "16×"
	p.seed = view.NewField(func(text string) {
		if seed, err := editor.ParseCount(text, 0); err == nil {
			p.run().SetSeed(uint64(seed))
		} else {
			e.Fail(err)
		}
	})
	p.bar = container.NewHBox(
		view.FlatButton("Reset", theme.MediaReplayIcon(), func() { p.run().Reset() }), p.back, view.AtLeast(76, 0, p.play), p.step,
		widget.NewSeparator(), widget.NewLabel("Speed"), p.speed, widget.NewLabel("Seed"), view.AtLeast(80, 0, p.seed))
	return p
}

func (p *Player) run() Playable {
	if run, ok := p.editor.Behaviour().(Playable); ok {
		p.last = run
	}
	return p.last
}

// Object implements Panel.
func (p *Player) Object() fyne.CanvasObject { return p.bar }

// Sync implements Panel.
func (p *Player) Sync() {
	s := p.run()
	text, icon := "Play", theme.MediaPlayIcon()
	if s.Playing() {
		text, icon = "Pause", theme.MediaPauseIcon()
	}
	if p.play.Text != text {
		p.play.Text = text
		p.play.SetIcon(icon)
	}
	view.SetEnabled(p.back, p.editor.Timeline().Position() > 0)
	view.SetEnabled(p.play, s.CanStep())
	view.SetEnabled(p.step, s.CanStep())
	view.SetSelected(p.speed, speedNames[slices.Index(speeds, s.Speed())])
	p.seed.SetValue(strconv.FormatUint(s.Seed(), 10))
}

// Run lists the enabled transitions and the marking.
type Run struct {
	editor           *editor.Editor
	outcome          *widget.Label
	enabled, marking *rowList
	transitions      []petri.ID
	places           []petri.Node
	makeInitial      *widget.Button
	root             fyne.CanvasObject
}

// NewRun returns the side panel of the Simulate mode.
func NewRun(e *editor.Editor) *Run {
	r := &Run{editor: e, outcome: view.Heading("")}
	r.enabled = newRowList(func(i int) row {
		id := r.transitions[i]
		return row{text: editor.Label(e.Net(), id), tapped: func() { e.Simulation.Fire(id) }}
	})
	r.marking = newRowList(func(i int) row {
		return row{text: editor.Label(e.Net(), r.places[i].ID), detail: strconv.FormatInt(r.places[i].Tokens, 10)}
	})
	r.makeInitial = widget.NewButton("Make this the initial marking", func() { e.Simulation.MakeInitial() })
	r.root = container.NewGridWithRows(2,
		container.NewBorder(r.outcome, nil, nil, nil, r.enabled.Object()),
		container.NewBorder(view.Tight(widget.NewSeparator(), view.Heading("Marking")), r.makeInitial, nil, nil, r.marking.Object()))
	return r
}

// Object implements Panel.
func (r *Run) Object() fyne.CanvasObject { return r.root }

// Sync implements Panel.
func (r *Run) Sync() {
	s := r.editor.Simulation
	outcome, tone := s.Outcome()
	view.SetText(r.outcome, outcome)
	view.SetTone(r.outcome, tone)
	view.SetEnabled(r.makeInitial, s.Position() > 0)
	r.transitions, r.places = s.Enabled(), r.places[:0]
	marking := s.Marking()
	for p := range r.editor.Net().Places() {
		if p.Tokens = marking[p.ID]; p.Tokens > 0 {
			r.places = append(r.places, p)
		}
	}
	r.enabled.SetCount(len(r.transitions))
	r.marking.SetCount(len(r.places))
}
