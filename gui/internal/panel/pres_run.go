package panel

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/timed"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// presInputs has a field for each in-port.
type presInputs struct {
	editor *editor.Editor
	bench  *timed.Bench
	names  []string
	form   *form
	root   *fyne.Container
}

func newPresInputs(e *editor.Editor, bench *timed.Bench) *presInputs {
	return &presInputs{editor: e, bench: bench, root: container.NewStack()}
}

func (p *presInputs) sync() {
	var ports []petri.ID
	var names []string
	for place := range p.editor.Net().Places() {
		if place.Annotations.Port == petri.InPort {
			ports, names = append(ports, place.ID), append(names, string(place.ID), place.Name)
		}
	}
	if p.form == nil || !slices.Equal(names, p.names) {
		p.names, p.form = names, &form{editor: p.editor}
		p.form.begin("Inputs, as value@time")
		for _, port := range ports {
			p.addField(port)
		}
		if ports == nil {
			p.form.remark("The net has no in-port.")
		}
		p.root.Objects = []fyne.CanvasObject{p.form.column}
		p.root.Refresh()
	}
	p.form.sync()
}

func (p *presInputs) addField(port petri.ID) {
	const longestName = 14
	f := p.form
	field := view.NewField(func(text string) {
		f.explain(p.bench.SetInput(port, text))
		p.editor.Update()
	})
	field.OnDone = func() { f.explain(nil) }
	name := []rune(editor.Label(p.editor.Net(), port))
	if len(name) > longestName {
		name = append(name[:longestName-1], '…')
	}
	f.add(string(name), field)
	f.restate = append(f.restate, func() { field.SetValue(p.bench.Inputs()[port].String()) })
}

// presRun is the side panel of a PRES+ net's simulation: the clock, the inputs, what can fire and the tokens.
type presRun struct {
	editor          *editor.Editor
	bench           *timed.Bench
	inputs          *presInputs
	clock, outcome  *widget.Label
	delays          *view.Select
	enabled, tokens *rowList
	choices         []core.PresChoice
	marked          []row
	root            *fyne.Container
}

// NewPresRun returns the side panel of a PRES+ simulation, with some buttons for the timing chart at its foot.
func NewPresRun(e *editor.Editor, bench *timed.Bench, buttons Panel) Panel {
	r := &presRun{editor: e, bench: bench, inputs: newPresInputs(e, bench), clock: view.Heading(""), outcome: view.Heading("")}
	r.clock.SizeName, r.outcome.Wrapping, r.outcome.Truncation = theme.SizeNameSubHeadingText, fyne.TextWrapWord, fyne.TextTruncateOff
	r.delays = view.NewSelect(timed.DelayNames, func(i int) { bench.Simulation.SetDelays(timed.Delays(i)) })
	r.delays.PlaceHolder = timed.DelayNames[0]
	r.enabled, r.tokens = newRowList(r.choiceRow), newRowList(func(i int) row { return r.marked[i] })
	head := view.Tight(container.NewBorder(nil, nil, nil, container.NewCenter(container.NewHBox(widget.NewLabel("Delays"), r.delays)), r.clock),
		r.inputs.root, view.AtLeast(0, 8, container.NewStack()), widget.NewSeparator(), r.outcome)
	lists := container.NewGridWithRows(2, r.enabled.Object(), container.NewBorder(view.Tight(widget.NewSeparator(), view.Heading("Tokens")), nil, nil, nil, r.tokens.Object()))
	r.root = container.NewBorder(head, buttons.Object(), nil, nil, lists)
	return Of(r.root, func() {
		buttons.Sync()
		r.sync()
	})
}

func (r *presRun) choiceRow(i int) row {
	c := r.choices[i]
	if !c.CanFire {
		return row{text: editor.Label(r.editor.Net(), c.Transition), detail: "waits until " + c.Window.From.String()}
	}
	return row{text: editor.Label(r.editor.Net(), c.Transition), detail: c.Window.String(), tapped: func() { r.bench.Simulation.Fire(c.Transition) }}
}

func (r *presRun) sync() {
	s, before := r.bench.Simulation, r.root.MinSize()
	r.inputs.sync()
	outcome, tone := s.Outcome()
	view.SetText(r.outcome, outcome)
	view.SetTone(r.outcome, tone)
	view.SetText(r.clock, "Time "+s.Clock().String())
	view.SetSelected(r.delays, timed.DelayNames[s.Delays()])
	r.choices, r.marked = s.Choices(), nil
	tokens := s.State().Tokens()
	for place := range r.editor.Net().Places() {
		if tokens[place.ID] != nil {
			r.marked = append(r.marked, row{text: editor.Label(r.editor.Net(), place.ID), detail: timed.TokensText(tokens[place.ID], 3)})
		}
	}
	r.enabled.SetCount(len(r.choices))
	r.tokens.SetCount(len(r.marked))
	if r.root.MinSize() != before {
		r.root.Refresh()
	}
}
