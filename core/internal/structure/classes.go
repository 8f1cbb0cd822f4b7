package structure

import (
	"cmp"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
)

// The functions named Not… return the first nodes that keep the net out of a class, or nil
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
// other's inputs. That is the class of Huang et al. 2004; for the textbooks' see NestedOutputs.
func (n *Net) NotAsymmetricChoice() *Nodes { return n.conflict(nested) }

// NestedOutputs reports whether, of any two places that share an output, one has all the other's.
// This is asymmetric choice as most textbooks define it, and as the theorems on siphons need it.
func (n *Net) NestedOutputs() bool {
	_, pair := firstRivals(n.inputs, n.consumers, nested)
	return pair == nil
}

func nested(smaller, larger []int) bool { return len(without(smaller, larger)) == 0 }

func (n *Net) conflict(allowed func(smaller, larger []int) bool) *Nodes {
	if p, pair := firstRivals(n.consumers, n.inputs, allowed); pair != nil {
		return &Nodes{[]int{p}, pair}
	}
	return nil
}

// firstRivals tests the sets of each group's members, in pairs of neighbours by size, and returns the first pair to fail.
func firstRivals(groups, sets [][]int, allowed func(smaller, larger []int) bool) (group int, rivals []int) {
	passed := map[[2]int]bool{} // Two members may share thousands of groups.
	for group, members := range groups {
		members = slices.Clone(members)
		slices.SortStableFunc(members, func(a, b int) int { return cmp.Compare(len(sets[a]), len(sets[b])) })
		for i := 1; i < len(members); i++ {
			pair := [2]int{members[i-1], members[i]}
			if !passed[pair] && !allowed(sets[pair[0]], sets[pair[1]]) {
				return group, union(pair[:])
			}
			passed[pair] = true
		}
	}
	return 0, nil
}
