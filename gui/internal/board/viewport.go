package board

import (
	"math"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	leastZoom = 0.002
	mostZoom  = 8.0
	// mostFitZoom keeps a small net from filling the window.
	mostFitZoom = 1.5
	fitMargin   = 36.0
)

type viewport struct {
	origin Point // the drawing's point at the top left corner
	zoom   float64
	size   Point
	// fitted keeps the content fitted through resizing, until the user takes over.
	fitted bool
	// moves counts the times that the user has panned or zoomed.
	moves int
}

func (v viewport) toDrawing(p Point) Point { return v.origin.Add(p.Scale(1 / v.zoom)) }

func (v viewport) visible() scene.Rect { return scene.Spanning(v.origin, v.toDrawing(v.size)) }

// Zoom returns the screen points for each drawing unit.
func (b *Board) Zoom() float64 { return b.view.zoom }

// ToDrawing converts a position on the board to one on the drawing.
func (b *Board) ToDrawing(p Point) Point { return b.view.toDrawing(p) }

// ToScreen converts a position on the drawing to one on the board.
func (b *Board) ToScreen(p Point) Point { return p.Sub(b.view.origin).Scale(b.view.zoom) }

// Resize tells the board its size in points.
func (b *Board) Resize(size Point) {
	if size == b.view.size {
		return
	}
	b.unsqueeze()
	shrinking, before := size.X < b.view.size.X || size.Y < b.view.size.Y, b.view
	if b.view.size = size; b.view.fitted {
		b.Fit()
	} else if shrinking && !b.Busy() {
		// A panel that opens should not cut off a net that was all in view.
		if bounds := b.content.Bounds(); before.visible().Holds(bounds) {
			b.Reveal(bounds)
			b.squeeze = Glance{b, before, b.view, bounds}
		}
	}
	b.Invalidate()
}

// unsqueeze goes back to the view from before the board shrank, unless the user has changed the view or drawn beyond that one.
func (b *Board) unsqueeze() {
	if g := b.squeeze; g.lasts() && !b.Busy() && !b.view.fitted && g.before.visible().Holds(b.content.Bounds()) {
		b.view.origin, b.view.zoom, b.view.size = g.before.origin, g.before.zoom, g.before.size
	}
	b.squeeze = Glance{}
}

func (b *Board) look(origin Point, zoom float64) {
	b.view.origin, b.view.zoom, b.view.fitted = origin, zoom, false
	b.Invalidate()
}

// Pan moves the drawing by a distance on the screen.
func (b *Board) Pan(by Point) {
	b.view.moves++
	b.look(b.view.origin.Sub(by.Scale(1/b.view.zoom)), b.view.zoom)
}

// ZoomBy zooms about the middle of the board.
func (b *Board) ZoomBy(factor float64) { b.zoomAt(b.view.size.Scale(0.5), factor) }

func (b *Board) zoomAt(anchor Point, factor float64) {
	b.view.moves++
	zoom := max(min(leastZoom, b.view.zoom), min(b.view.zoom*factor, mostZoom))
	b.look(b.ToDrawing(anchor).Sub(anchor.Scale(1/zoom)), zoom)
}

// Fit brings all the content into view.
func (b *Board) Fit() {
	b.FitTo(b.content.Bounds())
	b.view.fitted = true
}

// Bookmark returns a function that goes back to the present view, unless the user has panned or zoomed since.
func (b *Board) Bookmark() (restore func()) {
	then := b.view
	return func() {
		switch {
		case b.view.moves != then.moves:
		case then.fitted:
			b.Fit()
		default:
			b.look(then.origin, then.zoom)
		}
	}
}

// FitTo brings a part of the drawing into view, as large as is comfortable.
func (b *Board) FitTo(r scene.Rect) { b.fit(r, mostFitZoom) }

func (b *Board) fit(r scene.Rect, most float64) {
	margin := min(fitMargin, b.view.size.Y/12)
	room := b.view.size.Sub(scene.Pt(2*margin, 2*margin))
	if r.Empty() || room.X <= 0 || room.Y <= 0 {
		b.look(Point{}, 1)
		return
	}
	b.Centre(r.Centre(), max(1e-9, min(most, room.X/r.Size().X, room.Y/r.Size().Y)))
}

// Centre puts a point of the drawing in the middle, at the given zoom.
func (b *Board) Centre(on Point, zoom float64) {
	corner := on.Scale(zoom).Sub(b.view.size.Scale(0.5))
	b.look(scene.Pt(math.Round(corner.X), math.Round(corner.Y)).Scale(1/zoom), zoom)
}

// Reveal moves the view no more than it takes to show a part of the drawing.
func (b *Board) Reveal(r scene.Rect) {
	visible := b.Frame().Visible
	if visible.Holds(r) {
		return
	}
	if room := visible.Grow(-fitMargin / b.view.zoom).Size(); r.Size().X > room.X || r.Size().Y > room.Y {
		b.fit(r, b.view.zoom)
		return
	}
	r = r.Grow(fitMargin / b.view.zoom)
	shift := scene.Pt(min(0, r.Min.X-visible.Min.X)+max(0, r.Max.X-visible.Max.X), min(0, r.Min.Y-visible.Min.Y)+max(0, r.Max.Y-visible.Max.Y))
	b.look(b.view.origin.Add(shift), b.view.zoom)
}
