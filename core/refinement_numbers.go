package core

import (
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/refine"
	"github.com/knitnet/knitnet/core/petri"
)

// refinementRankTerms holds h and d of the formula for the rank, if known says so.
type refinementRankTerms struct {
	h, d  int
	known Hypothesis
}

func (a *refinementAudit) budget() *linear.Budget {
	return algebraBudget(a.ctx, structuralWork, a.limits, Progress{Stage: "examining the structure"})
}

func finishedHypothesis(statement string, net *petri.Net, err error) Hypothesis {
	if err != nil {
		return Hypothesis{Statement: statement, Verdict: Unknown, Reason: algebraStopReason(err), Net: net}
	}
	return Hypothesis{Statement: statement, Verdict: Yes, Net: net}
}

// rankTerms needs the hypotheses on arcs to be met, and the host's rank to be known.
func (a *refinementAudit) rankTerms() refinementRankTerms {
	if a.terms == nil {
		rank := *a.find(a.host, Rank).Number
		if a.Kind == PlaceRefinement {
			rank++
		}
		h, d, err := refine.RankTerms(a.budget(), a.split, rank, a.site, a.process)
		a.terms = &refinementRankTerms{h, d, finishedHypothesis("h and d can be computed", a.host, err)}
	}
	return *a.terms
}

// measured starts the line about a number, which host and process must both have. It returns theirs.
func (a *refinementAudit) measured(property StructuralProperty, source, what string) (line Preservation, host, process int) {
	line = a.structural(property, source)
	number := func(net *petri.Net, statement string) int {
		if h := a.has(net, property, statement); h.Verdict != Yes {
			line.Conditions = append(line.Conditions, h)
			return 0
		}
		return *a.find(net, property).Number
	}
	if host = number(a.host, "the host has "+what); a.hasProcess() {
		process = number(a.process.Net, "the process has "+what)
	}
	return line, host, process
}

// computed settles the line about a number, which the formula must agree with if it applies.
func (a *refinementAudit) computed(line Preservation, value int, format string, args ...any) Preservation {
	line.Standing = Computed
	if unmet, found := line.Unmet(); found {
		line.Why = "no formula: " + unmetHypothesisText(unmet)
		return line
	}
	line.Applies, line.Formula = true, fmt.Sprintf(format, args...)+fmt.Sprintf(" = %d", value)
	line.Why = line.Formula
	if line.Result.Undefined || line.Result.Number != nil && *line.Result.Number != value {
		a.contradiction(line)
	}
	line.Result.Number, line.Result.Verdict = &value, ""
	return line
}

// fusedLess is what the sum of two numbers loses when a transition is refined; splitting a place first adds one back.
func (a *refinementAudit) fusedLess() int {
	if a.Kind == PlaceRefinement {
		return 1
	}
	return 2
}

func (a *refinementAudit) rank() Preservation {
	line, r1, r2 := a.measured(Rank, a.source(4), "a rank")
	if !a.hasProcess() {
		return a.computed(line, r1+1, "r1 + 1 = %d + 1", r1)
	}
	var t refinementRankTerms
	if line.Source += ", with h and d taken from signed invariants"; allHypothesesMet(line.Conditions) {
		t = a.rankTerms()
		line.Conditions = append(line.Conditions, t.known)
	}
	k := a.fusedLess()
	return a.computed(line, r1+r2-t.h+t.d-k, "r1 + r2 − h + d − %d = %d + %d − %d + %d − %[1]d", k, r1, r2, t.h, t.d)
}

func (a *refinementAudit) clusters() Preservation {
	line, c1, c2 := a.measured(Clusters, a.source(5), "clusters")
	if !a.hasProcess() {
		return a.computed(line, c1+1, "c1 + 1 = %d + 1", c1)
	}
	return a.computed(line, c1+c2-a.fusedLess(), "c1 + c2 − %d = %d + %d − %[1]d", a.fusedLess(), c1, c2)
}

