package poly

import "slices"

// mostTrials bounds the values at which Zeros tries a polynomial.
const mostTrials = 1000

// Zeros returns simple polynomials, one of which is zero wherever p is, if each symbol is a
// whole number with at least its least value. There are none if p is sure not to vanish.
func (p Poly) Zeros(least []int64) []Poly {
	if p = p.Reduced(); p.Positive(least) {
		return nil
	}
	if p.powers == nil {
		return []Poly{p}
	}
	if shared := gcdOf(Poly{}, p.powers); !shared.Is(1) {
		return append(shared.Zeros(least), p.Quo(shared).Zeros(least)...)
	}
	if slices.ContainsFunc(p.powers, func(c Poly) bool { return c.powers != nil }) {
		return []Poly{p}
	}
	// In one symbol, try each value until none beyond can be a root.
	var zeros []Poly
	from := slices.Clone(least)
	for range mostTrials {
		if p.Positive(from) {
			return zeros
		} else if p.At(from).Sign() == 0 {
			zeros = append(zeros, Power(p.symbol, 1).Sub(Const(from[p.symbol])))
		}
		from[p.symbol]++
	}
	return []Poly{p}
}
