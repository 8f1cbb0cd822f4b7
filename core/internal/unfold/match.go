// Package unfold gives a coloured net its behaviour: it finds bindings by matching
// tokens, fires them, and builds the place/transition net that fires the same.
package unfold

import (
	"slices"

	"github.com/knitnet/knitnet/core/petri/colour"
)

const (
	unbound = -1
	// patternsPerArc keeps a long sum from making a deep search. The rest of it is tested afterwards.
	patternsPerArc = 8
)

// supply tells a search which colours the places offer.
type supply interface {
	size(place int) int
	colourAt(place, i int) int64
	has(place int, colour int64) bool
}

// clause is an expression with the variables in it.
type clause struct {
	*colour.Expr
	variables []int
}

func clauseOf(e *colour.Expr) clause {
	c := clause{Expr: e}
	e.Walk(func(leaf *colour.Expr) {
		if leaf.Op == colour.Variable && !slices.Contains(c.variables, int(leaf.Value)) {
			c.variables = append(c.variables, int(leaf.Value))
		}
	})
	return c
}

// pattern is one token that a place must hold for a binding to be enabled.
type pattern struct {
	clause
	place int
}

// equation lets a guard's known side bind the variables of its other side.
type equation struct{ known, sought clause }

// plan is what a search needs to know of a transition.
type plan struct {
	*colour.Transition
	patterns  []pattern
	guards    []clause
	equations []equation
}

func plansOf(m *colour.Model) []plan {
	plans := make([]plan, len(m.Transitions))
	for i := range plans {
		p := &plans[i]
		p.Transition = &m.Transitions[i]
		for _, arc := range p.Inputs {
			for _, e := range needed(arc.Tokens) {
				p.patterns = append(p.patterns, pattern{clauseOf(e), arc.Place})
			}
		}
		p.addGuard(p.Guard)
	}
	return plans
}

func (p *plan) addGuard(e *colour.Expr) {
	switch {
	case e == nil:
	case e.Op == colour.And:
		for _, arg := range e.Args {
			p.addGuard(arg)
		}
	default:
		p.guards = append(p.guards, clauseOf(e))
		for i, side := range e.Args {
			if e.Op == colour.Equal && invertible(side) {
				p.equations = append(p.equations, equation{clauseOf(e.Args[1-i]), clauseOf(side)})
			}
		}
	}
}

func invertible(e *colour.Expr) bool {
	ok := true
	e.Walk(func(part *colour.Expr) { ok = ok && part.Op != colour.PartOf })
	return ok
}

// needed returns some single colours that a multiset holds under every binding.
func needed(e *colour.Expr) []*colour.Expr {
	var found []*colour.Expr
	switch {
	case e.Single():
		if invertible(e) {
			found = append(found, e)
		}
	case e.Op == colour.All:
		found = append(found, &colour.Expr{Op: colour.Constant, Sort: e.Sort})
	case e.Op == colour.Block:
		found = append(found, &colour.Expr{Op: colour.Constant, Sort: e.Sort, Value: e.Partition.Members[e.Value][0]})
	case e.Op == colour.Times && e.Args[0].Value > 0:
		found = needed(e.Args[1])
	case e.Op == colour.Add:
		for _, arg := range e.Args {
			found = append(found, needed(arg)...)
		}
	case e.Op == colour.Tuple:
		tuple := &colour.Expr{Op: colour.Tuple, Sort: e.Sort}
		for _, arg := range e.Args {
			components := needed(arg)
			if components == nil {
				return nil
			}
			tuple.Args = append(tuple.Args, components[0])
		}
		found = append(found, tuple)
	}
	return found[:min(len(found), patternsPerArc)]
}

// search finds the bindings under which a guard holds and every pattern is on offer, each once.
type search struct {
	*plan
	model   *colour.Model
	supply  supply
	binding colour.Binding
	trail   []int // the variables bound, in order
	open    []*pattern
	// found and tick return false to end the search.
	found, tick func() bool
}

func newSearch(m *colour.Model, s supply, tick func() bool) *search {
	return &search{model: m, supply: s, tick: tick, binding: slices.Repeat(colour.Binding{unbound}, len(m.Variables))}
}

// start readies the search for a transition, to match the given ones of its patterns.
func (s *search) start(p *plan, patterns []pattern, found func() bool) {
	s.undo(0)
	s.plan, s.found, s.open = p, found, s.open[:0]
	for i := range patterns {
		s.open = append(s.open, &patterns[i])
	}
}

