package reduce

import (
	"iter"
	"math"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

type (
	node = graph.Node
	pass = rule.Pass
)

// Local rules look no further than this, which keeps them cheap beside nodes with very many arcs.
const (
	neighboursCompared = 256 // transitions of one place, compared arc by arc
	inputsFollowed     = 16  // inputs of one transition
)

// everything holds the properties of a step that leaves the behaviour as it is.
const everything = rule.Behaviour | rule.Sound | rule.Finish

var bothSides = [...]graph.Side{graph.In, graph.Out}

// untouchable is the last condition of most rules.
const untouchable = "nothing that changes is protected, or has special arcs or a capacity"

// plain refuses a node with special arcs or a capacity.
func plain(p *pass, condition int, n node) bool {
	if p.Plain(n) {
		return true
	}
	if p.Kind(n) == petri.Place && p.First().Capacity[n] > 0 {
		p.Refuse(condition, "%v has a capacity, which this rule does not cover", n)
	} else {
		p.Refuse(condition, "%v has a read, inhibitor or reset arc, which this rule does not cover", n)
	}
	return false
}

// whollyPlain refuses a net that has special arcs or capacities left.
func whollyPlain(p *pass, condition int) bool {
	for place := range p.All(petri.Place) {
		if !plain(p, condition, place) {
			return false
		}
	}
	return true
}

// changeable refuses a node that is not plain, or is protected.
func changeable(p *pass, condition int, n node) bool {
	if p.Protected(n) {
		p.Refuse(condition, "%v is protected", n)
		return false
	}
	return plain(p, condition, n)
}

// removable refuses nodes that are not changeable, or that the final marking names.
func removable(p *pass, condition int, nodes ...node) bool {
	for _, n := range nodes {
		if p.Keep.Any(rule.Finish) && p.Final(n) > 0 {
			p.Refuse(condition, "%v belongs to the final marking", n)
			return false
		}
		if !changeable(p, condition, n) {
			return false
		}
	}
	return true
}

// allChangeable refuses unless every node on one side of n is changeable.
func allChangeable(p *pass, condition int, n node, side graph.Side) bool {
	if p.AllPlain() && !p.AnyProtected() {
		return true
	}
	for _, a := range p.Arcs(n, side) {
		if !changeable(p, condition, a.Node) {
			return false
		}
	}
	return true
}

// classical refuses a transition unless it and all its places are plain. Such a
// transition is enabled exactly when its inputs hold enough.
func classical(p *pass, condition int, t node) bool {
	if p.AllPlain() {
		return true
	}
	for _, side := range bothSides {
		for _, a := range p.Arcs(t, side) {
			if !plain(p, condition, a.Node) {
				return false
			}
		}
	}
	return plain(p, condition, t)
}

// quietly is the condition index of a test whose failure is no reason to report.
const quietly = -1

// covers reports whether big has, on its side, at least the arcs that small has on its own.
func covers(p *pass, big node, bigSide graph.Side, small node, smallSide graph.Side) bool {
	if len(p.Arcs(big, bigSide)) < len(p.Arcs(small, smallSide)) {
		return false
	}
	for _, a := range p.Arcs(small, smallSide) {
		if p.WeightOn(big, bigSide, a.Node) < a.Weight {
			return false
		}
	}
	return true
}

// loopsOnly reports whether a node's inputs equal its outputs.
func loopsOnly(p *pass, n node) bool {
	return len(p.In(n)) == len(p.Out(n)) && covers(p, n, graph.In, n, graph.Out) && covers(p, n, graph.Out, n, graph.In)
}

// heaviest returns the largest weight among some arcs, or 0.
func heaviest(arcs []graph.Arc) int64 {
	var most int64
	for _, a := range arcs {
		most = max(most, a.Weight)
	}
	return most
}

// fits refuses unless a + times·b, of numbers that are not negative, fits in 64 bits.
func fits(p *pass, condition int, a, times, b int64) bool {
	if b == 0 || times <= (math.MaxInt64-a)/b {
		return true
	}
	p.Refuse(condition, "a weight or a count would overflow 64 bits")
	return false
}

// sumFits refuses unless n can take the arcs that model has on a side, times over.
func sumFits(p *pass, condition int, n, model node, side graph.Side, times int64) bool {
	for _, a := range p.Arcs(model, side) {
		if !fits(p, condition, p.WeightOn(n, side, a.Node), times, a.Weight) {
			return false
		}
	}
	return true
}

// others yields the first few nodes of a list, leaving out n.
func others(list []graph.Arc, n node) iter.Seq[node] {
	return func(yield func(node) bool) {
		for _, a := range list[:min(len(list), neighboursCompared)] {
			if a.Node != n && !yield(a.Node) {
				return
			}
		}
	}
}

// understudies yields other transitions that are enabled whenever t is, some of them more than once.
func understudies(p *pass, t node) iter.Seq[node] {
	return func(yield func(node) bool) {
		for i := -1; i < min(len(p.In(t)), inputsFollowed); i++ {
			list := p.Sources()
			if i >= 0 {
				list = p.Out(p.In(t)[i].Node)
			}
			for other := range others(list, t) {
				if covers(p, t, graph.In, other, graph.In) && classical(p, quietly, other) && !yield(other) {
					return
				}
			}
		}
	}
}

// changes yields the far end of each arc of a node, with what the transition of the two does to the place, unless that is nothing.
func changes(p *pass, n node) iter.Seq2[node, int64] {
	gains := graph.Out
	if p.Kind(n) == petri.Place {
		gains = graph.In
	}
	return func(yield func(node, int64) bool) {
		for _, a := range p.Arcs(n, gains) {
			if effect := a.Weight - p.WeightOn(n, gains.Opposite(), a.Node); effect > 0 && !yield(a.Node, effect) {
				return
			}
		}
		for _, a := range p.Arcs(n, gains.Opposite()) {
			if effect := p.WeightOn(n, gains, a.Node) - a.Weight; effect < 0 && !yield(a.Node, effect) {
				return
			}
		}
	}
}

// notLast refuses the last place, so that a good net ends as a basic cycle.
func notLast(p *pass, condition int, place node) bool {
	if p.Count(petri.Place) == 1 {
		p.Refuse(condition, "%v is the last place", place)
		return false
	}
	return true
}

// ends returns the nodes at the far end of some arcs.
func ends(arcs []graph.Arc) []node {
	nodes := make([]node, len(arcs))
	for i, a := range arcs {
		nodes[i] = a.Node
	}
	return nodes
}
