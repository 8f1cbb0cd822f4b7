package panel

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const signSize = 16

// strokes holds each shape's lines, as x1, y1, x2, y2 within the sign.
var strokes = map[results.Shape][][4]float32{
	results.Tick:  {{4, 8.2, 7.2, 11.4}, {6.6, 11.4, 12, 5}},
	results.Cross: {{5, 5, 11, 11}, {11, 5, 5, 11}},
	results.Flag:  {{5.5, 4, 5.5, 12.5}, {5.5, 5, 12, 5}, {5.5, 6.5, 12, 6.5}, {5.5, 8, 12, 8}},
	results.Dash:  {{5, 8, 11, 8}},
}

var glyphs = map[results.Shape]string{results.Query: "?", results.Number: "#"}

// sign draws an answer's shape: on a disc of its tone, or in a grey ring if it is neither good nor bad news.
func sign(f results.Face, at fyne.Position) []fyne.CanvasObject {
	palette := view.Palette()
	disc := &canvas.Circle{FillColor: palette.Tone(f.Tone), Position1: at, Position2: at.AddXY(signSize, signSize)}
	var ink color.Color = palette.Paper
	if f.Tone == scene.Plain || f.Stale {
		grey := theme.Color(theme.ColorNameDisabled)
		if ink = palette.Muted; f.Stale {
			ink = grey
		}
		disc.FillColor, disc.StrokeColor, disc.StrokeWidth = color.Transparent, grey, 1
	}
	objects := []fyne.CanvasObject{disc}
	for _, s := range strokes[f.Shape] {
		objects = append(objects, &canvas.Line{Position1: at.AddXY(s[0], s[1]), Position2: at.AddXY(s[2], s[3]), StrokeColor: ink, StrokeWidth: 1.7})
	}
	if glyph := glyphs[f.Shape]; glyph != "" {
		const size = 11
		objects = append(objects, text(glyph, size, true, ink, at.X+(signSize-textWidth(glyph, size, true))/2, at.Y))
	}
	return objects
}
