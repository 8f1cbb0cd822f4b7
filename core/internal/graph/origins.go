package graph

import (
	"slices"
	"strconv"

	"github.com/knitnet/knitnet/core/petri"
)

// origin is a set of the first net's nodes: the node with that number, nobody, or below that a union. Sets share their parts.
type origin int32

const nobody origin = -1

type union [2]origin

// Addition describes a node that the first net does not have.
type Addition struct {
	// Name is set for a node that stands for no others.
	Name string
	// From and To are the first and last of the first net's transitions that a fused one runs through, or None.
	From, To Node
}

// AddFused adds a transition without arcs that stands for first followed by then.
func (g *Graph) AddFused(first, then Node) Node {
	addition := Addition{From: first, To: then}
	if a, ok := g.Addition(first); ok {
		addition.From = a.From
	}
	if a, ok := g.Addition(then); ok {
		addition.To = a.To
	}
	t := g.add(petri.Transition, addition)
	g.Absorb(t, first)
	g.Absorb(t, then)
	return t
}

// AddNamed adds a node without arcs that stands for no other.
func (g *Graph) AddNamed(kind petri.NodeKind, name string) Node {
	return g.add(kind, Addition{name, None, None})
}

func (g *Graph) add(kind petri.NodeKind, addition Addition) Node {
	n := Node(len(g.nodes))
	g.nodes, g.added = append(g.nodes, node{kind: kind, link: chainLink{bucket: -1}, origin: nobody}), append(g.added, addition)
	g.sourceAt = append(g.sourceAt, 0)
	g.counts[kind]++
	if kind == petri.Transition {
		g.addSource(n)
	}
	g.touch(n)
	return n
}

func (g *Graph) firstLen() int { return len(g.nodes) - len(g.added) }

// Addition describes a node if it is not one of the first net's.
func (g *Graph) Addition(n Node) (Addition, bool) {
	if i := int(n) - g.firstLen(); i >= 0 {
		return g.added[i], true
	}
	return Addition{}, false
}

// ID returns a node's id. Those of added nodes are numbered after the prefix,
// with which no id of the first net may begin.
func (g *Graph) ID(n Node, prefix string) petri.ID {
	switch places := len(g.first.Places); {
	case int(n) < places:
		return g.first.Places[n]
	case int(n) < g.firstLen():
		return g.first.Transitions[int(n)-places].ID
	default:
		return petri.ID(prefix + strconv.Itoa(int(n)-g.firstLen()+1))
	}
}

// Absorb records that n now also stands for all that other stands for.
func (g *Graph) Absorb(n, other Node) {
	g.unions = append(roomFor(g.unions, 1), union{g.nodes[n].origin, g.nodes[other].origin})
	g.nodes[n].origin = nobody - origin(len(g.unions))
}

// Origins is a set of the first net's nodes. It never changes.
type Origins struct {
	root   origin
	unions []union
}

// Origins returns the first net's nodes that n stands for, itself included.
func (g *Graph) Origins(n Node) *Origins { return &Origins{g.nodes[n].origin, g.unions} }

// Nodes lists the set in order.
func (set *Origins) Nodes() []Node {
	var found []Node
	seen := map[origin]bool{}
	for stack := []origin{set.root}; len(stack) > 0; {
		o := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if o > nobody {
			found = append(found, Node(o))
		} else if o < nobody && !seen[o] {
			seen[o], stack = true, append(stack, set.unions[nobody-o-1][:]...)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}
