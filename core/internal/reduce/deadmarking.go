package reduce

import (
	"maps"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/rule"
)

var noDeadMarking = &rule.Rule{
	Name: "no-dead-marking", Title: "No marking can be dead", Family: modern, Source: equationSource, Version: 1,
	Doc: "If every solution of the state equation that respects the net's traps enables a transition, there is no deadlock.",
	Conditions: []string{
		stillOpen,
		"however each transition is left short of one input, the state equation has no solution that leaves every marked trap marked",
	},
	Keeps: everything,
	On:    rule.WholeNet, Stage: rule.Algebra, Check: checkNoDeadMarking,
}

func checkNoDeadMarking(p *pass, _ node) *rule.Plan {
	if !wanted(p, noDeadlock) {
		return nil
	}
	r := refutation{equation: newEquation(p)}
	defer r.done()
	r.guards = slices.DeleteFunc(slices.Clone(r.transitions), func(t node) bool { return !classical(p, quietly, t) })
	for _, t := range r.guards {
		if in := p.In(t); len(in) == 1 {
			r.limit(in[0].Node, span{0, min(r.span(in[0].Node).most, in[0].Weight-1)})
		}
	}
	if _, refuted := r.refute(); !refuted {
		return p.Refuse(1, "the state equation was not shown to rule out a dead marking")
	}
	return settle(p, noDeadlock, rule.Say("Every marking that the state equation and the net's traps allow enables a transition, so there is no deadlock."))
}

// refutation shows, case by case, that no solution disables all the guards.
type refutation struct {
	*equation
	guards []node
}

// bound is the upper or the lower limit of a place.
type bound struct {
	place node
	upper bool
}

// refute reports whether the present limits leave no such solution and, if so, which of
// them are to blame. A case whose own limit is not among them settles its sibling too.
func (r *refutation) refute() (blamed map[bound]bool, refuted bool) {
	switch r.solve() {
	case linear.Infeasible:
		return r.blamedBounds(), true
	case linear.GaveUp:
		return nil, false
	default:
	}
	t := r.tightestGuard()
	if t == graph.None {
		return nil, false
	}
	i := slices.IndexFunc(r.p.In(t), r.mayLack)
	if i < 0 {
		blamed = map[bound]bool{}
		for _, a := range r.p.In(t) {
			blamed[bound{a.Node, false}] = true
		}
		return blamed, true
	}
	return r.split(r.p.In(t)[i])
}

// split refutes the case that an input lacks tokens, and then the case that it has enough.
func (r *refutation) split(input graph.Arc) (blamed map[bound]bool, refuted bool) {
	place, whole := input.Node, r.span(input.Node)
	defer r.limit(place, whole)
	r.limit(place, span{whole.least, input.Weight - 1})
	if blamed, refuted = r.refute(); !blamed[bound{place, true}] {
		return blamed, refuted
	}
	r.limit(place, span{input.Weight, whole.most})
	also, refuted := r.refute()
	if !also[bound{place, false}] {
		return also, refuted
	}
	// Each case's own limit is resolved; its other one is the caller's.
	delete(blamed, bound{place, true})
	delete(also, bound{place, false})
	maps.Copy(blamed, also)
	return blamed, true
}

func (r *refutation) mayLack(input graph.Arc) bool { return r.span(input.Node).least < input.Weight }

// tightestGuard returns a guard that the latest solution does not disable, with the fewest inputs that could, or graph.None.
func (r *refutation) tightestGuard() node {
	best, fewest := graph.None, math.MaxInt
	r.budget.Spend(4 * len(r.guards))
	for _, t := range r.guards {
		open := 0
		for _, a := range r.p.In(t) {
			if !r.above(a.Node, a.Weight-1) {
				open = math.MaxInt
				break
			} else if r.mayLack(a) {
				open++
			}
		}
		if open < fewest {
			best, fewest = t, open
		}
	}
	return best
}

func (r *refutation) blamedBounds() map[bound]bool {
	blamed := map[bound]bool{}
	y, _ := r.Multipliers()
	for constraint, multiplier := range y.All() {
		if constraint < len(r.places) {
			blamed[bound{r.places[constraint], multiplier.Sign() > 0}] = true
		}
	}
	r.budget.Spend(8 * y.Len())
	return blamed
}
