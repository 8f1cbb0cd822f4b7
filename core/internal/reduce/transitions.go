package reduce

import (
	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
)

var dominatedTransition = &rule.Rule{
	Name: "dominated-transition", Title: "Remove a dominated transition", Family: modern, Source: verifypnSource, Version: 1,
	Doc:        "A transition goes if another has the same effect and needs no more tokens.",
	Conditions: []string{"another transition has the same effect and needs no more tokens", untouchable},
	Keeps:      rule.Bounded | rule.Safe | rule.Deadlock | rule.Reversible | rule.Finish,
	On:         rule.Transitions, Stage: rule.Local, Check: checkDominatedTransition,
}

func checkDominatedTransition(p *pass, t node) *rule.Plan {
	// Such a transition makes each of t's changes, so it is found at the changed place that has fewest.
	var list []graph.Arc
	for place, effect := range changes(p, t) {
		side := graph.In
		if effect < 0 {
			side = graph.Out
		}
		if arcs := p.Arcs(place, side); list == nil || len(arcs) < len(list) {
			list = arcs
		}
	}
	candidates := understudies(p, t)
	if list != nil {
		candidates = others(list, t)
	}
	for other := range candidates {
		if covers(p, t, graph.In, other, graph.In) && sameEffect(p, t, other) && removable(p, 1, t) && classical(p, 1, t) && classical(p, 1, other) {
			return foldInto(other, t, rule.Say("%v has the same effect as %v, which needs no more tokens.", t, other))
		}
	}
	return p.Refuse(0, "no other transition has the effect of %v and needs no more tokens", t)
}

func sameEffect(p *pass, a, b node) bool {
	for _, pair := range [...][2]node{{a, b}, {b, a}} {
		for place, effect := range changes(p, pair[0]) {
			if p.Effect(pair[1], place) != effect {
				return false
			}
		}
	}
	return true
}

var wastingTransition = &rule.Rule{
	Name: "wasting-transition", Title: "Remove a transition that only wastes tokens", Family: modern, Source: verifypnSource, Version: 1,
	Doc:        "A transition that adds no tokens anywhere makes nothing else possible, and goes.",
	Conditions: []string{"the transition adds tokens to no place", untouchable},
	Keeps:      rule.Bounded | rule.Safe,
	On:         rule.Transitions, Stage: rule.Local, Check: checkWastingTransition,
}

func checkWastingTransition(p *pass, t node) *rule.Plan {
	for place, effect := range changes(p, t) {
		if effect > 0 {
			return p.Refuse(0, "%v adds tokens to %v", t, place)
		} else if !changeable(p, 1, place) {
			return nil
		}
	}
	if !removable(p, 1, t) {
		return nil
	}
	return &rule.Plan{Reason: rule.Say("%v adds no tokens anywhere, so it makes nothing else possible.", t), Removed: []node{t}}
}
