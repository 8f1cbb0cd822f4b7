package core

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/reduce"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

// ErrRunTooLong says that a lifted run exists, but has too many firings to write down.
var ErrRunTooLong = rule.ErrTooLong

// reduceProgressGap is the least time between two reports of progress.
const reduceProgressGap = 200 * time.Millisecond

// ReduceOptions says what a reduction must keep, and which rules it may use.
type ReduceOptions struct {
	// Keep lists the properties that must have the same answer before and after.
	// Nil means the default that Keepable gives. Whether a final marking can be reached is always kept.
	Keep []Property
	// Protect lists nodes that must survive. Protected places reach the same counts together as before.
	Protect []petri.ID
	// Rules lists names of rules or families. Nil means all.
	Rules []string
	// Limits is used for its Progress: reduction stores no states, and counts its own budgets in work.
	Limits Limits
}

// Validate reports an unknown property, rule or family, which can be told without a net.
func (o ReduceOptions) Validate() error {
	if _, err := goalOf(slices.DeleteFunc(slices.Clone(o.Keep), keepableInDocuments)); err != nil {
		return err
	}
	return checkRuleNames(o.Rules)
}

func (o ReduceOptions) detached() ReduceOptions {
	o.Keep, o.Protect, o.Rules = slices.Clone(o.Keep), slices.Clone(o.Protect), slices.Clone(o.Rules)
	return o
}

// Derivation is a net together with a sequence of reduction steps.
// It never changes, and may be used from any goroutine.
type Derivation struct {
	*derivationRoot
	state   *rule.State
	net     func() *petri.Net
	lowered func() *pt.Net
	steps   func() []Step
	origins func() counterpartTable
	// document takes the place of state, lowered and origins for a net that is not place/transition.
	document *docrule.State
}

// derivationRoot is what all derivations from one call of NewDerivation share.
type derivationRoot struct {
	original *petri.Net
	names    nodeNames
	options  ReduceOptions
	rules    []*rule.Rule
	start    *rule.State
	index    map[petri.ID]graph.Node
	// prefix begins the ids of added nodes, and no id of the original.
	prefix string
}

// NewDerivation returns a derivation without steps. It works on the flattened net.
func NewDerivation(net *petri.Net, opts ReduceOptions) (*Derivation, error) {
	flat, err := net.Flatten()
	if err != nil {
		return nil, err
	}
	if set := documentRules[flat.Kind()]; set != nil {
		return deriveDocument(set, net, flat, opts.detached())
	}
	lowered, err := pt.Lower(flat)
	if err != nil {
		return nil, err
	}
	opts = opts.detached()
	root := &derivationRoot{original: flat, names: newNodeNames(flat), options: opts, index: indexNodes(lowered)}
	root.prefix = reduce.FreshPrefix(lowered, idsBesideNodes(flat)...)
	if root.rules, err = selectRules(opts.Rules); err != nil {
		return nil, err
	}
	goal, err := goalFor(lowered, opts.Keep)
	if err != nil {
		return nil, err
	}
	var protect []graph.Node
	for i, id := range opts.Protect {
		opts.Protect[i] = net.Resolve(id)
		n, ok := root.index[opts.Protect[i]]
		if !ok {
			return nil, fmt.Errorf("cannot protect %q: the net has no node with that id", id)
		}
		protect = append(protect, n)
	}
	root.start = rule.Start(lowered, goal, protect)
	return root.at(root.start), nil
}

func goalFor(net *pt.Net, keep []Property) (rule.Goal, error) {
	if keep == nil {
		_, keep = Keepable(petri.PT)
	}
	goal, err := goalOf(keep)
	if err != nil {
		return 0, err
	}
	if goal.Any(rule.Sound) {
		if _, _, ok := net.Workflow(); !ok {
			return 0, errors.New("cannot keep sound: this is not a workflow net")
		}
	}
	if net.Final != nil {
		goal |= rule.Finish
	}
	return goal, nil
}

