package linear

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
)

func ample() *Budget { return NewBudget(context.Background(), Unlimited) }

// randomEntry is mostly small. With huge set, some overflow 64 bits when combined.
func randomEntry(rng *rand.Rand, huge bool) int64 {
	if huge && rng.IntN(4) == 0 {
		return []int64{math.MaxInt64, math.MinInt64, 1 << 31, -(1 << 62), 3037000500, rng.Int64()}[rng.IntN(6)]
	}
	return []int64{0, 0, 0, 0, 1, 1, -1, -1, 2, -2, 3}[rng.IntN(11)]
}

func randomRows(rng *rand.Rand, count, columns int, huge bool) []Vector {
	rows := make([]Vector, count)
	for r := range rows {
		var terms []Term
		for c := range columns {
			terms = append(terms, Term{c, randomEntry(rng, huge)})
		}
		rows[r] = NewVector(terms...)
	}
	return rows
}

func product(u, v Vector) *big.Int {
	sum := new(big.Int)
	for index, value := range u.All() {
		sum.Add(sum, new(big.Int).Mul(value.Big(), v.At(index).Big()))
	}
	return sum
}

// plainRank eliminates over dense rationals, using only the given columns.
func plainRank(rows []Vector, columns []int) int {
	dense := make([][]*big.Rat, len(rows))
	for r, row := range rows {
		for _, c := range columns {
			dense[r] = append(dense[r], new(big.Rat).SetInt(row.At(c).Big()))
		}
	}
	for c := range columns {
		r := slices.IndexFunc(dense, func(row []*big.Rat) bool { return row[c].Sign() != 0 })
		if r < 0 {
			continue
		}
		pivot := dense[r]
		dense = slices.Delete(dense, r, r+1)
		for _, row := range dense {
			factor := new(big.Rat).Quo(row[c], pivot[c])
			for k := range row {
				row[k].Sub(row[k], new(big.Rat).Mul(factor, pivot[k]))
			}
		}
	}
	return len(rows) - len(dense)
}

func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
