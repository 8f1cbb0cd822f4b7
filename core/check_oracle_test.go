package core

import (
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// plainGraph is a state graph built and judged in the plainest way, to hold Check to.
type plainGraph struct {
	net      *pt.Net
	markings []pt.Marking
	depth    []int
	next     [][]int // of the states expanded
	fires    [][]int
}

func newPlainGraph(net *pt.Net, limit int) *plainGraph {
	g := &plainGraph{net: net, markings: []pt.Marking{net.Initial}, depth: []int{0}}
	seen := map[string]int{fmt.Sprint(net.Initial): 0}
	for s := 0; s < len(g.markings) && s < limit; s++ {
		g.next, g.fires = append(g.next, nil), append(g.fires, nil)
		for t := range net.Transitions {
			m := slices.Clone(g.markings[s])
			if !net.Enabled(m, t) || net.Fire(m, t) != nil {
				continue
			}
			key := fmt.Sprint(m)
			if _, ok := seen[key]; !ok {
				seen[key], g.markings, g.depth = len(g.markings), append(g.markings, m), append(g.depth, g.depth[s]+1)
			}
			g.next[s], g.fires[s] = append(g.next[s], seen[key]), append(g.fires[s], t)
		}
	}
	return g
}

func (g *plainGraph) complete() bool { return len(g.next) == len(g.markings) }

// where lists the expanded states of some kind.
func (g *plainGraph) where(holds func(state int) bool) []int {
	var states []int
	for s := range g.next {
		if holds(s) {
			states = append(states, s)
		}
	}
	return states
}

// alwaysReachable reports whether every state leads to one of the targets, or may do so through an unexpanded state.
func (g *plainGraph) alwaysReachable(targets []int) bool {
	leads := make([]bool, len(g.markings))
	for s := len(g.next); s < len(leads); s++ {
		leads[s] = true
	}
	for _, s := range targets {
		leads[s] = true
	}
	for changed := true; changed; {
		changed = false
		for s, next := range slices.Backward(g.next) {
			if !leads[s] && slices.ContainsFunc(next, func(to int) bool { return leads[to] }) {
				leads[s], changed = true, true
			}
		}
	}
	return !slices.Contains(leads, false)
}

func (g *plainGraph) firing(t int) []int {
	return g.where(func(s int) bool { return slices.Contains(g.fires[s], t) })
}

func (g *plainGraph) dead() []int { return g.where(func(s int) bool { return len(g.next[s]) == 0 }) }

func (g *plainGraph) transitionsWhere(holds func(t int) bool) []petri.ID {
	var ids []petri.ID
	for t := range g.net.Transitions {
		if holds(t) {
			ids = append(ids, g.net.Transitions[t].ID)
		}
	}
	return ids
}

func (g *plainGraph) notLive() []petri.ID {
	return g.transitionsWhere(func(t int) bool { return !g.alwaysReachable(g.firing(t)) })
}

func (g *plainGraph) neverFired() []petri.ID {
	return g.transitionsWhere(func(t int) bool { return g.firing(t) == nil })
}

func (g *plainGraph) bounds() map[petri.ID]int64 {
	bounds := map[petri.ID]int64{}
	for _, m := range g.markings {
		for p, count := range m {
			bounds[g.net.Places[p]] = max(bounds[g.net.Places[p]], count)
		}
	}
	return bounds
}

// verdicts gives all of a complete graph, and of another those that its states show.
func (g *plainGraph) verdicts(goal func(pt.Marking) bool) map[Property]Verdict {
	verdicts := map[Property]Verdict{}
	shows := func(p Property, shown bool, verdict, otherwise Verdict) {
		if shown {
			verdicts[p] = verdict
		} else if g.complete() {
			verdicts[p] = otherwise
		}
	}
	shows(Bounded, false, No, Yes)
	shows(Safe, slices.ContainsFunc(g.markings, func(m pt.Marking) bool { return slices.Max(m) > 1 }), No, Yes)
	shows(Deadlock, g.dead() != nil, Yes, No)
	shows(Live, g.notLive() != nil, No, Yes)
	shows(QuasiLive, g.neverFired() == nil, Yes, No)
	shows(Reversible, !g.alwaysReachable([]int{0}), No, Yes)
	shows(Reach, slices.ContainsFunc(g.markings, goal), Yes, No)
	return verdicts
}

// plainSoundness judges a workflow net, or gives "" where the limit is too low.
func plainSoundness(net pt.Net, source, sink, limit int) Verdict {
	alone := func(p int) pt.Marking {
		m := make(pt.Marking, len(net.Places))
		m[p] = 1
		return m
	}
	net.Initial = alone(source)
	g := newPlainGraph(&net, limit)
	ends := g.where(func(s int) bool { return slices.Equal(g.markings[s], alone(sink)) })
	marked := g.where(func(s int) bool { return g.markings[s][sink] > 0 })
	switch {
	case len(marked) > len(ends) || !g.alwaysReachable(ends) || g.complete() && g.neverFired() != nil:
		return No
	case g.complete():
		return Yes
	}
	return ""
}

// plainCoverBounds is Karp and Miller's tree, for nets in which more tokens never hinder.
// It returns nil if the tree has more nodes than the limit.
func plainCoverBounds(net *pt.Net, limit int) map[petri.ID]int64 {
	const many = 1 << 40
	highest := slices.Clone(net.Initial)
	var grow func(path []pt.Marking)
	grow = func(path []pt.Marking) {
		for t := range net.Transitions {
			m := slices.Clone(path[len(path)-1])
			if limit < 0 || !net.Enabled(m, t) || net.Fire(m, t) != nil {
				continue
			}
			for p := range m {
				if m[p] > many/2 {
					m[p] = many
				}
			}
			for _, earlier := range path {
				covers := true
				for p := range m {
					covers = covers && m[p] >= earlier[p]
				}
				for p := range m {
					if covers && m[p] > earlier[p] {
						m[p] = many
					}
					highest[p] = max(highest[p], m[p])
				}
			}
			if limit--; !slices.ContainsFunc(path, func(earlier pt.Marking) bool { return slices.Equal(earlier, m) }) {
				grow(append(path, m))
			}
		}
	}
	if grow([]pt.Marking{net.Initial}); limit < 0 {
		return nil
	}
	bounds := map[petri.ID]int64{}
	for p, id := range net.Places {
		if bounds[id] = highest[p]; highest[p] == many {
			bounds[id] = Omega
		}
	}
	return bounds
}
