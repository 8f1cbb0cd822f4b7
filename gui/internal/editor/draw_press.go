package editor

import (
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Press implements board.Input.
func (d *Draw) Press(p board.Pointer) board.Gesture {
	d.Tell(Message{})
	d.EndRun()
	d.SetSpotlight(nil)
	d.withdraw()
	if !d.chaining(p) {
		d.chain = ""
	}
	g := d.gestureFor(p)
	if g.Drop == nil {
		g.Drop = d.accept
	}
	g.Cancel = d.Update
	return g
}

func (d *Draw) gestureFor(p board.Pointer) board.Gesture {
	hit, node := d.hover, d.NodeUnder(&p)
	switch {
	case d.chaining(p):
		return d.chainGesture(p, d.arcTarget(p))
	case d.handle != nil:
		from, side := d.handled, *d.handle
		return board.Gesture{Click: func() { d.grow(from, side) }, Drag: func(to board.Pointer) { d.proposeArc(from, to) }}
	case (d.tool == PlaceTool || d.tool == TransitionTool) && node == nil:
		follow := func(to board.Pointer) { d.proposeNode(petri.NodeKind(d.tool-PlaceTool), to.At) }
		follow(p)
		return board.Gesture{Click: d.accept, Drag: follow}
	case d.tool == TokenTool && node != nil && node.Kind == petri.Place:
		by := int64(1)
		if p.Mods&board.Shift != 0 {
			by = -1
		}
		return board.Gesture{Click: func() { d.adjust(node.ID, by) }, Drag: d.moveDrag(node.ID, p)}
	case hit.Part == scene.Nothing:
		return d.emptyGesture(p)
	}
	g := board.Gesture{Click: func() { d.click(hit, p) }}
	switch hit.Part {
	case scene.NodeLabel:
		if n := d.scene.Node(hit.ID); n.Subnet {
			g.Drag = d.moveDrag(hit.ID, p)
		} else {
			g.Drag = d.labelDrag(n, p)
		}
	case scene.ArcLine, scene.ArcBend:
		g.Drag = d.arcDrag(hit, p)
	default:
		g.Drag = d.moveDrag(hit.ID, p)
	}
	return g
}

func (d *Draw) click(hit scene.Hit, p board.Pointer) {
	selection := d.Selection()
	switch i := slices.Index(selection, hit.ID); {
	case p.Mods&board.Shift != 0 && i >= 0:
		d.Select(slices.Delete(slices.Clone(selection), i, i+1)...)
	case p.Mods&board.Shift != 0:
		d.Select(append(slices.Clip(selection), hit.ID)...)
	case p.Double && hit.Part == scene.ArcBend:
		d.Edit("Remove bend", func(b *petri.Builder) {
			b.UpdateArc(hit.ID, func(a *petri.Arc) { a.Bends = slices.Delete(a.Bends, hit.Index, hit.Index+1) })
		})
	case p.Double && hit.Part == scene.NodeBody && d.scene.Node(hit.ID).Subnet:
		d.SetPage(hit.ID)
	case p.Double:
		d.editInPlace(hit.ID)
	default:
		d.Select(hit.ID)
	}
}

func (d *Draw) emptyGesture(p board.Pointer) board.Gesture {
	var kept []petri.ID
	kind := petri.Place
	if p.Mods&board.Shift != 0 {
		kept, kind = d.Selection(), petri.Transition
	}
	return board.Gesture{
		Click: func() {
			if p.Double {
				d.AddNode(kind, p.At)
			} else {
				d.Select(kept...)
			}
		},
		Drag: func(to board.Pointer) {
			d.band = new(scene.Spanning(p.At, to.At))
			d.Board.Redraw()
		},
		Drop: func() {
			if d.band == nil {
				return
			}
			already := selectionMarks(kept)
			caught := slices.DeleteFunc(d.scene.Within(*d.band), func(id petri.ID) bool { return already[id].Style != 0 })
			d.withdraw()
			d.Select(slices.Concat(kept, caught)...)
		},
	}
}

// chainGesture serves Ctrl-clicks and the Arc tool.
func (d *Draw) chainGesture(p board.Pointer, node *scene.Node) board.Gesture {
	g := board.Gesture{Click: func() { d.extendChain(p, node) }}
	switch {
	case node == nil:
	case d.tool == ArcTool && !node.Subnet:
		g.Drag = func(to board.Pointer) {
			d.chain = ""
			d.proposeArc(node.ID, to)
		}
	default:
		g.Drag = d.moveDrag(node.ID, p)
	}
	return g
}

func (d *Draw) extendChain(p board.Pointer, node *scene.Node) {
	switch from := d.chain; {
	case from == "" && node != nil && node.Subnet:
		return
	case from == "" && node != nil:
		d.chain = node.ID
		d.Select(node.ID)
		d.Board.Redraw()
		return
	case from == "":
		d.proposeNode(petri.Place, p.At)
	default:
		d.proposeArc(from, p)
	}
	d.chain = ""
	if node == nil && d.pending.err == nil {
		d.chain = d.pending.selection[0]
	}
	d.accept()
}
