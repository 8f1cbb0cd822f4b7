package linear

import "errors"

// errUnconfirmed can only come from a fault in this package. It turns a wrong answer into none.
var errUnconfirmed = errors.New("a computed vector failed its check, which is a fault in Knitnet")

// checker multiplies solutions out against the original equations.
type checker struct {
	columns []Vector
	sum     Accumulator
}

// confirms reports whether x is a solution and the budget allows going on.
func (c *checker) confirms(b *Budget, x Vector) bool {
	work := 4 * x.cost()
	for _, t := range x.terms {
		work += 2 * c.columns[t.Index].cost()
	}
	if c.sum.Product(x, c.columns).Len() > 0 {
		b.err = errUnconfirmed
	}
	return b.Spend(work)
}
