package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/knitnet/knitnet/core/internal/berth"
	"github.com/knitnet/knitnet/core/internal/knit"
	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// guardStates is the default limit on the states of a reduced net that a guard searches.
const guardStates = 1_000_000

// Knitting is a net with the proof that it is good: live, bounded and reversible. It grows by paths that
// keep it so (Kalavapalli 1993). It never changes, may be used from any goroutine, and cannot be saved.
type Knitting struct {
	net *petri.Net
	*knittingProof
}

// knittingProof is what all drawings of one revision share.
type knittingProof struct {
	planner *knit.Planner
	index   map[petri.ID]int
	limits  Limits
	plans   sync.Map // settled plans, by their two ends
}

// NotGoodError says that a net is not live, bounded and reversible, or could not be proved so.
type NotGoodError struct {
	// Mishap is nil if a limit was reached, which Limit then names.
	Mishap *Mishap
	Limit  string
}

func (e *NotGoodError) Error() string {
	if e.Mishap == nil {
		return "the net could not be proved live, bounded and reversible. " + e.Limit
	}
	return "knitting needs a live, bounded and reversible net, but " + e.Mishap.Reason
}

// NewKnitting proves a net good, or returns a *NotGoodError. The limits hold for that proof
// and for every later guard; by default each may search a million states of a reduced net.
func NewKnitting(ctx context.Context, net *petri.Net, limits Limits) (*Knitting, error) {
	limits.MaxStates = cmp.Or(max(0, limits.MaxStates), guardStates)
	found, err := knittingJudge(ctx, limits).explain(ctx, net)
	if err != nil {
		return nil, err
	}
	if found.verdict != Yes {
		return nil, &NotGoodError{found.mishap, found.reason}
	}
	return trustKnitting(ctx, net, limits, false)
}

func knittingJudge(ctx context.Context, limits Limits) goodnessJudge {
	return goodnessJudge{[]Property{Bounded, Live, Reversible}, limits, linear.NewBudget(ctx, linear.Unlimited)}
}

// trustKnitting takes a net that is known to be good, and may be known to be safe.
func trustKnitting(ctx context.Context, net *petri.Net, limits Limits, safe bool) (*Knitting, error) {
	lowered, err := pt.Lower(net)
	if err != nil {
		return nil, err
	}
	planner, err := knit.NewPlanner(ctx, lowered, safe)
	if err != nil {
		return nil, err
	}
	if !planner.Safe && !planner.FreeChoice() {
		// Outside free choice, a place that seems concurrent with itself may not be.
		counts, err := States(ctx, net, Limits{MaxStates: min(limits.MaxStates, 10*glanceStates), Memory: limits.Memory, Threads: 1})
		planner.Safe = err == nil && counts.Complete && counts.MaxInPlace <= 1
	}
	return &Knitting{net, &knittingProof{planner: planner, index: planner.Index(), limits: limits}}, nil
}

// Net returns the net.
func (k *Knitting) Net() *petri.Net { return k.net }

// Safe reports that the net is also guaranteed never to hold two tokens on a place.
func (k *Knitting) Safe() bool { return k.planner.Safe }

// On carries the proof over to another drawing of the net. It returns nil unless the two have the same Revision.
func (k *Knitting) On(net *petri.Net) *Knitting {
	if net.Revision() != k.net.Revision() {
		return nil
	}
	return &Knitting{net, k.knittingProof}
}

// Ends judges the paths from one node to every node, and reports whether each is legal. The first
// report comes at once, with all that needs no search of states; each other end follows in a report
// of its own. Unknown means that a limit was reached. Reports come on the caller's goroutine.
func (k *Knitting) Ends(ctx context.Context, from petri.ID, report func(map[petri.ID]Verdict)) error {
	start, err := k.node(from)
	if err != nil {
		return err
	}
	quick := make(map[petri.ID]Verdict, k.planner.Len())
	var slow []int
	for end := range k.planner.Len() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if plan := k.plan(start, end, nil); plan.Outcome == knit.Open {
			slow = append(slow, end)
		} else {
			quick[k.planner.ID(end)] = knitVerdicts[plan.Outcome]
		}
	}
	report(quick)
	for _, end := range slow {
		plan, err := k.guardedPlan(ctx, start, end)
		if err != nil {
			return err
		}
		report(map[petri.ID]Verdict{k.planner.ID(end): knitVerdicts[plan.Outcome]})
	}
	return nil
}

var knitVerdicts = [...]Verdict{knit.Open: Unknown, knit.Legal: Yes, knit.Refused: No}

func (k *Knitting) node(id petri.ID) (int, error) {
	node, ok := k.index[k.net.Resolve(id)]
	if !ok {
		return 0, fmt.Errorf("the net has no node with the id %q", id)
	}
	return node, nil
}

func (k *Knitting) plan(from, to int, guard knit.Guard) knit.Plan {
	ends := [2]int{from, to}
	if known, ok := k.plans.Load(ends); ok {
		return known.(knit.Plan)
	}
	plan := k.planner.Plan(from, to, guard)
	if plan.Outcome != knit.Open {
		k.plans.Store(ends, plan)
	}
	return plan
}

// guardedPlan plans with the state-space guard.
func (k *Knitting) guardedPlan(ctx context.Context, from, to int) (knit.Plan, error) {
	var failure error
	plan := k.plan(from, to, func(strands []knit.Strand) knit.Outcome {
		start, _ := k.net.Node(k.planner.ID(from))
		net, _, err := knit.Weave(k.net, start.Page, k.threads(strands))
		var found goodness
		if err == nil {
			found, err = knittingJudge(ctx, k.limits).judge(ctx, net)
		}
		failure = cmp.Or(failure, err)
		return map[Verdict]knit.Outcome{Yes: knit.Legal, No: knit.Refused}[found.verdict]
	})
	return plan, cmp.Or(failure, ctx.Err())
}

func (k *Knitting) threads(strands []knit.Strand) []knit.Thread {
	threads := make([]knit.Thread, len(strands))
	for i, s := range strands {
		threads[i] = knit.Thread{From: k.planner.IDs(s.From), To: k.planner.IDs(s.To), Tokens: s.Tokens, Nodes: 1}
	}
	return threads
}

// Stretch lengthens the path through a node by putting two nodes after it, and returns their ids.
func (k *Knitting) Stretch(ctx context.Context, id petri.ID) (*Knitting, []petri.ID, error) {
	node, err := k.node(id)
	if err != nil {
		return nil, nil, err
	}
	if len(k.planner.Out[node]) == 0 {
		return nil, nil, fmt.Errorf("%s lies on no path, so it cannot be stretched", k.net.Label(id))
	}
	net, added, err := knit.Stretch(k.net, id)
	if err == nil {
		net, err = berth.Place(net, [][]petri.ID{added})
	}
	if err != nil {
		return nil, nil, err
	}
	next, err := k.grownTo(ctx, net, true)
	if notGood, ok := errors.AsType[*NotGoodError](err); ok && notGood.Mishap != nil {
		err = fmt.Errorf("%s cannot be stretched: %s", k.net.Label(id), notGood.Mishap.Reason)
	}
	if err != nil {
		return nil, nil, err
	}
	return next, added, nil
}

// grownTo takes the result of a legal step. The rules' proofs cover ordinary nets only: any other is proved afresh.
func (k *Knitting) grownTo(ctx context.Context, net *petri.Net, keepsSafe bool) (*Knitting, error) {
	if !k.planner.Ordinary {
		return NewKnitting(ctx, net, k.limits)
	}
	return trustKnitting(ctx, net, k.limits, keepsSafe && k.Safe())
}
