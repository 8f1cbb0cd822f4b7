package results

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// mostWaits is how many waiting transitions a deadlock's explanation names.
const mostWaits = 3

// showEnd shows a run after which nothing fires: the proper end, or else who waits for what and the siphon that is empty.
func (v *Evidence) showEnd(run *core.Witness, siphon []petri.ID) {
	v.showRun(run)
	tokens := slices.Collect(maps.Keys(run.Marking))
	if run.Finished {
		v.mark(scene.Mark{Tone: scene.Good, Style: scene.Ring | scene.Halo}, tokens...)
		v.say("The run has finished, as it should.")
		return
	}
	v.mark(scene.Mark{Tone: scene.Bad, Style: scene.Ring}, tokens...)
	if waiting := v.showWaits(run.Marking); len(siphon) > 0 && (!waiting || !v.isSpentSource(siphon)) {
		v.Starved = v.unfolding == nil
		v.mark(glow(scene.Notable), siphon...)
		for _, place := range siphon {
			v.badge(place, "empty")
		}
		v.say("The siphon {" + v.names(siphon) + "} is empty, and only its own tokens could refill it.")
	}
}

// isSpentSource reports whether a siphon is one place that nothing feeds and nothing waits for.
// A workflow's source is empty at the end of good runs too, and so explains nothing.
func (v *Evidence) isSpentSource(siphon []petri.ID) bool {
	if len(siphon) > 1 || v.marked(siphon[0]) {
		return false
	}
	for arc := range v.net.Arcs() {
		if _, target := v.ends(arc); target == siphon[0] {
			return false
		}
	}
	return true
}

// showWaits lights the transitions that have some of what they need, with the arcs that hold them back,
// and reports whether there are any.
func (v *Evidence) showWaits(marking petri.Marking) bool {
	served, hindered := map[petri.ID][]petri.Arc{}, map[petri.ID][]petri.Arc{}
	for arc := range v.net.Arcs() {
		place, transition := v.ends(arc)
		if source, _ := v.net.Node(place); source.Kind != petri.Place || arc.Kind == petri.Reset {
			continue
		}
		if marking[place] > 0 {
			served[transition] = append(served[transition], arc)
		}
		if enough := marking[place] >= arc.Weight; enough == (arc.Kind == petri.Inhibitor) {
			hindered[transition] = append(hindered[transition], arc)
		}
	}
	var waits []string
	for t := range v.net.Transitions() {
		if len(served[t.ID]) == 0 || len(hindered[t.ID]) == 0 {
			continue
		}
		v.mark(scene.Mark{Tone: scene.Bad, Style: scene.Bold}, t.ID)
		for _, arc := range served[t.ID] {
			v.mark(scene.Mark{}, arc.ID)
		}
		waits = append(waits, v.showWait(t.ID, hindered[t.ID]))
	}
	if more := len(waits) - mostWaits; more > 1 {
		waits = append(waits[:mostWaits], fmt.Sprintf("%d others wait too", more))
	}
	if len(waits) > 0 {
		v.say(strings.Join(waits, "; ") + ".")
	}
	return len(waits) > 0
}

func (v *Evidence) showWait(transition petri.ID, hindrances []petri.Arc) string {
	var lacking, inhibiting []petri.ID
	for _, arc := range hindrances {
		place, _ := v.ends(arc)
		if v.mark(scene.Mark{Tone: scene.Bad, Style: scene.Bold | scene.Struck}, arc.ID); !v.marked(place) {
			v.mark(scene.Mark{}, place)
		}
		if arc.Kind == petri.Inhibitor {
			inhibiting = append(inhibiting, place)
		} else {
			lacking = append(lacking, place)
		}
	}
	if len(lacking) == 0 {
		return v.name(transition) + " is inhibited by " + editor.Labels(v.net, inhibiting, mostWaits)
	}
	return v.name(transition) + " waits for " + editor.Labels(v.net, lacking, mostWaits)
}
