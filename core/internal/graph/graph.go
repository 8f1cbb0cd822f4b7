// Package graph holds a net that rules change in place. Nodes keep their numbers
// for good, and adding or removing an arc takes constant time however many its ends have.
package graph

import (
	"iter"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// Node numbers the places of the first net, then its transitions, then the nodes added since.
type Node int32

// None stands for no node.
const None Node = -1

// Arc is a normal arc, seen from one end. A node's arcs are in no particular
// order, but the same edits always give the same order.
type Arc struct {
	Node   Node
	mirror int32 // where the other end lists this arc
	Weight int64
}

// Side tells a node's inputs from its outputs.
type Side uint8

// The sides.
const (
	In Side = iota
	Out
)

// Opposite returns the side on which the other end lists an arc.
func (s Side) Opposite() Side { return 1 - s }

// node fills one cache line, and holds no pointer for the collector to follow.
type node struct {
	lists     [2]list
	tokens    int64
	signature uint64 // a hash of the normal arcs
	link      chainLink
	origin    origin
	// special counts read, inhibitor and reset arcs, and a capacity. They stay in the first net's tables.
	special   int32
	kind      petri.NodeKind
	removed   bool
	protected bool
	touched   bool
}

// list is the part of Graph.store that holds one side of a node.
type list struct{ start, size, room int32 }

// Graph is a net under reduction. Any number of goroutines may read one that nobody edits.
type Graph struct {
	first    *pt.Net
	nodes    []node
	added    []Addition
	store    []Arc
	unions   []union
	sources  []Arc
	sourceAt []int32 // each source transition's index in sources
	touched  []Node
	buckets  []Node
	counts   [2]int
	arcs     int
	// special and protected say whether any node ever was so.
	special, protected bool
}

// New indexes a net, which it keeps and never changes.
func New(net *pt.Net) *Graph {
	places := len(net.Places)
	g := &Graph{first: net, nodes: make([]node, places+len(net.Transitions)), counts: [2]int{places, len(net.Transitions)}}
	g.sourceAt = make([]int32, len(g.nodes))
	for n := range g.nodes {
		g.nodes[n].origin = origin(n)
	}
	for p := range places {
		g.nodes[p].tokens = net.Initial[p]
		if net.Capacity[p] > 0 {
			g.nodes[p].special, g.special = 1, true
		}
	}
	g.reserveArcs()
	for i := range net.Transitions {
		t := Node(places + i)
		g.nodes[t].kind = petri.Transition
		g.addSource(t)
		for _, a := range net.Transitions[i].Pre {
			g.link(Node(a.Place), t, a.Weight)
		}
		for _, a := range net.Transitions[i].Post {
			g.link(t, Node(a.Place), a.Weight)
		}
		g.countSpecialArcs(t, +1)
	}
	g.indexSignatures()
	return g
}

// reserveArcs gives each list room for the first net's arcs.
func (g *Graph) reserveArcs() {
	for i := range g.first.Transitions {
		t := &g.first.Transitions[i]
		for side, arcs := range [2][]pt.Arc{t.Pre, t.Post} {
			g.nodes[len(g.first.Places)+i].lists[side].room = int32(len(arcs))
			for _, a := range arcs {
				g.nodes[a.Place].lists[1-side].room++
			}
		}
	}
	var total int32
	for n := range g.nodes {
		for side := range g.nodes[n].lists {
			l := &g.nodes[n].lists[side]
			l.start, total = total, total+l.room
		}
	}
	g.store = make([]Arc, total, 2*total)
}

// Clone returns a copy of a committed graph that may be edited on its own.
func (g *Graph) Clone() *Graph {
	c := *g
	c.nodes, c.added, c.unions = slices.Clone(g.nodes), slices.Clip(g.added), slices.Clip(g.unions)
	c.sources, c.sourceAt, c.buckets, c.touched = slices.Clone(g.sources), slices.Clone(g.sourceAt), slices.Clone(g.buckets), nil
	c.store = make([]Arc, 0, 2*g.arcs)
	for n := range Node(len(c.nodes)) {
		for side := range Out + 1 {
			arcs := g.Arcs(n, side)
			c.nodes[n].lists[side] = list{int32(len(c.store)), int32(len(arcs)), int32(len(arcs))}
			c.store = append(c.store, arcs...)
		}
	}
	return &c
}

// First returns the net that the graph began as.
func (g *Graph) First() *pt.Net { return g.first }

// Len returns one more than the highest node number, removed nodes included.
func (g *Graph) Len() int { return len(g.nodes) }

// Count returns how many nodes of a kind there are.
func (g *Graph) Count(kind petri.NodeKind) int { return g.counts[kind] }

// Size returns how many nodes there are.
func (g *Graph) Size() int { return g.counts[petri.Place] + g.counts[petri.Transition] }

// ArcCount returns how many normal arcs there are.
func (g *Graph) ArcCount() int { return g.arcs }

// All yields the nodes of a kind, in the order of their numbers.
func (g *Graph) All(kind petri.NodeKind) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for n := range g.nodes {
			if e := &g.nodes[n]; !e.removed && e.kind == kind && !yield(Node(n)) {
				return
			}
		}
	}
}

