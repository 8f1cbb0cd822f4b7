package explore

import (
	"math/bits"
	"sync"
)

// lookahead is how many slots a rebuild reads before it needs any, so that their cache misses overlap.
const lookahead = 64

func hash(m []uint64) uint64 {
	h := uint64(0x243f6a8885a308d3)
	for _, word := range m {
		hi, lo := bits.Mul64(h^word, 0x9e3779b97f4a7c15)
		h = hi ^ lo
	}
	return h * 0xd6e8feb86659fd93
}

// index is an open hash table of states. A slot holds a state's number plus one and, in
// the bits that numbers do not need yet, part of its hash, which spares most comparisons.
type index struct {
	memory array[uint32]
	slots  []uint32
	idMask uint32
}

func slotsFor(states int) int { return states + states/2 + 1 }

func (x *index) capacity() int { return (len(x.slots) - 1) / 3 * 2 }

func (x *index) home(h uint64) int { return int(h >> 32 * uint64(len(x.slots)) >> 32) }

func (x *index) entry(h uint64, state int) uint32 { return uint32(h)&^x.idMask | uint32(state+1) }

// find returns the number of a marking among the states, or -1 and the slot where it belongs.
func (x *index) find(h uint64, m, states []uint64) (state, slot int) {
	for slot = x.home(h); ; slot++ {
		if slot == len(x.slots) {
			slot = 0
		}
		entry := x.slots[slot]
		if entry == 0 {
			return -1, slot
		}
		if entry ^= uint32(h) &^ x.idMask; entry <= x.idMask && equal(m, states[int(entry-1)*len(m):]) {
			return int(entry - 1), slot
		}
	}
}

// prepare is called for each of some hashes that lie a stride apart, with those that remain. It fetches
// the slot of one far ahead, and for a nearer one the state that it is likely to be compared with.
func (x *index) prepare(hashes []uint64, stride int, states []uint64, words int) {
	const near, far = 10, 24
	if len(hashes) <= far*stride {
		return
	}
	h := hashes[near*stride]
	slots, tag := x.slots[min(x.home(h), len(x.slots)-4):][:4], uint32(h)&^x.idMask
	likely := min(slots[0]^tag, slots[1]^tag, slots[2]^tag, slots[3]^tag) - 1
	if likely >= x.idMask {
		likely = 0
	}
	prefetch(&x.slots[x.home(hashes[far*stride])], &states[min(int(likely)*words, len(states)-1)])
}

func equal(m, other []uint64) bool {
	for i, word := range m {
		if other[i] != word {
			return false
		}
	}
	return true
}

// rebuild indexes the states anew. The old table goes first, so the two never coexist.
func (x *index) rebuild(slots int, states []uint64, words, threads int) {
	x.memory.free()
	x.memory.grow(slots, 0)
	x.slots, x.idMask = x.memory.items[:slots], 1<<bits.Len(uint(slots))-1
	parts := max(1, min(threads, len(states)/words>>15, 8))
	spilled := make([][]int, parts)
	border := func(part int) int { return int(int64(slots) * int64(part) / int64(parts)) }
	fill := func(part int) { spilled[part] = x.fill(border(part), border(part+1), states, words) }
	var others sync.WaitGroup
	for part := 1; part < parts; part++ {
		others.Go(func() { fill(part) })
	}
	fill(0)
	others.Wait()
	for _, part := range spilled {
		for _, state := range part {
			m := states[state*words:][:words]
			_, slot := x.find(hash(m), m, states)
			x.slots[slot] = x.entry(hash(m), state)
		}
	}
}

// fill enters the states whose homes lie in a range of slots, and returns those that run past its end.
func (x *index) fill(from, to int, states []uint64, words int) (spilled []int) {
	var homes [lookahead]int
	var entries [lookahead]uint32
	for state, count := 0, len(states)/words; state < count; {
		n := 0
		for ; n < lookahead && state < count; state++ {
			h := hash(states[state*words:][:words])
			homes[n], entries[n] = x.home(h), x.entry(h, state)
			// One more if from <= home < to, without a branch that could not be predicted.
			n += int(uint(homes[n]-to) &^ uint(homes[n]-from) >> (bits.UintSize - 1))
		}
		var seen uint32
		for _, home := range homes[:n] {
			seen |= x.slots[home]
		}
		keep(seen)
		for i, slot := range homes[:n] {
			for slot < to && x.slots[slot] != 0 {
				slot++
			}
			if slot < to {
				x.slots[slot] = entries[i]
			} else {
				spilled = append(spilled, int(entries[i]&x.idMask)-1)
			}
		}
	}
	return spilled
}

// keep stops the compiler from dropping loads that are made only to warm the cache.
//
//go:noinline
func keep(uint32) {}
