// Package condition reads and evaluates conditions on token counts: linear
// comparisons joined by and, or and not. Arithmetic is exact.
package condition

import (
	"math/big"
	"slices"
)

// Op says how a Condition is made.
type Op uint8

// The kinds of condition.
const (
	NonNegative Op = iota // Sum >= 0
	All
	Any
	Not
)

// Term is a multiple of a place's count.
type Term struct {
	Place  int
	Factor int64
}

// Sum is a linear form, its terms sorted by place. No number is math.MinInt64.
type Sum struct {
	Terms    []Term
	Constant int64
}

// Condition is a tree with comparisons as its leaves.
type Condition struct {
	Op    Op
	Sum   Sum
	Parts []*Condition
}

// Tokens gives each place's count. A negative one stands for a count that is not known.
type Tokens func(place int) int64

// Holds reports whether the condition holds, whatever the unknown counts are.
func (c *Condition) Holds(tokens Tokens) bool { return c.surely(true, tokens) }

// Fails reports whether the condition fails, whatever the unknown counts are.
func (c *Condition) Fails(tokens Tokens) bool { return c.surely(false, tokens) }

func (c *Condition) surely(value bool, tokens Tokens) bool {
	switch c.Op {
	case NonNegative:
		return c.Sum.surely(value, tokens)
	case Not:
		return c.Parts[0].surely(!value, tokens)
	default:
		oneSuffices := value == (c.Op == Any)
		for _, part := range c.Parts {
			if part.surely(value, tokens) == oneSuffices {
				return oneSuffices
			}
		}
		return !oneSuffices
	}
}

func (s Sum) surely(nonNegative bool, tokens Tokens) bool {
	total, small := s.Constant, isSmall(s.Constant)
	for _, t := range s.Terms {
		count := tokens(t.Place)
		if count < 0 && nonNegative == (t.Factor < 0) {
			return false
		}
		total += t.Factor * max(0, count)
		small = small && isSmall(t.Factor) && isSmall(count) && isSmall(total)
	}
	if small {
		return total >= 0 == nonNegative
	}
	exact := big.NewInt(s.Constant)
	for _, t := range s.Terms {
		exact.Add(exact, new(big.Int).Mul(big.NewInt(t.Factor), big.NewInt(max(0, tokens(t.Place)))))
	}
	return exact.Sign() >= 0 == nonNegative
}

func isSmall(n int64) bool { return n == int64(int32(n)) }

// Places lists the places that the condition depends on, in order.
func (c *Condition) Places() []int {
	var places []int
	for _, t := range c.Sum.Terms {
		places = append(places, t.Place)
	}
	for _, part := range c.Parts {
		places = append(places, part.Places()...)
	}
	slices.Sort(places)
	return slices.Compact(places)
}
