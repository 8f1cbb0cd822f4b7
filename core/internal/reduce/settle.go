package reduce

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

const (
	ownSource = "Knitnet"
	stillOpen = "the verdict is asked for, and not yet known"
)

// news returns those of some verdicts that the goal asks for and no step has given.
// A basic cycle shows its own.
func news(p *pass, verdicts rule.Verdicts) rule.Verdicts {
	if p.BasicCycle() {
		return rule.Verdicts{}
	}
	return verdicts.Only(p.Keep &^ p.Settled.Known())
}

// wanted refuses, as condition 0, unless one of some verdicts would be news.
func wanted(p *pass, verdicts rule.Verdicts) bool {
	if news(p, verdicts).Known() == 0 {
		p.Refuse(0, "the verdict is known already, or not asked for")
		return false
	}
	return true
}

// settle plans a step that leaves the net as it is, and gives verdicts. Every rule
// keeps a bounded net bounded, so from then on none has to see to that.
func settle(p *pass, verdicts rule.Verdicts, reason rule.Phrase) *rule.Plan {
	verdicts = news(p, verdicts)
	return &rule.Plan{Reason: reason, Decides: verdicts, Waives: verdicts.Yes & rule.Bounded}
}

var settledGoal = &rule.Rule{
	Name: "settled", Title: "Keep only the verdicts", Family: modern, Source: ownSource, Version: 1,
	Doc:        "Once every property to keep has its verdict, the smallest net with those verdicts replaces the net.",
	Conditions: []string{"earlier steps settled every property to keep", "no node is protected", "the net becomes smaller"},
	OnRequest:  rule.Bounded | rule.Deadlock | rule.Live | rule.QuasiLive,
	On:         rule.WholeNet, Stage: rule.Sweep, Check: checkSettledGoal,
}

func checkSettledGoal(p *pass, _ node) *rule.Plan {
	verdicts := p.Settled
	switch {
	case verdicts.Known() == 0 || p.Keep&^verdicts.Known() != 0:
		return p.Refuse(0, "some property to keep has no verdict yet")
	case p.AnyProtected():
		return p.Refuse(1, "some nodes are protected")
	}
	// A net without transitions is bounded and quasi-live, has a deadlock, and is not live.
	running := verdicts.No.Any(rule.Deadlock)
	stuck := verdicts.No.Any(rule.QuasiLive) || running && verdicts.No.Any(rule.Live)
	size := 0
	if running {
		size++
	}
	if stuck {
		size += 2
	}
	if p.Size() <= size {
		return p.Refuse(2, "no smaller net has these verdicts")
	}
	return &rule.Plan{
		Reason:  rule.Say("Every property to keep has its verdict, so the smallest net with those verdicts takes this one's place."),
		Removed: slices.AppendSeq(slices.Collect(p.All(petri.Transition)), p.All(petri.Place)),
		Rewrite: func(s *rule.State) {
			if verdicts.Yes.Any(rule.Deadlock) {
				s.OpenWithDeadlock()
			}
			if running {
				s.SetRun(s.AddNamed(petri.Transition, "always"), rule.Nothing)
			}
			if stuck {
				addDeadPair(s)
			}
		},
	}
}

var alwaysEnabled = &rule.Rule{
	Name: "always-enabled", Title: "A transition is always enabled", Family: modern, Source: "Thierry-Mieg 2020", Version: 1,
	Doc:        "If no input of a transition can ever run short, there is no deadlock.",
	Conditions: []string{stillOpen, "some transition without special arcs or capacities around it needs no more than its inputs always hold"},
	Keeps:      everything &^ rule.Sound, // every transition of a workflow net can run short
	On:         rule.WholeNet, Stage: rule.Sweep, Check: checkAlwaysEnabled,
}

var noDeadlock = rule.Verdicts{No: rule.Deadlock}

func checkAlwaysEnabled(p *pass, _ node) *rule.Plan {
	if !wanted(p, noDeadlock) {
		return nil
	}
	least := make([]int64, p.Len())
	for place := range p.All(petri.Place) {
		least[place] = leastCount(p, place)
	}
	for t := range p.All(petri.Transition) {
		if !slices.ContainsFunc(p.In(t), func(a graph.Arc) bool { return least[a.Node] < a.Weight }) && classical(p, quietly, t) {
			return settle(p, noDeadlock, rule.Say("%v is always enabled, so there is no deadlock.", t))
		}
	}
	return p.Refuse(1, "every transition has an input that may run short")
}

var finiteSupply = &rule.Rule{
	Name: "finite-supply", Title: "A transition runs out of tokens", Family: modern, Source: "Desel and Esparza 1995 (siphons)", Version: 1,
	Doc:        "If a transition uses up tokens that nothing replaces, the net is not live.",
	Conditions: []string{stillOpen, "some transition takes tokens from a place that no transition adds to"},
	Keeps:      everything,
	On:         rule.WholeNet, Stage: rule.Sweep, Check: checkFiniteSupply,
}

var notLive = rule.Verdicts{No: rule.Live}

func checkFiniteSupply(p *pass, _ node) *rule.Plan {
	if !wanted(p, notLive) {
		return nil
	}
	for place := range p.All(petri.Place) {
		// Gains come first, so a loss at the head means that there are none.
		for t, effect := range changes(p, place) {
			if effect < 0 {
				return settle(p, notLive, rule.Say("%v uses up the tokens on %v, which nothing replaces, so the net is not live.", t, place))
			}
			break
		}
	}
	return p.Refuse(1, "every place that loses tokens can also gain some")
}
