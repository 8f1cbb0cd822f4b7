package rule

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/petri"
)

const (
	// wakeDegree is the most arcs that a changed node may have for its neighbours to be tried again at once.
	wakeDegree = 8
	// pollGap is how many nodes are tried between looks at the context.
	pollGap = 256
)

// Reduce applies rules until none applies, the budgets are spent or the context ends.
// It takes s over and returns the state reached. Progress, if set, gets the nodes left.
func Reduce(ctx context.Context, s *State, rules []*Rule, progress func(left int)) *State {
	b := &batch{ctx: ctx, progress: progress, budget: s.budget()}
	sure := slices.DeleteFunc(slices.Clone(rules), func(r *Rule) bool { return r.Stage == Gamble })
	b.run(s, sure)
	if s.Open().Any(Deadlock) && !s.BasicCycle() && !s.decided.No.Any(Live) && !b.stopped {
		// A live net has no deadlock, so if it ends as a basic cycle the conditions for deadlocks were needless.
		trial := s.Clone()
		trial.ifLive = true
		if b.run(trial, sure); trial.BasicCycle() {
			return trial
		}
	}
	return s
}

// ProveLive reports whether the steps that relied on the net being live were right to.
func ProveLive(ctx context.Context, s *State, rules []*Rule) bool {
	return !s.ifLive || s.BasicCycle() || Reduce(ctx, s.Clone(), rules, nil).BasicCycle()
}

// batch drives rules over one state at a time. Its budgets last across states.
type batch struct {
	ctx      context.Context
	progress func(left int)
	budget   int64
	spent    [stages]int64
	tries    int
	stopped  bool

	state *State
	pass  *Pass
	// Rules on nodes wait in their stage's list; the others run whenever the net has changed.
	onNodes [stages][2][]*Rule
	onNet   [stages][]*Rule
	waiting [stages]worklist
	// sweptAt holds the number of steps when each stage last began.
	sweptAt [stages]int
}

func (b *batch) run(s *State, rules []*Rule) {
	b.state, b.pass = s, s.pass(b.ctx)
	b.onNodes, b.onNet, b.waiting = [stages][2][]*Rule{}, [stages][]*Rule{}, [stages]worklist{}
	for _, r := range rules {
		if r.On == WholeNet || r.Candidates != nil {
			b.onNet[r.Stage] = append(b.onNet[r.Stage], r)
		} else {
			b.onNodes[r.Stage][r.On] = append(b.onNodes[r.Stage][r.On], r)
		}
	}
	for stage := range stages {
		b.sweptAt[stage] = -1
	}
	// A step wakes only the nodes near it, so the cheaper stages look everywhere again before the end.
	for last, before := Gamble, -1; before != len(s.Steps) && !b.stopped; last = Search {
		before = len(s.Steps)
		b.wakeAll(last)
		for stage := Classic; stage < stages && !b.stopped; stage++ {
			if b.sweep(stage) && stage > Local {
				stage = Local
			}
		}
	}
}

func (b *batch) wakeAll(last Stage) {
	for n := range graph.Node(b.state.Len()) {
		if b.state.Has(n) {
			b.wake(n, last)
		}
	}
}

func (b *batch) wake(n graph.Node, last Stage) {
	kind := b.state.Kind(n)
	for stage := range last + 1 {
		if len(b.onNodes[stage][kind]) > 0 {
			b.waiting[stage].push(n)
		}
	}
}

func (b *batch) wakeAround(n graph.Node) {
	b.wake(n, Gamble)
	if b.state.Degree(n) > wakeDegree {
		return
	}
	for _, side := range [...]graph.Side{graph.In, graph.Out} {
		for _, a := range b.state.Arcs(n, side) {
			if b.state.Degree(a.Node) <= wakeDegree {
				b.wake(a.Node, Local)
			}
		}
	}
}

// sweep does the work that waits in a stage, and reports whether the net changed.
func (b *batch) sweep(stage Stage) bool {
	before := len(b.state.Steps)
	if b.sweptAt[stage] != before {
		b.sweptAt[stage] = before
		for _, r := range b.onNet[stage] {
			if !b.affords(stage) || !r.Suits(b.pass.Keep) {
				continue
			}
			for _, at := range b.pass.sites(r) {
				if b.affords(stage) && (at == graph.None || b.state.Has(at)) && b.try(r, at) {
					b.tidy(stage)
				}
			}
		}
	}
	b.drain(stage)
	return len(b.state.Steps) > before
}

func (b *batch) drain(stage Stage) {
	for b.affords(stage) {
		n, ok := b.waiting[stage].pop()
		if !ok {
			return
		}
		if !b.state.Has(n) {
			continue
		}
		for _, r := range b.onNodes[stage][b.state.Kind(n)] {
			if r.Suits(b.pass.Keep) && b.try(r, n) {
				b.tidy(stage)
				break
			}
		}
	}
}

// tidy lets the cheap rules clear up after a step of a later stage.
func (b *batch) tidy(after Stage) {
	for stage := range min(after, Local+1) {
		b.drain(stage)
	}
}

func (b *batch) affords(stage Stage) bool {
	return !b.stopped && (stage < Search || b.spent[stage] < b.budget)
}

func (b *batch) try(r *Rule, at graph.Node) bool {
	if b.tries++; b.tries%pollGap == 1 || r.Stage > Local {
		if b.stopped = b.ctx.Err() != nil; b.stopped {
			return false
		}
		if b.progress != nil {
			b.progress(b.state.Count(petri.Place) + b.state.Count(petri.Transition))
		}
	}
	b.pass.work = 0
	plan := r.Check(b.pass, at)
	b.spent[r.Stage] += b.pass.work
	if plan == nil {
		return false
	}
	s := b.state
	s.Apply(Step{r, at, plan, s.ifLive})
	s.Touched(b.wakeAround)
	b.pass.Settled = s.decided
	if open := s.Open(); open != b.pass.Keep {
		b.pass.Keep = open
		b.wakeAll(Gamble)
	}
	return true
}

// worklist is a queue that holds a node at most once.
type worklist struct {
	nodes  []graph.Node
	head   int
	queued []bool
}

func (w *worklist) push(n graph.Node) {
	for int(n) >= len(w.queued) {
		w.queued = append(w.queued, false)
	}
	if !w.queued[n] {
		w.queued[n], w.nodes = true, append(w.nodes, n)
	}
}

func (w *worklist) pop() (graph.Node, bool) {
	if w.head == len(w.nodes) {
		w.nodes, w.head = w.nodes[:0], 0
		return graph.None, false
	}
	n := w.nodes[w.head]
	w.head++
	w.queued[n] = false
	return n, true
}
