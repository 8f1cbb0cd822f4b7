// Package panel holds the controls around the drawing. Each reads its editor
// afresh on Sync and acts on it directly.
package panel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/knitnet/knitnet/gui/internal/view"
)

// Panel is a part of the window that shows an editor's state.
type Panel interface {
	Object() fyne.CanvasObject
	// Sync shows the present state. It is called after every change, so it must be cheap when there is none.
	Sync()
}

// Slot is a place in the window that holds one panel at a time, or none.
type Slot struct{ *fyne.Container }

// NewSlot returns an empty slot.
func NewSlot() Slot { return Slot{container.NewStack()} }

// Hold puts a panel, which may be nil, in the slot and syncs it. It reports whether the surroundings need laying out.
func (s Slot) Hold(p Panel) (changed bool) {
	if changed = view.SetVisible(s.Container, p != nil); p == nil {
		return changed
	}
	p.Sync()
	if len(s.Objects) == 0 || s.Objects[0] != p.Object() {
		s.Objects, changed = []fyne.CanvasObject{p.Object()}, true
		s.Refresh()
	}
	return changed
}

// Of makes a panel of an object and the function that syncs it.
func Of(object fyne.CanvasObject, sync func()) Panel { return adHoc{object, sync} }

type adHoc struct {
	object fyne.CanvasObject
	sync   func()
}

func (a adHoc) Object() fyne.CanvasObject { return a.object }
func (a adHoc) Sync()                     { a.sync() }
