package smatrix

import (
	"iter"
	"math/bits"
)

// bitSet is a set of small numbers.
type bitSet []uint64

func newBitSet(size int) bitSet { return make(bitSet, (size+63)/64) }

// newBitRows returns empty sets that share one allocation.
func newBitRows(count, size int) []bitSet {
	words := (size + 63) / 64
	rows, store := make([]bitSet, count), make(bitSet, count*words)
	for i := range rows {
		rows[i] = store[i*words : (i+1)*words]
	}
	return rows
}

func (s bitSet) has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

func (s bitSet) add(i int) { s[i>>6] |= 1 << (i & 63) }

func (s bitSet) addAll(other bitSet) {
	for w, word := range other {
		s[w] |= word
	}
}

func (s bitSet) keepOnly(other bitSet) {
	for w, word := range other {
		s[w] &= word
	}
}

// without yields the members that another set lacks. That set may grow meanwhile.
func (s bitSet) without(other bitSet) iter.Seq[int] {
	return func(yield func(int) bool) {
		for w := range s {
			for word := s[w] &^ other[w]; word != 0; word &= word - 1 {
				if !yield(w<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func (s bitSet) remove(i int) { s[i>>6] &^= 1 << (i & 63) }
