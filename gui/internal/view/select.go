package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Select is a drop-down that leaves the keyboard with the drawing.
type Select struct{ widget.Select }

// NewSelect returns a drop-down that reports an index.
func NewSelect(options []string, chosen func(index int)) *Select {
	s := &Select{}
	s.ExtendBaseWidget(s)
	s.Options = options
	s.OnChanged = func(string) {
		ReleaseKeys(s)
		chosen(s.SelectedIndex())
	}
	return s
}

// TypedKey implements fyne.Focusable.
func (s *Select) TypedKey(e *fyne.KeyEvent) {
	switch {
	case passToWindow(s, e):
	case e.Name == fyne.KeyEscape:
		ReleaseKeys(s)
	default:
		s.Select.TypedKey(e)
	}
}
