package core

import (
	"fmt"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/petri"
)

// draw makes the reduced document in one edit of the original.
func (d *Derivation) draw() *petri.Net {
	if d.Len() == 0 {
		return d.original
	}
	net, err := d.original.Edit(func(b *petri.Builder) error {
		dropStaleAnnotations(b)
		d.updateSurvivors(b)
		d.addNewNodes(b)
		for t := range d.state.All(petri.Transition) {
			d.updateArcs(b, t)
		}
		return nil
	})
	if err != nil {
		panic(fmt.Sprintf("a reduction made a malformed net: %v", err))
	}
	return net
}

// dropStaleAnnotations removes what other tools said of the net as a whole, such
// as that it is safe or which places form a unit: it need not hold any longer.
// A merged node loses what they said of it, such as a rate, for the same reason.
func dropStaleAnnotations(b *petri.Builder) {
	info := b.Net().Info()
	info.Foreign = ""
	b.SetInfo(info)
	for page := range b.Net().Pages() {
		b.UpdatePage(page.ID, func(p *petri.Page) { p.Foreign = "" })
	}
}

func (d *Derivation) updateSurvivors(b *petri.Builder) {
	var removed []petri.ID
	for n := range graph.Node(len(d.index)) {
		id := d.state.ID(n, d.prefix)
		if !d.state.Has(n) {
			removed = append(removed, id)
			continue
		}
		origins := d.origins().inOriginal[id]
		if origins == nil && d.state.Tokens(n) == d.start.Tokens(n) {
			continue
		}
		silent := d.allSilent(origins)
		b.UpdateNode(id, func(node *petri.Node) {
			if node.Tokens = d.state.Tokens(n); origins != nil {
				node.Origins, node.Silent, node.Foreign = origins, node.Silent && silent, ""
			}
		})
	}
	b.Remove(removed...)
}

// allSilent reports whether some nodes of the original hold transitions, and only silent ones.
func (d *Derivation) allSilent(ids []petri.ID) bool {
	silent := false
	for _, id := range ids {
		if node, _ := d.original.Node(id); node.Kind == petri.Transition {
			if !node.Silent {
				return false
			}
			silent = true
		}
	}
	return silent
}

func (d *Derivation) addNewNodes(b *petri.Builder) {
	var room *freeSpots
	for n := graph.Node(len(d.index)); int(n) < d.state.Len(); n++ {
		if !d.state.Has(n) {
			continue
		}
		if room == nil {
			room = spotsAround(b.Net())
		}
		node := petri.Node{ID: d.state.ID(n, d.prefix), Name: d.labelOf(d.state, n), Kind: d.state.Kind(n), Tokens: d.state.Tokens(n)}
		node.Origins = d.origins().inOriginal[node.ID]
		node.Silent = node.Kind == petri.Transition && d.allSilent(node.Origins)
		if centre, ok := d.centreOf(node.Origins); ok {
			node.Pos, node.Placed = room.take(centre), true
		}
		b.AddNode(node)
	}
}

// centreOf returns the mean position of some nodes of the original or, given none, where its first node lies.
func (d *Derivation) centreOf(ids []petri.ID) (centre petri.Point, ok bool) {
	if len(ids) == 0 {
		ids = []petri.ID{d.state.ID(0, d.prefix)}
	}
	var count float64
	for _, id := range ids {
		if node, _ := d.original.Node(id); node.Placed {
			count++
			centre = centre.Scale(1 - 1/count).Add(node.Pos.Scale(1 / count))
		}
	}
	return centre, count > 0
}

// updateArcs brings a transition's normal arcs in line with the graph. Those that stay keep their ids and bends.
func (d *Derivation) updateArcs(b *petri.Builder, t graph.Node) {
	id := d.state.ID(t, d.prefix)
	for a := range d.original.ArcsAt(id) {
		if a.Kind != petri.Normal || !b.Net().Has(a.ID) {
			continue
		}
		switch weight := d.state.Weight(d.index[a.Source], d.index[a.Target]); weight {
		case a.Weight:
		case 0:
			b.Remove(a.ID)
		default:
			b.UpdateArc(a.ID, func(a *petri.Arc) { a.Weight = weight })
		}
	}
	add := func(from, to graph.Node, weight int64) {
		if int(max(from, to)) >= len(d.index) || d.start.Weight(from, to) == 0 {
			b.AddArc(petri.Arc{Source: d.state.ID(from, d.prefix), Target: d.state.ID(to, d.prefix), Weight: weight})
		}
	}
	for _, a := range d.state.In(t) {
		add(a.Node, t, a.Weight)
	}
	for _, a := range d.state.Out(t) {
		add(t, a.Node, a.Weight)
	}
}
