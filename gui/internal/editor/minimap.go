package editor

import (
	"context"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// minimapNodes is the size from which one gets lost in a net.
const minimapNodes = 60

// Minimap shows the whole page small, with the part in view outlined. A click or drag moves the view.
type Minimap struct {
	board.Passive
	Board *board.Board
	e     *Editor
	// net and page are those of bounds.
	net    *petri.Net
	page   petri.ID
	bounds scene.Rect
}

// NewMinimap returns the minimap of an editor.
func NewMinimap(e *Editor) *Minimap {
	m := &Minimap{e: e}
	m.Board = board.New(m)
	return m
}

// Follow catches up with the editor, and reports whether the map is of use: the net is large, and not all in view.
func (m *Minimap) Follow() bool {
	net := m.e.scene.Net()
	if net.Size().Places+net.Size().Transitions < minimapNodes {
		return false
	}
	// A preview changes with every frame, and is not worth repainting the map for.
	if (net != m.net || m.e.Page() != m.page) && len(m.e.Floating()) == 0 {
		edited := m.net != nil && m.e.Page() == m.page
		m.net, m.page, m.bounds = net, m.e.Page(), m.e.scene.Bounds()
		if edited && net.Size().Places+net.Size().Transitions >= patchedNodes {
			m.repaintSoon()
		} else {
			m.Board.Fit()
		}
	}
	m.Board.Redraw()
	return !m.e.Board.Frame().Visible.Holds(m.bounds)
}

// repaintSoon waits for a pause in the editing, since the map of a large net costs more than an edit does.
func (m *Minimap) repaintSoon() {
	const pause = 300 * time.Millisecond
	jobs.Start(m.e.Jobs, jobs.Spec{Key: "minimap"},
		func(ctx context.Context, _ func(core.Progress)) (struct{}, error) {
			select {
			case <-ctx.Done():
			case <-time.After(pause):
			}
			return struct{}{}, nil
		},
		func(struct{}, error) { m.Board.Fit() })
}

// Bounds implements board.Content.
func (m *Minimap) Bounds() scene.Rect { return m.bounds }

// PaintStill implements board.Content.
func (m *Minimap) PaintStill(p scene.Painter, frame scene.Frame) {
	palette := m.Board.Palette()
	m.e.scene.Paint(p, scene.Look{Palette: palette}, frame)
	p.Box(frame.Visible, 0, scene.Color{}, scene.Stroke{Color: palette.Tint(palette.Muted, 0.6), Width: 2 / frame.Zoom})
}

// PaintLive implements board.Content.
func (m *Minimap) PaintLive(p scene.Painter, frame scene.Frame) {
	blue := m.Board.Palette().Tone(scene.Selected)
	wash := blue
	wash.A = 30
	p.Box(m.e.Board.Frame().Visible, 0, wash, scene.Stroke{Color: blue, Width: 1.5 / frame.Zoom})
}

// Press implements board.Content.
func (m *Minimap) Press(p board.Pointer) board.Gesture {
	look := func(at board.Pointer) { m.e.Board.Centre(at.At, m.e.Board.Zoom()) }
	look(p)
	return board.Gesture{Drag: look}
}
