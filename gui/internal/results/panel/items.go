package panel

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// itemsInView is how many items are listed without scrolling.
const itemsInView = 8

// itemList lists the open row's items. A long list scrolls by itself; a short one is plain
// rows, since a list would keep the wheel from the page.
type itemList struct {
	a     *results.Analysis
	key   string
	items results.Items

	title     *widget.Label
	short     *fyne.Container
	long      *view.List[*itemRow]
	width     float32
	box, root *fyne.Container
}

func newItemList(a *results.Analysis, width float32) *itemList {
	l := &itemList{a: a, width: width - (indent - inset) - scrollRoom, title: &widget.Label{SizeName: theme.SizeNameCaptionText, TextStyle: fyne.TextStyle{Bold: true}}, short: view.Tight()}
	for range itemsInView {
		l.short.Add(newItemRow())
	}
	l.long = view.NewList(newItemRow, func(i int, row *itemRow, _ float32) { l.fill(i, row) })
	// Half a row shows that there are more.
	l.box = view.AtLeast(0, (itemsInView-0.5)*(itemHeight+theme.Padding()), l.long.Object())
	l.root = container.New(layout.NewCustomPaddedLayout(2, inset, indent-inset, scrollRoom), view.Tight(l.title, l.short, l.box))
	return l
}

// fill reports whether the row's height has changed.
func (l *itemList) fill(i int, row *itemRow) (resized bool) {
	text, detail := l.items.At(i)
	if l.items.Len > itemsInView {
		text = strconv.Itoa(i+1) + ".  " + text
	}
	row.tapped = func() { l.a.ChooseItem(i) }
	return row.show(text, detail, l.width, i == l.a.ChosenItem())
}

// show reports whether the list's height may have changed.
func (l *itemList) show(row results.Row) (resized bool) {
	other := row.Key != l.key
	resized = other || row.Items.Len != l.items.Len
	l.key, l.items = row.Key, row.Items
	view.SetText(l.title, l.items.Title)
	view.SetVisible(l.title, l.items.Title != "")
	long := l.items.Len > itemsInView
	view.SetVisible(l.box, long)
	for i, object := range l.short.Objects {
		if view.SetVisible(object, !long && i < l.items.Len); object.Visible() {
			resized = l.fill(i, object.(*itemRow)) || resized
		}
	}
	if long {
		if l.long.SetCount(l.items.Len); other {
			l.long.ScrollTo(0)
		}
	} else {
		l.long.SetCount(0)
	}
	if resized {
		l.root.Refresh()
	}
	return resized
}

// itemRow is one entry of an open row's list. What is elided here is written out below the drawing.
type itemRow struct {
	tappable
	text, detail string
	lines, aside []string
}

const (
	itemHeight = lineHeight + inset
	itemLines  = 12
)

func newItemRow() *itemRow {
	r := &itemRow{}
	r.ExtendBaseWidget(r)
	return r
}

func (r *itemRow) height() float32 {
	return inset + lineHeight*float32(max(1, len(r.lines), len(r.aside)))
}

func (r *itemRow) show(text, detail string, width float32, chosen bool) (resized bool) {
	if text == r.text && detail == r.detail && chosen == r.chosen {
		return false
	}
	before := r.height()
	r.text, r.detail, r.chosen, r.aside = text, detail, chosen, reasonFont.Wrap(detail, width/2, itemLines)
	r.lines = reasonFont.Wrap(text, width-scrollRoom-min(width/2, reasonFont.Width(detail))-2*inset, itemLines)
	r.Refresh()
	return r.height() != before
}

func (r *itemRow) CreateRenderer() fyne.WidgetRenderer {
	return &composed{widget: r, least: func() fyne.Size { return fyne.NewSize(0, r.height()) }, compose: func(size fyne.Size) []fyne.CanvasObject {
		palette, objects := view.Palette(), []fyne.CanvasObject{&r.background}
		r.shade()
		r.background.Resize(size)
		for i, line := range r.lines {
			objects = append(objects, text(line, reasonSize, false, palette.Tone(scene.Plain), inset, inset/2+lineHeight*float32(i)))
		}
		for i, line := range r.aside {
			objects = append(objects, text(line, reasonSize, false, palette.Muted, size.Width-scrollRoom-reasonFont.Width(line), inset/2+lineHeight*float32(i)))
		}
		return objects
	}}
}
