package graph

import (
	"cmp"
	"iter"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// firstTransition returns the first net's entry for a transition; an added one gets an empty entry.
func (g *Graph) firstTransition(t Node) *pt.Transition {
	if int(t) >= g.firstLen() {
		return &pt.Transition{}
	}
	return &g.first.Transitions[int(t)-len(g.first.Places)]
}

// specialPlaces yields the place of each read, inhibitor and reset arc of a transition.
func (g *Graph) specialPlaces(t Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		entry := g.firstTransition(t)
		for _, arcs := range [...][]pt.Arc{entry.Read, entry.Inhibit} {
			for _, a := range arcs {
				if !yield(Node(a.Place)) {
					return
				}
			}
		}
		for _, p := range entry.Reset {
			if !yield(Node(p)) {
				return
			}
		}
	}
}

// Net returns the graph as it stands, with places and transitions in the order of All. For the prefix see ID.
func (g *Graph) Net(prefix string) *pt.Net {
	net := &pt.Net{Transitions: make([]pt.Transition, 0, g.Count(petri.Transition))}
	index := make([]int, len(g.nodes))
	for p := range g.All(petri.Place) {
		index[p] = len(net.Places)
		var capacity int64
		if int(p) < len(g.first.Capacity) {
			capacity = g.first.Capacity[p]
		}
		net.Places, net.Initial = append(net.Places, g.ID(p, prefix)), append(net.Initial, g.Tokens(p))
		net.Capacity, net.Final = append(net.Capacity, capacity), append(net.Final, g.Final(p))
	}
	if !slices.ContainsFunc(net.Final, func(count int64) bool { return count > 0 }) {
		net.Final = nil
	}
	for t := range g.All(petri.Transition) {
		entry := g.firstTransition(t)
		lowered := pt.Transition{
			ID: g.ID(t, prefix), Pre: sorted(g.In(t), index), Post: sorted(g.Out(t), index),
			Read: renumbered(entry.Read, index), Inhibit: renumbered(entry.Inhibit, index),
		}
		for _, p := range entry.Reset {
			lowered.Reset = append(lowered.Reset, index[p])
		}
		net.Transitions = append(net.Transitions, lowered)
	}
	return net
}

func sorted(arcs []Arc, index []int) []pt.Arc {
	lowered := make([]pt.Arc, len(arcs))
	for i, a := range arcs {
		lowered[i] = pt.Arc{Place: index[a.Node], Weight: a.Weight}
	}
	slices.SortFunc(lowered, func(a, b pt.Arc) int { return cmp.Compare(a.Place, b.Place) })
	return lowered
}

func renumbered(arcs []pt.Arc, index []int) []pt.Arc {
	arcs = slices.Clone(arcs)
	for i := range arcs {
		arcs[i].Place = index[arcs[i].Place]
	}
	return arcs
}
