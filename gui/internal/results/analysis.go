// Package results is the window's side of analysis, without a toolkit: it runs the checks,
// words their answers as rows, and lights each answer's evidence on the drawing.
// It is used on the UI thread only.
package results

import (
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
)

// keptRuns is how many meanings of the net keep their results, for Undo to bring back.
const keptRuns = 8

// Analysis holds one tab's results.
type Analysis struct {
	Lamp *Lamp
	Live *Live

	e      *editor.Editor
	limits func() Limits
	// runs has the one on show last.
	runs      []*run
	condition condition
	choice    choice

	// sections is nil when it has to be worded anew, as it is when the net is no longer worded.
	sections []Section
	worded   *petri.Net
}

// choice is the row that is open, and the item of it that was picked, or -1.
type choice struct {
	key  string
	item int
}

// New returns an analysis that has checked nothing yet. It asks for the limits at the start of each job.
func New(e *editor.Editor, limits func() Limits) *Analysis {
	return &Analysis{Lamp: &Lamp{e: e}, Live: &Live{e: e}, e: e, limits: limits}
}

// Sync follows the editor. It is called after every change.
func (a *Analysis) Sync() {
	revision := a.e.Net().Revision()
	if i := slices.IndexFunc(a.runs, func(r *run) bool { return r.revision == revision }); i >= 0 && a.runs[i] != a.shown() {
		a.show(a.runs[i])
	}
	for _, r := range a.runs {
		if r.job != nil && r.revision != revision {
			r.job.Cancel()
		}
	}
	if a.condition.revision != revision {
		a.e.Jobs.Drop(conditionJob)
	}
	a.Lamp.sync()
	a.Live.sync()
}

func (a *Analysis) shown() *run {
	if len(a.runs) == 0 {
		return nil
	}
	return a.runs[len(a.runs)-1]
}

// show puts a run in front, in place of any other of its revision.
func (a *Analysis) show(r *run) {
	a.runs = append(slices.DeleteFunc(a.runs, func(old *run) bool { return old.revision == r.revision }), r)
	a.runs = slices.Delete(a.runs, 0, max(0, len(a.runs)-keptRuns))
	a.changed()
}

func (a *Analysis) changed() {
	a.sections = nil
	a.e.Jobs.Changed()
}

// Checked reports whether there are results to show, stale or not.
func (a *Analysis) Checked() bool { return a.shown() != nil }

// Stale reports whether the net's meaning has changed since the results on show.
func (a *Analysis) Stale() bool { return a.Checked() && a.shown().revision != a.e.Net().Revision() }

// Running returns the check or the question under way, or nil.
func (a *Analysis) Running() *jobs.Job {
	if job := a.e.Jobs.Find(conditionJob); job != nil {
		return job
	}
	return a.e.Jobs.Find(checkJob)
}

// Ignored returns the features of the net's file that no answer takes into account.
func (a *Analysis) Ignored() []string { return a.e.Net().Info().Ignored }

// Check asks every question about the net as it stands, and the condition again if there is one.
func (a *Analysis) Check() {
	if _, lit := a.Chosen(); lit {
		a.Lamp.PutOut()
	}
	a.choice = choice{}
	a.startRun()
	if a.condition.text != "" {
		a.ask(a.condition.text, false)
	}
}

// Explain lights the evidence for a live verdict, and starts a check if the net has had none.
func (a *Analysis) Explain(property core.Property) {
	if a.Sync(); !a.Checked() || a.Stale() {
		a.Check()
	}
	for _, answer := range a.Live.answers() {
		if known := a.shown().answers[answer.Property].Verdict; known != core.Yes && known != core.No && answer.Verdict != core.Unknown {
			a.shown().answers[answer.Property] = answer
		}
	}
	a.changed()
	a.choose(choice{string(property), -1})
}

// Chosen returns the key of the open row, and whether its evidence is what is lit.
func (a *Analysis) Chosen() (key string, lit bool) {
	return a.choice.key, a.choice.key != "" && a.Lamp.Owner() == any(a)
}

// ChosenItem returns the item of the open row that is lit, or -1.
func (a *Analysis) ChosenItem() int {
	if _, lit := a.Chosen(); !lit {
		return -1
	}
	return a.choice.item
}

// Choose opens a row and lights it, or closes it if it is lit.
func (a *Analysis) Choose(key string) {
	if _, lit := a.Chosen(); lit && a.choice == (choice{key, -1}) {
		a.choice = choice{}
		a.Lamp.PutOut()
		return
	}
	a.choose(choice{key, -1})
}

// ChooseItem lights one item of the open row.
func (a *Analysis) ChooseItem(i int) { a.choose(choice{a.choice.key, i}) }

func (a *Analysis) choose(c choice) {
	row, found := a.Row(c.key)
	if !found || c.item >= row.Items.Len {
		return
	}
	if row.Stale {
		a.e.Say("This answer is about the net before it changed. Check again to see it on the drawing.")
		return
	}
	a.choice = c
	evidence := a.sketch().ShownOn(a.e.Net(), row.unfolding)
	if c.item >= 0 {
		row.Items.light(evidence, c.item)
	} else {
		evidence.Title, evidence.Tone = row.Title+": "+row.Word, row.Tone
		if evidence.say(row.Reason); row.light != nil {
			row.light(evidence)
		}
	}
	a.Lamp.Light(a, evidence)
}

// improved lights a row again if it is lit, as its evidence has changed.
func (a *Analysis) improved(key string) {
	if _, lit := a.Chosen(); lit && a.choice == (choice{key, -1}) && a.e.Mode() == editor.Edit {
		a.choose(a.choice)
	}
}

func (a *Analysis) sketch() *Evidence { return newEvidence(a.e.Net()) }
