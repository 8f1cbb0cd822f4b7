package board

import "github.com/knitnet/knitnet/gui/internal/scene"

// leastAnchoredZoom is how small a glance may get for the sake of keeping the drawing
// still under the pointer, as a part of the zoom that it would have otherwise.
const leastAnchoredZoom = 0.5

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
