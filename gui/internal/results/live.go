package results

import (
	"context"
	"slices"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
)

// The budget of the verdicts that are given while drawing. One thread leaves the others to the window.
const (
	liveTime   = time.Second
	liveStates = 200_000
	liveMemory = 64 << 20
)

const (
	liveJob = "live verdicts"
	// keptGlances is how many meanings of the net keep their verdicts, for Undo.
	keptGlances = 32
)

// LiveProperties are the ones judged while drawing, in the order shown.
var LiveProperties = []core.Property{core.Live, core.Bounded, core.Deadlock}

// Live judges the net again after each change of meaning. It is off until switched on.
type Live struct {
	e       *editor.Editor
	on      bool
	glances []*glance
}

// glance is a quick look at one meaning of the net.
type glance struct {
	revision uint64
	answers  map[core.Property]core.Answer
	done     bool
}

// Switch turns the verdicts on or off, from the next sync.
func (l *Live) Switch(on bool) { l.on = on }

// Shown reports whether there are verdicts to show: they are on, and the net has a transition and is of a kind that is checked.
func (l *Live) Shown() bool {
	net := l.e.Net()
	return l.on && net.Size().Transitions > 0 && (net.Kind() == petri.PT || net.Kind() == petri.Symmetric)
}

// Verdict returns how a live verdict on the net as it stands reads. It is Pending until something
// is known. A full check's answer comes before that of the quick look.
func (a *Analysis) Verdict(property core.Property) Face {
	answer, known := a.Live.answers()[property]
	if a.Checked() && !a.Stale() {
		if checked := a.shown().answers[property]; checked.Verdict == core.Yes || checked.Verdict == core.No {
			answer, known = checked, true
		}
	}
	if !known {
		return Face{Title: questions[property].title}
	}
	return answerFace(answer)
}

func (l *Live) answers() map[core.Property]core.Answer {
	if g := l.current(); g != nil {
		return g.answers
	}
	return nil
}

func (l *Live) current() *glance {
	revision := l.e.Net().Revision()
	if i := slices.IndexFunc(l.glances, func(g *glance) bool { return g.revision == revision }); i >= 0 {
		return l.glances[i]
	}
	return nil
}

// sync keeps one job at most, so that quick edits of a large net cannot pile them up.
func (l *Live) sync() {
	g, job := l.current(), l.e.Jobs.Find(liveJob)
	switch {
	case job != nil && (!l.Shown() || g == nil || g.done):
		job.Cancel()
	case job == nil && l.Shown() && (g == nil || !g.done):
		l.start(l.e.Net())
	}
}

func (l *Live) start(net *petri.Net) {
	g := &glance{revision: net.Revision(), answers: map[core.Property]core.Answer{}}
	l.glances = append(slices.DeleteFunc(l.glances, func(old *glance) bool { return !old.done }), g)
	l.glances = slices.Delete(l.glances, 0, max(0, len(l.glances)-keptGlances))
	post, changed := l.e.Jobs.Post, l.e.Jobs.Changed
	options := core.CheckOptions{Only: LiveProperties, Limits: core.Limits{MaxStates: liveStates, Memory: liveMemory, Threads: 1}}
	options.OnAnswer = func(answer core.Answer) {
		post(func() {
			g.answers[answer.Property] = answer
			changed()
		})
	}
	jobs.Start(l.e.Jobs, jobs.Spec{Key: liveJob},
		func(ctx context.Context, _ func(core.Progress)) (*core.CheckReport, error) {
			timed, cancel := context.WithTimeout(ctx, liveTime)
			defer cancel()
			report, err := core.Check(timed, net, options)
			if ctx.Err() != nil {
				return nil, nil
			}
			return report, err
		},
		func(report *core.CheckReport, err error) {
			g.finish(report, err)
			changed()
		})
}

// finish takes a job's outcome. With neither a report nor an error it was cancelled, and may be tried again.
func (g *glance) finish(report *core.CheckReport, err error) {
	g.done = report != nil || err != nil
	for _, property := range LiveProperties {
		if err != nil {
			// Check shows the error; a dialog must not interrupt drawing.
			g.answers[property] = core.Answer{Property: property, Verdict: core.Unknown, Reason: editor.Sentence(err.Error())}
		} else if report != nil {
			g.answers[property], _ = report.Answer(property)
		}
	}
}
