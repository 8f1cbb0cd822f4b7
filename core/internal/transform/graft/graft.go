// Package graft holds the edits that bring the nodes of one net into another,
// whatever ids, names and pages the other already has.
package graft

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

var madeUpID = regexp.MustCompile(`^[pt]\d+$`)

// FreeID returns the id itself or, if the net uses it or it is retired, the id with a number appended.
func FreeID(net *petri.Net, id petri.ID, retired ...petri.ID) petri.ID {
	free := id
	for n := 2; net.Has(free) || slices.Contains(retired, free); n++ {
		free = petri.ID(fmt.Sprintf("%s_%d", id, n))
	}
	return free
}

// Nodes adds copies of another net's nodes to a page, and returns the new id for each old one.
// A node keeps its id and its name unless they are taken. A retired id, of a node just removed, counts as taken.
func Nodes(b *petri.Builder, nodes []petri.Node, page petri.ID, retired ...petri.ID) map[petri.ID]petri.ID {
	labels := map[string]bool{}
	for node := range b.Net().Nodes() {
		labels[node.Label()] = true
	}
	ids := map[petri.ID]petri.ID{}
	for _, node := range nodes {
		old, name := node.ID, node.Name
		if node.ID = FreeID(b.Net(), old, retired...); node.ID != old && madeUpID.MatchString(string(old)) {
			node.ID = ""
		}
		for n := 2; name != "" && labels[node.Name]; n++ {
			node.Name = fmt.Sprintf("%s (%d)", name, n)
		}
		node.Page, node.Origins = page, nil
		ids[old] = b.AddNode(node)
	}
	return ids
}

// ArcsOf returns the arcs at a node and at the references to it.
func ArcsOf(net *petri.Net, id petri.ID) []petri.Arc {
	var arcs []petri.Arc
	for a := range net.Arcs() {
		if net.Resolve(a.Source) == id || net.Resolve(a.Target) == id {
			arcs = append(arcs, a)
		}
	}
	return arcs
}

// On returns a node, or a reference to it, that lies on a page. If there is none, it makes one at pos.
func On(b *petri.Builder, id, page petri.ID, pos petri.Point) petri.ID {
	net := b.Net()
	node, _ := net.Node(id)
	if node.Page == page {
		return id
	}
	target := net.Resolve(id)
	for other := range net.Nodes() {
		if other.Page == page && net.Resolve(other.ID) == target {
			return other.ID
		}
	}
	return b.AddNode(petri.Node{
		ID: FreeID(net, target+"_ref"), Ref: target, Kind: node.Kind, Name: node.Name, Page: page, Pos: pos, Placed: node.Placed,
	})
}

// Redirect moves the end of an arc that stands for one node to another. An arc that becomes parallel to one merges with it.
func Redirect(b *petri.Builder, a petri.Arc, from, to petri.ID) {
	end := &a.Target
	if b.Net().Resolve(a.Source) == from {
		end = &a.Source
	}
	old, _ := b.Net().Node(*end)
	*end = On(b, to, old.Page, old.Pos)
	b.Remove(a.ID)
	b.MergeArc(a)
}

// Ignored adds the features that a grafted net's file had and the firing rule does not use.
func Ignored(b *petri.Builder, from *petri.Net) {
	info := b.Net().Info()
	for _, feature := range from.Info().Ignored {
		if !slices.Contains(info.Ignored, feature) {
			info.Ignored = append(info.Ignored, feature)
		}
	}
	b.SetInfo(info)
}
