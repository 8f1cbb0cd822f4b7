// Package smatrix cuts a net into pseudo-processes and relates them to each
// other: the structural matrix of Kalavapalli 1993. Its relations describe
// shape. They propose and explain, and no verdict may rest on them alone.
package smatrix

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// Graph is a net as a directed graph, whose nodes are the places and then the transitions.
// A read arc counts as an arc each way. Inhibitor and reset arcs are left out.
// It is read-only once made.
type Graph struct {
	Net     *pt.Net
	In, Out [][]int // ascending
}

// NewGraph indexes a net.
func NewGraph(net *pt.Net) *Graph {
	size := len(net.Places) + len(net.Transitions)
	g := &Graph{Net: net}
	var arcs [][2]int
	for i := range net.Transitions {
		t, node := &net.Transitions[i], len(net.Places)+i
		for _, a := range t.Pre {
			arcs = append(arcs, [2]int{a.Place, node})
		}
		for _, a := range t.Post {
			arcs = append(arcs, [2]int{node, a.Place})
		}
		for _, a := range t.Read {
			arcs = append(arcs, [2]int{a.Place, node}, [2]int{node, a.Place})
		}
	}
	g.Out, g.In = adjacency(size, arcs, 0), adjacency(size, arcs, 1)
	return g
}

// adjacency groups arcs by one of their ends, in lists that share one allocation.
func adjacency(size int, arcs [][2]int, end int) [][]int {
	degree := make([]int, size)
	for _, a := range arcs {
		degree[a[end]]++
	}
	lists, store := make([][]int, size), make([]int, len(arcs))
	for node, d := range degree {
		lists[node], store = store[:0:d], store[d:]
	}
	for _, a := range arcs {
		lists[a[end]] = append(lists[a[end]], a[1-end])
	}
	for node, list := range lists {
		if len(list) > 1 {
			slices.Sort(list)
			lists[node] = slices.Compact(list)
		}
	}
	return lists
}

// Len returns the number of nodes.
func (g *Graph) Len() int { return len(g.Out) }

// Places returns the number of places, which is also the first transition's node.
func (g *Graph) Places() int { return len(g.Net.Places) }

// IsPlace tells places from transitions.
func (g *Graph) IsPlace(node int) bool { return node < g.Places() }

// Tokens returns a node's initial tokens; a transition has none.
func (g *Graph) Tokens(node int) int64 {
	if g.IsPlace(node) {
		return g.Net.Initial[node]
	}
	return 0
}

// ID returns a node's id in the document.
func (g *Graph) ID(node int) petri.ID {
	if g.IsPlace(node) {
		return g.Net.Places[node]
	}
	return g.Net.Transitions[node-g.Places()].ID
}

// IDs returns the ids of nodes.
func (g *Graph) IDs(nodes []int) []petri.ID {
	ids := make([]petri.ID, len(nodes))
	for i, node := range nodes {
		ids[i] = g.ID(node)
	}
	return ids
}

// Index maps ids to nodes.
func (g *Graph) Index() map[petri.ID]int {
	index := make(map[petri.ID]int, g.Len())
	for node := range g.Len() {
		index[g.ID(node)] = node
	}
	return index
}

// Monotone reports that more tokens never hinder a firing, nor are lost in one.
func (g *Graph) Monotone() bool {
	return !slices.ContainsFunc(g.Net.Capacity, func(c int64) bool { return c > 0 }) &&
		!slices.ContainsFunc(g.Net.Transitions, func(t pt.Transition) bool { return len(t.Inhibit)+len(t.Reset) > 0 })
}

// EmptySiphon marks the largest set of places that is empty and can never be given a token.
func (g *Graph) EmptySiphon() []bool { return g.largestEmpty(g.In, g.Out) }

// EmptyTrap marks the largest set of places that is empty and, once marked, can never be emptied.
func (g *Graph) EmptyTrap() []bool { return g.largestEmpty(g.Out, g.In) }

// largestEmpty starts from the empty places, and drops what follows a transition that nothing in the set precedes.
func (g *Graph) largestEmpty(before, after [][]int) []bool {
	set, waiting := make([]bool, g.Places()), make([]int, g.Len())
	var dropped []int
	for node := range g.Len() {
		waiting[node] = len(before[node])
		if g.IsPlace(node) && g.Tokens(node) == 0 {
			set[node] = true
		} else if g.IsPlace(node) || waiting[node] == 0 {
			dropped = append(dropped, node)
		}
	}
	for i := 0; i < len(dropped); i++ {
		for _, next := range after[dropped[i]] {
			if !g.IsPlace(next) {
				if waiting[next]--; waiting[next] == 0 {
					dropped = append(dropped, next)
				}
			} else if set[next] {
				set[next] = false
				dropped = append(dropped, next)
			}
		}
	}
	return set
}
