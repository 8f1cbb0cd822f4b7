package structure

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
)

// LongestPath returns the transitions, in order, of a longest path from entry to exit, or nil if
// there is none. Places may repeat and transitions may not; only the first and the last may touch
// the entry or the exit (Huang et al. 2004). With an error, the path is the longest that was found.
func (n *Net) LongestPath(b *linear.Budget, entry, exit int) ([]int, error) {
	s := newPathSearch(b, n, entry, exit)
	var best *trail
	for _, first := range n.consumers[entry] {
		// A transition that touches both ends cannot end a path that it began, so its search stands alone.
		alone := s.last[first]
		if alone {
			s.last[first] = false
			s.forget()
		}
		var rest *trail
		for _, p := range n.outputs[first] {
			rest = longer(rest, s.from(p))
		}
		if rest != nil || alone {
			best = longer(best, rest.after(first))
		}
		if alone {
			s.last[first] = true
			s.forget()
		}
	}
	var path []int
	for ; best != nil; best = best.rest {
		path = append(path, best.transition)
	}
	return path, b.Err()
}

// trail is a path to the exit. Nil is no path.
type trail struct {
	transition, length int
	rest               *trail
}

func (t *trail) size() int {
	if t == nil {
		return 0
	}
	return t.length
}

func (t *trail) after(transition int) *trail { return &trail{transition, t.size() + 1, t} }

func longer(a, b *trail) *trail {
	if b.size() > a.size() {
		return b
	}
	return a
}

// pathSearch is linear where there are no cycles, since a path never returns to a strongly
// connected component that it has left. Within a component it branches and bounds.
type pathSearch struct {
	*Net
	budget    *linear.Budget
	last      []bool // transitions that may end a path
	inner     []bool // those that may be in its middle, and are not on the path yet
	component []int  // of places and then transitions, without the ends
	known     map[int]*trail
	seen      []int // for each vertex, the latest round of bounding that met it
	round     int
}

func newPathSearch(b *linear.Budget, n *Net, entry, exit int) *pathSearch {
	s := &pathSearch{Net: n, budget: b, last: make([]bool, len(n.Transitions)), inner: slices.Repeat([]bool{true}, len(n.Transitions))}
	g := n.graph(true)
	for _, t := range union(n.consumers[entry], n.producers[exit]) {
		s.last[t], s.inner[t], g[len(n.Places)+t] = has(n.producers[exit], t), false, nil
	}
	s.component, _ = g.components()
	s.seen = make([]int, len(g))
	s.forget()
	return s
}

func (s *pathSearch) forget() { s.known = map[int]*trail{} }

// from returns the longest path from a vertex, through whose component the path has not yet led.
func (s *pathSearch) from(vertex int) *trail {
	best, known := s.known[vertex]
	if known {
		return best
	}
	if t := vertex - len(s.Places); t < 0 {
		s.extend(vertex, nil, &best)
	} else {
		best = s.out(t)
		s.take(t, nil, &best)
	}
	s.known[vertex] = best
	return best
}

// extend tries every way on from a place, which the given transitions of its component have led to.
func (s *pathSearch) extend(p int, taken []int, best **trail) {
	s.budget.Spend(20 + 20*len(s.consumers[p]))
	if out := s.leave(p); out != nil && len(taken)+out.size() > (*best).size() {
		s.budget.Spend(10 * len(taken))
		for _, t := range slices.Backward(taken) {
			out = out.after(t)
		}
		*best = out
	}
	for _, t := range s.consumers[p] {
		if s.inner[t] && s.component[len(s.Places)+t] == s.component[p] {
			s.take(t, taken, best)
		}
	}
}

// take tries every way on from a transition that stays in its component.
func (s *pathSearch) take(t int, taken []int, best **trail) {
	s.inner[t] = false
	for _, q := range s.outputs[t] {
		if s.component[q] == s.component[len(s.Places)+t] && s.budget.Err() == nil &&
			(len(s.consumers[q]) == 1 || s.promising(q, (*best).size()-len(taken)-1)) {
			s.extend(q, append(taken, t), best)
		}
	}
	s.inner[t] = true
}

// leave returns the longest path from a place that returns to no place of its component.
func (s *pathSearch) leave(p int) *trail {
	var best *trail
	for _, t := range s.consumers[p] {
		switch vertex := len(s.Places) + t; {
		case s.last[t]:
			best = longer(best, &trail{t, 1, nil})
		case s.inner[t] && s.component[vertex] != s.component[p]:
			best = longer(best, s.from(vertex))
		case s.inner[t]:
			best = longer(best, s.out(t))
		}
	}
	return best
}

// out returns the longest path that leaves a transition's component by that transition.
func (s *pathSearch) out(t int) *trail {
	var rest *trail
	for _, q := range s.outputs[t] {
		if s.component[q] != s.component[len(s.Places)+t] {
			rest = longer(rest, s.from(q))
		}
	}
	if rest == nil {
		return nil
	}
	return rest.after(t)
}

// promising reports whether a path from p could be longer than needed, were
// it to take every transition of the component that it can still reach.
func (s *pathSearch) promising(p, needed int) bool {
	s.round++
	round, within, beyond := s.round, 0, 0 // The rounds for later components come between, but mark other vertices.
	s.seen[p] = round
	for queue := []int{p}; len(queue) > 0; queue = queue[1:] {
		s.budget.Spend(10 + 20*len(s.consumers[queue[0]]))
		beyond = max(beyond, s.leave(queue[0]).size())
		for _, t := range s.consumers[queue[0]] {
			vertex := len(s.Places) + t
			if !s.inner[t] || s.seen[vertex] == round || s.component[vertex] != s.component[p] {
				continue
			}
			s.seen[vertex], within = round, within+1
			for _, q := range s.outputs[t] {
				if s.seen[q] != round && s.component[q] == s.component[p] {
					s.seen[q], queue = round, append(queue, q)
				}
			}
		}
		if beyond > 0 && within+beyond > needed {
			return true
		}
	}
	return false
}
