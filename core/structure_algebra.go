package core

import (
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
)

func (s *structuralSurvey) rank() Finding {
	if len(s.net.Emptied) > 0 {
		return s.withoutFixedEffect()
	}
	if s.ranked == nil {
		rank, err := s.net.Rank(s.budget())
		s.ranked = &Finding{Number: &rank, Reason: "of the incidence matrix"}
		if err != nil {
			*s.ranked = unfinishedFinding(err)
		}
	}
	return *s.ranked
}

func (s *structuralSurvey) withoutFixedEffect() Finding {
	return s.undefined("a reset arc has no entry in the incidence matrix, and one empties %s", s.idsOf(petri.Place, s.net.Emptied))
}

func (s *structuralSurvey) rankCluster() Finding {
	return s.withoutSpecialArcs(func() Finding {
		rank, clusters := s.rank(), len(s.net.Clusters())
		switch {
		case rank.Number == nil:
			return rank
		case *rank.Number == clusters-1:
			return Finding{Verdict: Yes, Reason: fmt.Sprintf("the rank, %d, is one less than the number of clusters", *rank.Number)}
		}
		return Finding{Verdict: No, Reason: fmt.Sprintf("the rank, %d, is not one less than the number of clusters, %d", *rank.Number, clusters)}
	})
}

func (s *structuralSurvey) invariantCover(kind petri.NodeKind) structure.Cover {
	if s.covers[kind] == nil {
		s.covers[kind] = new(s.net.InvariantCover(s.budget(), kind))
	}
	return *s.covers[kind]
}

// monotoneCover reuses an invariant that covers every node, if one has been found.
func (s *structuralSurvey) monotoneCover(kind petri.NodeKind) structure.Cover {
	if known := s.covers[kind]; known != nil && known.Err == nil && len(known.Left) == 0 {
		return *known
	}
	return s.net.MonotoneCover(s.budget(), kind)
}

// covering words the answer to whether a weighting reaches every node. Its reason for No is a format of those left out.
func (s *structuralSurvey) covering(cover structure.Cover, kind petri.NodeKind, yes, no string) Finding {
	switch {
	case len(cover.Left) > 0:
		return s.blaming(No, no, s.idsOf(kind, cover.Left))
	case cover.Err != nil:
		return unfinishedFinding(cover.Err)
	}
	return Finding{Verdict: Yes, Reason: yes, Weights: Weighting{cover.Weights, s.weighable[kind]}}
}

// unlessHindered takes back a verdict that presumes that more tokens never
// hinder a firing, and that a firing has a fixed effect, if that is not so.
func (s *structuralSurvey) unlessHindered(finding Finding, verdict Verdict) Finding {
	places := slices.Compact(slices.Sorted(slices.Values(slices.Concat(s.net.Guarded, s.net.Emptied))))
	if finding.Verdict != verdict || len(places) == 0 {
		return finding
	}
	format := "the incidence matrix says " + string(verdict) + ", but misses the inhibitor arcs, reset arcs or capacities of %s"
	return s.blaming(Unknown, format, s.idsOf(petri.Place, places))
}

func (s *structuralSurvey) conservative() Finding {
	return s.covering(s.invariantCover(petri.Place), petri.Place,
		"no firing changes a positively weighted sum of all places", "no non-negative place invariant has %s")
}

func (s *structuralSurvey) structurallyBounded() Finding {
	cover, yes := s.monotoneCover(petri.Place), "no firing raises a positively weighted sum of all places"
	if uncapped := slices.DeleteFunc(slices.Clone(cover.Left), func(p int) bool { return s.net.Capacity[p] > 0 }); len(uncapped) < len(cover.Left) {
		cover.Left, yes = uncapped, "each place has a capacity, or is in a positively weighted sum that no firing raises"
	}
	return s.unlessHindered(s.covering(cover, petri.Place, yes, "from some marking, %s can grow without bound"), No)
}

func (s *structuralSurvey) consistent() Finding {
	if len(s.net.Emptied) > 0 {
		return s.withoutFixedEffect()
	}
	return s.unlessHindered(s.covering(s.invariantCover(petri.Transition), petri.Transition,
		"some positive numbers of firings of all transitions leave the marking as it was",
		"no run that returns to its marking fires %s"), Yes)
}

func (s *structuralSurvey) repetitive() Finding {
	return s.unlessHindered(s.covering(s.monotoneCover(petri.Transition), petri.Transition,
		"some positive numbers of firings of all transitions lower no place's count",
		"from any marking, %s can fire only finitely often"), Yes)
}