// Has reports whether the node is still there.
func (g *Graph) Has(n Node) bool { return !g.nodes[n].removed }

// Kind tells places from transitions, removed ones too.
func (g *Graph) Kind(n Node) petri.NodeKind { return g.nodes[n].kind }

// Tokens returns a place's initial count.
func (g *Graph) Tokens(p Node) int64 { return g.nodes[p].tokens }

// Arcs returns the arcs on one side of a node. The slice is the graph's, and shows them only until they change.
func (g *Graph) Arcs(n Node, side Side) []Arc {
	l := &g.nodes[n].lists[side]
	return g.store[l.start : l.start+l.size : l.start+l.size]
}

// In returns the arcs that end at a node, like Arcs.
func (g *Graph) In(n Node) []Arc { return g.Arcs(n, In) }

// Out returns the arcs that start at a node, like Arcs.
func (g *Graph) Out(n Node) []Arc { return g.Arcs(n, Out) }

// Degree returns how many normal arcs a node has.
func (g *Graph) Degree(n Node) int { return len(g.In(n)) + len(g.Out(n)) }

// Sources returns the transitions without input, as if they were the consumers of one place.
func (g *Graph) Sources() []Arc { return g.sources }

// Weight returns the weight of the normal arc between two nodes, or 0.
func (g *Graph) Weight(from, to Node) int64 {
	if i := g.find(from, to); i >= 0 {
		return g.Out(from)[i].Weight
	}
	return 0
}

// WeightOn returns the weight of the arc on one side of n that joins it to other, or 0.
func (g *Graph) WeightOn(n Node, side Side, other Node) int64 {
	if side == In {
		return g.Weight(other, n)
	}
	return g.Weight(n, other)
}

// Effect returns by how much firing t changes p, resets aside.
func (g *Graph) Effect(t, p Node) int64 { return g.Weight(t, p) - g.Weight(p, t) }

// find returns where from lists its arc to the other node, searching the shorter list.
func (g *Graph) find(from, to Node) int {
	out, in := g.Out(from), g.In(to)
	if len(out) <= len(in) {
		for i := range out {
			if out[i].Node == to {
				return i
			}
		}
		return -1
	}
	for i := range in {
		if in[i].Node == from {
			return int(in[i].mirror)
		}
	}
	return -1
}

// Plain reports whether a node has neither special arcs nor a capacity.
func (g *Graph) Plain(n Node) bool { return g.nodes[n].special == 0 }

// AllPlain reports whether every node of the first net was plain.
func (g *Graph) AllPlain() bool { return !g.special }

// Protect marks a node as one that rules must keep.
func (g *Graph) Protect(n Node) { g.nodes[n].protected, g.protected = true, true }

// Pin protects a node without arcs to the rest of the net, for a rule's own ends: it does not count for AnyProtected.
func (g *Graph) Pin(n Node) { g.nodes[n].protected = true }

// Protected reports whether a node must survive and, if it is a place, keep its counts.
func (g *Graph) Protected(n Node) bool { return g.nodes[n].protected }

// AnyProtected reports whether some node is protected.
func (g *Graph) AnyProtected() bool { return g.protected }

// Final returns a place's count in the final marking.
func (g *Graph) Final(p Node) int64 {
	if int(p) < len(g.first.Final) {
		return g.first.Final[p]
	}
	return 0
}

// BasicCycle reports whether all that is left is one enabled transition that
// returns what it takes, and at most one place.
func (g *Graph) BasicCycle() bool {
	if g.Count(petri.Transition) != 1 || g.Count(petri.Place) > 1 {
		return false
	}
	for t := range g.All(petri.Transition) {
		for p := range g.All(petri.Place) {
			if !g.Plain(p) || g.Effect(t, p) != 0 || g.Tokens(p) < g.Weight(p, t) {
				return false
			}
		}
	}
	return true
}
