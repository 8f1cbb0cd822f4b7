package reduce

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
)

const (
	agglomerationSource = "Berthelot 1986, with weights as in Thierry-Mieg 2020"
	withinGrowth        = "the pairs of a producer and a consumer add few nodes and arcs; Reduce all keeps added nodes only if the net ends up smaller"
	// arcGrowth is how many more arcs the fused transitions may have than those they replace.
	arcGrowth = 2048
)

var postAgglomeration = &rule.Rule{
	Name: "post-agglomeration", Title: "Fire consumers at once", Family: modern, Source: agglomerationSource, Version: 1,
	Doc: "If a place's consumers wait for nothing else, each producer can go straight on to one of them, and the place goes.",
	Conditions: []string{
		"the place has producers and consumers, and no transition is both",
		"it is the only input of each consumer",
		"one consumer, whose weight divides the producers'; or several, with all weights equal and too few tokens to fire",
		"to keep bounded or safe: a consumer has an output; safe: its weight is 1; reversible, sound or a final marking: the place is empty",
		withinGrowth,
		untouchable,
	},
	Keeps:     rule.Deadlock | rule.Live | rule.QuasiLive,
	OnRequest: rule.Bounded | rule.Safe | rule.Reversible | rule.Sound | rule.Finish,
	On:        rule.Places, Stage: rule.Local, Check: checkPostAgglomeration,
}

func checkPostAgglomeration(p *pass, place node) *rule.Plan {
	producers, consumers := p.In(place), p.Out(place)
	if i := slices.IndexFunc(consumers, func(a graph.Arc) bool { return len(p.In(a.Node)) > 1 }); i >= 0 {
		return p.Refuse(1, "%v is not the only place that %v waits for", place, consumers[i].Node)
	}
	if !passage(p, place) {
		return nil
	}
	weight, tokens := consumers[0].Weight, p.Tokens(place)
	switch several := len(consumers) > 1; {
	case several && !evenWeights(p, 2, place):
		return nil
	case slices.ContainsFunc(producers, func(a graph.Arc) bool { return a.Weight%weight != 0 }):
		return p.Refuse(2, "%v takes %v tokens from %v, which does not divide what a producer gives", consumers[0].Node, weight, place)
	case several && tokens >= weight:
		return p.Refuse(2, "%v is marked, and its tokens still have a choice of consumers", place)
	case p.Keep.Any(rule.Bounded|rule.Safe) && !slices.ContainsFunc(consumers, func(a graph.Arc) bool { return len(p.Out(a.Node)) > 0 }):
		return p.Refuse(3, "no consumer of %v has an output, so tokens piling up on it would go unnoticed", place)
	case p.Keep.Any(rule.Safe) && weight > 1:
		return p.Refuse(3, "%v may hold %v tokens, which makes the net unsafe", place, weight)
	case p.Keep.Any(rule.Reversible|rule.Sound|rule.Finish) && tokens > 0:
		return p.Refuse(3, "%v is marked, and moving its tokens on could change what is kept", place)
	}
	f := planFusion(p, place, 4, len(consumers) == 1)
	if f == nil {
		return nil
	}
	for _, a := range consumers {
		if !allChangeable(p, 5, a.Node, graph.Out) || !firingFits(p, 5, a.Node, tokens/weight) {
			return nil
		}
	}
	return &rule.Plan{
		Reason:  rule.Say("Nothing but %v holds back %v, which can therefore follow %v at once.", place, f.consumers(), f.producers()),
		Removed: f.removed,
		Rewrite: func(s *rule.State) {
			fireBeforehand(s, f.out[0].Node, tokens/weight)
			f.rewrite(s)
		},
	}
}

var preAgglomeration = &rule.Rule{
	Name: "pre-agglomeration", Title: "Delay producers", Family: modern, Source: agglomerationSource, Version: 1,
	Doc: "If a place's producers do nothing else and cannot be forestalled, they can wait until a consumer needs them, and the place goes.",
	Conditions: []string{
		"the place has producers and consumers, and no transition is both",
		"it is the only output of each producer, and each has an input",
		"all its weights are equal",
		"to keep deadlock: only the producers take from their inputs; live: each has its inputs to itself",
		"to keep live: there is one producer or one consumer; quasiLive: one producer",
		"it has too few tokens for a consumer, or one producer with inputs of its own to give them back to; to keep quasiLive or a final marking, it is empty",
		withinGrowth,
		untouchable,
	},
	Keeps:     rule.Bounded,
	OnRequest: rule.Deadlock | rule.Live | rule.QuasiLive | rule.Finish,
	On:        rule.Places, Stage: rule.Local, Check: checkPreAgglomeration,
}

