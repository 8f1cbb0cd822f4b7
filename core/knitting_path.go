package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/berth"
	"github.com/knitnet/knitnet/core/internal/knit"
	"github.com/knitnet/knitnet/core/petri"
)

// MaxKnitLength is the greatest KnitOptions.Length.
const MaxKnitLength = 100

// KnitOptions says which path is wanted.
type KnitOptions struct {
	From, To petri.ID
	// Length is the number of places on a path between transitions, or of transitions on one between places. 0 means 1.
	Length int
}

// KnitPath is a path with all that its rule forces, or the reason why it is forbidden.
type KnitPath struct {
	// Verdict says whether the path is legal. It is Unknown if the guard reached a limit.
	Verdict Verdict
	// Rule is one of TT.1 to TT.4, PP.1 and PP.2; or TT.5 or PP.3, which forbid.
	// It is empty for a path between a place and a transition, and with Unknown.
	Rule           string
	Pure, Backward bool
	Reason         string // a sentence or two for people

	// Net is the net with the path drawn in, clear of the other nodes, even if it is forbidden.
	Net *petri.Net
	// Added lists the new nodes in order, those of a return path last.
	Added []petri.ID
	// Result is Net with its proof, if the path is legal.
	Result *Knitting
	// Mishap is what goes wrong in Net, if the path is forbidden and that was found.
	Mishap *Mishap
}

// Title names the rule and the kind of generation, as in "TT.1, pure, forward".
func (p *KnitPath) Title() string {
	switch {
	case p.Verdict == Unknown:
		return "Not proved"
	case p.Verdict == No && p.Rule == "":
		return "Forbidden: mixed ends"
	case p.Verdict == No:
		return "Forbidden by " + p.Rule
	}
	kind, direction := "interactive", "forward"
	if p.Pure {
		kind = "pure"
	}
	if p.Backward {
		direction = "backward"
	}
	return p.Rule + ", " + kind + ", " + direction
}

// Path works out a path. One that is forbidden is no error.
func (k *Knitting) Path(ctx context.Context, options KnitOptions) (*KnitPath, error) {
	if options.Length < 0 || options.Length > MaxKnitLength {
		return nil, fmt.Errorf("a path's length is from 1 to %d, not %d", MaxKnitLength, options.Length)
	}
	from, errFrom := k.node(options.From)
	to, errTo := k.node(options.To)
	if err := cmp.Or(errFrom, errTo); err != nil {
		return nil, err
	}
	plan, err := k.guardedPlan(ctx, from, to)
	if err != nil {
		return nil, err
	}
	path := &KnitPath{Verdict: knitVerdicts[plan.Outcome], Pure: plan.Ground == knit.Pure, Backward: plan.Backward}
	if path.Net, path.Added, err = k.drawPlan(plan, options); err != nil {
		return nil, err
	}
	if err := k.settlePath(ctx, path, plan); err != nil {
		return nil, err
	}
	words := knitWords{k: k, plan: plan, betweenPlaces: k.planner.IsPlace(from), from: k.net.Label(options.From), to: k.net.Label(options.To)}
	path.Rule, path.Reason = words.describe(path)
	return path, nil
}

func (k *Knitting) drawPlan(plan knit.Plan, options KnitOptions) (*petri.Net, []petri.ID, error) {
	threads := k.threads(plan.Strands)
	threads[0].From[0], threads[0].To[0], threads[0].Nodes = options.From, options.To, 2*max(1, options.Length)-1
	if plan.Ground == knit.MixedEnds {
		threads[0].Nodes++
	}
	start, _ := k.net.Node(options.From)
	net, chains, err := knit.Weave(k.net, start.Page, threads)
	if err == nil {
		net, err = berth.Place(net, chains)
	}
	return net, slices.Concat(chains...), err
}

// settlePath gives a legal path its result, and a forbidden one its mishap.
func (k *Knitting) settlePath(ctx context.Context, path *KnitPath, plan knit.Plan) (err error) {
	switch plan.Outcome {
	case knit.Legal:
		path.Result, err = k.grownTo(ctx, path.Net, plan.Ground == knit.Pure || plan.Ground == knit.Separate)
		if notGood, ok := errors.AsType[*NotGoodError](err); ok {
			if path.Verdict, path.Mishap = No, notGood.Mishap; notGood.Mishap == nil {
				path.Verdict = Unknown
			}
			return ctx.Err()
		}
	case knit.Refused:
		limits := k.limits
		limits.MaxStates = min(limits.MaxStates, 10*glanceStates)
		var found goodness
		found, err = knittingJudge(ctx, limits).explain(ctx, path.Net)
		path.Mishap = found.mishap
	case knit.Open:
	}
	return cmp.Or(err, ctx.Err())
}
