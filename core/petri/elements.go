package petri

import "math"

// ID names a node, arc, note or page. All four share one name space.
type ID string

// Point is a position or an offset in drawing units, with Y growing downwards.
type Point struct{ X, Y float64 }

// Add returns p moved by q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns the offset from q to p.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Scale returns p multiplied by k.
func (p Point) Scale(k float64) Point { return Point{p.X * k, p.Y * k} }

// Len returns the distance of p from the origin.
func (p Point) Len() float64 { return math.Sqrt(p.X*p.X + p.Y*p.Y) }

func (p Point) finite() bool { return !math.IsNaN(p.X+p.Y) && !math.IsInf(p.X+p.Y, 0) }

// NodeKind tells places from transitions.
type NodeKind uint8

// The kinds of node.
const (
	Place NodeKind = iota
	Transition
)

func (k NodeKind) String() string {
	if k == Place {
		return "place"
	}
	return "transition"
}

// Opposite returns the kind that an arc from this kind leads to.
func (k NodeKind) Opposite() NodeKind { return 1 - k }

// Node is a place, a transition, or a reference to one.
type Node struct {
	ID   ID
	Name string
	Page ID
	// Ref makes the node a stand-in for another of its kind, usually on another page.
	// A reference holds no tokens of its own; its arcs count as its target's.
	Ref ID

	Tokens   int64 // the initial marking
	Capacity int64 // 0 is unlimited
	Final    int64 // tokens in the final marking

	Pos Point // the centre, if Placed
	// LabelOffset leads from Pos to the centre of the name, if LabelPlaced.
	LabelOffset Point
	// Fill colours the node's shape, in CSS as PNML has it, such as "#fde68a". It has no meaning for firing.
	Fill string

	Annotations Annotations

	// Origins lists the nodes of an earlier net that a reduction merged into this one.
	Origins []ID
	// Foreign is what the file held that Knitnet does not use, in a form private to package pnml.
	Foreign string

	Kind        NodeKind
	Placed      bool
	LabelPlaced bool
	Silent      bool // a transition that stands for no visible activity
	Rotated     bool // a transition drawn lying down
}

// Label returns what people call the node: its name, or else its id.
func (n Node) Label() string {
	if n.Name != "" {
		return n.Name
	}
	return string(n.ID)
}

// ArcKind says how an arc takes part in firing.
type ArcKind uint8

// The kinds of arc. All but Normal lead from a place to a transition.
const (
	Normal    ArcKind = iota // moves Weight tokens
	Read                     // needs at least Weight tokens and moves none
	Inhibitor                // needs fewer than Weight tokens
	Reset                    // empties the place; Weight is 1
)

func (k ArcKind) String() string {
	switch k {
	case Normal:
		return "normal"
	case Read:
		return "read"
	case Inhibitor:
		return "inhibitor"
	case Reset:
		return "reset"
	}
	return "unknown"
}

// Arc joins a place and a transition. No two arcs share source, target and kind.
type Arc struct {
	ID             ID
	Source, Target ID
	Page           ID
	Weight         int64
	Bends          []Point
	Inscription    string // of a coloured net, as typed; it takes the place of Weight
	Foreign        string // as in Node
	Kind           ArcKind
}

// Note is free text on the drawing.
type Note struct {
	ID      ID
	Page    ID
	Text    string
	Pos     Point  // the top left corner
	Foreign string // as in Node
}

// Page groups elements. Pages have no effect on behaviour.
type Page struct {
	ID     ID
	Name   string
	Parent ID // empty at the top level
	// Pos is the centre of the box that stands for the page on its parent, if Placed.
	Pos     Point
	Placed  bool
	Foreign string // as in Node
}

// Info is what a net says of itself as a whole.
type Info struct {
	Kind NetKind
	// Declarations holds a coloured net's classes, variables and parameters, as typed.
	Declarations string
	ID           ID
	Name         string
	// Ignored names features of the source file that Knitnet's firing rule does not
	// use, such as "time intervals". Verdicts on the net repeat them.
	Ignored []string
	Foreign string // as in Node
}
