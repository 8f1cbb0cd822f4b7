package graph

import (
	"iter"
	"math/bits"
)

// Parallel nodes are found by their signatures: among the fellows at a neighbour that has
// few, or else in a hash table. Most nodes thus stay out of the table, which misses the cache.
const (
	fewFellows = 8
	// arcsTried bounds the search for such a neighbour, on each side.
	arcsTried = 16
	// twinsCompared bounds the walk along one chain, which is long only if very many nodes are parallel.
	twinsCompared = 256
)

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
		g.nodes[n].link.bucket = -1
		g.refile(n)
	}
}

// fellows returns a short list that holds n and all nodes parallel to it, or nil.
func (g *Graph) fellows(n Node) []Arc {
	for side := range Out + 1 {
		arcs := g.Arcs(n, side)
		for _, a := range arcs[:min(len(arcs), arcsTried)] {
			if list := g.Arcs(a.Node, side.Opposite()); len(list) <= fewFellows {
				return list
			}
		}
	}
	return nil
}

func (g *Graph) refile(n Node) {
	if g.unchain(n); g.fellows(n) == nil {
		g.chain(n)
	}
}

func (g *Graph) chain(n Node) {
	e := &g.nodes[n]
	bucket := g.bucket(e)
	e.link = chainLink{g.buckets[bucket], None, bucket}
	if e.link.next != None {
		g.nodes[e.link.next].link.previous = n
	}
	g.buckets[bucket] = n
}

func (g *Graph) bucket(e *node) int32 {
	return int32((e.signature + uint64(e.kind)) & uint64(len(g.buckets)-1))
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
		offer := func(other Node) bool {
			o := &g.nodes[other]
			return other == n || o.signature != e.signature || o.kind != e.kind || yield(other)
		}
		if list := g.fellows(n); list != nil {
			for i := 0; i < len(list) && offer(list[i].Node); {
				i++
			}
			return
		}
		for i, other := 0, g.buckets[g.bucket(e)]; other != None && i < twinsCompared && offer(other); i++ {
			other = g.nodes[other].link.next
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
