package transform

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/transform/graft"
	"github.com/knitnet/knitnet/core/petri"
)

// OfOneKind resolves references, drops repeats, and makes sure that the ids name only places or only transitions.
func OfOneKind(net *petri.Net, ids []petri.ID) ([]petri.Node, error) {
	var nodes []petri.Node
	seen := map[petri.ID]bool{}
	for _, id := range ids {
		node, found := net.Node(net.Resolve(id))
		switch {
		case !found:
			return nil, fmt.Errorf("the net has no place or transition with the id %q", id)
		case nodes != nil && node.Kind != nodes[0].Kind:
			return nil, fmt.Errorf("%s is a %s and %s a %s; name nodes of one kind", nodes[0].Label(), nodes[0].Kind, node.Label(), node.Kind)
		case !seen[node.ID]:
			nodes, seen[node.ID] = append(nodes, node), true
		}
	}
	if nodes == nil {
		return nil, errors.New("no nodes were named")
	}
	return nodes, nil
}

// Eliminate removes nodes and arcs.
func Eliminate(net *petri.Net, ids []petri.ID) (*petri.Net, error) {
	return net.Edit(func(b *petri.Builder) error {
		for _, id := range ids {
			_, isNode := net.Node(id)
			if _, isArc := net.Arc(id); !isNode && !isArc {
				return fmt.Errorf("the net has no place, transition or arc with the id %q", id)
			}
			b.Remove(net.Resolve(id))
		}
		return nil
	})
}

// Insert adds a fragment, after removing the nodes that it replaces. A node of the fragment with the id
// of one that stays is that node, and an arc that the net already has takes the fragment's weight.
func Insert(net, fragment *petri.Net, replaced []petri.Node) (*petri.Net, error) {
	fragment, err := fragment.Flatten()
	if err != nil {
		return nil, err
	}
	return net.Edit(func(b *petri.Builder) error {
		var added []petri.Node
		for node := range fragment.Nodes() {
			old, shared := net.Node(node.ID)
			switch shared = shared && !slices.ContainsFunc(replaced, func(n petri.Node) bool { return n.ID == net.Resolve(node.ID) }); {
			case shared && old.Kind != node.Kind:
				return fmt.Errorf("%q is a %s of the net, but a %s of the fragment", node.ID, old.Kind, node.Kind)
			case !shared && replaced != nil && node.Kind != replaced[0].Kind:
				return fmt.Errorf("%ss can be replaced only by %[1]ss, and the fragment adds the %s %q", replaced[0].Kind, node.Kind, node.ID)
			case !shared:
				added = append(added, node)
			}
		}
		ids := graft.Nodes(b, added, "")
		for _, node := range replaced {
			b.Remove(node.ID)
		}
		setArcs(b, fragment, ids)
		graft.Ignored(b, fragment)
		return nil
	})
}

func image(ids map[petri.ID]petri.ID, id petri.ID) petri.ID {
	if mapped, ok := ids[id]; ok {
		return mapped
	}
	return id
}

// arcEnds tells arcs apart by what they mean, whichever references they are drawn to.
type arcEnds struct {
	source, target petri.ID
	kind           petri.ArcKind
}

// setArcs gives a net the arcs of a fragment, whose new nodes have the given ids.
func setArcs(b *petri.Builder, fragment *petri.Net, ids map[petri.ID]petri.ID) {
	net, drawn := b.Net(), map[arcEnds][]petri.ID{}
	endsOf := func(a petri.Arc) arcEnds { return arcEnds{net.Resolve(a.Source), net.Resolve(a.Target), a.Kind} }
	for a := range net.Arcs() {
		drawn[endsOf(a)] = append(drawn[endsOf(a)], a.ID)
	}
	for a := range fragment.Arcs() {
		a = petri.Arc{Source: image(ids, a.Source), Target: image(ids, a.Target), Kind: a.Kind, Weight: a.Weight}
		if old := drawn[endsOf(a)]; old != nil {
			b.UpdateArc(old[0], func(kept *petri.Arc) { kept.Weight = a.Weight })
			b.Remove(old[1:]...)
		} else {
			addOnOnePage(b, a)
		}
	}
}

// addOnOnePage adds an arc on its source's page.
func addOnOnePage(b *petri.Builder, a petri.Arc) {
	source, _ := b.Net().Node(a.Source)
	a.Target = graft.On(b, a.Target, source.Page, source.Pos.Add(petri.Point{X: margin / 2, Y: margin / 2}))
	b.MergeArc(a)
}

// Sum adds two counts of tokens.
func Sum(a, b int64) (int64, error) {
	if a > math.MaxInt64-b {
		return 0, fmt.Errorf("the counts %d and %d add up to more than 64 bits hold", a, b)
	}
	return a + b, nil
}

// Merge replaces two or more nodes of one kind by one that has all their arcs and tokens, and returns its id.
func Merge(net *petri.Net, nodes []petri.Node, id petri.ID) (*petri.Net, petri.ID, error) {
	if len(nodes) < 2 {
		return nil, "", errors.New("a merger takes two nodes or more")
	}
	merged, err := mergedNode(nodes)
	if err != nil {
		return nil, "", err
	}
	if merged.ID = id; id != "" {
		merged.Name = ""
	}
	net, err = net.Edit(func(b *petri.Builder) error {
		id = b.AddNode(merged)
		for _, node := range nodes {
			for _, a := range graft.ArcsOf(b.Net(), node.ID) {
				a.Bends = nil
				graft.Redirect(b, a, node.ID, id)
			}
			b.Remove(node.ID)
		}
		return nil
	})
	return net, id, err
}

// mergedNode lies where the first node does.
func mergedNode(nodes []petri.Node) (petri.Node, error) {
	first := nodes[0]
	merged := petri.Node{Kind: first.Kind, Page: first.Page, Pos: first.Pos, Placed: first.Placed, Silent: true}
	var names []string
	var errs [3]error
	for _, node := range nodes {
		names, merged.Silent = append(names, node.Label()), merged.Silent && node.Silent
		merged.Tokens, errs[0] = Sum(merged.Tokens, node.Tokens)
		merged.Final, errs[1] = Sum(merged.Final, node.Final)
		merged.Capacity, errs[2] = Sum(merged.Capacity, node.Capacity)
		if err := errors.Join(errs[:]...); err != nil {
			return merged, err
		}
	}
	if slices.ContainsFunc(nodes, func(n petri.Node) bool { return n.Capacity == 0 }) {
		merged.Capacity = 0
	}
	merged.Name = strings.Join(names, " & ")
	return merged, nil
}
