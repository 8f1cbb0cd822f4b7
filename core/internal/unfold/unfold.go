package unfold

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

// What a node and an arc of the result cost, with the garbage of making them.
const (
	nodeBytes = 600
	arcBytes  = 250
)

const (
	// maxSpan is the most colours that one expression may list.
	maxSpan = 1 << 23
	// maxWork ends a search through bindings that a guard rejects, after about a minute.
	maxWork = 2 << 30
	tickGap = 1 << 14
)

// The limits that an unfolding can reach, beside the end of its context.
var (
	ErrMemory = errors.New("the memory limit was reached")
	ErrWork   = errors.New("there are too many bindings to try")
)

// Options adjusts an unfolding.
type Options struct {
	// Complete keeps every colour of every place, and every binding that its guard allows.
	Complete bool
	Memory   int64
	// Tick, if set, is told now and then how many bindings have been found.
	Tick func(bindings int)
}

// Token is a colour in a place.
type Token struct {
	Place  int
	Colour int64
}

// Result is an unfolding.
type Result struct {
	Net *petri.Net
	// Impossible lists the transitions that stand for bindings that cannot occur.
	Impossible []petri.ID
}

type job struct {
	*colour.Model
	Options
	names   *Names
	plans   []plan
	stopped func() error
	err     error

	binding     colour.Binding
	buffer      colour.Bag
	found       int
	work, check int64
}

// Unfold builds the place/transition net that fires as a coloured one does.
//
// Unless the options ask for all, bindings that cannot occur are left out, and
// so are places that nothing touches. One such binding of each transition stays,
// so that the result is live or quasi-live only if the coloured net is.
func Unfold(ctx context.Context, names *Names, options Options) (*Result, error) {
	m := names.Model
	if err := checkSpans(names); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrMemory, err)
	}
	j := &job{Model: m, Options: options, names: names, plans: plansOf(m), stopped: ctx.Err, binding: make(colour.Binding, len(m.Variables))}
	var steps, impossible []Step
	if options.Complete {
		steps = j.allSteps()
	} else {
		steps = j.possibleSteps()
		slices.SortFunc(steps, compareSteps)
		impossible = j.impossibleSteps(steps)
	}
	steps = append(steps, impossible...)
	slices.SortFunc(steps, compareSteps)
	net, err := petri.Build(func(b *petri.Builder) error { return j.build(b, steps) })
	if err != nil {
		return nil, err
	}
	result := &Result{Net: net}
	for _, step := range impossible {
		result.Impossible = append(result.Impossible, names.StepID(step))
	}
	return result, nil
}

// checkSpans fails on an expression that lists more colours than memory could hold.
func checkSpans(n *Names) error {
	for _, place := range n.Model.Places {
		if place.Initial != nil && place.Initial.Span() > maxSpan {
			return fmt.Errorf("%s starts with more than %d colours", n.doc.Label(place.ID), maxSpan)
		}
	}
	for _, t := range n.Model.Transitions {
		tooWide := false
		t.Guard.Walk(func(e *colour.Expr) { tooWide = tooWide || e.Op == colour.In && e.Args[1].Span() > maxSpan })
		if tooWide || slices.ContainsFunc(slices.Concat(t.Inputs, t.Outputs), func(a colour.Arc) bool { return a.Tokens.Span() > maxSpan }) {
			return fmt.Errorf("%s handles more than %d colours at once", n.doc.Label(t.ID), maxSpan)
		}
	}
	return nil
}

func (j *job) tick() bool {
	if j.work++; j.work >= j.check && j.err == nil {
		if j.check, j.err = j.work+tickGap, j.stopped(); j.work > maxWork {
			j.err = ErrWork
		}
		if j.Tick != nil {
			j.Tick(j.found)
		}
	}
	return j.err == nil
}

func (j *job) spend(bytes int64) {
	if j.Memory -= bytes; j.Memory < 0 && j.err == nil {
		j.err = ErrMemory
	}
}

func (j *job) count() {
	j.found++
	j.spend(nodeBytes)
}

// evaluate returns tokens under the job's binding, valid until the next call.
func (j *job) evaluate(e *colour.Expr) colour.Bag {
	j.buffer = e.Tokens(j.binding, j.buffer)
	j.work += int64(len(j.buffer))
	j.tick()
	return j.buffer
}

// eachStep visits the bindings of a transition that its guard allows, until visit returns false.
func (j *job) eachStep(t int, visit func(Step) bool) {
	s := newSearch(j.Model, nil, j.tick)
	s.start(&j.plans[t], nil, func() bool { return visit(Step{t, s.values()}) })
	s.solve(nil)
}

