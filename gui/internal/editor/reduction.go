package editor

import (
	"context"
	"errors"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/jobs"
)

// The keys of the Reduce mode's jobs.
const (
	reduceJob  = "reduce"
	optionsJob = "reduce options"
	explainJob = "reduce explain"
	refusalJob = "reduce refusals"
)

// mostStepsCarried is how many steps are tried again after the net or the settings have changed.
const mostStepsCarried = 100

// Reduction is the Reduce mode. It derives smaller nets from the document, which stays as it is.
type Reduction struct {
	e        *Editor
	net      *petri.Net
	settings core.ReduceOptions
	// whole holds every step on the timeline, and current those up to the one on show.
	whole, current *core.Derivation
	steps          []core.Step
	position       int

	// options is nil while they are being sought.
	options  []core.Step
	optionAt map[petri.ID]int
	hovered  petri.ID
	preview  *stepPreview
	chosen   Explanation
	// beside shows the original net, once that has been asked for.
	beside *Stage
}

func (e *Editor) enterReduction() (Behaviour, error) {
	r := e.Reduction
	if r == nil || r.net.Kind() != e.Net().Kind() {
		_, keep := core.Keepable(e.Net().Kind())
		r = &Reduction{e: e, settings: core.ReduceOptions{Keep: keep}}
	}
	if r.net == e.Net() {
		r.Seek(r.position)
		return r, nil
	}
	settings := r.settings
	settings.Protect = slices.DeleteFunc(slices.Clone(settings.Protect), func(id petri.ID) bool { return !e.Net().Has(id) })
	if err := r.restart(settings); err != nil {
		return nil, err
	}
	e.Reduction = r
	return r, nil
}

// restart begins from the document, and takes the earlier steps again as far as they still hold.
func (r *Reduction) restart(settings core.ReduceOptions) error {
	start, err := core.NewDerivation(r.e.Net(), settings)
	if err != nil {
		return err
	}
	earlier := r.steps[:r.position]
	r.net, r.settings = r.e.Net(), settings
	r.adopt(start, start)
	if len(earlier) > 0 && len(earlier) <= mostStepsCarried {
		r.derive("Reducing", func(ctx context.Context) (*core.Derivation, error) {
			d := start
			for _, step := range earlier {
				next, err := d.Apply(ctx, step)
				if err != nil {
					break
				}
				d = next
			}
			return d, nil
		})
	}
	return nil
}

func (r *Reduction) adopt(whole, current *core.Derivation) {
	r.Leave()
	r.whole, r.current, r.steps, r.position = whole, current, whole.Steps(), current.Len()
	r.options, r.optionAt, r.chosen = nil, nil, Explanation{}
	jobs.Start(r.e.Jobs, jobs.Spec{Key: optionsJob, Title: "Looking for reductions"},
		func(ctx context.Context, _ func(core.Progress)) ([]core.Step, error) { return current.Options(ctx) },
		func(options []core.Step, err error) {
			if err != nil {
				r.e.Fail(err)
			}
			r.options, r.optionAt, r.hovered = append([]core.Step{}, options...), indexOptions(options), ""
			r.e.Update()
		})
}

// Sites returns the nodes that a step is offered at: those that it removes, if there are any.
func Sites(step core.Step) []petri.ID {
	if len(step.Removed) == 0 {
		return step.Nodes
	}
	return step.Removed
}

// indexOptions gives each node the first option that removes it.
func indexOptions(options []core.Step) map[petri.ID]int {
	at := map[petri.ID]int{}
	for i, step := range slices.Backward(options) {
		for _, id := range Sites(step) {
			at[id] = i
		}
	}
	return at
}

// derive makes the result of some work the whole timeline. Cancelled work keeps the steps it has made.
func (r *Reduction) derive(title string, work func(context.Context) (*core.Derivation, error)) {
	jobs.Start(r.e.Jobs, jobs.Spec{Key: reduceJob, Title: title},
		func(ctx context.Context, _ func(core.Progress)) (*core.Derivation, error) { return built(work(ctx)) },
		func(d *core.Derivation, err error) {
			if r.e.message = (Message{}); d != nil {
				r.adopt(d, d)
				r.e.Update()
				r.keepSurvivorsInView()
			}
			if err != nil {
				r.e.Fail(err)
			}
		})
}

