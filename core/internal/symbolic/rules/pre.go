package rules

import (
	"context"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/symbolic"
	"github.com/knitnet/knitnet/core/petri"
)

var preAgglomeration = &docrule.Rule{
	Name: "coloured-pre-agglomeration", Title: "Delay the producer", Family: family, Source: source + " (3.2), corrected", Version: 1,
	Doc: "A producer that competes for nothing can wait until a consumer needs its tokens, so it is merged into each consumer." + boundedNetsOnly,
	Conditions: []string{
		fusibleCondition,
		"there is one producer, whose only output is one token that lists each of its variables",
		"the producer shares no input, and no two of its bindings take the same colour",
		"each binding of the producer takes a token",
		"each consumer takes one tuple without a count, and one of them can take any colour",
		writableCondition,
	},
	Keeps: keptByAll, On: petri.Place, Try: atLeastSizes(delayProducer),
}

func delayProducer(_ context.Context, s *site) (*docrule.Proposal, *docrule.Miss) {
	consumers := s.transitions(s.Consumers)
	miss := s.all(s.fusible, s.soleProducer, s.privateInputs, func() *docrule.Miss { return s.jointlyOnto(consumers, inputs, "taken") }, s.unprotected)
	if miss != nil {
		return nil, miss
	}
	h := s.producer()
	variables, _ := identity(h, h.Outputs[0])
	gained, absorbs := make([][]inscribed, len(consumers)), map[petri.ID][]petri.ID{}
	for i, f := range consumers {
		if gained[i], miss = s.carry(f, f.Inputs, variables, h.Inputs); miss != nil {
			return nil, miss
		}
		absorbs[f.ID] = []petri.ID{h.ID, s.ID}
	}
	return &docrule.Proposal{
		Reason: fmt.Sprintf("%s competes for nothing and feeds only %s, so it can fire as part of %s", h.Label, s.Label, enumerate(consumers)),
		Nodes:  append([]petri.ID{h.ID, s.ID}, ids(consumers)...), Removed: []petri.ID{s.ID, h.ID}, Absorbs: absorbs,
		Edit: func(b *petri.Builder) {
			for i, f := range consumers {
				for _, a := range gained[i] {
					inscribe(b, a.place, f.ID, a.text)
				}
			}
		},
	}, nil
}

func (s *site) producer() *symbolic.Transition { return &s.net.Transitions[s.Producers[0]] }

func (s *site) soleProducer() *docrule.Miss {
	h := s.producer()
	if len(s.Producers) > 1 {
		return s.miss("%s has more than one producer", s.ID)
	} else if len(h.Outputs) > 1 {
		return s.miss("%s has other outputs than %s", h.ID, s.ID)
	} else if _, ok := identity(h, h.Outputs[0]); !ok {
		return s.miss("the arc from %s to %s is not one tuple that lists each variable once", h.ID, s.ID)
	}
	return nil
}

func (s *site) privateInputs() *docrule.Miss {
	h := s.producer()
	for _, a := range h.Inputs {
		if len(s.net.Places[a.Place].Consumers) > 1 {
			return s.miss("%s competes with another transition for %s", h.ID, s.placeID(a))
		} else if !quasiInjective(h, a) {
			return s.miss("two bindings of %s may compete for a token of %s", h.ID, s.placeID(a))
		}
	}
	if s.met++; !slices.ContainsFunc(h.Inputs, s.total) {
		return s.miss("%s may fire without taking a token", h.ID)
	}
	return nil
}
