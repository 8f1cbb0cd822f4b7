package core

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/knit"
	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/smatrix"
	"github.com/knitnet/knitnet/core/petri"
)

// glanceStates is the size of a state space that is quicker to search than to reduce.
const glanceStates = 2000

// Mishap is one way in which a net goes wrong.
type Mishap struct {
	// Property is Deadlock, or the one of Bounded, Live and Reversible that fails.
	Property Property
	// Reason is a clause for people, such as "the net can deadlock after t1, t2".
	Reason string
	// Nodes are the places that fill up, or the transitions that die.
	Nodes []petri.ID
	// Witness is a run that shows it, if one was found.
	Witness *Witness
}

// goodnessJudge decides whether nets have all of some properties: by a random run,
// then by a short search, then by reducing them and searching what remains.
type goodnessJudge struct {
	wanted []Property // Bounded and Live, and perhaps Reversible
	limits Limits     // of the last search
	budget *linear.Budget
}

// goodness is a judge's finding.
type goodness struct {
	verdict Verdict
	mishap  *Mishap // with No
	reason  string  // with Unknown
}

func (j goodnessJudge) judge(ctx context.Context, net *petri.Net) (goodness, error) {
	lowered, err := pt.Lower(net)
	if err != nil {
		return goodness{}, err
	}
	if stumble := knit.Walk(smatrix.NewGraph(lowered)); stumble != nil {
		return goodness{verdict: No, mishap: stumbleMishap(net, lowered, stumble)}, nil
	}
	found, err := j.search(ctx, net, min(glanceStates, j.limits.MaxStates))
	if err != nil || found.verdict != Unknown || !j.budget.Spend(workOfReducing*elementCount(net)) {
		return found, err
	}
	d, err := NewDerivation(net, ReduceOptions{Keep: j.wanted})
	if err != nil {
		return goodness{}, err
	}
	d, _ = d.ReduceAll(ctx) // If time runs out, the search says so.
	decided := d.Decided()
	if !slices.ContainsFunc(j.wanted, func(p Property) bool { return decided[p] != Yes }) {
		return goodness{verdict: Yes}, nil
	}
	if i := slices.IndexFunc(j.wanted, func(p Property) bool { return decided[p] == No }); i >= 0 {
		return refutedWithoutRun(j.wanted[i]), nil
	}
	if found, err = j.search(ctx, d.Net(), j.limits.MaxStates); found.verdict == No && d.Len() > 0 {
		return refutedWithoutRun(found.mishap.Property), err
	}
	return found, err
}

// explain judges a net, and takes more trouble over a short run to what goes wrong.
func (j goodnessJudge) explain(ctx context.Context, net *petri.Net) (goodness, error) {
	found, err := j.judge(ctx, net)
	if err != nil || found.verdict != No {
		return found, err
	}
	states := j.limits.MaxStates
	if found.mishap.Witness != nil {
		states = min(states, 10*glanceStates)
	}
	searched, err := j.search(ctx, net, states)
	if searched.verdict == No && (searched.mishap.Witness != nil || found.mishap.Witness == nil) {
		found = searched
	}
	return found, err
}

// search explores the net as it is, until the first property fails.
func (j goodnessJudge) search(ctx context.Context, net *petri.Net, states int64) (goodness, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	options := CheckOptions{Limits: j.limits, Only: append([]Property{Deadlock}, j.wanted...), NoReduce: true}
	if options.Limits.MaxStates = states; states <= glanceStates {
		options.Limits.Threads, options.Limits.Progress = 1, nil
	}
	options.OnAnswer = func(a Answer) {
		if isMishap(a) && a.Witness != nil {
			stop()
		}
	}
	report, err := Check(ctx, net, options)
	if err != nil {
		return goodness{}, err
	}
	j.budget.Spend(int(report.States) * (workOfState + elementCount(net)))
	found := goodness{verdict: Yes}
	for _, p := range [...]Property{Deadlock, Bounded, Live, Reversible} {
		switch a, asked := report.Answer(p); {
		case asked && isMishap(a):
			return goodness{verdict: No, mishap: newMishap(net, p, slices.Concat(a.Places, a.Transitions), a.Witness)}, nil
		case asked && a.Verdict == Unknown:
			found = goodness{verdict: Unknown, reason: a.Reason}
		}
	}
	return found, nil
}

// Costs in a linear.Budget's units.
const (
	workOfState    = 100  // beside one for each element of the net
	workOfReducing = 2000 // for each element
)

func isMishap(a Answer) bool {
	return a.Verdict != Unknown && (a.Verdict == Yes) == (a.Property == Deadlock)
}

// refutedWithoutRun is for a failure found on a reduced net, where a deadlock may be only a dead part of the original.
func refutedWithoutRun(p Property) goodness {
	if p == Deadlock {
		p = Live
	}
	return goodness{verdict: No, mishap: &Mishap{Property: p, Reason: "the net is not " + string(p)}}
}

func stumbleMishap(doc *petri.Net, net *pt.Net, s *knit.Stumble) *Mishap {
	run := transitionIDsAt(net, s.Run)
	if !s.Grows {
		return newMishap(doc, Deadlock, nil, &Witness{Trace: Trace{Steps: run}, Marking: net.Named(s.End), Finished: net.Finished(s.End)})
	}
	var filling []petri.ID
	for p, id := range net.Places {
		if s.End[p] > net.Initial[p] {
			filling = append(filling, id)
		}
	}
	return newMishap(doc, Bounded, filling, &Witness{Trace: Trace{Loop: run}, Marking: net.Named(net.Initial)})
}

func newMishap(net *petri.Net, p Property, nodes []petri.ID, w *Witness) *Mishap {
	m := &Mishap{Property: p, Nodes: nodes, Witness: w}
	var after string
	if w != nil && !w.isEmpty() {
		if after = " " + w.when(); !w.TooLong && len(w.Steps) <= namedInClause {
			after = " after " + strings.Join(newNodeNames(net).all(w.Steps), ", ")
		}
	}
	switch {
	case net.Size().Transitions == 0:
		m.Reason = "the net has no transitions"
	case p == Deadlock && after == "":
		m.Reason = "nothing can fire"
	case p == Deadlock && w.Finished:
		m.Reason = "the net finishes" + after + " and never starts again"
	case p == Deadlock:
		m.Reason = "the net can deadlock" + after
	case p == Bounded:
		m.Reason = "tokens pile up without end in " + cmp.Or(listNodes(net, nodes), "some place")
	case p == Live && after == "":
		m.Reason = cmp.Or(listNodes(net, nodes), "some transition") + " can never fire"
	case p == Live:
		m.Reason = "some transitions can never fire again" + after
	default:
		m.Reason = "the initial marking is out of reach" + after
	}
	return m
}
