package panel

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// Properties edits what is selected, or the net itself when nothing is.
type Properties struct {
	editor *editor.Editor
	box    *fyne.Container
	scroll *container.Scroll
	// subject is the selection that the form was built for.
	subject []petri.ID
	form    *form
}

// NewProperties returns the properties panel of an editor.
func NewProperties(e *editor.Editor) *Properties {
	p := &Properties{editor: e, box: container.NewStack()}
	p.scroll = container.NewVScroll(p.box)
	return p
}

// Object implements Panel.
func (p *Properties) Object() fyne.CanvasObject { return p.scroll }

// Sync implements Panel.
func (p *Properties) Sync() {
	selection := p.editor.Selection()
	if p.form != nil && slices.Equal(selection, p.subject) && p.form.fits() {
		p.form.sync()
		return
	}
	if p.form != nil && p.form.hasFocus() {
		view.ReleaseKeys(p.scroll)
	}
	p.subject, p.form = selection, newForm(p.editor, selection)
	p.form.sync()
	p.box.Objects = []fyne.CanvasObject{p.form.column}
	p.scroll.Refresh()
}
