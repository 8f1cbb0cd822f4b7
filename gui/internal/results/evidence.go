package results

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	// mostNames is how many nodes a sentence names.
	mostNames = 8
	// mostNumbered is the longest run whose steps are numbered on the drawing.
	mostNumbered = 24
)

// Evidence is an answer as the drawing shows it, with the words that go below.
type Evidence struct {
	Title, Text string
	Tone        scene.Tone
	Look        scene.Look
	// Run, if set, leads to the marking on show.
	Run *core.Witness
	// Invariant is set if one of the document is on show, and Starved if a deadlock with its emptied siphon is.
	Invariant *core.Weighting
	Starved   bool

	net *petri.Net
	// coloured is set if net is its unfolding.
	coloured  *petri.Net
	unfolding *core.Unfolding
}

func newEvidence(net *petri.Net) *Evidence {
	return &Evidence{net: net, Look: scene.Look{Marks: map[petri.ID]scene.Mark{}}}
}

// StateEvidence shows a marking of the net, with the transitions that can fire in it.
func StateEvidence(net *petri.Net, name string, run core.Witness) *Evidence {
	v := newEvidence(net)
	var enabled []petri.ID
	if simulation := simulateFrom(net, run.Marking); simulation != nil {
		enabled = simulation.Enabled()
	}
	v.Title = name + ": " + FormatMarking(net, run.Marking, mostNames)
	switch {
	case run.Finished:
		v.Tone = scene.Good
		v.showEnd(&run, nil)
	case len(enabled) == 0:
		v.Tone = scene.Bad
		v.say("Deadlock: nothing can fire.")
		v.showEnd(&run, nil)
	default:
		v.Run, v.Look.Marking = &run, shownMarking(run.Marking)
		v.mark(scene.Mark{Tone: scene.Selected, Style: scene.Halo}, slices.Collect(maps.Keys(run.Marking))...)
		v.mark(scene.Mark{Tone: scene.Good, Style: scene.Bold}, enabled...)
		v.say(v.route(&run), "Enabled: "+v.names(enabled)+".")
		v.Look.Focus = false
	}
	return v
}

// FormatMarking writes a marking as a list, such as "p1, 2·p3", in the net's order and cut short after most places.
func FormatMarking(net *petri.Net, marking petri.Marking, most int) string {
	var terms []string
	for p := range net.Places() {
		if len(terms) == min(most, len(marking)) {
			break
		}
		if count := marking[p.ID]; count == 1 {
			terms = append(terms, editor.Label(net, p.ID))
		} else if count > 1 {
			terms = append(terms, fmt.Sprintf("%d·%s", count, editor.Label(net, p.ID)))
		}
	}
	switch more := len(marking) - len(terms); {
	case len(marking) == 0:
		return "no tokens"
	case more > 0:
		return fmt.Sprintf("%s and %d more", strings.Join(terms, ", "), more)
	}
	return strings.Join(terms, ", ")
}

// shownMarking tells a marking without tokens from nil, which a Look takes for the initial one.
func shownMarking(marking petri.Marking) petri.Marking {
	if marking == nil {
		return petri.Marking{}
	}
	return marking
}

func (v *Evidence) say(sentences ...string) {
	for _, sentence := range sentences {
		v.Text = strings.TrimSpace(v.Text + " " + sentence)
	}
}

func (v *Evidence) names(ids []petri.ID) string { return editor.Labels(v.net, ids, mostNames) }

// name returns a node's name for use within a sentence, in quotes if it has several words.
func (v *Evidence) name(id petri.ID) string {
	name := editor.Label(v.net, id)
	if strings.Contains(name, " ") {
		return "“" + name + "”"
	}
	return name
}

// mark emphasises elements, keeping their badges, and dims all that has no mark.
func (v *Evidence) mark(mark scene.Mark, ids ...petri.ID) {
	for _, id := range ids {
		mark.Badge = v.Look.Marks[id].Badge
		v.Look.Marks[id], v.Look.Focus = mark, true
	}
}

func (v *Evidence) badge(id petri.ID, text string) {
	mark := v.Look.Marks[id]
	mark.Badge = text
	v.Look.Marks[id], v.Look.Focus = mark, true
}

func (v *Evidence) marked(id petri.ID) bool {
	_, marked := v.Look.Marks[id]
	return marked
}

func glow(tone scene.Tone) scene.Mark { return scene.Mark{Tone: tone, Style: scene.Halo | scene.Bold} }

// ends returns the nodes that an arc joins, through any references.
func (v *Evidence) ends(arc petri.Arc) (source, target petri.ID) {
	return v.net.Resolve(arc.Source), v.net.Resolve(arc.Target)
}

// lightSet lights nodes and the arcs among them.
func (v *Evidence) lightSet(tone scene.Tone, ids ...petri.ID) {
	v.mark(glow(tone), ids...)
	set := editor.Marked(ids, scene.Mark{})
	for arc := range v.net.Arcs() {
		source, target := v.ends(arc)
		_, from := set[source]
		if _, to := set[target]; from && to {
			v.mark(scene.Mark{Tone: tone, Style: scene.Bold}, arc.ID)
		}
	}
}

// lightSubnet lights nodes with all their arcs, and keeps their neighbours from being dimmed.
func (v *Evidence) lightSubnet(tone scene.Tone, ids ...petri.ID) {
	v.mark(glow(tone), ids...)
	set := editor.Marked(ids, scene.Mark{})
	for arc := range v.net.Arcs() {
		source, target := v.ends(arc)
		_, from := set[source]
		if _, to := set[target]; !from && !to {
			continue
		}
		v.mark(scene.Mark{Tone: tone, Style: scene.Bold}, arc.ID)
		for _, end := range [...]petri.ID{source, target} {
			if !v.marked(end) {
				v.mark(scene.Mark{}, end)
			}
		}
	}
}

// showRun shows the marking that a run ends in, and numbers the steps of a short one.
func (v *Evidence) showRun(run *core.Witness) {
	if run == nil {
		return
	}
	v.Run, v.Look.Marking = run, shownMarking(run.Marking)
	for place := range run.Marking {
		if !v.marked(place) {
			v.mark(scene.Mark{}, place)
		}
	}
	if len(run.Steps) <= mostNumbered {
		numbers := map[petri.ID][]string{}
		for i, t := range run.Steps {
			numbers[t] = append(numbers[t], strconv.Itoa(i+1))
		}
		for t, list := range numbers {
			if len(list) > 3 {
				list = []string{list[0], "…", list[len(list)-1]}
			}
			v.badge(t, strings.Join(list, ","))
		}
	}
	v.say(v.route(run))
}

// route says how a run gets to its marking.
func (v *Evidence) route(run *core.Witness) string {
	switch {
	case run.TooLong:
		return "The run to this marking is too long to list."
	case len(run.Steps) > 0:
		return "Reached by firing " + v.names(run.Steps) + "."
	case run.Start == nil:
		return "This is the initial marking."
	}
	return ""
}
