package rules

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/internal/pres/expr"
	"github.com/knitnet/knitnet/core/petri"
)

var selfLoop = rule{
	name: "self-loop", title: "Remove a self-loop place", source: "rule 2",
	doc: "A marked place that one transition takes and returns, without using its value, is removed.",
	conditions: []string{"the place starts with a token, and one transition is its only producer and consumer",
		"neither the function nor the guard mentions the place", "the transition has another input"},
	match: func(m *match, p *pres.Place) *docrule.Proposal {
		if !m.need(len(p.Producers) == 1 && slices.Equal(p.Producers, p.Consumers), "%s is not a self-loop on one transition", p.ID) {
			return nil
		}
		t := m.transition(p.Producers[0])
		if !m.need(p.Marked(), "%s starts empty", p.ID) || !m.need(len(t.In) > 1, "%s has no other input", t.ID) || !m.ignores(t, m.here) {
			return nil
		}
		return m.propose(change{removed: []petri.ID{p.ID}}, "%s never holds up %s, which ignores its value.", p.ID, t.ID)
	},
}

var parallelPlaces = rule{
	name: "parallel-places", title: "Merge parallel places", source: "rule 4",
	doc:        "Of two places that always hold the same token, one is removed, and functions and guards use the other.",
	conditions: []string{"the places have the same producers and the same consumers", "both start empty, or with the same token"},
	match: func(m *match, q *pres.Place) *docrule.Proposal {
		m.need(false, "no other place has the same producers and consumers as %s", q.ID)
		for _, twin := range m.neighbours(q) {
			p := m.place(twin)
			if twin == m.here || !slices.Equal(p.Producers, q.Producers) || !slices.Equal(p.Consumers, q.Consumers) || !m.internal(p) ||
				!m.need(p.Type == q.Type && initialText(p) == initialText(q), "%s and %s do not start with the same token", q.ID, p.ID) {
				continue
			}
			c := change{removed: []petri.ID{q.ID}, heirs: []petri.ID{p.ID}}
			for _, consumer := range q.Consumers {
				t, by := *m.transition(consumer), m.net.Variable(twin)
				t.In, t.Function, t.Guard = without(t.In, m.here), replacing(t.Function, m.here, by), replacing(t.Guard, m.here, by)
				c.rewritten = append(c.rewritten, t)
			}
			return m.propose(c, "%s always holds the same token as %s.", q.ID, p.ID)
		}
		return nil
	},
}

// neighbours returns places among which are all that are parallel to p.
func (m *match) neighbours(p *pres.Place) []int {
	switch {
	case len(p.Consumers) > 0:
		return m.transition(p.Consumers[0]).In
	case len(p.Producers) > 0:
		return m.transition(p.Producers[0]).Out
	default:
		return nil
	}
}

func initialText(p *pres.Place) string {
	if p.Initial == nil {
		return ""
	}
	return p.Initial.String()
}

var selfLoopSubnet = rule{
	name: "self-loop-subnet", title: "Remove a self-loop subnet", source: "rule 3",
	doc: "A private loop of two steps, which only hands a transition back its token, becomes one marked self-loop place.",
	conditions: []string{
		"a transition feeds a first step, whose one output is the only input of a second, which gives a token back to each of the two",
		"just the two places given back to start marked, and nothing else touches the loop", "the steps have no guards",
		"the transition ignores the value that it gets back", "both steps have no delay, or the transition fires at most once", noFailure},
	match: func(m *match, middle *pres.Place) *docrule.Proposal {
		l, ok := m.loopThrough(middle)
		if !ok || !m.empty(middle) || !m.empty(m.place(l.entry)) ||
			!m.everyPlace([]int{l.inner, l.exit}, func(p *pres.Place) bool { return m.need(p.Marked(), "%s starts empty", p.ID) }) ||
			!m.unguarded(l.first) || !m.unguarded(l.second) || !m.total(l.first) || !m.total(l.second) || !m.ignores(l.host, l.exit) ||
			!m.need(l.first.Delay.To+l.second.Delay.To == 0 || m.oneShot(l.host, map[petri.ID]bool{}), "the loop takes time, and %s may fire again", l.host.ID) {
			return nil
		}
		host, exit := *l.host, m.place(l.exit)
		host.Out = union(without(host.Out, l.entry), []int{l.exit})
		return m.propose(change{
			rewritten: []pres.Transition{host}, heirs: []petri.ID{exit.ID}, marking: pres.Token{Value: expr.Zero(host.Function.Type)}.String(),
			removed: []petri.ID{m.place(l.entry).ID, m.place(l.inner).ID, middle.ID, l.first.ID, l.second.ID},
		}, "The loop through %s and %s never holds up %s, so only %s is left of it.", l.first.ID, l.second.ID, host.ID, exit.ID)
	},
}

// loop is host → entry → first → middle → second → exit → host, with second → inner → first.
type loop struct {
	host, first, second *pres.Transition
	entry, inner, exit  int
}

func (m *match) loopThrough(middle *pres.Place) (l loop, ok bool) {
	const otherShape = "%s is not the middle of a private loop of two steps"
	if !m.link(middle) {
		return l, false
	}
	l.first, l.second = m.transition(middle.Producers[0]), m.transition(middle.Consumers[0])
	entries, exits := without(l.first.In, l.second.Out...), without(l.second.Out, l.first.In...)
	if !m.need(len(l.first.In) == 2 && len(l.first.Out) == 1 && len(l.second.In) == 1 && len(entries) == 1 && len(exits) == 1, otherShape, middle.ID) {
		return l, false
	}
	l.entry, l.exit, l.inner = entries[0], exits[0], without(l.first.In, entries[0])[0]
	if !m.everyPlace([]int{l.entry, l.inner, l.exit}, m.link) {
		return l, false
	}
	l.host = m.transition(m.place(l.entry).Producers[0])
	return l, m.need(slices.Contains(l.host.In, l.exit), otherShape, middle.ID)
}

// oneShot reports whether a transition evidently fires at most once.
func (m *match) oneShot(t *pres.Transition, visited map[petri.ID]bool) bool {
	if visited[t.ID] {
		return false
	}
	visited[t.ID] = true
	return slices.ContainsFunc(t.In, func(in int) bool {
		p := m.place(in)
		return p.Port == petri.InPort || !p.Marked() && len(p.Producers) == 1 && m.oneShot(m.transition(p.Producers[0]), visited)
	})
}
