package reduce

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/rule"
)

var idlePlace = &rule.Rule{
	Name: "idle-place", Title: "Remove a place that holds nothing back", Family: modern, Source: verifypnSource, Version: 1,
	Doc: "A place that never loses tokens, and starts with enough for every transition, goes.",
	Conditions: []string{
		"each consumer, if there is any, finds enough tokens from the start and gives them back",
		"it is not the last place",
		untouchable,
	},
	Keeps: rule.Deadlock | rule.Live | rule.QuasiLive,
	On:    rule.Places, Stage: rule.Local, Check: checkIdlePlace,
}

func checkIdlePlace(p *pass, place node) *rule.Plan {
	for _, a := range p.Out(place) {
		if a.Weight > p.Tokens(place) || a.Weight > p.Weight(a.Node, place) {
			return p.Refuse(0, "%v may hold %v back", place, a.Node)
		}
	}
	if !notLast(p, 1, place) || !removable(p, 2, place) {
		return nil
	}
	return &rule.Plan{Reason: rule.Say("%v never loses tokens and holds nothing back.", place), Removed: []node{place}}
}

var needlessTests = &rule.Rule{
	Name: "needless-test", Title: "Drop a test that cannot fail", Family: modern, Source: verifypnSource, Version: 1,
	Doc: "A transition need not borrow tokens that a place always has.",
	Conditions: []string{
		"a consumer gives back all it takes, and takes no more than the place starts with and every other consumer leaves",
		"it is not the last place",
		"the place has no special arcs or capacity",
	},
	Keeps: rule.Behaviour | rule.Finish,
	On:    rule.Places, Stage: rule.Local, Check: checkNeedlessTests,
}

// leastCount returns a count that a place without reset arcs never falls below.
func leastCount(p *pass, place node) int64 {
	least := p.Tokens(place)
	for i := 0; i < len(p.Out(place)) && least > 0; i++ {
		if a := p.Out(place)[i]; p.Weight(a.Node, place) < a.Weight {
			least = min(least, p.Weight(a.Node, place))
		}
	}
	return least
}

func checkNeedlessTests(p *pass, place node) *rule.Plan {
	var testers []node
	if least := leastCount(p, place); least > 0 {
		for _, a := range p.Out(place) {
			if a.Weight <= least {
				testers = append(testers, a.Node)
			}
		}
	}
	if testers == nil {
		return p.Refuse(0, "no transition only tests %v for tokens that it always has", place)
	}
	if !notLast(p, 1, place) || !plain(p, 2, place) {
		return nil
	}
	return &rule.Plan{
		Reason: rule.Say("%v always has the tokens borrowed by %v, so the test goes.", place, testers),
		Rewrite: func(s *rule.State) {
			for _, t := range testers {
				s.SetWeight(t, place, s.Effect(t, place))
				s.SetWeight(place, t, 0)
			}
		},
	}
}

var scaleWeights = &rule.Rule{
	Name: "scale-weights", Title: "Scale weights down", Family: modern, Source: verifypnSource, Version: 1,
	Doc:        "If tokens enter and leave a place only in lots of one size, each lot counts as one token.",
	Conditions: []string{"the place's weights have a common divisor above 1", untouchable},
	Keeps:      rule.Behaviour &^ rule.Safe,
	On:         rule.Places, Stage: rule.Local, Check: checkScaleWeights,
}

func checkScaleWeights(p *pass, place node) *rule.Plan {
	var lot int64
	for _, side := range bothSides {
		for i := 0; i < len(p.Arcs(place, side)) && lot != 1; i++ {
			for rest := p.Arcs(place, side)[i].Weight; rest != 0; {
				lot, rest = rest, lot%rest
			}
		}
	}
	if lot <= 1 {
		return p.Refuse(0, "the weights at %v have no common divisor", place)
	}
	if !removable(p, 1, place) {
		return nil
	}
	return &rule.Plan{
		Reason: rule.Say("Tokens enter and leave %v in lots of %v, so each lot counts as one.", place, lot),
		Rewrite: func(s *rule.State) {
			s.SetTokens(place, s.Tokens(place)/lot)
			for _, a := range slices.Clone(s.In(place)) {
				s.SetWeight(a.Node, place, a.Weight/lot)
			}
			for _, a := range slices.Clone(s.Out(place)) {
				s.SetWeight(place, a.Node, a.Weight/lot)
			}
		},
	}
}

var dominatedPlace = &rule.Rule{
	Name: "dominated-place", Title: "Remove a dominated place", Family: modern, Source: verifypnSource, Version: 1,
	Doc: "A place goes if, in a fixed ratio, it always has as many tokens as another that its consumers need too.",
	Conditions: []string{
		"in a fixed ratio to another input of its consumers, the place gains no less, loses no more, and starts with enough",
		"to keep bounded or reversible: it gains and loses exactly in that ratio",
		untouchable,
	},
	Keeps:     rule.Deadlock | rule.Live | rule.QuasiLive,
	OnRequest: rule.Bounded | rule.Reversible,
	On:        rule.Places, Stage: rule.Local, Check: checkDominatedPlace,
}

func checkDominatedPlace(p *pass, place node) *rule.Plan {
	if len(p.Out(place)) > 0 {
		first := p.Out(place)[0]
		for other := range others(p.In(first.Node), place) {
			if len(p.Out(other)) < len(p.Out(place)) || len(p.In(other)) > p.Degree(place)+len(p.Out(other)) {
				continue
			}
			switch dominated, exact := dominates(p, other, place, p.Weight(other, first.Node), first.Weight); {
			case !dominated:
			case !exact && p.Keep.Any(rule.Bounded|rule.Reversible):
				p.Refuse(1, "%v can gain on %v, which matters to what is kept", place, other)
			case removable(p, 2, place) && plain(p, 2, other):
				return &rule.Plan{Reason: rule.Say("%v has enough tokens whenever %v has, so it holds nothing back.", place, other), Removed: []node{place}}
			}
		}
	}
	return p.Refuse(0, "no single place runs short whenever %v does", place)
}

// dominates reports whether weak, counted in lots of weakLot, never falls behind strong, counted in
// lots of strongLot, by enough to hold a transition back; and whether it never gains on it.
func dominates(p *pass, strong, weak node, strongLot, weakLot int64) (dominated, exact bool) {
	lead := func(ofWeak, ofStrong int64) int {
		return linear.NewInt(ofWeak).Mul(linear.NewInt(strongLot)).Cmp(linear.NewInt(ofStrong).Mul(linear.NewInt(weakLot)))
	}
	for _, a := range p.Out(weak) {
		if lead(p.Tokens(weak)-a.Weight, p.Tokens(strong)-p.Weight(strong, a.Node)) < 0 {
			return false, false
		}
	}
	exact = true
	for _, arcs := range [...][]graph.Arc{p.In(strong), p.Out(weak), p.In(weak), p.Out(strong)} {
		for _, a := range arcs {
			gain := lead(p.Effect(a.Node, weak), p.Effect(a.Node, strong))
			if gain < 0 {
				return false, false
			}
			exact = exact && gain == 0
		}
	}
	return true, exact
}
