package core

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/unfold"
	"github.com/knitnet/knitnet/core/petri"
)

// An unfolding that takes more memory than this, or a greater share of the time, waits until the coloured rules have had their turn.
const (
	promptUnfoldingMemory = 128 << 20
	promptUnfoldingShare  = 0.25
)

// carriedAnswers are verdicts on a coloured net that come from its reduction. They name no nodes and have no witnesses.
type carriedAnswers map[Property]Answer

// unfoldOrReduce unfolds a coloured net for Check. If that is not done promptly it first
// asks the reduced net, and goes on unfolding only where there is more to learn.
func unfoldOrReduce(ctx context.Context, net *petri.Net, options CheckOptions) (unfolding *Unfolding, carried carriedAnswers, err error) {
	asked := askedProperties(options)
	if !options.NoReduce && slices.ContainsFunc(asked, func(p Property) bool { return p != Sound && p != Reach }) {
		prompt, memory := options.Limits, searchOptions(options.Limits).Memory
		prompt.Memory = min(memory, promptUnfoldingMemory)
		runWithinShare(ctx, promptUnfoldingShare, func(ctx context.Context) { unfolding, err = Unfold(ctx, net, UnfoldOptions{Limits: prompt}) })
		if !errors.Is(err, ErrUnfoldingCutShort) {
			return unfolding, nil, err
		}
		hopeless := errors.Is(err, unfold.ErrWork) || errors.Is(err, unfold.ErrMemory) && prompt.Memory == memory
		runWithinShare(ctx, 0.5, func(ctx context.Context) { carried = answersByColouredRules(ctx, net, asked, options.Limits) })
		for _, p := range asked {
			if answer, ok := carried[p]; ok && options.OnAnswer != nil {
				options.OnAnswer(answer)
			}
		}
		if hopeless || !slices.ContainsFunc(asked, carried.leavesOpen) {
			return nil, carried, err
		}
	}
	unfolding, err = Unfold(ctx, net, UnfoldOptions{Limits: options.Limits})
	return unfolding, carried, err
}

// leavesOpen reports whether the unfolding could add a verdict, or the run that shows a fault.
func (c carriedAnswers) leavesOpen(p Property) bool {
	if p == Deadlock {
		return c[p].Verdict != No
	}
	return c[p].Verdict != Yes
}

// fill answers what a report leaves unknown.
func (c carriedAnswers) fill(report *CheckReport) *CheckReport {
	for i, answer := range report.Answers {
		if known, ok := c[answer.Property]; ok && answer.Verdict == Unknown {
			report.Answers[i] = known
		}
	}
	return report
}

// answersByColouredRules reduces a coloured net and checks what is left. Whatever goes wrong on the way only leaves answers out.
func answersByColouredRules(ctx context.Context, net *petri.Net, asked []Property, limits Limits) carriedAnswers {
	options := ReduceOptions{Limits: limits}
	if slices.Equal(asked, []Property{Reversible}) {
		options.Keep = asked
	}
	d, err := NewDerivation(net, options)
	if err != nil {
		return nil
	}
	runWithinShare(ctx, 0.5, func(ctx context.Context) { d, _ = d.ReduceAll(ctx) }) // The steps made so far hold.
	if d == nil || d.Len() == 0 {
		return nil
	}
	unfolding, err := Unfold(ctx, d.Net(), UnfoldOptions{Limits: limits})
	if err != nil {
		return nil
	}
	kept := slices.DeleteFunc(d.Preserves(), func(p Property) bool { return p != Bounded && !slices.Contains(asked, p) })
	report, err := Check(ctx, unfolding.Net, CheckOptions{Limits: limits, Only: kept})
	if err != nil {
		return nil
	}
	bounded, _ := report.Answer(Bounded)
	carried := carriedAnswers{}
	for _, p := range kept {
		// The agglomerations promise liveness and quasi-liveness for bounded nets only.
		if found, ok := report.Answer(p); ok && found.Verdict != Unknown && (bounded.Verdict == Yes || p != Live && p != QuasiLive) {
			carried[p] = Answer{Property: p, Verdict: found.Verdict, By: ByReduction, Reason: carriedReason(d)}
		}
	}
	for p, answer := range carried {
		if carried.leavesOpen(p) {
			answer.Reason += " No run of this net is known that shows it."
			carried[p] = answer
		}
	}
	if bounded.Verdict == No {
		carried[Safe] = Answer{Property: Safe, Verdict: No, By: ByImplication, Reason: "The net is unbounded."}
	}
	return carried
}

func carriedReason(d *Derivation) string {
	size := d.Net().Size()
	return fmt.Sprintf("Decided on the %s and %s left by %s of coloured reduction, which keeps this answer.",
		countedNoun(int64(size.Places), "place"), countedNoun(int64(size.Transitions), "transition"), countedNoun(int64(d.Len()), "step"))
}
