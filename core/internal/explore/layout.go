package explore

import (
	"math/bits"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
)

const (
	maxWidth   = 63
	spareWidth = 8 // spare bits widen a field no further than this
)

// field is where a packed marking keeps one place's count.
type field struct {
	word         int32
	shift, width uint8
}

func (f field) limit() int64           { return int64(uint64(1)<<f.width - 1) }
func (f field) mask() uint64           { return f.holding(f.limit()) }
func (f field) holding(n int64) uint64 { return uint64(n) << f.shift }
func (f field) get(m []uint64) int64   { return int64(m[f.word]>>f.shift) & f.limit() }

// layout packs a marking into words, in the order of the places. No field spans two words.
type layout struct {
	fields []field
	words  int
	tops   []uint64 // each word's highest bits of fields
	first  []int    // each word's first place, and then the number of places
}

// newLayout gives each place at least the width asked for, and shares out the bits left over.
func newLayout(widths []uint8, initial pt.Marking) layout {
	l := exactLayout(widths)
	widths, spare := slices.Clone(widths), slices.Repeat([]uint8{64}, l.words)
	for _, f := range l.fields {
		spare[f.word] -= f.width
	}
	for width := uint8(1); width < spareWidth; width++ {
		// A place that starts marked often starts full, so the others come first.
		for _, marked := range [...]bool{false, true} {
			for p, f := range l.fields {
				if widths[p] == width && spare[f.word] > 0 && initial[p] > 0 == marked {
					widths[p]++
					spare[f.word]--
				}
			}
		}
	}
	return exactLayout(widths)
}

func exactLayout(widths []uint8) layout {
	l := layout{fields: make([]field, len(widths)), words: 1, tops: []uint64{0}, first: []int{0}}
	var used uint8
	for p, width := range widths {
		if used+width > 64 {
			l.words, l.tops, l.first, used = l.words+1, append(l.tops, 0), append(l.first, p), 0
		}
		l.fields[p] = field{int32(l.words - 1), used, width}
		used += width
		l.tops[l.words-1] |= 1 << (used - 1)
	}
	l.first = append(l.first, len(widths))
	return l
}

func (l *layout) pack(m pt.Marking, packed []uint64) {
	clear(packed)
	for p, f := range l.fields {
		packed[f.word] |= f.holding(m[p])
	}
}

func (l *layout) unpack(packed []uint64, m pt.Marking) {
	for p, f := range l.fields {
		m[p] = f.get(packed)
	}
}

func (l *layout) marking(packed []uint64) pt.Marking {
	m := make(pt.Marking, len(l.fields))
	l.unpack(packed, m)
	return m
}

// borrows is nonzero under a word's tops just if some field of a is less than that of b.
func borrows(a, b uint64) uint64 { return ^a&b | ^(a^b)&(a-b) }

// covers reports whether a has at least b's tokens on every place.
func (l *layout) covers(a, b []uint64) bool {
	for w, tops := range l.tops {
		if borrows(a[w], b[w])&tops != 0 {
			return false
		}
	}
	return true
}

// raise lifts each of the bounds to m's count, and returns the highest count that did so, or 0.
func (l *layout) raise(bounds, m []uint64) (highest int64) {
	for w, tops := range l.tops {
		if borrows(bounds[w], m[w])&tops == 0 {
			continue
		}
		for _, f := range l.fields[l.first[w]:l.first[w+1]] {
			if count := f.get(m); count > f.get(bounds) {
				bounds[w] = bounds[w]&^f.mask() | f.holding(count)
				highest = max(highest, count)
			}
		}
	}
	return highest
}

func widthOf(count int64) uint8 { return uint8(max(1, bits.Len64(uint64(count)))) }

// guessWidths supposes that a transition can pass on as many tokens as its scarcest
// input holds. A wrong guess costs only time. Every arc's numbers fit the widths.
func guessWidths(net *pt.Net, rules []rule, users [][]user) []uint8 {
	widths := make([]uint8, len(net.Places))
	var grown []int
	for p, count := range net.Initial {
		for _, u := range users[p] {
			count = max(count, u.least, u.change)
		}
		if widths[p] = widthOf(count); widths[p] > 1 {
			grown = append(grown, p)
		}
	}
	for ; len(grown) > 0; grown = grown[1:] {
		for _, u := range users[grown[0]] {
			if u.change >= 0 {
				continue
			}
			passed := scarcestInput(rules[u.transition], widths)
			for _, c := range rules[u.transition] {
				width := passed
				if capacity := net.Capacity[c.place]; capacity > 0 {
					width = min(width, widthOf(capacity))
				}
				if c.change > 0 && width > widths[c.place] {
					widths[c.place], grown = width, append(grown, c.place)
				}
			}
		}
	}
	return widths
}

func scarcestInput(r rule, widths []uint8) uint8 {
	width := uint8(maxWidth)
	for _, c := range r {
		if c.change < 0 {
			width = min(width, widths[c.place])
		}
	}
	return width
}
