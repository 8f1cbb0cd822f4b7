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
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

func init() { register((*app).checkCommand) }

type checkFlags struct {
	only, require    []string
	reach, saveTrace string
	noReduce         bool
	threads          *uint16
}

// requirement is a verdict that --require asks for.
type requirement struct {
	property core.Property
	verdict  core.Verdict
}

func (a *app) checkCommand() *cobra.Command {
	var f checkFlags
	command := &cobra.Command{
		Use:   "check FILE",
		Short: "Decide whether a net is bounded, safe, live, reversible or sound, or can deadlock",
		Long: "Decide a net's behaviour, with a trace for each fault. A limit gives \"unknown\", never a guess.\n" +
			"By default it uses up to 2 GiB, and searches a million states of an unbounded net.",
		Example: "  knit check net.pnml --require live,deadlock=no\n" +
			"  knit check net.pnml --reach 'p1 + p2 >= 2' --save-trace run.json",
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if command.Flags().Changed("reach") && f.reach == "" {
				return usageErrorf("--reach needs a condition, such as 'p1 + p2 >= 2'")
			}
			return a.check(command.Context(), args[0], f)
		},
	}
	flags := command.Flags()
	flags.StringSliceVar(&f.only, "only", nil, "answer only these `properties`: "+checkPropertyNames())
	flags.StringSliceVar(&f.require, "require", nil, "exit with 3 unless these `verdicts` hold, such as live,deadlock=no, or with 4 if one is unknown")
	flags.StringVar(&f.reach, "reach", "", "ask whether a marking that meets this `condition` is reachable")
	flags.StringVar(&f.saveTrace, "save-trace", "", "save a witness to `[PROPERTY=]FILE`, for fire --trace")
	flags.BoolVar(&f.noReduce, "no-reduce", false, "do not reduce the net")
	f.threads = addThreadsFlag(command)
	return command
}

func (a *app) check(parent context.Context, path string, f checkFlags) error {
	options, required, err := f.options()
	if err != nil {
		return err
	}
	if _, trace := splitSaveTrace(f.saveTrace); trace != "" && trace != standardStream && sameFile(trace, path) {
		return usageErrorf("--save-trace needs a file of its own, not %s", trace)
	}
	net, err := a.load(parent, path)
	if err != nil {
		return err
	}
	ctx, bounds, done := a.job(parent)
	options.Limits, options.Limits.Threads = bounds, int(*f.threads)
	report, err := core.Check(ctx, net, options)
	done()
	if mistake, ok := errors.AsType[*core.ConditionError](err); ok {
		return usageErrorf("--reach: %w\n  %s\n  %*s", mistake, f.reach, mistake.Column, "^")
	} else if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if err := a.report(checkJSON(report), func(w io.Writer) { printCheck(w, examined(net, report.Unfolding), report) }); err != nil {
		return err
	}
	if f.saveTrace != "" {
		if err := a.saveWitness(f.saveTrace, net, report); err != nil {
			return err
		}
	}
	return judgeRequirements(path, report, required)
}

func checkPropertyNames() string { return propertyNames(core.CheckProperties()) }

func (f checkFlags) property(flag, name string) (core.Property, error) {
	p := core.Property(strings.TrimSpace(name))
	if !slices.Contains(core.CheckProperties(), p) {
		return p, usageErrorf("%s: there is no property %q; choose from %s", flag, name, checkPropertyNames())
	}
	if p == core.Reach && f.reach == "" {
		return p, usageErrorf("%s: reach needs a condition, given with --reach", flag)
	}
	return p, nil
}

func (f checkFlags) options() (options core.CheckOptions, required []requirement, err error) {
	options = core.CheckOptions{NoReduce: f.noReduce, Reach: f.reach}
	for _, name := range f.only {
		p, err := f.property("--only", name)
		if err != nil {
			return options, nil, err
		}
		options.Only = append(options.Only, p)
	}
	for _, text := range f.require {
		name, verdict, stated := strings.Cut(text, "=")
		p, err := f.property("--require", name)
		if err != nil {
			return options, nil, err
		}
		r := requirement{p, core.Yes}
		if stated {
			r.verdict = core.Verdict(verdict)
		}
		if r.verdict != core.Yes && r.verdict != core.No {
			return options, nil, usageErrorf("--require: write %s=yes or %s=no, not %q", p, p, text)
		}
		if required = append(required, r); len(options.Only) > 0 {
			options.Only = append(options.Only, p)
		}
	}
	if p, _ := splitSaveTrace(f.saveTrace); p != "" && len(options.Only) > 0 && p != core.Reach {
		options.Only = append(options.Only, p)
	}
	return options, required, nil
}

// judgeRequirements prefers a verdict that is not met to one that is unknown.
func judgeRequirements(path string, report *core.CheckReport, required []requirement) error {
	var misses []string
	status := exitUnknown
	for _, r := range required {
		switch answer, answered := report.Answer(r.property); {
		case !answered:
			misses = append(misses, fmt.Sprintf("%s applies only to workflow nets", r.property))
		case answer.Verdict == core.Unknown:
			misses = append(misses, fmt.Sprintf("%s is unknown", r.property))
		case answer.Verdict != r.verdict:
			misses, status = append(misses, fmt.Sprintf("%s is %s, but %s is required", r.property, answer.Verdict, r.verdict)), exitUnmet
		}
	}
	if misses == nil {
		return nil
	}
	return statusError{fmt.Errorf("%s: %s", path, strings.Join(misses, "; ")), status}
}

func splitSaveTrace(value string) (core.Property, string) {
	if name, path, ok := strings.Cut(value, "="); ok && slices.Contains(core.CheckProperties(), core.Property(name)) {
		return core.Property(name), path
	}
	return "", value
}

// saveWitness saves the trace of the property named, or else the most telling one.
func (a *app) saveWitness(flag string, net *petri.Net, report *core.CheckReport) error {
	preferred := []core.Property{core.Reach, core.Sound, core.Deadlock, core.Bounded, core.Live, core.Reversible, core.Safe}
	chosen, path := splitSaveTrace(flag)
	if chosen != "" {
		preferred = []core.Property{chosen}
	}
	for _, p := range preferred {
		answer, _ := report.Answer(p)
		if witness := answer.Witness; witness != nil && !witness.TooLong && witness.Start == nil {
			write := func(w io.Writer) error { return core.WriteTrace(w, net, witness.Trace) }
			if path == standardStream {
				return write(a.stdout)
			}
			return formats.Replace(path, write)
		}
	}
	a.warn("%s is not written: there is no trace from the initial marking to save", path)
	return nil
}
