package poly

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
)

// Quo returns p/q, where q divides p.
func (p Poly) Quo(q Poly) Poly {
	symbol := max(p.top(), q.top())
	if p.IsZero() {
		return p
	} else if symbol < 0 {
		return Whole(p.constant.Quo(q.constant))
	}
	rest, by := slices.Clone(p.Powers(symbol)), q.Powers(symbol)
	quotient := make([]Poly, len(rest)-len(by)+1)
	for i := len(quotient) - 1; i >= 0; i-- {
		quotient[i] = rest[i+len(by)-1].Quo(by[len(by)-1])
		for j, c := range by {
			rest[i+j] = rest[i+j].Sub(c.Mul(quotient[i]))
		}
	}
	return fromPowers(symbol, quotient)
}

// Divide divides by a polynomial that is not zero, without fractions: scale·p = quotient·q + remainder.
// In the given symbol, than which neither has a higher, scale is constant and the remainder has a lower degree than q.
func (p Poly) Divide(q Poly, symbol int) (scale, quotient, remainder Poly) {
	by := q.Powers(symbol)
	lead := by[len(by)-1]
	for scale, remainder = Const(1), p; !remainder.IsZero(); {
		rest := remainder.Powers(symbol)
		if len(rest) < len(by) {
			break
		}
		up, times := cofactors(lead, rest[len(rest)-1])
		times = times.Mul(Power(symbol, len(rest)-len(by)))
		scale, quotient, remainder = scale.Mul(up), quotient.Mul(up).Add(times), remainder.Mul(up).Sub(times.Mul(q))
	}
	return scale, quotient, remainder
}

// cofactors divides two polynomials by what they share, leaving the first with a positive sign.
func cofactors(p, q Poly) (Poly, Poly) {
	shared := GCD(p, q)
	if p.Sign() < 0 {
		shared = shared.Neg()
	}
	return p.Quo(shared), q.Quo(shared)
}

// GCD returns the greatest common divisor, whose sign is not negative.
func GCD(p, q Poly) Poly {
	symbol := max(p.top(), q.top())
	switch {
	case p.IsZero():
		return q.abs()
	case q.IsZero() || p.Is(1):
		return p.abs()
	case symbol < 0:
		return Whole(wholeGCD(p.constant, q.constant))
	case p.top() < symbol:
		return gcdOf(p, q.powers)
	case q.top() < symbol:
		return gcdOf(q, p.powers)
	}
	shared := gcdOf(gcdOf(Poly{}, p.powers), q.powers)
	for p, q = p.primitive(symbol), q.primitive(symbol); !q.IsZero(); {
		_, _, remainder := p.Divide(q, symbol)
		p, q = q, remainder.primitive(symbol)
	}
	return shared.Mul(p.abs())
}

func gcdOf(first Poly, others []Poly) Poly {
	for _, p := range others {
		first = GCD(first, p)
	}
	return first
}

func wholeGCD(a, b linear.Int) linear.Int {
	for b.Sign() != 0 {
		a, b = b, a.Add(a.Quo(b).Mul(b).Neg())
	}
	return a.Abs()
}

func (p Poly) abs() Poly {
	if p.Sign() < 0 {
		return p.Neg()
	}
	return p
}

// primitive divides p by what the coefficients of a symbol's powers share.
func (p Poly) primitive(symbol int) Poly { return p.Quo(gcdOf(Poly{}, p.Powers(symbol))) }

// content returns the greatest number that divides both p and the given number.
func (p Poly) content(shared linear.Int) linear.Int {
	shared = wholeGCD(shared, p.constant)
	for _, c := range p.powers {
		shared = c.content(shared)
	}
	return shared
}

// Reduced returns the smallest multiple of p by a fraction that has whole coefficients and a positive sign.
func (p Poly) Reduced() Poly { return p.Quo(Whole(p.content(linear.Int{}))).abs() }
