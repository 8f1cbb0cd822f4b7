// Package prove answers questions about a net's behaviour from its structure, without visiting markings.
// A proof that fails, or runs out of budget, says nothing.
package prove

import (
	"math/bits"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
)

// Pairs holds every pair of places that two tokens can lie on at once, and perhaps more
// (Kovalyov 1992). A place pairs with itself if it may hold two. Inhibitor arcs and
// capacities are passed over, which only adds pairs. Finding them can be resumed.
type Pairs struct {
	moves   []pairMove
	takers  [][]int // of each place
	sources []int   // the transitions that need nothing
	words   int
	rows    []uint64
	marked  []uint64
	rest    []uint64

	possible, queued []bool
	queue            []int
}

// pairMove is a transition that takes the tokens it reads, and gives them back.
type pairMove struct{ takes, gives []pt.Arc }

// PairBytes returns the memory that the pairs of a net take.
func PairBytes(net *pt.Net) int64 { return int64(len(net.Places)) * int64(len(net.Places)+63) / 8 }

// NewPairs starts from the pairs of the initial marking.
func NewPairs(net *pt.Net) *Pairs {
	places, words := len(net.Places), (len(net.Places)+63)/64
	r := &Pairs{
		takers: make([][]int, places), words: words, rows: make([]uint64, places*words),
		marked: make([]uint64, words), rest: make([]uint64, words),
		possible: make([]bool, len(net.Transitions)), queued: make([]bool, len(net.Transitions)),
	}
	for t := range net.Transitions {
		move := newPairMove(&net.Transitions[t])
		for _, a := range move.takes {
			r.takers[a.Place] = append(r.takers[a.Place], t)
		}
		if r.moves = append(r.moves, move); len(move.takes) == 0 {
			r.sources = append(r.sources, t)
		}
		r.wake(t)
	}
	for p, count := range net.Initial {
		if count > 0 {
			setBit(r.marked, p)
		}
	}
	for p, count := range net.Initial {
		if count > 0 {
			copy(r.row(p), r.marked)
		}
		if count == 1 {
			clearBit(r.row(p), p)
		}
	}
	return r
}

func newPairMove(t *pt.Transition) pairMove {
	move := pairMove{Needs(t), t.Post}
	for _, a := range t.Read {
		if unused := a.Weight - pt.Weight(t.Pre, a.Place); unused > 0 {
			move.gives = append(slices.Clip(move.gives), pt.Arc{Place: a.Place, Weight: unused})
		}
	}
	return move
}

// Needs returns the tokens that a transition must find, each place once.
func Needs(t *pt.Transition) []pt.Arc {
	if len(t.Read) == 0 {
		return t.Pre
	}
	needs := slices.DeleteFunc(slices.Clone(t.Pre), func(a pt.Arc) bool { return a.Weight < pt.Weight(t.Read, a.Place) })
	for _, a := range t.Read {
		if a.Weight > pt.Weight(t.Pre, a.Place) {
			needs = append(needs, a)
		}
	}
	return needs
}

func hasBit(set []uint64, i int) bool { return set[i>>6]>>(i&63)&1 != 0 }
func setBit(set []uint64, i int)      { set[i>>6] |= 1 << (i & 63) }
func clearBit(set []uint64, i int)    { set[i>>6] &^= 1 << (i & 63) }

func (r *Pairs) row(place int) []uint64 { return r.rows[place*r.words:][:r.words] }

func (r *Pairs) wake(t int) {
	if !r.queued[t] {
		r.queued[t], r.queue = true, append(r.queue, t)
	}
}

// Close adds pairs until no firing leads to a new one, and reports whether the budget sufficed.
// Only after true do the other methods hold.
func (r *Pairs) Close(b *linear.Budget) bool {
	// A place's new partners are mirrored at once, but wake their own takers only when the queue is empty: few wakes, each with much to add.
	grown := make([]uint64, r.words)
	for {
		for len(r.queue) > 0 && b.Err() == nil {
			t := r.queue[0]
			r.queue, r.queued[t] = r.queue[1:], false
			b.Spend(r.fire(t, grown))
		}
		for w, word := range grown {
			for grown[w] = 0; word != 0; word &= word - 1 {
				r.wakeTakers(64*w + bits.TrailingZeros64(word))
			}
		}
		if len(r.queue) == 0 || !b.Spend(r.words+len(r.queue)) {
			return len(r.queue) == 0
		}
	}
}

func (r *Pairs) wakeTakers(place int) {
	for _, t := range r.takers[place] {
		r.wake(t)
	}
}

func (r *Pairs) admits(takes []pt.Arc) bool {
	for i, a := range takes {
		row := r.row(a.Place)
		apart := func(other pt.Arc) bool { return !hasBit(row, other.Place) }
		if !hasBit(r.marked, a.Place) || a.Weight > 1 && apart(a) || slices.ContainsFunc(takes[:i], apart) {
			return false
		}
	}
	return true
}

// fire pairs what a transition gives with every token that can look on, and returns the work done.
func (r *Pairs) fire(t int, grown []uint64) (work int) {
	move := r.moves[t]
	if work = 4; !r.possible[t] {
		if work += len(move.takes) * len(move.takes) / 2; !r.admits(move.takes) {
			return work
		}
		r.possible[t] = true
	}
	copy(r.rest, r.marked)
	for _, a := range move.takes {
		for w, word := range r.row(a.Place) {
			r.rest[w] &= word
		}
	}
	// Whatever is given pairs with the rest and with what is given before it; mirroring adds the other half.
	for _, a := range move.gives {
		if a.Weight > 1 {
			setBit(r.rest, a.Place)
		}
		work += r.pair(a.Place, grown)
		setBit(r.rest, a.Place)
	}
	return work + r.words*(1+len(move.takes)+len(move.gives))/2
}

// pair marks a place, pairs it with the rest, and returns the work done.
func (r *Pairs) pair(place int, grown []uint64) (work int) {
	if !hasBit(r.marked, place) {
		setBit(r.marked, place)
		for _, t := range r.sources {
			r.wake(t)
		}
		work += 1 + len(r.sources)
	}
	row := r.row(place)
	for w, word := range r.rest {
		fresh := word &^ row[w]
		row[w], grown[w] = row[w]|fresh, grown[w]|fresh
		for ; fresh != 0; fresh &= fresh - 1 {
			setBit(r.row(64*w+bits.TrailingZeros64(fresh)), place)
			work++
		}
	}
	if work > 0 {
		r.wakeTakers(place)
		work += len(r.takers[place])
	}
	return work
}

// MayCrowd reports whether a place might hold two tokens.
func (r *Pairs) MayCrowd(place int) bool { return hasBit(r.row(place), place) }

// MayFire reports whether a transition might ever be enabled.
func (r *Pairs) MayFire(t int) bool { return r.possible[t] }
