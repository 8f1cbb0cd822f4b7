package rules

import (
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/symbolic"
	"github.com/knitnet/knitnet/core/petri"
)

// What the agglomerations say alike.
const (
	fusibleCondition  = "the place starts empty, and has producers and consumers, none of which is both, has a guard or names a colour"
	writableCondition = "the arcs that result can be written as inscriptions"
	boundedNetsOnly   = " Liveness and quasi-liveness are promised for bounded nets."
)

// fusible holds the conditions that every agglomeration has.
func (s *site) fusible() *docrule.Miss {
	switch {
	case s.Opaque != nil || len(s.Initial) > 0:
		return s.miss("%s does not start empty", s.ID)
	case len(s.Producers) == 0:
		return s.miss("nothing puts tokens on %s", s.ID)
	case len(s.Consumers) == 0:
		return s.miss("nothing takes tokens from %s", s.ID)
	}
	for _, t := range s.Neighbours() {
		transition := &s.net.Transitions[t]
		if slices.Contains(s.Producers, t) && slices.Contains(s.Consumers, t) {
			return s.miss("%s both takes from %s and gives to it", transition.ID, s.ID)
		} else if obstacle := transition.Obstacle(); obstacle != nil {
			return s.obstructed(obstacle)
		}
	}
	return nil
}

// unprotected keeps the counts of protected places, which merging any transition at them could change.
func (s *site) unprotected() *docrule.Miss {
	for _, t := range s.transitions(s.Neighbours()) {
		for _, a := range t.Arcs() {
			if slices.Contains(s.Protect, s.placeID(a)) {
				return s.miss("%s is protected", s.placeID(a))
			}
		}
	}
	return nil
}

// jointlyOnto requires unitary arcs at the site, one of which can use each colour. Verb says what their transitions do.
func (s *site) jointlyOnto(transitions []*symbolic.Transition, side func(*symbolic.Transition) symbolic.Arcs, verb string) *docrule.Miss {
	for _, t := range transitions {
		if !unitary(side(t).At(s.place)) {
			return s.miss("the arc between %s and %s is not one tuple without a count", s.ID, t.ID)
		}
	}
	s.met++
	miss := s.miss("some colours of %s may never be "+verb+", since each arc repeats a variable", s.ID)
	for _, t := range transitions {
		if ok, tooSmall := s.onto(side(t).At(s.place)); ok {
			return nil
		} else if tooSmall != nil {
			miss = s.miss("the arc between %s and %s moves nothing", s.ID, t.ID)
			miss.Reason += fmt.Sprintf(", since %s has only one colour", tooSmall.Sort)
		}
	}
	return miss
}

func inputs(t *symbolic.Transition) symbolic.Arcs  { return t.Inputs }
func outputs(t *symbolic.Transition) symbolic.Arcs { return t.Outputs }

// inscribed is an arc that a step draws or rewrites.
type inscribed struct {
	place petri.ID
	text  string
}

// carry returns the arcs that a transition has on one side once it fires another for each token that it
// moves at the site. The other has the given variables on its arc there, and brings the given arcs.
func (s *site) carry(t *symbolic.Transition, own symbolic.Arcs, variables []int, brought symbolic.Arcs) ([]inscribed, *docrule.Miss) {
	var arcs []inscribed
	for _, a := range brought {
		composed, ok := own.At(s.place).Tokens.Compose(s.Domain, variables, a.Tokens)
		if ok && len(composed) == 0 {
			continue
		}
		text, err := s.net.Inscription(a.Place, composed.Add(own.At(a.Place).Tokens))
		if !ok || err != nil {
			return nil, s.miss("no inscription says what would move between %s and %s", t.ID, s.placeID(a))
		}
		arcs = append(arcs, inscribed{s.placeID(a), text})
	}
	return arcs, nil
}

func inscribe(b *petri.Builder, source, target petri.ID, text string) {
	if arc, drawn := b.Net().ArcBetween(source, target, petri.Normal); drawn {
		b.UpdateArc(arc.ID, func(a *petri.Arc) { a.Inscription = text })
	} else {
		b.AddArc(petri.Arc{Source: source, Target: target, Weight: 1, Inscription: text})
	}
}
