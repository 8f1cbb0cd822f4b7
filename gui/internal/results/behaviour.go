package results

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const statesKey = "states"

// question is a behavioural property as the window asks it.
type question struct {
	title string
	// meaning goes with a yes, or with no answer, which have little else to show.
	meaning string
	// no is the tone of a No.
	no scene.Tone
}

var questions = map[core.Property]question{
	core.Sound:      {"Sound", "A workflow net is sound if every case can finish, no tokens are left behind when it does, and every transition has a use.", scene.Bad},
	core.Deadlock:   {"Deadlock-free", "A net is deadlock-free if, whatever has happened, some transition can fire.", scene.Bad},
	core.Live:       {"Live", "A net is live if, whatever has happened, every transition can still come to fire.", scene.Bad},
	core.Bounded:    {"Bounded", "A net is bounded if no place can collect ever more tokens.", scene.Bad},
	core.Safe:       {"Safe", "A net is safe if no place ever holds two tokens.", scene.Plain},
	core.QuasiLive:  {"Quasi-live", "A net is quasi-live if each transition fires in some run.", scene.Bad},
	core.Reversible: {"Reversible", "A net is reversible if, whatever has happened, it can return to its initial marking.", scene.Plain},
}

// behaviourOrder has first what people ask first.
var behaviourOrder = []core.Property{core.Sound, core.Deadlock, core.Live, core.Bounded, core.Safe, core.QuasiLive, core.Reversible}

var brokenConditions = map[core.SoundnessCondition]string{
	core.OptionToComplete: "Option to complete fails.", core.ProperCompletion: "Proper completion fails.",
	core.NoDeadTransitions: "There is a dead transition.", core.Boundedness: "The net is unbounded.",
}

func (r *run) behaviourRows() []Row {
	rows := []Row{r.statesRow()}
	for _, property := range behaviourOrder {
		if answer, ok := r.answers[property]; ok {
			rows = append(rows, r.answerRow(answer))
		} else if property != core.Sound {
			rows = append(rows, Row{Key: string(property), Face: r.unanswered(questions[property].title)})
		}
	}
	return rows
}

func (r *run) statesRow() Row {
	const title = "States"
	row := Row{Key: statesKey, Face: Face{Title: title, Shape: Number}, light: func(v *Evidence) {
		v.say("A state is a marking that some run reaches.")
	}}
	switch c := r.counts; {
	case c == nil:
		row.Face = r.unanswered(title)
	case c.Unbounded:
		row.Word, row.Reason = "infinitely many", "The net is unbounded."
	case c.Complete:
		row.Word = humanize.Comma(c.States)
	default:
		row.Face = Face{Title: title, Word: "at least " + humanize.Comma(c.States), Reason: c.Reason, Shape: Query, Tone: scene.Notable}
	}
	return row
}

// answerFace words an answer. Deadlock is turned round, so that a yes is always the good news.
func answerFace(answer core.Answer) Face {
	q, verdict := questions[answer.Property], answer.Verdict
	if answer.Property == core.Deadlock {
		verdict = map[core.Verdict]core.Verdict{core.Yes: core.No, core.No: core.Yes, core.Unknown: core.Unknown}[verdict]
	}
	face := verdictFace(q.title, verdict, strings.TrimSpace(brokenConditions[answer.Broken]+" "+answer.Reason), q.no)
	switch {
	case answer.Witness == nil || !answer.Witness.Finished:
	case answer.Property == core.Live:
		face.Tone = scene.Plain
	case answer.Property != core.Deadlock:
	case answer.OnlyProperEnd:
		face.Word, face.Shape, face.Tone = "finished", Flag, scene.Good
	default:
		face = verdictFace(q.title, core.Unknown, answer.Reason, q.no)
	}
	return face
}

func (r *run) answerRow(answer core.Answer) Row {
	row := Row{Key: string(answer.Property), Face: answerFace(answer)}
	tone := max(row.Tone, scene.Selected)
	if r.net.Kind() != petri.PT {
		return row // A coloured net's unfolding, whose nodes the answer names, has yet to arrive.
	}
	row.light = func(v *Evidence) {
		if answer.Witness == nil {
			v.say(questions[answer.Property].meaning)
		}
		r.lightAnswer(v, answer, tone)
	}
	switch {
	case answer.Property == core.Deadlock:
		row.Items = r.deadItems(answer)
	case answer.Property == core.Bounded && answer.Bounds != nil:
		row.Items = r.boundItems(answer.Bounds)
	case len(answer.Transitions) > 0:
		fault := map[bool]string{true: "Not live", false: "Never fires"}[answer.Property == core.Live]
		row.Items = nodeItems(r.net, fault, answer.Transitions, func(v *Evidence, id petri.ID) {
			v.Title, v.Tone = fault+": "+v.name(id), row.Tone
			v.lightSubnet(tone, id)
		})
	}
	return row
}

