package structure

import "slices"

// digraph lists each vertex's successors. Of a net, the vertices are the places and then the transitions.
type digraph [][]int

// graph returns the net's arcs, from places to transitions and, if wanted, back.
// A read arc leads both ways; inhibitor and reset arcs lead to their transition.
func (n *Net) graph(toPlaces bool) digraph {
	places := len(n.Places)
	g := make(digraph, places+len(n.Transitions))
	for t := range n.Transitions {
		for _, p := range slices.Concat(n.inputs[t], n.tested(t)) {
			g[p] = append(g[p], places+t)
		}
		if toPlaces {
			g[places+t] = slices.Concat(n.outputs[t], placesOf(n.Transitions[t].Read))
		}
	}
	return g
}

func (g digraph) undirected() digraph {
	both := digraph(invert(g, len(g)))
	for v, successors := range g {
		both[v] = append(both[v], successors...)
	}
	return both
}

// components numbers the strongly connected components (Tarjan 1972), so that no arc leads to a higher number.
func (g digraph) components() (component []int, count int) {
	component = slices.Repeat([]int{-1}, len(g))
	low, followed := make([]int, len(g)), make([]int, len(g))
	var open, path []int // low[v] is 1 + a position in open, or 0 before v is met
	meet := func(v int) {
		open, path = append(open, v), append(path, v)
		low[v] = len(open)
	}
	for root := range g {
		if low[root] == 0 {
			meet(root)
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if followed[v] < len(g[v]) {
				if w := g[v][followed[v]]; low[w] == 0 {
					meet(w)
				} else if followed[v]++; component[w] < 0 {
					low[v] = min(low[v], low[w])
				}
				continue
			}
			if path = path[:len(path)-1]; open[low[v]-1] == v {
				for _, w := range open[low[v]-1:] {
					component[w] = count
				}
				open, count = open[:low[v]-1], count+1
			}
		}
	}
	return component, count
}

// pieces returns the strongly connected components of a graph of the net.
func (n *Net) pieces(g digraph) []Nodes {
	component, count := g.components()
	pieces := make([]Nodes, count)
	for v, c := range component {
		if v < len(n.Places) {
			pieces[c].Places = append(pieces[c].Places, v)
		} else {
			pieces[c].Transitions = append(pieces[c].Transitions, v-len(n.Places))
		}
	}
	return pieces
}

// StrongComponents returns the strongly connected components. No arc leaves the first.
func (n *Net) StrongComponents() []Nodes { return n.pieces(n.graph(true)) }

// Clusters returns the connected pieces that are left when only arcs from places to transitions are kept.
func (n *Net) Clusters() []Nodes { return n.pieces(n.graph(false).undirected()) }

// Process holds what decides whether a net is a process in the sense of Huang et al. 2004.
type Process struct {
	Entries, Exits []int // the places without inputs, and those without outputs
	Connected      bool
}

// Valid reports that the net is connected, with one entry and another place as its one exit.
func (p Process) Valid() bool {
	return p.Connected && len(p.Entries) == 1 && len(p.Exits) == 1 && p.Entries[0] != p.Exits[0]
}

// Process finds the net's entries and exits.
func (n *Net) Process() Process {
	_, pieces := n.graph(true).undirected().components()
	return Process{
		Entries:   where(len(n.Places), func(p int) bool { return len(n.producers[p]) == 0 }),
		Exits:     where(len(n.Places), func(p int) bool { return len(n.consumers[p]) == 0 }),
		Connected: pieces == 1,
	}
}

// Arcs counts the normal arcs.
func (n *Net) Arcs() int {
	arcs := 0
	for t := range n.Transitions {
		arcs += len(n.inputs[t]) + len(n.outputs[t])
	}
	return arcs
}
