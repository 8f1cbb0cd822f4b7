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
	On:    rule.Places, Stage: rule.Local, Candidates: loopCandidates, Check: checkPlaceLoop,
}

// passesOn reports whether all a transition does is move one token between places that may be merged.
func passesOn(p *pass, t node) bool {
	in, out := p.In(t), p.Out(t)
	return len(in) == 1 && len(out) == 1 && in[0].Weight == 1 && out[0].Weight == 1 && in[0].Node != out[0].Node &&
		(p.AllPlain() && !p.AnyProtected() && !p.Keep.Any(rule.Finish) || p.Plain(t) && removable(p, quietly, in[0].Node, out[0].Node))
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
			if passesOn(p, t) && !seen[p.Arcs(t, side)[0].Node] {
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

// spread numbers up to limit places on one side of start, among those allowed, and says how each was reached.
func spread(p *pass, start node, side graph.Side, limit int, allowed *graph.Numbering) (*graph.Numbering, []hop) {
	places, hops := p.NewNumbering(), []hop{{}}
	places.Add(start)
	for i := 0; i < len(hops) && len(hops) < limit; i++ {
		for _, a := range p.Arcs(places.Nodes()[i], side) {
			if !passesOn(p, a.Node) {
				continue
			}
			next := p.Arcs(a.Node, side)[0].Node
			if allowed != nil {
				if _, ok := allowed.Find(next); !ok {
					continue
				}
			}
			if _, added := places.Add(next); added {
				hops = append(hops, hop{a.Node, i})
			}
		}
	}
	return places, hops
}

// findLoop widens its search for as long as that finds more, so a small loop costs little however much lies beyond it.
func findLoop(p *pass, start node) loop {
	for limit, found := 32, 1; ; limit *= 4 {
		l, whole := loopWithin(p, start, limit)
		if whole || len(l.places) > 1 && len(l.places) == found {
			return l
		}
		found = len(l.places)
	}
}

// loopWithin returns the loop through start among the nearest places, and whether those were all that it leads to.
func loopWithin(p *pass, start node, limit int) (l loop, whole bool) {
	reached, outward := spread(p, start, graph.Out, limit, nil)
	defer reached.Release()
	inside, homeward := spread(p, start, graph.In, math.MaxInt, reached)
	defer inside.Release()
	l = loop{inside.Nodes(), make([]hop, len(homeward)), homeward}
	for i, place := range l.places {
		at, _ := reached.Find(place)
		from, _ := inside.Find(reached.Nodes()[outward[at].other])
		l.outward[i] = hop{outward[at].by, from}
	}
	return l, len(outward) < limit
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
	slices.Sort(gone) // In the order of memory, which spares a large net most misses of the cache.
	return &rule.Plan{
		Reason:  rule.Say("Tokens move freely among %v, so they become one place.", l.places),
		Removed: gone,
		Rewrite: func(s *rule.State) {
			l.steer(s)
			for _, side := range bothSides {
				arcs := 0
				for _, place := range l.places {
					arcs += len(s.Arcs(place, side))
				}
				s.Reserve(kept, side, min(arcs, s.Count(petri.Transition)))
			}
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
