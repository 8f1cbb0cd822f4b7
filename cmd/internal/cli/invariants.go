package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

func init() { register((*app).invariantsCommand) }

func (a *app) invariantsCommand() *cobra.Command {
	var options core.InvariantOptions
	var of string
	var symbolic bool
	command := &cobra.Command{
		Use:     "invariants FILE",
		Short:   "List the minimal place or transition invariants",
		Example: "  knit invariants net.pnml\n  knit invariants net.pnml --of transitions --basis\n  knit invariants coloured.pnml --symbolic",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			var err error
			if options.Of, err = asNodeKind("--of", of); err != nil {
				return err
			}
			if symbolic && options.Of != petri.Place {
				return usageErrorf("--symbolic finds flows of places, not of transitions")
			} else if symbolic {
				return a.symbolicFlows(command.Context(), args[0])
			}
			net, err := a.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			ctx, limits, done := a.job(command.Context())
			options.Limits = limits
			set, err := core.Invariants(ctx, net, options)
			done()
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			// There can be millions, so they are written one by one rather than through report.
			out := bufio.NewWriterSize(a.stdout, 1<<16)
			if !a.json {
				printInvariants(out, examined(net, set.Unfolding), set, options)
			} else if err := encodeInvariants(out, set); err != nil {
				return err
			}
			return out.Flush()
		},
	}
	command.Flags().StringVar(&of, "of", "places", "weigh `places` or transitions")
	command.Flags().BoolVar(&options.Basis, "basis", false, "list a basis of the flows, whose weights may be negative")
	command.Flags().BoolVar(&symbolic, "symbolic", false, "list a coloured net's families of flows, which hold for all sizes of its classes")
	return command
}

// invariantsSummary is the JSON result, but for its member "invariants".
type invariantsSummary struct {
	Complete  bool       `json:"complete"`
	Reason    string     `json:"reason,omitempty"`
	Sums      []*big.Int `json:"sums,omitempty"`
	Excluded  []petri.ID `json:"excluded,omitempty"`
	Uncovered []petri.ID `json:"uncovered,omitempty"`
	Ignored   []string   `json:"ignored,omitempty"`
}

func encodeInvariants(w io.Writer, set *core.InvariantSet) error {
	summary := invariantsSummary{set.Complete, set.Reason, nil, set.Excluded, set.Uncovered, set.Ignored}
	for _, invariant := range set.Invariants {
		if sum := invariant.Sum(); sum != nil {
			summary.Sums = append(summary.Sums, sum)
		}
	}
	head, err := json.Marshal(summary)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, `%s,"invariants":[`, head[:len(head)-1])
	separator := ""
	for _, invariant := range set.Invariants {
		text, err := invariant.MarshalJSON()
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "%s%s", separator, text)
		separator = ","
	}
	fmt.Fprintln(w, "]}")
	return nil
}

func printInvariants(w io.Writer, net *petri.Net, set *core.InvariantSet, options core.InvariantOptions) {
	names := map[petri.ID]string{}
	for node := range net.Nodes() {
		names[node.ID] = label(net, node.ID)
	}
	for _, invariant := range set.Invariants {
		fmt.Fprint(w, invariant.Format(func(id petri.ID) string { return names[id] }))
		if sum := invariant.Sum(); sum != nil {
			fmt.Fprint(w, " = ", sum)
		}
		fmt.Fprintln(w)
	}
	title := fmt.Sprintf("Minimal %s invariants", options.Of)
	if options.Basis {
		title = fmt.Sprintf("Flows in a basis of the %s invariants", options.Of)
	}
	if set.Complete {
		fmt.Fprintf(w, "%s: %d\n", title, len(set.Invariants))
	} else {
		fmt.Fprintf(w, "%s: %d so far; %s\n", title, len(set.Invariants), set.Reason)
	}
	if len(set.Excluded) > 0 {
		fmt.Fprintf(w, "Left out for their reset arcs: %s\n", labels(net, set.Excluded))
	}
	if len(set.Uncovered) > 0 && len(set.Invariants) > 0 {
		fmt.Fprintf(w, "In none of them: %s\n", labels(net, set.Uncovered))
	}
	printIgnoredFeatures(w, set.Ignored)
}
