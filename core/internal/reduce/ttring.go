package reduce

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
)

// longestRing bounds the transitions of a ring, so that a try stays cheap.
const longestRing = 256

var ttRing = &rule.Rule{
	Name: "tt-ring", Title: "Delete a ring of TT paths", Family: knitting, Source: "Kalavapalli 1993, §3 (TT.3), run backwards", Version: 1,
	Doc: "If a ring only makes transitions with the same arcs take turns, it goes, and they become one.",
	Conditions: []string{
		"the place is marked",
		"it lies on a circuit of up to 256 places that each have one producer and one other consumer, of weight 1",
		"the circuit's transitions have further inputs, and all their further arcs are the same",
		"to keep safe: the circuit holds one token",
		untouchable,
	},
	Keeps:     rule.Bounded | rule.Deadlock | rule.Live | rule.Reversible,
	OnRequest: rule.Safe,
	On:        rule.Places, Stage: rule.Local, Check: checkTTRing,
}

// ring is a circuit in which each place feeds the transition with its index, and that one the next place.
type ring struct{ places, transitions []node }

func checkTTRing(p *pass, place node) *rule.Plan {
	if p.Tokens(place) == 0 {
		return p.Refuse(0, "%v is empty", place)
	}
	r, ok := findRing(p, place)
	if !ok {
		return nil
	}
	marked := func(q node) bool { return p.Tokens(q) > 0 }
	if p.Keep.Any(rule.Safe) && (p.Tokens(place) > 1 || slices.ContainsFunc(r.places[1:], marked)) {
		return p.Refuse(3, "%v hold several tokens, which may make the net unsafe", r.places)
	}
	all := slices.Concat(r.transitions, r.places)
	if !removable(p, 4, all...) {
		return nil
	}
	return &rule.Plan{
		Reason:  rule.Say("%v only make %v take turns, and those do the same, so one of them is enough.", r.places, r.transitions),
		Removed: all[1:], Path: p.Origins(place), Rewrite: r.fold,
	}
}

// findRing follows the circuit through a place, for as long as its transitions are alike.
func findRing(p *pass, start node) (r ring, ok bool) {
	for place := start; len(r.places) < longestRing; {
		if len(p.In(place)) != 1 || len(p.Out(place)) != 1 || p.In(place)[0].Weight != 1 || p.Out(place)[0].Weight != 1 {
			break
		}
		from, to := p.In(place)[0].Node, p.Out(place)[0].Node
		if from == to {
			break
		}
		_, sameInputs := soleDifference(p, to, from, graph.In)
		next, sameOutputs := soleDifference(p, to, from, graph.Out)
		if !sameInputs || !sameOutputs || len(p.In(to)) == 1 {
			p.Refuse(2, "%v and %v do more than take turns with the same tokens", from, to)
			return r, false
		}
		r.places, r.transitions = append(r.places, place), append(r.transitions, to)
		if place = next; place == start {
			return r, true
		}
	}
	p.Refuse(1, "%v lies on no circuit of places that have one producer and one other consumer, of weight 1", start)
	return r, false
}

// soleDifference returns the one place on a side of t that it does not share with other, if the two have equally many arcs there.
func soleDifference(p *pass, t, other node, side graph.Side) (place node, ok bool) {
	arcs := p.Arcs(t, side)
	if len(arcs) != len(p.Arcs(other, side)) {
		return graph.None, false
	}
	place = graph.None
	for _, a := range arcs {
		if p.WeightOn(other, side, a.Node) == a.Weight {
			continue
		}
		if place != graph.None {
			return graph.None, false
		}
		place = a.Node
	}
	return place, place != graph.None
}

// fold lets the first transition stand for whichever has its turn.
func (r ring) fold(s *rule.State) {
	kept, ledger := r.transitions[0], &rule.Ledger{}
	runs := make([]*rule.Run, len(r.transitions))
	for i, t := range r.transitions {
		ledger.Initial, runs[i] = append(ledger.Initial, s.Tokens(r.places[i])), s.RunOf(t)
		if t != kept {
			s.Absorb(kept, t)
		}
	}
	s.SetRun(kept, rule.Scripted(func(player *rule.Player) {
		counts := player.Counts(ledger)
		turn := slices.IndexFunc(counts, func(count int64) bool { return count > 0 })
		counts[turn]--
		counts[(turn+1)%len(counts)]++
		player.Play(runs[turn], 1)
	}))
}
