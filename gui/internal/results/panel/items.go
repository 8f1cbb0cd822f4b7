package panel

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/results"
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
	long      *widget.List
	box, root *fyne.Container
}

func newItemList(a *results.Analysis) *itemList {
	l := &itemList{a: a, title: &widget.Label{SizeName: theme.SizeNameCaptionText, TextStyle: fyne.TextStyle{Bold: true}}, short: view.Tight()}
	for range itemsInView {
		l.short.Add(newItemRow())
	}
	l.long = widget.NewList(func() int { return l.items.Len }, func() fyne.CanvasObject { return newItemRow() }, l.fill)
	l.long.HideSeparators = true
	// Half a row shows that there are more.
	l.box = view.AtLeast(0, (itemsInView-0.5)*(itemHeight+theme.Padding()), l.long)
	l.root = container.New(layout.NewCustomPaddedLayout(2, inset, indent-inset, scrollRoom), view.Tight(l.title, l.short, l.box))
	return l
}

func (l *itemList) fill(i int, object fyne.CanvasObject) {
	if i >= l.items.Len {
		return
	}
	row := object.(*itemRow)
	text, detail := l.items.At(i)
	if l.items.Len > itemsInView {
		text = strconv.Itoa(i+1) + ".  " + text
	}
	row.tapped = func() { l.a.ChooseItem(i) }
	row.show(text, detail, i == l.a.ChosenItem())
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
		if view.SetVisible(object, !long && i < l.items.Len); !long {
			l.fill(i, object)
		}
	}
	if long {
		if l.long.Refresh(); other {
			l.long.ScrollToTop()
		}
	}
	if resized {
		l.root.Refresh()
	}
	return resized
}
