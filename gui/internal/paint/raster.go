// Package paint rasterises a scene, for the window and for PNG figures.
//
// It draws its few anti-aliased shapes directly, since a general path rasteriser
// cannot paint a net of thousands of nodes within a frame.
package paint

import (
	"image"
	"math"
	"unsafe"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Raster is a scene.Painter that fills an image. The zero Raster is ready for Reset.
type Raster struct {
	image         image.RGBA
	pixels        []uint32 // the same memory as image.Pix
	width, height int
	origin        scene.Point
	scale         float64
	glyphs        glyphCache
}

// Reset starts a picture of the given size in pixels, reusing memory. The drawing's
// point origin lies at its top left corner, and a drawing unit is scale pixels long.
func (r *Raster) Reset(width, height int, origin scene.Point, scale float64, background scene.Color) {
	r.resize(width, height, origin, scale)
	if background.A == 0 {
		clear(r.pixels)
		return
	}
	inkOf(background).fill(r.row(0))
	for y := 1; y < r.height; y++ {
		copy(r.row(y), r.row(0))
	}
}

func (r *Raster) resize(width, height int, origin scene.Point, scale float64) {
	r.width, r.height, r.origin, r.scale = max(1, width), max(1, height), origin, scale
	count := r.width * r.height
	if cap(r.pixels) < count {
		r.pixels = make([]uint32, count)
	}
	r.pixels = r.pixels[:count]
	r.image = image.RGBA{
		Pix:    unsafe.Slice((*uint8)(unsafe.Pointer(&r.pixels[0])), 4*count),
		Stride: 4 * r.width,
		Rect:   image.Rect(0, 0, r.width, r.height),
	}
}

// Image returns the picture. It is valid until the next Reset.
func (r *Raster) Image() *image.RGBA { return &r.image }

func (r *Raster) row(y int) []uint32 { return r.pixels[y*r.width : (y+1)*r.width] }

func (r *Raster) toPixels(p scene.Point) scene.Point { return p.Sub(r.origin).Scale(r.scale) }

// within returns the pixel indices, low included and high not, that cover a span, kept inside limit.
func within(low, high float64, limit int) (int, int) {
	return int(max(0, min(low, float64(limit)))), int(max(0, min(math.Ceil(high), float64(limit))))
}

// full is the opacity at which ink hides what is beneath.
const full = 256

// ink is an opaque pixel and the opacity to lay it on with.
type ink struct {
	pixel   uint32
	opacity float64 // up to full
}

func inkOf(c scene.Color) ink {
	var pixel uint32
	*(*[4]uint8)(unsafe.Pointer(&pixel)) = [4]uint8{c.R, c.G, c.B, 0xff}
	return ink{pixel, float64(c.A) * full / 0xff}
}

// over lays the ink on a pixel that it covers by the given share, which may lie outside 0 to 1.
func (i ink) over(pixel *uint32, coverage float64) {
	if coverage <= 0 {
		return
	}
	if coverage > 1 {
		coverage = 1
	}
	*pixel = blend(*pixel, i.pixel, uint32(int32(coverage*i.opacity)))
}

func (i ink) fill(span []uint32) {
	switch opacity := uint32(i.opacity); opacity {
	case 0:
	case full:
		for x := range span {
			span[x] = i.pixel
		}
	default:
		for x := range span {
			span[x] = blend(span[x], i.pixel, opacity)
		}
	}
}

// blend mixes two channels at a time.
func blend(under, over, opacity uint32) uint32 {
	const even = 0x00ff00ff
	rest := full - opacity
	return (over&even*opacity+under&even*rest)>>8&even | (over>>8&even*opacity+under>>8&even*rest)&^even
}

// Grid dots the picture at every multiple of step.
func (r *Raster) Grid(step float64, size int, color scene.Color) {
	first := r.toPixels(scene.Pt(math.Ceil(r.origin.X/step)*step, math.Ceil(r.origin.Y/step)*step))
	// The nudge puts a dot on the same pixel whatever part of the drawing the picture shows.
	first = first.Add(scene.Pt(1e-4, 1e-4))
	dot, pitch := inkOf(color), step*r.scale
	for y := max(0, first.Y); int(y)+size <= r.height; y += pitch {
		for line := range size {
			row := r.row(int(y) + line)
			for x := max(0, first.X); int(x)+size <= r.width; x += pitch {
				dot.fill(row[int(x) : int(x)+size])
			}
		}
	}
}
