package linear

import (
	"math/bits"
	"slices"
)

type bitset []uint64

func newBitset(size int) bitset { return make(bitset, (size+63)/64) }

func (s bitset) set(i int) { s[i>>6] |= 1 << (i & 63) }

func (s bitset) has(i int) bool { return s[i>>6]&(1<<(i&63)) != 0 }

func (s bitset) within(t bitset) bool {
	t = t[:len(s)]
	for i, word := range s {
		if word&^t[i] != 0 {
			return false
		}
	}
	return true
}

// setUnion returns the size of the union.
func (s bitset) setUnion(a, b bitset) (size int) {
	for i := range s {
		s[i] = a[i] | b[i]
		size += bits.OnesCount64(s[i])
	}
	return size
}

// patternTree groups rays by their supports (Terzer and Stelling 2008). A node
// is split only once it has been used a few times, since many never are.
type patternTree struct {
	rays          []*ray
	shared        bitset // what all their supports have
	with, without *patternTree
	uses          int
}

const (
	leafRays        = 6
	usesBeforeSplit = 3
	splitSample     = 16 // rays that vote on where to split
)

// adjacency finds the rays adjacent to one ray. Two are adjacent if no third
// one's support lies within the union of theirs.
type adjacency struct {
	budget          *Budget
	all, candidates *patternTree
	largest         int // no adjacent pair has a larger union
	from            *ray
	union           bitset
	recent          [4]*ray // third rays that served lately, and are likely to again
	votes           []uint8
	work            int
}

// newAdjacency reorders both lists, which must not be empty.
func newAdjacency(b *Budget, all, candidates []*ray, largest int) *adjacency {
	words := len(all[0].support)
	a := &adjacency{budget: b, largest: largest, union: make(bitset, words), votes: make([]uint8, 64*words)}
	a.all, a.candidates = &patternTree{rays: all, shared: make(bitset, words)}, a.newTree(candidates)
	return a
}

func (a *adjacency) newTree(rays []*ray) *patternTree {
	t := &patternTree{rays: rays, shared: slices.Clone(rays[0].support)}
	for _, r := range rays[1:] {
		for i, word := range r.support {
			t.shared[i] &= word
		}
	}
	a.work += len(rays) * (4 + len(t.shared))
	return t
}

// branches reports whether the node has children, making them if it is time.
func (a *adjacency) branches(t *patternTree) bool {
	if t.with != nil || len(t.rays) <= leafRays {
		return t.with != nil
	}
	if t.uses++; t.uses < usesBeforeSplit {
		return false
	}
	bit, count := a.divider(t.rays), 0
	for i, r := range t.rays {
		if r.support.has(bit) {
			t.rays[i], t.rays[count] = t.rays[count], r
			count++
		}
	}
	t.with, t.without = a.newTree(t.rays[:count]), a.newTree(t.rays[count:])
	return true
}

// divider returns the bit that comes nearest to halving a sample of the rays.
// Supports all differ, so some have it and some do not.
func (a *adjacency) divider(rays []*ray) int {
	sample := min(splitSample, len(rays))
	for i := range sample {
		for w, word := range rays[i*len(rays)/sample].support {
			for ; word != 0; word &= word - 1 {
				a.votes[64*w+bits.TrailingZeros64(word)]++
				a.work++
			}
		}
	}
	best, evenness := 0, 0
	for bit, votes := range a.votes {
		if e := int(votes) * (sample - int(votes)); e > evenness {
			best, evenness = bit, e
		}
	}
	clear(a.votes)
	a.work += len(a.votes) / 2
	return best
}

// neighbours visits the candidates adjacent to r, until the budget runs out.
func (a *adjacency) neighbours(r *ray, visit func(*ray)) {
	a.from = r
	a.descend(a.candidates, visit)
}

func (a *adjacency) descend(t *patternTree, visit func(*ray)) {
	if a.ruledOut(t.shared) {
		return
	}
	if a.branches(t) {
		a.descend(t.with, visit)
		a.descend(t.without, visit)
		return
	}
	for _, r := range t.rays {
		if len(t.rays) == 1 || !a.ruledOut(r.support) {
			visit(r)
		}
	}
}

// ruledOut reports that no ray whose support includes shared is adjacent, or that the budget has run out.
func (a *adjacency) ruledOut(shared bitset) bool {
	work := a.work + 4 + 2*len(shared)
	if a.work = 0; !a.budget.Spend(work) || a.union.setUnion(a.from.support, shared) > a.largest {
		return true
	}
	for _, r := range a.recent {
		if r != nil && a.separates(r, shared) {
			return true
		}
	}
	third := a.search(a.all, shared)
	if third != nil {
		copy(a.recent[1:], a.recent[:])
		a.recent[0] = third
	}
	return third != nil
}

// separates reports whether r is a third ray within the union. No support includes
// another, so for a single candidate the last test only says that r is not that one.
func (a *adjacency) separates(r *ray, shared bitset) bool {
	return r.support.within(a.union) && r != a.from && !shared.within(r.support)
}

func (a *adjacency) search(t *patternTree, shared bitset) *ray {
	if a.work += 2 + len(shared)/2; !t.shared.within(a.union) {
		return nil
	}
	if a.branches(t) {
		if r := a.search(t.with, shared); r != nil {
			return r
		}
		return a.search(t.without, shared)
	}
	a.work += len(t.rays) * (2 + len(shared)/4)
	for _, r := range t.rays {
		if a.separates(r, shared) {
			return r
		}
	}
	return nil
}
