// Package structure answers the questions about a net that its arcs alone decide:
// invariants, classes, siphons and traps, state-machine components and paths.
// Nodes are named by their indices in a pt.Net, and lists of them are ascending.
package structure

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
)

// Net is a net indexed for structural questions. It is read-only once made.
type Net struct {
	*pt.Net
	// Effects holds the columns of the incidence matrix: what each transition
	// produces less what it consumes. Reset arcs are not in it.
	Effects []linear.Vector
	// Emptied lists the places that have a reset arc, and Emptying the transitions.
	Emptied, Emptying []int
	// Guarded lists the places that can hold a transition back by having too
	// many tokens: those with an inhibitor arc or a capacity.
	Guarded []int

	inputs, outputs      [][]int // of each transition, by normal arcs
	producers, consumers [][]int // of each place, likewise
}

// Nodes is a set of places and transitions.
type Nodes struct{ Places, Transitions []int }

// New indexes a net.
func New(net *pt.Net) *Net {
	count := len(net.Transitions)
	n := &Net{Net: net, Effects: make([]linear.Vector, count), inputs: make([][]int, count), outputs: make([][]int, count)}
	var terms []linear.Term
	for t := range net.Transitions {
		tr := &net.Transitions[t]
		terms = terms[:0]
		for _, a := range tr.Pre {
			terms = append(terms, linear.Term{Index: a.Place, Value: -a.Weight})
		}
		for _, a := range tr.Post {
			terms = append(terms, linear.Term{Index: a.Place, Value: a.Weight})
		}
		n.Effects[t], n.inputs[t], n.outputs[t] = linear.NewVector(terms...), placesOf(tr.Pre), placesOf(tr.Post)
		if len(tr.Reset) > 0 {
			n.Emptied, n.Emptying = append(n.Emptied, tr.Reset...), append(n.Emptying, t)
		}
		n.Guarded = append(n.Guarded, placesOf(tr.Inhibit)...)
	}
	for p, capacity := range net.Capacity {
		if capacity > 0 {
			n.Guarded = append(n.Guarded, p)
		}
	}
	n.Emptied, n.Guarded = union(n.Emptied), union(n.Guarded)
	n.producers, n.consumers = invert(n.outputs, len(net.Places)), invert(n.inputs, len(net.Places))
	return n
}

// SpecialArc returns the ends of the first read, inhibitor or reset arc, or nil.
func (n *Net) SpecialArc() *Nodes {
	for t := range n.Transitions {
		if places := n.tested(t); len(places) > 0 {
			return &Nodes{places[:1], []int{t}}
		}
	}
	return nil
}

// tested returns the places of a transition's read, inhibitor and reset arcs.
func (n *Net) tested(t int) []int {
	tr := &n.Transitions[t]
	return union(placesOf(tr.Read), placesOf(tr.Inhibit), tr.Reset)
}

func placesOf(arcs []pt.Arc) []int {
	places := make([]int, len(arcs))
	for i, a := range arcs {
		places[i] = a.Place
	}
	return places
}

func union(lists ...[]int) []int {
	all := slices.Concat(lists...)
	slices.Sort(all)
	return slices.Compact(all)
}

func has(sorted []int, item int) bool {
	_, found := slices.BinarySearch(sorted, item)
	return found
}

// without returns the items that are not in a sorted list.
func without(items, sorted []int) []int {
	return slices.DeleteFunc(slices.Clone(items), func(item int) bool { return has(sorted, item) })
}

// invert returns, for each item below size, the lists that hold it.
func invert(lists [][]int, size int) [][]int {
	holders := make([][]int, size)
	for i, list := range lists {
		for _, item := range list {
			holders[item] = append(holders[item], i)
		}
	}
	return holders
}

// where lists the numbers below size that pass a test.
func where(size int, test func(int) bool) []int {
	var found []int
	for i := range size {
		if test(i) {
			found = append(found, i)
		}
	}
	return found
}
