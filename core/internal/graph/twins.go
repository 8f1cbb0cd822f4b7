package graph

import (
	"iter"
	"math/bits"
)

// twinsCompared bounds the walk along one chain, which is long only if very many nodes are parallel.
const twinsCompared = 256

// chainLink places a node in the hash table of signatures, whose chains are doubly linked.
type chainLink struct {
	next, previous Node
	bucket         int32 // -1 while in no chain
}

func (g *Graph) indexSignatures() {
	g.buckets = make([]Node, 1<<bits.Len(uint(len(g.nodes))))
	for i := range g.buckets {
		g.buckets[i] = None
	}
	for n := Node(len(g.nodes) - 1); n >= 0; n-- {
		g.chain(n)
	}
}

func (g *Graph) chain(n Node) {
	e := &g.nodes[n]
	bucket := int32((e.signature + uint64(e.kind)) & uint64(len(g.buckets)-1))
	e.link = chainLink{g.buckets[bucket], None, bucket}
	if e.link.next != None {
		g.nodes[e.link.next].link.previous = n
	}
	g.buckets[bucket] = n
}

func (g *Graph) unchain(n Node) {
	link := g.nodes[n].link
	switch {
	case link.bucket < 0:
		return
	case link.previous == None:
		g.buckets[link.bucket] = link.next
	default:
		g.nodes[link.previous].link.next = link.next
	}
	if link.next != None {
		g.nodes[link.next].link.previous = link.previous
	}
	g.nodes[n].link.bucket = -1
}

// Lookalikes yields the other nodes whose normal arcs hash as n's do, as of the last Commit. Parallel nodes are among them.
func (g *Graph) Lookalikes(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		e := &g.nodes[n]
		other := g.buckets[e.link.bucket]
		for i := 0; other != None && i < twinsCompared; i++ {
			o := &g.nodes[other]
			if other != n && o.signature == e.signature && o.kind == e.kind && !yield(other) {
				return
			}
			other = o.link.next
		}
	}
}

// mix is the finaliser of SplitMix64. Signatures are sums of it, so they follow edits in constant time.
func mix(other Node, side Side, weight int64) uint64 {
	x := (uint64(other)<<1|uint64(side))*0x9e3779b97f4a7c15 + uint64(weight)
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
