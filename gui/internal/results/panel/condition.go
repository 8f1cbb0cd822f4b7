package panel

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// conditionField takes a condition on token counts, and points at a mistake in it.
type conditionField struct {
	a       *results.Analysis
	field   *view.Field
	message *widget.Label
	mistake *core.ConditionError
	root    *fyne.Container
}

func newConditionField(a *results.Analysis, page fyne.Scrollable) *conditionField {
	c := &conditionField{a: a, message: view.Paragraph("")}
	c.field = view.NewField(func(string) { a.Ask("") }) // An answer to other words would mislead.
	ask := func() {
		view.ReleaseKeys(c.field)
		a.Ask(c.field.Text)
	}
	c.field.OnSubmitted = func(string) { ask() }
	view.SetTone(c.message, scene.Bad)
	c.message.Hide()
	cover := &wheelCover{Scrollable: page}
	cover.ExtendBaseWidget(cover)
	entry := container.NewBorder(nil, nil, nil, widget.NewButton("Ask", ask), container.NewStack(c.field, cover))
	c.root = view.Tight(container.New(layout.NewCustomPaddedLayout(2, 2, inset, scrollRoom), entry), c.message)
	return c
}

// sync reports whether the height may have changed.
func (c *conditionField) sync() bool {
	if example := c.a.Example(); c.field.PlaceHolder != example {
		c.field.SetPlaceHolder(example)
	}
	mistake := c.a.Mistake()
	if mistake == c.mistake {
		return false
	}
	c.mistake = mistake
	if view.SetVisible(c.message, mistake != nil); mistake != nil {
		c.message.SetText(editor.Sentence(fmt.Sprintf("At character %d: %s", mistake.Column, mistake.Message)))
		c.focus()
		c.field.CursorColumn = mistake.Column - 1
		c.field.Refresh()
	}
	return true
}

func (c *conditionField) focus() {
	if window := fyne.CurrentApp().Driver().CanvasForObject(c.field); window != nil {
		window.Focus(c.field)
	}
}

// wheelCover lies unseen on a field, which would otherwise stop the page from scrolling under the pointer.
type wheelCover struct {
	widget.BaseWidget
	fyne.Scrollable
}

func (*wheelCover) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewWithoutLayout())
}
