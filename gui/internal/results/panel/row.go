// Package panel holds the widgets of analysis: the Results page, the words below the
// drawing, the live verdicts, and the tables and the state graph beside the net.
package panel

import (
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const (
	titleSize  = 13
	reasonSize = 12
	lineHeight = 16
	inset      = 6
	// indent leaves room for the sign.
	indent = inset + signSize + 6
	// scrollRoom keeps text from under the scroll bar.
	scrollRoom = 10
)

// tappable is a widget that acts when tapped, and shows that it would.
type tappable struct {
	widget.BaseWidget
	tapped          func()
	chosen, hovered bool
	background      canvas.Rectangle
}

func (t *tappable) Tapped(*fyne.PointEvent) {
	if window := fyne.CurrentApp().Driver().AllWindows(); len(window) > 0 {
		window[0].Canvas().Unfocus()
	}
	t.tapped()
}

func (t *tappable) Cursor() desktop.Cursor         { return desktop.PointerCursor }
func (t *tappable) MouseIn(*desktop.MouseEvent)    { t.hover(true) }
func (t *tappable) MouseMoved(*desktop.MouseEvent) {}
func (t *tappable) MouseOut()                      { t.hover(false) }

func (t *tappable) hover(inside bool) {
	t.hovered = inside
	t.shade()
	t.background.Refresh()
}

func (t *tappable) shade() {
	t.background.CornerRadius, t.background.FillColor = theme.InputRadiusSize(), color.Transparent
	if t.chosen {
		t.background.FillColor = theme.Color(theme.ColorNameSelection)
	} else if t.hovered {
		t.background.FillColor = theme.Color(theme.ColorNameHover)
	}
}

// composed renders a widget whose objects are made afresh, for its size, whenever it changes.
type composed struct {
	widget  fyne.Widget
	compose func(size fyne.Size) []fyne.CanvasObject
	least   func() fyne.Size
	objects []fyne.CanvasObject
}

func (c *composed) Destroy()                     {}
func (c *composed) Layout(size fyne.Size)        { c.objects = c.compose(size) }
func (c *composed) MinSize() fyne.Size           { return c.least() }
func (c *composed) Objects() []fyne.CanvasObject { return c.objects }

func (c *composed) Refresh() {
	c.Layout(c.widget.Size())
	canvas.Refresh(c.widget)
}

// answerRow shows one answer: its sign, its question, its word, and all of its reason.
type answerRow struct {
	tappable
	face   results.Face
	reason []string
	width  float32
}

func newAnswerRow(width float32, tapped func()) *answerRow {
	r := &answerRow{width: width}
	r.tapped = tapped
	r.ExtendBaseWidget(r)
	return r
}

// show reports whether anything changed.
func (r *answerRow) show(face results.Face, chosen bool) bool {
	if face == r.face && chosen == r.chosen {
		return false
	}
	if face.Reason != r.face.Reason {
		r.reason = reasonFont.Wrap(strings.Join(strings.Fields(face.Reason), " "), r.width-indent-scrollRoom, 0)
	}
	r.face, r.chosen = face, chosen
	r.Refresh()
	return true
}

func (r *answerRow) CreateRenderer() fyne.WidgetRenderer {
	return &composed{widget: r, compose: r.compose, least: func() fyne.Size {
		return fyne.NewSize(0, 2*inset+lineHeight*float32(1+len(r.reason))-1)
	}}
}

func (r *answerRow) compose(size fyne.Size) []fyne.CanvasObject {
	palette, f := view.Palette(), r.face
	var ink, word, muted color.Color = palette.Ink, palette.Tone(f.Tone), palette.Muted
	if f.Shape == results.Pending || f.Shape == results.Dash {
		word = muted
	}
	if f.Stale {
		grey := theme.Color(theme.ColorNameDisabled)
		ink, word, muted = grey, grey, grey
	}
	r.shade()
	r.background.Resize(size)
	objects := append([]fyne.CanvasObject{&r.background}, sign(f, fyne.NewPos(inset, inset-1))...)
	bold := f.Shape != results.Pending && f.Shape != results.Dash
	objects = append(objects, text(f.Title, titleSize, true, ink, indent, inset-1),
		text(f.Word, titleSize, bold, word, size.Width-scrollRoom-textWidth(f.Word, titleSize, bold), inset-1))
	for i, line := range r.reason {
		objects = append(objects, text(line, reasonSize, false, muted, indent, inset+lineHeight*float32(i+1)))
	}
	return objects
}
