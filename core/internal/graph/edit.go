package graph

import (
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

// SetTokens changes a place's initial count.
func (g *Graph) SetTokens(p Node, tokens int64) {
	g.nodes[p].tokens = tokens
	g.touch(p)
}

// Remove takes a node and its arcs away. A place with special arcs may only go along with their transitions.
func (g *Graph) Remove(n Node) {
	e := &g.nodes[n]
	for len(e.arcs[Out]) > 0 {
		last := len(e.arcs[Out]) - 1
		g.touch(e.arcs[Out][last].Node)
		g.unlink(n, last)
	}
	for len(e.arcs[In]) > 0 {
		a := e.arcs[In][len(e.arcs[In])-1]
		g.touch(a.Node)
		g.unlink(a.Node, int(a.mirror))
	}
	if e.kind == petri.Transition {
		g.dropSource(n)
		g.countSpecialArcs(n, -1)
	}
	g.unchain(n)
	e.removed, e.arcs, e.origin = true, [2][]Arc{}, nil
	g.counts[e.kind]--
}

// Commit ends a series of edits. It returns the nodes that they changed and that are still there, valid until the next edit.
func (g *Graph) Commit() []Node {
	changed := g.touched[:0]
	for _, n := range g.touched {
		if g.nodes[n].touched = false; g.Has(n) {
			g.unchain(n)
			g.chain(n)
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
	source, target := &g.nodes[from], &g.nodes[to]
	if target.kind == petri.Transition && len(target.arcs[In]) == 0 {
		g.dropSource(to)
	}
	source.arcs[Out] = append(source.arcs[Out], Arc{to, int32(len(target.arcs[In])), weight})
	target.arcs[In] = append(target.arcs[In], Arc{from, int32(len(source.arcs[Out]) - 1), weight})
	source.signature += mix(to, Out, weight)
	target.signature += mix(from, In, weight)
	g.arcs++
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
	arcs := e.arcs[side]
	e.signature -= mix(arcs[index].Node, side, arcs[index].Weight)
	last := len(arcs) - 1
	if moved := arcs[last]; index != last {
		arcs[index] = moved
		g.nodes[moved.Node].arcs[side.Opposite()][moved.mirror].mirror = int32(index)
	}
	e.arcs[side] = arcs[:last]
}

func (g *Graph) addSource(t Node) {
	g.nodes[t].sourceAt = int32(len(g.sources))
	g.sources = append(g.sources, Arc{Node: t})
}

func (g *Graph) dropSource(t Node) {
	at, last := g.nodes[t].sourceAt, len(g.sources)-1
	g.sources[at] = g.sources[last]
	g.nodes[g.sources[at].Node].sourceAt = at
	g.sources = g.sources[:last]
}

func (g *Graph) countSpecialArcs(t Node, change int32) {
	for p := range g.SpecialPlaces(t) {
		g.nodes[p].special += change
		g.nodes[t].special += change
		g.special = true
	}
}
