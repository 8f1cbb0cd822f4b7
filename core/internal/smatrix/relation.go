package smatrix

import (
	"context"
	"slices"
)

// Relation says how one path, or node, stands to another.
type Relation uint8

// The relations. Nodes are never Previous, Next or TakingTurns.
const (
	Same Relation = iota
	Earlier
	Later
	Previous
	Next
	TakingTurns
	Cyclic
	Concurrent
	Exclusive
)

func (r Relation) String() string {
	return [...]string{"", "SE", "SL", "SP", "SN", "SX", "CL", "CN", "EX"}[r]
}

func (r Relation) mirrored() Relation {
	return [...]Relation{Same, Later, Earlier, Next, Previous, TakingTurns, Cyclic, Concurrent, Exclusive}[r]
}

// maxNodes is the most nodes that are related to each other; it takes two bits for each pair.
const maxNodes = 30_000

// Relations relates the nodes of one graph. It is read-only once made.
type Relations struct {
	graph             *Graph
	concurrent, reach []bitSet
}

// Relate works out the relation between every two nodes.
func (g *Graph) Relate(ctx context.Context) (*Relations, error) {
	concurrent, err := g.concurrency(ctx)
	if err != nil {
		return nil, err
	}
	return &Relations{g, concurrent, closure(g.Within(func(node int) bool { return g.Tokens(node) == 0 }))}, nil
}

// Between returns Concurrent for nodes that may be so, and otherwise their order within one round from the tokens.
func (r *Relations) Between(x, y int) Relation {
	switch forth, back := r.reach[x].has(y), r.reach[y].has(x); {
	case x == y:
		return Same
	case r.concurrent[x].has(y):
		return Concurrent
	case forth && back:
		return Cyclic
	case forth:
		return Earlier
	case back:
		return Later
	}
	return Exclusive
}

// Safe reports that no place is concurrent with itself, which proves that none ever holds two tokens.
func (r *Relations) Safe() bool {
	for p := range r.graph.Places() {
		if r.concurrent[p].has(p) {
			return false
		}
	}
	return true
}

// LocalSet returns LEX(x, y) for transitions, or LCN(x, y) for places, with x first: a maximal set of
// nodes that are exclusive to (concurrent with) each other, but not to y. Of the many such sets it prefers
// nodes that stand to y as x does, since only those can take the place of x at the end of a path.
func (r *Relations) LocalSet(x, y int) []int {
	first, last, bond := r.graph.Places(), r.graph.Len(), Exclusive
	if r.graph.IsPlace(x) {
		first, last, bond = 0, r.graph.Places(), Concurrent
	}
	set := []int{x}
	for _, alike := range [...]bool{true, false} {
		for z := first; z < last; z++ {
			toY := r.Between(z, y)
			if z != y && toY != bond && (toY == r.Between(x, y)) == alike &&
				!slices.ContainsFunc(set, func(member int) bool { return r.Between(z, member) != bond }) {
				set = append(set, z)
			}
		}
	}
	return set
}
