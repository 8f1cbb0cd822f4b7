package core

import (
	"cmp"
	"context"
	"fmt"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/petri"
)

// FurtherInvariant is a minimal invariant of a transformed net that is not one of those carried there.
type FurtherInvariant struct {
	Of        petri.NodeKind
	To        int // indexes Transformation.After
	Invariant Weighting
}

// TransformationReport says what becomes of each minimal invariant.
type TransformationReport struct {
	// Invariants lists those of places first. One with no node in a part of a decomposition is not listed for that part.
	Invariants []CarriedInvariant
	Further    []FurtherInvariant
	// Sources cites the theorem for place invariants and that for transition invariants, indexed by petri.NodeKind.
	Sources [2]string
	// Complete is false if a limit, which Reason names, cut a list short.
	Complete bool
	Reason   string
	Ignored  []string // as in petri.Info
}

// Report carries the minimal place and transition invariants across. A limit or a cancelled context is no error.
func (t *Transformation) Report(ctx context.Context, limits Limits) (*TransformationReport, error) {
	report := &TransformationReport{Complete: true, Ignored: t.After[0].Info().Ignored}
	limits.Memory = cmp.Or(limits.Memory, carryMemory)
	budget := func() *linear.Budget {
		return algebraBudget(ctx, carryWork, limits, Progress{Stage: "carrying invariants"})
	}
	for _, of := range [...]petri.NodeKind{petri.Place, petri.Transition} {
		report.Sources[of] = t.source(of)
		var before [][]Weighting
		allKnown := true
		for _, net := range t.Before {
			source, err := newInvariantTarget(net, of)
			if err != nil {
				return nil, err
			}
			invariants, stop := source.minimal(budget())
			before, allKnown = append(before, invariants), allKnown && stop == nil
			report.cutShort(stop)
		}
		for to := range t.After {
			target, err := newInvariantTarget(t.After[to], of)
			if err != nil {
				return nil, err
			}
			b := budget()
			carried, err := t.carryInto(b, target, to, before)
			if err != nil {
				return nil, err
			}
			report.Invariants = append(report.Invariants, carried...)
			// Only beside a whole list of the old invariants can one be called new.
			if report.cutShort(b.Err()); allKnown && b.Err() == nil {
				report.addFurther(budget(), target, to, carried)
			}
		}
	}
	return report, nil
}

func (r *TransformationReport) cutShort(stop error) {
	if stop != nil {
		r.Complete, r.Reason = false, algebraStopReason(stop)
	}
}

func (t *Transformation) carryInto(b *linear.Budget, target *invariantTarget, to int, before [][]Weighting) (carried []CarriedInvariant, err error) {
	for from, invariants := range before {
		if len(invariants) == 0 {
			continue
		}
		route := target.from(invariants[0].nodes.ids, [...]map[petri.ID]petri.ID{nil, t.second}[from])
		for _, invariant := range invariants {
			c, err := route.carry(b, invariant)
			if err != nil {
				return nil, err
			}
			if c.From, c.To = from, to; c.Fate != Gone || t.Kind != Decomposition {
				carried = append(carried, c)
			}
		}
	}
	return carried, nil
}

func (r *TransformationReport) addFurther(b *linear.Budget, target *invariantTarget, to int, carried []CarriedInvariant) {
	arrived := map[string]bool{}
	for _, c := range carried {
		arrived[fmt.Sprint(c.After.weights.Support())] = true
	}
	minimal, stop := target.minimal(b)
	r.cutShort(stop)
	for _, invariant := range minimal {
		if !arrived[fmt.Sprint(invariant.weights.Support())] {
			r.Further = append(r.Further, FurtherInvariant{target.of, to, invariant})
		}
	}
}