func (r *run) lightAnswer(v *Evidence, answer core.Answer, tone scene.Tone) {
	switch witness := answer.Witness; {
	case answer.Verdict == core.Unknown:
	case witness != nil && len(witness.Loop) > 0:
		v.showPump(witness, answer.Places, r.answers[core.Bounded].Bounds)
	case answer.Property == core.Deadlock && witness != nil:
		v.showEnd(witness, answer.Siphon)
	case answer.Property == core.Deadlock:
	case answer.Verdict == core.Yes:
		r.lightYes(v, answer.Property)
	default:
		v.showRun(witness)
		v.mark(scene.Mark{Tone: tone, Style: scene.Ring | scene.Halo}, answer.Places...)
		v.mark(scene.Mark{Tone: tone, Style: scene.Bold | scene.Struck}, answer.Transitions...)
		switch {
		case answer.Property == core.Sound && len(answer.Places) > 0:
			v.say("The stranded tokens are ringed.")
		case answer.Property == core.Live && len(answer.Transitions) > 0:
			v.say("The transitions that are not live are crossed out.")
		}
	}
}

func (r *run) lightYes(v *Evidence, property core.Property) {
	switch property {
	case core.Bounded, core.Safe:
		v.showBounds(r.answers[core.Bounded].Bounds)
	case core.Live, core.QuasiLive:
		for t := range v.net.Transitions() {
			v.mark(scene.Mark{Tone: scene.Good, Style: scene.Bold}, t.ID)
		}
	case core.Reversible:
		for place := range v.net.InitialMarking() {
			v.mark(glow(scene.Good), place)
		}
	case core.Sound:
		if end := r.answers[core.Deadlock].Witness; end != nil && end.Finished {
			v.showEnd(end, nil)
		}
	default:
	}
}

func (v *Evidence) showBounds(bounds map[petri.ID]int64) {
	for place, bound := range bounds {
		v.showBound(place, bound)
	}
	if len(bounds) > 0 {
		v.say("Each place shows its bound.")
	}
}

func (v *Evidence) showBound(place petri.ID, bound int64) {
	if bound == core.Omega {
		v.mark(scene.Mark{Tone: scene.Bad, Style: scene.Halo | scene.Bold, Count: "ω"}, place)
		return
	}
	v.mark(scene.Mark{Tone: scene.Good}, place)
	v.badge(place, "≤"+strconv.FormatInt(bound, 10))
}

// showPump shows unbounded places as ω, and the loop that fills them. bounds may be nil.
func (v *Evidence) showPump(run *core.Witness, filled []petri.ID, bounds map[petri.ID]int64) {
	v.Run, v.Look.Marking = run, shownMarking(run.Marking)
	v.lightSubnet(scene.Notable, run.Loop...)
	v.mark(scene.Mark{Tone: scene.Notable, Style: scene.Bold}, run.Loop...)
	for place, bound := range bounds {
		if bound == core.Omega {
			v.showBound(place, bound)
		}
	}
	for _, place := range filled {
		v.showBound(place, core.Omega)
	}
	if len(run.Steps) > 0 {
		v.say("The way in is by firing " + v.names(run.Steps) + ".")
	}
	v.say("The drawing plays the loop (" + v.names(run.Loop) + "), and ω marks the places without a bound.")
}

func (r *run) boundItems(bounds map[petri.ID]int64) Items {
	places := make([]petri.ID, 0, len(bounds))
	for p := range r.net.Places() {
		places = append(places, p.ID)
	}
	word := func(place petri.ID) string {
		if bounds[place] == core.Omega {
			return "unbounded"
		}
		return "at most " + humanize.Comma(bounds[place])
	}
	return Items{
		Title: "Bounds", Len: len(places),
		At: func(i int) (string, string) { return editor.Label(r.net, places[i]), word(places[i]) },
		light: func(v *Evidence, i int) {
			v.Title = v.name(places[i]) + ": " + word(places[i])
			v.showBound(places[i], bounds[places[i]])
		},
	}
}

func (r *run) deadItems(answer core.Answer) Items {
	dead, title := answer.Dead, "Dead markings"
	if len(dead) < 2 {
		return Items{}
	}
	if answer.DeadCount > int64(len(dead)) {
		title = fmt.Sprintf("The nearest %d dead markings", len(dead))
	}
	return Items{
		Title: title, Len: len(dead),
		At: func(i int) (text, detail string) {
			if text = FormatMarking(r.net, dead[i].Marking, mostNames); dead[i].Finished {
				return text, "finished"
			} else if dead[i].TooLong {
				return text, ""
			}
			return text, counted(len(dead[i].Steps), "step")
		},
		light: func(v *Evidence, i int) {
			if v.Title, v.Tone = "Deadlock: ", scene.Bad; dead[i].Finished {
				v.Title, v.Tone = "Finished: ", scene.Good
			}
			v.Title += FormatMarking(v.net, dead[i].Marking, mostNames)
			v.showEnd(&dead[i], r.emptySiphon(dead[i].Marking))
		},
	}
}

// emptySiphon returns a minimal siphon that a marking leaves empty, if one is known.
func (r *run) emptySiphon(marking petri.Marking) []petri.ID {
	for _, siphon := range slices.Concat([][]petri.ID{r.answers[core.Deadlock].Siphon}, r.findings[core.Siphons].Sets) {
		if len(siphon) > 0 && !holdsTokens(marking, siphon) {
			return siphon
		}
	}
	return nil
}
