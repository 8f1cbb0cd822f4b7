package structure

import (
	"cmp"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
)

// The functions here return the first nodes that keep the net out of a class, or nil
// if it is in it. All but NotOrdinary look only at which normal arcs there are.

// NotOrdinary returns a place with a capacity, or the ends of an arc that is special or weighs more than 1.
func (n *Net) NotOrdinary() *Nodes {
	if p := slices.IndexFunc(n.Capacity, func(capacity int64) bool { return capacity > 0 }); p >= 0 {
		return &Nodes{Places: []int{p}}
	}
	if ends := n.SpecialArc(); ends != nil {
		return ends
	}
	for t := range n.Transitions {
		if places := n.weighted(t); len(places) > 0 {
			return &Nodes{places[:1], []int{t}}
		}
	}
	return nil
}

// weighted returns the places of a transition's normal arcs that weigh more than 1.
func (n *Net) weighted(t int) []int {
	var places []int
	for _, arcs := range [...][]pt.Arc{n.Transitions[t].Pre, n.Transitions[t].Post} {
		for _, a := range arcs {
			if a.Weight > 1 {
				places = append(places, a.Place)
			}
		}
	}
	return places
}

// NotStateMachine returns a transition that has not exactly one input and one output, with those it has.
func (n *Net) NotStateMachine() *Nodes {
	for t := range n.Transitions {
		if len(n.inputs[t]) != 1 || len(n.outputs[t]) != 1 {
			return &Nodes{union(n.inputs[t], n.outputs[t]), []int{t}}
		}
	}
	return nil
}

// NotMarkedGraph returns a place that has not exactly one input and one output, with those it has.
func (n *Net) NotMarkedGraph() *Nodes {
	for p := range n.Places {
		if len(n.producers[p]) != 1 || len(n.consumers[p]) != 1 {
			return &Nodes{[]int{p}, union(n.producers[p], n.consumers[p])}
		}
	}
	return nil
}

// NotFreeChoice returns a place and two of its outputs, of which one has another input.
func (n *Net) NotFreeChoice() *Nodes {
	return n.conflict(func(_, larger []int) bool { return len(larger) == 1 })
}

// NotExtendedFreeChoice returns a place and two of its outputs whose inputs differ.
func (n *Net) NotExtendedFreeChoice() *Nodes { return n.conflict(slices.Equal) }

// NotAsymmetricChoice returns a place and two of its outputs, neither of which has all the
// other's inputs, as Huang et al. 2004 define the class.
func (n *Net) NotAsymmetricChoice() *Nodes {
	return n.conflict(func(smaller, larger []int) bool { return len(without(smaller, larger)) == 0 })
}

// conflict tests the input sets of each place's outputs, in pairs of neighbours by size.
func (n *Net) conflict(allowed func(smaller, larger []int) bool) *Nodes {
	passed := map[[2]int]bool{} // Two transitions may share thousands of places.
	for p, consumers := range n.consumers {
		rivals := slices.Clone(consumers)
		slices.SortStableFunc(rivals, func(a, b int) int { return cmp.Compare(len(n.inputs[a]), len(n.inputs[b])) })
		for i := 1; i < len(rivals); i++ {
			pair := [2]int{rivals[i-1], rivals[i]}
			if !passed[pair] && !allowed(n.inputs[pair[0]], n.inputs[pair[1]]) {
				return &Nodes{[]int{p}, union(pair[:])}
			}
			passed[pair] = true
		}
	}
	return nil
}
