package cli

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

// faultsPatience stops a diagnosis that follows a reduction, should its budget of work not do so first.
const faultsPatience = 3 * time.Second

// reportReduction prints a reduction, with the original's design errors if any knitting rule was on.
func (a *app) reportReduction(ctx context.Context, d *core.Derivation, result reduceResult, explain bool) error {
	ctx, _, done := a.job(ctx)
	if !result.Complete {
		done() // The reduction has used up the time.
	}
	faults, err := reductionFaults(ctx, d)
	done()
	if err != nil {
		a.warn("no diagnosis: %v", err)
	}
	whole := struct {
		reduceResult
		faultsResult
	}{result, faults}
	return a.report(whole, func(w io.Writer) {
		result.print(w, explain)
		if faults.Diagnosis != nil && faults.Diagnosis.LiveAndBounded == core.No {
			fmt.Fprintln(w)
			faults.print(w, d.Original())
		}
	})
}

func reductionFaults(ctx context.Context, d *core.Derivation) (faultsResult, error) {
	settings, decided := d.Settings(), d.Decided()
	none := faultsResult{Faults: []core.DesignFault{}}
	if d.Original().Kind() != petri.PT || settings.Rules != nil && !slices.ContainsFunc(core.Rules(), func(r core.Rule) bool {
		return r.Family == "knitting" && (slices.Contains(settings.Rules, r.Name) || slices.Contains(settings.Rules, r.Family))
	}) {
		return none, nil
	}
	if decided[core.Live] == core.Yes && decided[core.Bounded] == core.Yes {
		return newFaultsResult(&core.Diagnosis{Verdict: core.Yes, Complete: true}), nil
	}
	ctx, cancel := context.WithTimeout(ctx, faultsPatience)
	defer cancel()
	settings.Limits.Progress = nil
	diagnosis, err := core.Diagnose(ctx, d.Original(), core.DiagnoseOptions{Limits: settings.Limits})
	if err != nil {
		return none, err
	}
	return newFaultsResult(diagnosis), nil
}
