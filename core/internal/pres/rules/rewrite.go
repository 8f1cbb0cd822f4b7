package rules

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/internal/pres/expr"
	"github.com/knitnet/knitnet/core/petri"
)

// largestExpression bounds a composed function or guard, in nodes. Text cannot share
// subexpressions, so a chain of functions that each use their input twice would double at every step.
const largestExpression = 400

// replacing returns an expression with a place's name replaced, and tidied if that changed it.
func replacing(e *expr.Expr, place int, by *expr.Expr) *expr.Expr {
	if !e.Mentions(place) {
		return e
	}
	return e.Substitute(func(p int) *expr.Expr {
		if p == place {
			return by
		}
		return nil
	}).Tidy()
}

// change is a step's effect. The rewritten transitions are changed copies of the net's.
type change struct {
	rewritten []pres.Transition
	removed   []petri.ID
	// heirs stand for the removed nodes.
	heirs []petri.ID
	// marking, if set, is the new initial token of the first heir.
	marking string
}

// propose checks that the rewritten transitions can be written down.
func (m *match) propose(c change, reason string, nodes ...petri.ID) *docrule.Proposal {
	if slices.ContainsFunc(c.rewritten, func(t pres.Transition) bool { return !m.writable(&t) }) {
		return nil
	}
	proposal := &docrule.Proposal{Reason: m.Say(reason, nodes...), Removed: c.removed, Absorbs: map[petri.ID][]petri.ID{}}
	for _, id := range nodes {
		if !slices.Contains(proposal.Nodes, id) {
			proposal.Nodes = append(proposal.Nodes, id)
		}
	}
	for _, heir := range c.heirs {
		proposal.Absorbs[heir] = c.removed
	}
	proposal.Edit = func(b *petri.Builder) {
		for i := range c.rewritten {
			m.write(b, &c.rewritten[i])
		}
		if c.marking != "" {
			b.UpdateNode(c.heirs[0], func(n *petri.Node) { n.Annotations.Domain, n.Annotations.Marking = "", c.marking })
		}
	}
	return proposal
}

func (m *match) writable(t *pres.Transition) bool {
	distinct := func(p int) bool {
		used := t.Function.Mentions(p) || t.Guard.Mentions(p)
		return m.need(!used || m.net.Unambiguous(t, p), "%s would have two inputs called %s", t.ID, m.place(p).ID)
	}
	return m.need(max(t.Function.Size(), t.Guard.Size()) <= largestExpression, "the function or guard of %s would grow too long to read", t.ID) &&
		m.need(t.Delay.To <= pres.Longest, "the delay of %s would pass the longest allowed", t.ID) &&
		!slices.ContainsFunc(t.In, func(p int) bool { return !distinct(p) })
}

// write keeps the texts, arcs and bends that have not changed.
func (m *match) write(b *petri.Builder, t *pres.Transition) {
	index, _ := m.net.Index(t.ID)
	old := m.transition(index)
	b.UpdateNode(t.ID, func(n *petri.Node) {
		if t.Function != old.Function {
			n.Annotations.Function = t.Function.String()
		}
		if t.Guard != old.Guard {
			n.Annotations.Guard = t.Guard.String()
		}
		if t.Delay != old.Delay {
			n.Annotations.Delay = t.Delay.String()
		}
	})
	for _, p := range without(t.In, old.In...) {
		b.Connect(m.place(p).ID, t.ID, 1)
	}
	for _, p := range without(t.Out, old.Out...) {
		b.Connect(t.ID, m.place(p).ID, 1)
	}
	// In a cycle that never gets a token, a place may owe its type to one that is going.
	for _, p := range union(t.In, t.Out) {
		if place := m.place(p); place.Type != expr.Int && !place.Marked() {
			b.UpdateNode(place.ID, func(n *petri.Node) { n.Annotations.Domain = place.Type.String() })
		}
	}
}
