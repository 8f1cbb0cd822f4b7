package poly

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/internal/linear"
)

var names = []string{"n", "m", "k"}

func random(r *rand.Rand, symbols int) (p Poly) {
	for range r.IntN(4) {
		term := Const(r.Int64N(7) - 3)
		for symbol := range symbols {
			term = term.Mul(Power(symbol, r.IntN(3)))
		}
		p = p.Add(term)
	}
	return p
}

func TestArithmeticAgreesWithValues(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		p, q, at := random(r, 3), random(r, 3), []int64{r.Int64N(9) - 4, r.Int64N(9), 1 << 40}
		if p.Mul(q).At(at).Cmp(p.At(at).Mul(q.At(at))) != 0 || p.Sub(q).At(at).Cmp(p.At(at).Add(q.At(at).Neg())) != 0 {
			t.Fatalf("%s and %s at %v", p.Format(names), q.Format(names), at)
		}
	}
}

func TestGCDFindsAPlantedFactor(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	for range 1000 {
		p, q, shared := random(r, 3), random(r, 2), random(r, 3)
		if p.IsZero() || q.IsZero() || shared.IsZero() {
			continue
		}
		a := p.Mul(shared)
		if got := GCD(a, q.Mul(shared)); !got.Equal(GCD(p, q).Mul(shared.abs())) || !a.Quo(got).Mul(got).Equal(a) {
			t.Fatalf("%s and %s, times %s, share %s", p.Format(names), q.Format(names), shared.Format(names), got.Format(names))
		}
	}
}

func TestKernelIsABasisWhereNoPivotVanishes(t *testing.T) {
	r, b := rand.New(rand.NewPCG(1, 4)), linear.NewBudget(t.Context(), linear.Unlimited)
	const height, width = 4, 3
	for range 300 {
		rows, at := make([]Vector, height), []int64{r.Int64N(3), r.Int64N(3)}
		for i := range height * width {
			rows[i/width] = NewVector(append(rows[i/width], Entry{i % width, random(r, r.IntN(3))})...)
		}
		basis, pivots, _ := Kernel(b, rows)
		for _, v := range basis {
			var sum Vector
			for _, e := range v {
				sum = sum.Less(Const(1), e.Value, rows[e.Index])
			}
			if len(sum) > 0 {
				t.Fatalf("%v is not in the kernel of %v", v, rows)
			}
		}
		rank := func(vectors []Vector) (rank int) {
			var span Span
			for _, v := range vectors {
				if span.Add(b, v.Map(func(p Poly) Poly { return Whole(p.At(at)) })) {
					rank++
				}
			}
			return rank
		}
		if !slices.ContainsFunc(pivots, func(p Poly) bool { return p.At(at).Sign() == 0 }) && rank(basis)+rank(rows) != height {
			t.Fatalf("the kernel of %v is larger at %v", rows, at)
		}
	}
}

func TestCyclotomicFactors(t *testing.T) {
	p := Cycle(30).Quo(Cycle(3)).Mul(Power(0, 2).Sub(Const(2)))
	factors, _ := CyclotomicFactors(linear.NewBudget(t.Context(), linear.Unlimited), p)
	var orders []int
	for _, f := range factors {
		orders = append(orders, f.Order)
	}
	if want := []int{2, 5, 6, 10, 15, 30}; !slices.Equal(orders, want) {
		t.Errorf("got %v, want %v", orders, want)
	}
}

func TestZeros(t *testing.T) {
	n, m := Power(0, 1), Power(1, 1)
	for _, c := range []struct {
		p    Poly
		want []string
	}{
		{Const(-4), nil},
		{n.Mul(m).Add(Const(1)).Neg(), nil},
		{n.Mul(Const(2)).Sub(Const(3)), nil},
		{n.Sub(Const(2)).Mul(n.Sub(Const(5))).Mul(m.Sub(Const(1))), []string{"n = 2", "n = 5", "m = 1"}},
		{n.Mul(n).Mul(m).Sub(m).Sub(Const(3)), []string{"n^2·m = m + 3"}},
		{n.Sub(Const(5000)), []string{"n = 5000"}},
	} {
		var got []string
		for _, zero := range c.p.Zeros([]int64{1, 1}) {
			got = append(got, zero.Equation(names))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.p.Format(names), got, c.want)
		}
	}
}
