package core

import (
	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// StateGraph is the part of a net's state graph that has been asked for, to be drawn.
// States are numbered from 0, the initial marking, in the order found; a method given
// a number outside Len panics. It is not safe for concurrent use.
type StateGraph struct {
	net   *pt.Net
	graph *explore.Graph
}

// StateEdge is a firing that leads from one state to another.
type StateEdge struct {
	From, To   int
	Transition petri.ID
}

// NewStateGraph returns a graph that holds the initial marking, not yet expanded.
func NewStateGraph(net *petri.Net) (*StateGraph, error) {
	lowered, err := pt.Lower(net)
	if err != nil {
		return nil, err
	}
	return &StateGraph{lowered, explore.NewGraph(lowered, lowered.Initial)}, nil
}

// Len returns the number of states found.
func (g *StateGraph) Len() int { return g.graph.Len() }

// Expand adds the edges that leave a state, and the states they lead to. It fails only on overflow.
func (g *StateGraph) Expand(state int) error { return g.graph.Expand(state) }

// Expanded reports whether a state's edges are known. An expanded state without edges is dead.
func (g *StateGraph) Expanded(state int) bool {
	_, expanded := g.graph.Edges(state)
	return expanded
}

// Complete reports whether every state is expanded.
func (g *StateGraph) Complete() bool {
	for state := g.Len() - 1; state >= 0; state-- {
		if !g.Expanded(state) {
			return false
		}
	}
	return true
}

// Edges returns the edges known to leave a state, in the order of the net's transitions.
func (g *StateGraph) Edges(state int) []StateEdge {
	known, _ := g.graph.Edges(state)
	edges := make([]StateEdge, len(known))
	for i, e := range known {
		edges[i] = StateEdge{state, e.To, g.net.Transitions[e.Transition].ID}
	}
	return edges
}

// Marking returns a state's marking.
func (g *StateGraph) Marking(state int) petri.Marking { return g.net.Named(g.graph.Marking(state)) }

// Finished reports whether a state is the proper end of a run, as Simulation.Finished does.
func (g *StateGraph) Finished(state int) bool { return g.net.Finished(g.graph.Marking(state)) }

// Find returns the state that has a marking, if it has been found.
func (g *StateGraph) Find(marking petri.Marking) (state int, ok bool) {
	m := make(pt.Marking, len(g.net.Places))
	for p, id := range g.net.Places {
		m[p] = marking[id]
	}
	return g.graph.Find(m)
}

// Trace returns a shortest trace to a state over the edges found so far.
func (g *StateGraph) Trace(state int) Trace {
	return Trace{Steps: transitionIDsAt(g.net, g.graph.Trace(state))}
}
