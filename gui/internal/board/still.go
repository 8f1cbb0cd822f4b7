package board

import (
	"image"
	"math"
	"time"

	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/paint"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	// paintBudget is how long a frame waits for the still layer. A whole picture gets as much for each pixel to a point.
	paintBudget = 9 * time.Millisecond
	// callsPerCheck is how many shapes are painted between two looks at the clock.
	callsPerCheck = 64
	// patchMargin is painted around a patch and thrown away, since lines fade at a raster's edge.
	patchMargin = 4
	gridZoom    = 0.6
)

// sight is all that decides the still layer's pixels, besides the content.
type sight struct {
	size        image.Point
	origin      Point
	zoom, scale float64
	palette     *scene.Palette
	grid        bool
}

// stillLayer paints what has changed. What a frame has no time for is finished in
// the background, and meanwhile the last picture stands in, stretched to the view.
type stillLayer struct {
	picture   *paint.Raster
	pictureOf sight
	stale     scene.Rect
	// valid says that the image last returned is still the one to show.
	valid     bool
	shown     *paint.Raster
	stretched paint.Raster
	// slow says that the last whole picture took longer than the budget.
	slow bool
	// charged is what the content has already used of this frame's budget.
	charged time.Duration

	// While busy, the painting belongs to another goroutine.
	painting painting
	busy     bool
}

// painting is a picture, or a patch for one, being made.
type painting struct {
	sight
	area   image.Rectangle // within the picture
	calls  paint.Recording
	raster *paint.Raster
	took   time.Duration
}

func (p *painting) whole() bool { return p.area == image.Rectangle{Max: p.size} }

// extent returns the pixels to paint, and the same on the drawing.
func (p *painting) extent() (image.Rectangle, scene.Rect) {
	pixels := p.area
	if !p.whole() {
		pixels = pixels.Inset(-patchMargin)
	}
	onDrawing := func(at image.Point) Point {
		return p.origin.Add(scene.Pt(float64(at.X), float64(at.Y)).Scale(1 / (p.zoom * p.scale)))
	}
	return pixels, scene.Rect{Min: onDrawing(pixels.Min), Max: onDrawing(pixels.Max)}
}

func (p *painting) clear() {
	pixels, part := p.extent()
	p.raster.Reset(pixels.Dx(), pixels.Dy(), part.Min, p.zoom*p.scale, p.palette.Paper)
	if p.grid {
		p.raster.Grid(scene.GridStep, int(math.Round(max(1, p.scale))), p.palette.Grid)
	}
}

// covering returns the pixels that a part of the drawing touches.
func (s sight) covering(part scene.Rect) image.Rectangle {
	if part.Empty() {
		return image.Rectangle{}
	}
	pixel := func(p Point, round func(float64) float64) image.Point {
		p = p.Sub(s.origin).Scale(s.zoom * s.scale)
		return image.Pt(int(max(0, min(round(p.X), float64(s.size.X)))), int(max(0, min(round(p.Y), float64(s.size.Y)))))
	}
	return image.Rectangle{pixel(part.Min, math.Floor), pixel(part.Max, math.Ceil)}
}

func (b *Board) sight(scale float64) sight {
	size := image.Pt(max(1, int(math.Round(b.view.size.X*scale))), max(1, int(math.Round(b.view.size.Y*scale))))
	return sight{size, b.view.origin, b.view.zoom, scale, b.palette, b.grid && b.view.zoom >= gridZoom}
}

// Invalidate asks for a frame with everything painted anew.
func (b *Board) Invalidate() { b.InvalidatePart(scene.Whole().Visible) }

// InvalidatePart asks for a frame with a part of the drawing painted anew. The content is then given that part as its frame.
func (b *Board) InvalidatePart(part scene.Rect) {
	if !part.Empty() {
		b.still.stale, b.still.valid = b.still.stale.Union(part), false
	}
	b.OnRedraw()
}

// Charge takes time that the content has spent on a change out of the next frame's budget.
func (b *Board) Charge(spent time.Duration) { b.still.charged += spent }

// StillValid reports whether Still would return the same pixels as the last time.
func (b *Board) StillValid() bool { return b.still.valid }

// Behind reports whether the still layer is a stand-in for one that is being painted.
func (b *Board) Behind() bool { return b.still.busy }

// Still returns the still layer, with scale pixels to a point.
func (b *Board) Still(scale float64) *image.RGBA {
	s, now := &b.still, b.sight(scale)
	if s.valid && s.shown.Image().Rect.Max == now.size {
		return s.shown.Image()
	}
	if now != s.pictureOf && !s.busy {
		s.stale = scene.Whole().Visible
	}
	if area := now.covering(s.stale); !s.busy && !area.Empty() {
		b.repaint(now, area)
	}
	s.valid, s.shown, s.charged = true, s.picture, 0
	if now != s.pictureOf {
		s.shown = &s.stretched
		s.shown.Stretch(s.picture, now.size.X, now.size.Y, now.origin, now.zoom*scale, now.palette.Paper)
	}
	return s.shown.Image()
}

func (b *Board) repaint(now sight, area image.Rectangle) {
	s, p, start := &b.still, &b.still.painting, time.Now()
	p.sight, p.area = now, area
	_, part := p.extent()
	p.calls.Reset()
	b.content.PaintStill(&p.calls, scene.Frame{Visible: part, Zoom: now.zoom})
	s.stale = scene.Nowhere()

	budget := paintBudget
	if p.whole() {
		budget = time.Duration(float64(budget) * max(1, now.scale))
	}
	mayWait := b.Post != nil && s.pictureOf.palette == now.palette
	begun := !mayWait || !s.slow || !p.whole()
	left := true
	if begun {
		for p.clear(); left && (!mayWait || time.Since(start) < budget-s.charged); {
			left = p.calls.Play(p.raster, callsPerCheck)
		}
	}
	if p.took = time.Since(start); left {
		b.finishInBackground(begun, budget)
	} else {
		s.adopt(budget)
	}
}

func (b *Board) finishInBackground(begun bool, budget time.Duration) {
	s, p, post := &b.still, &b.still.painting, b.Post
	s.busy = true
	go func() {
		start := time.Now()
		err := jobs.Catch(func() error {
			if !begun {
				p.clear()
			}
			p.calls.Play(p.raster, math.MaxInt)
			return nil
		})
		p.took += time.Since(start)
		post(func() {
			s.busy, s.valid = false, false
			if err != nil {
				panic(err)
			}
			s.adopt(budget)
			b.OnRedraw()
		})
	}()
}

// adopt makes the finished painting the picture, or a part of it.
func (s *stillLayer) adopt(budget time.Duration) {
	p := &s.painting
	if p.whole() {
		s.picture, p.raster, s.pictureOf, s.slow = p.raster, s.picture, p.sight, p.took > budget
	} else {
		s.picture.Paste(p.area.Min, p.raster, p.raster.Image().Rect.Inset(patchMargin))
	}
}
