package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

func (a *app) isolatableOperation() *cobra.Command {
	return &cobra.Command{
		Use: "isolatable FILE", Short: "Say which places the search for invariants can eliminate", Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			net, err := a.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			places, err := core.Isolations(net)
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			return a.report(map[string]any{"places": places}, func(w io.Writer) {
				for _, p := range places {
					class := "non-isolatable"
					if p.Isolated {
						class = "isolated"
					} else if p.Isolatable {
						class = "isolatable"
					}
					fmt.Fprintf(w, "%s\t%s\t%s\n", label(net, p.Place), class, p.Why)
				}
			})
		},
	}
}

type fpiResult struct {
	Complete   bool             `json:"complete"`
	Reason     string           `json:"reason,omitempty"`
	Invariants []core.Weighting `json:"invariants"`
	StepCount  int              `json:"stepCount"`
	Steps      []core.FPIStep   `json:"steps,omitempty"`
}

func (a *app) fpiOperation() *cobra.Command {
	var withSteps bool
	command := &cobra.Command{
		Use: "fpi FILE", Short: "List the minimal place invariants of weights 0 and 1, by eliminating places", Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			net, err := a.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			ctx, limits, done := a.job(command.Context())
			search, err := core.FPI(ctx, net, limits)
			done()
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			result := fpiResult{search.Complete, search.Reason, append([]core.Weighting{}, search.Invariants...), search.Steps, nil}
			for i := 0; withSteps && i < search.Recorded; i++ {
				result.Steps = append(result.Steps, search.Step(i))
			}
			return a.report(result, func(w io.Writer) { printFPI(w, net, result) })
		},
	}
	command.Flags().BoolVar(&withSteps, "steps", false, "print the steps of the search")
	return command
}

func printFPI(w io.Writer, net *petri.Net, result fpiResult) {
	for i, step := range result.Steps {
		fmt.Fprintf(w, "%d\t%s\n", i+1, step.Text)
	}
	if shown := len(result.Steps); shown > 0 && shown < result.StepCount {
		fmt.Fprintf(w, "and %d more steps\n", result.StepCount-shown)
	}
	for _, invariant := range result.Invariants {
		fmt.Fprintln(w, invariantEquation(net, invariant))
	}
	if result.Complete {
		fmt.Fprintf(w, "Minimal invariants of weights 0 and 1: %d. 'knit invariants' lists weighted ones too.\n", len(result.Invariants))
	} else {
		fmt.Fprintf(w, "Invariants of weights 0 and 1: %d so far, perhaps not minimal; %s\n", len(result.Invariants), result.Reason)
	}
}
