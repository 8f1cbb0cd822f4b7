package reduce

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/petri"
)

// equationWork bounds one try of a rule that solves linear programmes over the whole net.
const equationWork = 25_000_000

// incidence is a linear programme with a variable for the firings of each transition,
// and a constraint on the change that they make to each place.
type incidence struct {
	*linear.Programme
	p                   *pass
	budget              *linear.Budget
	places, transitions []node
	// index gives a place's constraint, or a transition's variable.
	index []int
	rows  []linear.Vector
}

// newIncidence starts with every change at least 0. Call done when finished.
func newIncidence(p *pass) *incidence {
	e := &incidence{
		p: p, budget: linear.NewBudget(p.Context, equationWork), index: make([]int, p.Len()),
		places: slices.Collect(p.All(petri.Place)), transitions: slices.Collect(p.All(petri.Transition)),
	}
	e.Programme = linear.NewProgramme(len(e.transitions))
	for i, t := range e.transitions {
		e.index[t] = i
	}
	for _, place := range e.places {
		e.rows = append(e.rows, e.change(place))
		e.index[place] = e.Constrain(e.rows[len(e.rows)-1], linear.AtLeast(0))
	}
	return e
}

func (e *incidence) done() { e.p.Spend(e.budget.Spent()) }

// change returns the row of the total change to some places.
func (e *incidence) change(places ...node) linear.Vector {
	var terms []linear.Term
	for _, place := range places {
		for t, effect := range changes(e.p, place) {
			terms = append(terms, linear.Term{Index: e.index[t], Value: effect})
		}
	}
	e.budget.Spend(40 + 16*len(terms))
	return linear.NewVector(terms...)
}

// blamed returns, after linear.Infeasible, the places whose constraints the proof uses.
func (e *incidence) blamed() []node {
	var places []node
	y, _ := e.Multipliers()
	for constraint := range y.All() {
		if constraint < len(e.places) {
			places = append(places, e.places[constraint])
		}
	}
	return places
}

// span is the counts that a place may have.
type span struct{ least, most int64 }

var anyCount = span{0, math.MaxInt64}

// equation is the state equation M = M0 + C·x. Every run is also one of the net without its special arcs,
// and solves it. A place with reset arcs may really hold fewer tokens, so it must not get an upper limit.
type equation struct {
	*incidence
	spans []span // by constraint
	// counts holds the latest solution's marking, times scale.
	counts []linear.Int
	scale  linear.Int
}

func newEquation(p *pass) *equation {
	e := &equation{incidence: newIncidence(p)}
	e.spans, e.counts = make([]span, len(e.places)), make([]linear.Int, len(e.places))
	for _, place := range e.places {
		e.limit(place, anyCount)
	}
	return e
}

func (e *equation) span(place node) span { return e.spans[e.index[place]] }

// limit sets the counts allowed on a place, of which there must be some.
func (e *equation) limit(place node, s span) {
	tokens := e.p.Tokens(place)
	e.spans[e.index[place]] = s
	e.SetConstraint(e.index[place], linear.Range{Min: s.least - tokens, HasMin: true, Max: s.most - tokens, HasMax: s.most != anyCount.most})
}

// solve looks for a solution that also leaves no marked trap empty, and notes its marking.
func (e *equation) solve() linear.Status {
	for {
		if status := e.Solve(e.budget); status != linear.Optimal {
			return status
		}
		e.readMarking()
		trap := e.emptiedTrap()
		if trap == nil {
			return linear.Optimal
		}
		var tokens int64
		for _, place := range trap {
			if e.p.Tokens(place) > math.MaxInt64-tokens {
				return linear.Optimal
			}
			tokens += e.p.Tokens(place)
		}
		e.Constrain(e.change(trap...), linear.AtLeast(1-tokens))
	}
}

func (e *equation) readMarking() {
	var x linear.Vector
	x, e.scale = e.Point()
	for i, place := range e.places {
		e.counts[i] = e.scale.Mul(linear.NewInt(e.p.Tokens(place)))
	}
	for variable, firings := range x.All() {
		for place, effect := range changes(e.p, e.transitions[variable]) {
			e.counts[e.index[place]] = e.counts[e.index[place]].Add(firings.Mul(linear.NewInt(effect)))
		}
	}
	e.budget.Spend(4*e.p.Size() + 16*x.Len())
}

// above reports whether the latest solution puts more than a count on a place.
func (e *equation) above(place node, count int64) bool {
	return e.counts[e.index[place]].Cmp(e.scale.Mul(linear.NewInt(count))) > 0
}

// emptiedTrap returns a trap that is marked at first and empty in the latest solution, or nil.
func (e *equation) emptiedTrap() []node {
	p := e.p
	inside, suspect := make([]bool, p.Len()), false
	for _, place := range e.places {
		inside[place] = !e.above(place, 0)
		suspect = suspect || inside[place] && p.Tokens(place) > 0
	}
	if !suspect {
		return nil
	}
	e.budget.Spend(2 * p.ArcCount())
	// A transition with no output left in the set takes its inputs out of it.
	outputs := make([]int32, p.Len())
	var leaking []node
	for _, t := range e.transitions {
		for _, a := range p.Out(t) {
			if inside[a.Node] {
				outputs[t]++
			}
		}
		if outputs[t] == 0 {
			leaking = append(leaking, t)
		}
	}
	for i := 0; i < len(leaking); i++ {
		for _, input := range p.In(leaking[i]) {
			if !inside[input.Node] {
				continue
			}
			inside[input.Node] = false
			for _, a := range p.In(input.Node) {
				if outputs[a.Node]--; outputs[a.Node] == 0 {
					leaking = append(leaking, a.Node)
				}
			}
		}
	}
	for _, place := range e.places {
		if inside[place] && p.Tokens(place) > 0 {
			return smallTrap(p, place, inside)
		}
	}
	return nil
}

// smallTrap grows a trap from one place of a larger one, since a small trap says more.
func smallTrap(p *pass, start node, larger []bool) []node {
	trap, chosen := []node{start}, map[node]bool{start: true}
	for i := 0; i < len(trap); i++ {
		for _, consumer := range p.Out(trap[i]) {
			outputs := ends(p.Out(consumer.Node))
			if !slices.ContainsFunc(outputs, func(place node) bool { return chosen[place] }) {
				next := outputs[slices.IndexFunc(outputs, func(place node) bool { return larger[place] })]
				trap, chosen[next] = append(trap, next), true
			}
		}
	}
	return trap
}
