package reduce

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/rule"
)

const equationSource = "Thierry-Mieg 2020, with traps as in Esparza and Melzer 2000"

var impossibleTransitions = &rule.Rule{
	Name: "impossible-transitions", Title: "Remove transitions that are never enabled", Family: modern, Source: equationSource, Version: 1,
	Doc:        "Transitions go whose inputs, by the state equation and the net's traps, are never marked together.",
	Conditions: []string{"no solution of the state equation enables the transitions and leaves every marked trap marked", oneDeadStays},
	Keeps:      deadTransitions.Keeps,
	OnRequest:  deadTransitions.OnRequest,
	On:         rule.WholeNet, Stage: rule.Algebra, Check: checkImpossibleTransitions,
}

func checkImpossibleTransitions(p *pass, _ node) *rule.Plan {
	e := newEquation(p)
	defer e.done()
	var dead []node
	for _, t := range e.transitions {
		// With one input, a transition is nearly always enabled in some solution.
		if standsIn(p, t) || len(p.In(t)) == 1 && p.In(t)[0].Weight == 1 && len(dead) == 0 && p.Size() > smallNet {
			continue
		}
		status := e.solveEnabling(t, nil)
		if status == linear.GaveUp {
			break
		} else if status == linear.Infeasible {
			dead = append(dead, t)
			e.SetVariable(e.index[t], linear.Exactly(0))
		}
	}
	return removeDead(p, dead, rule.Say("By the state equation, no reachable marking enables %v.", dead))
}

// smallNet is the size up to which even unpromising questions are put to the state equation.
const smallNet = 200

// solveEnabling looks for a solution in which t's inputs hold enough, apart from those to skip.
func (e *equation) solveEnabling(t node, skip []bool) linear.Status {
	needed := slices.DeleteFunc(slices.Clone(e.p.In(t)), func(a graph.Arc) bool { return skip != nil && skip[a.Node] })
	for _, a := range needed {
		e.limit(a.Node, span{a.Weight, anyCount.most})
	}
	status := e.solve()
	for _, a := range needed {
		e.limit(a.Node, anyCount)
	}
	return status
}

var implicitPlaces = &rule.Rule{
	Name: "implicit-places", Title: "Remove implicit places", Family: modern, Source: equationSource, Version: 1,
	Doc: "Places go that, by the state equation and the net's traps, are never all that keeps a transition from firing.",
	Conditions: []string{
		"in no solution of the state equation that leaves every marked trap marked does a consumer lack tokens on the place alone; the place is not protected, and has no special arcs or capacity",
	},
	Keeps: rule.Deadlock | rule.Live | rule.QuasiLive,
	On:    rule.WholeNet, Stage: rule.Algebra, Check: checkImplicitPlaces,
}

func checkImplicitPlaces(p *pass, _ node) *rule.Plan {
	e := newEquation(p)
	defer e.done()
	gone := make([]bool, p.Len())
	var implicit []node
	// Of places that imply each other, the one with most arcs should go.
	for _, place := range slices.SortedStableFunc(slices.Values(e.places), func(a, b node) int { return p.Degree(b) - p.Degree(a) }) {
		if e.budget.Err() != nil || len(implicit) == len(e.places)-1 {
			break
		}
		if gone[place] = true; removable(p, quietly, place) && e.neverDecides(place, gone) {
			implicit = append(implicit, place)
		} else {
			gone[place] = false
		}
	}
	if implicit == nil {
		return p.Refuse(0, "no place was found that never holds a transition back on its own")
	}
	return &rule.Plan{Reason: rule.Say("By the state equation, no transition ever waits for %v alone.", implicit), Removed: implicit}
}

// neverDecides reports whether a place has enough for each consumer whenever the inputs that stay have.
func (e *equation) neverDecides(place node, gone []bool) bool {
	for _, a := range e.p.Out(place) {
		if !slices.ContainsFunc(e.p.In(a.Node), func(input graph.Arc) bool { return !gone[input.Node] }) && e.p.Size() > smallNet {
			return false
		}
	}
	defer e.limit(place, anyCount)
	for _, a := range e.p.Out(place) {
		if e.limit(place, span{0, a.Weight - 1}); e.solveEnabling(a.Node, gone) != linear.Infeasible {
			return false
		}
	}
	return true
}
