package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/diagnose"
	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/smatrix"
	"github.com/knitnet/knitnet/core/petri"
)

// What a diagnosis may take, for each unit of effort.
const (
	diagnosisWork     = 200_000_000
	diagnosisElements = 10_000 // nodes and arcs
	diagnosisStates   = 50_000 // in one search
	workOfSuspect     = 150    // for each element of the net
)

// DiagnoseOptions bounds a diagnosis.
type DiagnoseOptions struct {
	// Effort multiplies the budget, which is counted in work so that answers repeat. 0 means 1, about a second.
	Effort int
	Limits Limits
}

// Diagnosis says why a net is not live or not bounded.
type Diagnosis struct {
	// Verdict says whether the net is both live and bounded. Only with No are there faults, or a mishap.
	Verdict Verdict
	// Faults are alternatives: the repair of any one is enough.
	Faults []DesignFault
	Mishap *Mishap
	// Complete is false if a limit left the verdict, or some path, untried. Reason then names it.
	Complete bool
	Reason   string
}

// DesignFault is a path that spoils a net. Its repair has been tried, and gives a live and bounded net.
type DesignFault struct {
	Kind    string     `json:"kind"` // E1 to E8
	Title   string     `json:"title"`
	Nodes   []petri.ID `json:"nodes"` // the whole path
	Message string     `json:"message"`
	// Remedy says what Repair does: it puts a token on Token, if that is set, or else deletes the path.
	Remedy string   `json:"remedy"`
	Token  petri.ID `json:"token,omitempty"`

	revision uint64
}

// Repair returns the net without the fault. It refuses a net whose meaning has changed since the diagnosis.
func (f DesignFault) Repair(net *petri.Net) (*petri.Net, error) {
	if f.Nodes == nil || net.Revision() != f.revision {
		return nil, errors.New("the net has changed since it was diagnosed")
	}
	return diagnose.Repair{Path: f.Nodes, Token: f.Token}.Apply(net)
}

// Diagnose looks for the design errors of a net that is not live or not bounded. It reports
// only those whose repair it has proved to work. A limit, or the end of the context, is no error.
func Diagnose(ctx context.Context, net *petri.Net, options DiagnoseOptions) (*Diagnosis, error) {
	effort := int64(min(max(1, options.Effort), 1<<20))
	if int64(elementCount(net)) > effort*diagnosisElements {
		return &Diagnosis{Verdict: Unknown, Reason: "The net is too large for the budget."}, nil
	}
	limits := options.Limits
	limits.MaxStates = cmp.Or(max(0, limits.MaxStates), effort*diagnosisStates)
	judge := goodnessJudge{[]Property{Bounded, Live}, limits, linear.NewBudget(ctx, effort*diagnosisWork)}
	found, err := judge.explain(ctx, net)
	if err != nil {
		return nil, err
	}
	d := &Diagnosis{Verdict: found.verdict, Mishap: found.mishap, Complete: found.verdict != Unknown, Reason: found.reason}
	if d.Verdict == No {
		err = d.trySuspects(ctx, judge, net)
	}
	return d, err
}

func (d *Diagnosis) trySuspects(ctx context.Context, judge goodnessJudge, net *petri.Net) error {
	lowered, err := pt.Lower(net)
	if err != nil {
		return err
	}
	suspects := diagnose.Suspects(smatrix.NewGraph(lowered))
	for i, repairs := range suspects {
		if !judge.budget.Spend(len(repairs)*workOfSuspect*elementCount(net)) || ctx.Err() != nil {
			d.Complete, d.Reason = false, fmt.Sprintf("The budget ran out after %d of %d paths.", i, len(suspects))
			break
		}
		if err := d.tryRepairs(ctx, judge, net, repairs); err != nil && ctx.Err() == nil {
			return err
		} else if err != nil {
			d.Complete, d.Reason = false, "Time ran out."
		}
	}
	slices.SortStableFunc(d.Faults, func(a, b DesignFault) int { return strings.Compare(a.Kind, b.Kind) })
	return nil
}

// tryRepairs records the first of one path's repairs that works.
func (d *Diagnosis) tryRepairs(ctx context.Context, judge goodnessJudge, net *petri.Net, repairs []diagnose.Repair) error {
	for _, repair := range repairs {
		repaired, err := repair.Apply(net)
		if err != nil {
			return err
		}
		lowered, err := pt.Lower(repaired)
		if err != nil {
			return err
		}
		graph := smatrix.NewGraph(lowered)
		if repaired == net || diagnose.Hopeless(graph) {
			continue
		}
		switch found, err := judge.judge(ctx, repaired); {
		case err != nil:
			return err
		case found.verdict == Unknown:
			d.Complete, d.Reason = false, "Not every repair could be tried to the end. "+found.reason
		case found.verdict == Yes:
			kind, err := diagnose.Classify(ctx, repair, graph)
			if err == nil {
				d.Faults = append(d.Faults, newDesignFault(net, kind, repair))
			}
			return err
		}
	}
	return nil
}

// designFaultTexts holds each kind's title, and what its message says after naming the path.
var designFaultTexts = [...][2]string{
	diagnose.NoReturn:     {"No return path", "leads from FROM to TO with no route back, so nothing keeps the two in step."},
	diagnose.EmptyCycle:   {"Cycle without a token", "lies on a cycle that holds no token and can never get one."},
	diagnose.ExclusiveTT:  {"Path between exclusive transitions", "makes TO wait for FROM, although a round fires only one of them."},
	diagnose.ConcurrentPP: {"Path between concurrent places", "moves a token from FROM to TO, which lie on concurrent branches."},
	diagnose.OtherTT:      {"Transitions out of step", "makes TO wait for FROM, although the two do not keep in step."},
	diagnose.OtherPP:      {"Token out of place", "moves a token from FROM to TO, where the rest of the net is not ready for it."},
	diagnose.TP:           {"Path from a transition to a place", "adds a token to TO each time FROM fires."},
	diagnose.PT:           {"Path from a place to a transition", "costs FROM a token each time TO fires."},
}

func newDesignFault(net *petri.Net, kind diagnose.Kind, repair diagnose.Repair) DesignFault {
	last := len(repair.Path) - 1
	from, to, inner := listNodes(net, repair.Path[:1]), listNodes(net, repair.Path[last:]), listNodes(net, repair.Path[1:last])
	route, remedy := "path through "+inner, "Delete "+inner
	if last == 1 {
		route = "arc from " + from + " to " + to
		remedy = "Delete the " + route
	}
	if repair.Token != "" {
		remedy = "Put a token on " + listNodes(net, []petri.ID{repair.Token})
	}
	return DesignFault{
		Kind: fmt.Sprintf("E%d", kind), Title: designFaultTexts[kind][0], Nodes: repair.Path, Remedy: remedy, Token: repair.Token,
		Message: "The " + route + " " + knitWords{from: from, to: to}.say(designFaultTexts[kind][1]), revision: net.Revision(),
	}
}
