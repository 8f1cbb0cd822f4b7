package structure

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
)

// minimalSets lists the minimal sets, other than the empty one, that meet the demands.
func minimalSets(b *linear.Budget, places int, demands []demand, most, patience int) ([][]int, error) {
	s := &minimalSearch{
		chooser: newChooser(b, places, distinct(demands), false), most: most,
		dropped: make([]bool, places), vital: make([]bool, places), listed: map[string]bool{},
	}
	// The hard seeds wait for a second sweep, so that a budget that runs out has found the easy sets.
	seeds, done := s.order(where(places, func(int) bool { return true })), make([]bool, places)
	s.sweep(seeds, done, patience)
	s.sweep(seeds, done, math.MaxInt)
	slices.SortFunc(s.sets, slices.Compare)
	return s.sets, cmp.Or(s.err, b.Err())
}

// sweep looks for the sets that have one seed and no earlier one, for each seed that is not done.
func (s *minimalSearch) sweep(seeds []int, done []bool, patience int) {
	defer s.undo(len(s.decided))
	s.allowed = patience
	for _, p := range seeds {
		if !done[p] && s.state[p] == undecided {
			if s.patience = patience; s.err != nil || !s.grow([]int{p}, s) {
				return
			}
			done[p] = s.patience >= 0
		}
		s.decide(p, outside)
	}
}

// distinct drops the triggers that meet their demand themselves, and joins demands with equal options.
func distinct(demands []demand) []demand {
	slices.SortStableFunc(demands, func(a, b demand) int { return slices.Compare(a.options, b.options) })
	var kept []demand
	for i := 0; i < len(demands); {
		joined := demand{options: demands[i].options}
		for ; i < len(demands) && slices.Equal(demands[i].options, joined.options); i++ {
			joined.triggers = append(joined.triggers, demands[i].triggers...)
		}
		if joined.triggers = without(union(joined.triggers), joined.options); len(joined.triggers) > 0 {
			kept = append(kept, joined)
		}
	}
	return kept
}

// minimalSearch grows sets that meet all demands, and abandons those that cannot become minimal.
type minimalSearch struct {
	*chooser
	sets              [][]int
	listed            map[string]bool
	allowed, patience int // branchings between finds; patience is negative once some were skipped
	most              int
	bytes             int64
	err               error
	dropped, vital    []bool // false between uses
	queue             []int
	confineAfter      int64
}

// order takes the places that are options most often first: ruling them out settles most.
func (s *minimalSearch) order(options []int) []int {
	sorted := slices.Clone(options)
	slices.SortStableFunc(sorted, func(p, q int) int { return cmp.Compare(len(s.options[q]), len(s.options[p])) })
	s.work += 10 * len(sorted)
	return sorted
}

// hopeless reports a member that no demand could need, or a smaller solution among the members.
func (s *minimalSearch) hopeless() bool {
	if s.patience--; s.patience < 0 {
		return true
	}
	var starved []int
	for _, p := range s.members {
		if !s.needed(p) {
			return true
		}
		s.work += len(s.triggers[p])
		if slices.ContainsFunc(s.triggers[p], func(d int) bool { return s.met[d] == 0 }) {
			starved = append(starved, p)
		}
	}
	return !s.collapses(starved...) || !s.confine()
}

// confine uses that a minimal set collapses when its seed is dropped. It rules out the places
// that such a collapse could not reach, and reports whether that leaves the members possible.
// It takes a pass over the net, so it runs only while it pays, or once as much work has gone elsewhere.
func (s *minimalSearch) confine() bool {
	if s.budget.Spent() < s.confineAfter {
		return true
	}
	start := s.work
	reached := s.reachable(s.members[0])
	possible := true
	for p, state := range s.state {
		if !reached[p] {
			possible = possible && state != inside
			s.assign(p, outside)
		}
	}
	if possible = possible && s.follow(); possible {
		s.confineAfter = s.budget.Spent() + int64(2*(s.work-start))
	}
	return possible
}

// reachable marks the places that dropping a member could take along, whatever is decided later.
func (s *minimalSearch) reachable(member int) []bool {
	reached, holding := make([]bool, len(s.state)), slices.Clone(s.met)
	s.work += 2*len(reached) + len(holding)
	reached[member] = true
	s.queue = append(s.queue[:0], member)
	for i := 0; i < len(s.queue); i++ {
		p := s.queue[i]
		s.work += 2 + len(s.options[p])
		for _, d := range s.options[p] {
			if s.state[p] == inside {
				holding[d]--
			}
			if holding[d] != 0 {
				continue
			}
			holding[d] = -1
			s.work += len(s.demands[d].triggers)
			for _, q := range s.demands[d].triggers {
				if !reached[q] && s.state[q] != outside {
					reached[q], s.queue = true, append(s.queue, q)
				}
			}
		}
	}
	return reached
}

// needed reports whether p alone meets a demand that is or may yet be triggered.
func (s *minimalSearch) needed(p int) bool {
	return slices.ContainsFunc(s.options[p], func(d int) bool {
		s.work += 2
		return s.met[d] == 1 && (s.active[d] > 0 ||
			slices.ContainsFunc(s.demands[d].triggers, func(q int) bool { return s.state[q] != outside }))
	})
}

// collapses drops some members, then those whose demands are left unmet, and so on.
// It reports whether that takes them all, as it will once it takes a vital one.
func (s *minimalSearch) collapses(first ...int) bool {
	s.queue = s.queue[:0]
	all := false
	drop := func(places []int) {
		s.work += len(places)
		for _, p := range places {
			if s.state[p] == inside && !s.dropped[p] {
				s.dropped[p], s.queue, all = true, append(s.queue, p), all || s.vital[p]
			}
		}
	}
	drop(first)
	done := 0
	for ; done < len(s.queue) && !all; done++ {
		s.work += 4 + 2*len(s.options[s.queue[done]])
		for _, d := range s.options[s.queue[done]] {
			if s.met[d]--; s.met[d] == 0 && s.active[d] > 0 {
				drop(s.demands[d].triggers)
			}
		}
	}
	for _, p := range s.queue[:done] {
		for _, d := range s.options[p] {
			s.met[d]++
		}
	}
	for _, p := range s.queue {
		s.dropped[p] = false
	}
	return all || len(s.queue) == len(s.members)
}

// minimal tests members in the order they came, so that each soon takes an earlier, vital one along.
func (s *minimalSearch) minimal() bool {
	vital := 0
	for ; vital < len(s.members) && s.collapses(s.members[vital]); vital++ {
		s.vital[s.members[vital]] = true
	}
	for _, p := range s.members[:vital] {
		s.vital[p] = false
	}
	return vital == len(s.members)
}

func (s *minimalSearch) found() bool {
	if !s.minimal() {
		return true
	}
	if s.patience >= 0 {
		s.patience = s.allowed
	}
	set := union(s.members)
	var key []byte
	for _, p := range set {
		key = binary.AppendUvarint(key, uint64(p))
	}
	if s.work += 50 + 10*len(set); s.listed[string(key)] {
		return true
	}
	if len(s.sets) == s.most {
		s.err = ErrTooMany
		return false
	}
	s.sets, s.listed[string(key)] = append(s.sets, set), true
	// The caller will hold each place's id as well.
	s.bytes += int64(128 + 32*len(set))
	return s.budget.Fits(s.bytes)
}
