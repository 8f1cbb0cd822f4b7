// Package flows finds the flows of a coloured net for all sizes of its classes at once,
// by the two methods of Haddad and Couvreur (1988).
package flows

import (
	"errors"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/poly"
	"github.com/knitnet/knitnet/core/internal/symbolic"
)

// Result holds families whose members are flows at every size, or with a period at every multiple of it.
type Result struct {
	Families []symbolic.Family
	// Conditions are polynomials in the sizes. Where none is zero, the families span all flows.
	Conditions []poly.Poly
	// Dimension counts the independent flows there, but for those with a period.
	Dimension poly.Poly
}

// Find returns the net's families. If it lies outside both methods, the error is a *symbolic.Obstacle.
func Find(b *linear.Budget, n *symbolic.Net) (*Result, error) {
	for i := range n.Transitions {
		if obstacle := n.Transitions[i].Obstacle(); obstacle != nil {
			return nil, obstacle
		}
	}
	method := byProjections
	if HasSuccessors(n) {
		method = bySuccessors
	}
	result, err := method(b, n)
	if err != nil {
		return nil, err
	}
	for i, f := range result.Families {
		if !n.Conserves(f) {
			return nil, errors.New("internal error: a family of flows did not multiply out to zero")
		}
		result.Families[i] = upright(f)
	}
	slices.SortStableFunc(result.Families, func(f, g symbolic.Family) int {
		return slices.CompareFunc(f.Weights, g.Weights, func(v, w symbolic.Weight) int { return v.Place - w.Place })
	})
	slices.SortStableFunc(result.Families, func(f, g symbolic.Family) int { return len(f.Indices) + f.Period - len(g.Indices) - g.Period })
	return result, nil
}

// Exceptional reports whether a condition fails at the given values of the symbols.
func (r *Result) Exceptional(values []int64) bool {
	return slices.ContainsFunc(r.Conditions, func(p poly.Poly) bool { return p.At(values).Sign() == 0 })
}

// Exceptions writes the conditions as equations.
func (r *Result) Exceptions(symbols symbolic.Symbols) []string {
	var equations []string
	for _, p := range r.Conditions {
		equations = append(equations, p.Equation(symbols.Names))
	}
	return equations
}

// require notes the pivots that could vanish.
func (r *Result) require(pivots []poly.Poly, least []int64) {
	for _, p := range pivots {
		for _, condition := range p.Zeros(least) {
			if !slices.ContainsFunc(r.Conditions, condition.Equal) {
				r.Conditions = append(r.Conditions, condition)
			}
		}
	}
}

// upright gives a family the sign under which most of its terms are positive, or else the last on its first place.
func upright(f symbolic.Family) symbolic.Family {
	first := f.Weights[0].Products()
	balance := first[len(first)-1].Count.Sign()
	for _, w := range f.Weights {
		for _, p := range w.Products() {
			balance += 2 * p.Count.Sign()
		}
	}
	if balance < 0 {
		return f.Neg()
	}
	return f
}

// shorten replaces each vector by a shorter one that an attempt makes of it with another, while there is one.
// The attempts must leave the span as it is. The others are drawn from the vectors and the fixed ones.
func shorten(b *linear.Budget, vectors, fixed []poly.Vector, attempt func(v, with poly.Vector) (shorter poly.Vector)) {
	for changed := true; changed; {
		changed = false
		for i := range vectors {
			for j, with := range slices.Concat(vectors, fixed) {
				if i == j || !b.Spend(vectors[i].Work()+with.Work()) {
					continue
				}
				if shorter := attempt(vectors[i], with); shorter != nil {
					vectors[i], changed = shorter, true
				}
			}
		}
	}
}

// length counts the monomials of a vector.
func length(v poly.Vector) (count int) {
	for _, e := range v {
		for range e.Value.Monomials() {
			count++
		}
	}
	return count
}
