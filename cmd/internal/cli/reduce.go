package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
)

func init() { register((*app).reduceCommand) }

type reduceFlags struct {
	out, log             string
	keep, protect, rules []string
	explain              bool
}

func (a *app) reduceCommand() *cobra.Command {
	var f reduceFlags
	command := &cobra.Command{
		Use:   "reduce IN -o OUT",
		Short: "Make a net smaller, keeping the answers that you choose",
		Example: "  knit reduce net.pnml -o small.pnml --explain\n" +
			"  knit reduce net.pnml -o small.pnml --keep deadlock --log steps.json\n" +
			"  knit reduce net.pnml -o small.pnml --keep none --protect busy1,busy2",
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return a.reduce(command.Context(), args[0], f) },
	}
	flags := command.Flags()
	flags.StringVarP(&f.out, "output", "o", "", "write the reduced net to this `file`")
	flags.StringSliceVar(&f.keep, "keep", []string{"behaviour"},
		"`properties` to keep: behaviour (bounded, live, deadlock), none, or any of bounded, safe, deadlock, live, quasiLive, reversible, sound;\n"+
			"for a PRES+ net, behaviour (trace) or any of trace, cardinality, function, time, total")
	flags.StringSliceVar(&f.protect, "protect", nil, "`ids` of nodes that must survive; such places reach the same counts as before")
	flags.StringSliceVar(&f.rules, "rules", nil, "use only the rules or families with these `names`; see 'knit rules'")
	flags.StringVar(&f.log, "log", "", "save the steps to this `file`, for 'knit replay' and the window")
	flags.BoolVar(&f.explain, "explain", false, "print every step with its reason")
	return command
}

// options checks all that can be checked before the net is read.
func (f reduceFlags) options(in string) (core.ReduceOptions, error) {
	opts := core.ReduceOptions{Keep: []core.Property{}, Rules: f.rules}
	for _, name := range f.keep {
		switch name = strings.TrimSpace(name); name {
		case "behaviour":
			opts.Keep = append(opts.Keep, core.Bounded, core.Live, core.Deadlock)
		case "none":
		default:
			opts.Keep = append(opts.Keep, core.Property(name))
		}
	}
	if slices.Equal(f.keep, []string{"behaviour"}) {
		opts.Keep = nil // What that means depends on the kind of net.
	}
	switch err := opts.Validate(); {
	case err != nil:
		return opts, usageErrorf("%w", err)
	case len(f.keep) == 0:
		return opts, usageErrorf("--keep is empty; to keep no property, write --keep none")
	case f.log != "" && (overwrites(f.log, in) || overwrites(f.log, f.out)):
		return opts, usageErrorf("--log needs a file of its own, not %s", f.log)
	}
	opts.Protect = asNodeIDs(f.protect)
	_, err := formatOfPath(f.out)
	return opts, err
}

func (a *app) reduce(ctx context.Context, in string, f reduceFlags) error {
	opts, err := f.options(in)
	if err != nil {
		return err
	}
	net, err := a.load(ctx, in)
	if err != nil {
		return err
	}
	job, limits, done := a.job(ctx)
	opts.Limits = limits
	d, err := core.NewDerivation(net, opts)
	if err != nil {
		done()
		return fmt.Errorf("%s: %w", in, err)
	}
	d, err = d.ReduceAll(job)
	done()
	// A timeout asks for what there is; an interrupt must not overwrite a file with it.
	if err != nil && !errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("%s: %w", in, err)
	}
	result := newReduceResult(d, err == nil)
	if err := a.saveBeside(f.out, d.Net(), f.log, func(w io.Writer) error { return d.Log().Write(w) }); err != nil {
		return err
	}
	return a.reportReduction(ctx, d, result, f.explain)
}
