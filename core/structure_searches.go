package core

import (
	"errors"
	"fmt"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
)

func (s *structuralSurvey) smCover() Finding {
	return s.withoutSpecialArcs(func() Finding {
		const no = "no SM-component has %s"
		// Each component is a place invariant, which settles most nets without a search.
		if left := s.invariantCover(petri.Place).Left; len(left) > 0 {
			return s.blaming(No, no, s.idsOf(petri.Place, left))
		}
		components, uncovered, err := s.net.SMCover(s.budget())
		switch {
		case err != nil:
			return unfinishedFinding(err)
		case uncovered != nil:
			return s.blaming(No, no, s.ids(*uncovered))
		case len(components) == 1:
			return Finding{Verdict: Yes, Reason: "the net is one strongly connected state machine", Sets: s.sets(components)}
		}
		reason := fmt.Sprintf("%d strongly connected state machines cover the net", len(components))
		return Finding{Verdict: Yes, Reason: reason, Sets: s.sets(components)}
	})
}

func (s *structuralSurvey) longestPath() Finding {
	return s.ofProcess(func(entry, exit int) Finding {
		ends := s.idsOf(petri.Place, []int{entry, exit})
		path, err := s.net.LongestPath(s.budget(), entry, exit)
		finding := Finding{Number: new(len(path)), Reason: "transitions on a path between " + s.names(ends)}
		switch {
		case err != nil:
			if finding = unfinishedFinding(err); path != nil {
				finding.Reason += fmt.Sprintf("; it is at least %d", len(path))
			}
		case path == nil:
			return s.undefined("no path leads from the first to the second of %s", ends)
		}
		finding.Nodes = s.idsOf(petri.Transition, path)
		return finding
	})
}

func (s *structuralSurvey) siphons() Finding {
	return s.minimalSets(s.net.Siphons, "sets of places that, once empty, stay empty")
}

func (s *structuralSurvey) traps() Finding {
	return s.minimalSets(s.net.Traps, "sets of places that, once marked, stay marked")
}

func (s *structuralSurvey) minimalSets(search func(*linear.Budget, int) ([][]int, error), meaning string) Finding {
	sets, err := search(s.budget(), s.effort*structuralSets)
	finding := Finding{Number: new(len(sets)), Reason: meaning}
	if errors.Is(err, structure.ErrTooMany) {
		finding = Finding{Verdict: Unknown, Reason: fmt.Sprintf("there are more than the %d listed", len(sets))}
	} else if err != nil {
		finding = unfinishedFinding(err)
		finding.Reason += fmt.Sprintf(", with %d found", len(sets))
	}
	for _, places := range sets {
		finding.Sets = append(finding.Sets, s.idsOf(petri.Place, places))
	}
	return finding
}
