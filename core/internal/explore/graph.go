package explore

import (
	"encoding/binary"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
)

// Edge is a firing that leads to a state.
type Edge struct{ Transition, To int }

// Graph is a state graph that grows where it is asked to, by the net's own firing rule.
// It suits thousands of states, where a Space suits millions.
type Graph struct {
	net    *pt.Net
	states []graphState
	byKey  map[string]int
}

type graphState struct {
	key      string
	edges    []Edge
	expanded bool
}

// NewGraph returns a graph that holds one marking, as state 0.
func NewGraph(net *pt.Net, start pt.Marking) *Graph {
	g := &Graph{net: net, byKey: map[string]int{}}
	g.intern(start)
	return g
}

func (g *Graph) intern(m pt.Marking) int {
	key := string(appendKey(nil, m))
	state, known := g.byKey[key]
	if !known {
		state = len(g.states)
		g.byKey[key], g.states = state, append(g.states, graphState{key: key})
	}
	return state
}

// Len returns the number of states found.
func (g *Graph) Len() int { return len(g.states) }

// Find returns the state that has a marking, if it has been found.
func (g *Graph) Find(m pt.Marking) (state int, ok bool) {
	state, ok = g.byKey[string(appendKey(nil, m))]
	return state, ok
}

// Marking returns a state's marking.
func (g *Graph) Marking(state int) pt.Marking {
	m, key := make(pt.Marking, len(g.net.Places)), []byte(g.states[state].key)
	for p := range m {
		count, size := binary.Varint(key)
		m[p], key = count, key[size:]
	}
	return m
}

// Edges returns the edges that leave a state, which the caller must not change, and whether it is expanded.
func (g *Graph) Edges(state int) (edges []Edge, expanded bool) {
	return g.states[state].edges, g.states[state].expanded
}

// Expand adds a state's edges and successors. After an overflow the graph is as it was.
func (g *Graph) Expand(state int) error {
	if g.states[state].expanded {
		return nil
	}
	m := g.Marking(state)
	var edges []Edge
	var successors []pt.Marking
	for t := range g.net.Transitions {
		if g.net.Enabled(m, t) {
			next := slices.Clone(m)
			if err := g.net.Fire(next, t); err != nil {
				return err
			}
			edges, successors = append(edges, Edge{Transition: t}), append(successors, next)
		}
	}
	for i, next := range successors {
		edges[i].To = g.intern(next)
	}
	g.states[state].edges, g.states[state].expanded = edges, true
	return nil
}

// Trace returns a shortest trace to a state, over the edges found so far.
func (g *Graph) Trace(to int) []int {
	type arrival struct{ from, transition int }
	arrivals := map[int]arrival{0: {}}
	for queue := []int{0}; queue[0] != to; queue = queue[1:] {
		for _, e := range g.states[queue[0]].edges {
			if _, seen := arrivals[e.To]; !seen {
				arrivals[e.To], queue = arrival{queue[0], e.Transition}, append(queue, e.To)
			}
		}
	}
	var trace []int
	for ; to != 0; to = arrivals[to].from {
		trace = append(trace, arrivals[to].transition)
	}
	slices.Reverse(trace)
	return trace
}
