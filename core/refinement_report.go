package core

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/refine"
	"github.com/knitnet/knitnet/core/petri"
)

// RefinementOptions bounds a report, and says how a cyclic workflow is to be measured.
type RefinementOptions struct {
	// Without lists nodes of the host that cyclomatic complexity and longest path leave out.
	// By default that is the transition that restarts the workflow, if there is just one.
	Without []petri.ID
	// Limits bounds each exploration of the host or the process. The result is never explored.
	Limits Limits
}

// Standing says what a refinement does to a property.
type Standing string

// The standings.
const (
	Preserved   Standing = "preserved"   // a theorem gives the result the property
	NoGuarantee Standing = "noGuarantee" // a condition is unmet or unknown, which does not prove the property lost
	Computed    Standing = "computed"    // a number or a list, taken from the result itself
)

// Preservation is one line of a RefinementReport.
type Preservation struct {
	Property string // a Property or a StructuralProperty
	Title    string
	Standing Standing
	// Applies says that every condition is met. For a number, the Formula then gives it.
	Applies bool
	Why     string
	Source  string // the theorem, with any correction to it
	// Conditions are those particular to this property, and any general one that it needs.
	Conditions []Hypothesis
	Formula    string
	// Result is the answer computed on the refined net. It is empty for behaviour.
	Result  Finding
	Carried []CarriedSet // siphons or traps
}

// Unmet returns the first condition that fails or, if none does, the first that is unknown.
func (p Preservation) Unmet() (Hypothesis, bool) {
	for _, verdict := range [...]Verdict{No, Unknown} {
		if i := slices.IndexFunc(p.Conditions, func(h Hypothesis) bool { return h.Verdict == verdict }); i >= 0 {
			return p.Conditions[i], true
		}
	}
	return Hypothesis{}, false
}

// RefinementReport says what a refinement preserves, after Huang et al. 2004 as corrected in the manual.
type RefinementReport struct {
	// Hypotheses are the general ones: shape, ordinary and pure nets, safety, and the process's proper behaviour.
	Hypotheses []Hypothesis
	Properties []Preservation // always the same 19
	Without    []petri.ID     // as in RefinementOptions
	Ignored    []string       // as in petri.Info
}

// Property returns the line about a property.
func (r *RefinementReport) Property(name string) (Preservation, bool) {
	if i := slices.IndexFunc(r.Properties, func(p Preservation) bool { return p.Property == name }); i >= 0 {
		return r.Properties[i], true
	}
	return Preservation{}, false
}

// Report checks the hypotheses on the host and the process, each on its own. A limit,
// or the end of the context, leaves conditions Unknown and is not an error.
func (r *Refinement) Report(ctx context.Context, options RefinementOptions) (*RefinementReport, error) {
	if r.Net == nil {
		return nil, errors.New("nothing was substituted: " + r.Shape[len(r.Shape)-1].Reason)
	}
	a, err := newRefinementAudit(ctx, r, options)
	if err != nil {
		return nil, err
	}
	lines := []Preservation{
		a.class(StateMachine, 1, "a state machine", false), a.class(MarkedGraph, 1, "a marked graph", true),
		a.class(ExtendedFreeChoice, 1, "extended free choice", false), a.class(AsymmetricChoice, 1, "asymmetric choice", false),
		a.class(Conservative, 2, "conservative", true), a.class(StructurallyBounded, 2, "structurally bounded", true),
		a.class(Consistent, 3, "consistent", true), a.class(Repetitive, 3, "repetitive", true),
		a.rank(), a.clusters(), a.rankCluster(), a.class(SMCover, 7, "SM-coverable", true),
		a.sets(Siphons, 8, refine.Siphons), a.sets(Traps, 9, refine.Traps), a.cyclomatic(), a.longestPath(),
	}
	// Exploration comes last, so that a time limit leaves the most answered.
	a.exploreParts()
	lines = append(lines, a.bounded(), a.live(), a.reversible())
	if a.err != nil {
		return nil, a.err
	}
	return &RefinementReport{slices.Concat(a.form, a.conduct), lines, a.without, r.Net.Info().Ignored}, nil
}

// refinementAudit is one run of Report.
type refinementAudit struct {
	*Refinement
	ctx     context.Context
	limits  Limits
	without []petri.ID
	// result is on one page; started and associated are nil if a place is only split.
	result, started, associated *petri.Net
	// form holds the hypotheses on arcs, which all theorems need, and conduct those that behaviour needs too.
	form, conduct []Hypothesis
	terms         *refinementRankTerms
	findings      map[refinementQuestion]Finding
	hostReport    *CheckReport
	almostReport  *CheckReport
	processBound  Answer
	err           error
}

type refinementQuestion struct {
	net      *petri.Net
	property StructuralProperty
}

