package paint

import (
	"image/color"
	"testing"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

func TestStretchKeepsThingsWhereTheyAreOnTheDrawing(t *testing.T) {
	black, white := scene.Color{A: 255}, scene.Color{R: 255, G: 255, B: 255, A: 255}
	var from, to Raster
	from.Reset(100, 100, scene.Point{}, 1, white)
	box := scene.Rect{Min: scene.Pt(60, 0), Max: scene.Pt(100, 40)}
	from.Box(box, 0, black, scene.Stroke{})
	for _, view := range []struct {
		origin scene.Point
		scale  float64
	}{{scene.Pt(30, -20), 1}, {scene.Pt(50, 20), 2}, {scene.Pt(-40, -40), 0.5}, {scene.Pt(1e12, 0), 1}} {
		to.Stretch(&from, 120, 80, view.origin, view.scale, white)
		for i := range 120 * 80 {
			x, y, want := i%120, i/120, white
			if box.Contains(view.origin.Add(scene.Pt(float64(x)+0.5, float64(y)+0.5).Scale(1 / view.scale))) {
				want = black
			}
			if got := to.Image().RGBAAt(x, y); got != color.RGBA(want) {
				t.Fatalf("%+v: pixel %d, %d is %v", view, x, y, got)
			}
		}
	}
}
