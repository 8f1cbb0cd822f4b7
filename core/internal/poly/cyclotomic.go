package poly

import "github.com/knitnet/knitnet/core/internal/linear"

// Cyclotomic is the polynomial in symbol 0 whose roots are the roots of unity of an order.
type Cyclotomic struct {
	Order int
	Poly
}

// Cycle returns λⁿ − 1, where λ is symbol 0.
func Cycle(n int) Poly { return Power(0, n).Sub(Const(1)) }

// orderPerDegree bounds the order of a cyclotomic polynomial by its degree, for orders below 2·10⁸.
const orderPerDegree = 6

// CyclotomicFactors returns those that divide a polynomial in symbol 0 other than zero, by rising order.
func CyclotomicFactors(b *linear.Budget, p Poly) ([]Cyclotomic, error) {
	var known, factors []Cyclotomic
	degree := p.Degree()
	for order := 1; order <= orderPerDegree*degree && b.Spend(order); order++ {
		// The divisors of an order that passes have passed too.
		if totient(order) > degree || !b.Spend(workPerTerm*order*(order+degree)) {
			continue
		}
		next := Cyclotomic{order, Cycle(order)}
		for _, lower := range known {
			if order%lower.Order == 0 {
				next.Poly = next.Quo(lower.Poly)
			}
		}
		known = append(known, next)
		if _, _, remainder := p.Divide(next.Poly, 0); remainder.IsZero() {
			factors = append(factors, next)
		}
	}
	return factors, b.Err()
}

func totient(n int) int {
	count := n
	for prime := 2; n > 1; prime++ {
		if n%prime == 0 {
			count -= count / prime
		}
		for n%prime == 0 {
			n /= prime
		}
	}
	return count
}
