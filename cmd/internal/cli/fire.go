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
	var tracePath string
	command := &cobra.Command{
		Use:     "fire FILE [ID...]",
		Short:   "Fire transitions in turn and print the marking reached",
		Example: "  knit fire net.pnml t1 t2\n  knit fire net.pnml --trace run.json",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if tracePath == standardStream && args[0] == standardStream {
				return usageErrorf("the net and the trace cannot both come from standard input")
			}
			net, err := a.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			steps, err := a.savedSteps(tracePath, net)
			if err != nil {
				return err
			}
			steps = append(steps, asNodeIDs(args[1:])...)
			if net.Kind() == petri.Symmetric {
				return a.fireColoured(args[0], net, steps)
			}
			result, err := fireSteps(net, steps)
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			return a.report(result, func(w io.Writer) { result.print(w, net) })
		},
	}
	command.Flags().StringVar(&tracePath, "trace", "", "first fire the trace saved in this `FILE`, with its loop once")
	return command
}

func fireSteps(net *petri.Net, steps []petri.ID) (fireResult, error) {
	run, err := core.Simulate(net)
	if err != nil {
		return fireResult{}, err
	}
	for i, id := range steps {
		if err := run.Fire(id); err != nil {
			return fireResult{}, fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	return fireResult{run.Marking(), run.Enabled(), run.Finished()}, nil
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