func (a *refinementAudit) rankCluster() Preservation {
	line := a.structural(RankCluster, a.source(6))
	line.Conditions = append(line.Conditions, a.has(a.host, RankCluster, "the host has the rank-cluster property"))
	if a.hasProcess() {
		line.Conditions = append(line.Conditions, a.has(a.process.Net, RankCluster, "the process has the rank-cluster property"))
	}
	if a.hasProcess() && allHypothesesMet(line.Conditions) && a.terms != nil {
		balance := a.terms.known
		if balance.Statement = "d − h = 1"; balance.Verdict == Yes && a.terms.d-a.terms.h != 1 {
			balance.Verdict, balance.Reason = No, fmt.Sprintf("d is %d and h is %d", a.terms.d, a.terms.h)
		}
		line.Conditions = append(line.Conditions, balance)
	} else if a.hasProcess() && allHypothesesMet(line.Conditions) {
		line.Conditions = append(line.Conditions, Hypothesis{Statement: "d − h = 1", Verdict: Unknown, Reason: "the ranks were not found", Net: a.host})
	}
	return a.decided(line)
}

func (a *refinementAudit) leavingOut(line Preservation) Preservation {
	if a.without != nil {
		line.Why = "without " + refine.Names(a.host, a.without) + ", " + line.Why
	}
	return line
}

func (a *refinementAudit) cyclomatic() Preservation {
	line, z1, z2 := a.measured(Cyclomatic, a.source(10), "one entry and one exit")
	if !a.hasProcess() {
		return a.leavingOut(a.computed(line, z1, "Z1"))
	}
	line.Conditions = append(line.Conditions, a.siteKept()...)
	return a.leavingOut(a.computed(line, z1+z2-1, "Z1 + Z2 − 1 = %d + %d − 1", z1, z2))
}

// siteKept is a failed condition if the places around the transition are among the nodes left out.
func (a *refinementAudit) siteKept() []Hypothesis {
	if !slices.Contains(a.without, a.site.Inlet) && !slices.Contains(a.without, a.site.Outlet) {
		return nil
	}
	fault := &refine.Breach{Reason: "one is left out", Elements: []petri.ID{a.site.Inlet, a.site.Outlet}}
	return []Hypothesis{shapeHypothesis("the places around the transition are measured", a.host, false, fault)}
}

func (a *refinementAudit) longestPath() Preservation {
	source := a.source(11, "a path passes the node just once")
	line, lp1, lp2 := a.measured(LongestPath, source, "a path from one entry to one exit")
	var via int
	if line.Conditions = append(line.Conditions, a.siteKept()...); allHypothesesMet(line.Conditions) {
		var conditions []Hypothesis
		via, conditions = a.longestVia()
		line.Conditions = append(line.Conditions, conditions...)
	}
	name := a.host.Label(a.at)
	switch a.Kind {
	case TransitionRefinement:
		line = a.computed(line, max(lp1, via+lp2-1), "max(LP1, LP1(%s) + LP2 − 1) = max(%d, %d + %d − 1)", name, lp1, via, lp2)
	case PlaceSplitting:
		line = a.computed(line, max(lp1, via), "max(LP1, LP1(%s) + 1) = max(%d, %d + 1)", name, lp1, via-1)
	case PlaceRefinement:
		line = a.computed(line, max(lp1, via-1+lp2), "max(LP1, LP1(%s) + LP2) = max(%d, %d + %d)", name, lp1, via-1, lp2)
	}
	return a.leavingOut(line)
}

// longestVia returns the longest path through the site's transition, with the conditions under which it tells that of the result.
func (a *refinementAudit) longestVia() (int, []Hypothesis) {
	name := a.host.Label(a.at)
	statement := name + " lies between the entry and the exit, and on no cycle"
	failing := func(reason string) []Hypothesis {
		return []Hypothesis{shapeHypothesis(statement, a.host, false, &refine.Breach{Reason: fmt.Sprintf(reason, name), Elements: []petri.ID{a.at}})}
	}
	measured := func(ids []petri.ID) bool {
		return slices.ContainsFunc(ids, func(id petri.ID) bool { return !slices.Contains(a.without, id) })
	}
	switch {
	case refine.OnCycle(a.host, a.at, a.without):
		return 0, failing("%s lies on a cycle")
	case !measured(refine.Inputs(a.host, a.at)) || !measured(refine.Outputs(a.host, a.at)):
		return 0, failing("%s is the entry or the exit")
	}
	via, err := refine.LongestVia(a.budget(), a.split, a.site, a.without)
	if err == nil && via == 0 {
		return 0, failing("no path from the one to the other passes %s")
	}
	conditions := []Hypothesis{finishedHypothesis(statement, a.host, err)}
	if a.hasProcess() {
		conditions = append(conditions, shapeHypothesis(
			"the process's first steps need only its entry, and its last feed only its exit", a.process.Net, true, a.process.Entangled()))
	}
	return via, conditions
}
