package core

import (
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/petri"
)

// derive settles what follows from the answers so far.
func (b *checkBoard) derive() {
	imply := func(holds bool, p Property, verdict Verdict, reason string, evidence Answer) {
		if holds && !b.knows(p) && (p != Sound || b.soundHere) {
			evidence.Property, evidence.Verdict, evidence.By, evidence.Reason = p, verdict, ByImplication, reason
			b.settle(evidence)
		}
	}
	imply(b.is(Safe, Yes), Bounded, Yes, "The net is safe.", Answer{})
	imply(b.is(Live, Yes), Deadlock, No, "The net is live.", Answer{})
	imply(b.is(Live, Yes), QuasiLive, Yes, "The net is live.", Answer{})
	imply(b.is(Reversible, Yes) && b.is(QuasiLive, Yes) && len(b.net.Transitions) > 0,
		Live, Yes, "Each transition can fire, and the initial marking can always be reached again.", Answer{})
	imply(len(b.net.Transitions) == 0, Live, No, "The net has no transitions.", Answer{})

	if b.is(Bounded, No) {
		unbounded := b.answers[Bounded]
		imply(true, Safe, No, "The net is unbounded.", Answer{Witness: unbounded.Witness, Places: unbounded.Places})
		imply(b.soundHere && !b.knows(Sound) && len(unbounded.Places) > 0 && !b.anyRigid(unbounded.Places), Sound, No,
			"Tokens pile up without end, so a case either cannot finish or leaves some behind.",
			Answer{Witness: unbounded.Witness, Places: unbounded.Places, Broken: Boundedness})
	}
	if b.is(Deadlock, Yes) {
		end := b.answers[Deadlock].Witness
		if !b.knows(Live) {
			all := idsOfKind(b.net, petri.Transition)
			imply(true, Live, No, "A run can end, and then nothing fires again.", Answer{Witness: end, Transitions: all})
		}
		imply(!b.knows(Reversible) && !b.isDead(b.net.Initial), Reversible, No,
			"A run can end away from the initial marking.", Answer{Witness: end})
		if end != nil && b.soundHere && !maps.Equal(end.Marking, petri.Marking{b.net.Places[b.sink]: 1}) {
			imply(true, Sound, No, "A case can get stuck short of its proper end.",
				Answer{Witness: end, Places: b.strandedPlaces(end.Marking), Broken: OptionToComplete})
		}
	}
	imply(b.is(QuasiLive, Yes) && b.is(Live, No) && len(b.net.Transitions) > 0, Reversible, No,
		"Each transition can fire from the initial marking, but a run can lose some for good.", Answer{Witness: b.answers[Live].Witness})
	if b.is(Sound, Yes) && b.soundHere {
		imply(true, QuasiLive, Yes, "The net is sound.", Answer{})
		imply(true, Live, No, "Every case can finish, and then nothing fires again.", Answer{})
		imply(true, Reversible, No, "No case returns to the source.", Answer{})
	}
	if b.is(QuasiLive, No) {
		never := b.answers[QuasiLive]
		imply(true, Live, No, never.Reason, Answer{Transitions: never.Transitions, Grounds: never.Grounds})
		imply(true, Sound, No, never.Reason, Answer{Transitions: never.Transitions, Grounds: never.Grounds, Broken: NoDeadTransitions})
	}
}

// anyRigid reports whether more tokens on any of the places can block a firing or be lost in one.
// A sound net may be unbounded there: a reset arc, say, can clear the tokens away.
func (b *checkBoard) anyRigid(places []petri.ID) bool {
	for p, rigid := range explore.RigidPlaces(b.net) {
		if rigid && slices.Contains(places, b.net.Places[p]) {
			return true
		}
	}
	return false
}
