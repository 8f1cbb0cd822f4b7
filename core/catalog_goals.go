package core

import (
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

// Keepable returns the properties that reduction can keep for a kind of net, and those that it keeps unless told otherwise.
func Keepable(kind petri.NetKind) (all, byDefault []Property) {
	if set := documentRules[kind]; set != nil {
		return retyped[Property](set.Keepable), retyped[Property](set.Default)
	}
	return goalProperties(^rule.Finish), []Property{Bounded, Live, Deadlock}
}

// keepable pairs each property with its bit in a goal.
var keepable = []struct {
	property Property
	goal     rule.Goal
}{
	{Bounded, rule.Bounded}, {Safe, rule.Safe}, {Deadlock, rule.Deadlock}, {Live, rule.Live},
	{QuasiLive, rule.QuasiLive}, {Reversible, rule.Reversible}, {Sound, rule.Sound},
}

func goalOf(properties []Property) (rule.Goal, error) {
	var goal rule.Goal
	for _, p := range properties {
		var bit rule.Goal
		for _, k := range keepable {
			if k.property == p {
				bit = k.goal
			}
		}
		if bit == 0 {
			return 0, fmt.Errorf("%q is not a property that can be kept; those are %s", p, goalText(^rule.Finish))
		}
		goal |= bit
	}
	return goal, nil
}

func goalProperties(goal rule.Goal) []Property {
	properties := []Property{}
	for _, k := range keepable {
		if goal.Any(k.goal) {
			properties = append(properties, k.property)
		}
	}
	return properties
}

func goalText(goal rule.Goal) string {
	var names []string
	for _, p := range goalProperties(goal) {
		names = append(names, string(p))
	}
	if goal.Any(rule.Finish) {
		names = append(names, "the final marking")
	}
	return strings.Join(names, ", ")
}

func settledVerdicts(settled rule.Verdicts) map[Property]Verdict {
	verdicts := map[Property]Verdict{}
	for _, p := range goalProperties(settled.Yes) {
		verdicts[p] = Yes
	}
	for _, p := range goalProperties(settled.No) {
		verdicts[p] = No
	}
	return verdicts
}
