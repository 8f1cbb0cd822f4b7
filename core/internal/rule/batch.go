package rule

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
)

const (
	// wakeDegree is the most arcs that a changed node may have for its neighbours to be tried again at once.
	wakeDegree = 8
	// firstAllowance is how many arcs a step may copy without being postponed.
	firstAllowance = 32
	// pollGap is how many nodes are tried between looks at the context.
	pollGap = 256
)

// growths lists, for each of the batch driver's gambles, how many nodes a step may add.
var growths = [...]int{0, 1, 3, 8, mostGrowth}

// Reduce applies rules until none applies, the budgets are spent or the context ends.
// It takes s over and returns the state reached. Progress, if set, gets the nodes left.
func Reduce(ctx context.Context, s *State, rules []*Rule, progress func(left int)) *State {
	b := &batch{ctx: ctx, progress: progress, budget: s.budget()}
	for _, r := range rules {
		d := &driven{Rule: r}
		if r.On == WholeNet || r.Candidates != nil {
			b.onNet[r.Stage] = append(b.onNet[r.Stage], d)
		} else {
			b.onNodes[r.Stage][r.On] = append(b.onNodes[r.Stage][r.On], d)
		}
	}
	s.Steps = slices.Grow(s.Steps, s.Size())
	// Most good nets end before any linear programme over the whole net.
	b.run(s, round{Classic, Search, Search, -1})
	if s = b.presumeLive(s); s.BasicCycle() {
		return s
	}
	if before := len(s.Steps); b.run(s, round{Algebra, Algebra, Algebra, -1}) > before {
		s = b.presumeLive(s)
	}
	for _, growth := range growths {
		s = b.gamble(s, growth)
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
	tries    int
	stopped  bool
	// Rules on nodes wait for their stage's list; the others run whenever the net has changed.
	onNodes [stages][2][]*driven
	onNet   [stages][]*driven

	state   *State
	pass    *Pass
	waiting [stages]worklist
	top     Stage
	// The net was smallest, with leastSize nodes, from leastAt steps on.
	leastSize, leastAt int
}

// driven is a rule with the work that it has spent, and the number of steps when it last saw the whole net.
type driven struct {
	*Rule
	spent   int64
	sweptAt int
}

// presumeLive goes on without the conditions for deadlocks. If a basic cycle
// comes out, the net is live, so it has no deadlock and they were needless.
func (b *batch) presumeLive(s *State) *State {
	if !s.Open().Any(Deadlock) || s.BasicCycle() || s.decided.No.Any(Live) || s.decided.Yes.Any(Deadlock) || b.stopped {
		return s
	}
	trial := s.Clone()
	trial.ifLive = true
	if b.run(trial, round{Classic, Search, Search, -1}); trial.BasicCycle() {
		return trial
	}
	return s
}

// gamble allows steps that add nodes, and keeps them as far as the net came out smaller.
func (b *batch) gamble(s *State, growth int) *State {
	if s.BasicCycle() || b.stopped {
		return s
	}
	trial := s.Clone()
	if b.run(trial, round{Local, Local, Algebra, growth}); b.leastSize == s.Size() {
		return s
	}
	if trial.Size() == b.leastSize {
		return trial
	}
	for _, step := range trial.Steps[len(s.Steps):b.leastAt] {
		s.Apply(step)
	}
	return s
}

// round says how a run begins, and how far it goes.
type round struct {
	// The stages from first to last have yet to see the net. The others, up to top, wait for a change.
	first, last, top Stage
	growth           int
}

// run reduces s in place, and returns its number of steps.
func (b *batch) run(s *State, r round) int {
	b.state, b.pass, b.waiting, b.top = s, s.pass(b.ctx), [stages]worklist{}, r.top
	b.pass.Growth, b.leastSize, b.leastAt = r.growth, s.Size(), len(s.Steps)
	for stage := range stages {
		for _, d := range b.onNet[stage] {
			if d.sweptAt = len(s.Steps); r.first <= stage && stage <= r.last {
				d.sweptAt = -1
			}
		}
	}
	// A step wakes only the nodes near it, so the rules look everywhere again before the end.
	for before := -1; before != len(s.Steps) && !b.stopped; r.first, r.last = Classic, Search {
		before = len(s.Steps)
		b.wakeAll(r.first, r.last)
		for stage := Classic; stage <= r.top && !b.stopped; stage++ {
			if b.sweep(stage) && stage > Classic {
				stage = Classic
			}
		}
	}
	return len(s.Steps)
}

func (b *batch) wakeAll(first, last Stage) {
	for n := range graph.Node(b.state.Len()) {
		if b.state.Has(n) {
			b.wake(n, first, last)
		}
	}
}

func (b *batch) wake(n graph.Node, first, last Stage) {
	kind := b.state.Kind(n)
	for stage := first; stage <= last; stage++ {
		if len(b.onNodes[stage][kind]) > 0 {
			b.waiting[stage].push(n, b.state.Len())
		}
	}
}

func (b *batch) wakeAround(n graph.Node) {
	b.wake(n, Classic, b.top)
	if b.state.Degree(n) > wakeDegree {
		return
	}
	for _, side := range [...]graph.Side{graph.In, graph.Out} {
		for _, a := range b.state.Arcs(n, side) {
			if b.state.Degree(a.Node) <= wakeDegree {
				b.wake(a.Node, Classic, Local)
			}
		}
	}
}

// sweep does work that waits in a stage, and reports whether the net changed.
func (b *batch) sweep(stage Stage) bool {
	before := len(b.state.Steps)
	for _, r := range b.onNet[stage] {
		if r.sweptAt == len(b.state.Steps) || !b.mayTry(r) {
			continue
		}
		r.sweptAt = len(b.state.Steps)
		for _, at := range b.pass.sites(r.Rule) {
			if at == graph.None || b.state.Has(at) {
				b.try(r, at)
			}
		}
		if stage == Algebra && len(b.state.Steps) > before {
			return true
		}
	}
	b.drain(stage)
	return len(b.state.Steps) > before
}

// drain empties a stage's list. A postponed step gets its turn only while no smaller one waits.
func (b *batch) drain(stage Stage) {
	var postponed backlog
	for !b.stopped {
		n, ok := b.waiting[stage].pop()
		allowance := firstAllowance
		if !ok {
			if n, allowance, ok = postponed.pop(); !ok {
				return
			}
		}
		if arcs := b.visit(stage, n, allowance); arcs > 0 {
			postponed.push(n, arcs)
		}
	}
}

// visit applies the first of a stage's rules that fits a node. If steps were postponed instead, it returns the size of the smallest.
func (b *batch) visit(stage Stage, n graph.Node, allowance int) (postponed int) {
	b.pass.allowance, b.pass.postponed = allowance, 0
	for _, r := range b.onNodes[stage][b.state.Kind(n)] {
		if !b.state.Has(n) || b.try(r, n) {
			return 0
		}
	}
	return b.pass.postponed
}

func (b *batch) mayTry(r *driven) bool {
	return !b.stopped && r.spent < b.budget && r.Suits(b.pass.Keep)
}

// try applies a rule if it can, and then lets the cheaper ones clear up.
func (b *batch) try(r *driven, at graph.Node) bool {
	if !b.mayTry(r) {
		return false
	}
	if b.tries++; b.tries%pollGap == 1 || r.Stage > Local {
		if b.stopped = b.ctx.Err() != nil; b.stopped {
			return false
		}
		if b.progress != nil {
			b.progress(b.state.Size())
		}
	}
	b.pass.work = 0
	plan := r.Check(b.pass, at)
	r.spent += b.pass.work
	// A rule that was interrupted may have found less than it would again.
	if plan == nil || r.Stage > Sweep && b.ctx.Err() != nil {
		return false
	}
	b.apply(Step{r.Rule, at, plan, b.state.ifLive})
	for stage := range min(r.Stage, Local+1) {
		b.drain(stage)
	}
	return true
}

func (b *batch) apply(step Step) {
	s := b.state
	for _, n := range s.Apply(step) {
		b.wakeAround(n)
	}
	if s.Size() < b.leastSize {
		b.leastSize, b.leastAt = s.Size(), len(s.Steps)
	}
	b.pass.Settled = s.decided
	if open := s.Open(); open != b.pass.Keep {
		b.pass.Keep = open
		b.wakeAll(Classic, b.top)
	}
}
