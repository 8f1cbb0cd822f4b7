package cli

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

func init() { register((*app).replayCommand) }

type replayResult struct {
	reduceResult
	// Trace is the lifted run, if one was asked for.
	Trace []petri.ID `json:"trace,omitzero"`
}

func (a *app) replayCommand() *cobra.Command {
	var (
		out     string
		lift    []string
		explain bool
	)
	command := &cobra.Command{
		Use:   "replay IN LOG -o OUT",
		Short: "Apply saved reduction steps again, checking each one's conditions",
		Example: "  knit replay net.pnml steps.json -o small.pnml\n" +
			"  knit replay net.pnml steps.json --lift t1,t4",
		Args: cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			if _, err := formatOfPath(out); err != nil {
				return err
			}
			d, err := a.replay(command.Context(), args[0], args[1])
			if err != nil {
				return err
			}
			result := replayResult{reduceResult: newReduceResult(d, true)}
			if command.Flags().Changed("lift") {
				trace := make([]petri.ID, len(lift))
				for i, id := range lift {
					trace[i] = petri.ID(id)
				}
				if result.Trace, err = d.Lift(trace); err != nil {
					return fmt.Errorf("cannot lift the run: %w", err)
				}
			}
			if err := a.saveReduction(d, out, ""); err != nil {
				return err
			}
			return a.report(result, func(w io.Writer) {
				if result.print(w, explain); result.Trace != nil {
					fmt.Fprintf(w, "\nRun on the original\t%s\n", labels(d.Original(), result.Trace))
				}
			})
		},
	}
	flags := command.Flags()
	flags.StringVarP(&out, "output", "o", "", "write the reduced net to this `file`")
	flags.StringSliceVar(&lift, "lift", nil, "turn this run of the reduced net, as `ids`, into a run of IN; '' is the empty run")
	flags.BoolVar(&explain, "explain", false, "print every step with its reason")
	return command
}

func (a *app) replay(ctx context.Context, in, logPath string) (*core.Derivation, error) {
	net, err := a.load(ctx, in)
	if err != nil {
		return nil, err
	}
	source := a.stdin
	if logPath != standardStream {
		file, err := os.Open(logPath)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }() // It was only read.
		source = file
	}
	log, err := core.ReadStepLog(source)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", logPath, err)
	}
	ctx, _, done := a.job(ctx)
	defer done()
	d, err := core.Replay(ctx, net, log)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", logPath, err)
	}
	return d, nil
}
