package results

import (
	"context"
	"errors"
	"go/token"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const conditionJob = "condition"

// condition is the last question of reachability, with its answer or its mistake once there is one.
type condition struct {
	text     string
	revision uint64
	answer   *core.Answer
	mistake  *core.ConditionError
}

// Ask asks whether a marking that meets a condition can be reached, and lights the answer. No text withdraws the question.
func (a *Analysis) Ask(text string) { a.ask(text, true) }

// Mistake returns what is wrong with the condition that was last asked, or nil.
func (a *Analysis) Mistake() *core.ConditionError { return a.condition.mistake }

func (a *Analysis) ask(text string, light bool) {
	net, limits := a.e.Net(), a.limits()
	if key, lit := a.Chosen(); lit && key == string(core.Reach) {
		a.Lamp.PutOut()
	}
	a.e.Jobs.Drop(conditionJob)
	a.condition = condition{}
	if a.changed(); strings.TrimSpace(text) == "" {
		return
	}
	a.condition = condition{text: text, revision: net.Revision()}
	jobs.Start(a.e.Jobs, jobs.Spec{Key: conditionJob, Title: "Searching"},
		func(ctx context.Context, report func(core.Progress)) (*core.CheckReport, error) {
			ctx, cancel := limits.within(ctx)
			defer cancel()
			return core.Check(ctx, net, core.CheckOptions{Limits: limits.forCore(report), Only: []core.Property{core.Reach}, Reach: text})
		},
		func(report *core.CheckReport, err error) {
			a.changed()
			if mistake, ok := errors.AsType[*core.ConditionError](err); ok {
				a.condition.mistake = mistake
			} else if err != nil {
				a.e.Fail(err)
			} else if a.condition.answer = &report.Answers[0]; light && !a.e.Board.Busy() {
				a.choose(choice{string(core.Reach), -1})
			}
		})
}

func (a *Analysis) conditionRows() []Row {
	const title = "Reachable"
	c := a.condition
	row := Row{Key: string(core.Reach), Face: Face{Title: title, Word: "searching…"}}
	if c.answer == nil {
		if c.revision != a.e.Net().Revision() || a.e.Jobs.Find(conditionJob) == nil {
			return nil
		}
		return []Row{row}
	}
	row.Face = verdictFace(title, c.answer.Verdict, c.answer.Reason, scene.Plain)
	row.Stale = c.revision != a.e.Net().Revision()
	row.light = func(v *Evidence) {
		v.Title = "Can " + strings.TrimSpace(c.text) + " happen? " + strings.ToUpper(row.Word[:1]) + row.Word[1:]
		v.showRun(c.answer.Witness)
		v.mark(scene.Mark{Tone: scene.Notable, Style: scene.Ring | scene.Halo}, c.answer.Places...)
	}
	return []Row{row}
}

// Example returns a condition on the net's own places, to show how one is written.
func (a *Analysis) Example() string {
	const longest = 10
	names := []string{"p1", "p2"}
	seen := 0
	for p := range a.e.Net().Places() {
		if name := p.Label(); len(name) <= longest && token.IsIdentifier(name) {
			names[seen] = name
		}
		if seen++; seen == len(names) {
			break
		}
	}
	return names[0] + " >= 1 and " + names[1] + " = 0"
}
