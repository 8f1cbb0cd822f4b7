package cli

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

// furtherShown is how many new invariants of each kind are printed for people.
const furtherShown = 20

type transformResult struct {
	Operation  core.TransformationKind `json:"operation"`
	Nodes      []petri.ID              `json:"nodes"`
	Invariants []transformCarried      `json:"invariants"`
	Further    []transformFurther      `json:"further"`
	Complete   bool                    `json:"complete"`
	Reason     string                  `json:"reason,omitempty"`
	Ignored    []string                `json:"ignored,omitempty"`
}

type transformCarried struct {
	Of        string         `json:"of"`
	From      int            `json:"from"`
	To        int            `json:"to"`
	Fate      core.Fate      `json:"fate"`
	Why       string         `json:"why"`
	Source    string         `json:"source"`
	Before    core.Weighting `json:"before"`
	After     core.Weighting `json:"after,omitzero"`
	Sum       *big.Int       `json:"sum,omitempty"`
	Nodes     []petri.ID     `json:"nodes,omitempty"`
	Imbalance *big.Int       `json:"imbalance,omitempty"`
}

type transformFurther struct {
	Of        string         `json:"of"`
	To        int            `json:"to"`
	Invariant core.Weighting `json:"invariant"`
	Sum       *big.Int       `json:"sum,omitempty"`
}

func (a *app) reportTransformation(t *core.Transformation, report *core.TransformationReport) error {
	result := transformResult{
		t.Kind, append([]petri.ID{}, t.Nodes...), []transformCarried{}, []transformFurther{}, report.Complete, report.Reason, report.Ignored,
	}
	for _, c := range report.Invariants {
		carried := transformCarried{
			Of: c.Of.String() + "s", From: c.From, To: c.To, Fate: c.Fate, Why: c.Why, Source: report.Sources[c.Of],
			Before: c.Before, Nodes: c.Nodes, Imbalance: c.Imbalance,
		}
		if c.Holds() {
			carried.After, carried.Sum = c.After, c.After.Sum()
		}
		result.Invariants = append(result.Invariants, carried)
	}
	for _, f := range report.Further {
		result.Further = append(result.Further, transformFurther{f.Of.String() + "s", f.To, f.Invariant, f.Invariant.Sum()})
	}
	return a.report(result, func(w io.Writer) { printTransformation(w, t, report) })
}

// sameTerms reports whether two equations differ at most in their order.
func sameTerms(a, b string) bool {
	words := func(text string) []string { return slices.Sorted(strings.FieldsSeq(text)) }
	return slices.Equal(words(a), words(b))
}

// whichOfTwo names one of two nets, and says nothing of an only one.
func whichOfTwo(nets []*petri.Net, i int, format string) string {
	if len(nets) == 1 {
		return ""
	}
	return fmt.Sprintf(format, [...]string{"first", "second"}[i])
}

func printTransformation(w io.Writer, t *core.Transformation, report *core.TransformationReport) {
	for i, net := range t.After {
		name := "result"
		if len(t.After) > 1 {
			name = whichOfTwo(t.After, i, "%s part")
		}
		fmt.Fprintf(w, "The %s has %s and %s.\n", name, english.Plural(net.Size().Places, "place", ""), english.Plural(net.Size().Transitions, "transition", ""))
	}
	if verb := map[core.TransformationKind]string{core.Composition: "Fused", core.Decomposition: "Shared"}[t.Kind]; verb != "" && t.Nodes != nil {
		fmt.Fprintf(w, "%s: %s\n", verb, labels(t.After[0], t.Nodes))
	}
	for of, title := range [...]string{"Place", "Transition"} {
		fmt.Fprintf(w, "\n%s invariants (%s)\n", title, report.Sources[of])
		printCarriedInvariants(w, t, report, petri.NodeKind(of))
	}
	if !report.Complete {
		fmt.Fprintf(w, "These lists are not complete: %s.\n", report.Reason)
	}
	printIgnoredFeatures(w, report.Ignored)
}

func printCarriedInvariants(w io.Writer, t *core.Transformation, report *core.TransformationReport, of petri.NodeKind) {
	none := true
	for _, c := range report.Invariants {
		if c.Of != of {
			continue
		}
		none = false
		where := whichOfTwo(t.Before, c.From, ", from the %s net") + whichOfTwo(t.After, c.To, ", in the %s part")
		fmt.Fprintf(w, "  %s%s\t%s\n", c.Fate, where, invariantEquation(t.Before[c.From], c.Before))
		if !c.Holds() {
			fmt.Fprintf(w, "\t  %s\n", c.Why)
		} else if after := invariantEquation(t.After[c.To], c.After); !sameTerms(after, invariantEquation(t.Before[c.From], c.Before)) {
			fmt.Fprintf(w, "\t  becomes %s\n", after)
		}
	}
	further := slices.DeleteFunc(slices.Clone(report.Further), func(f core.FurtherInvariant) bool { return f.Of != of })
	for _, f := range further[:min(len(further), furtherShown)] {
		fmt.Fprintf(w, "  new%s\t%s\n", whichOfTwo(t.After, f.To, ", in the %s part"), invariantEquation(t.After[f.To], f.Invariant))
	}
	if len(further) > furtherShown {
		fmt.Fprintf(w, "  new\tand %d more, which --json prints\n", len(further)-furtherShown)
	}
	if none && len(further) == 0 {
		fmt.Fprintln(w, "  none")
	}
}
