package panel

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/view"
)

// row is one line of a rowList.
type row struct {
	// detail stands to the right of the text, and below under it.
	text, detail, below string
	chosen              bool
	tapped              func()
	hovered             func(inside bool)
}

// rowList is a list of any length whose rows act when tapped, without becoming selected.
type rowList struct {
	*widget.List
	count int
	row   func(i int) row
}

func newRowList(rowAt func(i int) row) *rowList { return newRowListOf(newRowWidget, rowAt) }

func newRowListOf(newRow func() *rowWidget, rowAt func(i int) row) *rowList {
	l := &rowList{row: rowAt}
	l.List = widget.NewList(
		func() int { return l.count },
		func() fyne.CanvasObject { return newRow() },
		func(i int, object fyne.CanvasObject) { object.(*rowWidget).show(l.row(i)) })
	l.HideSeparators = true
	return l
}

func (l *rowList) setCount(count int) {
	l.count = count
	l.Refresh()
}

type rowWidget struct {
	widget.BaseWidget
	row                 row
	text, detail, below *widget.Label
	background          canvas.Rectangle
}

func newRowWidget() *rowWidget {
	w := &rowWidget{text: &widget.Label{Truncation: fyne.TextTruncateEllipsis}, detail: &widget.Label{}}
	w.below = &widget.Label{Truncation: fyne.TextTruncateEllipsis, SizeName: theme.SizeNameCaptionText}
	w.below.Hide()
	w.background.CornerRadius = theme.InputRadiusSize()
	w.ExtendBaseWidget(w)
	return w
}

func newTwoLineRowWidget() *rowWidget {
	w := newRowWidget()
	w.below.Show()
	return w
}

func (w *rowWidget) CreateRenderer() fyne.WidgetRenderer {
	lines := container.New(layout.NewCustomPaddedVBoxLayout(-2*theme.InnerPadding()), container.NewBorder(nil, nil, nil, w.detail, w.text), w.below)
	return widget.NewSimpleRenderer(container.NewStack(&w.background, lines))
}

func (w *rowWidget) show(r row) {
	resized := len(r.detail) != len(w.row.detail)
	if r.chosen != w.row.chosen {
		w.row.chosen = r.chosen
		w.shade(color.Transparent)
	}
	w.row = r
	view.SetText(w.text, r.text)
	view.SetText(w.detail, r.detail)
	view.SetText(w.below, r.below)
	if resized {
		w.Refresh()
	}
}

func (w *rowWidget) Tapped(*fyne.PointEvent) {
	if w.row.tapped != nil {
		w.row.tapped()
	}
}

func (w *rowWidget) MouseIn(*desktop.MouseEvent)    { w.hover(true, theme.Color(theme.ColorNameHover)) }
func (w *rowWidget) MouseMoved(*desktop.MouseEvent) {}
func (w *rowWidget) MouseOut()                      { w.hover(false, color.Transparent) }

func (w *rowWidget) shade(fill color.Color) {
	if w.row.chosen {
		fill = theme.Color(theme.ColorNameSelection)
	}
	w.background.FillColor = fill
	w.background.Refresh()
}

func (w *rowWidget) hover(inside bool, fill color.Color) {
	if w.row.tapped != nil {
		w.shade(fill)
	}
	if w.row.hovered != nil {
		w.row.hovered(inside)
	}
}
