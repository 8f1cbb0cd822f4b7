package rule

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/petri"
)

// mostGrowth is the most nodes that a step may ever add.
const mostGrowth = 24

// Pass is what a rule sees while it decides: the graph, for reading only, and what to keep.
type Pass struct {
	*graph.Graph
	// Keep holds the properties that the step must keep.
	Keep Goal
	// Settled holds the verdicts of earlier steps.
	Settled Verdicts
	// Growth is how many nodes a step may add. It is -1 until the batch driver begins to gamble.
	Growth int
	// Context lets a costly rule give up.
	Context context.Context

	work int64
	// allowance is the size of the largest step that the driver takes for now; postponed that of the smallest held back, or 0.
	allowance, postponed int
	why                  *Refusal
}

// Spend counts the work of a costly rule, in units of about one arc looked at. A rule
// bounds each try by itself; the drivers stop trying when its budget is spent.
func (p *Pass) Spend(work int64) { p.work += work }

// Postpone reports whether a step that copies this many arcs should wait; the driver will ask again. Small steps
// go first, because a node that took in its neighbours one by one would have its arcs copied each time.
func (p *Pass) Postpone(arcs int) bool {
	if arcs > p.allowance && (p.postponed == 0 || arcs < p.postponed) {
		p.postponed = arcs
	}
	return arcs > p.allowance
}

// Refuse records that the condition with this index failed, with arguments as for Say. It returns nil.
func (p *Pass) Refuse(condition int, format string, args ...any) *Plan {
	if p.why != nil && condition > p.why.Condition {
		p.why.Condition, p.why.Reason = condition, Say(format, args...)
	}
	return nil
}

// Refusal says why a rule does not apply.
type Refusal struct {
	Rule *Rule
	// Loses, if set, is the part of the goal that the rule cannot keep anywhere.
	Loses Goal
	// Condition is the index of the furthest condition that failed.
	Condition int
	Reason    Phrase
}

func (r Refusal) nearness() float64 { return float64(r.Condition) / float64(len(r.Rule.Conditions)) }

func (s *State) pass(ctx context.Context) *Pass {
	return &Pass{Graph: s.Graph, Keep: s.Open(), Settled: s.decided, Growth: mostGrowth, Context: ctx, allowance: math.MaxInt}
}

// budget returns the work that one driver's run may spend on one rule.
func (s *State) budget() int64 { return 40_000_000 + 400*int64(s.Size()) }

// sites returns where a rule is worth trying.
func (p *Pass) sites(r *Rule) []graph.Node {
	switch {
	case r.Candidates != nil:
		return r.Candidates(p)
	case r.On == WholeNet:
		return []graph.Node{graph.None}
	default:
		return slices.Collect(p.All(petri.NodeKind(r.On)))
	}
}

// Check tries a rule at a node, or at graph.None for a rule on the whole net. With
// ifLive the step may rely on the net being live, which the caller has to prove.
func (s *State) Check(ctx context.Context, r *Rule, at graph.Node, ifLive bool) (Step, *Refusal) {
	p := s.pass(ctx)
	ifLive = ifLive || s.ifLive
	p.Keep = s.open(ifLive)
	p.why = &Refusal{Rule: r, Condition: -1, Loses: r.Loses(p.Keep)}
	switch {
	case p.why.Loses != 0:
	case (r.On == WholeNet) != (at == graph.None), at != graph.None && (!s.Has(at) || Scope(s.Kind(at)) != r.On):
		p.why.Reason = Say("the rule is not meant for that node")
	default:
		if plan := r.Check(p, at); plan != nil {
			return Step{r, at, plan, ifLive}, nil
		}
	}
	return Step{}, p.why
}

// Options returns the steps that could come next. Costly rules are tried until their
// budget, a small part of the batch driver's, is spent.
func (s *State) Options(ctx context.Context, rules []*Rule) ([]Step, error) {
	var options []Step
	p := s.pass(ctx)
	for _, r := range rules {
		if !r.Suits(p.Keep) {
			continue
		}
		p.work = 0
		for _, at := range p.sites(r) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if p.work > s.budget()/16 {
				break
			}
			if plan := r.Check(p, at); plan != nil {
				options = append(options, Step{r, at, plan, s.ifLive})
			}
		}
	}
	return options, ctx.Err()
}

// neighboursAsked bounds how many neighbours of a node WhyNot tries a fusing rule on.
const neighboursAsked = 32

// WhyNot says, for each rule that concerns a node and does not apply to it, what failed. The nearest miss comes first.
func (s *State) WhyNot(ctx context.Context, rules []*Rule, n graph.Node) []Refusal {
	var refusals []Refusal
	for _, r := range rules {
		var nearest *Refusal
		for _, at := range s.sitesAround(r, n) {
			_, why := s.Check(ctx, r, at, false)
			if why == nil || ctx.Err() != nil {
				nearest = nil
				break
			}
			if nearest == nil || why.Condition > nearest.Condition {
				nearest = why
			}
		}
		if nearest != nil {
			refusals = append(refusals, *nearest)
		}
	}
	slices.SortStableFunc(refusals, func(a, b Refusal) int { return cmp.Compare(b.nearness(), a.nearness()) })
	return refusals
}

func (s *State) sitesAround(r *Rule, n graph.Node) []graph.Node {
	if r.On == Scope(s.Kind(n)) {
		return []graph.Node{n}
	}
	var sites []graph.Node
	if r.Fuses {
		for _, a := range slices.Concat(s.Out(n), s.In(n)) {
			sites = append(sites, a.Node)
		}
	}
	return sites[:min(len(sites), neighboursAsked)]
}
