package rules

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/petri"
)

// match tests a rule's conditions in turn. Each test reports whether it held, and notes why if not.
type match struct {
	docrule.Site
	net  *pres.Net
	here int // the place that the rule is tried on
	met  int
	miss *docrule.Miss
}

func (m *match) place(p int) *pres.Place { return &m.net.Places[p] }

func (m *match) transition(t int) *pres.Transition { return &m.net.Transitions[t] }

func (m *match) need(holds bool, otherwise string, nodes ...petri.ID) bool {
	if m.met++; !holds {
		m.miss = m.Missed(m.met, otherwise, nodes...)
	}
	return holds
}

func (m *match) everyPlace(places []int, test func(*pres.Place) bool) bool {
	return !slices.ContainsFunc(places, func(p int) bool { return !test(m.place(p)) })
}

func (m *match) everyTransition(transitions []int, test func(*pres.Transition) bool) bool {
	return !slices.ContainsFunc(transitions, func(t int) bool { return !test(m.transition(t)) })
}

func (m *match) internal(p *pres.Place) bool {
	return m.need(p.Port == petri.NoPort, "%s is a port", p.ID)
}

func (m *match) empty(p *pres.Place) bool {
	return m.need(!p.Marked(), "%s starts with a token", p.ID)
}

func (m *match) oneProducer(p *pres.Place) bool {
	return m.need(len(p.Producers) == 1, "%s does not have exactly one producer", p.ID)
}

func (m *match) oneConsumer(p *pres.Place) bool {
	return m.need(len(p.Consumers) == 1, "%s does not have exactly one consumer", p.ID)
}

// link tests for an internal place between one transition and another.
func (m *match) link(p *pres.Place) bool {
	return m.internal(p) && m.oneProducer(p) && m.oneConsumer(p) && m.noLoop(p)
}

func (m *match) noLoop(p *pres.Place) bool {
	return m.need(!pres.Meet(p.Producers, p.Consumers), "a transition both empties and fills %s", p.ID)
}

func (m *match) oneInput(t *pres.Transition) bool {
	return m.need(len(t.In) == 1, "%s has more than one input", t.ID)
}

func (m *match) oneOutput(t *pres.Transition) bool {
	return m.need(len(t.Out) == 1, "%s does not have exactly one output", t.ID)
}

func (m *match) unguarded(t *pres.Transition) bool {
	return m.need(t.Guard == nil, "%s has a guard", t.ID)
}

func (m *match) identity(t *pres.Transition) bool {
	return m.need(t.Function.Size() == 1 && t.Function.Mentions(t.In[0]), "%s does not simply copy its input", t.ID)
}

func (m *match) uncontested(t *pres.Transition) bool {
	return m.everyPlace(t.In, func(p *pres.Place) bool {
		return m.need(len(p.Consumers) == 1, "%s competes for %s, so a change of delay could change who wins", t.ID, p.ID)
	})
}

func (m *match) total(t *pres.Transition) bool {
	return m.need(!t.Function.CanFail() && !t.Guard.CanFail(), "%s can fail, as by dividing by zero, and merging could hide that", t.ID)
}

func (m *match) ignores(t *pres.Transition, p int) bool {
	return m.need(!t.Function.Mentions(p) && !t.Guard.Mentions(p), "%s uses the value on %s", t.ID, m.place(p).ID)
}

func without(items []int, gone ...int) []int {
	return slices.DeleteFunc(slices.Clone(items), func(item int) bool { return slices.Contains(gone, item) })
}

func union(a, b []int) []int {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}
