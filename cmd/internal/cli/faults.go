package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

func init() { register((*app).faultsCommand) }

// faultsResult is a diagnosis as printed, by itself or as part of a reduction's report.
type faultsResult struct {
	Faults []core.DesignFault `json:"faults"`
	// Diagnosis is nil where no faults were sought.
	Diagnosis *diagnosisSummary `json:"diagnosis,omitempty"`
}

type diagnosisSummary struct {
	LiveAndBounded core.Verdict `json:"liveAndBounded"`
	Complete       bool         `json:"complete"`
	Limit          string       `json:"limit,omitempty"`
	Mishap         string       `json:"mishap,omitempty"`
	Trace          []petri.ID   `json:"trace,omitzero"`
	Loop           []petri.ID   `json:"loop,omitempty"`
}

func newFaultsResult(d *core.Diagnosis) faultsResult {
	summary := &diagnosisSummary{LiveAndBounded: d.Verdict, Complete: d.Complete, Limit: d.Reason}
	if d.Mishap != nil {
		summary.Mishap = d.Mishap.Reason
		if w := d.Mishap.Witness; w != nil && !w.TooLong {
			summary.Trace, summary.Loop = append([]petri.ID{}, w.Steps...), w.Loop
		}
	}
	return faultsResult{append([]core.DesignFault{}, d.Faults...), summary}
}

func (r faultsResult) print(w io.Writer, net *petri.Net) {
	d := r.Diagnosis
	switch d.LiveAndBounded {
	case core.Yes:
		fmt.Fprintln(w, "The net is live and bounded, so it has no design error.")
	case core.No:
		fmt.Fprintf(w, "Not both live and bounded: %s.\n", d.Mishap)
	case core.Unknown:
		fmt.Fprintln(w, "It is not known whether the net is live and bounded.")
	}
	for i, fault := range r.Faults {
		fmt.Fprintf(w, "%d\t%s\t%s\n\t\tRepair: %s.\n", i+1, fault.Kind, fault.Message, fault.Remedy)
	}
	if len(r.Faults) == 0 && d.LiveAndBounded == core.No {
		fmt.Fprintln(w, "No single path was confirmed as the cause.")
		if len(d.Trace) > 0 {
			fmt.Fprintf(w, "Trace\t%s\n", labels(net, d.Trace))
		}
		if len(d.Loop) > 0 {
			fmt.Fprintf(w, "Repeat\t%s\n", labels(net, d.Loop))
		}
	}
	if !d.Complete {
		fmt.Fprintf(w, "%s 'knit faults --effort N' searches further.\n", d.Limit)
	}
}

type faultsFlags struct {
	out            string
	repair, effort int
}

func (a *app) faultsCommand() *cobra.Command {
	var f faultsFlags
	command := &cobra.Command{
		Use:   "faults IN",
		Short: "Name the paths that keep a net from being live and bounded, and repair one",
		Example: "  knit faults net.pnml\n" +
			"  knit faults net.pnml --repair 1 -o mended.pnml",
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return a.faults(command.Context(), args[0], f) },
	}
	command.Flags().StringVarP(&f.out, "output", "o", "", "write the repaired net to this `file`")
	command.Flags().IntVar(&f.repair, "repair", 0, "repair fault number `N`, counted from 1")
	command.Flags().IntVar(&f.effort, "effort", 10, "allow `N` times the work that 'knit reduce' spends on faults")
	return command
}

func (a *app) faults(ctx context.Context, in string, f faultsFlags) error {
	switch _, err := formatOfPath(f.out); {
	case err != nil:
		return err
	case f.repair < 0 || f.effort < 1:
		return usageErrorf("--repair and --effort count from 1")
	case (f.repair > 0) != (f.out != ""):
		return usageErrorf("--repair and -o go together")
	}
	net, err := a.load(ctx, in)
	if err != nil {
		return err
	}
	job, limits, done := a.job(ctx)
	diagnosis, err := core.Diagnose(job, net, core.DiagnoseOptions{Effort: f.effort, Limits: limits})
	done()
	if err != nil {
		return fmt.Errorf("%s: %w", in, err)
	}
	if f.repair > len(diagnosis.Faults) {
		return fmt.Errorf("%s: there is no fault %d; %d were confirmed", in, f.repair, len(diagnosis.Faults))
	}
	if f.repair > 0 {
		repaired, err := diagnosis.Faults[f.repair-1].Repair(net)
		if err == nil {
			err = a.save(f.out, repaired)
		}
		if err != nil {
			return err
		}
	}
	result := newFaultsResult(diagnosis)
	return a.report(result, func(w io.Writer) { result.print(w, net) })
}