func (s *search) undo(mark int) {
	for _, variable := range s.trail[mark:] {
		s.binding[variable] = unbound
	}
	s.trail = s.trail[:mark]
}

func (s *search) bind(variable int, value int64) {
	s.binding[variable], s.trail = value, append(s.trail, variable)
}

// unify binds variables so that e is the colour. On failure some may be bound.
func (s *search) unify(e *colour.Expr, value int64) bool {
	switch e.Op {
	case colour.Variable:
		if s.binding[e.Value] == unbound {
			s.bind(int(e.Value), value)
		}
		return s.binding[e.Value] == value
	case colour.Shift:
		size := e.Sort.Size
		return s.unify(e.Args[0], (value-e.Value%size+size)%size)
	case colour.Tuple:
		for _, arg := range slices.Backward(e.Args) {
			if !s.unify(arg, value%arg.Sort.Size) {
				return false
			}
			value /= arg.Sort.Size
		}
		return true
	default:
		return e.Value == value
	}
}

// firstFree returns one of the variables that is not bound, or unbound.
func (s *search) firstFree(variables []int) int {
	for _, variable := range variables {
		if s.binding[variable] == unbound {
			return variable
		}
	}
	return unbound
}

// solve extends the binding, taking the step with the fewest choices. It returns false once the search is ended.
func (s *search) solve(open []*pattern) bool {
	if !s.tick() {
		return false
	}
	for _, guard := range s.guards {
		if s.firstFree(guard.variables) == unbound && !guard.Holds(s.binding) {
			return true
		}
	}
	for _, e := range s.equations {
		if s.firstFree(e.known.variables) == unbound && s.firstFree(e.sought.variables) != unbound {
			return s.try(e.sought.Expr, e.known.Colour(s.binding), open)
		}
	}
	for i := 0; i < len(open); i++ {
		if p := open[i]; s.firstFree(p.variables) == unbound {
			if !s.supply.has(p.place, p.Colour(s.binding)) {
				return true
			}
			open[0], open[i] = p, open[0]
			open, i = open[1:], i-1
		}
	}
	if len(open) > 0 {
		return s.branch(open)
	}
	if variable := s.firstFree(s.Variables); variable != unbound {
		return s.enumerate(variable, nil)
	}
	return s.found()
}

func (s *search) try(e *colour.Expr, value int64, open []*pattern) bool {
	mark := len(s.trail)
	more := !s.unify(e, value) || s.solve(open)
	s.undo(mark)
	return more
}

// branch goes through the tokens of a place or, if those are fewer, through the values of a pattern's variables.
func (s *search) branch(open []*pattern) bool {
	var best *pattern
	var fewest int64
	for _, p := range open {
		if choices := min(s.combinations(p), int64(s.supply.size(p.place))); best == nil || choices < fewest {
			best, fewest = p, choices
		}
	}
	tokens := s.supply.size(best.place)
	if fewest < int64(tokens) {
		return s.enumerate(s.firstFree(best.variables), open)
	}
	for i := range tokens {
		if !s.try(best.Expr, s.supply.colourAt(best.place, i), open) {
			return false
		}
	}
	return true
}

// combinations cannot overflow, as it is at most the size of the pattern's sort.
func (s *search) combinations(p *pattern) int64 {
	count := int64(1)
	for _, variable := range p.variables {
		if s.binding[variable] == unbound {
			count *= s.model.Variables[variable].Sort.Size
		}
	}
	return count
}

func (s *search) enumerate(variable int, open []*pattern) bool {
	mark, more := len(s.trail), true
	for value := int64(0); more && value < s.model.Variables[variable].Sort.Size; value++ {
		s.bind(variable, value)
		more = s.solve(open)
		s.undo(mark)
	}
	return more
}

// values returns the binding of the transition's own variables.
func (s *search) values() []int64 {
	values := make([]int64, len(s.Variables))
	for i, variable := range s.Variables {
		values[i] = s.binding[variable]
	}
	return values
}

// Step is a transition with a binding. Values follows the transition's Variables.
type Step struct {
	Transition int
	Values     []int64
}

// Into writes the step's values into a binding of all the variables, and returns that.
func (s Step) Into(m *colour.Model, binding colour.Binding) colour.Binding {
	for i, variable := range m.Transitions[s.Transition].Variables {
		binding[variable] = s.Values[i]
	}
	return binding
}

func compareSteps(a, b Step) int {
	if a.Transition != b.Transition {
		return a.Transition - b.Transition
	}
	return slices.Compare(a.Values, b.Values)
}
