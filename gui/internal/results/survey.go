package results

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/jobs"
)

// countedStates is how far states are counted for their own sake, once every question has its answer.
const countedStates = 2_000_000

const (
	// structureMemory bounds the complete unfolding, which only the structural questions need.
	structureMemory = 128 << 20
	// structureShare divides the time that it may take, since the behaviour waits for it.
	structureShare = 2
)

// survey is the background half of a run. It touches the run only through deliver.
type survey struct {
	net    *petri.Net
	limits Limits
	// deliver makes a change to the run on the UI thread, and names the row that it improves.
	deliver func(key string, change func(*run))
}

// run examines behaviour and structure side by side, so that neither waits for the other.
func (s survey) run(ctx context.Context, report func(core.Progress)) (struct{}, error) {
	ctx, cancel := s.limits.within(ctx)
	defer cancel()
	families := s.seekFamilies(ctx)
	plain, err := s.unfolded(ctx, s.limits.forCore(report))
	if err != nil {
		return struct{}{}, err
	}
	var searched atomic.Bool
	structural := make(chan error, 1)
	go func() {
		structural <- jobs.Catch(func() error {
			return plain.structure(ctx, s.limits.forCore(func(p core.Progress) {
				if searched.Load() {
					report(p)
				}
			}))
		})
	}()
	err = s.behaviour(ctx, s.limits.forCore(report))
	searched.Store(true)
	return struct{}{}, cmp.Or(err, <-structural, <-families)
}

// unfolded returns the survey of a coloured net's structure, which is that of its complete unfolding.
// Its net is nil if that is too large, and the run then has to wait for the unfolding that the check makes.
func (s survey) unfolded(ctx context.Context, limits core.Limits) (survey, error) {
	if s.net.Kind() != petri.Symmetric {
		return s, nil
	}
	ctx, cancel := context.WithTimeout(ctx, s.limits.time()/structureShare)
	defer cancel()
	limits.Memory = min(cmp.Or(limits.Memory, structureMemory), structureMemory)
	unfolding, err := core.Unfold(ctx, s.net, core.UnfoldOptions{Complete: true, Limits: limits})
	if s.net = nil; err == nil {
		s.net = unfolding.Net
		s.deliverUnfolding(unfolding)
	} else if errors.Is(err, core.ErrUnfoldingCutShort) {
		err = nil // The answers will say so.
	}
	return s, err
}

// deliverUnfolding gives the run a net that has the nodes of its answers, unless it has one.
func (s survey) deliverUnfolding(unfolding *core.Unfolding) {
	s.deliver("", func(r *run) {
		if r.unfolding == nil {
			r.net, r.unfolding = unfolding.Net, unfolding
		}
	})
}

func (s survey) behaviour(ctx context.Context, limits core.Limits) error {
	record := func(answer core.Answer) {
		s.deliver(string(answer.Property), func(r *run) {
			// A live verdict may be there already, and is better than a search that was cut short.
			if _, known := r.answers[answer.Property]; !known || answer.Verdict != core.Unknown {
				r.answers[answer.Property] = answer
			}
		})
	}
	report, err := core.Check(ctx, s.net, core.CheckOptions{Limits: limits, OnAnswer: record})
	if err != nil {
		return err
	}
	if report.Unfolding != nil {
		s.deliverUnfolding(report.Unfolding)
	}
	for _, answer := range report.Answers {
		record(answer)
	}
	counts, err := s.count(ctx, report, limits)
	if err == nil {
		s.deliver(statesKey, func(r *run) { r.counts = &counts })
	}
	return err
}

// count returns the number of states, which a check that found its answers by other means does not know.
func (s survey) count(ctx context.Context, report *core.CheckReport, limits core.Limits) (core.StateCounts, error) {
	counts := core.StateCounts{Complete: report.Complete, States: report.States}
	if bounded, _ := report.Answer(core.Bounded); bounded.Verdict == core.No || counts.Complete {
		counts.Unbounded = bounded.Verdict == core.No
		return counts, nil
	}
	// A search or an unfolding that has reached a limit would only do so again.
	cutShort := counts.States > 0 || s.net.Kind() == petri.Symmetric && report.Unfolding == nil
	if i := slices.IndexFunc(report.Answers, func(a core.Answer) bool { return a.Verdict == core.Unknown }); i >= 0 && cutShort {
		counts.Reason = report.Answers[i].Reason
		return counts, nil
	}
	limits.MaxStates = cmp.Or(limits.MaxStates, countedStates)
	return core.States(ctx, s.net, limits)
}

// structure asks in batches, the cheap questions first.
func (s survey) structure(ctx context.Context, limits core.Limits) error {
	if s.net == nil || s.net.Kind() != petri.PT {
		return nil
	}
	all := core.StructuralProperties()
	algebra, searches := slices.Index(all, core.Rank), slices.Index(all, core.Siphons)
	ask := func(properties ...core.StructuralProperty) func(context.Context) error {
		return func(ctx context.Context) error { return s.findings(ctx, limits, properties) }
	}
	invariants := func(kind petri.NodeKind) func(context.Context) error {
		return func(ctx context.Context) error {
			set, err := core.Invariants(ctx, s.net, core.InvariantOptions{Of: kind, Limits: limits})
			s.deliver(invariantKeys[kind], func(r *run) { r.invariants[kind] = set })
			return err
		}
	}
	stages := []func(context.Context) error{
		ask(all[:algebra]...), ask(all[algebra:searches]...), invariants(petri.Place), invariants(petri.Transition), ask(all[searches:]...),
	}
	deadline, _ := ctx.Deadline()
	for i, stage := range stages {
		// One stage that would never end must leave time for the rest.
		ctx, cancel := context.WithTimeout(ctx, time.Until(deadline)/time.Duration(min(2, len(stages)-i)))
		err := stage(ctx)
		if cancel(); err != nil {
			return err
		}
	}
	return nil
}

func (s survey) findings(ctx context.Context, limits core.Limits, properties []core.StructuralProperty) error {
	report, err := core.Structure(ctx, s.net, core.StructureOptions{Only: properties, Effort: int(min(s.limits.Effort, largestLimit)), Limits: limits})
	if err != nil {
		return err
	}
	for _, finding := range report.Findings {
		s.deliver(string(finding.Property), func(r *run) { r.findings[finding.Property] = finding })
	}
	return nil
}
