// Package scene works out the geometry of a net's drawing and paints it on any Painter.
package scene

import (
	"iter"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// Sizes, in drawing units.
const (
	PlaceRadius     = 18.0
	TransitionWidth = 24.0
	StrokeWidth     = 1.5
	FontSize        = 13.0
	LineSpacing     = 1.2 // in ems
	GridStep        = 20.0
)

// Node is a place or transition as drawn. A reference carries its target's name and counts.
type Node struct {
	petri.Node
	Half   Point    // from the centre to the corner of its box
	Target petri.ID // itself, or the node that it refers to
	Color  Color    // Fill as parsed
	// Subnet marks the box that stands for an inner page, whose id and name it bears.
	Subnet    bool
	Lines     []string // the label, wrapped, and then what else the node says of itself
	NameLines int      // how many of them are the label
	LabelBox  Rect
	Bounds    Rect
	Arcs      []*Arc
}

// Box returns the rectangle around the node's shape.
func (n *Node) Box() Rect { return Around(n.Pos, n.Half) }

// Arc is an arc as drawn.
type Arc struct {
	// Route runs from outline to outline through the bends. Path is the same, rounded or curved.
	Route, Path Path
	// straight backs the Route of an unbent arc, which spares painting a cache miss.
	straight [2]Point
	petri.Arc
	// From and To are its ends; one is nil if it lies on another page.
	From, To *Node
	// Proxy says that an end lies inside a subnet, so the arc is drawn to that one's box.
	Proxy bool
	// Curved says that it is bowed away from a parallel arc, as a quadratic curve about Control.
	Curved   bool
	Control  Point
	Text     string // the inscription, or the weight unless that is 1
	TextAt   Point
	Bounds   Rect
	detached bool // from its ends, during a Sync
}

// Note is a note as drawn.
type Note struct {
	petri.Note
	Lines []string
	Box   Rect
}

// Scene is the drawing of one page. Its shapes are for reading only.
type Scene struct {
	net   *petri.Net
	page  petri.ID
	nodes shapes[Node]
	arcs  shapes[Arc]
	notes shapes[Note]
	// boxOf leads from each page inside this one to the box that holds it.
	boxOf map[petri.ID]*Node
	// standIns holds the references and the subnets' boxes.
	standIns map[petri.ID]bool
	damage   Rect
}

// New draws a page of a net; an empty id means the first.
func New(net *petri.Net, page petri.ID) *Scene {
	s := &Scene{page: page}
	s.redraw(net)
	return s
}

// Net returns the net that is drawn.
func (s *Scene) Net() *petri.Net { return s.net }

// small reports whether the net can afford the finer work on its text.
func (s *Scene) small() bool {
	const mostNodes, mostArcs = 200, 800
	size := s.net.Size()
	return size.Places+size.Transitions <= mostNodes && size.Arcs <= mostArcs
}

// Page returns the page that is drawn.
func (s *Scene) Page() petri.ID { return s.page }

// HasStandIns reports whether a reference or a subnet's box is drawn, whose look follows that of other nodes.
func (s *Scene) HasStandIns() bool { return len(s.standIns) > 0 }

// TakeDamage returns the bounds, before and after, of all that has been redrawn since it was last called.
func (s *Scene) TakeDamage() Rect {
	damage := s.damage
	s.damage = Nowhere()
	return damage
}

// Node returns the shape of a node on this page, or nil.
func (s *Scene) Node(id petri.ID) *Node { return s.nodes.get(id) }

// Arc returns the shape of an arc on this page, or nil.
func (s *Scene) Arc(id petri.ID) *Arc { return s.arcs.get(id) }

// Note returns the shape of a note on this page, or nil.
func (s *Scene) Note(id petri.ID) *Note { return s.notes.get(id) }

// Nodes yields the nodes' shapes.
func (s *Scene) Nodes() iter.Seq[*Node] { return slices.Values(s.nodes.list) }

// Arcs yields the arcs' shapes.
func (s *Scene) Arcs() iter.Seq[*Arc] { return slices.Values(s.arcs.list) }

// Notes yields the notes' shapes.
func (s *Scene) Notes() iter.Seq[*Note] { return slices.Values(s.notes.list) }

// Bounds returns the rectangle around everything, labels included.
func (s *Scene) Bounds() Rect {
	return s.nodes.extent().Union(s.arcs.extent()).Union(s.notes.extent())
}

// BoundsOf returns the rectangle around those of the elements that lie on this page.
func (s *Scene) BoundsOf(ids ...petri.ID) Rect {
	bounds := Nowhere()
	for _, id := range ids {
		if n := s.Node(id); n != nil {
			bounds = bounds.Union(n.Bounds)
		} else if a := s.Arc(id); a != nil {
			bounds = bounds.Union(a.Bounds)
		} else if note := s.Note(id); note != nil {
			bounds = bounds.Union(note.Box)
		}
	}
	return bounds
}