func newRefinementAudit(ctx context.Context, r *Refinement, options RefinementOptions) (a *refinementAudit, err error) {
	a = &refinementAudit{Refinement: r, ctx: ctx, limits: options.Limits, findings: map[refinementQuestion]Finding{}}
	for _, id := range options.Without {
		if id = r.Net.Resolve(id); id == r.at {
			return nil, fmt.Errorf("%s is the node refined, and cannot be left out", r.host.Label(id))
		} else if _, found := r.host.Node(id); !found {
			return nil, fmt.Errorf("the net has no place or transition with the id %q to leave out", id)
		}
		a.without = append(a.without, id)
	}
	if restart, found := refine.Restart(r.host, r.at); found && a.without == nil {
		a.without = []petri.ID{restart}
	}
	a.form = append(slices.Clone(r.Shape), shapeHypothesis("the host is ordinary and pure", r.host, false, refine.NotPlain(r.host)))
	if a.result, err = r.Net.Flatten(); err != nil || !a.hasProcess() {
		return a, err
	}
	a.form = append(a.form, shapeHypothesis("the process is ordinary and pure", r.process.Net, true, refine.NotPlain(r.process.Net)))
	if a.started, err = r.process.Started(); err == nil {
		a.associated, err = r.process.Associated()
	}
	return a, err
}

func (a *refinementAudit) hasProcess() bool { return a.Kind != PlaceSplitting }

func allHypothesesMet(hypotheses []Hypothesis) bool {
	return !slices.ContainsFunc(hypotheses, func(h Hypothesis) bool { return h.Verdict != Yes })
}

func (a *refinementAudit) note(err error) {
	if a.err == nil {
		a.err = err
	}
}

// contradiction turns a wrong claim into none.
func (a *refinementAudit) contradiction(line Preservation) {
	a.note(fmt.Errorf("a fault in Knitnet, not in the net: %s disagrees with the refined net about %s", line.Source, line.Property))
}

func (a *refinementAudit) find(net *petri.Net, property StructuralProperty) Finding {
	question := refinementQuestion{net, property}
	if _, known := a.findings[question]; !known {
		options := StructureOptions{Only: []StructuralProperty{property}, Limits: a.limits}
		if (property == Cyclomatic || property == LongestPath) && net != a.process.Net {
			options.Without = a.without
		}
		report, err := Structure(a.ctx, net, options)
		if a.note(err); err != nil {
			report = &StructureReport{}
		}
		a.findings[question] = report.Finding(property)
	}
	return a.findings[question]
}

// source cites an item of the theorem for this kind of refinement.
func (a *refinementAudit) source(item int, corrections ...string) string {
	theorem := map[RefinementKind]string{TransitionRefinement: "3.4", PlaceSplitting: "4.1", PlaceRefinement: "4.2"}[a.Kind]
	text := fmt.Sprintf("Huang et al. 2004, Thm %s(%d)", theorem, item)
	if len(corrections) > 0 {
		text += ", with the added condition that " + strings.Join(corrections, " and that ")
	}
	return text
}

// structural starts the line about a structural property.
func (a *refinementAudit) structural(property StructuralProperty, source string) Preservation {
	result := a.find(a.result, property)
	return Preservation{Property: string(property), Title: result.Title, Source: source, Result: result, Conditions: slices.Clone(a.form)}
}

// has is the condition that a net has a structural property or, for a number, that it is defined.
func (a *refinementAudit) has(net *petri.Net, property StructuralProperty, statement string) Hypothesis {
	f := a.find(net, property)
	h := Hypothesis{Statement: statement, Verdict: Yes, OnProcess: net != a.host, Net: net}
	if f.Verdict != Yes && f.Number == nil {
		h.Verdict, h.Reason, h.Elements = No, f.Reason, f.Nodes
	}
	if f.Verdict == Unknown {
		h.Verdict = Unknown
	}
	return h
}

// decided settles a line that is answered yes or no.
func (a *refinementAudit) decided(line Preservation) Preservation {
	if unmet, found := line.Unmet(); found {
		line.Standing, line.Why = NoGuarantee, unmetHypothesisText(unmet)
		return line
	}
	line.Standing, line.Applies, line.Why = Preserved, true, line.Source
	if line.Result.Verdict == No {
		a.contradiction(line)
	}
	return line
}

func unmetHypothesisText(h Hypothesis) string {
	if h.Verdict == Unknown {
		return fmt.Sprintf("it is not known whether %s: %s", h.Statement, h.Reason)
	}
	return fmt.Sprintf("it needs that %s, but %s", h.Statement, h.Reason)
}

// class is the line about a property that the host must have, and the process too: itself, or almost.
func (a *refinementAudit) class(property StructuralProperty, item int, adjective string, almost bool) Preservation {
	var corrections []string
	if item == 2 && a.hasProcess() {
		corrections = append(corrections, "the process is almost "+adjective)
	}
	if item > 2 && a.Kind != TransitionRefinement {
		corrections = append(corrections, "the place has an arc")
	}
	line := a.structural(property, a.source(item, corrections...))
	line.Conditions = append(line.Conditions, a.has(a.host, property, "the host is "+adjective))
	if a.hasProcess() && almost {
		line.Conditions = append(line.Conditions, a.has(a.associated, property, "the process is almost "+adjective))
	} else if a.hasProcess() {
		line.Conditions = append(line.Conditions, a.has(a.process.Net, property, "the process is "+adjective))
	}
	return a.decided(line)
}
