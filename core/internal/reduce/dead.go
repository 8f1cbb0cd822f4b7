package reduce

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

const oneDeadStays = "to keep live or quasiLive: one dead transition stays"

var deadTransitions = &rule.Rule{
	Name: "dead-transitions", Title: "Remove transitions that starve", Family: modern, Source: "Thierry-Mieg 2020 (empty siphons), with weights", Version: 1,
	Doc:        "Transitions go that need more tokens than a place has, where only such transitions could add to it.",
	Conditions: []string{"some places can never gain tokens, and hold too few for some transitions", oneDeadStays},
	Keeps:      rule.Bounded | rule.Safe | rule.Deadlock | rule.Reversible | rule.Finish,
	OnRequest:  rule.Live | rule.QuasiLive,
	On:         rule.WholeNet, Stage: rule.Sweep, Check: checkDeadTransitions,
}

func checkDeadTransitions(p *pass, _ node) *rule.Plan {
	lacking, rises := make([]int32, p.Len()), make([]bool, p.Len())
	var ready, dead, starved []node
	for t := range p.All(petri.Transition) {
		for _, a := range p.In(t) {
			if p.Tokens(a.Node) < a.Weight {
				lacking[t]++
			}
		}
		if lacking[t] == 0 {
			ready = append(ready, t)
		}
	}
	for i := 0; i < len(ready); i++ {
		for place, effect := range changes(p, ready[i]) {
			if effect < 0 || rises[place] {
				continue
			}
			rises[place] = true
			for _, a := range p.Out(place) {
				if p.Tokens(place) >= a.Weight {
					continue
				}
				if lacking[a.Node]--; lacking[a.Node] == 0 {
					ready = append(ready, a.Node)
				}
			}
		}
	}
	for t := range p.All(petri.Transition) {
		if lacking[t] > 0 && !standsIn(p, t) {
			dead = append(dead, t)
		}
	}
	for place := range p.All(petri.Place) {
		if len(dead) > 0 && !rises[place] && !standsIn(p, place) && heaviest(p.Out(place)) > p.Tokens(place) {
			starved = append(starved, place)
		}
	}
	return removeDead(p, dead, rule.Say("Too few tokens can ever reach %v, so %v can never fire.", starved, dead))
}

// removeDead plans to remove transitions that never fire, as far as the goal allows, and says what they settle.
func removeDead(p *pass, dead []node, reason rule.Phrase) *rule.Plan {
	if len(dead) == 0 {
		return p.Refuse(0, "no transition was found that can never fire")
	}
	plan := &rule.Plan{Reason: reason, Decides: news(p, rule.Verdicts{No: rule.Live | rule.QuasiLive})}
	plan.Removed = slices.DeleteFunc(slices.Clone(dead), p.Protected)
	if len(plan.Removed) == len(dead) && p.Keep.Any(rule.Live|rule.QuasiLive) {
		stays := slices.MinFunc(dead, func(a, b node) int { return p.Degree(a) - p.Degree(b) })
		plan.Removed = slices.DeleteFunc(plan.Removed, func(t node) bool { return t == stays })
	}
	if len(plan.Removed) == 0 && plan.Decides.Known() == 0 {
		return p.Refuse(1, "%v can never fire, but has to stay", dead)
	}
	return plan
}

var standIn = &rule.Rule{
	Name: "dead-stand-in", Title: "Let a dead transition stand in", Family: modern, Source: ownSource, Version: 1,
	Doc: "Once the net is known not to be live, a dead transition on its own keeps it so, and frees the rules that would hide that.",
	Conditions: []string{
		"an earlier step showed that the net is not live and, to keep quasiLive, not quasi-live; Reduce all keeps the step only if the net ends up smaller",
		"a transition is left",
	},
	Keeps:     rule.Bounded | rule.Safe | rule.Deadlock | rule.Reversible | rule.Finish,
	OnRequest: rule.Live | rule.QuasiLive,
	On:        rule.WholeNet, Stage: rule.Local, Check: checkStandIn,
}

func checkStandIn(p *pass, _ node) *rule.Plan {
	asked := p.Keep & (rule.Live | rule.QuasiLive)
	if asked == 0 || asked&^p.Settled.No != 0 || p.Growth < 0 {
		return p.Refuse(0, "no step has shown that the net is not live")
	}
	if p.Count(petri.Transition) == 0 {
		return p.Refuse(1, "no transition is left, so there is nothing to free")
	}
	return &rule.Plan{
		Reason:  rule.Say("The net is not live, and a transition that can never fire now stands for that."),
		Waives:  asked,
		Rewrite: addDeadPair,
	}
}

// addDeadPair adds a transition that never fires, and pins it, since Live may be waived.
func addDeadPair(s *rule.State) {
	place, t := s.AddNamed(petri.Place, "empty"), s.AddNamed(petri.Transition, "never")
	s.SetWeight(place, t, 1)
	s.SetRun(t, rule.Nothing)
	s.Pin(place)
	s.Pin(t)
}

// standsIn reports whether addDeadPair made the node.
func standsIn(p *pass, n node) bool {
	_, added := p.Addition(n)
	return added && p.Protected(n)
}
