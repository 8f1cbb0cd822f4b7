package cli

import (
	"fmt"
	"io"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

// specialsNamed is how many nodes with special arcs the report of a reduction names.
const specialsNamed = 8

type reduceSize struct {
	Places      int `json:"places"`
	Transitions int `json:"transitions"`
	Arcs        int `json:"arcs"`
}

func (s reduceSize) String() string {
	return fmt.Sprintf("places %d\ttransitions %d\tarcs %d", s.Places, s.Transitions, s.Arcs)
}

// reduceResult is what reduce and replay print.
type reduceResult struct {
	Complete  bool                           `json:"complete"`
	Before    reduceSize                     `json:"before"`
	After     reduceSize                     `json:"after"`
	Preserves []core.Property                `json:"preserves"`
	Decided   map[core.Property]core.Verdict `json:"decided"`
	// Skipped gives, by rule, why it cannot serve the goal.
	Skipped map[string]string `json:"skipped"`
	// Special lists the nodes whose special arcs or capacities kept rules away.
	Special []petri.ID  `json:"special"`
	Steps   []core.Step `json:"steps"`

	net        *petri.Net
	rules      []core.RuleUse
	basicCycle bool
}

func newReduceResult(d *core.Derivation, complete bool) reduceResult {
	summary := d.Summary()
	result := reduceResult{
		Complete: complete, Before: reduceSize(summary.Before), After: reduceSize(summary.After),
		Preserves: summary.Preserves, Decided: summary.Decided, Skipped: map[string]string{},
		Special: append([]petri.ID{}, summary.Special...), Steps: d.Steps(), net: d.Net(), rules: summary.Rules, basicCycle: d.BasicCycle(),
	}
	for _, skipped := range summary.Skipped {
		result.Skipped[skipped.Rule] = skipped.Reason
	}
	return result
}

func (r reduceResult) print(w io.Writer, explain bool) {
	if explain && len(r.Steps) > 0 {
		for i, step := range r.Steps {
			fmt.Fprintf(w, "%d\t%s\t%s\n", i+1, step.Rule, step.Reason)
		}
		fmt.Fprintln(w)
	}
	fmt.Fprintf(w, "Before\t%s\nAfter\t%s\nPreserves\t%s\n", r.Before, r.After, keptText(r.Preserves))
	for _, property := range r.Preserves {
		if verdict, ok := r.Decided[property]; ok {
			fmt.Fprintf(w, "Decided\t%s: %s%s\n", property, verdict, r.decidedBy(property))
		}
	}
	if len(r.Special) > 0 {
		names := firstLabels(r.net, r.Special, specialsNamed)
		fmt.Fprintf(w, "Left alone\t%s: the rules do not cover read, inhibitor or reset arcs, or capacities\n", names)
	}
	if !r.Complete {
		fmt.Fprintln(w, "Stopped\tout of time; more rules may apply")
	}
	if len(r.rules) == 0 {
		fmt.Fprintln(w, "Steps\tnone")
		return
	}
	fmt.Fprintln(w, "\nSteps\tRule")
	for _, use := range r.rules {
		fmt.Fprintf(w, "%d\t%s\t%s\n", use.Steps, use.Name, use.Title)
	}
}

func (r reduceResult) decidedBy(property core.Property) string {
	for _, step := range r.Steps {
		if _, ok := step.Decided[property]; ok {
			return ". " + step.Reason
		}
	}
	if r.basicCycle {
		return ". A basic cycle is left."
	}
	return ". No transition is left."
}

func keptText(properties []core.Property) string {
	if len(properties) == 0 {
		return "only the protected nodes"
	}
	return propertyNames(properties)
}
