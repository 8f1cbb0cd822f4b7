package reduce

import (
	"math"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
)

const verifypnSource = "after the reducer of verifypn (TAPAAL)"

var initialFiring = &rule.Rule{
	Name: "initial-firing", Title: "Fire a transition beforehand", Family: modern, Source: verifypnSource, Version: 1,
	Doc: "A transition that nothing can forestall, and that can fire only at the start, is fired in the initial marking and goes.",
	Conditions: []string{
		"the transition is enabled, and has its inputs to itself",
		"firing it as often as it can exhausts an input that nothing refills",
		untouchable,
	},
	Keeps: rule.Bounded | rule.Deadlock | rule.QuasiLive,
	On:    rule.Transitions, Stage: rule.Local, Check: checkInitialFiring,
}

func checkInitialFiring(p *pass, t node) *rule.Plan {
	times := int64(math.MaxInt64)
	for _, a := range p.In(t) {
		if p.Tokens(a.Node) < a.Weight {
			return p.Refuse(0, "%v lacks tokens on %v", t, a.Node)
		} else if len(p.Out(a.Node)) > 1 {
			return p.Refuse(0, "%v is not the only transition that takes from %v", t, a.Node)
		}
		times = min(times, p.Tokens(a.Node)/a.Weight)
	}
	for _, a := range p.In(t) {
		if len(p.In(a.Node)) > 0 || p.Tokens(a.Node)/a.Weight > times {
			continue
		}
		if !removable(p, 2, t, a.Node) || !allChangeable(p, 2, t, graph.In) || !allChangeable(p, 2, t, graph.Out) || !firingFits(p, 2, t, times) {
			return nil
		}
		return &rule.Plan{
			Reason:  rule.Say("Nothing can forestall %v, so it fires beforehand until %v is used up for good.", t, a.Node),
			Removed: []node{t, a.Node},
			Rewrite: func(s *rule.State) { fireBeforehand(s, t, times) },
		}
	}
	return p.Refuse(1, "%v may be able to fire again later", t)
}

// firingFits refuses unless a transition's outputs can take what some firings give.
func firingFits(p *pass, condition int, t node, times int64) bool {
	for _, a := range p.Out(t) {
		if !fits(p, condition, p.Tokens(a.Node), times, a.Weight) {
			return false
		}
	}
	return true
}

// fireBeforehand moves the initial marking on by some firings, for all of which the tokens are there.
func fireBeforehand(s *rule.State, t node, times int64) {
	if times == 0 {
		return
	}
	s.FireFirst(t, times)
	for _, a := range s.In(t) {
		s.SetTokens(a.Node, s.Tokens(a.Node)-times*a.Weight)
	}
	for _, a := range s.Out(t) {
		s.SetTokens(a.Node, s.Tokens(a.Node)+times*a.Weight)
	}
}
