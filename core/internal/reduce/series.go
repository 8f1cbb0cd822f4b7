package reduce

import (
	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
)

const murataSource = "Murata 1989"

var seriesPlaces = &rule.Rule{
	Name: "series-places", Title: "Fuse series places", Family: murata, Source: murataSource + " (FSP)", Version: 1,
	Doc: "A transition that only passes tokens from one place to the next goes, and the two places become one.",
	Conditions: []string{
		"the transition has one input and one other output, both of weight 1",
		"it is the input's only consumer",
		"the input has a producer",
		"the input is empty, or the transition is the output's only producer",
		"to keep reversible: the input is empty",
		untouchable,
	},
	Keeps:     rule.Behaviour&^rule.Reversible | rule.Sound | rule.Finish,
	OnRequest: rule.Reversible,
	On:        rule.Transitions, Stage: rule.Classic, Fuses: true, Check: checkSeriesPlaces,
}

func checkSeriesPlaces(p *pass, t node) *rule.Plan {
	a, b, ok := link(p, t)
	switch {
	case !ok:
		return nil
	case len(p.Out(a)) > 1:
		return p.Refuse(1, "%v is not the only transition that takes from %v", t, a)
	case len(p.In(a)) == 0:
		return p.Refuse(2, "nothing puts tokens on %v, so %v cannot fire for ever", a, t)
	case p.Tokens(a) > 0 && len(p.In(b)) > 1:
		return p.Refuse(3, "%v is marked, and %v is not the only transition that fills %v", a, t, b)
	case p.Tokens(a) > 0 && p.Keep.Any(rule.Reversible):
		return p.Refuse(4, "%v is marked, and fusing it with %v could hide that its tokens never return", a, b)
	case p.Postpone(len(p.In(a))) || !removable(p, 5, t, a) || !changeable(p, 5, b):
		return nil
	case !fits(p, 5, p.Tokens(a), 1, p.Tokens(b)) || !sumFits(p, 5, b, a, graph.In, 1):
		return nil
	}
	// The place with more arcs stays, so that fewer move; else the one that shows the tokens.
	kept, gone := a, b
	if p.Final(b) > 0 || p.Degree(b) > p.Degree(a) || p.Degree(b) == p.Degree(a) && p.Tokens(b) > p.Tokens(a) {
		kept, gone = b, a
	}
	return &rule.Plan{
		Reason:  rule.Say("%v only passes tokens from %v to %v, so the two places become one.", t, a, b),
		Removed: []node{t, gone},
		Rewrite: func(s *rule.State) {
			s.FireFirst(t, s.Tokens(a))
			for _, producer := range s.In(a) {
				s.SetRun(producer.Node, s.RunOf(producer.Node).Then(s.RunOf(t), producer.Weight))
			}
			s.Absorb(kept, t)
			mergePlace(s, kept, gone)
		},
	}
}

// link returns the two neighbours of a node that has one input and one other output, both of weight 1.
func link(p *pass, n node) (from, to node, ok bool) {
	in, out := p.In(n), p.Out(n)
	switch {
	case len(in) != 1 || len(out) != 1:
		p.Refuse(0, "%v has %v arcs in and %v out, not one of each", n, len(in), len(out))
	case in[0].Node == out[0].Node:
		p.Refuse(0, "both arcs of %v join it to %v", n, in[0].Node)
	case in[0].Weight != 1 || out[0].Weight != 1:
		p.Refuse(0, "an arc of %v has weight %v, not 1", n, max(in[0].Weight, out[0].Weight))
	default:
		return in[0].Node, out[0].Node, true
	}
	return graph.None, graph.None, false
}

var seriesTransitions = &rule.Rule{
	Name: "series-transitions", Title: "Fuse series transitions", Family: murata, Source: murataSource + " (FST)", Version: 1,
	Doc: "A place that only leads from one transition to the next goes, and the two transitions become one.",
	Conditions: []string{
		"the place has one producer and one other consumer, both of weight 1",
		"it is the consumer's only input",
		"it is empty",
		"the consumer has an output",
		untouchable,
	},
	Keeps: everything,
	On:    rule.Places, Stage: rule.Classic, Fuses: true, Check: checkSeriesTransitions,
}

func checkSeriesTransitions(p *pass, place node) *rule.Plan {
	a, b, ok := link(p, place)
	switch {
	case !ok:
		return nil
	case len(p.In(b)) > 1:
		return p.Refuse(1, "%v is not the only place that %v waits for", place, b)
	case p.Tokens(place) > 0:
		return p.Refuse(2, "%v is marked, so %v can fire before %v", place, b, a)
	case len(p.Out(b)) == 0:
		return p.Refuse(3, "%v has no output, so tokens piling up on %v would go unnoticed", b, place)
	case p.Postpone(len(p.Out(b))) || !removable(p, 4, place, b) || !allChangeable(p, 4, b, graph.Out) || !sumFits(p, 4, a, b, graph.Out, 1):
		return nil
	}
	return &rule.Plan{
		Reason:  rule.Say("%v only leads from %v to %v, which needs nothing else, so the two transitions become one.", place, a, b),
		Removed: []node{place, b},
		Rewrite: func(s *rule.State) {
			s.SetRun(a, s.RunOf(a).Then(s.RunOf(b), 1))
			s.AddArcs(a, b, graph.Out, 1)
			s.Absorb(a, place)
			s.Absorb(a, b)
		},
	}
}
