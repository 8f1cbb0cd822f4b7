package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

const mostScrollRounds = 8

// List is a list of any length whose rows, unlike those of Fyne's, take the height that their text needs.
// Only the rows in view have widgets; the others count as one line until they have been seen.
type List[Row fyne.CanvasObject] struct {
	newRow func() Row
	fill   func(i int, row Row, width float32)

	scroll        *container.Scroll
	content, root *fyne.Container
	heights       []float32
	total         float32
	// inView keeps an index with its widget, so that the pointer's entering and leaving is told to the right one.
	inView map[int]Row
	spare  []Row
}

// NewList returns an empty list. After fill, a row's least height must be the one for that width.
func NewList[Row fyne.CanvasObject](newRow func() Row, fill func(i int, row Row, width float32)) *List[Row] {
	l := &List[Row]{newRow: newRow, fill: fill}
	l.content = container.New(layoutOf{func(fyne.Size) {}, func() fyne.Size { return fyne.NewSize(0, l.total) }})
	l.scroll = container.NewVScroll(l.content)
	l.scroll.OnScrolled = func(fyne.Position) { l.refresh() }
	l.root = container.New(layoutOf{l.resize, l.scroll.MinSize}, l.scroll)
	return l
}

// Object returns the list.
func (l *List[Row]) Object() fyne.CanvasObject { return l.root }

// SetCount also fills the rows in view afresh.
func (l *List[Row]) SetCount(count int) {
	line := fyne.MeasureText("M", theme.TextSize(), fyne.TextStyle{}).Height + 2*theme.InnerPadding() + theme.Padding()
	for len(l.heights) < count {
		l.heights = append(l.heights, line)
	}
	l.heights = l.heights[:count]
	l.refresh()
}

// ScrollTo brings a row into view.
func (l *List[Row]) ScrollTo(index int) {
	// Each round learns the heights of the rows that it brings into view.
	for range mostScrollRounds {
		top, total := l.topOf(index), l.total
		l.scroll.Offset.Y = min(top, max(l.scroll.Offset.Y, top+l.heights[index]-l.scroll.Size().Height))
		if l.refresh(); l.topOf(index) == top && l.total == total {
			return
		}
	}
}

func (l *List[Row]) topOf(index int) (y float32) {
	for _, height := range l.heights[:index] {
		y += height
	}
	return y
}

func (l *List[Row]) resize(size fyne.Size) {
	if size != l.scroll.Size() {
		l.scroll.Resize(size)
		l.refresh()
	}
}

func (l *List[Row]) refresh() {
	size := l.scroll.Size()
	l.scroll.Offset.Y = max(0, min(l.scroll.Offset.Y, l.topOf(len(l.heights))-size.Height))
	top, previous := l.scroll.Offset.Y, l.inView
	l.inView, l.content.Objects, l.total = map[int]Row{}, nil, 0
	for i := range l.heights {
		if size.Width > 0 && l.total+l.heights[i] > top && l.total < top+size.Height {
			row := l.rowFor(i, previous)
			l.fill(i, row, size.Width)
			row.Resize(fyne.NewSize(size.Width, row.MinSize().Height))
			row.Move(fyne.NewPos(0, l.total))
			l.inView[i], l.heights[i], l.content.Objects = row, row.Size().Height+theme.Padding(), append(l.content.Objects, row)
		}
		l.total += l.heights[i]
	}
	for _, row := range previous {
		l.spare = append(l.spare, row)
	}
	l.scroll.Refresh()
}

func (l *List[Row]) rowFor(index int, previous map[int]Row) Row {
	row, kept := previous[index]
	switch last := len(l.spare) - 1; {
	case kept:
		delete(previous, index)
	case last >= 0:
		row, l.spare = l.spare[last], l.spare[:last]
	default:
		row = l.newRow()
	}
	return row
}
