package reduce

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
)

// consumersPaired bounds the consumers of places that are tested for having the same future.
const consumersPaired = 64

var equivalentPlaces = &rule.Rule{
	Name: "equivalent-places", Title: "Merge places with the same future", Family: modern, Source: "Thierry-Mieg 2020 (future equivalence)", Version: 1,
	Doc: "If a token can do the same on either of two places, they become one, and one set of consumers goes.",
	Conditions: []string{
		"the consumers of the place and of another pair up, each taking one token from its own place and otherwise doing the same",
		untouchable,
	},
	Keeps: rule.Bounded | rule.Deadlock | rule.Finish,
	On:    rule.Places, Stage: rule.Search, Check: checkEquivalentPlaces,
}

func checkEquivalentPlaces(p *pass, gone node) *rule.Plan {
	for _, kept := range lookalikes(p, gone) {
		partners := pairConsumers(p, gone, kept)
		if partners == nil {
			continue
		}
		removed := append(ends(p.Out(gone)), gone)
		if !removable(p, 1, removed...) || !removable(p, 1, kept) || !mergeFits(p, 1, []node{kept, gone}) {
			continue
		}
		return &rule.Plan{
			Reason:  rule.Say("A token on %v can do just what one on %v can, so the places become one and %v can go.", gone, kept, ends(p.Out(gone))),
			Removed: removed,
			Rewrite: func(s *rule.State) {
				steerByOrigin(s, kept, gone, removed[:len(partners)], partners)
				mergePlace(s, kept, gone)
			},
		}
	}
	return p.Refuse(0, "no other place has consumers that do just what those of %v do", gone)
}

// lookalikes returns places with a consumer that differs from this place's first only in taking from them instead.
func lookalikes(p *pass, place node) []node {
	if n := len(p.Out(place)); n == 0 || n > consumersPaired {
		return nil
	}
	t := p.Out(place)[0].Node
	var list []graph.Arc
	for _, side := range bothSides {
		for _, a := range p.Arcs(t, side) {
			if fellows := p.Arcs(a.Node, side.Opposite()); a.Node != place && (list == nil || len(fellows) < len(list)) {
				list = fellows
			}
		}
	}
	var places []node
	for other := range others(list, t) {
		if p.Spend(2); len(p.In(other)) != len(p.In(t)) {
			continue
		}
		p.Spend(4 * int64(p.Degree(t)))
		i := slices.IndexFunc(p.In(other), func(a graph.Arc) bool { return p.Weight(a.Node, t) == 0 })
		if i >= 0 && len(p.Out(p.In(other)[i].Node)) == len(p.Out(place)) && alike(p, t, other, place, p.In(other)[i].Node) {
			places = append(places, p.In(other)[i].Node)
		}
	}
	return places
}

// alike reports whether t takes one token from a where u takes one from b, and they are the same once a and b are merged.
func alike(p *pass, t, u, a, b node) bool {
	if p.Weight(a, t) != 1 || p.Weight(b, u) != 1 || p.Weight(b, t) != 0 || p.Weight(a, u) != 0 || !p.Plain(u) ||
		p.Weight(t, a)-p.Weight(u, a) != p.Weight(u, b)-p.Weight(t, b) {
		return false
	}
	for _, side := range bothSides {
		for _, pair := range [...][2]node{{t, u}, {u, t}} {
			for _, arc := range p.Arcs(pair[0], side) {
				if arc.Node != a && arc.Node != b && p.WeightOn(pair[1], side, arc.Node) != arc.Weight {
					return false
				}
			}
		}
	}
	return true
}

// pairConsumers returns, for each consumer of gone, a different one of kept that is alike, or nil.
func pairConsumers(p *pass, gone, kept node) []node {
	var partners []node
	for _, t := range p.Out(gone) {
		p.Spend(8 * int64(len(p.Out(kept))))
		i := slices.IndexFunc(p.Out(kept), func(u graph.Arc) bool {
			return alike(p, t.Node, u.Node, gone, kept) && !slices.Contains(partners, u.Node)
		})
		if i < 0 {
			return nil
		}
		partners = append(partners, p.Out(kept)[i].Node)
	}
	return partners
}

// steerByOrigin makes each partner fire its double instead when the token really lies on the place that goes.
func steerByOrigin(s *rule.State, kept, gone node, doubles, partners []node) {
	ledger, uses := track(s, []node{kept, gone})
	tracked := make(map[node]*rule.Run, len(uses))
	for _, use := range uses {
		tracked[use.transition] = use.tracked(s, ledger)
		s.SetRun(use.transition, tracked[use.transition])
	}
	for i, partner := range partners {
		own, double := tracked[partner], tracked[doubles[i]]
		s.Absorb(partner, doubles[i])
		s.SetRun(partner, rule.Scripted(func(player *rule.Player) {
			if player.Counts(ledger)[0] > 0 {
				player.Play(own, 1)
			} else {
				player.Play(double, 1)
			}
		}))
	}
}
