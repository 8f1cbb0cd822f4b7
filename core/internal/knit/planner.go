// Package knit grows a good net, one that is live, bounded and reversible, by paths that keep it good.
//
// The rules are those of Kalavapalli 1993. As printed they are unsound, so the relations
// between nodes only propose a path's shape, and a guard decides.
package knit

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/smatrix"
)

// Strand is one new node with its arcs: a place between transitions, or a transition between places.
// The first of From and of To are the ends that were asked for; any others are follow-up paths.
type Strand struct {
	From, To []int
	Tokens   int64
}

// Outcome is the verdict on a plan.
type Outcome uint8

// The outcomes.
const (
	Open    Outcome = iota // only the state space can tell, and it has not
	Legal                  // the net stays good
	Refused                // it would not
)

// Ground is what an outcome rests on.
type Ground uint8

// The grounds.
const (
	Pure        Ground = iota // both ends lie on one pseudo-process
	Separate                  // the ends lie in two components
	FreeChoice                // rank, siphons and traps, which decide for free-choice nets
	StateSpace                // the guard's search, or a run that goes wrong
	MixedEnds                 // a place and a transition
	Concurrency               // two concurrent places
)

// Plan is a path with all that its rule forces. One that is not Legal holds the bare path.
type Plan struct {
	Outcome Outcome
	Ground  Ground
	// Relation is that of the start to the end.
	Relation smatrix.Relation
	Backward bool
	// Strands holds the path, then its return path if it needs one.
	Strands []Strand
}

// Guard judges the net with strands added by its state space. It gives Open if it cannot tell.
type Guard func([]Strand) Outcome

// Planner plans paths on one good net. It is read-only once made.
type Planner struct {
	*smatrix.Graph
	// Ordinary says that all arcs are normal and weigh 1, and no place has a capacity.
	// The rules' proofs need that; on any other net the guard decides every path.
	Ordinary bool
	// Safe says that the net is known to be safe.
	Safe bool

	relations *smatrix.Relations
	pathsAt   [][]smatrix.Path
	component []int
	algebra   *algebra // nil unless the net is free-choice
}

// NewPlanner prepares a net that the caller knows to be good, and may know to be safe.
func NewPlanner(ctx context.Context, net *pt.Net, safe bool) (*Planner, error) {
	p := &Planner{Graph: smatrix.NewGraph(net)}
	var err error
	if p.relations, err = p.Relate(ctx); err != nil {
		return nil, err
	}
	p.Safe = safe || p.relations.Safe()
	p.Ordinary = p.Monotone() && !slices.ContainsFunc(net.Transitions, func(t pt.Transition) bool {
		return len(t.Read) > 0 || slices.ContainsFunc(slices.Concat(t.Pre, t.Post), func(a pt.Arc) bool { return a.Weight > 1 })
	})
	// In a live and bounded ordinary net, what is connected is strongly connected.
	p.component, _ = smatrix.Components(p.Out)
	p.pathsAt = make([][]smatrix.Path, p.Len())
	for _, path := range p.Paths() {
		for _, node := range path {
			p.pathsAt[node] = append(p.pathsAt[node], path)
		}
	}
	p.algebra, err = newAlgebra(ctx, p)
	return p, err
}

// Plan works out the path from one node to another. With a nil guard, what needs one stays Open.
func (p *Planner) Plan(from, to int, guard Guard) Plan {
	plan := Plan{Relation: p.relations.Between(from, to), Strands: []Strand{{From: []int{from}, To: []int{to}}}}
	plan.Backward = plan.Relation == smatrix.Later || plan.Relation == smatrix.Same
	if p.IsPlace(from) != p.IsPlace(to) {
		plan.Outcome, plan.Ground = Refused, MixedEnds
		return plan
	}
	withReturn := []Strand{plan.Strands[0], {From: []int{to}, To: []int{from}, Tokens: 1}}
	if tokens, backward, ok := p.pure(from, to); ok {
		plan.Outcome, plan.Ground, plan.Backward, plan.Strands[0].Tokens = Legal, Pure, backward, tokens
		return plan
	}
	switch {
	case p.IsPlace(from) && plan.Relation == smatrix.Concurrent && p.Ordinary:
		plan.Outcome, plan.Ground = Refused, Concurrency
		return plan
	case p.IsPlace(from):
		return p.guarded(plan, guard, p.completions(from, to)...)
	case p.component[from] != p.component[to] && p.Ordinary:
		plan.Outcome, plan.Ground, plan.Strands = Legal, Separate, withReturn
		return plan
	case p.component[from] != p.component[to] || plan.Relation == smatrix.Exclusive:
		return p.guarded(plan, guard, withReturn)
	}
	shapes := p.completions(from, to)
	for _, strands := range shapes {
		if smatrix.NewGraph(p.with(strands)).EmptySiphon()[p.Places()] {
			strands[0].Tokens = 1
		}
	}
	plan.Strands = shapes[0]
	return p.guarded(plan, guard, shapes...)
}

