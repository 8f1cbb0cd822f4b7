package prove

import (
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/condition"
	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/structure"
)

// Equation is the state equation M = M0 + C·x, which every reachable marking solves,
// sharpened by capacities and by traps (Esparza and Melzer 2000).
type Equation struct {
	net *structure.Net
	// effects holds the transitions' columns, and for each place that is reset one that drains it.
	effects, rows []linear.Vector
	programme     *linear.Programme
	facts         []fact         // by constraint
	byShape       map[string]int // the constraints that stand for comparisons
	traps         trapFinder
	sum           linear.Accumulator
}

// fact says that weights·M >= least, while it is on.
type fact struct {
	weights linear.Vector
	least   linear.Int
	on      bool
	trap    bool
}

// Refutation is the reason why no reachable marking is of some kind. It has been multiplied out.
type Refutation struct {
	// Weights gives a sum of tokens that no firing raises above Initial, and that such a marking would.
	Weights linear.Vector
	Initial linear.Int
	// Constant says that no firing lowers the sum either.
	Constant bool
	// Traps lists sets of places that the argument needs to stay marked.
	Traps [][]int
}

// KeepsSafe returns a test for the places on which the sum alone allows no two tokens.
func (r *Refutation) KeepsSafe() func(place int) bool {
	_, negative := r.Weights.Signs()
	return func(place int) bool {
		weight := r.Weights.At(place)
		return negative == 0 && weight.Add(weight).Cmp(r.Initial) > 0
	}
}

// NewEquation sets the equation up. Nothing is solved yet.
func NewEquation(net *structure.Net) *Equation {
	e := &Equation{net: net, effects: slices.Clone(net.Effects), byShape: map[string]int{}, traps: newTrapFinder(net.Net)}
	for _, p := range net.Emptied {
		e.effects = append(e.effects, unit(p, -1))
	}
	e.rows, e.programme = linear.Transpose(e.effects, len(net.Places)), linear.NewProgramme(len(e.effects))
	for p := range net.Places {
		e.assume(e.add(unit(p, 1)), 0)
	}
	for p, capacity := range net.Capacity {
		if capacity > 0 {
			e.assume(e.add(unit(p, -1)), -max(capacity, net.Initial[p]))
		}
	}
	return e
}

func unit(index int, value int64) linear.Vector {
	return linear.NewVector(linear.Term{Index: index, Value: value})
}

// add returns a new fact, which is off.
func (e *Equation) add(weights linear.Vector) int {
	e.facts = append(e.facts, fact{weights: weights})
	return e.programme.Constrain(e.sum.Product(weights, e.rows), linear.Range{})
}

// assume switches a fact on, and reports whether its numbers allow that.
func (e *Equation) assume(i int, least int64) bool {
	f := &e.facts[i]
	change, fits := linear.NewInt(least).Add(f.weights.Dot(e.net.Initial).Neg()).Int64()
	if fits {
		f.least, f.on = linear.NewInt(least), true
		e.programme.SetConstraint(i, linear.AtLeast(change))
	}
	return fits
}

// strengthen raises a fact's least value until the returned function is called.
func (e *Equation) strengthen(i int, least int64) (restore func()) {
	before := e.facts[i]
	old, _ := before.least.Int64()
	if !before.on || least > old {
		e.assume(i, least)
	}
	return func() {
		if before.on {
			e.assume(i, old)
		} else {
			e.facts[i].on = false
			e.programme.SetConstraint(i, linear.Range{})
		}
	}
}

// NeverCovers shows that no reachable marking has at least the given tokens, or returns nil.
func (e *Equation) NeverCovers(b *linear.Budget, tokens []pt.Arc) *Refutation {
	for _, a := range tokens {
		defer e.strengthen(a.Place, a.Weight)()
	}
	return e.refute(b)
}

// literal is a condition and the value that it is to have.
type literal struct {
	*condition.Condition
	value bool
}

// NeverMeets shows that no reachable marking meets a condition, with a refutation for each of its cases.
func (e *Equation) NeverMeets(b *linear.Budget, c *condition.Condition) (cases []Refutation, refuted bool) {
	refuted = e.refuteAll(b, []literal{{c, true}}, nil, &cases)
	return cases, refuted
}

