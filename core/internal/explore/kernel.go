package explore

import (
	"math"
	"math/bits"
)

// guard is what a transition asks of the fields of one word.
type guard struct {
	word              int
	least, most, tops uint64
}

// step is what a transition does to the fields of one word.
type step struct {
	word                    int
	keep, minus, plus, tops uint64
}

// plane picks the bits of one word that are worth 1<<shift tokens.
type plane struct {
	word  int
	shift uint8
	mask  uint64
}

// kernel is the firing rule compiled for one layout. It is read-only once made.
type kernel struct {
	layout
	guards   [][]guard
	steps    [][]step
	possible Set // transitions whose guards some marking meets
	moving   Set // transitions that can change a marking
	// A transition is tested only when the one input that watches it is marked.
	watched   [][]int32
	unwatched []int32
	placeAt   []int32 // for each bit of a marking
	planes    []plane // nil if a total could overflow
	tables    *tables // nil until they pay
}

func compile(l layout, rules []rule, users [][]user) *kernel {
	k := &kernel{
		layout: l, guards: make([][]guard, len(rules)), steps: make([][]step, len(rules)),
		possible: NewSet(len(rules)), moving: NewSet(len(rules)),
		watched: make([][]int32, len(l.fields)), placeAt: make([]int32, 64*l.words),
	}
	for t, r := range rules {
		if !r.impossible() {
			k.possible.add(t)
			k.compileRule(t, r)
			k.watch(t, r, users)
		}
	}
	k.indexBits()
	return k
}

func (k *kernel) compileRule(t int, r rule) {
	for len(r) > 0 {
		word := int(k.fields[r[0].place].word)
		anything := guard{word: word, most: math.MaxUint64, tops: k.tops[word]}
		nothing := step{word: word, keep: math.MaxUint64, tops: k.tops[word]}
		g, s := anything, nothing
		for ; len(r) > 0 && r[0].place < k.first[word+1]; r = r[1:] {
			c, f := r[0], k.fields[r[0].place]
			g.least |= f.holding(c.least)
			g.most = g.most&^f.mask() | f.holding(min(c.most, f.limit()))
			s.minus |= f.holding(max(0, -c.change))
			s.plus |= f.holding(max(0, c.change))
			if c.reset {
				s.keep &^= f.mask()
			}
		}
		if g != anything {
			k.guards[t] = append(k.guards[t], g)
		}
		if s != nothing {
			k.steps[t] = append(k.steps[t], s)
			k.moving.add(t)
		}
	}
}

// watch gives a transition to its least shared input: shared ones tend to stay marked.
func (k *kernel) watch(t int, r rule, users [][]user) {
	best := -1
	for _, c := range r {
		if c.least > 0 && (best < 0 || len(users[c.place]) < len(users[best])) {
			best = c.place
		}
	}
	if best < 0 {
		k.unwatched = append(k.unwatched, int32(t))
	} else {
		k.watched[best] = append(k.watched[best], int32(t))
	}
}

func (k *kernel) indexBits() {
	var widest uint8
	for w := range k.words {
		var masks [maxWidth]uint64
		for p := k.first[w]; p < k.first[w+1]; p++ {
			f := k.fields[p]
			widest = max(widest, f.width)
			for bit := range f.width {
				k.placeAt[64*w+int(f.shift+bit)] = int32(p)
				masks[bit] |= 1 << (f.shift + bit)
			}
		}
		for shift, mask := range masks {
			if mask != 0 {
				k.planes = append(k.planes, plane{w, uint8(shift), mask})
			}
		}
	}
	if int(widest)+bits.Len(uint(len(k.fields))) > 63 {
		k.planes = nil
	}
}

// enabled fills a set with the transitions that can fire at m.
func (k *kernel) enabled(m []uint64, set Set) {
	if k.tables != nil {
		k.tables.enabled(m, set)
		return
	}
	clear(set)
	k.test(k.unwatched, m, set)
	for w, word := range m {
		for word != 0 {
			p := k.placeAt[64*w+bits.TrailingZeros64(word)]
			word &^= k.fields[p].mask()
			k.test(k.watched[p], m, set)
		}
	}
}

func (k *kernel) test(transitions []int32, m []uint64, set Set) {
next:
	for _, t := range transitions {
		for _, g := range k.guards[t] {
			if word := m[g.word]; (borrows(word, g.least)|borrows(g.most, word))&g.tops != 0 {
				continue next
			}
		}
		set.add(int(t))
	}
}

// fire changes m by an enabled transition, and reports whether every count still fits its field.
func (k *kernel) fire(m []uint64, t int) bool {
	var carries uint64
	steps := k.steps[t]
	for i := range steps {
		s := &steps[i]
		left := m[s.word]&s.keep - s.minus
		sum := left + s.plus
		carries |= (left&s.plus | (left|s.plus)&^sum) & s.tops
		m[s.word] = sum
	}
	return carries == 0
}

// total counts a marking's tokens, up to one more than an int64 holds.
func (k *kernel) total(m []uint64) (sum uint64) {
	if k.planes == nil {
		for _, f := range k.fields {
			sum = min(sum+uint64(f.get(m)), 1<<63)
		}
	}
	for _, p := range k.planes {
		sum += uint64(bits.OnesCount64(m[p.word]&p.mask)) << (p.shift & 63)
	}
	return sum
}
