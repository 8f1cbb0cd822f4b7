package core

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/knitnet/knitnet/core/internal/docrule"
	presrules "github.com/knitnet/knitnet/core/internal/pres/rules"
	colouredrules "github.com/knitnet/knitnet/core/internal/symbolic/rules"
	"github.com/knitnet/knitnet/core/petri"
)

// documentRules holds the rules for the kinds of net other than place/transition.
var documentRules = map[petri.NetKind]*docrule.Set{petri.Symmetric: colouredrules.Set}

// The PRES+ rules call Check, which reads documentRules, so no initialiser may name them.
func init() { documentRules[petri.Pres] = presrules.NewSet(checkPresSafe) }

func retyped[To, From ~string](names []From) []To {
	converted := make([]To, len(names))
	for i, name := range names {
		converted[i] = To(name)
	}
	return converted
}

func keepableInDocuments(p Property) bool {
	for _, set := range documentRules {
		if slices.Contains(set.Keepable, string(p)) {
			return true
		}
	}
	return false
}

func describeDocumentRule(kind petri.NetKind, r *docrule.Rule) Rule {
	return Rule{r.Name, r.Title, r.Family, r.Doc, r.Source, slices.Clone(r.Conditions), retyped[Property](r.Keeps), kind.String()}
}

func deriveDocument(set *docrule.Set, net, flat *petri.Net, opts ReduceOptions) (*Derivation, error) {
	if err := checkRulesFor(flat.Kind(), opts.Rules); err != nil {
		return nil, err
	}
	goal := docrule.Goal{Keep: set.Default, Protect: opts.Protect}
	if opts.Keep != nil {
		goal.Keep = retyped[string](opts.Keep)
	}
	for _, property := range goal.Keep {
		if !slices.Contains(set.Keepable, property) {
			return nil, fmt.Errorf("cannot keep %s: the rules for %s nets keep %s", property, flat.Kind().Title(), strings.Join(set.Keepable, ", "))
		}
	}
	for i, id := range opts.Protect {
		opts.Protect[i] = net.Resolve(id)
		if _, ok := flat.Node(opts.Protect[i]); !ok {
			return nil, fmt.Errorf("cannot protect %q: the net has no node with that id", id)
		}
	}
	root := &derivationRoot{original: flat, options: opts}
	return root.atDocument(docrule.Start(set, flat, goal))
}

// atDocument passes an error on, along with a derivation if there is a state.
func (r *derivationRoot) atDocument(state *docrule.State, err error) (*Derivation, error) {
	if state == nil {
		return nil, err
	}
	d := &Derivation{derivationRoot: r, document: state}
	d.steps = sync.OnceValue(func() []Step { return describeDocumentSteps(state.Steps()) })
	d.net = sync.OnceValue(func() *petri.Net {
		if state.Len() == 0 {
			return state.Net
		}
		// Dropping foreign data cannot fail.
		net, _ := state.Net.Edit(func(b *petri.Builder) error {
			dropStaleAnnotations(b)
			return nil
		})
		return net
	})
	return d, err
}

func (d *Derivation) chosenDocumentRules() []*docrule.Rule {
	return slices.DeleteFunc(slices.Clone(d.document.Set.Rules), func(r *docrule.Rule) bool { return !ruleChosen(d.options.Rules, r.Name, r.Family) })
}

func describeDocumentSteps(steps []docrule.Step) []Step {
	described := make([]Step, len(steps))
	for i, step := range steps {
		described[i] = Step{
			Rule: step.Rule.Name, Title: step.Rule.Title, Reason: step.Reason, At: step.At,
			Nodes: append([]petri.ID{}, step.Nodes...), Removed: append([]petri.ID{}, step.Removed...), Preserves: retyped[Property](step.Preserves()),
		}
	}
	return described
}

func (d *Derivation) reduceDocument(ctx context.Context) (*Derivation, error) {
	last := time.Now()
	return d.atDocument(d.document.Reduce(ctx, d.chosenDocumentRules(), func(s *docrule.State) {
		if report := d.options.Limits.Progress; report != nil && time.Since(last) >= reduceProgressGap {
			report(Progress{Stage: "applying rules", Done: int64(s.Len())})
			last = time.Now()
		}
	}))
}

func (d *Derivation) documentRuleNamed(name string) *docrule.Rule {
	for _, r := range d.chosenDocumentRules() {
		if r.Name == name {
			return r
		}
	}
	return nil
}

func (d *Derivation) applyToDocument(ctx context.Context, step Step) (*Derivation, error) {
	chosen := d.documentRuleNamed(step.Rule)
	if chosen == nil {
		return nil, fmt.Errorf("there is no rule %q among those chosen for this %s net", step.Rule, d.original.Kind().Title())
	}
	checked, err := d.document.Check(ctx, chosen, step.At)
	if err != nil {
		return nil, err
	}
	if !slices.Equal(slices.Sorted(slices.Values(checked.Removed)), slices.Sorted(slices.Values(step.Removed))) {
		return nil, fmt.Errorf("%s would now remove other nodes than the step says", step.Rule)
	}
	return d.atDocument(d.document.Apply(checked))
}

func (d *Derivation) documentRefusals(ctx context.Context, node petri.ID) []Refusal {
	var refusals []Refusal
	for _, why := range d.document.WhyNot(ctx, d.chosenDocumentRules(), node) {
		refusals = append(refusals, Refusal{why.Rule.Name, why.Rule.Title, why.Reason, why.Nodes})
	}
	return refusals
}

func (d *Derivation) documentCounterparts(id petri.ID) (inOriginal, inReduced []petri.ID) {
	for node := range d.document.Net.Nodes() {
		if slices.Contains(d.document.Origins(node.ID), id) {
			inReduced = append(inReduced, node.ID)
		}
	}
	return d.document.Origins(id), inReduced
}

func (d *Derivation) documentLog() *StepLog {
	log := &StepLog{header: stepLogHeader{stepLogFormat, stepLogVersion, d.original.Hash(), retyped[Property](d.document.Keep), d.options.Protect}}
	for i, step := range d.document.Steps() {
		log.steps = append(log.steps, loggedStep{d.steps()[i], step.Rule.Version})
	}
	return log
}

func (d *Derivation) replayDocument(ctx context.Context, log *StepLog) (*Derivation, error) {
	for i, logged := range log.steps {
		next, err := d.applyToDocument(ctx, logged.Step)
		if err != nil {
			if known := d.documentRuleNamed(logged.Rule); known != nil {
				err = logged.notingVersion(err, known.Version)
			}
			return nil, fmt.Errorf("step %d: %w", i+1, err)
		}
		d = next
	}
	return d, nil
}

func (d *Derivation) documentRuleUses() (uses []RuleUse, skipped []Refusal) {
	for _, r := range d.chosenDocumentRules() {
		use := RuleUse{Rule: describeDocumentRule(d.original.Kind(), r)}
		for _, step := range d.steps() {
			if step.Rule == r.Name {
				use.Steps, use.Removed = use.Steps+1, use.Removed+len(step.Removed)
			}
		}
		if use.Steps > 0 {
			uses = append(uses, use)
		} else if why := d.document.Unfit(r); why != "" {
			skipped = append(skipped, Refusal{Rule: r.Name, Title: r.Title, Reason: why})
		}
	}
	return uses, skipped
}
