package paint

import (
	"math"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

// thinnest keeps strokes visible when zoomed far out, in pixels.
const thinnest = 0.5

// Disc implements scene.Painter.
func (r *Raster) Disc(centre scene.Point, radius float64, fill scene.Color, stroke scene.Stroke) {
	r.Box(scene.Around(centre, scene.Pt(radius, radius)), radius, fill, stroke)
}

// roundBox is a box in pixels, as a core rectangle grown by a radius.
type roundBox struct {
	centre, core scene.Point
	radius       float64
	halfStroke   float64
	fill, stroke ink
}

// Box implements scene.Painter.
func (r *Raster) Box(box scene.Rect, corner float64, fill scene.Color, stroke scene.Stroke) {
	half := box.Size().Scale(r.scale / 2)
	b := roundBox{centre: r.toPixels(box.Centre()), radius: min(corner*r.scale, half.X, half.Y), fill: inkOf(fill)}
	b.core = half.Sub(scene.Pt(b.radius, b.radius))
	if stroke.Width > 0 {
		b.halfStroke, b.stroke = max(thinnest, stroke.Width*r.scale)/2, inkOf(stroke.Color)
	}
	reach := half.Y + b.halfStroke + 0.5
	top, bottom := within(b.centre.Y-reach, b.centre.Y+reach, r.height)
	for y := top; y < bottom; y++ {
		b.paintRow(r.row(y), math.Abs(float64(y)+0.5-b.centre.Y)-b.core.Y)
	}
}

// paintRow shades the two edges pixel by pixel and fills the span between them. dy is the row's distance from the core.
func (b *roundBox) paintRow(row []uint32, dy float64) {
	outer, inner := b.radius+b.halfStroke+0.5, b.radius-b.halfStroke-0.5
	if dy >= outer {
		return
	}
	beyond := max(0, dy)
	reach := b.core.X + math.Sqrt(outer*outer-beyond*beyond)
	left, right := within(b.centre.X-reach+0.5, b.centre.X+reach-0.5, len(row))
	solidLeft, solidRight := right, right
	if dy < inner {
		solid := b.core.X + inner
		if dy > 0 {
			solid = b.core.X + math.Sqrt(inner*inner-dy*dy)
		}
		if solid > 1 {
			solidLeft, solidRight = within(b.centre.X-solid+0.5, b.centre.X+solid-1.5, len(row))
			solidRight = max(solidLeft, solidRight)
		}
	}
	b.shade(row, left, solidLeft, dy)
	b.fill.fill(row[solidLeft:solidRight])
	b.shade(row, solidRight, right, dy)
}

func (b *roundBox) shade(row []uint32, from, to int, dy float64) {
	for x := from; x < to; x++ {
		dx := math.Abs(float64(x)+0.5-b.centre.X) - b.core.X
		distance := dy
		if dx > 0 && dy > 0 {
			distance = math.Sqrt(dx*dx + dy*dy)
		} else if dx > dy {
			distance = dx
		}
		distance -= b.radius
		b.fill.over(&row[x], 0.5-distance)
		if b.halfStroke > 0 {
			b.stroke.over(&row[x], strokeCoverage(math.Abs(distance), b.halfStroke))
		}
	}
}

// strokeCoverage returns how much of a pixel a stroke covers, given the distance to its middle.
func strokeCoverage(distance, halfWidth float64) float64 {
	if coverage := halfWidth + 0.5 - distance; coverage < 2*halfWidth {
		return coverage
	}
	return 2 * halfWidth
}

// Triangle implements scene.Painter.
func (r *Raster) Triangle(a, b, c scene.Point, fill scene.Color) {
	corners := [3]scene.Point{r.toPixels(a), r.toPixels(b), r.toPixels(c)}
	if ab, ac := b.Sub(a), c.Sub(a); ab.X*ac.Y < ab.Y*ac.X {
		corners[1], corners[2] = corners[2], corners[1]
	}
	// Each edge gives a pixel's distance inside it as x*X + y*Y + offset.
	var inward [3]scene.Point
	var offset [3]float64
	for i, from := range corners {
		along := scene.Unit(from, corners[(i+1)%3])
		inward[i] = scene.Pt(-along.Y, along.X)
		offset[i] = inward[i].X*(0.5-from.X) + inward[i].Y*(0.5-from.Y)
	}
	bounds, color := scene.Spanning(corners[:]...), inkOf(fill)
	left, right := within(bounds.Min.X, bounds.Max.X, r.width)
	top, bottom := within(bounds.Min.Y, bounds.Max.Y, r.height)
	for y := top; y < bottom; y++ {
		row := r.row(y)
		for x := left; x < right; x++ {
			inside := math.MaxFloat64
			for i, edge := range inward {
				if d := edge.X*float64(x) + edge.Y*float64(y) + offset[i]; d < inside {
					inside = d
				}
			}
			color.over(&row[x], inside+0.5)
		}
	}
}
