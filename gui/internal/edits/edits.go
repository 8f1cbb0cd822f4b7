// Package edits holds the changes that drawing makes to a net, apart from the gestures that ask for them.
package edits

import (
	"cmp"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Spacing is the usual distance between the two ends of a new arc.
const Spacing = 100.0

// clearance is the least distance between the centres of nodes that do not crowd each other.
const clearance = 44.0

// Snap returns the nearest point of the grid.
func Snap(p petri.Point) petri.Point {
	return scene.Pt(math.Round(p.X/scene.GridStep)*scene.GridStep, math.Round(p.Y/scene.GridStep)*scene.GridStep)
}

// FreeSpot returns the grid point nearest to p, along the given direction, that no node crowds, those excepted aside.
func FreeSpot(net *petri.Net, page petri.ID, p, direction petri.Point, except ...petri.ID) petri.Point {
	const tries = 40
	near := scene.Spanning(p).Grow((tries/2 + 2) * 1.5 * clearance)
	var taken []petri.Point
	for n := range net.Nodes() {
		if n.Page == page && near.Contains(n.Pos) && !slices.Contains(except, n.ID) {
			taken = append(taken, n.Pos)
		}
	}
	for subnet := range net.Pages() {
		if subnet.Parent == page && subnet.Placed {
			taken = append(taken, subnet.Pos)
		}
	}
	for i := range tries {
		steps := float64((i + 1) / 2 * (1 - 2*(i%2)))
		spot := Snap(p.Add(direction.Scale(steps * 1.5 * clearance)))
		if !slices.ContainsFunc(taken, func(q petri.Point) bool { return q.Sub(spot).Len() < clearance }) {
			return spot
		}
	}
	return Snap(p)
}

// AddNode adds a place or transition.
func AddNode(b *petri.Builder, page petri.ID, kind petri.NodeKind, at petri.Point) petri.ID {
	return b.AddNode(petri.Node{Kind: kind, Page: page, Pos: at, Placed: true})
}

// Grow adds a node of the opposite kind with an arc to it, and returns the node.
func Grow(b *petri.Builder, from petri.ID, at petri.Point) petri.ID {
	source, _ := b.Net().Node(from)
	id := AddNode(b, source.Page, source.Kind.Opposite(), at)
	b.Connect(from, id, 1)
	return id
}

// Join leads from one node to another: by an arc, by a heavier one if there is
// one already, or through a new node if they are of one kind. It returns the arc or that node.
func Join(b *petri.Builder, from, to petri.ID) petri.ID {
	source, _ := b.Net().Node(from)
	target, _ := b.Net().Node(to)
	if source.Kind != target.Kind {
		if a, exists := b.Net().ArcBetween(from, to, petri.Normal); exists && b.Net().Kind() != petri.PT {
			return a.ID
		}
		return b.Connect(from, to, 1)
	}
	along := scene.Unit(source.Pos, target.Pos)
	between := Grow(b, from, FreeSpot(b.Net(), source.Page, scene.Lerp(source.Pos, target.Pos, 0.5), scene.Pt(-along.Y, along.X)))
	b.Connect(between, to, 1)
	return between
}

// Move shifts nodes, notes and subnets, and the bends of arcs whose ends both move.
func Move(b *petri.Builder, ids []petri.ID, by petri.Point) {
	net := b.Net()
	moved := make(map[petri.ID]bool, len(ids))
	for _, id := range ids {
		if _, ok := net.Node(id); ok {
			moved[id] = true
			b.UpdateNode(id, func(n *petri.Node) { n.Pos = shifted(n.Pos, by) })
		} else if _, ok := net.Note(id); ok {
			b.UpdateNote(id, func(n *petri.Note) { n.Pos = shifted(n.Pos, by) })
		} else if p, _ := net.Page(id); p.Placed {
			b.UpdatePage(id, func(p *petri.Page) { p.Pos = shifted(p.Pos, by) })
		}
	}
	for _, id := range ids {
		for a := range net.ArcsAt(id) {
			if len(a.Bends) > 0 && a.Source == id && moved[a.Target] {
				b.UpdateArc(a.ID, func(a *petri.Arc) { shiftAll(a.Bends, by) })
			}
		}
	}
}

// shifted rounds to a hundredth, so that files do not fill with the noise of floating point.
func shifted(p, by petri.Point) petri.Point {
	if by == (petri.Point{}) {
		return p
	}
	p = p.Add(by)
	return scene.Pt(math.Round(p.X*100)/100, math.Round(p.Y*100)/100)
}

func shiftAll(points []petri.Point, by petri.Point) {
	for i, p := range points {
		points[i] = shifted(p, by)
	}
}

// Remove deletes elements, and subnets with all that they hold.
func Remove(b *petri.Builder, ids []petri.ID) {
	for _, id := range ids {
		if _, ok := b.Net().Page(id); ok {
			b.RemovePage(id)
		}
	}
	b.Remove(ids...)
}

// Rename names a node or subnet.
func Rename(b *petri.Builder, id petri.ID, name string) {
	if _, ok := b.Net().Page(id); ok {
		b.UpdatePage(id, func(p *petri.Page) { p.Name = name })
	} else {
		b.UpdateNode(id, func(n *petri.Node) { n.Name = name })
	}
}

// Reverse turns an arc round.
func Reverse(b *petri.Builder, id petri.ID) {
	b.UpdateArc(id, func(a *petri.Arc) {
		a.Source, a.Target = a.Target, a.Source
		slices.Reverse(a.Bends)
	})
}

// SetArcKind changes an arc's kind. A reset arc loses its weight.
func SetArcKind(b *petri.Builder, id petri.ID, kind petri.ArcKind) {
	b.UpdateArc(id, func(a *petri.Arc) {
		if a.Kind = kind; kind == petri.Reset {
			a.Weight = 1
		}
	})
}

// SetMarking makes a marking the initial one.
func SetMarking(b *petri.Builder, marking petri.Marking) {
	for p := range b.Net().Places() {
		if p.Tokens != marking[p.ID] {
			b.UpdateNode(p.ID, func(p *petri.Node) { p.Tokens = marking[p.ID] })
		}
	}
}

// Align lines nodes up with the first of them, in a row or else a column.
func Align(b *petri.Builder, nodes []petri.Node, row bool) {
	for _, node := range nodes {
		b.UpdateNode(node.ID, func(n *petri.Node) {
			if row {
				n.Pos.Y = nodes[0].Pos.Y
			} else {
				n.Pos.X = nodes[0].Pos.X
			}
		})
	}
}

// Distribute spaces nodes evenly between the outermost two, across or else down.
func Distribute(b *petri.Builder, nodes []petri.Node, across bool) {
	along := func(n *petri.Node) *float64 {
		if across {
			return &n.Pos.X
		}
		return &n.Pos.Y
	}
	slices.SortStableFunc(nodes, func(a, b petri.Node) int { return cmp.Compare(*along(&a), *along(&b)) })
	for i := 1; i < len(nodes)-1; i++ {
		first, last := *along(&nodes[0]), *along(&nodes[len(nodes)-1])
		b.UpdateNode(nodes[i].ID, func(n *petri.Node) { *along(n) = math.Round(first + (last-first)*float64(i)/float64(len(nodes)-1)) })
	}
}
