package rules

import (
	"context"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/poly"
	"github.com/knitnet/knitnet/core/internal/symbolic"
	"github.com/knitnet/knitnet/core/petri"
)

var implicitPlace = &docrule.Rule{
	Name: "coloured-implicit-place", Title: "Remove an implicit place", Family: family, Source: source + " (3.1)", Version: 1,
	Doc: "A place whose tokens follow from those of others, and always suffice where theirs do, is removed. The state graph keeps its shape.",
	Conditions: []string{
		"no arc at the place names a colour",
		"a multiple of the place's tokens is a constant plus a sum, without negative weights, of other places' tokens",
		"that sum covers what each consumer takes from the place, whenever the other places enable it",
	},
	Keeps: keptByImplicit, On: petri.Place, Try: atLeastSizes(dropImplicit),
}

func dropImplicit(ctx context.Context, s *site) (*docrule.Proposal, *docrule.Miss) {
	if miss := s.all(s.linear, s.accompanied); miss != nil {
		return nil, miss
	}
	flow := symbolic.Family{Indices: s.Domain}
	flow.Add(s.place, s.ownColours())
	if !s.justifies(flow) {
		var miss *docrule.Miss
		if flow, miss = s.seekFlow(ctx); miss != nil {
			return nil, miss
		}
	}
	nodes := []petri.ID{s.ID}
	for _, w := range flow.Weights {
		if w.Place != s.place {
			nodes = append(nodes, s.net.Places[w.Place].ID)
		}
	}
	return &docrule.Proposal{
		Reason: fmt.Sprintf("%s never holds a transition back, since %s", s.Label, s.net.Formula(flow).Equation),
		Nodes:  nodes, Removed: []petri.ID{s.ID},
	}, nil
}

// ownColours weighs the site's tokens of the indices' colours.
func (s *site) ownColours() symbolic.Sum {
	tuple := make([]symbolic.Component, len(s.Domain))
	for i := range tuple {
		tuple[i] = symbolic.Var(i)
	}
	return symbolic.Tuple(tuple...)
}

// opacity returns what keeps a place's tokens from being known, or nil. Guards do not, since they only rule bindings out.
func (s *site) opacity(place int) *symbolic.Obstacle {
	p := &s.net.Places[place]
	if p.Opaque != nil {
		return symbolic.Blame(p.ID, "the initial marking of %s %v", p.Label, p.Opaque)
	}
	for _, t := range s.transitions(p.Neighbours()) {
		for _, a := range []symbolic.Arc{t.Inputs.At(place), t.Outputs.At(place)} {
			if a.Opaque != nil {
				return a.Opaque
			}
		}
	}
	return nil
}

func (s *site) linear() *docrule.Miss {
	if obstacle := s.opacity(s.place); obstacle != nil {
		return s.obstructed(obstacle)
	}
	return nil
}

// accompanied spares the search where the place plainly changes without any other doing the same.
func (s *site) accompanied() *docrule.Miss {
	for _, t := range s.transitions(s.Neighbours()) {
		switch takes, gives := len(t.Inputs.At(s.place).Tokens) > 0, len(t.Outputs.At(s.place).Tokens) > 0; {
		case takes && !gives && len(t.Inputs) == 1:
			return s.miss("%s is all that holds %s back", s.ID, t.ID)
		case gives && !takes && len(t.Outputs) == 1:
			return s.miss("no other place gains when %s gives to %s", t.ID, s.ID)
		}
	}
	return nil
}

// slack returns by how much a flow's value exceeds the weight of what a transition takes.
func (s *site) slack(flow symbolic.Family, t *symbolic.Transition) symbolic.Sum {
	return s.net.Weigh(flow, func(place int) symbolic.Sum { return s.net.Places[place].Initial.Sub(t.Inputs.At(place).Tokens) })
}

// justifies is the rule's whole condition, for weights that are positive on the site and nowhere else.
func (s *site) justifies(flow symbolic.Family) bool {
	return s.net.Conserves(flow) && !slices.ContainsFunc(s.transitions(s.Consumers), func(t *symbolic.Transition) bool {
		return !s.slack(flow, t).NeverNegative(s.least)
	})
}

// weighting is a family that weighs one place.
func (s *site) weighting(place int, weights symbolic.Sum) symbolic.Family {
	return symbolic.Family{Indices: s.Domain, Weights: []symbolic.Weight{{Place: place, Sum: weights}}}
}

// maps lists the ways to count a place's tokens against the site's colours, each with the weight −1.
func (s *site) maps(place int) []symbolic.Sum {
	tuples := [][]symbolic.Factor{nil}
	for _, class := range s.net.Places[place].Domain {
		var longer [][]symbolic.Factor
		for _, tuple := range tuples {
			for _, f := range s.factors(class, tuple) {
				longer = append(longer, append(slices.Clone(tuple), f))
			}
		}
		tuples = longer[:min(len(longer), mostMaps)]
	}
	sums := make([]symbolic.Sum, len(tuples))
	for i, tuple := range tuples {
		sums[i] = symbolic.Product{Count: poly.Const(-1), Factors: tuple}.Sum()
	}
	return sums
}

// factors lists the ways to go on with a tuple, which may use each index once.
func (s *site) factors(class *symbolic.Class, tuple []symbolic.Factor) (factors []symbolic.Factor) {
	shifts := []int{0}
	if class.Sort.Cyclic {
		shifts = []int{0, 1, -1}
	}
	for i, own := range s.Domain {
		if own != class || slices.ContainsFunc(tuple, func(f symbolic.Factor) bool { return f.Kind == symbolic.Variable && f.Value == i }) {
			continue
		}
		for _, shift := range shifts {
			c := symbolic.Var(i).Shifted(shift)
			factors = append(factors, symbolic.Factor{Component: c}, symbolic.Factor{Component: c, Others: true})
		}
	}
	return append(factors, symbolic.Factor{})
}
