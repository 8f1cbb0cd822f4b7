package sheet

import (
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Preview is the part of a mode that shows something other than the document, under a caption.
type Preview struct {
	board.Passive
	Editor  *editor.Editor
	Caption string
	Tone    scene.Tone
	page    petri.ID
	framing board.Framing
}

// NewPreview notes where the user is looking.
func NewPreview(e *editor.Editor) Preview {
	return Preview{Editor: e, page: e.Page(), framing: e.Board.Framing()}
}

// Redraw shows the mode's state, with some elements in view or, without any, all of them.
func (p *Preview) Redraw(ids ...petri.ID) {
	e := p.Editor
	if e.Update(); e.Page() != p.page && e.Scene().Net().Has(p.page) {
		e.SetPage(p.page)
	}
	if bounds := e.Scene().BoundsOf(ids...); bounds.Empty() {
		e.Board.Fit()
	} else {
		p.framing.Reveal(bounds)
	}
}

// Close returns to the Edit mode, where a net other than the document becomes it in one undo step.
func (p *Preview) Close(label string, net *petri.Net, inView ...petri.ID) {
	p.Editor.SetMode(editor.Edit)
	p.Editor.Replace(label, net)
	p.Redraw(inView...)
}

// PaintLive implements editor.Behaviour.
func (p *Preview) PaintLive(painter scene.Painter, frame scene.Frame) {
	above := scene.Spanning(frame.Visible.Min)
	above.Max.Y -= p.Editor.Points(12)
	board.Bubble{Beside: above, Tone: p.Tone, Title: p.Caption}.Paint(painter, p.Editor.Board.Palette(), frame)
}
