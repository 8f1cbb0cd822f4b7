package reduce

import (
	"cmp"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
)

// The bounds of a search among the markings that one transition's tokens lead to.
const (
	markingsSearched = 200
	searchWork       = 40_000
)

// bag is a few tokens, sorted by place.
type bag []graph.Arc

func bagOf(arcs []graph.Arc) bag {
	b := make(bag, len(arcs))
	for i, a := range arcs {
		b[i] = graph.Arc{Node: a.Node, Weight: a.Weight}
	}
	slices.SortFunc(b, func(x, y graph.Arc) int { return cmp.Compare(x.Node, y.Node) })
	return b
}

func (b bag) find(place node) (int, bool) {
	return slices.BinarySearchFunc(b, place, func(a graph.Arc, n node) int { return cmp.Compare(a.Node, n) })
}

func (b bag) holds(arcs []graph.Arc) bool {
	for _, a := range arcs {
		if i, ok := b.find(a.Node); !ok || b[i].Weight < a.Weight {
			return false
		}
	}
	return true
}

// exchange returns the bag less what it has of some tokens and plus others, or false on overflow.
func (b bag) exchange(taken, given []graph.Arc) (bag, bool) {
	b = append(make(bag, 0, len(b)+len(given)), b...)
	for _, a := range taken {
		if i, ok := b.find(a.Node); ok {
			b[i].Weight = max(0, b[i].Weight-a.Weight)
		}
	}
	for _, a := range given {
		switch i, ok := b.find(a.Node); {
		case !ok:
			b = slices.Insert(b, i, graph.Arc{Node: a.Node, Weight: a.Weight})
		case b[i].Weight > math.MaxInt64-a.Weight:
			return nil, false
		default:
			b[i].Weight += a.Weight
		}
	}
	return slices.DeleteFunc(b, func(a graph.Arc) bool { return a.Weight == 0 }), true
}

func (b bag) hash() (sum uint64) {
	for _, a := range b {
		sum = (sum*31+uint64(a.Node))*0x9e3779b97f4a7c15 + uint64(a.Weight)
	}
	return sum
}

// localSearch is a breadth-first search that does without one transition.
type localSearch struct {
	p       *pass
	without node
	bags    []bag
	hashes  []uint64 // a clash merely hides a marking
	arrival []hop
	work    int
}

// run searches forwards (graph.Out) or backwards from the inputs of the transition left out.
// It returns the transitions that led to the first bag accepted, the latest first.
func (s *localSearch) run(direction graph.Side, accept func(b bag, by node) bool) []node {
	defer func() { s.p.Spend(int64(s.work)) }()
	start := bagOf(s.p.In(s.without))
	s.bags, s.hashes, s.arrival = []bag{start}, []uint64{start.hash()}, []hop{{}}
	for at := 0; at < len(s.bags); at++ {
		for _, held := range s.bags[at] {
			for _, a := range s.p.Arcs(held.Node, direction) {
				if s.work += 4; s.work > searchWork {
					return nil
				}
				next, ok := s.step(s.bags[at], held.Node, a.Node, direction)
				if ok && accept(next, a.Node) {
					return s.path(hop{a.Node, at})
				}
				if hash := next.hash(); ok && len(s.bags) < markingsSearched && !slices.Contains(s.hashes, hash) {
					s.bags, s.hashes, s.arrival = append(s.bags, next), append(s.hashes, hash), append(s.arrival, hop{a.Node, at})
				}
			}
		}
	}
	return nil
}

// step fires t, which was found at a place of the bag. Backwards it gives the least marking from which t leads to the bag or more.
func (s *localSearch) step(b bag, at, t node, direction graph.Side) (bag, bool) {
	// Going forwards, only the first input counts, so that t is tried once.
	if in := s.p.In(t); t == s.without || direction == graph.Out && (in[0].Node != at || len(in) > len(b) || !b.holds(in)) || !classical(s.p, quietly, t) {
		return nil, false
	}
	s.work += 40 + 4*(len(b)+s.p.Degree(t))
	return b.exchange(s.p.Arcs(t, direction.Opposite()), s.p.Arcs(t, direction))
}

func (s *localSearch) path(last hop) []node {
	path := []node{last.by}
	for at := last.other; at > 0; at = s.arrival[at].other {
		path = append(path, s.arrival[at].by)
	}
	return path
}

// detour returns at least one firing of other transitions that turns t's inputs into exactly its outputs, or nil.
func detour(p *pass, t node) []node {
	// Some other transition has to make each change that t makes.
	for place, effect := range changes(p, t) {
		if effect > 0 && len(p.In(place)) == 1 || effect < 0 && len(p.Out(place)) == 1 {
			return nil
		}
	}
	target := bagOf(p.Out(t))
	s := localSearch{p: p, without: t}
	path := s.run(graph.Out, func(b bag, _ node) bool { return slices.Equal(b, target) })
	slices.Reverse(path)
	return path
}

// distantEnabler returns another transition whose inputs can reach a marking that enables t, or graph.None.
func distantEnabler(p *pass, t node) node {
	s := localSearch{p: p, without: t}
	if path := s.run(graph.In, func(b bag, by node) bool { return bagOf(p.In(by)).holds(b) }); path != nil {
		return path[0]
	}
	return graph.None
}
