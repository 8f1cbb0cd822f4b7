package scene

import (
	"cmp"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// SubnetHalf is half the size of the box that stands for an inner page.
var SubnetHalf = Pt(30, 22)

const subnetGap = 140.0

// restructured reports whether a change may alter what lies inside which box, which only drawing afresh keeps track of.
func (s *Scene) restructured(net *petri.Net, changes petri.Changes) bool {
	for _, id := range changes.Pages {
		before, existed := s.net.Page(id)
		if after, exists := net.Page(id); existed != exists || before.Parent != after.Parent {
			return true
		}
	}
	return len(s.boxOf) > 0 && slices.ContainsFunc(changes.Nodes, func(id petri.ID) bool {
		before, existed := s.net.Node(id)
		after, exists := net.Node(id)
		return existed && exists && (before.Page != after.Page || before.Ref != after.Ref)
	})
}

// syncSubnets draws a box for each page directly inside this one. Those without a position line up below the rest.
func (u update) syncSubnets() {
	var boxes, unplaced []*Node
	for p := range u.net.Pages() {
		if p.Parent == "" {
			continue
		}
		box := u.boxOf[p.Parent]
		if p.Parent == u.page {
			box = u.nodes.ensure(p.ID)
			box.Node = petri.Node{ID: p.ID, Name: p.Name, Page: p.Parent, Kind: petri.Transition, Pos: p.Pos, Placed: p.Placed}
			box.Subnet, box.Target, box.Half, u.standIns[p.ID] = true, p.ID, SubnetHalf, true
			if boxes, u.labelsToPlace[box] = append(boxes, box), true; !p.Placed {
				unplaced = append(unplaced, box)
			}
		}
		if box != nil && u.boxOf == nil {
			u.boxOf = map[petri.ID]*Node{}
		}
		if box != nil {
			u.boxOf[p.ID] = box
		}
	}
	if len(boxes) == 0 {
		return
	}
	u.lineUp(unplaced)
	for place := range u.net.Places() {
		if box := u.boxOf[place.Page]; box != nil {
			box.Tokens = saturatingSum(box.Tokens, place.Tokens)
		}
	}
}

func saturatingSum(a, b int64) int64 { return a + min(b, 1<<63-1-a) }

func (u update) lineUp(boxes []*Node) {
	rest := Nowhere()
	for _, n := range u.nodes.list {
		if !n.Subnet {
			rest = rest.Union(Spanning(n.Pos))
		}
	}
	if rest.Empty() {
		rest = Rect{}
	}
	const perRow = 6
	for i, box := range boxes {
		box.Pos = Pt(rest.Min.X+float64(i%perRow)*subnetGap, rest.Max.Y+float64(1+i/perRow)*subnetGap)
	}
}

// ShapeFor returns what stands for a node on this page: the node itself, the one
// it refers to, or the box of the subnet that holds it. It is nil if there is none.
func (s *Scene) ShapeFor(id petri.ID) *Node {
	if n := s.Node(id); n != nil || len(s.boxOf) == 0 {
		return n
	}
	node, _ := s.net.Node(id)
	box := s.boxOf[node.Page]
	if node.Ref != "" && box != nil {
		return cmp.Or(s.ShapeFor(node.Ref), box)
	}
	return box
}

// endsOf returns the shapes that an arc is drawn between. They are equal if it is not drawn.
func (s *Scene) endsOf(a petri.Arc) (from, to *Node) {
	if from, to = s.ShapeFor(a.Source), s.ShapeFor(a.Target); from == nil || to == nil {
		return s.Node(a.Source), s.Node(a.Target)
	}
	return from, to
}

// throughSubnets makes each box show the tokens and marks inside it.
func (s *Scene) throughSubnets(look Look) Look {
	if len(s.boxOf) == 0 {
		return look
	}
	holder := func(id petri.ID) *Node {
		node, _ := s.net.Node(id)
		return s.boxOf[node.Page]
	}
	marks, marking := maps.Clone(look.Marks), maps.Clone(look.Marking)
	for _, id := range slices.Sorted(maps.Keys(look.Marks)) {
		if box := holder(id); box != nil {
			outer, inner := marks[box.ID], look.Marks[id]
			marks[box.ID] = Mark{Tone: cmp.Or(outer.Tone, inner.Tone), Style: outer.Style | inner.Style&^Struck, Count: cmp.Or(outer.Count, inner.Count)}
		}
	}
	for id, count := range look.Marking {
		if box := holder(id); box != nil {
			marking[box.ID] = saturatingSum(marking[box.ID], count)
		}
	}
	look.Marks, look.Marking = marks, marking
	return look
}
