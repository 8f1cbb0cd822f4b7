package linear

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestIntAgreesWithBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range 20000 {
		a := NewInt(randomEntry(rng, true)).Add(NewInt(randomEntry(rng, true)))
		b := NewInt(randomEntry(rng, true))
		x, y := a.Big(), b.Big()
		for name, pair := range map[string][2]*big.Int{
			"sum":      {a.Add(b).Big(), new(big.Int).Add(x, y)},
			"product":  {a.Mul(b).Big(), new(big.Int).Mul(x, y)},
			"negation": {a.Neg().Big(), new(big.Int).Neg(x)},
			"gcd":      {gcd(a, b).Big(), new(big.Int).GCD(nil, nil, x, y)},
			"order":    {big.NewInt(int64(a.Cmp(b))), big.NewInt(int64(x.Cmp(y)))},
		} {
			if pair[0].Cmp(pair[1]) != 0 {
				t.Fatalf("%s of %v and %v is %v, want %v", name, a, b, pair[0], pair[1])
			}
		}
	}
}

func TestRankAndKernelAgreeWithDenseElimination(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for i := range 1500 {
		columns := rng.IntN(9)
		rows := randomRows(rng, rng.IntN(8), columns, i%4 == 0)
		want := plainRank(rows, upTo(columns))
		if rank, err := Rank(ample(), rows, columns); rank != want || err != nil {
			t.Fatalf("rank of %v is %d, %v; want %d", rows, rank, err, want)
		}
		basis, err := Kernel(ample(), rows, columns)
		if err != nil || len(basis) != columns-want || plainRank(basis, upTo(columns)) != len(basis) {
			t.Fatalf("kernel of %v is %v, %v; want %d independent vectors", rows, basis, err, columns-want)
		}
		for _, v := range basis {
			checkSolution(t, rows, v)
		}
	}
}

// checkSolution wants coprime entries that solve every row.
func checkSolution(t *testing.T, rows []Vector, v Vector) {
	t.Helper()
	divisor := new(big.Int)
	for _, value := range v.All() {
		divisor.GCD(nil, nil, divisor, value.Big())
	}
	if divisor.Cmp(big.NewInt(1)) != 0 {
		t.Fatalf("%v has the divisor %v", v, divisor)
	}
	for _, row := range rows {
		if product(row, v).Sign() != 0 {
			t.Fatalf("%v does not solve %v", v, row)
		}
	}
}
