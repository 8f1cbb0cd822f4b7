package docrule

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/knitnet/knitnet/core/petri"
)

// Step is a proposal that has passed the driver's checks.
type Step struct {
	Rule *Rule
	At   petri.ID
	*Proposal
}

// Preserves returns what the step keeps.
func (s Step) Preserves() []string {
	return slices.DeleteFunc(slices.Clone(s.Rule.Keeps), func(p string) bool { return s.Loses[p] != "" })
}

// Refusal is a rule's miss.
type Refusal struct {
	Rule *Rule
	*Miss
}

// State is a net with the steps that led to it. It never changes.
type State struct {
	*start
	*version
	model any
}

// version is a link in the chain of steps. It leaves out the model, which would make a long chain heavy.
type version struct {
	Net    *petri.Net
	before *version
	last   Step
	count  int
	// merged holds the nodes that stand for others; their Origins are nodes of the original.
	merged map[petri.ID]bool
}

// start is what all states of one derivation share.
type start struct {
	Set *Set
	Goal
	firstModel any
	admitted   atomic.Bool
}

// Start returns the state without steps of a flat net.
func Start(set *Set, net *petri.Net, goal Goal) (*State, error) {
	model, err := set.Read(net)
	if err != nil {
		return nil, err
	}
	return &State{start: &start{Set: set, Goal: goal, firstModel: model}, version: &version{Net: net}, model: model}, nil
}

func (s *start) admit(ctx context.Context) error {
	if s.Set.Admit != nil && !s.admitted.Load() {
		if err := s.Set.Admit(ctx, s.firstModel); err != nil {
			return err
		}
		s.admitted.Store(true)
	}
	return ctx.Err()
}

// Len returns the number of steps.
func (s *State) Len() int { return s.count }

// Steps returns the steps in order.
func (s *State) Steps() []Step {
	steps := make([]Step, s.count)
	for v := s.version; v.before != nil; v = v.before {
		steps[v.count-1] = v.last
	}
	return steps
}

// Prefix returns the state after the first n steps.
func (s *State) Prefix(n int) (*State, error) {
	v := s.version
	for v.count > n {
		v = v.before
	}
	model, err := s.Set.Read(v.Net)
	return &State{s.start, v, model}, err
}

// Preserves returns what every step keeps.
func (s *State) Preserves() []string {
	kept := slices.Clone(s.Set.Keepable)
	for _, step := range s.Steps() {
		preserves := step.Preserves()
		kept = slices.DeleteFunc(kept, func(p string) bool { return !slices.Contains(preserves, p) })
	}
	return kept
}

// Origins returns the nodes of the original that a node of this net stands for.
func (s *State) Origins(id petri.ID) []petri.ID {
	switch node, ok := s.Net.Node(id); {
	case !ok:
		return nil
	case s.merged[id]:
		return node.Origins
	default:
		return []petri.ID{id}
	}
}

// Unfit says why a rule can never serve the goal, or returns "".
func (s *State) Unfit(r *Rule) string {
	lost := slices.DeleteFunc(slices.Clone(s.Keep), func(p string) bool { return slices.Contains(r.Keeps, p) })
	if len(lost) == 0 {
		return ""
	}
	return "the rule does not keep " + strings.Join(lost, ", ")
}

func (s *State) try(ctx context.Context, r *Rule, at petri.ID) (Step, *Miss) {
	if why := s.Unfit(r); why != "" {
		return Step{}, &Miss{Reason: why}
	}
	site := Site{s.Net, s.model, at, s.Goal}
	proposal, miss := r.Try(ctx, site)
	if miss != nil {
		return Step{}, miss
	}
	for _, id := range proposal.Removed {
		if slices.Contains(s.Protect, id) {
			return Step{}, site.Missed(math.MaxInt, "%s is protected", id)
		}
	}
	for _, property := range s.Keep {
		if cause := proposal.Loses[property]; cause != "" {
			return Step{}, &Miss{Reason: fmt.Sprintf("the rule does not keep %s here: %s", property, cause), Met: math.MaxInt}
		}
	}
	return Step{r, at, proposal}, nil
}

