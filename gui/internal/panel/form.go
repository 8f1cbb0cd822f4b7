package panel

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// form is the controls for one subject.
type form struct {
	editor  *editor.Editor
	column  *fyne.Container
	rows    *fyne.Container
	problem *widget.Label
	// restate holds, for each control, a function that shows its value.
	restate []func()
	// fits reports whether these are still the right controls.
	fits func() bool
}

func (f *form) sync() {
	for _, restate := range f.restate {
		restate()
	}
}

func (f *form) hasFocus() bool {
	window := fyne.CurrentApp().Driver().CanvasForObject(f.column)
	return window != nil && slices.ContainsFunc(f.rows.Objects, func(o fyne.CanvasObject) bool { return any(o) == any(window.Focused()) })
}

func (f *form) begin(title string) {
	f.rows, f.problem = container.New(layout.NewFormLayout()), view.Paragraph("")
	f.problem.Importance = widget.DangerImportance
	f.problem.Hide()
	f.column = container.NewVBox(view.Heading(title), f.rows, f.problem)
}

func (f *form) add(label string, control fyne.CanvasObject) {
	f.rows.Objects = append(f.rows.Objects, widget.NewLabel(label), control)
}

func (f *form) apply(label, run string, change func(*petri.Builder) error) {
	f.explain(f.editor.Do(editor.Change{Label: "Set " + label, Run: run, Apply: change}))
}

func (f *form) explain(err error) {
	if err != nil {
		view.SetText(f.problem, editor.Sentence(err.Error()))
	}
	if view.SetVisible(f.problem, err != nil) {
		f.column.Refresh()
	}
}

func (f *form) fact(label string, value func() string) {
	text := view.Paragraph("")
	f.add(label, text)
	f.restate = append(f.restate, func() { view.SetText(text, value()) })
}

func (f *form) remark(text string) { f.column.Add(view.Paragraph(text)) }

func (f *form) field(label, placeholder string, value func() string, set func(b *petri.Builder, text string) error) *view.Field {
	field := view.NewField(func(text string) {
		f.apply(strings.ToLower(label), "field "+label, func(b *petri.Builder) error { return set(b, text) })
	})
	field.PlaceHolder = placeholder
	field.OnDone = func() {
		f.editor.EndRun()
		f.explain(nil)
	}
	f.add(label, field)
	f.restate = append(f.restate, func() { field.SetValue(value()) })
	return field
}

func (f *form) check(label string, value func() bool, set func(b *petri.Builder, on bool)) {
	check := view.NewCheck("", func(on bool) {
		f.apply(strings.ToLower(label), "", func(b *petri.Builder) error {
			set(b, on)
			return nil
		})
	})
	f.add(label, check)
	f.restate = append(f.restate, func() { view.SetChecked(check, value()) })
}

func (f *form) choice(label string, options []string, value func() int, set func(b *petri.Builder, index int)) {
	choice := view.NewSelect(options, func(index int) {
		f.apply(strings.ToLower(label), "", func(b *petri.Builder) error {
			set(b, index)
			return nil
		})
	})
	f.add(label, choice)
	f.restate = append(f.restate, func() { view.SetSelected(choice, options[value()]) })
}
