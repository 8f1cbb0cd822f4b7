package explore

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
)

// siphonWork bounds the arcs followed in making a siphon minimal.
const siphonWork = 1 << 25

// EmptySiphon returns a minimal siphon that is empty at m: places that stay empty, since whatever
// feeds them needs a token from them. It prefers one that half-supplied transitions are waiting for.
// It returns nil if there is none, as weights and special arcs allow, or if it would take too long.
func EmptySiphon(net *pt.Net, m pt.Marking) []int {
	s := siphon{net: net, in: make([]bool, len(m)), essential: make([]bool, len(m)), needs: make([]int, len(net.Transitions))}
	s.users = usersOf(rulesOf(net), len(m))
	supplied := make([]bool, len(net.Transitions))
	for p, count := range m {
		s.restore(p)
		for _, u := range s.users[p] {
			supplied[u.transition] = supplied[u.transition] || u.least > 0 && count > 0
		}
	}
	for t := range net.Transitions {
		if s.needs[t] == 0 {
			s.dropOutputs(t)
		}
	}
	for p, count := range m {
		if count > 0 {
			s.drop(p)
		}
	}
	s.spread()
	for _, awaited := range [...]bool{false, true} {
		for p, users := range s.users {
			if s.in[p] && awaited == slices.ContainsFunc(users, func(u user) bool { return u.least > 0 && supplied[u.transition] }) {
				s.tryWithout(p)
			}
			if s.work > siphonWork {
				return nil
			}
		}
	}
	var places []int
	for p, in := range s.in {
		if in {
			places = append(places, p)
		}
	}
	return places
}

type siphon struct {
	net       *pt.Net
	users     [][]user
	in        []bool
	essential []bool // no siphon is left without the place
	needs     []int  // for each transition, its inputs in the siphon
	size      int
	dropped   []int
	work      int
}

func (s *siphon) restore(p int) {
	s.in[p] = true
	s.size++
	for _, u := range s.users[p] {
		if u.least > 0 {
			s.needs[u.transition]++
		}
	}
}

func (s *siphon) drop(p int) {
	if s.in[p] {
		s.in[p], s.dropped = false, append(s.dropped, p)
	}
}

func (s *siphon) dropOutputs(t int) {
	for _, a := range s.net.Transitions[t].Post {
		s.drop(a.Place)
	}
}

// spread drops all that the dropped places let be fed from outside. It stops
// at an essential place, and returns how many it has taken out of the counts.
func (s *siphon) spread() (done int) {
	for ; done < len(s.dropped) && !s.essential[s.dropped[done]]; done++ {
		s.size--
		for _, u := range s.users[s.dropped[done]] {
			if s.work++; u.least == 0 {
				continue
			}
			if s.needs[u.transition]--; s.needs[u.transition] == 0 {
				s.dropOutputs(u.transition)
			}
		}
	}
	return done
}

func (s *siphon) tryWithout(p int) {
	s.dropped = s.dropped[:0]
	s.drop(p)
	done := s.spread()
	if done == len(s.dropped) && s.size > 0 {
		return
	}
	for i, q := range s.dropped {
		if s.in[q] = true; i < done {
			s.restore(q)
		}
	}
	s.essential[p] = true
}
