package reduce

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/rule"
)

// share is some tokens on the place with an index in a ledger.
type share struct {
	place  int
	tokens int64
}

// use is what a transition does to the places of a ledger.
type use struct {
	transition   node
	takes, gives []share
}

func (u use) give(counts []int64) {
	for _, s := range u.gives {
		counts[s.place] += s.tokens
	}
}

// tracked returns the transition's run, made to keep the ledger up to date.
func (u use) tracked(s *rule.State, ledger *rule.Ledger) *rule.Run {
	run := s.RunOf(u.transition)
	return rule.Scripted(func(player *rule.Player) {
		counts := player.Counts(ledger)
		for _, taken := range u.takes {
			counts[taken.place] -= taken.tokens
		}
		player.Play(run, 1)
		u.give(counts)
	})
}

// track returns a ledger for some places, and every use of them.
func track(s *rule.State, places []node) (*rule.Ledger, []use) {
	ledger, index := &rule.Ledger{}, s.NewNumbering()
	defer index.Release()
	arcs := 0
	for _, place := range places {
		arcs += max(len(s.In(place)), len(s.Out(place)))
	}
	uses := make([]use, 0, arcs)
	useBy := func(t node) *use {
		i, added := index.Add(t)
		if added {
			uses = append(uses, use{transition: t})
		}
		return &uses[i]
	}
	for i, place := range places {
		ledger.Initial = append(ledger.Initial, s.Tokens(place))
		for _, a := range s.Out(place) {
			u := useBy(a.Node)
			u.takes = append(u.takes, share{i, a.Weight})
		}
		for _, a := range s.In(place) {
			u := useBy(a.Node)
			u.gives = append(u.gives, share{i, a.Weight})
		}
	}
	return ledger, uses
}

// exhaustAtDeadEnd completes dead ends by some transitions that a step hides.
func exhaustAtDeadEnd(s *rule.State, transitions []node) {
	if s.Open().Any(rule.Deadlock) {
		s.OnDeadEnd(exhaust(s, transitions, true))
	}
}

// exhaust returns the run that fires some classical transitions until none of them can fire, which must
// come to pass. It starts from the initial marking or, if later is set, from wherever a run has got to.
func exhaust(s *rule.State, transitions []node, later bool) *rule.Run {
	var inputs []node
	chosen := make(map[node]bool, len(transitions))
	for _, t := range transitions {
		chosen[t], inputs = true, append(inputs, ends(s.In(t))...)
	}
	slices.Sort(inputs)
	ledger, all := track(s, slices.Compact(inputs))
	var uses []use
	var runs []*rule.Run
	for _, u := range all {
		run := u.tracked(s, ledger)
		if later {
			s.SetRun(u.transition, run)
		}
		if chosen[u.transition] {
			uses, runs = append(uses, u), append(runs, run)
		}
	}
	return rule.Scripted(func(player *rule.Player) { playOut(player, player.Counts(ledger), uses, runs) })
}

func playOut(player *rule.Player, counts []int64, uses []use, runs []*rule.Run) {
	queue, queued, consumers := make([]int, len(uses)), make([]bool, len(uses)), make([][]int, len(counts))
	for i, u := range uses {
		queue[i], queued[i] = i, true
		for _, taken := range u.takes {
			consumers[taken.place] = append(consumers[taken.place], i)
		}
	}
	lacking := func(taken share) bool { return counts[taken.place] < taken.tokens }
	for ; len(queue) > 0 && !player.Failed(); queue = queue[1:] {
		i, fired := queue[0], false
		for !player.Failed() && !slices.ContainsFunc(uses[i].takes, lacking) {
			player.Play(runs[i], 1)
			fired = true
		}
		if queued[i] = false; !fired {
			continue
		}
		for _, given := range uses[i].gives {
			for _, next := range consumers[given.place] {
				if !queued[next] {
					queue, queued[next] = append(queue, next), true
				}
			}
		}
	}
}
