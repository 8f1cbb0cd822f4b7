package symbolic

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/poly"
)

// Family weighs the tokens of a net, in one way for each choice of a colour for each of its indices.
type Family struct {
	Indices []*Class
	// Weights is in the order of the places. Its variables number the indices.
	Weights []Weight
	// Period, if above 0, must divide the size of the one index's class. A variable then stands for
	// all the colours that lie a multiple of the period away, and the weights on each place add up to 0.
	Period int
}

// Weight is what a family's members give the colours of a place.
type Weight struct {
	Place int
	Sum
}

// Add adds to the weights on a place.
func (f *Family) Add(place int, s Sum) {
	i, found := slices.BinarySearchFunc(f.Weights, place, func(w Weight, place int) int { return w.Place - place })
	if !found {
		f.Weights = slices.Insert(f.Weights, i, Weight{Place: place})
	}
	if f.Weights[i].Sum = f.Weights[i].Add(s); len(f.Weights[i].Sum) == 0 {
		f.Weights = slices.Delete(f.Weights, i, i+1)
	}
}

// Weigh returns what the tokens on each place weigh together, as a sum over the indices' colours.
func (n *Net) Weigh(f Family, tokens func(place int) Sum) Sum {
	var total Sum
	for _, w := range f.Weights {
		total = append(total, w.Weigh(n.Places[w.Place].Domain, len(f.Indices), tokens(w.Place))...)
	}
	return total.Map(func(t Term) Term {
		if f.Period > 0 {
			c := t.Tuple[0]
			c.Shift = (c.Shift%f.Period + f.Period) % f.Period
			t.Tuple = []Component{c}
		}
		return t
	})
}

// Touching returns the transitions at a family's places, in order.
func (n *Net) Touching(f Family) []int {
	var lists [][]int
	for _, w := range f.Weights {
		lists = append(lists, n.Places[w.Place].Neighbours())
	}
	return Union(lists...)
}

// Conserves reports whether no firing changes what any member of the family weighs. No arc at its places may be opaque.
func (n *Net) Conserves(f Family) bool {
	return !slices.ContainsFunc(n.Touching(f), func(t int) bool { return len(n.Weigh(f, n.Transitions[t].Effect)) > 0 })
}

// Value returns what the initial marking weighs, if that can be said.
func (n *Net) Value(f Family) (value Sum, known bool) {
	if slices.ContainsFunc(f.Weights, func(w Weight) bool { return n.Places[w.Place].Opaque != nil }) {
		return nil, false
	}
	return n.Weigh(f, func(place int) Sum { return n.Places[place].Initial }), true
}

// Neg returns the family with every weight negated.
func (f Family) Neg() Family {
	f.Weights = slices.Clone(f.Weights)
	for i, w := range f.Weights {
		f.Weights[i].Sum = w.Times(poly.Const(-1))
	}
	return f
}
