// Package board is a drawing surface without a toolkit: it pans and zooms over
// some content, turns raw input into gestures, and paints frames.
//
// A frame has three layers. The still one is repainted only when the content or
// the view changes; the live one is a small patch for what follows the pointer;
// and sprites are moved by the toolkit without any painting.
package board

import (
	"image"

	"github.com/knitnet/knitnet/gui/internal/paint"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Point is a position on the screen, in points, or on the drawing, in its units.
type Point = scene.Point

// Content is what a board shows.
type Content interface {
	Input
	Bounds() scene.Rect
	PaintStill(p scene.Painter, frame scene.Frame)
	// PaintLive is called twice for each frame: to measure, and to paint.
	PaintLive(p scene.Painter, frame scene.Frame)
}

// Sprite is a dot on the drawing that moves with every frame.
type Sprite struct {
	At     Point
	Radius float64
	Color  scene.Color
}

// Board is used on the UI thread only.
type Board struct {
	// squeeze is the view that a smaller size has forced.
	squeeze Glance

	// OnRedraw is called when a new frame is due.
	OnRedraw func()
	// Post runs a function on the UI thread. Without it every frame waits for its still layer, however long that takes.
	Post func(func())
	// Covered is the size of what floats on the bottom right corner, which bubbles keep clear of.
	Covered Point
	// Sprites are shown from the next frame on.
	Sprites []Sprite

	content Content
	palette *scene.Palette
	grid    bool
	view    viewport
	input   inputState

	still stillLayer
	live  paint.Raster
}

// New returns a board that will fit its content as soon as it has a size.
func New(content Content) *Board {
	b := &Board{OnRedraw: func() {}, content: content, palette: scene.Light, view: viewport{zoom: 1, fitted: true}}
	b.still.picture, b.still.painting.raster = new(paint.Raster), new(paint.Raster)
	return b
}

// Palette returns the colours in use.
func (b *Board) Palette() *scene.Palette { return b.palette }

// SetPalette changes the colours.
func (b *Board) SetPalette(palette *scene.Palette) {
	if palette != b.palette {
		b.palette = palette
		b.Invalidate()
	}
}

// ShowGrid turns the grid's dots on or off.
func (b *Board) ShowGrid(on bool) {
	if on != b.grid {
		b.grid = on
		b.Invalidate()
	}
}

// Redraw asks for a frame in which only the live layer and the sprites have changed.
func (b *Board) Redraw() { b.OnRedraw() }

// Frame returns what is in view.
func (b *Board) Frame() scene.Frame {
	return scene.Frame{Visible: b.view.visible(), Zoom: b.view.zoom, Covered: b.Covered}
}

// Live returns the live layer and where it lies on the still one, or nil if it is empty.
func (b *Board) Live(scale float64) (*image.RGBA, image.Point) {
	frame, pixels := b.Frame(), b.view.zoom*scale
	painted := scene.Measure(func(p scene.Painter) { b.content.PaintLive(p, frame) })
	if painted.Empty() || !painted.Overlaps(frame.Visible) {
		return nil, image.Point{}
	}
	area := b.sight(scale).covering(painted.Grow(2 / pixels))
	origin := b.view.origin.Add(scene.Pt(float64(area.Min.X), float64(area.Min.Y)).Scale(1 / pixels))
	b.live.Reset(area.Dx(), area.Dy(), origin, pixels, scene.Color{})
	b.content.PaintLive(&b.live, frame)
	return b.live.Image(), area.Min
}
