// Package poly does exact arithmetic and linear algebra on polynomials with integer coefficients.
package poly

import (
	"iter"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
)

// Poly is a polynomial in numbered symbols. It never changes, and its zero value is 0.
type Poly struct {
	constant linear.Int
	// powers, unless the polynomial is constant, holds the coefficient of each power of
	// symbol. These have only lower symbols; there are at least two, and the last is not zero.
	powers []Poly
	symbol int
}

// Const returns a number.
func Const(n int64) Poly { return Whole(linear.NewInt(n)) }

// Whole returns a number of any size.
func Whole(n linear.Int) Poly { return Poly{constant: n} }

// Power returns a symbol raised to an exponent that is not negative.
func Power(symbol, exponent int) Poly {
	powers := make([]Poly, exponent+1)
	powers[exponent] = Const(1)
	return fromPowers(symbol, powers)
}

func fromPowers(symbol int, powers []Poly) Poly {
	for len(powers) > 1 && powers[len(powers)-1].IsZero() {
		powers = powers[:len(powers)-1]
	}
	if len(powers) == 1 {
		return powers[0]
	}
	return Poly{powers: powers, symbol: symbol}
}

// top returns the highest symbol, or -1 for a constant.
func (p Poly) top() int {
	if p.powers == nil {
		return -1
	}
	return p.symbol
}

// Powers returns the coefficient of each power of a symbol, for reading only. No symbol of p may be higher.
func (p Poly) Powers(symbol int) []Poly {
	if p.powers != nil && p.symbol == symbol {
		return p.powers
	}
	return []Poly{p}
}

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return p.powers == nil && p.constant.Sign() == 0 }

// Is reports whether p is the given number.
func (p Poly) Is(n int64) bool { return p.powers == nil && p.constant.Cmp(linear.NewInt(n)) == 0 }

// Equal reports whether two polynomials are the same.
func (p Poly) Equal(q Poly) bool {
	return p.top() == q.top() && p.constant.Cmp(q.constant) == 0 && slices.EqualFunc(p.powers, q.powers, Poly.Equal)
}

// Sign returns the sign of the leading coefficient.
func (p Poly) Sign() int {
	for p.powers != nil {
		p = p.powers[len(p.powers)-1]
	}
	return p.constant.Sign()
}

// Degree returns the highest total degree of a monomial.
func (p Poly) Degree() (degree int) {
	for i, c := range p.powers {
		if !c.IsZero() {
			degree = max(degree, i+c.Degree())
		}
	}
	return degree
}

// size is about the work of reading p.
func (p Poly) size() int {
	size := 1
	if _, fits := p.constant.Int64(); !fits {
		size = p.constant.Big().BitLen() / 8
	}
	for _, c := range p.powers {
		size += c.size()
	}
	return size
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	symbol := max(p.top(), q.top())
	if symbol < 0 {
		return Whole(p.constant.Add(q.constant))
	}
	long, short := p.Powers(symbol), q.Powers(symbol)
	if len(long) < len(short) {
		long, short = short, long
	}
	sum := slices.Clone(long)
	for i, c := range short {
		sum[i] = sum[i].Add(c)
	}
	return fromPowers(symbol, sum)
}

// Neg returns −p.
func (p Poly) Neg() Poly { return p.Mul(Const(-1)) }

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	symbol := max(p.top(), q.top())
	if symbol < 0 {
		return Whole(p.constant.Mul(q.constant))
	}
	a, b := p.Powers(symbol), q.Powers(symbol)
	product := make([]Poly, len(a)+len(b)-1)
	for i, x := range a {
		if x.IsZero() {
			continue
		}
		for j, y := range b {
			product[i+j] = product[i+j].Add(x.Mul(y))
		}
	}
	return fromPowers(symbol, product)
}

// substitute replaces each symbol by a polynomial.
func (p Poly) substitute(value func(symbol int) Poly) Poly {
	if p.powers == nil {
		return p
	}
	var result Poly
	x := value(p.symbol)
	for _, c := range slices.Backward(p.powers) {
		result = result.Mul(x).Add(c.substitute(value))
	}
	return result
}

// At returns the value of p where each symbol has the value at its index.
func (p Poly) At(values []int64) linear.Int {
	return p.substitute(func(symbol int) Poly { return Const(values[symbol]) }).constant
}

// From moves the origin to the given least values. If no coefficient of the result is
// negative, then neither is p, wherever each symbol has at least its least value.
func (p Poly) From(least []int64) Poly {
	return p.substitute(func(symbol int) Poly { return Power(symbol, 1).Add(Const(least[symbol])) })
}

// NeverNegative reports whether p is sure to be at least 0 wherever each symbol has at least its least value.
func (p Poly) NeverNegative(least []int64) bool {
	for _, c := range p.From(least).Monomials() {
		if c.Sign() < 0 {
			return false
		}
	}
	return true
}

// Positive is like NeverNegative, for being at least 1.
func (p Poly) Positive(least []int64) bool { return p.Sub(Const(1)).NeverNegative(least) }

// Monomials yields each monomial with its coefficient, the leading one first.
// A monomial lists its symbols from the highest down, each as often as its exponent says.
func (p Poly) Monomials() iter.Seq2[[]int, linear.Int] {
	return func(yield func([]int, linear.Int) bool) { p.walk(nil, yield) }
}

func (p Poly) walk(outer []int, yield func([]int, linear.Int) bool) bool {
	if p.powers == nil {
		return p.IsZero() || yield(outer, p.constant)
	}
	for i, c := range slices.Backward(p.powers) {
		if !c.IsZero() && !c.walk(slices.Concat(outer, slices.Repeat([]int{p.symbol}, i)), yield) {
			return false
		}
	}
	return true
}
