package paint

import (
	"math"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Line implements scene.Painter.
func (r *Raster) Line(path scene.Path, stroke scene.Stroke) {
	width, color := max(thinnest, stroke.Width*r.scale), inkOf(stroke.Color)
	picture := scene.Rect{Max: scene.Pt(float64(r.width), float64(r.height))}.Grow(width + 1)
	dash := stroke.Dash * r.scale
	var travelled float64
	for i := 1; i < len(path); i++ {
		a, b := r.toPixels(path[i-1]), r.toPixels(path[i])
		enter, leave, visible := 0.0, 1.0, true
		if !picture.Contains(a) || !picture.Contains(b) {
			enter, leave, visible = picture.Clip(a, b)
		}
		if dash < 2 {
			if visible {
				r.segment(scene.Lerp(a, b, enter), scene.Lerp(a, b, leave), width, color)
			}
			continue
		}
		length := b.Sub(a).Len()
		if visible {
			from, to := scene.Lerp(a, b, enter), scene.Lerp(a, b, leave)
			r.dashes(from, to, math.Mod(travelled+enter*length, 2*dash), dash, width, color)
		}
		travelled += length
	}
}

func (r *Raster) dashes(a, b scene.Point, phase, dash, width float64, color ink) {
	length, direction := b.Sub(a).Len(), scene.Unit(a, b)
	for start := -phase; start < length; start += 2 * dash {
		if from, to := max(0, start), min(length, start+dash); from < to {
			r.segment(a.Add(direction.Scale(from)), a.Add(direction.Scale(to)), width, color)
		}
	}
}

// axes lets one loop serve steep and shallow segments: X is the axis that the segment mostly follows.
type axes struct {
	size, across         int
	stride, acrossStride int
}

func (r *Raster) segment(a, b scene.Point, width float64, color ink) {
	along := axes{r.width, r.height, 1, r.width}
	if math.Abs(b.Y-a.Y) > math.Abs(b.X-a.X) {
		a, b, along = scene.Pt(a.Y, a.X), scene.Pt(b.Y, b.X), axes{r.height, r.width, r.width, 1}
	}
	if a.X > b.X {
		a, b = b, a
	}
	if width <= 1 {
		r.hairline(a, b, width, color, along)
	} else {
		r.thickLine(a, b, width/2, color, along)
	}
}

// hairline shares each step between two pixels (Wu 1991). It paints nearly all of a large net.
func (r *Raster) hairline(a, b scene.Point, width float64, color ink, along axes) {
	const one = 1 << 16
	first, end := max(0, int(a.X+0.5)), min(along.size, int(b.X+0.5))
	if first >= end {
		return
	}
	slope := max(-1, min(1, (b.Y-a.Y)/(b.X-a.X)))
	opacity := uint32(min(1, width*math.Sqrt(1+slope*slope)) * color.opacity)
	y, step := int((a.Y+slope*(float64(first)+0.5-a.X)-0.5)*one), int(slope*one)
	pixels := r.pixels
	for x := first; x < end; x, y = x+1, y+step {
		row := y >> 16
		if row < 0 || row+1 >= along.across {
			continue
		}
		at, second := x*along.stride+row*along.acrossStride, uint32(y&(one-1))*opacity>>16
		pixels[at] = blend(pixels[at], color.pixel, opacity-second)
		at += along.acrossStride
		pixels[at] = blend(pixels[at], color.pixel, second)
	}
}

func (r *Raster) thickLine(a, b scene.Point, half float64, color ink, along axes) {
	length, d := b.Sub(a).Len(), scene.Unit(a, b)
	reach, slope := (half+0.5)/d.X, d.Y/d.X
	first, end := within(a.X-half-0.5, b.X+half+0.5, along.size)
	for x := first; x < end; x++ {
		dx := float64(x) + 0.5 - a.X
		middle := a.Y + slope*dx
		for y, last := max(0, int(middle-reach+0.5)), min(along.across-1, int(middle+reach-0.5)); y <= last; y++ {
			dy := float64(y) + 0.5 - a.Y
			distance := math.Abs(dy*d.X - dx*d.Y)
			if t := dx*d.X + dy*d.Y; t < 0 {
				distance = math.Sqrt(distance*distance + t*t)
			} else if t > length {
				distance = math.Sqrt(distance*distance + (t-length)*(t-length))
			}
			color.over(&r.pixels[x*along.stride+y*along.acrossStride], half+0.5-distance)
		}
	}
}