func (j *job) allSteps() (steps []Step) {
	for t := range j.plans {
		j.eachStep(t, func(step Step) bool {
			steps = append(steps, step)
			j.count()
			return true
		})
	}
	return steps
}

// impossibleSteps returns, for each transition, a binding that is not among the sorted ones.
// If its guard never holds, that is a step without Values.
func (j *job) impossibleSteps(possible []Step) (impossible []Step) {
	for t := range j.plans {
		allowed := false
		j.eachStep(t, func(step Step) bool {
			_, isPossible := slices.BinarySearchFunc(possible, step, compareSteps)
			if allowed = true; !isPossible {
				impossible = append(impossible, step)
			}
			return isPossible
		})
		if !allowed {
			impossible = append(impossible, Step{Transition: t})
		}
	}
	return impossible
}

// eachArc visits the arcs of a step's transition in the unfolding.
func (j *job) eachArc(step Step, visit func(token Token, weight int64, isInput bool)) {
	step.Into(j.Model, j.binding)
	t := &j.Transitions[step.Transition]
	for side, arcs := range [...][]colour.Arc{t.Inputs, t.Outputs} {
		for _, arc := range arcs {
			for _, tokens := range j.evaluate(arc.Tokens) {
				visit(Token{arc.Place, tokens.Colour}, tokens.Count, side == 0)
			}
		}
	}
}

// placesOf returns the colours of each place that the unfolding needs, and pays for the arcs.
func (j *job) placesOf(steps []Step) []map[int64]petri.ID {
	places := make([]map[int64]petri.ID, len(j.Places))
	for p, place := range j.Places {
		places[p] = map[int64]petri.ID{}
		for c := int64(0); j.Complete && c < place.Sort.Size && j.tick(); c++ {
			places[p][c] = ""
			j.spend(nodeBytes)
		}
		for _, tokens := range j.evaluate(place.Initial) {
			places[p][tokens.Colour] = ""
		}
	}
	for _, step := range steps {
		if step.Values != nil && j.err == nil {
			j.eachArc(step, func(token Token, _ int64, _ bool) {
				places[token.Place][token.Colour] = ""
				j.spend(arcBytes)
			})
		}
	}
	return places
}

func (j *job) build(b *petri.Builder, steps []Step) error {
	info := j.names.doc.Info()
	b.SetInfo(petri.Info{Name: info.Name, Ignored: info.Ignored})
	places := j.placesOf(steps)
	for p, place := range j.Places {
		initial := place.Initial.Tokens(nil, nil)
		for _, c := range slices.Sorted(maps.Keys(places[p])) {
			if !j.tick() {
				return j.err
			}
			token := Token{p, c}
			node := petri.Node{ID: j.names.TokenID(token), Name: j.names.tokenLabel(token), Tokens: initial.Count(c), Origins: []petri.ID{place.ID}}
			places[p][c] = b.AddNode(node)
		}
	}
	ids := make([]petri.ID, len(steps))
	for i, step := range steps {
		if !j.tick() {
			return j.err
		}
		origin, _ := j.names.doc.Node(j.Transitions[step.Transition].ID)
		ids[i] = b.AddNode(petri.Node{
			ID: j.names.StepID(step), Name: j.names.StepLabel(step), Kind: petri.Transition, Silent: origin.Silent, Origins: []petri.ID{origin.ID},
		})
	}
	j.connect(b, steps, ids, places)
	return cmp.Or(j.err, b.Err())
}

func (j *job) connect(b *petri.Builder, steps []Step, ids []petri.ID, places []map[int64]petri.ID) {
	for i, step := range steps {
		if step.Values == nil {
			origin := j.Transitions[step.Transition].ID
			guard := petri.Node{ID: j.names.guardID(origin), Name: "guard of " + j.names.doc.Label(origin), Origins: []petri.ID{origin}}
			b.AddArc(petri.Arc{Source: b.AddNode(guard), Target: ids[i], Weight: 1})
			continue
		}
		if j.err != nil {
			return
		}
		j.eachArc(step, func(token Token, weight int64, isInput bool) {
			arc := petri.Arc{Source: ids[i], Target: places[token.Place][token.Colour], Weight: weight}
			if isInput {
				arc.Source, arc.Target = arc.Target, arc.Source
			}
			b.AddArc(arc)
		})
	}
}
