package symbolic

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/poly"
)

const (
	// mostFree bounds the components in one position that may or may not stand for the same colour.
	mostFree = 10
	// caseWork bounds the terms that Cases looks at.
	caseWork = 1 << 18
)

// Cases passes on the numbers that sums over one domain give a colour, for each way in which that
// colour could equal their components. So it covers every colour, binding and size, and perhaps
// cases that never arise. It reports whether visit accepted them all; with too many it gives up.
func Cases(sums []Sum, visit func(counts []poly.Poly) bool) bool {
	var terms []ownedTerm
	for owner, sum := range sums {
		for _, t := range sum {
			terms = append(terms, ownedTerm{t, owner})
		}
	}
	c := caseSplit{owners: len(sums), visit: visit}
	return c.split(terms, 0)
}

// NeverNegative reports whether s is sure to give no colour a negative number, if each symbol has at least its least value.
func (s Sum) NeverNegative(least []int64) bool {
	return !slices.ContainsFunc(s, func(t Term) bool { return !t.Count.NeverNegative(least) }) ||
		Cases([]Sum{s}, func(counts []poly.Poly) bool { return counts[0].NeverNegative(least) })
}

type ownedTerm struct {
	Term
	owner int
}

type caseSplit struct {
	owners, work int
	visit        func([]poly.Poly) bool
}

// split takes the terms that match the colour before a position.
func (c *caseSplit) split(terms []ownedTerm, position int) bool {
	if len(terms) == 0 || position == len(terms[0].Tuple) {
		counts := make([]poly.Poly, c.owners)
		for _, t := range terms {
			counts[t.owner] = counts[t.owner].Add(t.Count)
		}
		return c.visit(counts)
	}
	free, exclusive := componentsAt(terms, position)
	if len(free) > mostFree {
		return false
	}
	for _, constant := range exclusive {
		for chosen := range 1 << len(free) {
			matching := slices.DeleteFunc(slices.Clone(terms), func(t ownedTerm) bool {
				if i := slices.Index(free, t.Tuple[position]); i >= 0 {
					return chosen>>i&1 == 0
				}
				return t.Tuple[position].Kind != All && t.Tuple[position] != constant
			})
			if c.work += len(terms); c.work > caseWork || !c.split(matching, position+1) {
				return false
			}
		}
	}
	return true
}

// componentsAt lists the components in a position. A colour equals at most one of the
// exclusive ones: the plain constants, and All for none of them.
func componentsAt(terms []ownedTerm, position int) (free, exclusive []Component) {
	seen := map[Component]bool{{}: true}
	exclusive = []Component{{}}
	for _, t := range terms {
		c := t.Tuple[position]
		switch {
		case seen[c]:
		case c.Kind == Constant && c.Shift == 0:
			exclusive = append(exclusive, c)
		default:
			free = append(free, c)
		}
		seen[c] = true
	}
	return free, exclusive
}
