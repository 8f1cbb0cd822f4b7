package editor

import (
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Tool is a button of the beginners' palette. With SelectTool every gesture works, and no other is needed.
type Tool uint8

// The tools.
const (
	SelectTool Tool = iota
	PlaceTool
	TransitionTool
	ArcTool
	TokenTool
)

// Draw is the Edit mode.
type Draw struct {
	*Editor
	tool Tool

	hover scene.Hit
	// handled is the node whose arc handles show, and handle the direction of the one under the pointer.
	handled petri.ID
	handle  *scene.Point
	// chain is the node from which the next Ctrl-click goes on.
	chain petri.ID

	// pending is the result of the drag under way, or of a click where the pointer is.
	pending *pending
	band    *scene.Rect
	guides  []scene.Path

	typed   string
	typedOn petri.ID
	typedAt time.Time

	spotlight *Spotlight
}

// pending is an edit that is shown but not yet made.
type pending struct {
	label     string
	net       *petri.Net
	selection []petri.ID
	err       error
	at        scene.Point
	remark    string // for the status bar, once it is made
}

// Spotlight lights an answer on the drawing, until the next click or edit.
type Spotlight struct {
	Look    scene.Look
	Caption string
}

// Spotlight returns what is lit, or nil.
func (d *Draw) Spotlight() *Spotlight { return d.spotlight }

// SetSpotlight lights something in the Edit mode, or with nil puts the light out.
func (d *Draw) SetSpotlight(s *Spotlight) {
	if s != d.spotlight {
		if s != nil {
			d.SetMode(Edit)
		}
		d.spotlight = s
		d.Update()
	}
}

// Tool returns the palette's current tool.
func (d *Draw) Tool() Tool { return d.tool }

// SetTool picks a tool from the palette.
func (d *Draw) SetTool(tool Tool) {
	d.reset()
	d.tool, d.message = tool, Message{}
	d.Update()
}

func (e *Editor) enterDraw() (Behaviour, error) { return e.Draw, nil }

func (d *Draw) reset() {
	*d = Draw{Editor: d.Editor, tool: d.tool}
}

// Leave implements Behaviour.
func (d *Draw) Leave() { d.reset() }

// Timeline implements Behaviour.
func (d *Draw) Timeline() Timeline { return d.History() }

// Shown implements Behaviour.
func (d *Draw) Shown() (*petri.Net, scene.Look) {
	d.pending, d.band, d.guides = nil, nil, nil
	if d.spotlight != nil {
		return d.Net(), d.spotlight.Look
	}
	marks := selectionMarks(d.Selection())
	d.markStacks(marks)
	for id := range d.Problems() {
		marks[id] = scene.Mark{Tone: scene.Bad, Style: marks[id].Style | scene.Bold, Badge: "!"}
	}
	return d.Net(), scene.Look{Marks: marks}
}

func selectionMarks(ids []petri.ID) map[petri.ID]scene.Mark {
	return Marked(ids, scene.Mark{Tone: scene.Selected, Style: scene.Halo})
}

// propose shows an edit without making it. apply returns the selection to go with it.
func (d *Draw) propose(label string, at scene.Point, apply func(*petri.Builder) []petri.ID) {
	p := &pending{label: label, at: at}
	p.net, p.err = d.Net().Edit(func(b *petri.Builder) error {
		p.selection = apply(b)
		return nil
	})
	if p.err != nil {
		p.net, p.selection = d.Net(), d.Selection()
	}
	d.pending = p
	d.Preview(p.net)
}

// accept makes the pending edit.
func (d *Draw) accept() {
	p := d.pending
	switch {
	case p == nil:
		d.Update()
	case p.err != nil:
		d.Update()
		d.Fail(p.err)
	case d.commit(p.label, "", p.net, p.selection) == nil && p.remark != "":
		d.Say(p.remark)
	}
}

// withdraw takes the pending edit off the board.
func (d *Draw) withdraw() {
	if d.pending != nil || d.band != nil {
		d.restage()
	}
}

// Hover implements board.Input.
func (d *Draw) Hover(p *board.Pointer) {
	if d.pending != nil {
		// What the pointer is over must be judged without the ghost.
		d.scene.Sync(d.Net())
	}
	if p == nil {
		d.hover, d.handled, d.handle = scene.Hit{}, "", nil
		d.withdraw()
		d.Board.Redraw()
		return
	}
	hover, handled, handle := d.hover, d.handled, d.handle
	d.hover = d.HitTest(p.At)
	d.trackHandles(*p)
	if !d.proposeClick(*p) {
		d.withdraw()
	}
	if hover != d.hover || handled != d.handled || handle != d.handle {
		d.Board.Redraw()
	}
}

// chaining reports whether a click would add to a chain.
func (d *Draw) chaining(p board.Pointer) bool { return p.Mods == board.Ctrl || d.tool == ArcTool }

// proposeClick shows the ghost of what a click would add, and reports whether there is one.
func (d *Draw) proposeClick(p board.Pointer) bool {
	if d.scene.Node(d.chain) == nil {
		d.chain = ""
	}
	switch {
	case d.chaining(p) && d.chain != "":
		d.proposeArc(d.chain, p)
	case (d.tool == PlaceTool || d.tool == TransitionTool) && d.NodeUnder(&p) == nil:
		d.proposeNode(petri.NodeKind(d.tool-PlaceTool), p.At)
	default:
		return false
	}
	return true
}

func (d *Draw) proposeNode(kind petri.NodeKind, at scene.Point) {
	d.propose("Add "+kind.String(), at, func(b *petri.Builder) []petri.ID {
		return []petri.ID{edits.AddNode(b, d.Page(), kind, edits.FreeSpot(b.Net(), d.Page(), at, scene.Pt(1, 0)))}
	})
}

// AddNode adds a place or transition at or near a point.
func (d *Draw) AddNode(kind petri.NodeKind, at scene.Point) {
	d.proposeNode(kind, at)
	d.accept()
}

// arcTarget returns the node that an arc would end at, which is generous about near misses.
func (d *Draw) arcTarget(p board.Pointer) *scene.Node {
	d.scene.Sync(d.Net())
	return d.scene.NodeAt(p.At, max(scene.PlaceRadius*0.7, d.Points(hitReach)))
}

// proposeArc leads from a node to the one at the pointer, or to a new one there.
func (d *Draw) proposeArc(from petri.ID, p board.Pointer) {
	target := d.arcTarget(p)
	label := "Add arc"
	d.propose("", p.At, func(b *petri.Builder) []petri.ID {
		switch {
		case target == nil:
			return []petri.ID{edits.Grow(b, from, edits.Snap(p.At))}
		case target.ID == from:
			return d.Selection()
		case target.Subnet:
			label = "Add reference"
			edits.AddPort(b, target.ID, from)
			return []petri.ID{target.ID}
		default:
			return []petri.ID{edits.Join(b, from, target.ID)}
		}
	})
	if d.pending.label = label; target != nil && target.Subnet {
		d.pending.remark = "The subnet now holds a reference to " + Label(d.Net(), from) + ". Open it to draw the arcs."
	}
}

// grow adds a connected node in a direction.
func (d *Draw) grow(from petri.ID, direction scene.Point) {
	n := d.scene.Node(from)
	if n == nil || n.Subnet {
		return
	}
	at := edits.FreeSpot(d.Net(), n.Page, n.Pos.Add(direction.Scale(edits.Spacing)), scene.Pt(-direction.Y, direction.X))
	d.propose("Add "+n.Kind.Opposite().String(), at, func(b *petri.Builder) []petri.ID {
		return []petri.ID{edits.Grow(b, from, at)}
	})
	d.accept()
	d.Board.Reveal(d.scene.BoundsOf(d.Selection()...))
}
