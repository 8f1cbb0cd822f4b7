package reduce

import (
	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

var selfLoopPlace = &rule.Rule{
	Name: "self-loop-place", Title: "Remove a self-loop place", Family: murata, Source: murataSource + " (ESP)", Version: 1,
	Doc: "A place whose count never changes, and is enough for every transition, goes.",
	Conditions: []string{
		"every transition returns to the place what it takes",
		"its tokens cover the largest weight",
		"it is not the last place",
		"to keep safe: it holds at most one token; to keep a final marking: none",
		untouchable,
	},
	Keeps:     rule.Behaviour &^ rule.Safe,
	OnRequest: rule.Safe | rule.Finish,
	On:        rule.Places, Stage: rule.Classic, Check: checkSelfLoopPlace,
}

func checkSelfLoopPlace(p *pass, place node) *rule.Plan {
	switch tokens := p.Tokens(place); {
	case !loopsOnly(p, place):
		return p.Refuse(0, "some transition changes the count on %v", place)
	case tokens < heaviest(p.Out(place)):
		return p.Refuse(1, "%v holds %v of the %v tokens needed, so it blocks a transition for ever", place, tokens, heaviest(p.Out(place)))
	case !notLast(p, 2, place):
		return nil
	case tokens > 1 && p.Keep.Any(rule.Safe):
		return p.Refuse(3, "%v holds %v tokens, which makes the net unsafe", place, tokens)
	case tokens > 0 && p.Keep.Any(rule.Finish):
		return p.Refuse(3, "the tokens on %v count towards the final marking", place)
	case !removable(p, 4, place):
		return nil
	}
	return &rule.Plan{Reason: rule.Say("The count on %v never changes and holds nothing back.", place), Removed: []node{place}}
}

var selfLoopTransition = &rule.Rule{
	Name: "self-loop-transition", Title: "Remove a self-loop transition", Family: murata, Source: murataSource + " (EST)", Version: 1,
	Doc: "A transition that changes nothing goes, if another one shows that it can fire.",
	Conditions: []string{
		"the transition returns what it takes",
		"another transition consumes, or produces, at least those tokens",
		"to keep deadlock: another transition needs at most those tokens",
		"to keep sound: it has one place",
		untouchable,
	},
	Keeps:     rule.Behaviour&^rule.Deadlock | rule.Finish,
	OnRequest: rule.Deadlock | rule.Sound,
	On:        rule.Transitions, Stage: rule.Classic, Check: checkSelfLoopTransition,
}

func checkSelfLoopTransition(p *pass, t node) *rule.Plan {
	if !loopsOnly(p, t) {
		return p.Refuse(0, "%v does not return exactly what it takes", t)
	}
	witness := enabler(p, t)
	switch {
	case witness == graph.None:
		return p.Refuse(1, "no other transition takes or gives all that %v needs, so it may be one that cannot fire", t)
	case p.Keep.Any(rule.Deadlock) && understudy(p, t) == graph.None:
		return p.Refuse(2, "%v may be all that can fire in some marking, which would become a deadlock", t)
	case p.Keep.Any(rule.Sound) && len(p.In(t)) > 1:
		return p.Refuse(3, "%v may be all that joins its places to the workflow", t)
	case !removable(p, 4, t) || !classical(p, 4, t):
		return nil
	}
	return &rule.Plan{Reason: rule.Say("%v changes nothing, and can fire whenever %v fires.", t, witness), Removed: []node{t}}
}

// enabler returns another transition that cannot fire without t's inputs being there just before or after.
func enabler(p *pass, t node) node {
	if len(p.In(t)) == 0 {
		return anotherTransition(p, t)
	}
	scarcest := p.In(t)[0].Node
	for _, a := range p.In(t) {
		if p.Degree(a.Node) < p.Degree(scarcest) {
			scarcest = a.Node
		}
	}
	for _, side := range bothSides {
		for other := range others(p.Arcs(scarcest, side.Opposite()), t) {
			if covers(p, other, side, t, graph.In) {
				return other
			}
		}
	}
	return graph.None
}

// anotherTransition returns any transition but t, beginning after it, where the drivers have removed least.
func anotherTransition(p *pass, t node) node {
	for i := 1; i < p.Len() && p.Count(petri.Transition) > 1; i++ {
		if other := node((int(t) + i) % p.Len()); p.Has(other) && p.Kind(other) == petri.Transition {
			return other
		}
	}
	return graph.None
}

// understudy returns another transition that is enabled whenever t is, or graph.None.
func understudy(p *pass, t node) node {
	for other := range understudies(p, t) {
		return other
	}
	return graph.None
}
