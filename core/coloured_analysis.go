package core

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
)

func cutShortSentence(err error) string {
	text := err.Error()
	return strings.ToUpper(text[:1]) + text[1:] + "."
}

func checkColoured(ctx context.Context, net *petri.Net, options CheckOptions) (*CheckReport, error) {
	unfolding, carried, err := unfoldOrReduce(ctx, net, options)
	if errors.Is(err, ErrUnfoldingCutShort) {
		return carried.fill(unansweredReport(net, options, cutShortSentence(err))), nil
	} else if err != nil {
		return nil, err
	}
	report, err := checkUnfolding(ctx, unfolding, options)
	if err != nil {
		return nil, err
	}
	return carried.fill(report), nil
}

func checkUnfolding(ctx context.Context, unfolding *Unfolding, options CheckOptions) (*CheckReport, error) {
	options.unfolding = unfolding
	if tell := options.OnAnswer; tell != nil {
		options.OnAnswer = func(answer Answer) { tell(perColour(answer)) }
	}
	report, err := Check(ctx, unfolding.Net, options)
	if err != nil {
		return nil, err
	}
	report.Unfolding = unfolding
	for i, answer := range report.Answers {
		report.Answers[i] = perColour(answer)
	}
	return report, nil
}

// perColour keeps a bound on the unfolding's places from being read as one on the coloured places.
func perColour(answer Answer) Answer {
	if answer.Verdict == Yes && (answer.Property == Safe || answer.Property == Bounded) {
		answer.Reason += " Each colour counts on its own."
	}
	return answer
}

func unansweredReport(net *petri.Net, options CheckOptions, reason string) *CheckReport {
	report := &CheckReport{Ignored: net.Info().Ignored}
	for _, p := range askedProperties(options) {
		report.Answers = append(report.Answers, Answer{Property: p, Verdict: Unknown, By: ByNothing, Reason: reason})
	}
	return report
}

// askedProperties returns what the options ask about a net that is not known to be a workflow net.
func askedProperties(options CheckOptions) (asked []Property) {
	for _, p := range CheckProperties() {
		byDefault := len(options.Only) == 0 && p != Sound && p != Reach
		if byDefault || slices.Contains(options.Only, p) || p == Reach && options.Reach != "" {
			asked = append(asked, p)
		}
	}
	return asked
}

func colouredStates(ctx context.Context, net *petri.Net, limits Limits) (StateCounts, error) {
	unfolding, err := Unfold(ctx, net, UnfoldOptions{Limits: limits})
	if errors.Is(err, ErrUnfoldingCutShort) {
		return StateCounts{Reason: cutShortSentence(err)}, nil
	} else if err != nil {
		return StateCounts{}, err
	}
	return States(ctx, unfolding.Net, limits)
}

// colouredInvariants keeps every binding, so that the answer does not depend on the marking.
func colouredInvariants(ctx context.Context, net *petri.Net, options InvariantOptions) (*InvariantSet, error) {
	unfolding, err := Unfold(ctx, net, UnfoldOptions{Complete: true, Limits: options.Limits})
	if errors.Is(err, ErrUnfoldingCutShort) {
		return &InvariantSet{Reason: err.Error(), Ignored: net.Info().Ignored}, nil
	} else if err != nil {
		return nil, err
	}
	set, err := Invariants(ctx, unfolding.Net, options)
	if err == nil {
		set.Unfolding = unfolding
	}
	return set, err
}
