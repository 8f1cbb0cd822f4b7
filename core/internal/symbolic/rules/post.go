package rules

import (
	"context"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/symbolic"
	"github.com/knitnet/knitnet/core/petri"
)

// mostPairs keeps a step from making a net larger than it is worth.
const mostPairs = 32

const (
	eagerCondition      = "each consumer takes only one token, from the place, which lists each of its variables"
	productiveCondition = "some consumer gives a token in every binding"
)

var postAgglomeration = &docrule.Rule{
	Name: "coloured-post-agglomeration", Title: "Fire the consumer at once", Family: family, Source: source + " (3.4), corrected", Version: 1,
	Doc: "A consumer that waits for nothing else can take each token as it comes, so it is merged into each producer." + boundedNetsOnly,
	Conditions: []string{
		fusibleCondition, "there is one consumer", eagerCondition, productiveCondition,
		"each producer gives one tuple without a count, and one of them can give any colour",
		writableCondition,
	},
	Keeps: keptByAll, On: petri.Place, Try: atLeastSizes(hastenConsumer),
}

var postAgglomerationOfChoice = &docrule.Rule{
	Name: "coloured-post-agglomeration-choice", Title: "Choose the consumer at once", Family: family, Source: source + " (3.3), corrected", Version: 1,
	Doc: "Consumers that wait for nothing else can be chosen as each token comes, so each pair of a producer and a consumer becomes one transition." + boundedNetsOnly,
	Conditions: []string{
		fusibleCondition, fmt.Sprintf("there are several consumers, and at most %d pairs", mostPairs), eagerCondition, productiveCondition,
		"each producer gives one tuple of distinct plain variables",
		writableCondition,
	},
	Keeps: keptByAll, On: petri.Place, Try: atLeastSizes(hastenChoice),
}

func hastenConsumer(_ context.Context, s *site) (*docrule.Proposal, *docrule.Miss) {
	producers := s.transitions(s.Producers)
	miss := s.all(s.fusible, s.soleConsumer, s.eagerConsumers, func() *docrule.Miss { return s.jointlyOnto(producers, outputs, "given") }, s.unprotected)
	if miss != nil {
		return nil, miss
	}
	pairs, miss := s.pairs()
	if miss != nil {
		return nil, miss
	}
	f, absorbs := pairs[0].consumer, map[petri.ID][]petri.ID{}
	for _, h := range producers {
		absorbs[h.ID] = []petri.ID{s.ID, f.ID}
	}
	return &docrule.Proposal{
		Reason: fmt.Sprintf("%s waits only for %s, so it can fire as part of %s", f.Label, s.Label, enumerate(producers)),
		Nodes:  append(ids(producers), s.ID, f.ID), Removed: []petri.ID{s.ID, f.ID}, Absorbs: absorbs,
		Edit: func(b *petri.Builder) {
			for _, p := range pairs {
				p.giveFrom(b, p.producer.ID)
			}
		},
	}, nil
}

func hastenChoice(_ context.Context, s *site) (*docrule.Proposal, *docrule.Miss) {
	if miss := s.all(s.fusible, s.severalConsumers, s.eagerConsumers, s.projectingProducers, s.unprotected); miss != nil {
		return nil, miss
	}
	pairs, miss := s.pairs()
	if miss != nil {
		return nil, miss
	}
	added, absorbs := make([]petri.Node, len(pairs)), map[petri.ID][]petri.ID{}
	for i, p := range pairs {
		added[i] = s.nodeFor(p)
		for absorbs[added[i].ID] != nil || s.Net.Has(added[i].ID) {
			added[i].ID += "_"
		}
		absorbs[added[i].ID] = []petri.ID{p.producer.ID, s.ID, p.consumer.ID}
	}
	producers, consumers := s.transitions(s.Producers), s.transitions(s.Consumers)
	nodes := slices.Concat(ids(producers), []petri.ID{s.ID}, ids(consumers))
	return &docrule.Proposal{
		Reason: fmt.Sprintf("%s wait only for %s, so one of them can fire as part of %s", enumerate(consumers), s.Label, enumerate(producers)),
		Nodes:  nodes, Removed: nodes, Absorbs: absorbs,
		Edit: func(b *petri.Builder) {
			for i, p := range pairs {
				id := b.AddNode(added[i])
				copyArcs(b, s.Net, p.producer, id)
				p.giveFrom(b, id)
			}
		},
	}, nil
}

func (s *site) soleConsumer() *docrule.Miss {
	if len(s.Consumers) > 1 {
		return s.miss("%s has more than one consumer", s.ID)
	}
	return nil
}

func (s *site) severalConsumers() *docrule.Miss {
	if len(s.Consumers) == 1 {
		return s.miss("%s has only one consumer", s.ID)
	} else if len(s.Producers)*len(s.Consumers) > mostPairs {
		return s.miss("%s has too many pairs of a producer and a consumer", s.ID)
	}
	return nil
}

func (s *site) eagerConsumers() *docrule.Miss {
	productive := false
	for _, f := range s.transitions(s.Consumers) {
		if len(f.Inputs) > 1 {
			return s.miss("%s has other inputs than %s", f.ID, s.ID)
		} else if _, ok := identity(f, f.Inputs[0]); !ok {
			return s.miss("the arc from %s to %s is not one tuple that lists each variable once", s.ID, f.ID)
		}
		productive = productive || slices.ContainsFunc(f.Outputs, s.total)
	}
	if s.met++; !productive {
		return s.miss("no consumer of %s is sure to give a token", s.ID)
	}
	return nil
}

func (s *site) projectingProducers() *docrule.Miss {
	for _, h := range s.transitions(s.Producers) {
		if _, ok := projection(h.Outputs.At(s.place)); !ok {
			return s.miss("the arc from %s to %s is not one tuple of distinct plain variables", h.ID, s.ID)
		}
	}
	return nil
}

// pair is a producer followed by a consumer, with the outputs that the consumer adds to or changes.
type pair struct {
	producer, consumer *symbolic.Transition
	outputs            []inscribed
}

func (s *site) pairs() ([]pair, *docrule.Miss) {
	var pairs []pair
	for _, h := range s.transitions(s.Producers) {
		for _, f := range s.transitions(s.Consumers) {
			variables, _ := identity(f, f.Inputs[0])
			arcs, miss := s.carry(h, h.Outputs, variables, f.Outputs)
			if miss != nil {
				return nil, miss
			}
			pairs = append(pairs, pair{h, f, arcs})
		}
	}
	return pairs, nil
}

func (p pair) giveFrom(b *petri.Builder, transition petri.ID) {
	for _, a := range p.outputs {
		inscribe(b, transition, a.place, a.text)
	}
}

// nodeFor puts a pair's transition midway between the two, or where the consumer was if it needs the room alone.
func (s *site) nodeFor(p pair) petri.Node {
	h, _ := s.Net.Node(p.producer.ID)
	f, _ := s.Net.Node(p.consumer.ID)
	node := petri.Node{ID: h.ID + "_" + f.ID, Name: h.Label() + "·" + f.Label(), Kind: petri.Transition, Page: f.Page, Pos: f.Pos, Placed: f.Placed && h.Placed}
	if len(s.Producers) > 1 {
		node.Pos = h.Pos.Add(f.Pos).Scale(0.5)
	}
	return node
}

func copyArcs(b *petri.Builder, net *petri.Net, from *symbolic.Transition, to petri.ID) {
	for arc := range net.ArcsAt(from.ID) {
		if arc.Source == from.ID {
			inscribe(b, to, arc.Target, arc.Inscription)
		} else {
			inscribe(b, arc.Source, to, arc.Inscription)
		}
	}
}
