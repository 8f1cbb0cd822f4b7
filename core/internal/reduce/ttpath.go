package reduce

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/rule"
)

// ttWork bounds one linear programme of the rule for TT paths.
const ttWork = 1_000_000

// ttWindows lists how many of the nearest places the certificate is sought among, in turn.
var ttWindows = [...]int{12, 48, 256}

var ttPath = &rule.Rule{
	Name: "tt-path", Title: "Delete a TT path", Family: knitting, Source: knittingSource + " (K1)", Version: 1,
	Doc: "A path between transitions, shrunk to one place, goes if other places always hold its tokens and impose its order.",
	Conditions: []string{
		"the place is no transition's only input, nor the last place",
		untouchable,
		"its count follows a sum of other places with weights that are not negative, which is large enough whenever the other inputs of a consumer are",
	},
	Keeps: rule.Behaviour &^ rule.Safe,
	On:    rule.Places, Stage: rule.Search, Check: checkTTPath,
}

func checkTTPath(p *pass, place node) *rule.Plan {
	for _, a := range p.Out(place) {
		if len(p.In(a.Node)) == 1 {
			return p.Refuse(0, "%v is the only input of %v", place, a.Node)
		}
	}
	if !notLast(p, 0, place) || !removable(p, 1, place) {
		return nil
	}
	for _, size := range ttWindows {
		near := nearestPlaces(p, place, size)
		if support, ok := shadowedBy(p, place, balancing(p, place, near)); ok {
			reason := rule.Say("The tokens on %v follow those on %v, and it holds nothing back that they allow.", place, support)
			if len(support) == 0 {
				reason = rule.Say("The count on %v never changes and holds nothing back.", place)
			}
			return &rule.Plan{Reason: reason, Removed: []node{place}, Path: p.Origins(place)}
		}
		if len(near) < size {
			break
		}
	}
	return p.Refuse(2, "no sum of nearby places was found that accounts for %v and for the order it imposes", place)
}

// nearestPlaces returns up to limit plain places, other than start, that are joined to it by changes of tokens.
func nearestPlaces(p *pass, start node, limit int) []node {
	places, seen := []node{start}, p.NewNumbering()
	defer seen.Release()
	seen.Add(start)
	for i := 0; i < len(places) && len(places) <= limit; i++ {
		p.Spend(8 * int64(p.Degree(places[i])))
		for t := range changes(p, places[i]) {
			if _, added := seen.Add(t); !added {
				continue
			}
			p.Spend(8 * int64(p.Degree(t)))
			for _, side := range bothSides {
				for _, a := range p.Arcs(t, side) {
					if _, added := seen.Add(a.Node); added && p.Plain(a.Node) && len(places) <= limit {
						places = append(places, a.Node)
					}
				}
			}
		}
	}
	return places[1:]
}

// balancing drops the places that cannot be in the sum, because some transition changes them in a
// way that neither the target follows nor another of them makes up for. Most tries end here.
func balancing(p *pass, target node, places []node) []node {
	type change struct {
		by   int
		sign int // 1 for a gain
	}
	index, all := p.NewNumbering(), make([][]change, len(places)+1)
	defer index.Release()
	var counts [][2]int
	var storage []change
	for i, place := range append(slices.Clip(places), target) {
		p.Spend(8 * int64(p.Degree(place)))
		first := len(storage)
		for t, effect := range changes(p, place) {
			by, added := index.Add(t)
			if added {
				counts = append(counts, [2]int{})
			}
			c := change{by: by}
			if (effect > 0) != (place == target) {
				c.sign = 1
			}
			counts[c.by][c.sign]++
			storage = append(storage, c)
		}
		all[i] = storage[first:]
	}
	unmatched := func(c change) bool { return counts[c.by][1-c.sign] == 0 }
	dropped := make([]bool, len(places))
	for again := true; again; {
		if again = false; slices.ContainsFunc(all[len(places)], unmatched) {
			return nil
		}
		for i := range slices.Backward(places) {
			if p.Spend(int64(len(all[i]))); !dropped[i] && slices.ContainsFunc(all[i], unmatched) {
				dropped[i], again = true, true
				for _, c := range all[i] {
					counts[c.by][c.sign]--
				}
			}
		}
	}
	var kept []node
	for i, place := range places {
		if !dropped[i] {
			kept = append(kept, place)
		}
	}
	return kept
}

// shadowedBy seeks y ≥ 0 over some places with y·C = C(target) and, for each
// consumer t of the target, y·(Pre(t) − M0) ≥ Pre(target,t) − M0(target).
func shadowedBy(p *pass, target node, places []node) (support []node, ok bool) {
	if len(places) == 0 {
		return nil, loopsOnly(p, target) && p.Tokens(target) >= heaviest(p.Out(target))
	}
	effects := map[node][]linear.Term{}
	var transitions []node
	for i, place := range append(slices.Clip(places), target) {
		for t, effect := range changes(p, place) {
			if _, known := effects[t]; !known {
				effects[t], transitions = nil, append(transitions, t)
			}
			if place != target {
				effects[t] = append(effects[t], linear.Term{Index: i, Value: effect})
			}
		}
	}
	programme := linear.NewProgramme(len(places))
	for _, t := range transitions {
		programme.Constrain(linear.NewVector(effects[t]...), linear.Exactly(p.Effect(t, target)))
	}
	surplus := make([]linear.Term, len(places))
	for _, a := range p.Out(target) {
		for i, place := range places {
			surplus[i] = linear.Term{Index: i, Value: p.Weight(place, a.Node) - p.Tokens(place)}
		}
		programme.Constrain(linear.NewVector(surplus...), linear.AtLeast(a.Weight-p.Tokens(target)))
	}
	budget := linear.NewBudget(p.Context, ttWork)
	status := programme.Solve(budget)
	if p.Spend(budget.Spent() + int64(40*len(transitions)+2*len(places)*len(p.Out(target)))); status != linear.Optimal {
		return nil, false
	}
	y, _ := programme.Point()
	for i := range y.All() {
		support = append(support, places[i])
	}
	return support, true
}
