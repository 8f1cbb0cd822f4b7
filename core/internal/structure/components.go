package structure

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
)

// SMCover covers the net with SM-components, none of which can be spared: sets of places that
// form, with all their transitions, a strongly connected state machine. If there is no cover, it
// returns a node that is in no component. Only normal arcs count.
func (n *Net) SMCover(b *linear.Budget) (components []Nodes, uncovered *Nodes, err error) {
	var demands []demand
	piece, _ := n.graph(true).components()
	for t := range n.Transitions {
		inputs, outputs := n.inputs[t], n.outputs[t]
		if len(inputs)+len(outputs) == 0 {
			return nil, &Nodes{Transitions: []int{t}}, nil
		}
		for _, p := range slices.Concat(inputs, outputs) {
			if piece[p] != piece[len(n.Places)+t] { // The arc is on no cycle.
				return nil, &Nodes{Places: []int{p}}, nil
			}
		}
		demands = append(demands, demand{inputs, outputs}, demand{outputs, inputs}, demand{triggers: n.weighted(t)})
	}
	s := &coverSearch{chooser: newChooser(b, len(n.Places), demands, true), net: n, covered: make([]int, len(n.Places))}
	if p := slices.Index(s.state, outside); p >= 0 {
		return nil, &Nodes{Places: []int{p}}, nil
	}
	for patience := firstPatience; slices.Contains(s.covered, 0); patience *= 4 {
		for p := range n.Places {
			if s.patience = patience; s.covered[p] == 0 && s.grow([]int{p}, s) && s.patience >= 0 {
				return nil, &Nodes{Places: []int{p}}, nil
			}
			if b.Err() != nil {
				return nil, nil, b.Err()
			}
		}
	}
	return s.withoutSpare(), nil, nil
}

type coverSearch struct {
	*chooser
	net        *Net
	components []Nodes
	covered    []int // for each place, the components that have it
	patience   int   // negative once some of the search has been skipped
}

func (s *coverSearch) hopeless() bool {
	s.patience--
	return s.patience < 0
}

// order prefers places that are not covered yet, which makes for few components.
func (s *coverSearch) order(options []int) []int {
	sorted := slices.Clone(options)
	slices.SortStableFunc(sorted, func(p, q int) int { return s.covered[p] - s.covered[q] })
	return sorted
}

func (s *coverSearch) found() bool {
	places := union(s.members)
	machine := make(digraph, len(places))
	var transitions []int
	for i, p := range places {
		transitions = append(transitions, s.net.consumers[p]...)
		for _, t := range s.net.consumers[p] {
			s.work += 20 + len(s.net.outputs[t])
			output := slices.IndexFunc(s.net.outputs[t], func(q int) bool { return s.state[q] == inside })
			next, _ := slices.BinarySearch(places, s.net.outputs[t][output])
			machine[i] = append(machine[i], next)
		}
	}
	if _, pieces := machine.components(); pieces > 1 {
		return true
	}
	for _, p := range places {
		s.covered[p]++
	}
	s.components = append(s.components, Nodes{places, union(transitions)})
	return false
}

func (s *coverSearch) withoutSpare() []Nodes {
	return slices.DeleteFunc(s.components, func(c Nodes) bool {
		if slices.ContainsFunc(c.Places, func(p int) bool { return s.covered[p] == 1 }) {
			return false
		}
		for _, p := range c.Places {
			s.covered[p]--
		}
		return true
	})
}
