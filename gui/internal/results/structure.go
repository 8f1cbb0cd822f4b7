package results

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"sync"

	"github.com/dustin/go-humanize"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// structuralTitles names the questions before their answers arrive, by asking about the empty net.
var structuralTitles = sync.OnceValue(func() *core.StructureReport {
	report, err := core.Structure(context.Background(), new(petri.Net), core.StructureOptions{})
	if err != nil {
		panic(err)
	}
	return report
})

// setKind says what the sets of a finding are.
type setKind struct {
	name, meaning string
	// overlap says that sets may share nodes, so that they cannot be shown all at once.
	overlap bool
}

var setKinds = map[core.StructuralProperty]setKind{
	core.StronglyConnected: {"Component", "Within it, a path leads from every node to every other.", false},
	core.Clusters:          {"Cluster", "Its transitions take tokens only from its places, and its places give tokens only to its transitions.", false},
	core.SMCover:           {"SM-component", "It is a strongly connected state machine: tokens circulate in it, and their number never changes.", true},
	core.Siphons:           {"Siphon", "Whatever puts a token into it also needs one from it, so once empty it stays empty.", true},
	core.Traps:             {"Trap", "Whatever takes a token from it also puts one back, so once marked it stays marked.", true},
}

func (r *run) structureRows() []Row {
	var rows []Row
	for _, blank := range structuralTitles().Findings {
		row := Row{Key: string(blank.Property), Face: r.unanswered(blank.Title)}
		if finding, ok := r.findings[blank.Property]; ok {
			row.Face, row.Items = r.findingFace(finding), r.setItems(finding)
			row.light = func(v *Evidence) { r.lightFinding(v, finding) }
		}
		rows = append(rows, row)
	}
	return rows
}

func (r *run) findingFace(f core.Finding) Face {
	face := verdictFace(f.Title, f.Verdict, r.sentence(f), scene.Plain)
	switch {
	case f.Undefined:
		face.Word, face.Shape, face.Tone = "does not apply", Dash, scene.Plain
	case f.Verdict == "" && f.Number != nil:
		face.Word, face.Shape, face.Tone = humanize.Comma(int64(*f.Number)), Number, scene.Plain
	}
	return face
}

// sentence makes a sentence of a finding's reason, leaving alone a node's name at its start.
func (r *run) sentence(f core.Finding) string {
	if f.Property == core.Rank && f.Number != nil {
		return "The number of independent rows of the incidence matrix."
	}
	for _, id := range f.Nodes {
		if name := r.net.Label(id); len(f.Reason) > len(name) && f.Reason[:len(name)] == name && (f.Reason[len(name)] == ' ' || f.Reason[len(name)] == ',') {
			return f.Reason + "."
		}
	}
	return editor.Sentence(f.Reason)
}

func (r *run) lightFinding(v *Evidence, f core.Finding) {
	kind := setKinds[f.Property]
	switch {
	case f.Weights.Len() > 0:
		v.showWeights(f.Weights)
		v.say("The badges are the weights.")
	case f.Property == core.LongestPath && !f.Undefined:
		v.lightSubnet(scene.Selected, f.Nodes...)
		for i, t := range f.Nodes {
			v.badge(t, strconv.Itoa(i+1))
		}
	case len(f.Sets) > 0 && kind.overlap:
		v.Text = ""
		r.lightSetOf(v, f, 0)
	case len(f.Sets) > 0:
		v.showPartition(f.Sets)
		v.say("Nodes with the same number and colour belong together.")
	case f.Property == core.StateMachine || f.Property == core.MarkedGraph || f.Verdict == core.No && len(f.Nodes) == 1:
		v.lightSubnet(scene.Notable, f.Nodes...)
	default:
		v.lightSubnet(scene.Plain, f.Nodes...)
		v.lightSet(scene.Notable, f.Nodes...)
	}
}

// showPartition tells apart sets that share no node.
func (v *Evidence) showPartition(sets [][]petri.ID) {
	setOf := map[petri.ID]int{}
	for i, set := range sets {
		v.mark(glow(scene.Series(i)), set...)
		for _, id := range set {
			setOf[id] = i + 1
			v.badge(id, strconv.Itoa(i+1))
		}
	}
	for arc := range v.net.Arcs() {
		if source, target := v.ends(arc); setOf[source] > 0 && setOf[source] == setOf[target] {
			v.mark(scene.Mark{Tone: scene.Series(setOf[source] - 1), Style: scene.Bold}, arc.ID)
		}
	}
}

func (r *run) setItems(f core.Finding) Items {
	return Items{
		Len: len(f.Sets), light: func(v *Evidence, i int) { r.lightSetOf(v, f, i) },
		At: func(i int) (text, detail string) {
			if f.Property == core.Siphons && r.runsEmpty(f.Sets[i]) {
				detail = "runs empty"
			}
			return editor.Labels(r.net, f.Sets[i], mostNames), detail
		},
	}
}

func (r *run) lightSetOf(v *Evidence, f core.Finding, i int) {
	kind, set := setKinds[f.Property], f.Sets[i]
	v.Title, v.Tone = fmt.Sprintf("%s %d of %s: {%s}", kind.name, i+1, humanize.Comma(int64(len(f.Sets))), v.names(set)), scene.Plain
	v.say(kind.meaning)
	switch f.Property {
	case core.Siphons:
		v.lightSubnet(scene.Notable, set...)
		v.say(r.fateOf(set))
	case core.Traps:
		v.lightSubnet(scene.Selected, set...)
		v.say("At the start it is " + map[bool]string{true: "marked.", false: "empty."}[holdsTokens(v.net.InitialMarking(), set)])
	default:
		v.lightSet(scene.Series(i), set...)
	}
}

func holdsTokens(marking petri.Marking, places []petri.ID) bool {
	return slices.ContainsFunc(places, func(p petri.ID) bool { return marking[p] > 0 })
}

// runsEmpty reports whether a siphon is empty in a known deadlock.
func (r *run) runsEmpty(siphon []petri.ID) bool {
	return slices.ContainsFunc(r.answers[core.Deadlock].Dead, func(end core.Witness) bool { return !end.Finished && !holdsTokens(end.Marking, siphon) })
}

// fateOf says whether a siphon can run empty, where the other answers tell.
func (r *run) fateOf(siphon []petri.ID) string {
	initial, inside := r.net.InitialMarking(), editor.Marked(siphon, scene.Mark{})
	guards := func(places []petri.ID) bool {
		return holdsTokens(initial, places) && !slices.ContainsFunc(places, func(p petri.ID) bool {
			_, in := inside[p]
			return !in
		})
	}
	switch {
	case !holdsTokens(initial, siphon):
		return "This one is empty from the start."
	case r.runsEmpty(siphon):
		return "This one can run empty: it is so in a deadlock."
	case slices.ContainsFunc(r.findings[core.Traps].Sets, guards):
		return "This one never runs empty, as it contains a marked trap."
	}
	return ""
}

// notPlainRows stands for the structural answers of a net that is no place/transition net.
func notPlainRows(err error) []Row {
	return []Row{{Key: "structure", Face: Face{Title: "Invariants, classes", Word: "does not apply", Shape: Dash, Reason: editor.Sentence(err.Error())}}}
}
