package rules

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/poly"
	"github.com/knitnet/knitnet/core/internal/symbolic"
)

// The bounds of the search for a flow.
const (
	nearPlaces = 24
	mostMaps   = 64 // for each place
	searchWork = 20_000_000
)

// seekFlow looks for a flow that justifies removing the site, as a sum of simple weightings with
// whole coefficients. Each monomial in the parameters gives a constraint of its own, so that one
// linear programme serves every size.
func (s *site) seekFlow(ctx context.Context) (symbolic.Family, *docrule.Miss) {
	parts := []symbolic.Family{s.weighting(s.place, s.ownColours())}
	for _, place := range s.near() {
		for _, weights := range s.maps(place) {
			parts = append(parts, s.weighting(place, weights))
		}
	}
	programme, budget := linear.NewProgramme(len(parts)), linear.NewBudget(ctx, searchWork)
	programme.SetVariable(0, linear.AtLeast(1))
	s.requireFlow(programme, parts)
	flow := symbolic.Family{Indices: s.Domain}
	status := programme.Solve(budget)
	if status == linear.Infeasible {
		return flow, s.miss("no flow makes the tokens of %s a sum of those of places nearby", s.ID)
	}
	s.met++
	if status == linear.Optimal && s.requireSlack(programme, parts) {
		status = programme.Maximize(budget, fewest(len(parts)))
	} else {
		status = linear.GaveUp
	}
	if status == linear.Optimal {
		x, _ := programme.Point()
		for i, times := range x.All() {
			w := parts[i].Weights[0]
			flow.Add(w.Place, w.Times(poly.Whole(times)))
		}
	}
	switch {
	case status == linear.Infeasible:
		return flow, s.miss("%s may lack tokens when its consumers' other inputs have theirs", s.ID)
	case status != linear.Optimal || !s.justifies(flow):
		return flow, s.miss("the search for a flow that makes %s implicit was too large", s.ID)
	}
	return flow, nil
}

func fewest(parts int) linear.Vector {
	terms := make([]linear.Term, parts)
	for i := range terms {
		terms[i] = linear.Term{Index: i, Value: -1}
	}
	return linear.NewVector(terms...)
}

// near lists the nearest places whose tokens are known.
func (s *site) near() []int {
	places := []int{s.place}
	for next := 0; next < len(places); next++ {
		for _, t := range s.transitions(s.net.Places[places[next]].Neighbours()) {
			for _, a := range t.Arcs() {
				if len(places) > nearPlaces {
					return places[1:]
				} else if !slices.Contains(places, a.Place) && s.opacity(a.Place) == nil {
					places = append(places, a.Place)
				}
			}
		}
	}
	return places[1:]
}

// equations gathers the coefficients of polynomials, with a row for each monomial and a column for each part.
type equations struct {
	numbers symbolic.Columns
	rows    [][]linear.Term
}

func (e *equations) add(part, transition int, term symbolic.Term) {
	for symbols, c := range term.Count.Monomials() {
		row := e.numbers.Number(transition, term.Tuple, symbols...)
		if row == len(e.rows) {
			e.rows = append(e.rows, nil)
		}
		// A coefficient too large for this can only spoil the search, whose result is checked.
		value, _ := c.Int64()
		e.rows[row] = append(e.rows[row], linear.Term{Index: part, Value: value})
	}
}

// constrain leaves out rows that repeat.
func (e *equations) constrain(programme *linear.Programme, r linear.Range) {
	rows := make([]linear.Vector, len(e.rows))
	for i, row := range e.rows {
		rows[i] = linear.NewVector(row...)
	}
	slices.SortFunc(rows, linear.Vector.Compare)
	for _, row := range slices.CompactFunc(rows, func(a, b linear.Vector) bool { return a.Compare(b) == 0 }) {
		programme.Constrain(row, r)
	}
}

// requireFlow constrains the parts so that no firing changes what they weigh together.
func (s *site) requireFlow(programme *linear.Programme, parts []symbolic.Family) {
	var changes equations
	for i, part := range parts {
		for _, t := range s.net.Touching(part) {
			for _, term := range s.net.Weigh(part, s.net.Transitions[t].Effect) {
				changes.add(i, t, term)
			}
		}
	}
	changes.constrain(programme, linear.Exactly(0))
}

// requireSlack constrains the parts' slacks to add up to no less than zero. It fails if there are too many cases.
func (s *site) requireSlack(programme *linear.Programme, parts []symbolic.Family) bool {
	var cases equations
	count := 0
	for _, t := range s.transitions(s.Consumers) {
		slacks := make([]symbolic.Sum, len(parts))
		for i, part := range parts {
			slacks[i] = s.slack(part, t)
		}
		if !symbolic.Cases(slacks, func(counts []poly.Poly) bool {
			for i, c := range counts {
				cases.add(i, count, symbolic.Term{Count: c.From(s.least)})
			}
			count++
			return true
		}) {
			return false
		}
	}
	cases.constrain(programme, linear.AtLeast(0))
	return true
}
