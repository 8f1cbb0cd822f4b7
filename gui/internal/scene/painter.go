package scene

import (
	"image/color"

	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// Color is not premultiplied. The zero Color paints nothing.
type Color = color.NRGBA

// Stroke is a line's style. Ends and joints are round. The zero Stroke paints nothing.
type Stroke struct {
	Color Color
	Width float64
	Dash  float64 // the length of dashes and of gaps; 0 is solid. Only Line honours it.
}

// Painter receives a drawing, back to front, in drawing units. The screen and
// the exported figures are all painters of the same calls.
type Painter interface {
	// Line must not keep path.
	Line(path Path, stroke Stroke)
	Disc(centre Point, radius float64, fill Color, stroke Stroke)
	Box(box Rect, corner float64, fill Color, stroke Stroke)
	Triangle(a, b, c Point, fill Color)
	// Text paints one line about its centre; its baseline is typeset.Baseline ems below.
	Text(centre Point, text string, size float64, fill Color)
}

// Extent is a Painter that only measures what is painted.
type Extent struct{ Rect }

// Measure returns the bounds of what paint paints.
func Measure(paint func(Painter)) Rect {
	extent := Extent{Nowhere()}
	paint(&extent)
	return extent.Rect
}

// Line implements Painter.
func (e *Extent) Line(path Path, stroke Stroke) {
	e.Rect = e.Union(Spanning(path...).Grow(stroke.Width / 2))
}

// Disc implements Painter.
func (e *Extent) Disc(centre Point, radius float64, _ Color, stroke Stroke) {
	e.Rect = e.Union(Spanning(centre).Grow(radius + stroke.Width/2))
}

// Box implements Painter.
func (e *Extent) Box(box Rect, _ float64, _ Color, stroke Stroke) {
	e.Rect = e.Union(box.Grow(stroke.Width / 2))
}

// Triangle implements Painter.
func (e *Extent) Triangle(a, b, c Point, _ Color) { e.Rect = e.Union(Spanning(a, b, c)) }

// Text implements Painter.
func (e *Extent) Text(centre Point, text string, size float64, _ Color) {
	e.Rect = e.Union(Around(centre, Pt(typeset.Width(text, size)/2, size*LineSpacing/2)))
}
