package edits

import (
	"errors"
	"slices"
	"strconv"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Fold moves nodes, notes and subnets of one page on to a new page inside it, and
// returns that page. An arc that crosses the border moves in too, and ends at a
// reference to its outer node, so the net's meaning is unchanged.
func Fold(b *petri.Builder, ids []petri.ID, name string) (petri.ID, error) {
	net := b.Net()
	if len(slices.Collect(net.Pages())) == 0 {
		b.AddPage(petri.Page{})
	}
	outer, bounds := petri.ID(""), scene.Nowhere()
	for _, id := range ids {
		if n, ok := net.Node(id); ok {
			outer, bounds = n.Page, bounds.Union(scene.Spanning(n.Pos))
		} else if p, ok := net.Page(id); ok {
			outer, bounds = p.Parent, bounds.Union(scene.Spanning(p.Pos))
		}
	}
	if outer == "" {
		return "", errors.New("select the nodes to fold first")
	}
	inner := b.AddPage(petri.Page{Name: name, Parent: outer, Pos: Snap(bounds.Centre()), Placed: true})
	rehome(b, ids, inner)
	ports := map[petri.ID]petri.ID{}
	inside := func(id petri.ID) petri.ID {
		if n, _ := net.Node(id); n.Page == inner {
			return id
		}
		if ports[id] == "" {
			ports[id] = AddPort(b, inner, id)
		}
		return ports[id]
	}
	for _, id := range ids {
		for _, a := range slices.Collect(net.ArcsAt(id)) {
			source, target := inside(a.Source), inside(a.Target)
			b.UpdateArc(a.ID, func(a *petri.Arc) { a.Source, a.Target, a.Page = source, target, inner })
		}
	}
	return inner, nil
}

func rehome(b *petri.Builder, ids []petri.ID, page petri.ID) {
	for _, id := range ids {
		if _, ok := b.Net().Node(id); ok {
			b.UpdateNode(id, func(n *petri.Node) { n.Page = page })
		} else if _, ok := b.Net().Note(id); ok {
			b.UpdateNote(id, func(n *petri.Note) { n.Page = page })
		} else if _, ok := b.Net().Page(id); ok {
			b.UpdatePage(id, func(p *petri.Page) { p.Parent = page })
		}
	}
}

// AddPort puts a reference to an outer node on a page, where that node lies on its own or nearby.
func AddPort(b *petri.Builder, page, outer petri.ID) petri.ID {
	n, _ := b.Net().Node(outer)
	if at := FreeSpot(b.Net(), page, n.Pos, scene.Pt(0, 1)); at != Snap(n.Pos) {
		n.Pos = at
	}
	id := outer + "_ref"
	for i := 2; b.Net().Has(id); i++ {
		id = outer + petri.ID("_ref"+strconv.Itoa(i))
	}
	return b.AddNode(petri.Node{ID: id, Ref: outer, Kind: n.Kind, Page: page, Pos: n.Pos, Placed: true, Rotated: n.Rotated})
}

// contentsOf lists the nodes, notes and subnets that lie on a page itself.
func contentsOf(net *petri.Net, page petri.ID) []petri.ID {
	var ids []petri.ID
	for n := range net.Nodes() {
		if n.Page == page {
			ids = append(ids, n.ID)
		}
	}
	for n := range net.Notes() {
		if n.Page == page {
			ids = append(ids, n.ID)
		}
	}
	for p := range net.Pages() {
		if p.Parent == page {
			ids = append(ids, p.ID)
		}
	}
	return ids
}

// Unfold puts a subnet's contents on its parent, about where its box was, and returns them.
// References that would then share a page with their targets give way to those.
func Unfold(b *petri.Builder, page petri.ID) []petri.ID {
	net := b.Net()
	subnet, _ := net.Page(page)
	ids := contentsOf(net, page)
	neighbours := contentsOf(net, subnet.Parent)
	bounds := scene.Nowhere()
	for _, id := range ids {
		if n, ok := net.Node(id); ok && !refersTo(net, n, subnet.Parent) {
			bounds = bounds.Union(scene.Spanning(n.Pos))
		} else if p, ok := net.Page(id); ok {
			bounds = bounds.Union(scene.Spanning(p.Pos))
		}
	}
	if !bounds.Empty() {
		by := subnet.Pos.Sub(Snap(bounds.Centre()))
		Move(b, ids, by)
		makeRoom(b, neighbours, scene.Rect{Min: bounds.Min.Add(by), Max: bounds.Max.Add(by)}, ids)
	}
	rehome(b, ids, subnet.Parent)
	for _, id := range slices.Concat(ids, neighbours) {
		if n, ok := net.Node(id); ok && refersTo(net, n, subnet.Parent) && (slices.Contains(ids, id) || slices.Contains(ids, n.Ref)) {
			dissolve(b, n)
		}
	}
	for a := range net.Arcs() {
		if a.Page == page {
			b.UpdateArc(a.ID, func(a *petri.Arc) { a.Page = subnet.Parent })
		}
	}
	b.RemovePage(page)
	return slices.DeleteFunc(ids, func(id petri.ID) bool { return !net.Has(id) })
}

func refersTo(net *petri.Net, n petri.Node, page petri.ID) bool {
	target, isReference := net.Node(n.Ref)
	return isReference && target.Page == page
}

// dissolve hands a reference's arcs, and the references to it, over to its target.
func dissolve(b *petri.Builder, reference petri.Node) {
	net := b.Net()
	for _, a := range slices.Collect(net.ArcsAt(reference.ID)) {
		if a.Source == reference.ID {
			a.Source = reference.Ref
		} else {
			a.Target = reference.Ref
		}
		if _, parallel := net.ArcBetween(a.Source, a.Target, a.Kind); parallel {
			b.Remove(a.ID)
			b.MergeArc(a)
		} else {
			b.UpdateArc(a.ID, func(moved *petri.Arc) { *moved = a })
		}
	}
	for n := range net.Nodes() {
		if n.Ref == reference.ID {
			b.UpdateNode(n.ID, func(n *petri.Node) { n.Ref = reference.Ref })
		}
	}
	b.Remove(reference.ID)
}

// makeRoom pushes a page's nodes left and right out of an area, if any would crowd those that are moving in.
func makeRoom(b *petri.Builder, residents []petri.ID, area scene.Rect, arriving []petri.ID) {
	net := b.Net()
	var spots []petri.Point
	for _, id := range arriving {
		if n, ok := net.Node(id); ok && n.Ref == "" {
			spots = append(spots, n.Pos)
		}
	}
	var left, right []petri.ID
	crowded := false
	for _, id := range residents {
		n, isNode := net.Node(id)
		if p, isPage := net.Page(id); isPage {
			n.Pos = p.Pos
		} else if !isNode {
			continue
		}
		crowded = crowded || isNode && area.Grow(clearance).Contains(n.Pos) && slices.ContainsFunc(spots, func(p petri.Point) bool { return p.Sub(n.Pos).Len() < clearance })
		if n.Pos.X < area.Centre().X {
			left = append(left, id)
		} else {
			right = append(right, id)
		}
	}
	if crowded {
		by := Snap(scene.Pt(area.Size().X/2+1.5*clearance, 0))
		Move(b, left, by.Scale(-1))
		Move(b, right, by)
	}
}
