package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Field is a text field that applies each keystroke at once, so that nothing typed waits to be lost.
type Field struct {
	widget.Entry
	// OnDone is called when the user leaves the field.
	OnDone func()
	// OnEscape, if set, replaces leaving the field.
	OnEscape func()
	// OnArrow, if set, takes Up as -1 and Down as 1.
	OnArrow func(by int)
	value   string
	// typing is true from a keystroke until the value has been restated.
	typing bool
}

// NewField returns a field that calls typed for every change that the user makes.
func NewField(typed func(string)) *Field {
	f := &Field{OnDone: func() {}}
	f.ExtendBaseWidget(f)
	f.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	f.OnChanged = func(text string) {
		f.typing = true
		typed(text)
	}
	f.OnSubmitted = func(string) { ReleaseKeys(f) }
	return f
}

// SetValue states what the field stands for. Text that the user is typing stays as typed.
func (f *Field) SetValue(value string) {
	changed := value != f.value && !f.typing
	if f.value, f.typing = value, false; changed {
		f.showValue()
	}
}

// Reset shows a value whatever was typed, for when the field comes to stand for something else.
func (f *Field) Reset(value string) {
	f.value, f.typing = value, false
	f.showValue()
}

func (f *Field) showValue() {
	if f.Text != f.value {
		changed := f.OnChanged
		f.OnChanged = nil
		replaceText(&f.Entry, f.value)
		f.OnChanged = changed
	}
}

// replaceText also ends a selection, which would outlive SetText and swallow the first character typed.
func replaceText(entry *widget.Entry, text string) {
	if entry.SelectedText() != "" {
		entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyRight})
	}
	entry.SetText(text)
}

// passToWindow hands on a function key, which a focused field would swallow, and reports whether it was one.
func passToWindow(field fyne.CanvasObject, e *fyne.KeyEvent) bool {
	if len(e.Name) < 2 || e.Name[0] != 'F' {
		return false
	}
	if window := fyne.CurrentApp().Driver().CanvasForObject(field); window != nil && window.OnTypedKey() != nil {
		window.OnTypedKey()(e)
	}
	return true
}

// TypedKey implements fyne.Focusable.
func (f *Field) TypedKey(e *fyne.KeyEvent) {
	switch {
	case passToWindow(f, e):
	case e.Name == fyne.KeyUp && f.OnArrow != nil:
		f.OnArrow(-1)
	case e.Name == fyne.KeyDown && f.OnArrow != nil:
		f.OnArrow(1)
	case e.Name != fyne.KeyEscape:
		f.Entry.TypedKey(e)
	case f.OnEscape != nil:
		f.OnEscape()
	default:
		ReleaseKeys(f)
	}
}

// FocusLost implements fyne.Focusable. Text that was refused gives way to the value.
func (f *Field) FocusLost() {
	f.Entry.FocusLost()
	if !f.typing {
		f.showValue()
	}
	f.OnDone()
}
