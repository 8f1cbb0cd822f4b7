package rules

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/petri"
)

const (
	noFailure   = "no function or guard involved can fail"
	noRival     = "no other transition consumes from a producer's inputs"
	emptyBridge = "the place starts empty, and is the only input of its one consumer, which has no guard"
)

var seriesPlaces = rule{
	name: "series-places", title: "Merge places in series", source: "rule 1",
	doc: "The producers of a place take over its consumer: the functions are composed and the delays added.",
	conditions: []string{emptyBridge, "the consumer has one output, which shares no producer with the place",
		"the place is the only output of each producer", noRival, noFailure},
	match: func(m *match, p *pres.Place) *docrule.Proposal {
		if !m.need(len(p.Producers) > 0, "%s has no producer", p.ID) || !m.bridge(p) {
			return nil
		}
		next := m.transition(p.Consumers[0])
		if !m.oneOutput(next) || !m.everyTransition(p.Producers, m.oneOutput) {
			return nil
		}
		return m.absorbConsumer(p, "%s only passes %s on to %s, so its function and delay move into the producers.", next.ID, p.ID, m.place(next.Out[0]).ID)
	},
}

var forkJoin = rule{
	name: "fork-join", title: "Merge places between a fork and its join", source: "rule 1, variant for a fork and join",
	doc: "A fork takes over the delay of a copying step on one branch, if every other branch waits for that one anyway.",
	conditions: []string{emptyBridge, "the consumer copies its input to one empty place, of which it is the only producer",
		"the place has one producer, whose other outputs are empty, have no other producer, and have the same consumers as that place", noRival, noFailure},
	match: func(m *match, p *pres.Place) *docrule.Proposal {
		if !m.oneProducer(p) || !m.bridge(p) {
			return nil
		}
		fork, next := m.transition(p.Producers[0]), m.transition(p.Consumers[0])
		if !m.need(len(fork.Out) > 1, "%s is not a fork", fork.ID) || !m.oneOutput(next) || !m.identity(next) {
			return nil
		}
		end := m.place(next.Out[0])
		joins := func(q *pres.Place) bool {
			return m.internal(q) && m.empty(q) && m.oneProducer(q) && m.need(slices.Equal(q.Consumers, end.Consumers), "%s and %s have different consumers", q.ID, end.ID)
		}
		if !joins(end) || !m.everyPlace(without(fork.Out, m.here), joins) {
			return nil
		}
		return m.absorbConsumer(p, "%s only delays %s, and all branches of %s wait for it, so the delay moves into the fork.", next.ID, p.ID, fork.ID)
	},
}

var seriesTransitions = rule{
	name: "series-transitions", title: "Fuse transitions in series", source: "rule 5, variant for a series",
	doc:        "Two transitions joined by one place become one, with the functions composed and the delays added.",
	conditions: []string{emptyBridge, "the place is the only output of its one producer", noRival, noFailure},
	match: func(m *match, p *pres.Place) *docrule.Proposal {
		if !m.oneProducer(p) || !m.bridge(p) || !m.oneOutput(m.transition(p.Producers[0])) {
			return nil
		}
		return m.absorbConsumer(p, "%s always follows %s through %s, so they become one.", m.transition(p.Consumers[0]).ID, m.transition(p.Producers[0]).ID, p.ID)
	},
}

// bridge tests for an empty place whose token always goes on through the same transition.
func (m *match) bridge(p *pres.Place) bool {
	return m.empty(p) && m.oneConsumer(p) && m.noLoop(p) && m.oneInput(m.transition(p.Consumers[0])) && m.unguarded(m.transition(p.Consumers[0]))
}

// absorbConsumer has each producer of a bridge do its consumer's work too.
func (m *match) absorbConsumer(p *pres.Place, reason string, nodes ...petri.ID) *docrule.Proposal {
	next := m.transition(p.Consumers[0])
	if !m.everyTransition(p.Producers, m.uncontested) || !m.everyTransition(p.Producers, m.total) || !m.total(next) {
		return nil
	}
	c := change{removed: []petri.ID{p.ID, next.ID}}
	for _, producer := range p.Producers {
		t := *m.transition(producer)
		t.Function, t.Delay, t.Out = replacing(next.Function, m.here, t.Function), t.Delay.Plus(next.Delay), union(without(t.Out, m.here), next.Out)
		c.rewritten, c.heirs = append(c.rewritten, t), append(c.heirs, t.ID)
	}
	return m.propose(c, reason, nodes...)
}
