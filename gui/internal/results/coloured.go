package results

import (
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// mostColours is how many colours are written beside a place.
const mostColours = 6

// showFolded shows an answer about a coloured net, which names the nodes of its unfolding.
// The unfolding is nil until the check has ended.
func (v *Evidence) showFolded(unfolding *core.Unfolding, answer core.Answer, tone scene.Tone) {
	if unfolding == nil {
		return
	}
	for _, id := range slices.Concat(answer.Places, answer.Transitions, answer.Siphon) {
		v.mark(glow(tone), unfolding.Origin(id))
	}
	run := answer.Witness
	if run == nil {
		return
	}
	v.Look.Marking, v.Look.Contents = petri.Marking{}, unfolding.Tokens(run.Marking, mostColours)
	for id, count := range run.Marking {
		place := unfolding.Origin(id)
		if v.Look.Marking[place] += count; !v.marked(place) {
			v.mark(scene.Mark{}, place)
		}
	}
	v.say(newEvidence(unfolding.Net).route(run))
}

// notPlainRows stands for the structural answers of a net that is no place/transition net.
func notPlainRows(err error) []Row {
	return []Row{{Key: "structure", Face: Face{Title: "Invariants, classes", Word: "does not apply", Shape: Dash, Reason: editor.Sentence(err.Error())}}}
}
