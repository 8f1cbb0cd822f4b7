package scene

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

const (
	noteWidth   = 280.0
	notePadding = 9.0
)

// update collects the shapes that one Sync must work out again.
type update struct {
	*Scene
	arcsToRoute   map[*Arc]bool
	labelsToPlace map[*Node]bool
}

// Sync redraws what differs in another version of the net, and returns the ids
// of all elements whose drawing may have changed, in no order.
func (s *Scene) Sync(net *petri.Net) []petri.ID {
	if net == s.net {
		return nil
	}
	changes := petri.Diff(s.net, net)
	if s.restructured(net, changes) {
		before := slices.Concat(s.nodes.ids, s.arcs.ids, s.notes.ids)
		return append(s.redraw(net), before...)
	}
	return s.apply(net, changes)
}

// redraw starts afresh, on the first page if the net lacks the scene's.
func (s *Scene) redraw(net *petri.Net) []petri.ID {
	if _, ok := net.Page(s.page); !ok {
		s.page = ""
		for first := range net.Pages() {
			s.page = first.ID
			break
		}
	}
	*s = Scene{page: s.page, standIns: map[petri.ID]bool{}, damage: Whole().Visible}
	return s.apply(net, petri.Diff(new(petri.Net), net))
}

func (s *Scene) apply(net *petri.Net, changes petri.Changes) []petri.ID {
	wasSmall := s.net != nil && s.small()
	s.net = net
	u := update{s, make(map[*Arc]bool, len(changes.Arcs)), make(map[*Node]bool, len(changes.Nodes))}
	nodes, arcs := u.withDependants(changes)
	for _, id := range nodes {
		u.syncNode(id)
	}
	u.syncSubnets()
	u.syncArcs(arcs)
	for _, id := range changes.Notes {
		u.syncNote(id)
	}

	touched := slices.Concat(nodes, arcs, changes.Notes)
	for a := range u.arcsToRoute {
		if s.Arc(a.ID) == a {
			s.route(a)
			u.hurt(s.arcs.setBounds(a.ID, a.Bounds))
			touched = append(touched, a.ID)
		}
	}
	return append(touched, u.placeLabels(wasSmall)...)
}

// placeLabels returns the nodes that it has redrawn. In a small net any change may bear on any label.
func (u update) placeLabels(wasSmall bool) (touched []petri.ID) {
	var whole *Scene
	if u.small() {
		whole = u.Scene
	}
	nodes := maps.Keys(u.labelsToPlace)
	if wasSmall || u.small() {
		nodes = slices.Values(u.nodes.list)
	}
	for n := range nodes {
		if u.Node(n.ID) != n {
			continue
		}
		before := n.LabelBox
		if n.placeLabel(whole); u.labelsToPlace[n] || n.LabelBox != before {
			u.hurt(u.nodes.setBounds(n.ID, n.Bounds))
			touched = append(touched, n.ID)
		}
	}
	return touched
}

func (u update) hurt(part Rect) { u.damage = u.damage.Union(part) }

// withDependants adds what borrows from a changed node: references, subnets' boxes, and arcs.
func (u update) withDependants(changes petri.Changes) (nodes, arcs []petri.ID) {
	nodes, arcs = changes.Nodes, changes.Arcs
	if len(nodes)+len(changes.Pages) == 0 {
		return nodes, arcs
	}
	nodes = append(nodes, slices.Sorted(maps.Keys(u.standIns))...)
	listed := make(map[petri.ID]bool, len(arcs))
	for _, id := range arcs {
		listed[id] = true
	}
	list := func(id petri.ID) {
		if !listed[id] {
			listed[id] = true
			arcs = append(arcs, id)
		}
	}
	for _, id := range nodes {
		for a := range u.net.ArcsAt(id) {
			list(a.ID)
		}
		if n := u.Node(id); n != nil {
			for _, a := range n.Arcs {
				list(a.ID)
			}
		}
	}
	return nodes, arcs
}

