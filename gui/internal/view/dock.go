package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// Dock lays out two or three objects in a column, or Across in a row, without
// gaps. The second takes the room that the others leave.
type Dock struct {
	Across bool
	// Fixed, if set, is the extent of the third object, whatever it asks for.
	Fixed float32
}

// turned swaps width and height for a row, so that both ways share the arithmetic.
func (d Dock) turned(s fyne.Size) fyne.Size {
	if d.Across {
		return fyne.NewSize(s.Height, s.Width)
	}
	return s
}

func (d Dock) least(objects []fyne.CanvasObject, i int) fyne.Size {
	if i >= len(objects) || !objects[i].Visible() {
		return fyne.Size{}
	}
	size := d.turned(objects[i].MinSize())
	if i == 2 && d.Fixed > 0 {
		size.Height = d.Fixed
	}
	return size
}

// Layout implements fyne.Layout.
func (d Dock) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	size = d.turned(size)
	first, last := d.least(objects, 0).Height, d.least(objects, 2).Height
	var at float32
	for i, extent := range []float32{first, size.Height - first - last, last}[:len(objects)] {
		corner := d.turned(fyne.NewSize(0, at))
		objects[i].Move(fyne.NewPos(corner.Width, corner.Height))
		objects[i].Resize(d.turned(fyne.NewSize(size.Width, extent)))
		at += extent
	}
}

// MinSize implements fyne.Layout.
func (d Dock) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var total fyne.Size
	for i := range objects {
		least := d.least(objects, i)
		total = fyne.NewSize(max(total.Width, least.Width), total.Height+least.Height)
	}
	return d.turned(total)
}

// Overlay stacks objects without asking for any room, so that a hint cannot force the window wider.
type Overlay struct{}

// Layout implements fyne.Layout.
func (Overlay) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	for _, object := range objects {
		object.Resize(size)
	}
}

// MinSize implements fyne.Layout.
func (Overlay) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

// Bar lays out a scrolling row of buttons and, at its end, a second object.
// That one takes a line of its own where it would hide some of the buttons.
type Bar struct{ width float32 }

func (b *Bar) wraps(objects []fyne.CanvasObject) bool {
	row, end := objects[0].(*container.Scroll).Content.MinSize(), objects[1].MinSize()
	return b.width > 0 && end.Width > 0 && row.Width+end.Width > b.width
}

// Layout implements fyne.Layout.
func (b *Bar) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	b.width = size.Width
	row, end := objects[0], objects[1]
	end.Resize(end.MinSize())
	corner := fyne.NewPos(size.Width-end.Size().Width, 0)
	if b.wraps(objects) {
		corner.Y = row.MinSize().Height
		row.Resize(fyne.NewSize(size.Width, corner.Y))
	} else {
		end.Resize(fyne.NewSize(end.Size().Width, size.Height))
		row.Resize(fyne.NewSize(corner.X, size.Height))
	}
	end.Move(corner)
}

// MinSize implements fyne.Layout.
func (b *Bar) MinSize(objects []fyne.CanvasObject) fyne.Size {
	row, end := objects[0].MinSize(), objects[1].MinSize()
	if b.wraps(objects) {
		end.Height += row.Height
	}
	return row.Max(end)
}

// AtMost gives wrapped text the height that it needs up to a limit, beyond which it scrolls.
func AtMost(height float32, text fyne.CanvasObject) *fyne.Container {
	scroll := container.NewVScroll(text)
	return container.New(layoutOf{scroll.Resize, func() fyne.Size { return fyne.NewSize(text.MinSize().Width, min(height, text.MinSize().Height)) }}, scroll)
}

// Fitting shows a centred row of objects, leaving out those before the last that find no room.
func Fitting(objects ...fyne.CanvasObject) *fyne.Container {
	row := container.NewHBox(objects...)
	return container.New(layoutOf{func(size fyne.Size) {
		last := len(objects) - 1
		needed := objects[last].MinSize().Width
		for _, object := range objects[:last] {
			needed += object.MinSize().Width + theme.Padding()
			SetVisible(object, needed <= size.Width)
		}
		least := row.MinSize()
		row.Resize(least)
		row.Move(fyne.NewPos((size.Width-least.Width)/2, (size.Height-least.Height)/2))
	}, func() fyne.Size { return fyne.NewSize(0, row.MinSize().Height) }}, row)
}

// OnPaint has a function called whenever a container's window is painted. Fyne has no such event, but it measures everything first.
func OnPaint(c *fyne.Container, painting func()) {
	inner := c.Layout
	c.Layout = layoutOf{func(size fyne.Size) { inner.Layout(c.Objects, size) }, func() fyne.Size {
		painting()
		return inner.MinSize(c.Objects)
	}}
}

// layoutOf is a layout for a container whose owner knows its objects.
type layoutOf struct {
	arrange func(fyne.Size)
	least   func() fyne.Size
}

func (l layoutOf) Layout(_ []fyne.CanvasObject, size fyne.Size) { l.arrange(size) }
func (l layoutOf) MinSize([]fyne.CanvasObject) fyne.Size        { return l.least() }
