package reduce

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

// space is the first markings of a net, in breadth-first order. It shares nothing
// with the rules or the analyses but the firing rule.
type space struct {
	net      *pt.Net
	markings []pt.Marking
	arrival  []edge   // to is the parent here
	edges    [][]edge // of the markings expanded
	verdicts rule.Verdicts
	// blind is set if the search could have missed a transition that is lost for good, however far it went.
	blind bool
}

type edge struct{ by, to int }

func search(net *pt.Net, start pt.Marking, limit int) *space {
	s := &space{net: net}
	seen := map[string]int{}
	var key []byte
	visit := func(m pt.Marking, from edge) int {
		key = key[:0]
		for _, count := range m {
			key = binary.AppendVarint(key, count)
		}
		at, ok := seen[string(key)]
		if !ok {
			at, seen[string(key)] = len(s.markings), len(s.markings)
			s.markings, s.arrival = append(s.markings, slices.Clone(m)), append(s.arrival, from)
		}
		return at
	}
	visit(start, edge{-1, -1})
	next := make(pt.Marking, len(start))
	for at := 0; at < len(s.markings) && at < limit; at++ {
		var edges []edge
		for t := range net.Transitions {
			if copy(next, s.markings[at]); net.Enabled(next, t) {
				if err := net.Fire(next, t); err != nil {
					panic(err)
				}
				edges = append(edges, edge{t, visit(next, edge{t, at})})
			}
		}
		s.edges = append(s.edges, edges)
	}
	return s
}

func (s *space) complete() bool { return len(s.edges) == len(s.markings) }

func (s *space) traceTo(at int) []int {
	var trace []int
	for ; at > 0; at = s.arrival[at].to {
		trace = append(trace, s.arrival[at].by)
	}
	slices.Reverse(trace)
	return trace
}

// alwaysReaches reports whether every marking leads to a target, or to one not expanded.
func (s *space) alwaysReaches(target func(at int) bool) bool {
	reaches := make([]bool, len(s.markings))
	for changed := true; changed; {
		changed = false
		for at := len(reaches) - 1; at >= 0; at-- {
			if !reaches[at] && (at >= len(s.edges) || target(at) || slices.ContainsFunc(s.edges[at], func(e edge) bool { return reaches[e.to] })) {
				reaches[at], changed = true, true
			}
		}
	}
	return !slices.Contains(reaches, false)
}

func (s *space) enables(at, t int) bool {
	return slices.ContainsFunc(s.edges[at], func(e edge) bool { return e.by == t })
}

func (s *space) allFire() bool {
	fired := map[int]bool{}
	for _, edges := range s.edges {
		for _, e := range edges {
			fired[e.by] = true
		}
	}
	return len(fired) == len(s.net.Transitions)
}

// witnessed holds the verdicts that a finite search can show even on an unbounded net.
var witnessed = rule.Verdicts{Yes: rule.Deadlock | rule.QuasiLive | rule.Finish, No: rule.Bounded | rule.Safe | rule.Live | rule.Reversible}

// judge searches a net and gives the verdicts that the markings found are enough for.
func judge(net *pt.Net, limit int) *space {
	s := search(net, net.Initial, limit)
	found := func(property rule.Goal, shown bool) {
		if shown {
			s.verdicts = s.verdicts.With(witnessed.Only(property))
		} else if s.complete() {
			s.verdicts = s.verdicts.With(rule.Verdicts{Yes: witnessed.No, No: witnessed.Yes}.Only(property))
		}
	}
	found(rule.Deadlock, slices.ContainsFunc(s.edges, func(e []edge) bool { return len(e) == 0 }))
	found(rule.QuasiLive, s.allFire())
	found(rule.Bounded, !s.complete() && s.pumps())
	found(rule.Safe, slices.ContainsFunc(s.markings, func(m pt.Marking) bool { return len(m) > 0 && slices.Max(m) > 1 }))
	found(rule.Live, s.losesTransition())
	found(rule.Reversible, !s.alwaysReaches(func(at int) bool { return at == 0 }))
	if net.Final != nil {
		found(rule.Finish, slices.ContainsFunc(s.markings, net.Finished))
	}
	s.verdicts = s.verdicts.With(soundness(net, limit))
	return s
}

