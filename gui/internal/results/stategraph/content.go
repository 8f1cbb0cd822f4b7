package stategraph

import (
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// reach is by how many screen points a click may miss a state.
const reach = 6.0

// content is an explorer as its board sees it.
type content struct{ *Explorer }

func (c content) Bounds() scene.Rect {
	if c.shown == nil {
		return scene.Nowhere()
	}
	return c.shown.bounds
}

func (c content) stateUnder(p *board.Pointer) int {
	if p == nil || !c.Ready() {
		return -1
	}
	return c.shown.stateAt(p.At, min(reach/c.Board.Zoom(), stateGap/2))
}

func (c content) Hover(p *board.Pointer) {
	if state := c.stateUnder(p); state != c.hovered {
		c.hovered = state
		c.Board.Redraw()
	}
}

func (c content) Press(p board.Pointer) board.Gesture {
	if state := c.stateUnder(&p); state >= 0 {
		return board.Gesture{Click: func() { c.Choose(state) }}
	}
	return board.Gesture{}
}

func (content) Menu(board.Pointer) []board.MenuItem { return nil }
func (content) Key(board.Key)                       {}

func (c content) PaintStill(on scene.Painter, frame scene.Frame) {
	if c.Ready() {
		c.shown.Paint(on, c.Board.Palette(), frame, c.highlight)
	}
}

func (c content) PaintLive(on scene.Painter, frame scene.Frame) {
	if c.hovered < 0 || !c.Ready() {
		return
	}
	s, palette := c.shown.states[c.hovered], c.Board.Palette()
	on.Box(s.box.Grow(3), cornerRadius+3, scene.Color{}, scene.Stroke{Color: palette.Tone(scene.Selected), Width: scene.StrokeWidth})
	if c.hovered != c.highlight.chosen() {
		marking := results.FormatMarking(c.net, c.shown.graph.Marking(c.hovered), 2*mostPlaces)
		board.Bubble{Beside: s.box, Title: stateName(c.hovered), Lines: []string{marking}}.Paint(on, palette, frame)
	}
}
