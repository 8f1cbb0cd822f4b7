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

const (
	indentStep    = 14
	deepestIndent = 6
)

// row is one entry of a rowList.
type row struct {
	// detail stands to the right of the text, and below under it.
	text, detail, below string
	depth               int
	chosen              bool
	tapped              func()
	hovered             func(inside bool)
}

// rowList is a list whose rows act when tapped, without becoming selected.
type rowList = view.List[*rowWidget]

func newRowList(rowAt func(i int) row) *rowList {
	return view.NewList(newRowWidget, func(i int, w *rowWidget, width float32) { w.show(rowAt(i), width) })
}

type rowWidget struct {
	widget.BaseWidget
	row                 row
	text, detail, below *widget.Label
	indent, background  canvas.Rectangle
	lines               *fyne.Container
}

func newRowWidget() *rowWidget {
	w := &rowWidget{text: view.Paragraph(""), detail: &widget.Label{}, below: view.Paragraph("")}
	w.below.SizeName = theme.SizeNameCaptionText
	w.background.CornerRadius = theme.InputRadiusSize()
	line := container.New(view.Dock{Across: true}, &w.indent, w.text, w.detail)
	w.lines = container.New(layout.NewCustomPaddedVBoxLayout(-2*theme.InnerPadding()), line, w.below)
	w.ExtendBaseWidget(w)
	return w
}

func (w *rowWidget) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(&w.background, w.lines))
}

func (w *rowWidget) show(r row, width float32) {
	old := w.row
	if w.row = r; r.chosen != old.chosen {
		w.shade(color.Transparent)
	}
	if r.text == old.text && r.detail == old.detail && r.below == old.below && r.depth == old.depth && width == w.Size().Width {
		return
	}
	view.SetText(w.text, r.text)
	view.SetText(w.detail, r.detail)
	view.SetText(w.below, r.below)
	view.SetVisible(w.detail, r.detail != "")
	view.SetVisible(w.below, r.below != "")
	w.indent.SetMinSize(fyne.NewSize(float32(indentStep*min(r.depth, deepestIndent)), 0))
	// Wrapped text knows its height only once it has its width.
	w.Resize(fyne.NewSize(width, w.MinSize().Height))
	w.Refresh()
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
