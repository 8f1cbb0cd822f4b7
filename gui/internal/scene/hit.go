package scene

import (
	"iter"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// Part says which part of an element was hit.
type Part uint8

// The parts.
const (
	Nothing Part = iota
	NodeBody
	NodeLabel
	ArcLine
	ArcBend
	NoteBody
)

// Hit is what lies under a point.
type Hit struct {
	ID   petri.ID
	Part Part
	// Index is the bend that was hit, or where a new bend on the line would go.
	Index int
}

// NodeAt returns the node nearest to p whose shape is within reach of it, or nil.
func (s *Scene) NodeAt(p Point, reach float64) *Node {
	var nearest *Node
	for _, n := range s.nodes.overlapping(Spanning(p).Grow(reach)) {
		if !n.Box().Grow(reach).Contains(p) {
			continue
		}
		distance := p.Sub(n.Pos).Len()
		if n.Kind == petri.Place && distance > PlaceRadius+reach {
			continue
		}
		if nearest == nil || distance <= p.Sub(nearest.Pos).Len() {
			nearest = n
		}
	}
	return nearest
}

// NodesNear yields the nodes whose centres are closer to p than reach.
func (s *Scene) NodesNear(p Point, reach float64) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for _, n := range s.nodes.overlapping(Spanning(p).Grow(reach)) {
			if n.Pos.Sub(p).Len() < reach && !yield(n) {
				return
			}
		}
	}
}

// HitTest returns what a click at p means. Arcs may be missed by reach.
func (s *Scene) HitTest(p Point, reach float64, zoom float64) Hit {
	if n := s.NodeAt(p, reach/3); n != nil {
		return Hit{ID: n.ID, Part: NodeBody}
	}
	if hit := s.arcAt(p, reach); hit.Part != Nothing {
		return hit
	}
	var label Hit
	for _, n := range s.nodes.overlapping(Spanning(p)) {
		if n.LabelBox.Contains(p) && s.ShowsText(zoom) {
			label = Hit{ID: n.ID, Part: NodeLabel}
		}
	}
	if label.Part != Nothing {
		return label
	}
	for _, note := range slices.Backward(s.notes.list) {
		if note.Box.Contains(p) {
			return Hit{ID: note.ID, Part: NoteBody}
		}
	}
	return Hit{}
}

func (s *Scene) arcAt(p Point, reach float64) Hit {
	var hit Hit
	nearest := reach
	for _, a := range s.arcs.overlapping(Spanning(p).Grow(reach)) {
		if i := slices.IndexFunc(a.Bends, func(bend Point) bool { return bend.Sub(p).Len() <= reach }); i >= 0 {
			return Hit{a.ID, ArcBend, i}
		}
		_, distance := a.Path.Nearest(p)
		if a.Text != "" && a.TextAt.Sub(p).Len() <= FontSize*0.6 {
			distance = 0
		}
		if distance <= nearest {
			segment, _ := a.Route.Nearest(p)
			hit, nearest = Hit{a.ID, ArcLine, segment}, distance
		}
	}
	return hit
}

// Within returns the nodes whose centres lie in r, the arcs between them, and the notes wholly inside.
func (s *Scene) Within(r Rect) []petri.ID {
	var ids []petri.ID
	inside := func(n *Node) bool { return n != nil && r.Contains(n.Pos) }
	for _, n := range s.nodes.list {
		if inside(n) {
			ids = append(ids, n.ID)
		}
	}
	for _, a := range s.arcs.list {
		if inside(a.From) && inside(a.To) {
			ids = append(ids, a.ID)
		}
	}
	for _, note := range s.notes.list {
		if r.Holds(note.Box) {
			ids = append(ids, note.ID)
		}
	}
	return ids
}
