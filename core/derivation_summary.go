package core

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/reduce"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

// ReductionSummary holds what a report on a derivation says beside its steps.
type ReductionSummary struct {
	Before, After petri.Size
	Preserves     []Property
	Decided       map[Property]Verdict
	// Rules lists the rules that were applied, in the catalog's order.
	Rules []RuleUse
	// Skipped lists the chosen rules that cannot keep what was asked for.
	Skipped []Refusal
	// Special lists the nodes of the reduced net that have read, inhibitor or reset arcs,
	// or a capacity, which is why most rules kept away from them.
	Special []petri.ID
}

// RuleUse counts the steps of one rule, and the nodes that they removed, of which some may have been replaced.
type RuleUse struct {
	Rule
	Steps, Removed int
}

// Summary sums up the derivation.
func (d *Derivation) Summary() ReductionSummary {
	summary := ReductionSummary{Before: d.original.Size(), After: d.Net().Size(), Preserves: d.Preserves(), Decided: d.Decided()}
	if d.document != nil {
		summary.Rules, summary.Skipped = d.documentRuleUses()
		return summary
	}
	steps, removed := map[*rule.Rule]int{}, map[*rule.Rule]int{}
	for _, step := range d.state.Steps {
		steps[step.Rule]++
		removed[step.Rule] += len(step.Removed)
	}
	for _, r := range reduce.Catalog {
		if steps[r] > 0 {
			summary.Rules = append(summary.Rules, RuleUse{describeRule(r), steps[r], removed[r]})
		} else if lost := r.Loses(d.state.Open()); lost != 0 && slices.Contains(d.rules, r) {
			summary.Skipped = append(summary.Skipped, Refusal{Rule: r.Name, Title: r.Title, Reason: d.refusalText(d.state, &rule.Refusal{Loses: lost})})
		}
	}
	for _, kind := range [...]petri.NodeKind{petri.Place, petri.Transition} {
		for n := range d.state.All(kind) {
			if !d.state.Plain(n) {
				summary.Special = append(summary.Special, d.state.ID(n, d.prefix))
			}
		}
	}
	return summary
}
