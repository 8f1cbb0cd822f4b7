package petri

import (
	"hash/maphash"
	"iter"
	"maps"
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

func (t *table[T]) remove(slot int, by stamp) {
	c := t.own(slot, by)
	var none T
	c.items[slot%chunkSize] = none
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

type class uint8

const (
	nodeClass class = iota
	arcClass
	noteClass
	pageClass
)

type address struct {
	slot  int32
	class class
}

const shardCount = 64

var shardSeed = maphash.MakeSeed()

type shard struct {
	owner     stamp
	addresses map[ID]address
}

// index is a persistent map from ids to slots. Entries outlive their elements,
// which is what keeps a deleted id from being handed out again.
type index [shardCount]*shard

func shardOf(id ID) uint64 { return maphash.String(shardSeed, string(id)) % shardCount }

func (x *index) get(id ID) (address, bool) {
	s := x[shardOf(id)]
	if s == nil {
		return address{}, false
	}
	at, ok := s.addresses[id]
	return at, ok
}

func (x *index) put(id ID, at address, by stamp) {
	s := &x[shardOf(id)]
	switch {
	case *s == nil:
		*s = &shard{by, map[ID]address{}}
	case (*s).owner != by:
		*s = &shard{by, maps.Clone((*s).addresses)}
	}
	(*s).addresses[id] = at
}
