package board

import (
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// Sizes of a bubble, in screen points.
const (
	bubbleFont    = 13.0
	bubbleWidth   = 340.0
	bubblePadding = 9.0
	bubbleGap     = 12.0
)

// Bubble explains something beside it, at the same size whatever the zoom.
type Bubble struct {
	Beside scene.Rect
	Tone   scene.Tone
	Title  string
	Lines  []string
}

// Paint paints the bubble below what it explains, or above where there is no room, and within the frame.
func (b Bubble) Paint(p scene.Painter, palette *scene.Palette, frame scene.Frame) {
	if b.Title == "" {
		return
	}
	unit := 1 / frame.Zoom
	title := typeset.Wrap(b.Title, bubbleFont, bubbleWidth)
	var body []string
	for _, line := range b.Lines {
		body = append(body, typeset.Wrap(line, bubbleFont, bubbleWidth)...)
	}
	font, padding := bubbleFont*unit, scene.Pt(bubblePadding, bubblePadding).Scale(unit)
	titleSize, bodySize := scene.TextSize(title, font), scene.TextSize(body, font)
	if len(body) > 0 {
		titleSize.Y += 3 * unit
	}
	size := scene.Pt(max(titleSize.X, bodySize.X), titleSize.Y+bodySize.Y).Add(padding.Scale(2))

	room := frame.Visible.Grow(-6 * unit)
	corner := scene.Pt(b.Beside.Centre().X-size.X/2, b.Beside.Max.Y+bubbleGap*unit)
	if corner.Y+size.Y > room.Max.Y {
		corner.Y = b.Beside.Min.Y - bubbleGap*unit - size.Y
	}
	corner = scene.Pt(max(room.Min.X, min(corner.X, room.Max.X-size.X)), max(room.Min.Y, min(corner.Y, room.Max.Y-size.Y)))
	if covered := room.Max.Sub(frame.Covered.Scale(unit)); corner.Y+size.Y > covered.Y {
		corner.X = max(room.Min.X, min(corner.X, covered.X-size.X))
	}

	box, tone := scene.Rect{Min: corner, Max: corner.Add(size)}, palette.Tone(b.Tone)
	shadow := scene.Rect{Min: box.Min.Add(scene.Pt(0, 2*unit)), Max: box.Max.Add(scene.Pt(0, 2*unit))}
	p.Box(shadow.Grow(unit), 8*unit, scene.Color{A: 28}, scene.Stroke{})
	p.Box(box, 7*unit, palette.NodeFill, scene.Stroke{Color: palette.Tint(tone, 0.6), Width: unit})
	scene.TextBlock(p, corner.Add(padding), title, font, tone)
	scene.TextBlock(p, corner.Add(padding).Add(scene.Pt(0, titleSize.Y)), body, font, palette.Label)
}
