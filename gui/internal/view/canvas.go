// Package view holds the Fyne widgets that know nothing of nets: the canvas, the theme and the dialogs.
package view

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Loop is the UI thread.
type Loop interface {
	// Post runs f after the current event.
	Post(f func())
	// Guard runs f, surviving a panic in it.
	Guard(f func())
}

// Canvas shows a board and feeds it the mouse. It takes no focus: keys reach the
// board through the window whenever no text field has them.
type Canvas struct {
	widget.BaseWidget
	// OnFrame is called after each frame has been prepared.
	OnFrame func()

	board       *board.Board
	loop        Loop
	still, live *canvas.Raster
	liveImage   image.Image
	sprites     []fyne.CanvasObject
	field       *inPlaceField
	due         bool
	held        desktop.MouseButton
	frames      frameLog
}

// NewCanvas returns a widget for the board.
func NewCanvas(b *board.Board, loop Loop) *Canvas {
	c := &Canvas{OnFrame: func() {}, board: b, loop: loop, liveImage: image.NewRGBA(image.Rect(0, 0, 1, 1))}
	c.ExtendBaseWidget(c)
	c.still = canvas.NewRaster(func(int, int) image.Image {
		picture := image.Image(image.NewRGBA(image.Rect(0, 0, 1, 1)))
		loop.Guard(func() { picture = b.Still(c.pixelScale()) })
		return picture
	})
	c.live = canvas.NewRaster(func(int, int) image.Image { return c.liveImage })
	c.still.ScaleMode, c.live.ScaleMode = canvas.ImageScalePixels, canvas.ImageScalePixels
	c.live.Hide()
	c.field = newInPlaceField(c)
	b.Post = loop.Post
	b.OnRedraw = func() {
		if !c.due {
			c.due = true
			loop.Post(c.Flush)
		}
	}
	return c
}

func (c *Canvas) window() fyne.Canvas { return fyne.CurrentApp().Driver().CanvasForObject(c) }

// pixelScale returns the device pixels to a point, which on some systems is more than the canvas's Scale.
func (c *Canvas) pixelScale() float64 {
	const far = 1000
	if window := c.window(); window != nil {
		x, _ := window.PixelCoordinateForPosition(fyne.NewPos(far, 0))
		return float64(x) / far
	}
	return 1
}

// Flush prepares the frame that is due, if one is.
func (c *Canvas) Flush() {
	if !c.due {
		return
	}
	c.due = false
	c.loop.Guard(func() {
		if !c.board.StillValid() {
			c.fitToPixels(c.Size())
			if c.Visible() {
				// The live layer depends on whether this falls behind.
				c.board.Still(c.pixelScale())
			}
			c.still.Refresh()
			c.field.follow()
		}
		c.showLive()
		c.showSprites()
		c.OnFrame()
	})
}

func (c *Canvas) showLive() {
	scale := c.pixelScale()
	picture, corner := c.board.Live(scale)
	if picture == nil {
		if c.live.Visible() {
			c.live.Hide()
		}
		return
	}
	points := func(pixels int) float32 { return float32(float64(pixels) / scale) }
	c.liveImage = picture
	c.live.Move(fyne.NewPos(points(corner.X), points(corner.Y)))
	c.live.Resize(fyne.NewSize(points(picture.Rect.Dx()), points(picture.Rect.Dy())))
	if SetVisible(c.live, true) {
		c.repaintWindow()
	}
	c.live.Refresh()
}

func (c *Canvas) showSprites() {
	for len(c.sprites) < len(c.board.Sprites) {
		c.sprites = append(c.sprites, &canvas.Circle{StrokeWidth: 1})
	}
	for i, object := range c.sprites {
		dot := object.(*canvas.Circle)
		if i >= len(c.board.Sprites) {
			if dot.Visible() {
				dot.Hide()
			}
			continue
		}
		sprite := c.board.Sprites[i]
		radius := max(3, sprite.Radius*c.board.Zoom())
		dot.FillColor, dot.StrokeColor, dot.Hidden = sprite.Color, c.board.Palette().Paper, false
		dot.Position1 = toPosition(c.board.ToScreen(sprite.At).Sub(scene.Pt(radius, radius)))
		dot.Position2 = dot.Position1.AddXY(float32(2*radius), float32(2*radius))
	}
	if len(c.board.Sprites) > 0 {
		c.repaintWindow()
	}
}

// repaintWindow renews no texture. It is needed after showing a child, as Fyne
// ignores the refreshing of an object that it has not drawn lately.
func (c *Canvas) repaintWindow() { canvas.Refresh(c) }

// CreateRenderer implements fyne.Widget.
func (c *Canvas) CreateRenderer() fyne.WidgetRenderer { return canvasRenderer{c} }

type canvasRenderer struct{ c *Canvas }

func (r canvasRenderer) Destroy()           {}
func (r canvasRenderer) MinSize() fyne.Size { return fyne.NewSize(200, 150) }
func (r canvasRenderer) Refresh()           { r.c.board.SetPalette(Palette()) }

func (r canvasRenderer) Layout(size fyne.Size) {
	r.c.board.SetPalette(Palette())
	r.c.fitToPixels(size)
}

func (c *Canvas) fitToPixels(size fyne.Size) {
	// A raster that is not a whole number of pixels large loses a row or column somewhere in the middle.
	scale := c.pixelScale()
	whole := scene.Pt(math.Ceil(float64(size.Width)*scale), math.Ceil(float64(size.Height)*scale)).Scale(1 / scale)
	c.still.Resize(fyne.NewSize(float32(whole.X), float32(whole.Y)))
	c.board.Resize(whole)
}

func (r canvasRenderer) Objects() []fyne.CanvasObject {
	return append(append([]fyne.CanvasObject{r.c.still, r.c.live}, r.c.sprites...), r.c.field)
}

func toPoint(p fyne.Position) scene.Point    { return scene.Pt(float64(p.X), float64(p.Y)) }
func toPosition(p scene.Point) fyne.Position { return fyne.NewPos(float32(p.X), float32(p.Y)) }
