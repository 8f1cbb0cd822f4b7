package colouring

import (
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// Sizes of a chooser, in screen points.
const (
	choiceFont    = 13.0
	choiceHeight  = 26.0
	choicePadding = 10.0
	choiceGap     = 4.0
)

const (
	choicesInColumn = 8
	mostChoices     = 3 * choicesInColumn
)

// chooser offers a transition's enabled bindings as buttons beside it.
type chooser struct {
	beside   scene.Rect
	bindings []core.Binding
	// more says that the side panel lists further ones.
	more bool
	// boxes are where the buttons were last painted.
	boxes []scene.Rect
	// pointed is the button under the pointer, and hovered the one that the pointer or the keys last picked.
	pointed, hovered int
}

func newChooser(beside scene.Rect, bindings []core.Binding) *chooser {
	return &chooser{beside: beside, bindings: bindings[:min(len(bindings), mostChoices)], more: len(bindings) > mostChoices, pointed: -1, hovered: -1}
}

func (c *chooser) at(p scene.Point) int {
	return slices.IndexFunc(c.boxes, func(box scene.Rect) bool { return box.Contains(p) })
}

// arrange puts the buttons in columns below the transition, moved into view if need be, and returns their frame.
func (c *chooser) arrange(frame scene.Frame, footer float64) scene.Rect {
	unit, width := 1/frame.Zoom, 2*choiceHeight
	for _, b := range c.bindings {
		width = max(width, typeset.Width(b.Values, choiceFont)+2*choicePadding)
	}
	columns := (len(c.bindings) + choicesInColumn - 1) / choicesInColumn
	rows := (len(c.bindings) + columns - 1) / columns
	cell := scene.Pt(width+choiceGap, choiceHeight+choiceGap).Scale(unit)
	size := scene.Pt(float64(columns)*cell.X, float64(rows)*cell.Y).Add(scene.Pt(choiceGap, choiceGap+footer).Scale(unit))
	room := frame.Visible.Grow(-choicePadding * unit)
	corner := scene.Pt(c.beside.Centre().X-size.X/2, c.beside.Max.Y+choicePadding*unit)
	corner = scene.Pt(max(room.Min.X, min(corner.X, room.Max.X-size.X)), max(room.Min.Y, min(corner.Y, room.Max.Y-size.Y)))
	c.boxes = c.boxes[:0]
	for i := range c.bindings {
		at := corner.Add(scene.Pt(float64(i/rows)*cell.X+choiceGap*unit, float64(i%rows)*cell.Y+choiceGap*unit))
		c.boxes = append(c.boxes, scene.Rect{Min: at, Max: at.Add(scene.Pt(width, choiceHeight).Scale(unit))})
	}
	return scene.Rect{Min: corner, Max: corner.Add(size)}
}

func (c *chooser) paint(p scene.Painter, palette *scene.Palette, frame scene.Frame) {
	unit, green, footer := 1/frame.Zoom, palette.Tone(scene.Good), 0.0
	if c.more {
		footer = choiceHeight
	}
	box := c.arrange(frame, footer)
	p.Box(box, 8*unit, palette.NodeFill, scene.Stroke{Color: palette.Tint(green, 0.6), Width: unit})
	for i, button := range c.boxes {
		fill, ink := palette.Tint(green, 0.14), palette.Label
		if i == c.hovered {
			fill, ink = green, palette.Paper
		}
		p.Box(button, 5*unit, fill, scene.Stroke{})
		p.Text(button.Centre(), c.bindings[i].Values, choiceFont*unit, ink)
	}
	if c.more {
		p.Text(scene.Pt(box.Centre().X, box.Max.Y-(footer/2+choiceGap/2)*unit), "More in the side panel", choiceFont*unit, palette.Muted)
	}
}
