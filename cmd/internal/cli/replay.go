package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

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

type replayFlags struct {
	out, liftTrace, saveTrace string
	lift                      []string
	lifting, explain          bool
}

func (a *app) replayCommand() *cobra.Command {
	var f replayFlags
	command := &cobra.Command{
		Use:   "replay IN LOG -o OUT",
		Short: "Apply saved reduction steps again, checking each one's conditions",
		Example: "  knit replay net.pnml steps.json -o small.pnml\n" +
			"  knit replay net.pnml steps.json --lift t1,t4\n" +
			"  knit replay net.pnml steps.json --lift-trace small-run.json --save-trace run.json",
		Args: cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			f.lifting = command.Flags().Changed("lift") || f.liftTrace != ""
			return a.replay(command.Context(), args[0], args[1], f)
		},
	}
	flags := command.Flags()
	flags.StringVarP(&f.out, "output", "o", "", "write the reduced net to this `file`")
	flags.StringSliceVar(&f.lift, "lift", nil, "turn this run of the reduced net, as `ids`, into a run of IN; '' is the empty run")
	flags.StringVar(&f.liftTrace, "lift-trace", "", "the same for a trace of the reduced net saved in this `file`, with its loop once")
	flags.StringVar(&f.saveTrace, "save-trace", "", "save the run of IN to this `file`, for fire --trace and the window")
	flags.BoolVar(&f.explain, "explain", false, "print every step with its reason")
	command.MarkFlagsMutuallyExclusive("lift", "lift-trace")
	return command
}

func (f replayFlags) validate(in, log string) error {
	overwritten := func(path string) bool { return overwrites(f.saveTrace, path) }
	switch {
	case f.saveTrace != "" && !f.lifting:
		return usageErrorf("--save-trace needs a run, given with --lift or --lift-trace")
	case f.saveTrace != "" && slices.ContainsFunc([]string{in, log, f.out}, overwritten):
		return usageErrorf("--save-trace needs a file of its own, not %s", f.saveTrace)
	}
	_, err := formatOfPath(f.out)
	return err
}

func (a *app) replay(ctx context.Context, in, log string, f replayFlags) error {
	if err := f.validate(in, log); err != nil {
		return err
	}
	d, err := a.replayed(ctx, in, log)
	if err != nil {
		return err
	}
	result := replayResult{reduceResult: newReduceResult(d, true)}
	if f.lifting {
		if result.Trace, err = a.liftRun(d, f); err != nil {
			return err
		}
	}
	writeTrace := func(w io.Writer) error { return core.WriteTrace(w, d.Original(), core.Trace{Steps: result.Trace}) }
	if err := a.saveBeside(f.out, d.Net(), f.saveTrace, writeTrace); err != nil {
		return err
	}
	return a.report(result, func(w io.Writer) {
		if result.print(w, f.explain); f.lifting {
			fmt.Fprintf(w, "\nRun on the original\t%s\n", cmp.Or(labels(d.Original(), result.Trace), "nothing fires"))
		}
	})
}

func (a *app) liftRun(d *core.Derivation, f replayFlags) ([]petri.ID, error) {
	run, err := a.savedSteps(f.liftTrace, d.Net())
	if err != nil {
		return nil, err
	}
	if run, err = d.Lift(append(run, asNodeIDs(f.lift)...)); err != nil {
		return nil, fmt.Errorf("cannot lift the run: %w", err)
	}
	return run, nil
}

func (a *app) replayed(ctx context.Context, in, logPath string) (*core.Derivation, error) {
	net, err := a.load(ctx, in)
	if err != nil {
		return nil, err
	}
	source, err := a.readSideFile(logPath)
	if err != nil {
		return nil, err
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
