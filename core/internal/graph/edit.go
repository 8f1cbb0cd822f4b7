package graph

import (
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// SetWeight makes, changes or, for weight 0, removes a normal arc.
func (g *Graph) SetWeight(from, to Node, weight int64) {
	if i := g.find(from, to); i >= 0 {
		if g.Out(from)[i].Weight == weight {
			return
		}
		g.unlink(from, i)
	}
	if weight > 0 {
		g.link(from, to, weight)
	}
	g.touch(from)
	g.touch(to)
	// Once a list is no longer short, its nodes may belong in the table of signatures.
	for _, list := range [...][]Arc{g.Out(from), g.In(to)} {
		for i := 0; len(list) == fewFellows+1 && i < len(list); i++ {
			g.touch(list[i].Node)
		}
	}
}

// AddArcs gives n the arcs that model has on a side, times over, on top of its own.
// The caller has made sure that no weight overflows.
func (g *Graph) AddArcs(n, model Node, side Side, times int64) {
	for _, a := range g.Arcs(model, side) {
		from, to := n, a.Node
		if side == In {
			from, to = to, from
		}
		g.SetWeight(from, to, g.Weight(from, to)+times*a.Weight)
	}
}

// MoveArcs gives n all the arcs of another node, on top of its own, and leaves that one without.
// The caller has made sure that no weight overflows.
func (g *Graph) MoveArcs(n, other Node) {
	// Each arc goes before its successor comes, so the list at its far end need not grow.
	for i := len(g.In(other)) - 1; i >= 0; i-- {
		a := g.In(other)[i] // Read anew, since the store may have moved.
		g.unlink(a.Node, int(a.mirror))
		g.SetWeight(a.Node, n, g.Weight(a.Node, n)+a.Weight)
	}
	for i := len(g.Out(other)) - 1; i >= 0; i-- {
		a := g.Out(other)[i]
		g.unlink(other, i)
		g.SetWeight(n, a.Node, g.Weight(n, a.Node)+a.Weight)
	}
	g.touch(other)
}

// Reserve makes room for a node to have this many arcs on a side.
func (g *Graph) Reserve(n Node, side Side, arcs int) {
	if l := &g.nodes[n].lists[side]; int(l.room) < arcs {
		start := len(g.store)
		g.store = roomFor(g.store, arcs)[:start+arcs]
		copy(g.store[start:], g.Arcs(n, side))
		l.start, l.room = int32(start), int32(arcs)
	}
}

// SetTokens changes a place's initial count.
func (g *Graph) SetTokens(p Node, tokens int64) {
	g.nodes[p].tokens = tokens
	g.touch(p)
}

// Remove takes a node and its arcs away. A place with special arcs may only go along with their transitions.
func (g *Graph) Remove(n Node) {
	for i, a := range slices.Backward(g.Out(n)) {
		g.touch(a.Node)
		g.unlink(n, i)
	}
	for _, a := range slices.Backward(g.In(n)) {
		g.touch(a.Node)
		g.unlink(a.Node, int(a.mirror))
	}
	e := &g.nodes[n]
	if e.kind == petri.Transition {
		if g.dropSource(n); e.special > 0 {
			g.countSpecialArcs(n, -1)
		}
	}
	g.unchain(n)
	e.removed = true
	g.counts[e.kind]--
}

// Commit ends a series of edits. It returns the nodes that they may have changed and that are still there, valid until the next edit.
func (g *Graph) Commit() []Node {
	changed := g.touched[:0]
	for _, n := range g.touched {
		if g.nodes[n].touched = false; g.Has(n) {
			g.refile(n)
			changed = append(changed, n)
		}
	}
	g.touched = g.touched[:0]
	return changed
}

func (g *Graph) touch(n Node) {
	if !g.nodes[n].touched {
		g.nodes[n].touched = true
		g.touched = append(g.touched, n)
	}
}

func (g *Graph) link(from, to Node, weight int64) {
	outputs, inputs := len(g.Out(from)), len(g.In(to))
	if inputs == 0 && g.Kind(to) == petri.Transition {
		g.dropSource(to)
	}
	g.enlist(from, Out, Arc{to, int32(inputs), weight})
	g.enlist(to, In, Arc{from, int32(outputs), weight})
	g.arcs++
}

// enlist adds an arc to one of its ends. A full list moves to the end of the store.
func (g *Graph) enlist(n Node, side Side, a Arc) {
	l := &g.nodes[n].lists[side]
	if l.size == l.room {
		g.Reserve(n, side, 2*int(l.room)+1)
	}
	g.store[l.start+l.size] = a
	l.size++
	g.nodes[n].signature += mix(a.Node, side, a.Weight)
}

func (g *Graph) unlink(from Node, index int) {
	a := g.Out(from)[index]
	g.unlist(from, Out, index)
	g.unlist(a.Node, In, int(a.mirror))
	if g.Kind(a.Node) == petri.Transition && len(g.In(a.Node)) == 0 {
		g.addSource(a.Node)
	}
	g.arcs--
}

// unlist drops an arc from one of its ends, moving the last arc into the gap.
func (g *Graph) unlist(n Node, side Side, index int) {
	e := &g.nodes[n]
	arcs := g.Arcs(n, side)
	e.signature -= mix(arcs[index].Node, side, arcs[index].Weight)
	last := len(arcs) - 1
	if moved := arcs[last]; index != last {
		arcs[index] = moved
		g.Arcs(moved.Node, side.Opposite())[moved.mirror].mirror = int32(index)
	}
	e.lists[side].size--
}

func (g *Graph) addSource(t Node) {
	g.sourceAt[t] = int32(len(g.sources))
	g.sources = append(g.sources, Arc{Node: t})
}

func (g *Graph) dropSource(t Node) {
	at, last := g.sourceAt[t], len(g.sources)-1
	g.sources[at] = g.sources[last]
	g.sourceAt[g.sources[at].Node] = at
	g.sources = g.sources[:last]
}

func (g *Graph) countSpecialArcs(t Node, change int32) {
	for p := range g.specialPlaces(t) {
		g.nodes[p].special += change
		g.nodes[t].special += change
		g.special = true
	}
}

// roomFor doubles a full slice. Append grows a long one by a quarter, which copies it five times over in all.
func roomFor[T any](s []T, more int) []T {
	if len(s)+more > cap(s) {
		return slices.Grow(s, len(s)+more)
	}
	return s
}
