package transform

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/structure"
)

// Cut takes some weight from the arc between a place and a transition. Its sign is that of the arc's effect on the place.
type Cut struct {
	Place, Transition int
	Weight            int64
}

// Matrix is an incidence matrix, from which places can be eliminated and put back. Self-loops are cancelled in it.
type Matrix struct {
	columns [][]linear.Term // for each transition, by place; an eliminated entry is 0
	touched [][]int         // for each place, the transitions that had an entry at the start
	emptied []bool          // places with a reset arc, which no invariant holds
}

// NewMatrix returns a net's matrix.
func NewMatrix(net *structure.Net) *Matrix {
	m := &Matrix{columns: make([][]linear.Term, len(net.Effects)), touched: make([][]int, len(net.Places)), emptied: make([]bool, len(net.Places))}
	for t, effect := range net.Effects {
		for p, value := range effect.All() {
			small, _ := value.Int64() // The difference of two weights fits.
			m.columns[t], m.touched[p] = append(m.columns[t], linear.Term{Index: p, Value: small}), append(m.touched[p], t)
		}
	}
	for _, p := range net.Emptied {
		m.emptied[p] = true
	}
	return m
}

func (m *Matrix) entry(p, t int) *int64 {
	i, _ := slices.BinarySearchFunc(m.columns[t], p, func(term linear.Term, p int) int { return term.Index - p })
	return &m.columns[t][i].Value
}

// Column returns a transition's entries, some of which may be 0. The caller must not change them.
func (m *Matrix) Column(t int) []linear.Term { return m.columns[t] }

// Isolated reports whether no firing changes a place.
func (m *Matrix) Isolated(p int) bool {
	return !m.emptied[p] && !slices.ContainsFunc(m.touched[p], func(t int) bool { return *m.entry(p, t) != 0 })
}

// Obstacle returns a transition that changes a place by more than it changes all others the opposite
// way, or -1. A place with one is in no invariant of weights 0 and 1 (Zeng 1994, Lemma 4.1).
func (m *Matrix) Obstacle(p int) int {
	for _, t := range m.touched[p] {
		effect := *m.entry(p, t)
		missing := abs(effect)
		for _, other := range m.columns[t] {
			if opposed(effect, other.Value) {
				missing = max(0, missing-abs(other.Value))
			}
		}
		if missing > 0 {
			return t
		}
	}
	return -1
}

// Isolatable reports whether a place that is not isolated can be eliminated.
func (m *Matrix) Isolatable(p int) bool { return !m.emptied[p] && !m.Isolated(p) && m.Obstacle(p) < 0 }

func abs(n int64) int64       { return max(n, -n) }
func opposed(a, b int64) bool { return a > 0 && b < 0 || a < 0 && b > 0 }

// Apply makes cuts.
func (m *Matrix) Apply(cuts []Cut) {
	for _, c := range cuts {
		*m.entry(c.Place, c.Transition) -= c.Weight
	}
}

// Eliminate calls visit for each way to eliminate a place at the cost of the allowed places' arcs, until that returns
// false or the budget ends. During a call the cuts, which visit must not keep, are applied. It reports whether it finished.
func (m *Matrix) Eliminate(b *linear.Budget, p int, allowed func(place int) bool, visit func(cuts []Cut) bool) bool {
	e := elimination{m, b, p, allowed, visit, nil}
	return e.fromArc(0)
}

type elimination struct {
	*Matrix
	budget  *linear.Budget
	place   int
	allowed func(int) bool
	visit   func([]Cut) bool
	cuts    []Cut
}

// with makes a cut while next runs.
func (e *elimination) with(c Cut, next func() bool) bool {
	entry := e.entry(c.Place, c.Transition)
	*entry, e.cuts = *entry-c.Weight, append(e.cuts, c)
	finished := e.budget.Spend(20) && next()
	*entry, e.cuts = *entry+c.Weight, e.cuts[:len(e.cuts)-1]
	return finished
}

// fromArc removes the place's arcs from the given one on.
func (e *elimination) fromArc(arc int) bool {
	if arc == len(e.touched[e.place]) {
		return e.visit(e.cuts)
	}
	t := e.touched[e.place][arc]
	effect := *e.entry(e.place, t)
	if effect == 0 {
		return e.fromArc(arc + 1)
	}
	return e.with(Cut{e.place, t, effect}, func() bool { return e.balance(arc, 0, effect) })
}

// balance spreads what is left of an arc's effect over the opposed arcs of its transition, from the given one on.
func (e *elimination) balance(arc, from int, left int64) bool {
	if left == 0 {
		return e.fromArc(arc + 1)
	}
	t := e.touched[e.place][arc]
	for i := from; i < len(e.columns[t]); i++ {
		other := e.columns[t][i]
		if !opposed(left, other.Value) || !e.allowed(other.Index) {
			continue
		}
		for share := min(abs(left), abs(other.Value)); share > 0; share-- {
			cut := Cut{other.Index, t, share * (other.Value / abs(other.Value))}
			if !e.with(cut, func() bool { return e.balance(arc, i+1, left+cut.Weight) }) {
				return false
			}
		}
	}
	return e.budget.Spend(len(e.columns[t]))
}