func (r *Reduction) keepSurvivorsInView() {
	view := r.e.Board.Frame().Visible
	for n := range r.e.scene.Nodes() {
		if view.Contains(n.Pos) {
			return
		}
	}
	if !r.emptied() {
		r.e.Board.Reveal(r.e.scene.Bounds())
	}
}

// built has a derivation make its net now, off the UI thread.
func built(d *core.Derivation, err error) (*core.Derivation, error) {
	if d != nil {
		d.Net()
	}
	return d, err
}

// Leave implements Behaviour.
func (r *Reduction) Leave() {
	r.e.Jobs.Drop(reduceJob, optionsJob, explainJob, refusalJob)
	r.hovered, r.preview = "", nil
}

// Derivation returns the steps up to the one on show, and their result.
func (r *Reduction) Derivation() *core.Derivation { return r.current }

// Options returns the steps that could come next, or nil while they are being sought.
func (r *Reduction) Options() []core.Step { return r.options }

// Settings returns what the reduction keeps and uses, for reading only.
func (r *Reduction) Settings() core.ReduceOptions { return r.settings }

// SetSettings changes what the reduction keeps and uses.
func (r *Reduction) SetSettings(settings core.ReduceOptions) {
	var err error
	switch {
	case len(settings.Keep) == 0:
		err = errors.New("keep at least one property")
	case settings.Rules != nil && len(settings.Rules) == 0:
		err = errors.New("use at least one family of rules")
	default:
		r.e.message, err = Message{}, r.restart(settings)
	}
	if r.e.Update(); err != nil {
		r.e.Fail(err)
	}
}

// ToggleProtection protects a node of the document from all rules, or stops doing so.
func (r *Reduction) ToggleProtection(id petri.ID) {
	settings := r.settings
	if settings.Protect = slices.DeleteFunc(slices.Clone(settings.Protect), func(p petri.ID) bool { return p == id }); len(settings.Protect) == len(r.settings.Protect) {
		settings.Protect = append(settings.Protect, id)
	}
	r.SetSettings(settings)
}

// Apply takes one step.
func (r *Reduction) Apply(step core.Step) {
	from := r.current
	r.derive("Reducing", func(ctx context.Context) (*core.Derivation, error) { return from.Apply(ctx, step) })
}

// ReduceAll goes on until no rule applies.
func (r *Reduction) ReduceAll() { r.derive("Reducing", r.current.ReduceAll) }

// Replay checks a saved log against the document, and puts its steps on the timeline.
func (r *Reduction) Replay(log *core.StepLog) {
	net := r.net
	jobs.Start(r.e.Jobs, jobs.Spec{Key: reduceJob, Title: "Checking the steps"},
		func(ctx context.Context, _ func(core.Progress)) (*core.Derivation, error) {
			return built(core.Replay(ctx, net, log))
		},
		func(d *core.Derivation, err error) {
			if err != nil {
				r.e.Fail(err)
				return
			}
			r.settings = d.Settings()
			r.adopt(d, d)
			r.e.Update()
		})
}

// Timeline implements Behaviour.
func (r *Reduction) Timeline() Timeline { return r }

// Len implements Timeline.
func (r *Reduction) Len() int { return len(r.steps) }

// Position implements Timeline.
func (r *Reduction) Position() int { return r.position }

// Label implements Timeline.
func (r *Reduction) Label(i int) string { return r.steps[i].Title }

// Seek implements Timeline. The net follows as soon as it has been worked out.
func (r *Reduction) Seek(position int) {
	whole := r.whole
	r.position = max(0, min(position, r.Len()))
	position = r.position
	r.e.host.Changed()
	jobs.Start(r.e.Jobs, jobs.Spec{Key: reduceJob},
		func(ctx context.Context, _ func(core.Progress)) (*core.Derivation, error) {
			return built(whole.Prefix(ctx, position))
		},
		func(d *core.Derivation, err error) {
			if err != nil {
				r.e.Fail(err)
				return
			}
			r.adopt(whole, d)
			r.e.Update()
		})
}

// LastStep returns the step that led to the net on show.
func (r *Reduction) LastStep() (core.Step, bool) {
	if n := r.current.Len(); n > 0 {
		return r.steps[n-1], true
	}
	return core.Step{}, false
}
