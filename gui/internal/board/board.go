// Package board is a drawing surface without a toolkit: it pans and zooms over
// some content, turns raw input into gestures, and paints frames.
//
// A frame has three layers. The still one is repainted only when the content or
// the view changes; the live one is a small patch for what follows the pointer;
// and sprites are moved by the toolkit without any painting.
package board

import (
	"image"
	"math"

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
	// OnRedraw is called when a new frame is due.
	OnRedraw func()
	// Sprites are shown from the next frame on.
	Sprites []Sprite

	content Content
	palette *scene.Palette
	grid    bool
	view    viewport
	input   inputState

	still, live paint.Raster
	stillValid  bool
	stillScale  float64
}

// New returns a board that will fit its content as soon as it has a size.
func New(content Content) *Board {
	return &Board{OnRedraw: func() {}, content: content, palette: scene.Light, view: viewport{zoom: 1, fitted: true}}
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

// ShowGrid turns the grid's dots on or off, from the next Invalidate on.
func (b *Board) ShowGrid(on bool) { b.grid = on }

// Redraw asks for a frame in which only the live layer and the sprites have changed.
func (b *Board) Redraw() { b.OnRedraw() }

// Invalidate asks for a frame with everything painted anew.
func (b *Board) Invalidate() {
	b.stillValid = false
	b.OnRedraw()
}

// StillValid reports whether the last still layer is up to date.
func (b *Board) StillValid() bool { return b.stillValid }

// Frame returns what is in view.
func (b *Board) Frame() scene.Frame {
	return scene.Frame{Visible: scene.Spanning(b.view.origin, b.ToDrawing(b.view.size)), Zoom: b.view.zoom}
}

// Still returns the still layer, with scale pixels to a point.
func (b *Board) Still(scale float64) *image.RGBA {
	if b.stillValid && scale == b.stillScale {
		return b.still.Image()
	}
	b.stillValid, b.stillScale = true, scale
	b.still.Reset(int(math.Round(b.view.size.X*scale)), int(math.Round(b.view.size.Y*scale)), b.view.origin, b.view.zoom*scale, b.palette.Paper)
	if b.grid && b.view.zoom >= 0.6 {
		b.still.Grid(scene.GridStep, int(math.Round(max(1, scale))), b.palette.Grid)
	}
	b.content.PaintStill(&b.still, b.Frame())
	return b.still.Image()
}

// Live returns the live layer and where it lies on the still one, or nil if it is empty.
func (b *Board) Live(scale float64) (*image.RGBA, image.Point) {
	frame, pixels := b.Frame(), b.view.zoom*scale
	painted := scene.Measure(func(p scene.Painter) { b.content.PaintLive(p, frame) })
	if painted.Empty() || !painted.Overlaps(frame.Visible) {
		return nil, image.Point{}
	}
	toPixel := func(p Point) image.Point {
		p = b.ToScreen(p).Scale(scale)
		return image.Pt(int(max(0, min(p.X, b.view.size.X*scale))), int(max(0, min(p.Y, b.view.size.Y*scale))))
	}
	painted = painted.Grow(2 / pixels)
	area := image.Rectangle{toPixel(painted.Min), toPixel(painted.Max)}
	origin := b.view.origin.Add(scene.Pt(float64(area.Min.X), float64(area.Min.Y)).Scale(1 / pixels))
	b.live.Reset(area.Dx(), area.Dy(), origin, pixels, scene.Color{})
	b.content.PaintLive(&b.live, frame)
	return b.live.Image(), area.Min
}