// completions lists the shapes to try, the smallest first: the bare path, then with its ends' local sets.
func (p *Planner) completions(from, to int) [][]Strand {
	choices := func(x, y int) [][]int {
		if set := p.relations.LocalSet(x, y); len(set) > 1 {
			return [][]int{{x}, set}
		}
		return [][]int{{x}}
	}
	var shapes [][]Strand
	ends := choices(to, from)
	for _, starts := range choices(from, to) {
		for _, end := range ends {
			shapes = append(shapes, []Strand{{From: starts, To: end}})
		}
	}
	return shapes
}

// guarded takes the first shape that keeps the net good.
func (p *Planner) guarded(plan Plan, guard Guard, shapes ...[]Strand) Plan {
	plan.Outcome, plan.Ground = Refused, StateSpace
	for _, strands := range shapes {
		outcome, ground := p.judge(strands, guard)
		if outcome == Legal {
			plan.Outcome, plan.Ground, plan.Strands = Legal, ground, strands
			plan.Backward = plan.Backward || strands[0].Tokens > 0
			break
		}
		if outcome == Open {
			if plan.Outcome = Open; guard == nil {
				break
			}
		}
	}
	return plan
}

func (p *Planner) judge(strands []Strand, guard Guard) (Outcome, Ground) {
	if len(strands) == 1 && p.algebra != nil && p.staysFreeChoice(strands[0]) {
		if p.algebra.keepsRank(strands[0]) && marksSiphonsAndTraps(smatrix.NewGraph(p.with(strands))) {
			return Legal, FreeChoice
		}
		return Refused, FreeChoice
	}
	if Walk(smatrix.NewGraph(p.with(strands))) != nil {
		return Refused, StateSpace
	}
	if guard == nil {
		return Open, StateSpace
	}
	return guard(strands), StateSpace
}

// with returns the net with strands added, as its last places or transitions.
func (p *Planner) with(strands []Strand) *pt.Net {
	old := p.Net
	net := &pt.Net{
		Places: slices.Clip(old.Places), Initial: slices.Clip(old.Initial), Capacity: slices.Clip(old.Capacity),
		Transitions: slices.Clone(old.Transitions),
	}
	for _, s := range strands {
		if p.IsPlace(s.From[0]) {
			net.Transitions = append(net.Transitions, pt.Transition{Pre: unitArcs(s.From), Post: unitArcs(s.To)})
			continue
		}
		arc := pt.Arc{Place: len(net.Places), Weight: 1}
		net.Places, net.Initial, net.Capacity = append(net.Places, ""), append(net.Initial, s.Tokens), append(net.Capacity, 0)
		for _, node := range s.From {
			t := &net.Transitions[node-p.Places()]
			t.Post = append(slices.Clip(t.Post), arc)
		}
		for _, node := range s.To {
			t := &net.Transitions[node-p.Places()]
			t.Pre = append(slices.Clip(t.Pre), arc)
		}
	}
	return net
}

func unitArcs(places []int) []pt.Arc {
	arcs := make([]pt.Arc, len(places))
	for i, place := range slices.Sorted(slices.Values(places)) {
		arcs[i] = pt.Arc{Place: place, Weight: 1}
	}
	return arcs
}

// FreeChoice reports that the net is ordinary and extended free-choice, where concurrency is exact.
func (p *Planner) FreeChoice() bool { return p.algebra != nil }
