package editor

import (
	"slices"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// hitReach is by how many screen points a click may miss an arc.
const hitReach = 6.0

// Overlay is what makes a stage interactive.
type Overlay interface {
	board.Input
	PaintLive(p scene.Painter, frame scene.Frame)
}

// Stage shows a net on a board.
type Stage struct {
	Board   *board.Board
	scene   *scene.Scene
	look    scene.Look
	overlay func() Overlay
	// floating elements are left out of the still layer, so that they can change without repainting it.
	floating    map[petri.ID]bool
	floatingIDs []petri.ID
	// painted is a copy of the look, and fresh what has changed since the still layer was last up to date.
	painted scene.Look
	fresh   []petri.ID
	// pointedOut is ringed until the next click or key.
	pointedOut petri.ID
	// onHover is told that the pointer is on the board.
	onHover func()
}

// NewStage shows a net, and passes input to whichever overlay is current.
func NewStage(net *petri.Net, current func() Overlay) *Stage {
	s := &Stage{scene: scene.New(net, firstFilledPage(net)), overlay: current, onHover: func() {}}
	s.Board = board.New(stageContent{s})
	return s
}

func firstFilledPage(net *petri.Net) petri.ID {
	for n := range net.Nodes() {
		return n.Page
	}
	return ""
}

// Page returns the page on show.
func (s *Stage) Page() petri.ID { return s.scene.Page() }

// Scene returns the drawing on the board, for reading only.
func (s *Stage) Scene() *scene.Scene { return s.scene }

// Look returns how the drawing is highlighted.
func (s *Stage) Look() scene.Look { return s.look }

func (s *Stage) turnTo(page petri.ID) {
	s.scene = scene.New(s.scene.Net(), page)
	s.Board.Fit()
}

// Show replaces what is on the board, and ends any preview.
func (s *Stage) Show(net *petri.Net, look scene.Look) {
	landed := s.floatingIDs
	s.look, s.floating, s.floatingIDs = look, nil, nil
	left, _ := s.scene.Net().Page(s.Page())
	start := time.Now()
	edited := s.scene.Sync(net)
	s.Board.Charge(time.Since(start))
	if left.Parent != "" && s.Page() != left.ID {
		s.Board.Fit()
	}
	relit, known := s.relit(look)
	if !s.Board.Behind() && s.Board.StillValid() {
		s.fresh = nil
	}
	if s.fresh = slices.Concat(s.fresh, landed, edited, relit); len(s.fresh) > mostFresh {
		s.fresh = nil
	}
	s.repaint(append(relit, landed...), !known)
}

// Preview shows an uncommitted version of the net, floating all that differs.
func (s *Stage) Preview(net *petri.Net) { s.Float(s.scene.Sync(net)) }

// Float leaves elements out of the still layer until the next Show. The overlay paints them.
func (s *Stage) Float(ids []petri.ID) {
	before := len(s.floatingIDs)
	for _, id := range ids {
		if s.floating == nil {
			s.floating = map[petri.ID]bool{}
		}
		if !s.floating[id] {
			s.floating[id] = true
			s.floatingIDs = append(s.floatingIDs, id)
		}
	}
	if len(s.floatingIDs) > before {
		s.repaint(s.floatingIDs[before:], false)
		slices.Sort(s.floatingIDs)
	} else {
		s.Board.Redraw()
	}
}

// Floating returns the elements that the overlay is to paint.
func (s *Stage) Floating() []petri.ID { return s.floatingIDs }

// Points converts a length on the screen to one on the drawing.
func (s *Stage) Points(length float64) float64 { return length / s.Board.Zoom() }

// HitTest returns what lies at a point of the drawing.
func (s *Stage) HitTest(at scene.Point) scene.Hit {
	return s.scene.HitTest(at, s.Points(hitReach), s.Board.Zoom())
}

// NodeUnder returns the node at the pointer, or nil.
func (s *Stage) NodeUnder(p *board.Pointer) *scene.Node {
	if p == nil {
		return nil
	}
	return s.scene.NodeAt(p.At, s.Points(hitReach/2))
}

// Themed returns the look in the board's colours.
func (s *Stage) Themed(look scene.Look) scene.Look {
	look.Palette = s.Board.Palette()
	return look
}

// fitTo brings the given elements into view, or everything if there are none.
func (s *Stage) fitTo(ids []petri.ID) {
	if bounds := s.scene.BoundsOf(ids...); bounds.Empty() {
		s.Board.Fit()
	} else {
		s.Board.FitTo(bounds)
	}
}

func (s *Stage) pointOut(id petri.ID) {
	if id != s.pointedOut {
		s.pointedOut = id
		s.Board.Redraw()
	}
}

// stageContent is a stage as its board sees it.
type stageContent struct{ *Stage }

func (c stageContent) Bounds() scene.Rect                    { return c.scene.Bounds() }
func (c stageContent) Menu(p board.Pointer) []board.MenuItem { return c.overlay().Menu(p) }

func (c stageContent) Hover(p *board.Pointer) {
	if p != nil {
		c.onHover()
	}
	c.overlay().Hover(p)
}

func (c stageContent) Press(p board.Pointer) board.Gesture {
	c.pointOut("")
	return c.overlay().Press(p)
}

func (c stageContent) Key(k board.Key) {
	c.pointOut("")
	c.overlay().Key(k)
}

func (c stageContent) PaintStill(p scene.Painter, frame scene.Frame) {
	frame.Skip, frame.Visible = c.floating, frame.Visible.Grow(scene.Overhang(frame.Zoom))
	c.scene.Paint(p, c.Themed(c.look), frame)
}

func (c stageContent) PaintLive(p scene.Painter, frame scene.Frame) {
	if c.Board.Behind() && len(c.fresh) > 0 {
		c.scene.PaintOnly(p, c.Themed(c.look), frame.Zoom, c.fresh)
	}
	if n := c.scene.Node(c.pointedOut); n != nil {
		p.Box(n.Bounds.Grow(c.Points(4)), c.Points(8), scene.Color{}, scene.Stroke{Color: c.Board.Palette().Tone(scene.Selected), Width: c.Points(2.5)})
	}
	c.overlay().PaintLive(p, frame)
}

// Marked gives each of the elements the same mark.
func Marked(ids []petri.ID, mark scene.Mark) map[petri.ID]scene.Mark {
	marks := make(map[petri.ID]scene.Mark, len(ids))
	for _, id := range ids {
		marks[id] = mark
	}
	return marks
}
