package rules

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/internal/pres/expr"
	"github.com/knitnet/knitnet/core/petri"
)

var successors = rule{
	name: "successors", title: "Fuse a transition with its successors", source: "rule 5",
	doc: "A transition and the instant choice that follows it become one transition for each branch.",
	conditions: []string{"the place starts empty and has one producer, which does not consume it",
		"each consumer has no other input, copies the value without delay, and shares no output with the producer",
		"one consumer has no guard, or two have opposite guards", noFailure},
	match: func(m *match, p *pres.Place) *docrule.Proposal {
		if !m.handOver(p) {
			return nil
		}
		first := m.transition(p.Producers[0])
		instant := func(t *pres.Transition) bool {
			return m.oneInput(t) && m.need(t.Delay.To == 0, "%s has a delay", t.ID) && m.identity(t) && m.total(t) &&
				m.need(!pres.Meet(first.Out, t.Out), "%s and %s share an output", first.ID, t.ID)
		}
		if !m.everyTransition(p.Consumers, instant) || !m.total(first) ||
			!m.need(m.covered(p.Consumers), "the guards after %s may leave a value out: one must be missing, or two be opposites", p.ID) {
			return nil
		}
		c := change{removed: []petri.ID{p.ID, first.ID}}
		for _, consumer := range p.Consumers {
			branch, t := m.transition(consumer), *first
			t.Guard, t.Out = expr.Both(first.Guard, replacing(branch.Guard, m.here, first.Function)), union(without(first.Out, m.here), branch.Out)
			// Several branches keep their own names; a single one takes that of the transition that does the work.
			if len(p.Consumers) > 1 {
				t.ID = branch.ID
			} else {
				c.removed[1] = branch.ID
			}
			c.rewritten, c.heirs = append(c.rewritten, t), append(c.heirs, t.ID)
		}
		return m.propose(c, "%s is passed on the instant that %s fills it, so each way on is fused with that transition.", p.ID, first.ID)
	},
}

// handOver tests for an empty place that leads from one transition to some others.
func (m *match) handOver(p *pres.Place) bool {
	return m.empty(p) && m.oneProducer(p) && m.need(len(p.Consumers) > 0, "%s has no consumer", p.ID) && m.noLoop(p)
}

func (m *match) covered(consumers []int) bool {
	var guards []*expr.Expr
	for _, t := range consumers {
		guard := m.transition(t).Guard
		if guard == nil || slices.ContainsFunc(guards, func(other *expr.Expr) bool { return expr.Opposite(guard, other) }) {
			return true
		}
		guards = append(guards, guard)
	}
	return false
}

var pushDelay = rule{
	name: "push-delay", title: "Push a fixed delay forward", source: "rule 6",
	doc: "A step of fixed delay moves into the transitions after it, and what else they wait for comes that much sooner.",
	conditions: []string{"the place starts empty, and is the only output of its one producer, which has a fixed delay and no guard",
		"the consumers' other inputs start empty, and have no further consumers",
		"the producers of those are not among the consumers, have no other outputs, and take at least that delay", noRival, noFailure},
	match: func(m *match, p *pres.Place) *docrule.Proposal {
		if !m.handOver(p) {
			return nil
		}
		step := m.transition(p.Producers[0])
		if !m.oneOutput(step) || !m.need(step.Delay.From == step.Delay.To, "the delay of %s is not fixed", step.ID) ||
			!m.unguarded(step) || !m.uncontested(step) || !m.total(step) || !m.everyTransition(p.Consumers, m.total) {
			return nil
		}
		feeders, ok := m.feeders(p, step)
		if !ok {
			return nil
		}
		c := change{removed: []petri.ID{p.ID, step.ID}}
		for _, consumer := range p.Consumers {
			t := *m.transition(consumer)
			t.In, t.Delay = union(without(t.In, m.here), step.In), t.Delay.Plus(step.Delay)
			t.Function, t.Guard = replacing(t.Function, m.here, step.Function), replacing(t.Guard, m.here, step.Function)
			c.rewritten, c.heirs = append(c.rewritten, t), append(c.heirs, t.ID)
		}
		for _, feeder := range feeders {
			t := *m.transition(feeder)
			t.Delay = t.Delay.Plus(pres.Interval{From: -step.Delay.From, To: -step.Delay.From})
			c.rewritten = append(c.rewritten, t)
		}
		return m.propose(c, "The fixed delay of %s moves past %s, and what else is awaited there comes that much sooner.", step.ID, p.ID)
	},
}

// feeders returns the producers of what p's consumers wait for besides, if each can be hastened by the step's delay unnoticed.
func (m *match) feeders(p *pres.Place, step *pres.Transition) (feeders []int, ok bool) {
	var others []int
	for _, consumer := range p.Consumers {
		others = union(others, without(m.transition(consumer).In, m.here))
	}
	for _, q := range others {
		feeders = union(feeders, m.place(q).Producers)
	}
	return feeders, m.everyPlace(others, func(q *pres.Place) bool {
		return m.empty(q) && m.need(len(without(q.Consumers, p.Consumers...)) == 0, "%s has a consumer that %s lacks", q.ID, p.ID) &&
			m.need(!pres.Meet(q.Producers, p.Consumers), "%s is filled by a consumer of %s", q.ID, p.ID)
	}) && m.everyTransition(feeders, func(t *pres.Transition) bool {
		return m.uncontested(t) && m.need(len(without(t.Out, others...)) == 0, "%s has another output, which would come too soon", t.ID) &&
			m.need(t.Delay.From >= step.Delay.From, "%s can take less time than %s", t.ID, step.ID)
	})
}
