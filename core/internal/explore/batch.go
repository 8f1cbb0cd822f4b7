package explore

import (
	"math/bits"
	"slices"
)

// A successor is written as its hash, its source and transition, its marking and its sleep set.
const headerWords = 2

// batch is a run of states to visit. Visiting only reads what the batch was
// given, so any thread may do it while the Space takes in earlier batches.
type batch struct {
	kernel     *kernel
	states     []uint64
	order      *order
	sleep      []uint64 // of the states from start on
	start, end int
	softLimit  int  // on the words of successors
	last       bool // no successors are wanted
	totals     bool // the totals of tokens are wanted

	next       int // the first state not visited
	overflow   int // a transition whose firing at next does not fit the layout, or -1
	successors []uint64
	edges      int64
	maxTotal   uint64
	fired      Set
	dead       []int
	bounds     []uint64
	records    []int // states that raised the bounds

	enabled, awake, asleep Set
	effects                Set // followed from the current state
	ready                  chan struct{}
}

func emptyBatch(setWords, sleepWords int) *batch {
	// The spare room keeps each set off the cache lines that other threads write.
	isolated := func(words int) Set { return make(Set, words, words+16) }
	return &batch{
		fired: isolated(setWords), enabled: isolated(setWords), awake: isolated(setWords), effects: isolated(setWords),
		asleep: isolated(sleepWords), ready: make(chan struct{}, 1),
	}
}

func (b *batch) stride() int { return headerWords + b.kernel.words + len(b.asleep) }

// visit goes on from next until the end, an overflow or the soft limit.
func (b *batch) visit() {
	k, words := b.kernel, b.kernel.words
	b.successors, b.dead, b.records, b.edges, b.overflow = b.successors[:0], b.dead[:0], b.records[:0], 0, -1
	for ; b.next < b.end && len(b.successors) <= b.softLimit; b.next++ {
		m := b.states[b.next*words:][:words]
		k.enabled(m, b.enabled)
		edges := b.enabled.Len()
		if !b.last && !b.follow(m, edges) {
			return
		}
		b.edges += int64(edges)
		b.fired.AddAll(b.enabled)
		if edges == 0 {
			b.dead = append(b.dead, b.next)
		}
		if !k.covers(b.bounds, m) {
			k.raise(b.bounds, m)
			b.records = append(b.records, b.next)
		}
		if b.totals {
			b.maxTotal = max(b.maxTotal, k.total(m))
		}
	}
}

// follow writes the successors by the enabled transitions that are not asleep.
// A transition sleeps in a successor if it was enabled here, was asleep or sorts
// earlier, and can be swapped with the one fired.
func (b *batch) follow(m []uint64, edges int) bool {
	k, stride, asleep := b.kernel, b.stride(), b.asleep
	sleep := b.sleep[(b.next-b.start)*len(asleep):]
	for i := range asleep {
		asleep[i] = sleep[i] & b.enabled[i]
	}
	n := len(b.successors)
	if n+edges*stride > cap(b.successors) {
		b.successors = slices.Grow(b.successors, edges*stride)
	}
	out := b.successors[:cap(b.successors)]
	for i, awake := range b.withoutTwins() {
		awake &= k.moving[i]
		if i < len(asleep) {
			awake &^= asleep[i]
		}
		for ; awake != 0; awake &= awake - 1 {
			t := 64*i + bits.TrailingZeros64(awake)
			successor := out[n:][:stride]
			marking := successor[headerWords:][:len(m)]
			copyWords(marking, m)
			if !k.fire(marking, t) {
				b.overflow = t
				return false
			}
			successor[0], successor[1] = hash(marking), uint64(b.next)<<32|uint64(t)
			if i < len(asleep) {
				asleep[i] |= b.enabled[i] & (awake&-awake - 1)
			}
			inherited, swaps := successor[headerWords+len(m):], b.order.swaps[t*len(asleep):]
			for j, word := range asleep {
				inherited[j] = word & swaps[j]
			}
			n += stride
		}
		if i < len(asleep) {
			asleep[i] = b.enabled[i]
		}
	}
	b.successors = out[:n]
	return true
}

// withoutTwins returns the enabled transitions but those with the effect of an earlier one.
func (b *batch) withoutTwins() Set {
	if b.order.twins == nil {
		return b.enabled
	}
	clear(b.effects)
	for i, word := range b.enabled {
		for twins := word & b.order.twins[i]; twins != 0; twins &= twins - 1 {
			bit := bits.TrailingZeros64(twins)
			first := b.order.firstTwin[64*i+bit]
			word &^= b.effects[first>>6] >> (first & 63) & 1 << bit
			b.effects.add(int(first))
		}
		b.awake[i] = word
	}
	return b.awake
}

// copyWords is copy without the call, which would cost more than moving a word or two.
func copyWords(to, from []uint64) {
	switch len(from) {
	case 1:
		to[0] = from[0]
	case 2:
		to[1], to[0] = from[1], from[0]
	default:
		copy(to, from)
	}
}
