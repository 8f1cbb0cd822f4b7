package reduce

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

var irrelevantPart = &rule.Rule{
	Name: "irrelevant-part", Title: "Cut away what cannot matter", Family: modern, Source: "Thierry-Mieg 2020 (prefix of interest)", Version: 1,
	Doc: "The part of the net goes that has no influence on protected nodes or, to keep deadlock, on any cycle.",
	Conditions: []string{
		"some transitions change no place that a protected node, a node with special arcs or a capacity, or, to keep deadlock, a cycle depends on",
	},
	OnRequest: rule.Deadlock,
	On:        rule.WholeNet, Stage: rule.Sweep, Check: checkIrrelevantPart,
}

func checkIrrelevantPart(p *pass, _ node) *rule.Plan {
	matters := make([]bool, p.Len())
	var queue, cut []node
	keep := func(n node) {
		if !matters[n] {
			matters[n], queue = true, append(queue, n)
		}
	}
	for n := range node(p.Len()) {
		if p.Has(n) && (p.Protected(n) || !p.Plain(n) || p.Kind(n) == petri.Transition && !classical(p, quietly, n)) {
			keep(n)
		}
	}
	if p.Keep.Any(rule.Deadlock) {
		for _, t := range endless(p) {
			keep(t)
		}
	}
	for i := 0; i < len(queue); i++ {
		if n := queue[i]; p.Kind(n) == petri.Place {
			for t := range changes(p, n) {
				keep(t)
			}
		} else {
			for _, a := range p.In(n) {
				keep(a.Node)
			}
		}
	}
	for t := range p.All(petri.Transition) {
		if !matters[t] {
			cut = append(cut, t)
		}
	}
	// With nothing left to keep, a rule that gives the verdict has the better reason.
	if len(cut) == 0 || len(queue) == 0 && p.Keep.Any(rule.Deadlock) {
		return p.Refuse(0, "every transition has an influence on what is kept")
	}
	transitions := slices.Clip(cut)
	for place := range p.All(petri.Place) {
		if !matters[place] {
			cut = append(cut, place)
		}
	}
	return &rule.Plan{
		Reason:  rule.Say("Nothing that is kept depends on %v.", cut),
		Removed: cut,
		Rewrite: func(s *rule.State) { exhaustAtDeadEnd(s, transitions) },
	}
}

// endless returns transitions without which every run ends: those that use nothing up,
// and those on or between cycles of gains and losses.
func endless(p *pass) []node {
	// Arrows lead from a place to the transitions that lower it, and from a transition to the places it raises.
	leads := func(n node, effect int64) bool { return (effect > 0) == (p.Kind(n) == petri.Transition) }
	ahead, behind, peeled := make([]int32, p.Len()), make([]int32, p.Len()), make([]bool, p.Len())
	var queue, found []node
	for n := range node(p.Len()) {
		for _, effect := range changes(p, n) {
			if leads(n, effect) {
				ahead[n]++
			} else {
				behind[n]++
			}
		}
		if p.Has(n) && p.Kind(n) == petri.Transition && behind[n] == 0 {
			found = append(found, n)
		}
		if ahead[n] == 0 || behind[n] == 0 {
			peeled[n], queue = true, append(queue, n)
		}
	}
	for i := 0; i < len(queue); i++ {
		for other, effect := range changes(p, queue[i]) {
			if leads(queue[i], effect) {
				behind[other]--
			} else {
				ahead[other]--
			}
			if !peeled[other] && (ahead[other] == 0 || behind[other] == 0) {
				peeled[other], queue = true, append(queue, other)
			}
		}
	}
	for t := range p.All(petri.Transition) {
		if !peeled[t] {
			found = append(found, t)
		}
	}
	return found
}
