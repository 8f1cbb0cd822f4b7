package editor

import (
	"strconv"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Shown implements Behaviour.
func (r *Reduction) Shown() (*petri.Net, scene.Look) {
	r.preview = nil
	net, marks := r.current.Net(), map[petri.ID]scene.Mark{}
	for n := range net.Nodes() {
		var mark scene.Mark
		if _, applies := r.optionAt[n.ID]; applies {
			mark.Tone, mark.Style = scene.Notable, scene.Ring
		}
		if len(n.Origins) > 1 {
			mark.Badge = "×" + strconv.Itoa(len(n.Origins))
		}
		if n.ID == r.chosen.Node {
			mark.Tone, mark.Style = scene.Selected, mark.Style|scene.Halo
		}
		if mark != (scene.Mark{}) {
			marks[n.ID] = mark
		}
	}
	for _, id := range r.settings.Protect {
		mark := marks[id]
		mark.Badge = "kept"
		marks[id] = mark
	}
	if r.beside != nil {
		r.showOriginal()
	}
	return net, scene.Look{Marks: marks}
}

// PaintLive implements Behaviour.
func (r *Reduction) PaintLive(p scene.Painter, frame scene.Frame) {
	preview, e := r.preview, r.e
	if preview == nil {
		if r.emptied() {
			board.Bubble{Beside: scene.Spanning(frame.Visible.Centre()), Tone: scene.Good, Title: "Nothing is left of the net",
				Lines: []string{"The side panel says what that settles. Go back on the timeline to see the steps."}}.Paint(p, e.Board.Palette(), frame)
		}
		return
	}
	bubble := preview.bubble
	bubble.Beside = e.scene.BoundsOf(preview.about...).Union(e.scene.BoundsOf(preview.gone...))
	if preview.ghost != nil {
		e.scene.PaintOnly(p, e.Themed(scene.Look{Marks: Marked(preview.gone, scene.Mark{Tone: scene.Bad, Style: scene.Struck})}), frame.Zoom, preview.gone)
		preview.ghost.PaintOnly(p, e.Themed(scene.Look{Marks: Marked(preview.added, scene.Mark{Tone: scene.Good, Style: scene.Bold})}), frame.Zoom, preview.added)
	}
	// Keeping clear of a step that spans the view would put the bubble far from the pointer.
	if n, size := e.scene.Node(r.hovered), bubble.Beside.Size(); n != nil && (bubble.Beside.Empty() || max(size.X/2, size.Y) > 0.6*frame.Visible.Size().Y) {
		bubble.Beside = n.Bounds
	}
	if bubble.Beside.Empty() {
		bubble.Beside = scene.Spanning(frame.Visible.Centre())
	}
	bubble.Paint(p, e.Board.Palette(), frame)
}

func (r *Reduction) emptied() bool {
	return r.current.Len() > 0 && r.current.Net().Size() == petri.Size{}
}

// Hint implements Behaviour.
func (r *Reduction) Hint() string {
	switch _, applies := r.optionAt[r.hovered]; {
	case applies:
		return "Click to apply: red goes, green comes. Right-click for other rules, or to protect the node."
	case r.emptied():
		return "Left goes back a step. The original is kept in the Edit mode."
	case r.options == nil:
		return "Looking for reductions…"
	case len(r.options) == 0:
		return "No rule applies. Click a node to learn why it stays. The original is kept in the Edit mode."
	default:
		return "Hover over a ringed node to preview its reduction, and click to apply it. Enter reduces all."
	}
}

// Original returns a board that shows the net before any step, with the counterparts of the chosen node lit.
func (r *Reduction) Original() *board.Board {
	r.beside = NewStage(r.current.Original(), func() Overlay { return originalOverlay{r} })
	r.showOriginal()
	return r.beside.Board
}

// CloseOriginal stops keeping that board up to date.
func (r *Reduction) CloseOriginal() { r.beside = nil }

func (r *Reduction) showOriginal() {
	var look scene.Look
	if r.chosen.Node != "" {
		counterparts, _ := r.current.Counterparts(r.chosen.Node)
		look.Marks = Marked(counterparts, scene.Mark{Tone: scene.Selected, Style: scene.Halo | scene.Bold})
	} else if step, ok := r.LastStep(); ok && len(step.Path) > 0 {
		look.Marks = Marked(step.Path, scene.Mark{Tone: scene.Bad, Style: scene.Halo | scene.Struck})
	}
	r.beside.Show(r.current.Original(), look)
}

// originalOverlay lets a click on the original choose the counterpart.
type originalOverlay struct{ r *Reduction }

func (originalOverlay) Hover(*board.Pointer)                 {}
func (originalOverlay) Menu(board.Pointer) []board.MenuItem  { return nil }
func (originalOverlay) Key(board.Key)                        {}
func (originalOverlay) PaintLive(scene.Painter, scene.Frame) {}

func (o originalOverlay) Press(p board.Pointer) board.Gesture {
	r, n := o.r, o.r.beside.NodeUnder(&p)
	return board.Gesture{Click: func() {
		if r.e.message = (Message{}); n == nil {
			r.Explain("")
		} else if _, reduced := r.current.Counterparts(n.ID); len(reduced) > 0 {
			r.Explain(reduced[0])
			r.e.Board.Reveal(r.e.scene.BoundsOf(reduced...))
		} else {
			r.Explain("")
			r.e.Say(Label(r.current.Original(), n.ID) + " was removed outright, so nothing stands for it.")
		}
	}}
}
