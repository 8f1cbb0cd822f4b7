package reduce

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

const knittingSource = "Kalavapalli 1993, §6.1, with a certificate in place of the structural matrix"

var placeLoop = &rule.Rule{
	Name: "pp-loop", Title: "Collapse a PP loop", Family: knitting, Source: knittingSource + " (K3)", Version: 1,
	Doc: "Places among which tokens can move freely, one at a time, become one.",
	Conditions: []string{
		"the place lies on a circuit of transitions that each have one input and one output, of weight 1, and of nodes that are not protected and have no special arcs or capacity",
		"the merged weights fit in 64 bits",
	},
	Keeps: everything,
	On:    rule.Places, Stage: rule.Sweep, Candidates: loopCandidates, Check: checkPlaceLoop,
}

// passesTo returns where a transition moves a single token, if that is all it does and the place may be merged.
func passesTo(p *pass, t node) (node, bool) {
	in, out := p.In(t), p.Out(t)
	if len(in) != 1 || len(out) != 1 || in[0].Weight != 1 || out[0].Weight != 1 || in[0].Node == out[0].Node {
		return graph.None, false
	}
	return out[0].Node, p.Plain(t) && removable(p, quietly, in[0].Node, out[0].Node)
}

// loopCandidates returns one place of each strongly connected set of places, by Kosaraju's two searches.
func loopCandidates(p *pass) []node {
	seen := make([]bool, p.Len())
	// finish appends the places not yet seen that lie on one side of start, each after those beyond it.
	type frame struct {
		place node
		next  int
	}
	var stack []frame
	finish := func(start node, side graph.Side, order []node) []node {
		seen[start] = true
		for stack = append(stack, frame{start, 0}); len(stack) > 0; {
			top := &stack[len(stack)-1]
			arcs := p.Arcs(top.place, side)
			if top.next == len(arcs) {
				order, stack = append(order, top.place), stack[:len(stack)-1]
				continue
			}
			t := arcs[top.next].Node
			top.next++
			if _, ok := passesTo(p, t); ok && !seen[p.Arcs(t, side)[0].Node] {
				seen[p.Arcs(t, side)[0].Node] = true
				stack = append(stack, frame{p.Arcs(t, side)[0].Node, 0})
			}
		}
		return order
	}
	var order, component, candidates []node
	for place := range p.All(petri.Place) {
		if !seen[place] {
			order = finish(place, graph.Out, order)
		}
	}
	clear(seen)
	for _, place := range slices.Backward(order) {
		if seen[place] {
			continue
		}
		if component = finish(place, graph.In, component[:0]); len(component) > 1 {
			candidates = append(candidates, slices.Min(component))
		}
	}
	slices.Sort(candidates)
	return candidates
}

// loop is a set of places, with ways from the first to each and back.
type loop struct {
	places []node
	// outward and homeward hold, for each place but the first, the move that reaches it and the one that leaves it.
	outward, homeward []hop
}

// hop is a transition, and the index of the place at its other end.
type hop struct {
	by    node
	other int
}

// spread lists up to limit places on one side of start, among those allowed, and how each was reached.
func spread(p *pass, start node, side graph.Side, limit int, allowed map[node]int) (places []node, index map[node]int, hops []hop) {
	places, index, hops = []node{start}, map[node]int{start: 0}, []hop{{}}
	for i := 0; i < len(places) && len(places) < limit; i++ {
		for _, a := range p.Arcs(places[i], side) {
			if _, ok := passesTo(p, a.Node); !ok {
				continue
			}
			next := p.Arcs(a.Node, side)[0].Node
			_, known := index[next]
			if _, ok := allowed[next]; !known && (ok || allowed == nil) {
				index[next], places, hops = len(places), append(places, next), append(hops, hop{a.Node, i})
			}
		}
	}
	return places, index, hops
}

// findLoop widens its search for as long as that finds more, so a small loop costs little however much lies beyond it.
func findLoop(p *pass, start node) loop {
	for limit, found := 32, 0; ; limit *= 2 {
		reached, reachedAt, outward := spread(p, start, graph.Out, limit, nil)
		places, index, homeward := spread(p, start, graph.In, math.MaxInt, reachedAt)
		if len(reached) >= limit && (len(places) == 1 || len(places) > found) {
			found = len(places)
			continue
		}
		l := loop{places: places, homeward: homeward}
		for _, place := range places {
			h := outward[reachedAt[place]]
			l.outward = append(l.outward, hop{h.by, index[reached[h.other]]})
		}
		return l
	}
}

func checkPlaceLoop(p *pass, place node) *rule.Plan {
	l := findLoop(p, place)
	if len(l.places) == 1 {
		return p.Refuse(0, "%v lies on no circuit of transitions that just move one token between places that may be merged", place)
	}
	if !mergeFits(p, 1, l.places) {
		return nil
	}
	kept := slices.MaxFunc(l.places, func(a, b node) int { return p.Degree(a) - p.Degree(b) })
	gone := slices.DeleteFunc(slices.Clone(l.places), func(n node) bool { return n == kept })
	return &rule.Plan{
		Reason:  rule.Say("Tokens move freely among %v, so they become one place.", l.places),
		Removed: gone,
		Rewrite: func(s *rule.State) {
			l.steer(s)
			for _, other := range gone {
				mergePlace(s, kept, other)
			}
		},
	}
}

// steer makes each transition of the loop's places first fetch its tokens from wherever they lie.
func (l loop) steer(s *rule.State) {
	outward, homeward := make([]*rule.Run, len(l.places)), make([]*rule.Run, len(l.places))
	for i := 1; i < len(l.places); i++ {
		outward[i], homeward[i] = s.RunOf(l.outward[i].by), s.RunOf(l.homeward[i].by)
	}
	move := func(player *rule.Player, from, to int) {
		var out []int
		onTheWay := map[int]bool{0: true}
		for at := to; at != 0; at = l.outward[at].other {
			out, onTheWay[at] = append(out, at), true
		}
		for ; !onTheWay[from]; from = l.homeward[from].other {
			player.Play(homeward[from], 1)
		}
		if i := slices.Index(out, from); i >= 0 {
			out = out[:i]
		}
		for _, at := range slices.Backward(out) {
			player.Play(outward[at], 1)
		}
	}
	ledger, uses := track(s, l.places)
	for _, use := range uses {
		run := s.RunOf(use.transition)
		s.SetRun(use.transition, rule.Scripted(func(player *rule.Player) {
			counts := player.Counts(ledger)
			for _, need := range use.takes {
				// What earlier needs took is already off the ledger, so it is not fetched away again.
				for from := 0; counts[need.place] < need.tokens && !player.Failed(); {
					if from == need.place || counts[from] == 0 {
						from++
						continue
					}
					move(player, from, need.place)
					counts[from]--
					counts[need.place]++
				}
				counts[need.place] -= need.tokens
			}
			player.Play(run, 1)
			use.give(counts)
		}))
	}
}
