package reduce

import (
	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/rule"
)

var noRepetition = &rule.Rule{
	Name: "no-repetition", Title: "Firing cannot go on for ever", Family: modern, Source: "Murata 1989 (repetitiveness)", Version: 1,
	Doc: "If a weighted sum of tokens never rises, the transitions that lower it cannot fire for ever: the net is not live and, if all do, ends in a deadlock.",
	Conditions: []string{
		stillOpen,
		"no transition raises some sum of places with positive weights, and one lowers it; to settle deadlock, all do, and there are no special arcs or capacities",
	},
	Keeps: everything,
	On:    rule.WholeNet, Stage: rule.Algebra, Check: checkNoRepetition,
}

func checkNoRepetition(p *pass, _ node) *rule.Plan {
	if !wanted(p, stops) {
		return nil
	}
	e := newIncidence(p)
	defer e.done()
	each := make([]linear.Term, len(e.transitions))
	for i := range each {
		each[i] = linear.Term{Index: i, Value: 1}
	}
	if !p.Settled.No.Any(rule.Deadlock) && p.Keep.Any(rule.Deadlock) && whollyPlain(p, quietly) {
		some := e.Constrain(linear.NewVector(each...), linear.AtLeast(1))
		if e.Solve(e.budget) == linear.Infeasible {
			plan := settle(p, alwaysStops, rule.Say("Every firing lowers a weighted sum of %v, so every run ends in a deadlock.", e.blamed()))
			all := e.transitions
			plan.Rewrite = func(s *rule.State) { s.RememberDeadlock(exhaust(s, all, false)) }
			return plan
		}
		e.SetConstraint(some, linear.Range{})
	}
	if news(p, notLive).Known() != 0 {
		for i := range each {
			e.SetVariable(i, linear.AtLeast(1))
		}
		if e.Solve(e.budget) == linear.Infeasible {
			return settle(p, notLive, rule.Say("A weighted sum of %v never rises, so a transition that lowers it cannot fire for ever, and the net is not live.", e.blamed()))
		}
	}
	return p.Refuse(1, "no sum of places was found that firing uses up")
}

var structuralBound = &rule.Rule{
	Name: "structural-bound", Title: "Tokens cannot pile up", Family: modern, Source: "Murata 1989 (structural boundedness)", Version: 1,
	Doc:        "If a weighted sum of all places never rises, the net is bounded, and later steps need not see to that.",
	Conditions: []string{stillOpen, "no transition raises some sum of all places with positive weights"},
	Keeps:      everything,
	On:         rule.WholeNet, Stage: rule.Algebra, Check: checkStructuralBound,
}

func checkStructuralBound(p *pass, _ node) *rule.Plan {
	bounded := rule.Verdicts{Yes: rule.Bounded}
	if !wanted(p, bounded) {
		return nil
	}
	e := newIncidence(p)
	defer e.done()
	e.Constrain(e.change(e.places...), linear.AtLeast(1))
	if e.Solve(e.budget) != linear.Infeasible {
		return p.Refuse(1, "no weights were found under which tokens never increase")
	}
	return settle(p, bounded, rule.Say("No firing raises a certain weighted sum of all places, so the net is bounded."))
}
