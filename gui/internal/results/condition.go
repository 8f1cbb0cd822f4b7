package results

import (
	"context"
	"errors"
	"fmt"
	"go/token"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const conditionJob = "condition"

// condition is the last question of reachability, with its answer or its mistake once there is one.
type condition struct {
	text     string
	revision uint64
	answer   *reachability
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
		func(ctx context.Context, report func(core.Progress)) (*reachability, error) {
			ctx, cancel := limits.within(ctx)
			defer cancel()
			return reach(ctx, net, text, limits.forCore(report))
		},
		func(answer *reachability, err error) {
			a.changed()
			if mistake, ok := errors.AsType[*core.ConditionError](err); ok {
				a.condition.mistake = mistake
			} else if err != nil {
				a.e.Fail(err)
			} else if a.condition.answer = answer; light && !a.e.Board.Busy() {
				a.choose(choice{string(core.Reach), -1})
			}
		})
}

// reachability is the answer to a condition, with the invariant that explains a No, if one does.
type reachability struct {
	core.Answer
	invariant core.Weighting
	unfolding *core.Unfolding // of a coloured net
}

func reach(ctx context.Context, net *petri.Net, text string, limits core.Limits) (*reachability, error) {
	report, err := core.Check(ctx, net, core.CheckOptions{Limits: limits, Only: []core.Property{core.Reach}, Reach: text})
	if err != nil {
		return nil, err
	}
	r := &reachability{Answer: report.Answers[0], unfolding: report.Unfolding}
	if r.Verdict == core.No && net.Kind() == petri.PT {
		r.invariant = ruledOutBy(ctx, net, text, r.Places)
	}
	return r, nil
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
	if invariant := c.answer.invariant; invariant.Len() > 0 {
		row.Reason = fmt.Sprintf("An invariant rules it out: in every reachable marking, %s = %s.", formatSum(a.e.Net(), invariant), invariant.Sum())
	}
	row.Stale, row.unfolding = c.revision != a.e.Net().Revision(), c.answer.unfolding
	row.light = func(v *Evidence) {
		v.Title = "Can " + strings.TrimSpace(c.text) + " happen? " + strings.ToUpper(row.Word[:1]) + row.Word[1:]
		v.showRun(c.answer.Witness)
		v.showWeights(c.answer.invariant)
		v.mark(scene.Mark{Tone: scene.Notable, Style: scene.Ring | scene.Halo}, c.answer.Places...)
	}
	return []Row{row}
}

// Example returns a condition on the net's own places, to show how one is written.
func (a *Analysis) Example() string {
	const longest, mostTried = 10, 50
	var names []string
	tried := 0
	for p := range a.e.Net().Places() {
		if name := p.Label(); len(name) <= longest && token.IsIdentifier(name) {
			names = append(names, name)
		} else if len(name) <= longest && !strings.ContainsAny(name, "'\n") {
			names = append(names, "'"+name+"'")
		}
		if tried++; len(names) == 2 || tried == mostTried {
			break
		}
	}
	names = append(names, "p1", "p2")
	return names[0] + " >= 1 and " + names[1] + " = 0"
}
