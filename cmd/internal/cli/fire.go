package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

func init() { register((*app).fireCommand) }

type fireResult struct {
	Marking  petri.Marking `json:"marking"`
	Enabled  []petri.ID    `json:"enabled"`
	Finished bool          `json:"finished"`
}

func (a *app) fireCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "fire FILE [ID...]",
		Short:   "Fire transitions in turn and print the marking reached",
		Example: "  knit fire net.pnml t1 t2",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			net, err := a.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			run, err := core.Simulate(net)
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			for i, id := range args[1:] {
				if err := run.Fire(petri.ID(id)); err != nil {
					return fmt.Errorf("%s: step %d: %w", args[0], i+1, err)
				}
			}
			result := fireResult{run.Marking(), run.Enabled(), run.Finished()}
			return a.report(result, func(w io.Writer) { result.print(w, net) })
		},
	}
}

func (r fireResult) print(w io.Writer, net *petri.Net) {
	fmt.Fprintf(w, "Marking\t%s\n", markingText(net, r.Marking))
	switch {
	case len(r.Enabled) > 0:
		fmt.Fprintf(w, "Enabled\t%s\n", labels(net, r.Enabled))
	case r.Finished:
		fmt.Fprintln(w, "Enabled\tnothing: finished")
	default:
		fmt.Fprintln(w, "Enabled\tnothing: deadlock")
	}
}
