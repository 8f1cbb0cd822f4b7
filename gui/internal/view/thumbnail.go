package view

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/paint"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// textlessZoom is one at which a scene paints arrowheads and tokens, but no text.
const textlessZoom = 0.25

// NewThumbnail returns a button that shows a drawing in small above its title.
func NewThumbnail(title string, drawing func() *scene.Scene, tapped func()) fyne.CanvasObject {
	picture := canvas.NewRaster(func(width, height int) image.Image {
		s, palette, room := drawing(), Palette(), scene.Pt(float64(width), float64(height))
		bounds, notes := scene.Nowhere(), map[petri.ID]bool{}
		for n := range s.Nodes() {
			bounds = bounds.Union(n.Box().Grow(scene.GridStep))
		}
		for a := range s.Arcs() {
			bounds = bounds.Union(a.Bounds)
		}
		for note := range s.Notes() {
			notes[note.ID] = true
		}
		scale := min(room.X/bounds.Size().X, room.Y/bounds.Size().Y)
		var raster paint.Raster
		raster.Reset(width, height, bounds.Centre().Sub(room.Scale(0.5/scale)), scale, palette.Paper)
		s.Paint(&raster, scene.Look{Palette: palette}, scene.Frame{Visible: scene.Whole().Visible, Zoom: textlessZoom, Skip: notes})
		return raster.Image()
	})
	picture.SetMinSize(fyne.NewSize(150, 84))
	caption := &widget.Label{Text: title, Alignment: fyne.TextAlignCenter, Truncation: fyne.TextTruncateEllipsis}
	return container.NewStack(widget.NewButton("", tapped), container.New(Dock{}, container.NewPadded(picture), caption))
}
