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
	// leastAnchoredZoom is how small a glance may get for the sake of keeping the drawing
	// still under the pointer, as a part of the zoom that it would have otherwise.
	leastAnchoredZoom = 0.5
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
	shrinking, before := size.X < b.view.size.X || size.Y < b.view.size.Y, b.Frame().Visible
	if b.view.size = size; b.view.fitted {
		b.Fit()
	} else if shrinking && !b.Busy() {
		// A panel that opens should not cut off a net that was all in view.
		if bounds := b.content.Bounds(); before.Holds(bounds) {
			b.Reveal(bounds)
		}
	}
	b.Invalidate()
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

// Framing follows a change of the content. A user who had all of it in view wants it to stay there.
type Framing struct {
	board *Board
	whole bool
}

// Framing notes how the content is framed, before it changes.
func (b *Board) Framing() Framing { return Framing{b, b.Frame().Visible.Holds(b.content.Bounds())} }

func (f Framing) wanted(part scene.Rect) scene.Rect {
	if f.whole {
		return f.board.content.Bounds()
	}
	return part
}

// Reveal shows all the content if it was all in view, and otherwise the part that has changed.
func (f Framing) Reveal(part scene.Rect) { f.board.Reveal(f.wanted(part)) }

// Glance is a view that is borrowed for as long as the pointer rests on something. The zero Glance borrows nothing.
type Glance struct {
	board          *Board
	before, during viewport
	shown          scene.Rect
}

// Glance shows what Reveal would, until it is ended. Where it can, it zooms out about the pointer, so that what is under that stays there.
func (f Framing) Glance(part scene.Rect) Glance {
	b, r := f.board, f.wanted(part)
	if b.Frame().Visible.Holds(r) {
		return Glance{}
	}
	before, at, anchor := b.view, b.input.at, b.pointer().At
	b.Reveal(r)
	zoom, margin := before.zoom, scene.Pt(fitMargin, fitMargin).Scale(0.5)
	near, far := at.Sub(margin), b.view.size.Sub(at).Sub(margin)
	for _, side := range [][2]float64{
		{near.X, anchor.X - r.Min.X}, {near.Y, anchor.Y - r.Min.Y}, {far.X, r.Max.X - anchor.X}, {far.Y, r.Max.Y - anchor.Y},
	} {
		if room, needed := side[0], side[1]; needed > 0 {
			zoom = min(zoom, room/needed)
		}
	}
	if zoom >= leastAnchoredZoom*b.view.zoom {
		b.look(anchor.Sub(at.Scale(1/zoom)), zoom)
	}
	return Glance{b, before, b.view, r}
}

// lasts reports whether the view is still the borrowed one. Once the user has changed it, it is theirs.
func (g Glance) lasts() bool {
	return g.board != nil && g.board.view.origin == g.during.origin && g.board.view.zoom == g.during.zoom
}

// Unmoved returns where a pointer would be without the glance, so that the view's moving never counts as the pointer's.
func (g Glance) Unmoved(p Pointer) Pointer {
	if g.lasts() {
		p.At = g.before.toDrawing(g.board.ToScreen(p.At))
	}
	return p
}

// End gives the view back.
func (g *Glance) End() {
	if g.lasts() {
		g.board.look(g.before.origin, g.before.zoom)
		g.board.view.fitted = g.before.fitted
	}
	*g = Glance{}
}

// Keep ends the glance, but leaves in view what it showed, now without regard to the pointer.
func (g *Glance) Keep() {
	lasted, b, shown := g.lasts(), g.board, g.shown
	if g.End(); lasted {
		b.Reveal(shown)
	}
}
