package flows

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/poly"
	"github.com/knitnet/knitnet/core/internal/symbolic"
)

// In this file polynomials are in λ, symbol 0. On an arc λᵐ stands for x++m; in a flow λⁱ·p stands for p(x−i).

// HasSuccessors reports which method a net calls for.
func HasSuccessors(n *symbolic.Net) bool {
	for i := range n.Transitions {
		for _, a := range n.Transitions[i].Arcs() {
			for _, t := range a.Tokens {
				if slices.ContainsFunc(t.Tuple, func(c symbolic.Component) bool { return c.Shift != 0 }) {
					return true
				}
			}
		}
	}
	return false
}

func bySuccessors(b *linear.Budget, n *symbolic.Net) (*Result, error) {
	if err := checkOneCycle(n); err != nil {
		return nil, err
	}
	diagonal, err := poly.Diagonalise(b, successorMatrix(n))
	if err != nil {
		return nil, err
	}
	class, result := n.Places[0].Domain[0], new(Result)
	var free, totals []poly.Vector
	for _, d := range diagonal {
		if d.Entry.IsZero() {
			free = append(free, lowered(d.Row))
			continue
		}
		factors, err := poly.CyclotomicFactors(b, d.Entry)
		if err != nil {
			return nil, err
		}
		for _, factor := range factors {
			if factor.Order == 1 {
				totals = append(totals, atOne(d.Row))
			} else {
				result.Families = append(result.Families, cyclicFamily(class, periodic(d.Row, factor), factor.Order))
			}
		}
	}
	shorten(b, free, nil, shifting(b))
	var freeTotals []poly.Vector
	for _, v := range free {
		result.Families, freeTotals = append(result.Families, cyclicFamily(class, v, 0)), append(freeTotals, atOne(v))
	}
	shorten(b, totals, freeTotals, shifting(b))
	for _, v := range totals {
		var f symbolic.Family
		for _, e := range v {
			f.Add(e.Index, symbolic.Tuple(symbolic.Component{}).Times(e.Value))
		}
		result.Families = append(result.Families, f)
	}
	result.Dimension = class.Size.Mul(poly.Const(int64(len(free)))).Add(poly.Const(int64(len(totals))))
	return result, b.Err()
}

// checkOneCycle requires a net with successors to range over one class throughout, with arcs that sum multiples of x++m.
func checkOneCycle(n *symbolic.Net) error {
	const but = "the net has successors, but "
	for _, p := range n.Places {
		if len(p.Domain) != 1 {
			return symbolic.Blame(p.ID, but+"the colour of %s is not one class", p.Label)
		} else if first := n.Places[0]; p.Domain[0] != first.Domain[0] {
			return symbolic.Blame(p.ID, but+"%s and %s range over different classes", first.Label, p.Label)
		}
	}
	for _, t := range n.Transitions {
		if len(t.Variables) > 1 {
			return symbolic.Blame(t.ID, but+"%s has more than one variable", t.Label)
		}
		for _, a := range t.Arcs() {
			for _, term := range a.Tokens {
				if term.Tuple[0].Kind == symbolic.All {
					return symbolic.Blame(a.ID, but+"an arc of %s has all", t.Label)
				} else if term.Count.Degree() > 0 {
					return symbolic.Blame(a.ID, but+"an arc of %s counts by a parameter", t.Label)
				}
			}
		}
	}
	return nil
}

// successorMatrix has a row for each place. Each transition's variable is renamed so that no shift is negative.
func successorMatrix(n *symbolic.Net) []poly.Vector {
	rows := make([]poly.Vector, len(n.Places))
	for i, t := range n.Transitions {
		lowest := 0
		for _, a := range t.Arcs() {
			for _, term := range a.Tokens {
				lowest = min(lowest, term.Tuple[0].Shift)
			}
		}
		for k, a := range t.Arcs() {
			for _, term := range a.Tokens {
				value := term.Count.Mul(poly.Power(0, term.Tuple[0].Shift-lowest))
				if k < len(t.Inputs) {
					value = value.Neg()
				}
				rows[a.Place] = append(rows[a.Place], poly.Entry{Index: i, Value: value})
			}
		}
	}
	for i, row := range rows {
		rows[i] = poly.NewVector(row...)
	}
	return rows
}

func atOne(v poly.Vector) poly.Vector {
	return v.Map(func(p poly.Poly) poly.Poly { return poly.Whole(p.At([]int64{1})) }).Reduced()
}

// periodic returns one period of the flow that a row gives where a factor of its entry divides λᴺ − 1.
func periodic(row poly.Vector, factor poly.Cyclotomic) poly.Vector {
	others := poly.Cycle(factor.Order).Quo(factor.Poly)
	return lowered(row.Map(func(p poly.Poly) poly.Poly {
		_, _, remainder := p.Divide(factor.Poly, 0)
		return remainder.Mul(others)
	}))
}

// lowered divides a vector by the number and the power of λ that its entries share, which only renames the index.
func lowered(v poly.Vector) poly.Vector {
	lowest := v[0].Value.Degree()
	for _, e := range v {
		lowest = min(lowest, slices.IndexFunc(e.Value.Powers(0), func(c poly.Poly) bool { return !c.IsZero() }))
	}
	return v.Map(func(p poly.Poly) poly.Poly { return p.Quo(poly.Power(0, lowest)) }).Reduced()
}

// shifting cancels a monomial of one vector against one of another, at whatever distance. That keeps the span for every size.
func shifting(b *linear.Budget) func(v, with poly.Vector) poly.Vector {
	return func(v, with poly.Vector) poly.Vector {
		for _, e := range with {
			for ours, c := range v.At(e.Index).Monomials() {
				for theirs, d := range e.Value.Monomials() {
					if !b.Spend(v.Work() + with.Work()) {
						return nil
					}
					other := v.Less(poly.Power(0, len(theirs)).Mul(poly.Whole(d)), poly.Power(0, len(ours)).Mul(poly.Whole(c)), with)
					if length(other) < length(v) {
						return lowered(other)
					}
				}
			}
		}
		return nil
	}
}

func cyclicFamily(class *symbolic.Class, v poly.Vector, period int) symbolic.Family {
	f := symbolic.Family{Indices: []*symbolic.Class{class}, Period: period}
	for _, e := range v {
		for i, c := range e.Value.Powers(0) {
			f.Add(e.Index, symbolic.Tuple(symbolic.Var(0).Shifted(-i)).Times(c))
		}
	}
	return f
}
