package core

import (
	"fmt"

	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
)

func (s *structuralSurvey) ordinary() Finding {
	nodes := s.net.NotOrdinary()
	switch {
	case nodes == nil:
		return Finding{Verdict: Yes, Reason: "every arc is a normal one of weight 1, and no place has a capacity"}
	case len(nodes.Transitions) == 0:
		return s.blaming(No, "%s has a capacity", s.ids(*nodes))
	case s.net.SpecialArc() != nil:
		return s.blaming(No, "a read, inhibitor or reset arc joins %s", s.ids(*nodes))
	}
	return s.blaming(No, "an arc between %s weighs more than 1", s.ids(*nodes))
}

// class words the answer about a class of ordinary nets. Its reason for
// No is a format of the places and the transitions that break the class.
func (s *structuralSurvey) class(breach *structure.Nodes, yes, no string) Finding {
	if finding := s.ordinary(); finding.Verdict == No {
		finding.Reason = "the net is not ordinary: " + finding.Reason
		return finding
	}
	if breach == nil {
		return Finding{Verdict: Yes, Reason: yes}
	}
	places, transitions := s.idsOf(petri.Place, breach.Places), s.idsOf(petri.Transition, breach.Transitions)
	return Finding{Verdict: No, Reason: fmt.Sprintf(no, s.names(places), s.names(transitions)), Nodes: s.ids(*breach)}
}

func (s *structuralSurvey) stateMachine() Finding {
	return s.class(s.net.NotStateMachine(), "every transition has one input and one output",
		"%[2]s does not have exactly one input and one output")
}

func (s *structuralSurvey) markedGraph() Finding {
	return s.class(s.net.NotMarkedGraph(), "every place has one input and one output",
		"%[1]s does not have exactly one input and one output")
}

func (s *structuralSurvey) freeChoice() Finding {
	return s.class(s.net.NotFreeChoice(), "transitions that share an input have no other",
		"%[2]s share %[1]s, but do not depend on it alone")
}

func (s *structuralSurvey) extendedFreeChoice() Finding {
	return s.class(s.net.NotExtendedFreeChoice(), "transitions that share an input share them all",
		"%[2]s share %[1]s, but not all their inputs")
}

func (s *structuralSurvey) asymmetricChoice() Finding {
	breach := s.net.NotAsymmetricChoice()
	yes, no := "of two transitions that share an input, one has all the other's", "%[2]s share %[1]s, and each has an input that the other lacks"
	if textbook := s.net.NestedOutputs(); textbook != (breach == nil) {
		const other = " (the other definition, by the nested outputs of places, says "
		yes, no = yes+other+"no)", no+other+"yes)"
	}
	return s.class(breach, yes, no)
}

func (s *structuralSurvey) stronglyConnected() Finding {
	components := s.sets(s.net.StrongComponents())
	if len(components) <= 1 {
		return Finding{Verdict: Yes, Reason: "a path leads from every node to every other"}
	}
	from, to := components[0][0], components[len(components)-1][0]
	return Finding{
		Verdict: No, Reason: fmt.Sprintf("no path leads from %s to %s", s.doc.Label(from), s.doc.Label(to)),
		Nodes: []petri.ID{from, to}, Sets: components,
	}
}

func (s *structuralSurvey) clusters() Finding {
	clusters := s.sets(s.net.Clusters())
	return Finding{Number: new(len(clusters)), Reason: "pieces joined by arcs from places to transitions", Sets: clusters}
}

// withoutSpecialArcs answers a question that is defined only for nets whose arcs are all normal.
func (s *structuralSurvey) withoutSpecialArcs(answer func() Finding) Finding {
	if ends := s.net.SpecialArc(); ends != nil {
		return s.undefined("it is defined for normal arcs only, and a read, inhibitor or reset arc joins %s", s.ids(*ends))
	}
	return answer()
}

// ofProcess answers a question that is defined only for a net with one entry and one exit.
func (s *structuralSurvey) ofProcess(answer func(entry, exit int) Finding) Finding {
	return s.withoutSpecialArcs(func() Finding {
		switch process := s.net.Process(); {
		case process.Valid():
			return answer(process.Entries[0], process.Exits[0])
		case len(process.Entries) != 1:
			return s.undefined("a process has one place without inputs; this net has %s", s.idsOf(petri.Place, process.Entries))
		case len(process.Exits) != 1:
			return s.undefined("a process has one place without outputs; this net has %s", s.idsOf(petri.Place, process.Exits))
		case process.Connected:
			return s.undefined("a process has an entry and an exit; this net has only %s", s.idsOf(petri.Place, process.Exits))
		}
		return Finding{Undefined: true, Reason: "a process is connected, and this net is not"}
	})
}

func (s *structuralSurvey) cyclomatic() Finding {
	return s.ofProcess(func(int, int) Finding {
		arcs, nodes := s.net.Arcs(), len(s.net.Places)+len(s.net.Transitions)
		return Finding{Number: new(arcs - nodes + 2), Reason: fmt.Sprintf("%d arcs − %d nodes + 2", arcs, nodes)}
	})
}
