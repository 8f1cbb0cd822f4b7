package paint

import (
	"image"
	"math"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/vector"

	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

const (
	// Glyphs are cached at this many sizes and horizontal positions in a pixel.
	subpixels = 4
	// glyphCacheBytes bounds the cache, which zooming would otherwise fill with sizes.
	glyphCacheBytes = 8 << 20
)

type glyphKey struct {
	face        *font.Face
	id          font.GID
	size, phase uint16 // in subpixels
}

type glyphCache struct {
	masks      map[glyphKey]*image.Alpha
	bytes      int
	rasterizer vector.Rasterizer
}

// Text implements scene.Painter.
func (r *Raster) Text(centre scene.Point, text string, size float64, fill scene.Color) {
	line, color := typeset.Shape(text), inkOf(fill)
	size *= r.scale
	start := r.toPixels(centre).Add(scene.Pt(-line.Width*size/2, typeset.Baseline*size))
	if start.Y < -size || start.Y > float64(r.height)+2*size {
		return
	}
	for _, g := range line.Glyphs {
		x := start.X + float64(g.X)*size
		if x < -2*size || x > float64(r.width)+size {
			continue
		}
		whole := math.Floor(x)
		mask := r.glyphs.mask(g, glyphKey{g.Face, g.ID, uint16(size*subpixels + 0.5), uint16((x - whole) * subpixels)})
		r.stamp(mask, image.Pt(int(whole), int(math.Round(start.Y+float64(g.Y)*size))), color)
	}
}

func (r *Raster) stamp(mask *image.Alpha, at image.Point, color ink) {
	area := mask.Rect.Add(at).Intersect(r.image.Rect)
	opacity := uint32(color.opacity)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := r.row(y)[area.Min.X:area.Max.X]
		coverage := mask.Pix[mask.PixOffset(area.Min.X-at.X, y-at.Y):]
		for x := range row {
			if c := uint32(coverage[x]); c != 0 {
				row[x] = blend(row[x], color.pixel, (c+c>>7)*opacity/full)
			}
		}
	}
}

func (c *glyphCache) mask(g typeset.Glyph, key glyphKey) *image.Alpha {
	if mask, ok := c.masks[key]; ok {
		return mask
	}
	if c.masks == nil || c.bytes > glyphCacheBytes {
		c.masks, c.bytes = map[glyphKey]*image.Alpha{}, 0
	}
	mask := c.rasterise(g, float32(key.size)/subpixels, float32(key.phase)/subpixels)
	c.masks[key] = mask
	c.bytes += len(mask.Pix) + 100
	return mask
}

// rasterise returns a glyph's mask, placed relative to its origin on the baseline.
func (c *glyphCache) rasterise(g typeset.Glyph, size, shift float32) *image.Alpha {
	segments, em := typeset.Outline(g)
	var bounds image.Rectangle
	place := func(p font.SegmentPoint) (x, y float32) {
		return p.X*size/em + shift - float32(bounds.Min.X), -p.Y*size/em - float32(bounds.Min.Y)
	}
	var extent image.Rectangle
	for _, segment := range segments {
		for _, p := range segment.ArgsSlice() {
			x, y := place(p)
			corner := image.Pt(int(math.Floor(float64(x))), int(math.Floor(float64(y))))
			extent = extent.Union(image.Rectangle{corner, corner.Add(image.Pt(1, 1))})
		}
	}
	bounds = extent
	mask := image.NewAlpha(bounds)
	if bounds.Empty() {
		return mask
	}
	c.rasterizer.Reset(bounds.Dx(), bounds.Dy())
	for i, segment := range segments {
		x0, y0 := place(segment.Args[0])
		x1, y1 := place(segment.Args[1])
		x2, y2 := place(segment.Args[2])
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			if i > 0 {
				c.rasterizer.ClosePath()
			}
			c.rasterizer.MoveTo(x0, y0)
		case opentype.SegmentOpLineTo:
			c.rasterizer.LineTo(x0, y0)
		case opentype.SegmentOpQuadTo:
			c.rasterizer.QuadTo(x0, y0, x1, y1)
		case opentype.SegmentOpCubeTo:
			c.rasterizer.CubeTo(x0, y0, x1, y1, x2, y2)
		}
	}
	c.rasterizer.ClosePath()
	c.rasterizer.Draw(mask, bounds, image.Opaque, image.Point{})
	return mask
}
