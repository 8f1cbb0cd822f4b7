package core

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/condition"
	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
)

// checkBoard holds the questions about one net, and the answers so far. It keeps
// answers that were not asked for too, since others may follow from them.
type checkBoard struct {
	doc     *petri.Net
	names   nodeNames
	net     *pt.Net
	options CheckOptions
	goal    *condition.Condition // nil without a condition to reach

	// source and sink are those of a workflow net, or -1.
	source, sink int
	// soundHere says that the initial marking is the one that soundness is judged from.
	soundHere bool

	asked   []Property
	open    map[Property]bool
	answers map[Property]Answer
	search  checkSearch
	checkSchedule
	// firable holds the transitions that some method has seen enabled.
	firable explore.Set
	// lost holds the transitions that never fire after the witness against liveness, if not all that it names.
	lost []petri.ID
	// What methods keep from round to round; nil until it is needed.
	walker     *explore.Walker
	indexed    *structure.Net
	crowdable  []int
	reductions map[Property]*checkReduction

	err error // a method has contradicted the net or another method
}

// newBareBoard returns a board without questions.
func newBareBoard(names nodeNames, net *pt.Net, options CheckOptions) *checkBoard {
	return &checkBoard{
		doc: names.net, names: names, net: net, options: options, source: -1, sink: -1,
		open: map[Property]bool{}, answers: map[Property]Answer{},
		checkSchedule: checkSchedule{methods: checkMethods(), dilution: 1},
		firable:       explore.NewSet(len(net.Transitions)), reductions: map[Property]*checkReduction{},
	}
}

func newCheckBoard(doc *petri.Net, net *pt.Net, options CheckOptions) (*checkBoard, error) {
	b := newBareBoard(newNodeNames(doc), net, options)
	if source, sink, ok := net.Workflow(); ok {
		b.source, b.sink, b.soundHere = source, sink, holdsOneTokenOn(net.Initial, source)
	}
	for _, p := range options.Only {
		if !slices.Contains(CheckProperties(), p) {
			return nil, fmt.Errorf("there is no property %q", p)
		}
	}
	if options.Reach != "" {
		var err error
		if options.unfolding != nil {
			b.goal, err = options.unfolding.parseCondition(options.Reach, net)
		} else {
			b.goal, err = parseReachCondition(options.Reach, doc, net)
		}
		if err != nil {
			return nil, err
		}
	} else if slices.Contains(options.Only, Reach) {
		return nil, errors.New("reach needs a condition")
	}
	for _, p := range CheckProperties() {
		applies := (p != Sound || b.sink >= 0) && (p != Reach || b.goal != nil)
		if slices.Contains(options.Only, p) || applies && (len(options.Only) == 0 || p == Reach) {
			b.asked, b.open[p] = append(b.asked, p), applies
		}
	}
	return b, nil
}

func holdsOneTokenOn(m pt.Marking, place int) bool {
	marked := func(count int64) bool { return count != 0 }
	return m[place] == 1 && !slices.ContainsFunc(m[:place], marked) && !slices.ContainsFunc(m[place+1:], marked)
}

func (b *checkBoard) solve(ctx context.Context) (*CheckReport, error) {
	defer b.search.close()
	runWithinShare(ctx, 0.5, b.checkFromSource)
	b.work(ctx, checkRounds-1)
	b.searchToTheEnd(ctx)
	b.concludeSearch(ctx)
	b.coverForBounds(ctx)
	b.explainUnreachable(ctx)
	if b.err != nil {
		return nil, fmt.Errorf("a fault in Knitnet, not in the net: %w", b.err)
	}
	report := &CheckReport{Ignored: b.doc.Info().Ignored}
	if space := b.search.space; space != nil {
		report.States, report.Complete = int64(space.Len()), space.Complete()
	}
	for _, p := range b.asked {
		answer, ok := b.answers[p]
		if !ok {
			answer = Answer{Property: p, Verdict: Unknown, By: ByNothing, Reason: b.whyUnknown(ctx, p)}
		}
		report.Answers = append(report.Answers, answer)
	}
	return report, nil
}

func (b *checkBoard) whyUnknown(ctx context.Context, p Property) string {
	if p == Sound && b.sink < 0 {
		return "This is not a workflow net, which has one source, one sink, and every node on a path between them."
	}
	reason := searchStopReason(ctx, b.space(), b.search.options)
	if b.is(Bounded, No) {
		return "The net is unbounded. " + reason
	}
	return reason
}

// wants reports whether any of the properties, or without any whether any at all, is worth more work.
func (b *checkBoard) wants(properties ...Property) bool {
	if len(properties) == 0 {
		properties = b.asked
	}
	return b.err == nil && slices.ContainsFunc(properties, func(p Property) bool { return b.open[p] })
}

// lacks reports whether a property is asked about and has no verdict.
func (b *checkBoard) lacks(p Property) bool { return b.wants(p) && !b.knows(p) }

// offer settles an answer, unless it has a verdict whose evidence may be better.
func (b *checkBoard) offer(answer Answer) {
	if !b.is(answer.Property, answer.Verdict) {
		b.settle(answer)
	}
}

func (b *checkBoard) asks(p Property) bool { return slices.Contains(b.asked, p) }

func (b *checkBoard) is(p Property, verdict Verdict) bool { return b.answers[p].Verdict == verdict }

func (b *checkBoard) knows(p Property) bool { return b.is(p, Yes) || b.is(p, No) }

// settle records a yes or a no, in place of earlier evidence for it, and all that follows from it.
func (b *checkBoard) settle(answer Answer) {
	p := answer.Property
	if b.knows(p) && !b.is(p, answer.Verdict) {
		b.fail("%s is %s by %s, but %s by %s", p, b.answers[p].Verdict, b.answers[p].By, answer.Verdict, answer.By)
	}
	if b.err != nil {
		return
	}
	// A proper end answers the question of deadlock, but a real fault would be the better answer.
	properEnd := !b.inner && p == Deadlock && answer.Witness != nil && answer.Witness.Finished
	b.answers[p], b.open[p] = answer, b.open[p] && properEnd
	if b.options.OnAnswer != nil && b.asks(p) {
		b.options.OnAnswer(answer)
	}
	b.derive()
}

func (b *checkBoard) fail(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf(format, args...)
	}
}

// checkFromSource judges soundness on a copy of the net, where the initial marking is not one token in the source.
func (b *checkBoard) checkFromSource(ctx context.Context) {
	if !b.wants(Sound) || b.soundHere {
		return
	}
	net, options := *b.net, CheckOptions{Limits: b.options.Limits, Only: []Property{Sound}, NoReduce: b.options.NoReduce}
	net.Initial = make(pt.Marking, len(net.Places))
	net.Initial[b.source] = 1
	var report *CheckReport
	other, err := newCheckBoard(b.doc, &net, options)
	if err == nil {
		report, err = other.solve(ctx)
	}
	if err != nil {
		b.err = err
		return
	}
	answer := report.Answers[0]
	answer.Reason += fmt.Sprintf(" This is from one token in %s, not from the initial marking.", b.nodeList(net.Places[b.source]))
	if answer.Witness != nil {
		answer.Witness.Start = net.Named(net.Initial)
	}
	if answer.Verdict == Unknown {
		b.answers[Sound], b.open[Sound] = answer, false
	} else {
		b.settle(answer)
	}
}