// search offers each step that applies until found returns false.
func (s *State) search(ctx context.Context, rules []*Rule, found func(Step) bool) error {
	if err := s.admit(ctx); err != nil {
		return err
	}
	var sites [2][]petri.ID
	for node := range s.Net.Nodes() {
		sites[node.Kind] = append(sites[node.Kind], node.ID)
	}
	for _, r := range rules {
		for _, at := range sites[r.On] {
			step, miss := s.try(ctx, r, at)
			if ctx.Err() != nil || miss == nil && !found(step) {
				return ctx.Err()
			}
		}
	}
	return nil
}

// Options returns the steps that could come next.
func (s *State) Options(ctx context.Context, rules []*Rule) ([]Step, error) {
	var steps []Step
	err := s.search(ctx, rules, func(step Step) bool {
		steps = append(steps, step)
		return true
	})
	return steps, err
}

// Check returns the step that a rule makes at a node, or an error that says why it makes none.
func (s *State) Check(ctx context.Context, r *Rule, at petri.ID) (Step, error) {
	if err := s.admit(ctx); err != nil {
		return Step{}, err
	}
	if node, ok := s.Net.Node(at); !ok || node.Kind != r.On {
		return Step{}, fmt.Errorf("%s does not apply: the net has no %s %q at this point", r.Name, r.On, at)
	}
	step, miss := s.try(ctx, r, at)
	if miss != nil && ctx.Err() == nil {
		return Step{}, fmt.Errorf("%s does not apply: %s", r.Name, miss.Reason)
	}
	return step, ctx.Err()
}

// WhyNot returns the misses at a node, the nearest first.
func (s *State) WhyNot(ctx context.Context, rules []*Rule, at petri.ID) []Refusal {
	node, ok := s.Net.Node(at)
	if !ok {
		return nil
	}
	if err := s.admit(ctx); err != nil {
		return []Refusal{{&Rule{Title: "Every rule"}, &Miss{Reason: err.Error()}}}
	}
	var refusals []Refusal
	for _, r := range rules {
		if r.On != node.Kind {
			continue
		}
		if _, miss := s.try(ctx, r, at); miss != nil {
			refusals = append(refusals, Refusal{r, miss})
		}
	}
	slices.SortStableFunc(refusals, func(a, b Refusal) int { return cmp.Compare(b.Met, a.Met) })
	return refusals
}

// Apply returns the state after a step that Options or Check gave for this one.
func (s *State) Apply(step Step) (*State, error) {
	next := &State{start: s.start, version: &version{before: s.version, last: step, count: s.count + 1, merged: map[petri.ID]bool{}}}
	maps.Copy(next.merged, s.merged)
	for _, id := range step.Removed {
		delete(next.merged, id)
	}
	var err error
	next.Net, err = s.Net.Edit(func(b *petri.Builder) error {
		if step.Edit != nil {
			step.Edit(b)
		}
		for id, absorbed := range step.Absorbs {
			next.merged[id] = true
			b.UpdateNode(id, func(n *petri.Node) { n.Origins = s.unitedOrigins(id, absorbed) })
		}
		b.Remove(step.Removed...)
		return nil
	})
	// The closure would keep the old model alive.
	spent := *step.Proposal
	spent.Edit, next.last.Proposal = nil, &spent
	if err == nil {
		next.model, err = s.Set.Read(next.Net)
	}
	if err != nil {
		return nil, fmt.Errorf("%s made a malformed net: %w", step.Rule.Name, err)
	}
	return next, nil
}

func (s *State) unitedOrigins(id petri.ID, absorbed []petri.ID) []petri.ID {
	origins := s.Origins(id)
	for _, other := range absorbed {
		origins = append(origins, s.Origins(other)...)
	}
	slices.Sort(origins)
	return slices.Compact(origins)
}

// Reduce applies the first step that holds until none does. With an error, it returns the steps made so far.
func (s *State) Reduce(ctx context.Context, rules []*Rule, progress func(*State)) (*State, error) {
	for {
		var first Step
		err := s.search(ctx, rules, func(step Step) bool {
			first = step
			return false
		})
		if err != nil || first.Rule == nil {
			return s, err
		}
		next, err := s.Apply(first)
		if err != nil {
			return s, err
		}
		s = next
		progress(s)
	}
}
