package explore

import (
	"cmp"
	"slices"
)

// seedsTried is about how many enabled transitions a stubborn set is grown from, to keep the smallest.
const seedsTried = 12

// stubborn builds stubborn sets (Valmari 1991) at a cursor. No run of the transitions outside
// such a set enables or disables a member, and an enabled member commutes with every such run.
type stubborn struct {
	cursor
	// preference orders the seeds. Transitions that use tokens up go first, which keeps buffers short.
	preference     []int
	seen, castSeen []int // the number of the latest set that holds each
	sets           int
	fed            []bool // places, during one choice of seeds
	pending, found []int
}

func newStubborn(c cursor) stubborn {
	s := stubborn{cursor: c, preference: make([]int, len(c.rules)), seen: make([]int, len(c.rules)), castSeen: make([]int, len(c.cast))}
	s.fed = make([]bool, len(c.marking))
	for t, r := range c.rules {
		var gain int64
		for _, u := range r {
			gain += max(-8, min(8, u.change))
		}
		s.preference[t] = cmp.Compare(gain, 0)*len(c.rules) + t
	}
	return s
}

// smallest returns the enabled members of a small stubborn set that holds one of some enabled
// transitions, which it overwrites. The latest firing is given, or -1.
func (s *stubborn) smallest(seeds []int, latest int) []int {
	var best []int
	for _, seed := range s.shortlist(seeds, latest) {
		if best == nil {
			s.grow(seed, len(s.enabled)+1)
			best = slices.Clone(s.found)
		} else if len(best) > 1 && s.grow(seed, len(best)) {
			best = append(best[:0], s.found...)
		}
	}
	return best
}

// shortlist picks the seeds to try. Those that go on from the latest firing come first: a process that
// runs its cycle to the end returns to a known marking, where processes that take turns make new ones.
func (s *stubborn) shortlist(seeds []int, latest int) []int {
	s.work += int64(12 * len(seeds))
	slices.SortFunc(seeds, func(t, u int) int { return s.preference[t] - s.preference[u] })
	var listed []int
	if latest >= 0 {
		for _, u := range s.rules[latest] {
			s.fed[u.place] = u.change > 0
		}
		seeds = slices.DeleteFunc(seeds, func(t int) bool {
			follows := len(listed) < seedsTried/2 && slices.ContainsFunc(s.rules[t], func(u touch) bool { return u.change < 0 && s.fed[u.place] })
			if follows {
				listed = append(listed, t)
			}
			return follows
		})
		for _, u := range s.rules[latest] {
			s.fed[u.place] = false
		}
	}
	for i := 0; i < len(seeds); i += 1 + len(seeds)/seedsTried {
		listed = append(listed, seeds[i])
	}
	return listed
}

// grow closes a seed to a stubborn set, and reports whether that has fewer enabled members than a limit.
func (s *stubborn) grow(seed, limit int) bool {
	s.sets++
	s.pending, s.found = s.pending[:0], s.found[:0]
	s.include(seed)
	for len(s.pending) > 0 && len(s.found) < min(limit, len(s.enabled)) {
		t := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.work += int64(2 + 2*len(s.rules[t]))
		if s.unmet[t] > 0 {
			s.includeCast(s.scapegoat(t))
			continue
		}
		for _, u := range s.rules[t] {
			for role, rival := range [roles]int{raises: needsFew, lowers: needsEnough, needsEnough: lowers, needsFew: raises} {
				if u.has(role) {
					s.includeCast(u.place*roles + rival)
				}
			}
		}
	}
	return len(s.found) < limit
}

// scapegoat returns, of the casts of which one member must fire before t can, the one that adds least.
func (s *stubborn) scapegoat(t int) int {
	best, least := -1, 0
	for _, u := range s.rules[t] {
		count := s.marking[u.place]
		if u.admits(count) {
			continue
		}
		cast := u.place*roles + u.remedy(count)
		if s.castSeen[cast] == s.sets || s.unmet[t] == 1 {
			return cast
		}
		if cost := s.cost(cast); best < 0 || cost < least {
			best, least = cast, cost
		}
	}
	return best
}

// cost guesses how much a cast would add to the set. An enabled member weighs most.
func (s *stubborn) cost(cast int) int {
	const looked, enabledCost = 8, 16
	members := s.cast[cast]
	cost := max(0, len(members)-looked)
	for _, t := range members[:len(members)-cost] {
		switch s.work++; {
		case s.seen[t] == s.sets:
		case s.unmet[t] == 0:
			cost += enabledCost
		default:
			cost++
		}
	}
	return cost
}

func (s *stubborn) includeCast(cast int) {
	if s.castSeen[cast] != s.sets {
		s.castSeen[cast] = s.sets
		s.work += int64(len(s.cast[cast]))
		for _, t := range s.cast[cast] {
			s.include(t)
		}
	}
}

func (s *stubborn) include(t int) {
	if s.seen[t] != s.sets {
		s.seen[t], s.pending = s.sets, append(s.pending, t)
		if s.unmet[t] == 0 {
			s.found = append(s.found, t)
		}
	}
}
