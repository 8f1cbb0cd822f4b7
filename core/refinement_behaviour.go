package core

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/refine"
	"github.com/knitnet/knitnet/core/petri"
)

var conditionQuoter = strings.NewReplacer(`\`, `\\`, `'`, `\'`)

// placeCondition compares a place's tokens with a number, in the language of CheckOptions.Reach.
func placeCondition(p petri.ID, relation string, count int64) string {
	return fmt.Sprintf("'%s' %s %d", conditionQuoter.Replace(string(p)), relation, count)
}

func (a *refinementAudit) check(net *petri.Net, reach string, properties ...Property) *CheckReport {
	report, err := Check(a.ctx, net, CheckOptions{Limits: a.limits, Only: properties, Reach: reach})
	if a.note(err); err != nil {
		return &CheckReport{}
	}
	return report
}

// behaves is the condition that a question about a net has the wanted answer.
func (a *refinementAudit) behaves(net *petri.Net, report *CheckReport, property Property, wanted Verdict, statement string) Hypothesis {
	answer, _ := report.Answer(property)
	h := Hypothesis{Statement: statement, Verdict: Yes, OnProcess: net != a.host, Net: net}
	if answer.Verdict == wanted {
		return h
	}
	h.Verdict, h.Reason = Unknown, asRefinementClause(answer.Reason)
	if answer.Verdict == Yes || answer.Verdict == No {
		h.Verdict, h.Elements, h.Witness = No, slices.Concat(answer.Places, answer.Transitions), answer.Witness
	}
	return h
}

// asRefinementClause fits a sentence of Check's into another. One that starts with a node's name keeps its case.
func asRefinementClause(sentence string) string {
	first, rest, _ := strings.Cut(strings.TrimSuffix(sentence, "."), " ")
	if slices.Contains([]string{"A", "The", "No", "Time", "Cancelled", "Each", "Every", "Firing", "Something", "Whatever"}, first) {
		first = strings.ToLower(first)
	}
	return first + " " + rest
}

// exploreParts checks the hypotheses that every claim about behaviour needs.
func (a *refinementAudit) exploreParts() {
	if !allHypothesesMet(a.form) {
		return
	}
	if !a.hasProcess() {
		a.hostReport = a.check(a.host, "", Bounded, Live, Reversible)
		return
	}
	inlet := a.at
	if a.Kind == TransitionRefinement {
		inlet = a.site.Inlet
	}
	initiates, terminates := a.initiates(), a.terminates()
	a.almostReport = a.check(a.associated, "", Live, Reversible)
	a.hostReport = a.check(a.host, placeCondition(inlet, ">=", 2), Bounded, Live, Reversible)
	safe := a.behaves(a.host, a.hostReport, Reach, No, a.host.Label(inlet)+" never holds two tokens")
	if safe.Verdict == No && safe.Witness != nil {
		safe.Reason = fmt.Sprintf("%s holds %d tokens %s", a.host.Label(inlet), safe.Witness.Marking[inlet], safe.Witness.when())
	}
	a.conduct = []Hypothesis{safe, initiates, terminates}
}

func (a *refinementAudit) initiates() Hypothesis {
	h := Hypothesis{Statement: "the process waits for a token on its entry", Verdict: Yes, OnProcess: true, Net: a.process.Net}
	run, err := Simulate(a.process.Net)
	if a.note(err); err != nil {
		return h
	}
	if h.Elements = run.Enabled(); len(h.Elements) > 0 {
		h.Verdict, h.Reason = No, refine.Names(h.Net, h.Elements)+" can fire without one"
		a.note(run.Fire(h.Elements[0]))
		h.Witness = &Witness{Trace: Trace{Steps: h.Elements[:1:1]}, Marking: run.Marking()}
	}
	return h
}

// endMarking is the process's control marking with a token on its exit.
func (a *refinementAudit) endMarking() (marking petri.Marking, condition string) {
	marking = a.process.Net.InitialMarking()
	marking[a.process.Exit] = 1
	var terms []string
	for p := range a.process.Net.Places() {
		terms = append(terms, placeCondition(p.ID, "=", marking[p.ID]))
	}
	return marking, strings.Join(terms, " and ")
}

func (a *refinementAudit) terminates() Hypothesis {
	end, isEnd := a.endMarking()
	report := a.check(a.started, fmt.Sprintf("%s and not (%s)", placeCondition(a.process.Exit, ">=", 1), isEnd), Bounded)
	a.processBound, _ = report.Answer(Bounded)
	h := a.behaves(a.started, report, Reach, No, "the process marks its exit once, with all else as it began")
	if h.Verdict == No && h.Witness != nil {
		h.Elements = nil
		for p := range a.started.Places() {
			if h.Witness.Marking[p.ID] != end[p.ID] {
				h.Elements = append(h.Elements, p.ID)
			}
		}
		h.Reason = fmt.Sprintf("the exit is marked %s with the wrong count on %s", h.Witness.when(), refine.Names(h.Net, h.Elements))
	}
	return h
}

// behavioural starts the line about a property of behaviour. It reports whether the parts were explored.
func (a *refinementAudit) behavioural(property Property, title string, item int, corrections ...string) (Preservation, bool) {
	if a.Kind == PlaceRefinement {
		corrections = append(corrections, "the place is safe")
	}
	line := Preservation{Property: string(property), Title: title, Source: a.source(item, corrections...), Conditions: slices.Concat(a.form, a.conduct)}
	if a.hostReport != nil {
		line.Conditions = append(line.Conditions, a.behaves(a.host, a.hostReport, property, Yes, "the host is "+string(property)))
	}
	return line, a.hostReport != nil
}

func (a *refinementAudit) bounded() Preservation {
	line, explored := a.behavioural(Bounded, "Bounded", 12)
	if explored && a.hasProcess() {
		report := &CheckReport{Answers: []Answer{a.processBound}}
		line.Conditions = append(line.Conditions, a.behaves(a.started, report, Bounded, Yes, "the process is bounded"))
	}
	if line = a.decided(line); !line.Applies {
		return line
	}
	host, _ := a.hostReport.Answer(Bounded)
	highest := func(bounds map[petri.ID]int64) int64 { return slices.Max(slices.Collect(maps.Values(bounds))) }
	switch {
	case len(host.Bounds) > 0 && !a.hasProcess():
		line.Formula = fmt.Sprintf("no place holds more than k1 = %d", highest(host.Bounds))
	case len(host.Bounds) > 0 && len(a.processBound.Bounds) > 0:
		k1, k2 := highest(host.Bounds), highest(a.processBound.Bounds)
		line.Formula = fmt.Sprintf("no place holds more than max(k1, k2) = max(%d, %d) = %d", k1, k2, max(k1, k2))
	}
	return line
}

func (a *refinementAudit) live() Preservation {
	var corrections []string
	if a.Kind == PlaceSplitting {
		corrections = append(corrections, "the place has an arc")
	}
	// A place with an arc but no input, which Thm 4.2 rules out, is in no live net.
	line, explored := a.behavioural(Live, "Live", 13, corrections...)
	if explored && a.hasProcess() {
		line.Conditions = append(line.Conditions, a.behaves(a.associated, a.almostReport, Live, Yes, "the process is almost live"))
	}
	return a.decided(line)
}

func (a *refinementAudit) reversible() Preservation {
	var corrections []string
	if a.hasProcess() {
		corrections = append(corrections, "the process can finish")
	}
	if a.Kind != TransitionRefinement {
		corrections = append(corrections, "a token can leave the place")
	}
	line, explored := a.behavioural(Reversible, "Reversible", 14, corrections...)
	if explored && a.hasProcess() {
		line.Conditions = append(line.Conditions,
			a.behaves(a.associated, a.almostReport, Reversible, Yes, "the process is almost reversible"), a.finishes())
	}
	if explored && a.Kind != TransitionRefinement {
		line.Conditions = append(line.Conditions, a.canLeave())
	}
	return a.decided(line)
}

func (a *refinementAudit) finishes() Hypothesis {
	_, isEnd := a.endMarking()
	h := a.behaves(a.started, a.check(a.started, isEnd, Reach), Reach, Yes, "the process can finish")
	if h.Verdict == No {
		h.Reason, h.Elements = "no run leads from its entry to its exit", []petri.ID{a.process.Exit}
	}
	return h
}

// canLeave is the condition that a token which has crossed a split place is not stuck behind it.
func (a *refinementAudit) canLeave() Hypothesis {
	place, _ := a.host.Node(a.at)
	statement := place.Label() + " starts empty, or one of its outputs can fire"
	if place.Tokens == 0 {
		return Hypothesis{Statement: statement, Verdict: Yes, Net: a.host}
	}
	outputs, enabled := refine.Outputs(a.host, a.at), []string{"false"}
	for _, t := range outputs {
		var needs []string
		for _, p := range refine.Inputs(a.host, t) {
			needs = append(needs, placeCondition(p, ">=", 1))
		}
		enabled = append(enabled, strings.Join(needs, " and "))
	}
	h := a.behaves(a.host, a.check(a.host, strings.Join(enabled, " or "), Reach), Reach, Yes, statement)
	if h.Verdict == No {
		h.Reason, h.Elements = place.Label()+" is marked, and nothing ever takes from it", append([]petri.ID{a.at}, outputs...)
	}
	return h
}
