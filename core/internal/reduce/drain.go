package reduce

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

var drainingNet = &rule.Rule{
	Name: "draining-net", Title: "The net can run dry", Family: modern, Source: "the allocation argument of Commoner's theorem (Desel and Esparza 1995)", Version: 1,
	Doc: "If some transitions form no cycle, and one of them can fire whenever any transition can, firing only them ends in a deadlock.",
	Conditions: []string{
		stillOpen,
		"the net has no special arcs or capacities",
		"some transitions each use up tokens and form no cycle, and every other transition needs all that one of them needs",
	},
	Keeps: everything,
	On:    rule.WholeNet, Stage: rule.Sweep, Check: checkDrainingNet,
}

var (
	stops = rule.Verdicts{Yes: rule.Deadlock, No: rule.Live}
	// alwaysStops holds for a net all of whose runs end, since each marking has only so many successors.
	alwaysStops = stops.With(rule.Verdicts{Yes: rule.Bounded})
)

func checkDrainingNet(p *pass, _ node) *rule.Plan {
	if !wanted(p, alwaysStops) || !whollyPlain(p, 1) {
		return nil
	}
	verdicts, reason := alwaysStops, rule.Say("The net has no cycle and every transition uses up tokens, so every run ends in a deadlock.")
	order, ok := drainOrder(p, false)
	if !ok && news(p, stops).Known() != 0 {
		order, ok = drainOrder(p, true)
		verdicts, reason = stops, rule.Say("Whenever a transition can fire, one of %v can, and these form no cycle, so firing only them ends in a deadlock.", order)
	}
	if !ok {
		return p.Refuse(2, "no way was found to avoid the net's cycles")
	}
	plan := settle(p, verdicts, reason)
	plan.Rewrite = func(s *rule.State) { s.RememberDeadlock(exhaust(s, order, false)) }
	return plan
}

// drainOrder returns transitions of which none adds to an input of an earlier one or of itself.
// They are all the transitions or, with choice, understudies for all.
func drainOrder(p *pass, choice bool) (order []node, ok bool) {
	// It works backwards. A place waits for its consumers to be covered, and a transition for the places it adds to.
	waits, covered := make([]int, p.Len()), make([]bool, p.Len())
	var ready []node
	for t := range p.All(petri.Transition) {
		consumes := false
		for place, effect := range changes(p, t) {
			if consumes = consumes || effect < 0; effect > 0 && len(p.Out(place)) > 0 {
				waits[t]++
			}
		}
		if !consumes {
			waits[t] = math.MaxInt
		} else if waits[t] == 0 {
			ready = append(ready, t)
		}
	}
	left := p.Count(petri.Transition)
	cover := func(t node) {
		covered[t], left = true, left-1
		for _, a := range p.In(t) {
			if waits[a.Node]++; waits[a.Node] < len(p.Out(a.Node)) {
				continue
			}
			for producer, effect := range changes(p, a.Node) {
				if effect < 0 {
					break
				}
				if waits[producer]--; waits[producer] == 0 {
					ready = append(ready, producer)
				}
			}
		}
	}
	for i := 0; i < len(ready); i++ {
		t := ready[i]
		if covered[t] {
			continue
		}
		cover(t)
		if order = append(order, t); !choice {
			continue
		}
		scarcest := slices.MinFunc(p.In(t), func(a, b graph.Arc) int { return len(p.Out(a.Node)) - len(p.Out(b.Node)) })
		for other := range others(p.Out(scarcest.Node), t) {
			if !covered[other] && covers(p, other, graph.In, t, graph.In) {
				cover(other)
			}
		}
	}
	slices.Reverse(order)
	return order, left == 0
}
