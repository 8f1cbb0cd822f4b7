package editor

import (
	"maps"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// PaintLive implements Behaviour.
func (d *Draw) PaintLive(p scene.Painter, frame scene.Frame) {
	palette, unit := d.Board.Palette(), d.Points(1)
	blue := palette.Tone(scene.Selected)
	for _, guide := range d.guides {
		p.Line(guide, scene.Stroke{Color: palette.Tone(scene.Notable), Width: unit, Dash: 4 * unit})
	}
	d.scene.PaintOnly(p, d.Themed(d.ghostLook()), frame.Zoom, d.floatingIDs)
	switch {
	case d.band != nil:
		wash := blue
		wash.A = 24
		p.Box(*d.band, 0, wash, scene.Stroke{Color: blue, Width: unit})
	case d.pending != nil && d.pending.err != nil:
		board.Bubble{Beside: scene.Spanning(d.pending.at).Grow(scene.PlaceRadius), Tone: scene.Bad, Title: Sentence(d.pending.err.Error())}.Paint(p, palette, frame)
	case d.pending == nil:
		if a := d.scene.Arc(d.hover.ID); a != nil && d.handle == nil && d.tool == SelectTool {
			d.paintGrips(p, a)
		}
		d.paintHandles(p)
		d.paintName(p, frame, d.scene.Node(d.hover.ID))
		if problem := d.Problems()[d.hover.ID]; problem != "" && d.handle == nil {
			board.Bubble{Beside: d.scene.BoundsOf(d.hover.ID), Tone: scene.Bad, Title: Sentence(problem)}.Paint(p, palette, frame)
		}
	}
	if n := d.scene.Node(d.chain); n != nil {
		n.PaintShape(p, 5, scene.Color{}, scene.Stroke{Color: blue, Width: scene.StrokeWidth})
	}
}

// ghostLook tints what the pending edit adds.
func (d *Draw) ghostLook() scene.Look {
	look, copied := d.look, false
	for _, id := range d.floatingIDs {
		if d.Net().Has(id) {
			continue
		}
		if !copied {
			look.Marks, copied = map[petri.ID]scene.Mark{}, true
			maps.Copy(look.Marks, d.look.Marks)
		}
		look.Marks[id] = scene.Mark{Tone: scene.Selected}
	}
	return look
}

// Hint implements Behaviour.
func (d *Draw) Hint() string {
	switch {
	case d.spotlight != nil:
		return d.spotlight.Caption
	case d.chain != "" && d.tool == ArcTool:
		return "Click where the arc ends: on a node, or on empty space for a new one. Esc stops."
	case d.chain != "":
		return "Ctrl-click to go on with the chain, or select a node with Alt+arrows and press A. Esc stops."
	case d.tool == PlaceTool:
		return "Click to add a place. Esc returns to Select."
	case d.tool == TransitionTool:
		return "Click to add a transition. Esc returns to Select."
	case d.tool == ArcTool:
		return "Drag from one node to another, or click one and then the other."
	case d.tool == TokenTool:
		return "Click a place to add a token; Shift-click to take one away."
	case d.handle != nil:
		return "Drag to a node for an arc, or to empty space for a new node."
	}
	switch d.hover.Part {
	case scene.NodeBody:
		if n := d.scene.Node(d.hover.ID); n != nil && n.Subnet {
			return "Double-click to open the subnet, and Esc to come back. Right-click to unfold it."
		} else if n != nil && n.Kind == petri.Place && d.Net().Kind() == petri.PT {
			return "Drag to move; drag an arrow for an arc. Type a number, + or − for tokens. Double-click to rename."
		}
		return "Drag to move; drag an arrow for an arc. Double-click to rename."
	case scene.NodeLabel:
		return "Drag to move the name. Double-click to rename."
	case scene.ArcLine:
		return "Drag to bend, or drag an end to reconnect." + map[petri.NetKind]string{
			petri.PT:        " Type a number, + or − for the weight. Right-click for the kind.",
			petri.Symmetric: " Double-click to type what it moves.",
		}[d.Net().Kind()]
	case scene.ArcBend:
		return "Drag to move the bend. Double-click to remove it."
	case scene.NoteBody:
		return "Drag to move the note. Its text is in Properties."
	default:
		return "Double-click for a place, with Shift for a transition. Ctrl-click for a chain. Drag to select."
	}
}
