// Package linear does exact, sparse linear algebra over the integers: rank,
// kernels, minimal non-negative solutions and linear programmes. Arithmetic is
// checked 64-bit and moves to big integers on overflow. It knows nothing of nets.
package linear

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Int is an immutable integer of any size. The zero value is 0.
type Int struct {
	small int64    // the value, or its sign if wide is set; never MinInt64, so that negation is safe
	wide  *big.Int // nil wherever small can hold the value
}

var one = Int{small: 1}

// NewInt returns n as an Int.
func NewInt(n int64) Int {
	if n == math.MinInt64 {
		return Int{-1, big.NewInt(n)}
	}
	return Int{small: n}
}

// adopt takes ownership of n.
func adopt(n *big.Int) Int {
	if n.BitLen() < 64 {
		return Int{small: n.Int64()}
	}
	return Int{int64(n.Sign()), n}
}

// view returns a value that must not be changed.
func (a Int) view() *big.Int {
	if a.wide != nil {
		return a.wide
	}
	return big.NewInt(a.small)
}

// Big returns a copy that the caller owns.
func (a Int) Big() *big.Int {
	if a.wide != nil {
		return new(big.Int).Set(a.wide)
	}
	return big.NewInt(a.small)
}

// Int64 returns the value, if its magnitude is at most math.MaxInt64.
func (a Int) Int64() (n int64, fits bool) { return a.small, a.wide == nil }

func (a Int) String() string {
	if a.wide != nil {
		return a.wide.String()
	}
	return strconv.FormatInt(a.small, 10)
}

// Sign returns -1, 0 or 1.
func (a Int) Sign() int { return cmp.Compare(a.small, 0) }

// Cmp returns the sign of a − b.
func (a Int) Cmp(b Int) int {
	if a.wide == nil && b.wide == nil {
		return cmp.Compare(a.small, b.small)
	}
	return a.view().Cmp(b.view())
}

// Neg returns −a.
func (a Int) Neg() Int {
	if a.wide != nil {
		return Int{-a.small, new(big.Int).Neg(a.wide)}
	}
	return Int{small: -a.small}
}

// Abs returns the magnitude of a.
func (a Int) Abs() Int {
	if a.small < 0 {
		return a.Neg()
	}
	return a
}

// Add returns a + b.
func (a Int) Add(b Int) Int {
	if sum := a.small + b.small; a.wide == nil && b.wide == nil && (sum > a.small) == (b.small > 0) {
		return NewInt(sum)
	}
	return adopt(new(big.Int).Add(a.view(), b.view()))
}

// Mul returns a × b.
func (a Int) Mul(b Int) Int {
	if a.wide == nil && b.wide == nil {
		if high, low := bits.Mul64(magnitude(a.small), magnitude(b.small)); high == 0 && low <= math.MaxInt64 {
			return Int{small: a.small * b.small}
		}
	}
	return adopt(new(big.Int).Mul(a.view(), b.view()))
}

// Quo returns a / b, rounded towards zero.
func (a Int) Quo(b Int) Int {
	switch {
	case b == one:
		return a
	case a.wide == nil && b.wide == nil:
		return Int{small: a.small / b.small}
	}
	return adopt(new(big.Int).Quo(a.view(), b.view()))
}

func (a Int) bitLen() int {
	if a.wide != nil {
		return a.wide.BitLen()
	}
	return bits.Len64(magnitude(a.small))
}

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

func gcd(a, b Int) Int {
	if a == one || b == one {
		return one
	}
	if a.wide == nil && b.wide == nil {
		return Int{small: int64(gcd64(magnitude(a.small), magnitude(b.small)))}
	}
	return adopt(new(big.Int).GCD(nil, nil, a.view(), b.view()))
}

func gcd64(a, b uint64) uint64 {
	for b > 1 {
		a, b = b, a%b
	}
	if b == 1 {
		return 1
	}
	return a
}

// lcm expects positive numbers.
func lcm(a, b Int) Int { return a.Mul(b.Quo(gcd(a, b))) }
