package knitting

import (
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// waiting is the tool for a net that is empty, or not known to be good or bad.
type waiting struct {
	board.Passive
	loom *Loom
}

func (w waiting) Shown() (*petri.Net, scene.Look) { return w.loom.e.Net(), scene.Look{} }

func (w waiting) Hint() string {
	return map[Phase]string{
		Empty:     "Click to start from a basic cycle.",
		Proving:   "Proving that the net is live, bounded and reversible…",
		NotProved: "Paths can be knitted only into a net that is shown to be live, bounded and reversible.",
	}[w.loom.Phase()]
}

func (w waiting) Press(board.Pointer) board.Gesture {
	if w.loom.Phase() == Empty {
		return board.Gesture{Click: w.loom.AddCycle}
	}
	return board.Gesture{}
}

func (w waiting) PaintLive(p scene.Painter, frame scene.Frame) {
	if w.loom.Phase() == Empty {
		palette, centre := w.loom.e.Board.Palette(), frame.Visible.Centre()
		p.Text(centre.Sub(scene.Pt(0, w.loom.e.Points(18))), "Click to start from a basic cycle", w.loom.e.Points(22), palette.Ink)
		p.Text(centre.Add(scene.Pt(0, w.loom.e.Points(16))), "Every path that you then knit keeps the net live, bounded and reversible.", w.loom.e.Points(14), palette.Muted)
	}
}