// refuteAll refutes that all of some literals hold. Those that offer a choice wait until the others are assumed.
func (e *Equation) refuteAll(b *linear.Budget, open, choices []literal, cases *[]Refutation) bool {
	for ; len(open) > 0; open = open[1:] {
		switch l := open[0]; {
		case l.Op == condition.NonNegative:
			defer e.strengthen(e.comparison(l))()
		case l.Op == condition.Not:
			open = append(open, literal{l.Parts[0], !l.value})
		case (l.Op == condition.All) == l.value:
			for _, part := range l.Parts {
				open = append(open, literal{part, l.value})
			}
		default:
			choices = append(slices.Clip(choices), l)
		}
	}
	if r := e.refute(b); r != nil {
		*cases = append(*cases, *r)
		return true
	}
	if len(choices) == 0 || b.Err() != nil {
		return false
	}
	return !slices.ContainsFunc(choices[0].Parts, func(part *condition.Condition) bool {
		return !e.refuteAll(b, []literal{{part, choices[0].value}}, choices[1:], cases)
	})
}

// comparison returns the fact that stands for a leaf of a condition, and its least value.
func (e *Equation) comparison(l literal) (constraint int, least int64) {
	sign, least := int64(1), -l.Sum.Constant
	if !l.value {
		// Counts are whole, so a sum below 0 is at most -1. At the edge of 64 bits, less is assumed.
		sign, least = -1, max(l.Sum.Constant, l.Sum.Constant+1)
	}
	terms := make([]linear.Term, len(l.Sum.Terms))
	for i, term := range l.Sum.Terms {
		terms[i] = linear.Term{Index: term.Place, Value: sign * term.Factor}
	}
	shape := fmt.Sprint(terms)
	if _, known := e.byShape[shape]; !known {
		e.byShape[shape] = e.add(linear.NewVector(terms...))
	}
	return e.byShape[shape], least
}

// refute shows that the facts that are on contradict each other, adding traps while they help.
func (e *Equation) refute(b *linear.Budget) *Refutation {
	for {
		switch e.programme.Solve(b) {
		case linear.Infeasible:
			return e.certify(b)
		case linear.GaveUp:
			return nil
		default:
		}
		trap := e.traps.markedWithin(b, e.emptyPlaces(b))
		if trap == nil || !e.traps.confirms(trap) {
			return nil
		}
		terms := make([]linear.Term, len(trap))
		for i, p := range trap {
			terms[i] = linear.Term{Index: p, Value: 1}
		}
		i := e.add(linear.NewVector(terms...))
		if e.facts[i].trap = true; !e.assume(i, 1) {
			return nil
		}
	}
}

// emptyPlaces marks the places without tokens in the latest solution.
func (e *Equation) emptyPlaces(b *linear.Budget) []bool {
	x, scale := e.programme.Point()
	empty := make([]bool, len(e.net.Places))
	for p, count := range e.net.Initial {
		empty[p] = count == 0
	}
	for p, change := range e.sum.Product(x, e.effects).All() {
		empty[p] = change.Add(scale.Mul(linear.NewInt(e.net.Initial[p]))).Sign() == 0
	}
	b.Spend(8*len(e.effects) + 4*len(empty) + 16*x.Len())
	return empty
}

// certify multiplies the programme's multipliers out against the net, trusting nothing else of the solver.
func (e *Equation) certify(b *linear.Budget) *Refutation {
	y, _ := e.programme.Multipliers()
	var r Refutation
	var least linear.Int
	y = y.Neg()
	weights := make([]linear.Vector, len(e.facts))
	for i, factor := range y.All() {
		f := e.facts[i]
		if !f.on || factor.Sign() < 0 {
			return nil
		}
		if weights[i], least = f.weights, least.Add(factor.Mul(f.least)); f.trap {
			r.Traps = append(r.Traps, f.weights.Support())
		}
	}
	r.Weights = e.sum.Product(y, weights)
	r.Initial = r.Weights.Dot(e.net.Initial)
	rises, falls := e.sum.Product(r.Weights, e.rows).Signs()
	b.Spend(len(weights) + 32*y.Len())
	if r.Constant = falls == 0; rises > 0 || least.Cmp(r.Initial) <= 0 {
		return nil
	}
	return &r
}
