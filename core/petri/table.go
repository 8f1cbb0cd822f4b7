package petri

import (
	"iter"
	"slices"
)

// A stamp identifies one edit. Storage that carries it was made by that edit,
// which may therefore change it in place; anything else is copied first.
type stamp uint64

const chunkSize = 32

type chunk[T any] struct {
	owner stamp
	live  uint32
	items [chunkSize]T
}

// table is a persistent list. Slots are never reused, so they keep document order.
type table[T any] struct {
	chunks      []*chunk[T]
	slots, size int
}

func (t table[T]) fork() table[T] {
	t.chunks = slices.Clone(t.chunks)
	return t
}

// at returns the item in a slot, for reading only, or nil if there is none.
func (t *table[T]) at(slot int) *T {
	if slot >= t.slots {
		return nil
	}
	c := t.chunks[slot/chunkSize]
	if c.live&(1<<(slot%chunkSize)) == 0 {
		return nil
	}
	return &c.items[slot%chunkSize]
}

// item returns what a slot holds, for reading only, even if that is a tombstone.
func (t *table[T]) item(slot int) *T { return &t.chunks[slot/chunkSize].items[slot%chunkSize] }

func (t *table[T]) own(slot int, by stamp) *chunk[T] {
	c := t.chunks[slot/chunkSize]
	if c.owner != by {
		copied := *c
		copied.owner = by
		c = &copied
		t.chunks[slot/chunkSize] = c
	}
	return c
}

func (t *table[T]) writable(slot int, by stamp) *T {
	return &t.own(slot, by).items[slot%chunkSize]
}

func (t *table[T]) add(item T, by stamp) int {
	slot := t.slots
	if slot%chunkSize == 0 {
		t.chunks = append(t.chunks, &chunk[T]{owner: by})
	}
	c := t.own(slot, by)
	c.items[slot%chunkSize] = item
	c.live |= 1 << (slot % chunkSize)
	t.slots++
	t.size++
	return slot
}

// remove leaves a tombstone, which keeps the id for the index.
func (t *table[T]) remove(slot int, tombstone T, by stamp) {
	c := t.own(slot, by)
	c.items[slot%chunkSize] = tombstone
	c.live &^= 1 << (slot % chunkSize)
	t.size--
}

func (t *table[T]) all() iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for slot := range t.slots {
			if item := t.at(slot); item != nil && !yield(item) {
				return
			}
		}
	}
}

// unshared yields the two tables' items, nil where absent, for each slot of a chunk that they do not share.
func (t *table[T]) unshared(other *table[T]) iter.Seq2[*T, *T] {
	return func(yield func(*T, *T) bool) {
		for c := range max(len(t.chunks), len(other.chunks)) {
			if c < len(t.chunks) && c < len(other.chunks) && t.chunks[c] == other.chunks[c] {
				continue
			}
			for slot := c * chunkSize; slot < (c+1)*chunkSize; slot++ {
				if !yield(t.at(slot), other.at(slot)) {
					return
				}
			}
		}
	}
}
