package editor

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// guideReach is how near, in screen points, a dragged thing must come to another's line to snap to it.
const guideReach = 6.0

// moveDrag moves the selection, or the grabbed element if it is not in it. With Ctrl+Shift it moves a copy.
func (d *Draw) moveDrag(grabbed petri.ID, from board.Pointer) func(board.Pointer) {
	ids := d.Selection()
	if !slices.Contains(ids, grabbed) {
		ids = []petri.ID{grabbed}
	}
	var start scene.Point
	if n := d.scene.Node(grabbed); n != nil {
		start = n.Pos
	} else {
		start = d.scene.Note(grabbed).Pos
	}
	duplicate := from.Mods == board.Ctrl|board.Shift
	var anchors []scene.Point
	var part *petri.Net
	return func(to board.Pointer) {
		if anchors == nil {
			anchors = d.anchorsBesides(ids, duplicate)
			d.history.current().selection = ids
			d.restage()
			d.host.Changed()
		}
		if duplicate {
			to.Mods = 0
		}
		by := d.snap(start.Add(to.At.Sub(from.At)), anchors, to.Mods).Sub(start)
		if !duplicate {
			d.propose("Move", to.At, func(b *petri.Builder) []petri.ID {
				d.pinSubnets(b)
				edits.Move(b, ids, by)
				return ids
			})
			return
		}
		if part == nil {
			part = d.selectedPart()
		}
		d.propose("Duplicate", to.At, func(b *petri.Builder) []petri.ID { return edits.Insert(b, part, d.Page(), by) })
		if unused := d.Net().Info().Ignored; len(unused) > 0 {
			d.pending.remark = leftOut(unused) + "."
		}
	}
}

// anchorsBesides returns the centres of the visible nodes that stay put. It is never nil.
func (d *Draw) anchorsBesides(moving []petri.ID, originalsStay bool) []scene.Point {
	anchors, visible, marks := []scene.Point{}, d.Board.Frame().Visible, selectionMarks(moving)
	for n := range d.scene.Nodes() {
		if _, moves := marks[n.ID]; (originalsStay || !moves) && visible.Contains(n.Pos) {
			anchors = append(anchors, n.Pos)
		}
	}
	return anchors
}

// snap lines a point up with an anchor, showing a guide, or else with the grid. Ctrl suspends both.
func (d *Draw) snap(p scene.Point, anchors []scene.Point, mods board.Modifiers) scene.Point {
	d.guides = nil
	if mods&board.Ctrl != 0 {
		return scene.Pt(math.Round(p.X), math.Round(p.Y))
	}
	reach := min(d.Points(guideReach), scene.GridStep/2)
	var column, row *scene.Point
	nearer := func(a, best *scene.Point) bool { return best == nil || a.Sub(p).Len() < best.Sub(p).Len() }
	for i := range anchors {
		a := &anchors[i]
		if math.Abs(a.X-p.X) <= reach && nearer(a, column) {
			column = a
		}
		if math.Abs(a.Y-p.Y) <= reach && nearer(a, row) {
			row = a
		}
	}
	snapped := edits.Snap(p)
	if column != nil {
		snapped.X = column.X
	}
	if row != nil {
		snapped.Y = row.Y
	}
	for _, a := range [...]*scene.Point{column, row} {
		if a != nil {
			d.guides = append(d.guides, scene.Path{*a, snapped})
		}
	}
	return snapped
}

func (d *Draw) labelDrag(n *scene.Node, from board.Pointer) func(board.Pointer) {
	id, start := n.ID, n.LabelBox.Centre().Sub(n.Pos)
	return func(to board.Pointer) {
		offset := start.Add(to.At.Sub(from.At))
		d.propose("Move name", to.At, func(b *petri.Builder) []petri.ID {
			b.UpdateNode(id, func(n *petri.Node) {
				n.LabelOffset, n.LabelPlaced = scene.Pt(math.Round(offset.X), math.Round(offset.Y)), true
			})
			return []petri.ID{id}
		})
	}
}

func (d *Draw) arcDrag(hit scene.Hit, from board.Pointer) func(board.Pointer) {
	a := d.scene.Arc(hit.ID)
	if a.From == nil || a.To == nil || a.Proxy {
		return nil
	}
	if source, found := d.endAt(a, from.At); found && hit.Part == scene.ArcLine {
		return d.reconnectDrag(a.Arc, source)
	}
	stops := slices.Concat([]scene.Point{a.From.Pos}, a.Bends, []scene.Point{a.To.Pos})
	replaced := 0
	if hit.Part == scene.ArcBend {
		replaced = 1
	}
	neighbours := []scene.Point{stops[hit.Index], stops[hit.Index+1+replaced]}
	return func(to board.Pointer) {
		bend := d.snap(to.At, neighbours, to.Mods)
		d.propose("Bend arc", to.At, func(b *petri.Builder) []petri.ID {
			b.UpdateArc(hit.ID, func(a *petri.Arc) { a.Bends = slices.Replace(a.Bends, hit.Index, hit.Index+replaced, bend) })
			return []petri.ID{hit.ID}
		})
	}
}

// reconnectDrag moves one end of an arc to another node of the same kind. Dropped elsewhere, it springs back.
func (d *Draw) reconnectDrag(arc petri.Arc, source bool) func(board.Pointer) {
	moving, fixed := arc.Target, arc.Source
	if source {
		moving, fixed = fixed, moving
	}
	kind, anchor := d.scene.Node(moving).Kind, d.scene.Node(fixed).Pos
	return func(to board.Pointer) {
		target := d.arcTarget(to)
		d.guides = nil
		if target == nil || target.Kind != kind || target.Subnet {
			target, d.guides = d.scene.Node(moving), []scene.Path{{anchor, to.At}}
		}
		d.propose("Reconnect arc", to.At, func(b *petri.Builder) []petri.ID {
			b.UpdateArc(arc.ID, func(a *petri.Arc) {
				if source {
					a.Source = target.ID
				} else {
					a.Target = target.ID
				}
				// The bends were a way to the old end.
				if target.ID != moving {
					a.Bends = nil
				}
			})
			return []petri.ID{arc.ID}
		})
	}
}
