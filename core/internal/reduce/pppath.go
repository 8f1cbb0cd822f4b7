package reduce

import (
	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
)

const replaceable = "without it, the marking made of its inputs can reach exactly its outputs, within 200 markings"

var ppPath = &rule.Rule{
	Name: "pp-path", Title: "Delete a PP path", Family: knitting, Source: knittingSource + " (K2)", Version: 1,
	Doc: "A path between places, shrunk to one transition, goes if other transitions do the same and show that it can fire.",
	Conditions: []string{
		untouchable,
		replaceable,
		"to keep deadlock: that takes at least one firing",
		"without it, the inputs of some other transition can reach a marking that enables it, within 200 markings",
	},
	Keeps:     rule.Behaviour&^rule.Deadlock | rule.Finish,
	OnRequest: rule.Deadlock,
	On:        rule.Transitions, Stage: rule.Search, Check: checkPPPath,
}

func checkPPPath(p *pass, t node) *rule.Plan {
	sequence, ok := replacement(p, t)
	if !ok {
		return nil
	}
	witness := enabler(p, t)
	if witness == graph.None {
		witness = distantEnabler(p, t)
	}
	if witness == graph.None {
		return p.Refuse(3, "no other transition was found to lead to %v being enabled, so it may be one that cannot fire", t)
	}
	return &rule.Plan{
		Reason:  replacedBy(t, sequence).Then(rule.Say(", and it can come to fire whenever %v can.", witness)),
		Removed: []node{t}, Path: p.Origins(t),
	}
}

var redundantTransition = &rule.Rule{
	Name: "redundant-transition", Title: "Remove a redundant transition", Family: modern, Source: "Thierry-Mieg 2020 (composition), for sequences of any length", Version: 1,
	Doc:        "A transition goes if a sequence of others has the same effect and needs no more tokens.",
	Conditions: []string{untouchable, replaceable, "to keep deadlock: that takes at least one firing"},
	Keeps:      rule.Bounded | rule.Safe | rule.Reversible | rule.Finish,
	OnRequest:  rule.Deadlock,
	On:         rule.Transitions, Stage: rule.Search, Check: checkRedundantTransition,
}

func checkRedundantTransition(p *pass, t node) *rule.Plan {
	sequence, ok := replacement(p, t)
	if !ok {
		return nil
	}
	return &rule.Plan{Reason: replacedBy(t, sequence).Then(rule.Say(".")), Removed: []node{t}}
}

func replacedBy(t node, sequence []node) rule.Phrase {
	if len(sequence) == 0 {
		return rule.Say("%v changes nothing", t)
	}
	return rule.Say("%v does only what firing %v does", t, sequence)
}

// replacement returns other transitions that turn t's inputs into its outputs.
func replacement(p *pass, t node) ([]node, bool) {
	if !removable(p, 0, t) || !classical(p, 0, t) {
		return nil, false
	}
	idle := loopsOnly(p, t)
	if idle && !p.Keep.Any(rule.Deadlock) {
		return nil, true
	}
	if sequence := detour(p, t); sequence != nil {
		return sequence, true
	}
	if idle {
		p.Refuse(2, "%v changes nothing, but may be all that can fire in some marking, which would become a deadlock", t)
	} else {
		p.Refuse(1, "no other transitions were found that turn the inputs of %v into its outputs", t)
	}
	return nil, false
}
