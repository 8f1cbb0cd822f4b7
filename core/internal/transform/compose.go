package transform

import (
	"errors"
	"fmt"
	"maps"

	"github.com/knitnet/knitnet/core/internal/transform/graft"
	"github.com/knitnet/knitnet/core/petri"
)

// Pair is a node of the left net and one of the right, to be fused.
type Pair struct{ First, Second petri.ID }

// PairByName pairs the nodes of a kind whose label each net uses exactly once.
func PairByName(left, right *petri.Net, kind petri.NodeKind) []Pair {
	var bearers [2]map[string][]petri.ID
	for side, net := range [...]*petri.Net{left, right} {
		bearers[side] = map[string][]petri.ID{}
		for node := range net.Nodes() {
			if node.Kind == kind && node.Ref == "" {
				bearers[side][node.Label()] = append(bearers[side][node.Label()], node.ID)
			}
		}
	}
	var pairs []Pair
	for node := range left.Nodes() {
		if l, r := bearers[0][node.Label()], bearers[1][node.Label()]; len(l) == 1 && len(r) == 1 && l[0] == node.ID {
			pairs = append(pairs, Pair{l[0], r[0]})
		}
	}
	return pairs
}

// fusedNodes checks the pairs, and returns the left node for each right one.
func fusedNodes(left, right *petri.Net, kind petri.NodeKind, pairs []Pair) (map[petri.ID]petri.ID, error) {
	fused := map[petri.ID]petri.ID{}
	used := [2]map[petri.ID]bool{{}, {}}
	for _, pair := range pairs {
		ends := [...]petri.ID{left.Resolve(pair.First), right.Resolve(pair.Second)}
		for side, net := range [...]*petri.Net{left, right} {
			which := [...]string{"first", "second"}[side]
			if node, found := net.Node(ends[side]); !found || node.Kind != kind {
				return nil, fmt.Errorf("the %s net has no %s with the id %q", which, kind, ends[side])
			}
			if used[side][ends[side]] {
				return nil, fmt.Errorf("%s of the %s net is in two pairs", net.Label(ends[side]), which)
			}
			used[side][ends[side]] = true
		}
		fused[ends[1]] = ends[0]
	}
	return fused, nil
}

// Compose adds the right net to the left, beside its drawing, and fuses nodes of a kind in pairs. It returns what
// each node of the right became. The function count settles the tokens of a fused place; the smaller capacity holds.
func Compose(left, right *petri.Net, kind petri.NodeKind, pairs []Pair, count func(left, right int64) (int64, error),
) (*petri.Net, map[petri.ID]petri.ID, error) {
	ids, err := fusedNodes(left, right, kind, pairs)
	if err != nil {
		return nil, nil, err
	}
	if right, err = right.Flatten(); err != nil {
		return nil, nil, err
	}
	net, err := left.Edit(func(b *petri.Builder) error {
		shift := beside(left, right, ids)
		var added []petri.Node
		for node := range right.Nodes() {
			if twin, fused := ids[node.ID]; !fused {
				node.Pos = node.Pos.Add(shift)
				added = append(added, node)
			} else if err := fuseCounts(b, twin, node, count); err != nil {
				return err
			}
		}
		copies := graft.Nodes(b, added, "")
		for a := range right.Arcs() {
			arc := petri.Arc{Source: image(ids, a.Source), Target: image(ids, a.Target), Kind: a.Kind, Weight: a.Weight}
			if source, copied := copies[a.Source]; copied {
				arc.Source = source
			}
			if target, copied := copies[a.Target]; copied {
				arc.Target = target
			}
			if ids[a.Source] == "" && ids[a.Target] == "" {
				for _, bend := range a.Bends {
					arc.Bends = append(arc.Bends, bend.Add(shift))
				}
			}
			addOnOnePage(b, arc)
		}
		maps.Copy(ids, copies)
		graft.Ignored(b, right)
		return nil
	})
	return net, ids, err
}

func fuseCounts(b *petri.Builder, id petri.ID, other petri.Node, count func(left, right int64) (int64, error)) error {
	var errs [2]error
	b.UpdateNode(id, func(n *petri.Node) {
		n.Tokens, errs[0] = count(n.Tokens, other.Tokens)
		n.Final, errs[1] = count(n.Final, other.Final)
		if n.Capacity == 0 || other.Capacity > 0 && other.Capacity < n.Capacity {
			n.Capacity = other.Capacity
		}
	})
	return errors.Join(errs[:]...)
}

// Decompose cuts a net in two. The given nodes, all of one kind, go to the first part and the others of their kind to
// the second. A node of the other kind goes wherever it has arcs; if that is both, it is shared, and its tokens
// go to the first part, so that composing the parts restores the net.
func Decompose(net *petri.Net, part []petri.Node) (parts [2]*petri.Net, shared []petri.ID, err error) {
	kind, inFirst := part[0].Kind, map[petri.ID]bool{}
	for _, node := range part {
		inFirst[node.ID] = true
	}
	if size := net.Size(); len(part) == [...]int{size.Places, size.Transitions}[kind] {
		return parts, nil, fmt.Errorf("no %s is left for the second part", kind)
	}
	sides := [2]map[petri.ID]bool{{}, {}}
	for a := range net.Arcs() {
		divided, other := net.Resolve(a.Source), net.Resolve(a.Target)
		if node, _ := net.Node(divided); node.Kind != kind {
			divided, other = other, divided
		}
		if inFirst[divided] {
			sides[0][other] = true
		} else {
			sides[1][other] = true
		}
	}
	var absent [2][]petri.ID
	for node := range net.Nodes() {
		switch first := inFirst[node.ID] || sides[0][node.ID]; {
		case node.Ref != "":
		case first && sides[1][node.ID]:
			shared = append(shared, node.ID)
		case first:
			absent[1] = append(absent[1], node.ID)
		default:
			absent[0] = append(absent[0], node.ID)
		}
	}
	if parts[0], err = Eliminate(net, absent[0]); err != nil {
		return parts, nil, err
	}
	parts[1], err = net.Edit(func(b *petri.Builder) error {
		b.Remove(absent[1]...)
		for _, id := range shared {
			b.UpdateNode(id, func(n *petri.Node) { n.Tokens, n.Final = 0, 0 })
		}
		return nil
	})
	return parts, shared, err
}