func checkPreAgglomeration(p *pass, place node) *rule.Plan {
	producers, consumers := p.In(place), p.Out(place)
	for _, a := range producers {
		if len(p.Out(a.Node)) > 1 {
			return p.Refuse(1, "%v is not the only place that %v fills", place, a.Node)
		} else if len(p.In(a.Node)) == 0 {
			return p.Refuse(1, "%v has no input, so it fills %v without end", a.Node, place)
		}
	}
	if !passage(p, place) || !evenWeights(p, 2, place) {
		return nil
	}
	prepaid := p.Tokens(place) / consumers[0].Weight
	switch several := len(producers) > 1; {
	case !unrivalled(p, place, prepaid > 0):
		return nil
	case several && (p.Keep.Any(rule.QuasiLive) || p.Keep.Any(rule.Live) && len(consumers) > 1):
		return p.Refuse(4, "%v has several producers, and some of them might never meet a given consumer", place)
	case prepaid > 0 && several, p.Tokens(place) > 0 && p.Keep.Any(rule.QuasiLive|rule.Finish):
		return p.Refuse(5, "%v is marked, and its tokens cannot be given back to a producer", place)
	}
	f := planFusion(p, place, 6, false)
	if f == nil {
		return nil
	}
	for _, h := range producers {
		for _, a := range p.In(h.Node) {
			if prepaid > 0 && !removable(p, 7, a.Node) || !changeable(p, 7, a.Node) || !fits(p, 7, p.Tokens(a.Node), prepaid, a.Weight) {
				return nil
			}
		}
	}
	return &rule.Plan{
		Reason:  rule.Say("Nothing but %v is filled by %v, which can therefore wait until needed by %v.", place, f.producers(), f.consumers()),
		Removed: f.removed,
		Rewrite: func(s *rule.State) {
			unfire(s, f.in[0].Node, prepaid)
			exhaustAtDeadEnd(s, f.producers())
			f.rewrite(s)
		},
	}
}

// unrivalled refuses unless waiting costs the producers of a place nothing that the goal cares about.
func unrivalled(p *pass, place node, marked bool) bool {
	alone := marked || p.Keep.Any(rule.Live)
	if !alone && !p.Keep.Any(rule.Deadlock) {
		return true
	}
	for _, h := range p.In(place) {
		for _, input := range p.In(h.Node) {
			for _, rival := range p.Out(input.Node) {
				if rival.Node != h.Node && (alone || p.Weight(rival.Node, place) == 0) {
					p.Refuse(3, "%v competes with %v for %v, so it cannot wait", h.Node, rival.Node, input.Node)
					return false
				}
			}
		}
	}
	return true
}

// unfire gives a transition's inputs back for some firings, which lifted runs then skip.
func unfire(s *rule.State, t node, times int64) {
	if times == 0 {
		return
	}
	for _, a := range s.In(t) {
		s.SetTokens(a.Node, s.Tokens(a.Node)+times*a.Weight)
	}
	run, prepaid := s.RunOf(t), &rule.Ledger{Initial: []int64{times}}
	s.SetRun(t, rule.Scripted(func(player *rule.Player) {
		if left := player.Counts(prepaid); left[0] > 0 {
			left[0]--
		} else {
			player.Play(run, 1)
		}
	}))
}

// passage refuses a place unless tokens pass through it from some transitions to others.
func passage(p *pass, place node) bool {
	if len(p.In(place)) == 0 || len(p.Out(place)) == 0 {
		p.Refuse(0, "%v lacks a producer or a consumer", place)
		return false
	}
	for _, a := range p.Out(place) {
		if p.Weight(a.Node, place) > 0 {
			p.Refuse(0, "%v both takes from %v and fills it", a.Node, place)
			return false
		}
	}
	return true
}

func evenWeights(p *pass, condition int, place node) bool {
	for _, side := range bothSides {
		for _, a := range p.Arcs(place, side) {
			if a.Weight != p.Out(place)[0].Weight {
				p.Refuse(condition, "the arcs of %v differ in weight", place)
				return false
			}
		}
	}
	return true
}
