package explore

import "math/bits"

// Set is a set of transitions or of states, a bit for each.
type Set []uint64

// NewSet returns an empty set with room for the numbers below size.
func NewSet(size int) Set { return make(Set, (size+63)/64) }

// Has reports whether the set holds t.
func (s Set) Has(t int) bool { return s[t>>6]>>(t&63)&1 != 0 }

func (s Set) add(t int)    { s[t>>6] |= 1 << (t & 63) }
func (s Set) remove(t int) { s[t>>6] &^= 1 << (t & 63) }

// AddAll adds what the other set holds.
func (s Set) AddAll(other Set) {
	for i, word := range other {
		s[i] |= word
	}
}

// Intersect removes what the other set does not hold.
func (s Set) Intersect(other Set) {
	for i, word := range other {
		s[i] &= word
	}
}

// Len returns the number of members of the set.
func (s Set) Len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// Missing lists the transitions below size that the set does not hold.
func (s Set) Missing(size int) []int {
	var missing []int
	for t := range size {
		if !s.Has(t) {
			missing = append(missing, t)
		}
	}
	return missing
}
