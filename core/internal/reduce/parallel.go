package reduce

import (
	"iter"

	"github.com/knitnet/knitnet/core/internal/rule"
)

var parallelPlaces = &rule.Rule{
	Name: "parallel-places", Title: "Fuse parallel places", Family: murata, Source: murataSource + " (FPP)", Version: 1,
	Doc: "Of two places with the same arcs, the one with more tokens never holds anything back, and goes.",
	Conditions: []string{
		"another place has the same arcs and weights",
		"it holds no more tokens than this one",
		"to keep safe, or a final marking: it holds equally many",
		untouchable,
	},
	Keeps:     rule.Behaviour&^rule.Safe | rule.Sound,
	OnRequest: rule.Safe | rule.Finish,
	On:        rule.Places, Stage: rule.Classic, Check: checkParallelPlaces,
}

func checkParallelPlaces(p *pass, place node) *rule.Plan {
	for twin := range twins(p, place) {
		switch {
		case p.Tokens(twin) > p.Tokens(place):
			p.Refuse(1, "%v holds fewer tokens than %v, which is the one that can go", place, twin)
		case p.Tokens(twin) < p.Tokens(place) && p.Keep.Any(rule.Safe|rule.Finish):
			p.Refuse(2, "%v holds more tokens than %v, and that matters to what is kept", place, twin)
		case p.Keep.Any(rule.Finish) && p.Final(twin) > 0:
			p.Refuse(3, "%v belongs to the final marking", twin)
		case removable(p, 3, place) && plain(p, 3, twin):
			return foldInto(twin, place, rule.Say("%v has the same arcs as %v and no fewer tokens, so it adds nothing.", place, twin))
		}
	}
	return p.Refuse(0, "no other place has the same arcs as %v", place)
}

var parallelTransitions = &rule.Rule{
	Name: "parallel-transitions", Title: "Fuse parallel transitions", Family: murata, Source: murataSource + " (FPT)", Version: 1,
	Doc:        "Of two transitions with the same arcs, one goes.",
	Conditions: []string{"another transition has the same arcs and weights", untouchable},
	Keeps:      everything,
	On:         rule.Transitions, Stage: rule.Classic, Check: checkParallelTransitions,
}

func checkParallelTransitions(p *pass, t node) *rule.Plan {
	for twin := range twins(p, t) {
		if removable(p, 1, t) && plain(p, 1, twin) {
			return foldInto(twin, t, rule.Say("%v has the same arcs as %v, so one of them is enough.", t, twin))
		}
	}
	return p.Refuse(0, "no other transition has the same arcs as %v", t)
}

// foldInto plans to remove a node that another already does the work of.
func foldInto(kept, gone node, reason rule.Phrase) *rule.Plan {
	return &rule.Plan{Reason: reason, Removed: []node{gone}, Rewrite: func(s *rule.State) { s.Absorb(kept, gone) }}
}

// twins yields the nodes with the same normal arcs as n.
func twins(p *pass, n node) iter.Seq[node] {
	return func(yield func(node) bool) {
		for other := range p.Lookalikes(n) {
			if sameArcs(p, n, other) && !yield(other) {
				return
			}
		}
	}
}

func sameArcs(p *pass, a, b node) bool {
	for _, side := range bothSides {
		if !covers(p, a, side, b, side) || !covers(p, b, side, a, side) {
			return false
		}
	}
	return true
}