func (r *derivationRoot) at(state *rule.State) *Derivation {
	d := &Derivation{derivationRoot: r, state: state}
	d.lowered = sync.OnceValue(func() *pt.Net { return state.Net(r.prefix) })
	d.origins = sync.OnceValue(d.tabulateCounterparts)
	d.net = sync.OnceValue(d.draw)
	d.steps = sync.OnceValue(func() []Step { return d.describeSteps(state.Steps) })
	return d
}

// Original returns the net before any step, flattened.
func (d *Derivation) Original() *petri.Net { return d.original }

// Net returns the net after the last step. Survivors keep their ids, names and
// drawing. A merged or new node lists its Origins, and a new one lies near them.
func (d *Derivation) Net() *petri.Net { return d.net() }

// Len returns the number of steps.
func (d *Derivation) Len() int {
	if d.document != nil {
		return d.document.Len()
	}
	return len(d.state.Steps)
}

// Steps returns the steps in order. Their lists of ids are shared, and must not be changed.
func (d *Derivation) Steps() []Step { return append([]Step{}, d.steps()...) }

// Settings returns the options that the derivation began with. Rules is nil after Replay.
func (d *Derivation) Settings() ReduceOptions { return d.options.detached() }

// Preserves returns the properties that have the same answer on Original and Net:
// those asked for, and any others that every step keeps.
func (d *Derivation) Preserves() []Property {
	if d.document != nil {
		return retyped[Property](d.document.Preserves())
	}
	return goalProperties(d.state.Preserves())
}

// Decided returns the original's verdicts that a rule settled, or that are evident
// because only a basic cycle, or no transition, is left.
func (d *Derivation) Decided() map[Property]Verdict {
	if d.document != nil {
		return map[Property]Verdict{}
	}
	return settledVerdicts(d.state.Decided())
}

// BasicCycle reports whether all that is left is one enabled transition that returns what it takes, and at most one place.
func (d *Derivation) BasicCycle() bool { return d.document == nil && d.state.BasicCycle() }

// ReduceAll goes on until no rule applies or the rules' budgets are spent. When the
// context ends first, it returns the steps made so far along with the context's error.
func (d *Derivation) ReduceAll(ctx context.Context) (*Derivation, error) {
	if d.document != nil {
		return d.reduceDocument(ctx)
	}
	var progress func(int)
	if report := d.options.Limits.Progress; report != nil {
		total, last := d.start.Size(), time.Now()
		progress = func(left int) {
			if time.Since(last) >= reduceProgressGap {
				report(Progress{"removing nodes", int64(max(0, total-left)), int64(total)})
				last = time.Now()
			}
		}
	}
	return d.at(rule.Reduce(ctx, d.state.Clone(), d.rules, progress)), ctx.Err()
}

// Prefix returns the derivation of the first n steps.
func (d *Derivation) Prefix(ctx context.Context, n int) (*Derivation, error) {
	switch {
	case n < 0 || n > d.Len():
		return nil, fmt.Errorf("there is no step %d; the derivation has %d", n, d.Len())
	case n == d.Len():
		return d, nil
	case d.document != nil:
		return d.atDocument(d.document.Prefix(n))
	}
	state := d.start.Clone()
	for _, step := range d.state.Steps[:n] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		state.Apply(step)
	}
	return d.at(state), nil
}

// Lift turns a run of Net into a run of Original, and fires it there before returning
// it. Protected places end with the same counts. If Deadlock is preserved, a run
// that ends with nothing enabled lifts to one that does too.
func (d *Derivation) Lift(trace []petri.ID) ([]petri.ID, error) {
	if err := d.original.Require(petri.PT); err != nil {
		return nil, err
	}
	index := d.lowered().TransitionIndex()
	run := make([]int, len(trace))
	for i, id := range trace {
		t, ok := index[id]
		if !ok {
			return nil, fmt.Errorf("step %d: the reduced net has no transition with the id %q", i+1, id)
		}
		run[i] = t
	}
	run, err := d.state.Lift(d.lowered(), run)
	if err != nil {
		return nil, err
	}
	lifted := make([]petri.ID, len(run))
	for i, t := range run {
		lifted[i] = d.state.First().Transitions[t].ID
	}
	return lifted, nil
}
