package view

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

// inPlaceField is the text field that floats on the drawing. Enter or a click
// elsewhere keeps what was typed, and Escape drops it.
type inPlaceField struct {
	widget.Entry
	canvas   *Canvas
	at       scene.Point
	original string
	commit   func(string)
}

func newInPlaceField(c *Canvas) *inPlaceField {
	f := &inPlaceField{canvas: c}
	f.ExtendBaseWidget(f)
	f.Wrapping, f.Scroll = fyne.TextWrapOff, fyne.ScrollNone
	f.OnSubmitted = func(string) { c.CommitText() }
	f.OnChanged = func(string) { f.follow() }
	f.Hide()
	return f
}

// EditText opens a text field about a point of the drawing. commit is called only if the text changes.
func (c *Canvas) EditText(at scene.Point, text string, commit func(string)) {
	c.CommitText()
	f := c.field
	f.at, f.original, f.commit = at, strings.Join(strings.Fields(text), " "), commit
	replaceText(&f.Entry, f.original)
	f.Show()
	c.repaintWindow()
	f.follow()
	// Fyne takes the focus away again at the end of the click that led here.
	c.loop.Post(func() {
		if window := c.window(); window != nil && f.commit != nil {
			window.Focus(f)
			f.TypedShortcut(&fyne.ShortcutSelectAll{})
		}
	})
}

// EditingText reports whether the text field is open.
func (c *Canvas) EditingText() bool { return c.field.commit != nil }

// CommitText closes the text field, if it is open, keeping what was typed.
func (c *Canvas) CommitText() {
	f := c.field
	if commit, text := f.commit, strings.TrimSpace(f.Text); f.close() && text != f.original {
		c.loop.Guard(func() { commit(text) })
	}
}

func (f *inPlaceField) close() (wasOpen bool) {
	if f.commit == nil {
		return false
	}
	f.commit = nil
	f.Hide()
	f.canvas.loop.Post(func() {
		if window := f.canvas.window(); window != nil && f.commit == nil && window.Focused() == f {
			window.Unfocus()
		}
	})
	return true
}

// follow keeps the field on its spot, wide enough for its text and within the canvas.
func (f *inPlaceField) follow() {
	if f.commit == nil {
		return
	}
	room := f.canvas.Size()
	text := fyne.MeasureText(f.Text, theme.TextSize(), fyne.TextStyle{})
	size := fyne.NewSize(min(room.Width, max(90, text.Width+4*theme.InnerPadding())), f.MinSize().Height)
	corner := toPosition(f.canvas.board.ToScreen(f.at)).SubtractXY(size.Width/2, size.Height/2)
	f.Resize(size)
	f.Move(fyne.NewPos(max(0, min(corner.X, room.Width-size.Width)), max(0, min(corner.Y, room.Height-size.Height))))
}

func (f *inPlaceField) TypedKey(e *fyne.KeyEvent) {
	if e.Name == fyne.KeyEscape {
		f.close()
	} else if !passToWindow(f, e) {
		f.Entry.TypedKey(e)
	}
	// At once, since on a busy machine the next key may come before anything that is posted.
	if f.commit == nil {
		ReleaseKeys(f)
	}
}

func (f *inPlaceField) FocusLost() {
	f.Entry.FocusLost()
	f.canvas.CommitText()
}