func (s *space) losesTransition() bool {
	for t := range s.net.Transitions {
		if !s.alwaysReaches(func(at int) bool { return s.enables(at, t) }) {
			return true
		}
		if !s.complete() && monotone(s.net) {
			basis := enablingBasis(s.net, t)
			hopeless := func(m pt.Marking) bool {
				return !slices.ContainsFunc(basis, func(least pt.Marking) bool { return atLeast(m, least) })
			}
			if s.blind = s.blind || basis == nil; basis != nil && slices.ContainsFunc(s.markings, hopeless) {
				return true
			}
		}
	}
	return len(s.net.Transitions) == 0
}

// enablingBasis returns the least markings from which t can be enabled, by backward search, or nil if there are many.
func enablingBasis(net *pt.Net, t int) []pt.Marking {
	before := func(m pt.Marking, t int) pt.Marking {
		m = slices.Clone(m)
		for _, a := range net.Transitions[t].Post {
			m[a.Place] = max(0, m[a.Place]-a.Weight)
		}
		for _, a := range net.Transitions[t].Pre {
			m[a.Place] += a.Weight
		}
		return m
	}
	basis := []pt.Marking{before(make(pt.Marking, len(net.Places)), t)}
	for i := 0; i < len(basis); i++ {
		for u := range net.Transitions {
			if m := before(basis[i], u); !slices.ContainsFunc(basis, func(least pt.Marking) bool { return atLeast(m, least) }) {
				basis = append(basis, m)
			}
		}
		if len(basis) > 300 {
			return nil
		}
	}
	return basis
}

func atLeast(m, least pt.Marking) bool {
	for p := range m {
		if m[p] < least[p] {
			return false
		}
	}
	return true
}

// restricted marks the places on which more tokens can change what happens.
func restricted(net *pt.Net) []bool {
	marked := make([]bool, len(net.Places))
	for p, capacity := range net.Capacity {
		marked[p] = capacity > 0
	}
	for _, t := range net.Transitions {
		for _, a := range t.Inhibit {
			marked[a.Place] = true
		}
		for _, p := range t.Reset {
			marked[p] = true
		}
	}
	return marked
}

func monotone(net *pt.Net) bool {
	return !slices.Contains(restricted(net), true) && !slices.ContainsFunc(net.Transitions, func(t pt.Transition) bool { return len(t.Read) > 0 })
}

func (s *space) pumps() bool {
	fixed := restricted(s.net)
	for at, m := range s.markings {
	ancestors:
		for earlier := s.arrival[at].to; earlier >= 0; earlier = s.arrival[earlier].to {
			for p, count := range s.markings[earlier] {
				if m[p] < count || fixed[p] && m[p] != count {
					continue ancestors
				}
			}
			return true
		}
	}
	return false
}

func soundness(net *pt.Net, limit int) rule.Verdicts {
	source, sink, ok := net.Workflow()
	if !ok {
		return rule.Verdicts{}
	}
	start, end := make(pt.Marking, len(net.Places)), make(pt.Marking, len(net.Places))
	start[source], end[sink] = 1, 1
	s := search(net, start, limit)
	untidy := slices.ContainsFunc(s.markings, func(m pt.Marking) bool { return m[sink] > 0 && !slices.Equal(m, end) })
	switch {
	case untidy || !s.alwaysReaches(func(at int) bool { return slices.Equal(s.markings[at], end) }) || s.complete() && !s.allFire():
		return rule.Verdicts{No: rule.Sound}
	case s.complete():
		return rule.Verdicts{Yes: rule.Sound}
	}
	return rule.Verdicts{}
}

// countsOn writes down the counts of some places.
func countsOn(net *pt.Net, m pt.Marking, places []petri.ID) string {
	counts := make([]int64, len(places))
	for i, id := range places {
		counts[i] = m[slices.Index(net.Places, id)]
	}
	return fmt.Sprint(counts)
}
