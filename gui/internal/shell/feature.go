package shell

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/knitnet/knitnet/gui/internal/editor"
)

// feature is one thing that the window can do. Each registers itself from a file of its own.
type feature struct {
	// order sorts features in menus, the toolbar and the side panel.
	order int
	// mode, if set, gets a button in the toolbar and an entry in the View menu.
	mode editor.Mode
	// modeKey, with Ctrl, switches to the mode.
	modeKey fyne.KeyName
	// attach adds the feature's modes and panels to a new tab.
	attach func(t *tab)
	// commands returns the feature's entries for the menus.
	commands func(w *Window) []*command
}

var features []feature

func register(f feature) {
	features = append(features, f)
	slices.SortStableFunc(features, func(a, b feature) int { return cmp.Compare(a.order, b.order) })
}

// perTab holds a feature's state for each tab, and forgets it when the tab closes.
type perTab[T any] map[*tab]T

func (m perTab[T]) put(t *tab, state T) {
	m[t] = state
	t.onClose = append(t.onClose, func() { delete(m, t) })
}