func (u update) syncNode(id petri.ID) {
	if n := u.Node(id); n != nil && n.Subnet {
		return
	}
	node, ok := u.net.Node(id)
	if delete(u.standIns, id); !ok || node.Page != u.page {
		u.hurt(u.nodes.remove(id))
		return
	}
	n := u.nodes.ensure(id)
	n.Node, n.Target = node, u.net.Resolve(id)
	if target, _ := u.net.Node(n.Target); n.Ref != "" {
		n.Tokens, n.Capacity, n.Final, n.Silent, n.Annotations = target.Tokens, target.Capacity, target.Final, target.Silent, target.Annotations
		if n.Name == "" {
			n.Name = target.Label()
		}
		n.Fill, u.standIns[id] = cmp.Or(n.Fill, target.Fill), true
	}
	n.Color = ParseFill(n.Fill)
	switch {
	case n.Kind == petri.Place:
		n.Half = Pt(PlaceRadius, PlaceRadius)
	case n.Rotated:
		n.Half = Pt(PlaceRadius, TransitionWidth/2)
	default:
		n.Half = Pt(TransitionWidth/2, PlaceRadius)
	}
	u.labelsToPlace[n] = true
}

// syncArcs leaves the arcs that keep their ends attached, which makes moving a node with thousands of them cheap.
func (u update) syncArcs(ids []petri.ID) {
	var rejoined []petri.ID
	var loose []*Arc
	for _, id := range ids {
		a := u.Arc(id)
		arc, ok := u.net.Arc(id)
		if a != nil && ok {
			if from, to := u.endsOf(arc); from == a.From && to == a.To {
				u.restate(a, arc)
				continue
			}
		}
		if rejoined = append(rejoined, id); a != nil {
			loose = append(loose, a)
		}
	}
	u.detach(loose)
	for _, id := range rejoined {
		u.attachArc(id)
	}
}

// detach takes arcs from their ends, going once through each end's list however many it loses.
func (u update) detach(arcs []*Arc) {
	ends := map[*Node]bool{}
	for _, a := range arcs {
		u.disturb(a)
		a.detached, ends[a.From], ends[a.To] = true, true, true
	}
	delete(ends, nil)
	for end := range ends {
		end.Arcs = slices.DeleteFunc(end.Arcs, func(a *Arc) bool { return a.detached })
	}
}

func (u update) attachArc(id petri.ID) {
	arc, ok := u.net.Arc(id)
	from, to := u.endsOf(arc)
	if !ok || from == to {
		u.hurt(u.arcs.remove(id))
		return
	}
	a := u.arcs.ensure(id)
	a.From, a.To, a.detached = from, to, false
	for _, end := range [...]*Node{from, to} {
		if end != nil {
			end.Arcs = append(end.Arcs, a)
		}
	}
	u.restate(a, arc)
}

func (u update) restate(a *Arc, arc petri.Arc) {
	a.Arc = arc
	if a.Proxy = a.From != nil && a.From.ID != arc.Source || a.To != nil && a.To.ID != arc.Target; a.Proxy {
		a.Bends = nil
	}
	u.disturb(a)
}

// disturb notes what depends on an arc: those curved apart from it, and its ends' labels.
func (u update) disturb(a *Arc) {
	u.arcsToRoute[a] = true
	for other := range a.parallels() {
		u.arcsToRoute[other] = true
	}
	for _, end := range [...]*Node{a.From, a.To} {
		if end != nil {
			u.labelsToPlace[end] = true
		}
	}
}

func (u update) syncNote(id petri.ID) {
	note, ok := u.net.Note(id)
	if !ok || note.Page != u.page {
		u.hurt(u.notes.remove(id))
		return
	}
	n := u.notes.ensure(id)
	*n = ShapeOfNote(note)
	u.hurt(u.notes.setBounds(id, n.Box))
}

// ShapeOfNote returns a note as it is drawn. A long one widens, or it would become a column taller than the net.
func ShapeOfNote(note petri.Note) Note {
	lines := typeset.Wrap(note.Text, FontSize, max(noteWidth, 13*math.Sqrt(float64(len(note.Text)))))
	size := TextSize(lines, FontSize).Add(Pt(2*notePadding, 2*notePadding))
	return Note{note, lines, Rect{note.Pos, note.Pos.Add(size)}}
}
