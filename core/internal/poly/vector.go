package poly

import (
	"cmp"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
)

// Entry is one entry of a vector.
type Entry struct {
	Index int
	Value Poly
}

// Vector holds the entries that are not zero, by rising index. It never changes.
type Vector []Entry

// NewVector adds up entries given in any order.
func NewVector(entries ...Entry) Vector {
	sorted := slices.SortedFunc(slices.Values(entries), func(a, b Entry) int { return cmp.Compare(a.Index, b.Index) })
	var v Vector
	for _, e := range sorted {
		if last := len(v) - 1; last >= 0 && v[last].Index == e.Index {
			v[last].Value = v[last].Value.Add(e.Value)
		} else {
			v = append(v, e)
		}
	}
	return slices.DeleteFunc(v, func(e Entry) bool { return e.Value.IsZero() })
}

// At returns an entry's value.
func (v Vector) At(index int) Poly {
	if i, found := slices.BinarySearchFunc(v, index, func(e Entry, index int) int { return cmp.Compare(e.Index, index) }); found {
		return v[i].Value
	}
	return Poly{}
}

// Map applies a function to every entry that is not zero.
func (v Vector) Map(f func(Poly) Poly) Vector {
	mapped := make(Vector, 0, len(v))
	for _, e := range v {
		if value := f(e.Value); !value.IsZero() {
			mapped = append(mapped, Entry{e.Index, value})
		}
	}
	return mapped
}

// Less returns a·v − b·w, where neither a nor b is zero.
func (v Vector) Less(a, b Poly, w Vector) Vector {
	result, b := make(Vector, 0, len(v)+len(w)), b.Neg()
	for len(v)+len(w) > 0 {
		var e Entry
		switch {
		case len(w) == 0 || len(v) > 0 && v[0].Index < w[0].Index:
			e, v = Entry{v[0].Index, a.Mul(v[0].Value)}, v[1:]
		case len(v) == 0 || w[0].Index < v[0].Index:
			e, w = Entry{w[0].Index, b.Mul(w[0].Value)}, w[1:]
		default:
			e, v, w = Entry{v[0].Index, a.Mul(v[0].Value).Add(b.Mul(w[0].Value))}, v[1:], w[1:]
		}
		if !e.Value.IsZero() {
			result = append(result, e)
		}
	}
	return result
}

// Without returns the combination of v and w that is zero at an index where neither is, with coprime entries.
func (v Vector) Without(index int, w Vector) Vector {
	a, b := cofactors(w.At(index), v.At(index))
	return v.Less(a, b, w).primitive()
}

// primitive divides the entries by what they share.
func (v Vector) primitive() Vector {
	if len(v) == 0 {
		return v
	}
	// The smallest entry comes first, since it is often a number.
	shared := slices.MinFunc(v, func(a, b Entry) int { return cmp.Compare(a.Value.size(), b.Value.size()) }).Value
	for _, e := range v {
		if shared = GCD(shared, e.Value); shared.Is(1) {
			return v
		}
	}
	return v.Map(func(p Poly) Poly { return p.Quo(shared) })
}

// Reduced divides the entries by the greatest number that they share.
func (v Vector) Reduced() Vector {
	var shared linear.Int
	for _, e := range v {
		shared = e.Value.content(shared)
	}
	return v.Map(func(p Poly) Poly { return p.Quo(Whole(shared)) })
}

// workPerTerm brings a polynomial's arithmetic to the scale of a budget's units.
const workPerTerm = 16

// Work estimates what it takes to combine v with another vector like it.
func (v Vector) Work() (work int) {
	for _, e := range v {
		size := e.Value.size()
		work += workPerTerm * size * size
	}
	return work
}
