package core

import (
	"context"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

// Step is one application of a rule, made or on offer. Its ids are those of the net before it.
type Step struct {
	Rule   string `json:"rule"`
	Title  string `json:"title"`
	Reason string `json:"reason"` // one sentence, with the nodes' labels
	// At is the node that the rule was tried on; it is empty for a rule on the whole net.
	At petri.ID `json:"at,omitempty"`
	// Nodes is the site: the nodes that Reason speaks of.
	Nodes   []petri.ID `json:"nodes"`
	Removed []petri.ID `json:"removed"`
	// Path is set where reverse knitting deletes a path: all its nodes in the original, between its two ends.
	Path []petri.ID `json:"path,omitempty"`
	// Preserves is what the step keeps, and Decided the verdicts that it settles.
	Preserves []Property           `json:"preserves"`
	Decided   map[Property]Verdict `json:"decided,omitempty"`
	// IfLive marks a step that keeps Deadlock only because the later ones show the net to be live.
	IfLive bool `json:"ifLive,omitempty"`
}

// Refusal says why a rule does not apply to a node.
type Refusal struct {
	Rule, Title, Reason string
	// Nodes holds the nodes that Reason speaks of.
	Nodes []petri.ID
}

// Options returns the steps that could come next, in the catalog's order.
// Cheap rules are tried everywhere, costly ones within a budget.
func (d *Derivation) Options(ctx context.Context) ([]Step, error) {
	if d.document != nil {
		options, err := d.document.Options(ctx, d.chosenDocumentRules())
		return describeDocumentSteps(options), err
	}
	options, err := d.state.Options(ctx, d.rules)
	if err != nil {
		return nil, err
	}
	return d.describeSteps(options), nil
}

// Apply returns the derivation with one more step. It checks the rule's conditions
// again, and rejects a step that no longer does what it says.
func (d *Derivation) Apply(ctx context.Context, step Step) (*Derivation, error) {
	if d.document != nil {
		return d.applyToDocument(ctx, step)
	}
	// Only ReduceAll can vouch for a step that relies on liveness; the steps after one inherit its proof.
	checked, err := d.recheck(ctx, d.state, step.Rule, step.At, step.Removed, false)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(d.rules, checked.Rule) {
		return nil, fmt.Errorf("the rule %s is not among those chosen", step.Rule)
	}
	state := d.state.Clone()
	state.Apply(checked)
	return d.at(state), nil
}

// recheck returns a step if the rule applies there and removes the nodes expected.
func (r *derivationRoot) recheck(ctx context.Context, s *rule.State, name string, at petri.ID, removed []petri.ID, ifLive bool) (rule.Step, error) {
	chosen := ruleNamed(name)
	if chosen == nil {
		return rule.Step{}, fmt.Errorf("there is no rule %q", name)
	}
	site, ok := r.nodeOf(s, at)
	if !ok && at != "" {
		return rule.Step{}, fmt.Errorf("%s does not apply: the net has no node %q at this point", name, at)
	}
	step, why := s.Check(ctx, chosen, site, ifLive)
	if err := ctx.Err(); err != nil {
		return rule.Step{}, err
	}
	if why != nil {
		return rule.Step{}, fmt.Errorf("%s does not apply: %s", name, r.refusalText(s, why))
	}
	if !slices.Equal(slices.Sorted(slices.Values(r.idsOf(s, step.Removed))), slices.Sorted(slices.Values(removed))) {
		return rule.Step{}, fmt.Errorf("%s would now remove other nodes than the step says", name)
	}
	return step, nil
}

// WhyNot says, for each chosen rule that concerns this kind of node and does not
// apply to it, which condition failed. The nearest miss comes first.
func (d *Derivation) WhyNot(ctx context.Context, node petri.ID) []Refusal {
	if d.document != nil {
		return d.documentRefusals(ctx, node)
	}
	n, ok := d.nodeOf(d.state, node)
	if !ok {
		return nil
	}
	var refusals []Refusal
	for _, why := range d.state.WhyNot(ctx, d.rules, n) {
		refusals = append(refusals, Refusal{why.Rule.Name, why.Rule.Title, d.refusalText(d.state, &why), d.idsOf(d.state, why.Reason.Nodes())})
	}
	return refusals
}

func (r *derivationRoot) refusalText(s *rule.State, why *rule.Refusal) string {
	if why.Loses != 0 {
		return "the rule does not keep " + goalText(why.Loses)
	}
	return r.phraseText(s, why.Reason)
}

// phraseText also tells apart added nodes, whose labels the original lacks.
func (r *derivationRoot) phraseText(s *rule.State, phrase rule.Phrase) string {
	bearers := map[string]int{}
	for _, n := range phrase.Nodes() {
		bearers[r.labelOf(s, n)]++
	}
	return phrase.Text(func(n graph.Node) string {
		label := r.labelOf(s, n)
		return r.names.spell(label, s.ID(n, r.prefix), bearers[label] > 1)
	})
}

func (d *Derivation) describeSteps(steps []rule.Step) []Step {
	described := make([]Step, len(steps))
	preserves := map[*rule.Rule][]Property{}
	for i, step := range steps {
		if preserves[step.Rule] == nil {
			preserves[step.Rule] = goalProperties(step.Rule.Keeps&rule.Behaviour | d.state.Goal)
		}
		described[i] = Step{
			Rule: step.Rule.Name, Title: step.Rule.Title, Reason: d.phraseText(d.state, step.Reason),
			Nodes: d.idsOf(d.state, step.Reason.Nodes()), Removed: d.idsOf(d.state, step.Removed),
			Preserves: preserves[step.Rule], IfLive: step.IfLive,
		}
		if step.At != graph.None {
			described[i].At = d.state.ID(step.At, d.prefix)
		}
		if step.Path != nil {
			described[i].Path = d.idsOf(d.state, d.wholePath(step.Path.Nodes()))
		}
		if step.Decides.Known() != 0 {
			described[i].Decided = settledVerdicts(step.Decides)
		}
	}
	return described
}

// wholePath extends some nodes of the original along the chains that they lie on,
// whose other nodes series fusion may have given to the path's ends.
func (r *derivationRoot) wholePath(nodes []graph.Node) []graph.Node {
	path := r.start.NewNumbering()
	defer path.Release()
	for _, n := range nodes {
		path.Add(n)
	}
	for i := 0; i < len(path.Nodes()); i++ {
		for _, a := range slices.Concat(r.start.In(path.Nodes()[i]), r.start.Out(path.Nodes()[i])) {
			if len(r.start.In(a.Node)) == 1 && len(r.start.Out(a.Node)) == 1 {
				path.Add(a.Node)
			}
		}
	}
	return slices.Sorted(slices.Values(path.Nodes()))
}
