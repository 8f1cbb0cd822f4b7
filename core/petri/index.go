package petri

import (
	"hash/maphash"
	"slices"
)

type class uint8

const (
	nodeClass class = iota
	arcClass
	noteClass
	pageClass
)

// address locates an element: its class in the low two bits, and its slot plus one above them.
type address uint32

func addressOf(c class, slot int) address { return address(slot+1)<<2 | address(c) }
func (a address) class() class            { return class(a & 3) }
func (a address) slot() int               { return int(a>>2) - 1 }

const shardCount = 64

var indexSeed = maphash.MakeSeed()

// index is a persistent map from ids to addresses. Entries outlive their elements,
// which is what keeps a deleted id from being handed out again. The ids themselves
// stay in the tables, so an entry takes a third of what it would in a Go map.
type index [shardCount]*shard

// shard is a hash table with linear probing, at most three quarters full.
type shard struct {
	owner   stamp
	used    int
	entries []indexEntry
}

type indexEntry struct {
	hash uint32
	at   address // 0 where the entry is free
}

func hashOf(id ID) (shard uint64, hash uint32) {
	h := maphash.String(indexSeed, string(id))
	return h % shardCount, uint32(h >> 32)
}

func (n *Net) idAt(at address) ID {
	switch slot := at.slot(); at.class() {
	case nodeClass:
		return n.nodes.item(slot).id
	case arcClass:
		return n.arcs.item(slot).id
	case noteClass:
		return n.notes.item(slot).ID
	default:
		return n.pages.item(slot).ID
	}
}

// probe returns the id's entry, or else the free one where it belongs.
func (n *Net) probe(s *shard, id ID, hash uint32) *indexEntry {
	mask := uint32(len(s.entries) - 1)
	for i := hash; ; i++ {
		if e := &s.entries[i&mask]; e.at == 0 || e.hash == hash && n.idAt(e.at) == id {
			return e
		}
	}
}

// find returns where the id's element is, or last was.
func (n *Net) find(id ID) (address, bool) {
	which, hash := hashOf(id)
	if n.ids[which] == nil {
		return 0, false
	}
	at := n.probe(n.ids[which], id, hash).at
	return at, at != 0
}

// register enters an element that is already in its table.
func (b *Builder) register(id ID, c class, slot int) {
	which, hash := hashOf(id)
	s := b.net.ids[which]
	switch {
	case s == nil:
		s = &shard{b.stamp, 0, make([]indexEntry, 4)}
	case 4*(s.used+1) > 3*len(s.entries):
		s = &shard{b.stamp, s.used, doubled(s.entries)}
	case s.owner != b.stamp:
		s = &shard{b.stamp, s.used, slices.Clone(s.entries)}
	}
	b.net.ids[which] = s
	e := b.net.probe(s, id, hash)
	if e.at == 0 {
		s.used++
	}
	*e = indexEntry{hash, addressOf(c, slot)}
}

func doubled(entries []indexEntry) []indexEntry {
	grown := make([]indexEntry, 2*len(entries))
	mask := uint32(len(grown) - 1)
	for _, e := range entries {
		if e.at == 0 {
			continue
		}
		i := e.hash
		for grown[i&mask].at != 0 {
			i++
		}
		grown[i&mask] = e
	}
	return grown
}
