package cli

import (
	"fmt"
	"io"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

type refineResult struct {
	Kind       core.RefinementKind       `json:"kind"`
	Covered    bool                      `json:"covered"`
	Added      []petri.ID                `json:"added"`
	Hypotheses []refineHypothesis        `json:"hypotheses"`
	Properties map[string]refineProperty `json:"properties"`
	Without    []petri.ID                `json:"without,omitempty"`
	Ignored    []string                  `json:"ignored,omitempty"`
}

type refineHypothesis struct {
	core.Hypothesis
	Trace []petri.ID `json:"trace,omitzero"`
	Loop  []petri.ID `json:"loop,omitempty"`
}

type refineProperty struct {
	Preserved  bool               `json:"preserved"`
	Why        string             `json:"why"`
	Standing   core.Standing      `json:"standing"`
	Source     string             `json:"source"`
	Formula    string             `json:"formula,omitempty"`
	Value      any                `json:"value,omitempty"`
	Conditions []refineHypothesis `json:"conditions"`
	Carried    []core.CarriedSet  `json:"carried,omitempty"`
}

func withTraces(hypotheses []core.Hypothesis) []refineHypothesis {
	traced := make([]refineHypothesis, len(hypotheses))
	for i, h := range hypotheses {
		if traced[i].Hypothesis = h; h.Witness != nil && !h.Witness.TooLong {
			traced[i].Trace, traced[i].Loop = append([]petri.ID{}, h.Witness.Steps...), h.Witness.Loop
		}
	}
	return traced
}

func newRefineResult(refinement *core.Refinement, report *core.RefinementReport) refineResult {
	result := refineResult{
		refinement.Kind, refinement.Covered(), refinement.Added, withTraces(report.Hypotheses),
		map[string]refineProperty{}, report.Without, report.Ignored,
	}
	for _, p := range report.Properties {
		line := refineProperty{p.Applies, p.Why, p.Standing, p.Source, p.Formula, nil, withTraces(p.Conditions), p.Carried}
		if p.Result.Number != nil {
			line.Value = *p.Result.Number
		} else if p.Result.Verdict == core.Yes || p.Result.Verdict == core.No {
			line.Value = p.Result.Verdict == core.Yes
		}
		result.Properties[p.Property] = line
	}
	return result
}

func printRefinement(w io.Writer, refinement *core.Refinement, report *core.RefinementReport, evidence bool) {
	size := refinement.Net.Size()
	fmt.Fprintf(w, "The refined net has %d places and %d transitions.\n", size.Places, size.Transitions)
	if !refinement.Covered() {
		fmt.Fprintln(w, "This is a plain substitution, without guarantee.")
	}
	fmt.Fprintln(w)
	for _, h := range report.Hypotheses {
		printHypothesis(w, "", h)
	}
	fmt.Fprintln(w)
	for _, p := range report.Properties {
		standing := map[core.Standing]string{core.Preserved: "preserved", core.NoGuarantee: "no guarantee", core.Computed: p.Result.Answer()}
		fmt.Fprintf(w, "%s\t%s\t%s\n", p.Title, standing[p.Standing], p.Why)
		if p.Standing == core.Preserved && p.Formula != "" {
			fmt.Fprintf(w, "\t\t%s\n", p.Formula)
		}
		if evidence {
			printPreservationEvidence(w, refinement.Net, p)
		}
	}
	printIgnoredFeatures(w, report.Ignored)
}

func printHypothesis(w io.Writer, indent string, h core.Hypothesis) {
	fmt.Fprintf(w, "%s%-7s  %s", indent, h.Verdict, h.Statement)
	if h.Reason != "" {
		fmt.Fprint(w, ": ", h.Reason)
	}
	if h.Witness != nil && len(h.Witness.Steps) > 0 {
		fmt.Fprintf(w, " (fire %s)", labels(h.Net, h.Witness.Steps))
	}
	fmt.Fprintln(w)
}

func printPreservationEvidence(w io.Writer, net *petri.Net, p core.Preservation) {
	if p.Why != p.Source {
		fmt.Fprintf(w, "\t\t%s\n", p.Source)
	}
	for _, h := range p.Conditions {
		printHypothesis(w, "\t\t", h)
	}
	for _, set := range p.Carried {
		if set.After != nil {
			fmt.Fprintf(w, "\t\t{%s}\n", labels(net, set.After))
		}
	}
}
