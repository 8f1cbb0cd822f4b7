package explore

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

func lower(t *testing.T, doc *petri.Net) *pt.Net {
	net, err := pt.Lower(doc)
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func explored(t *testing.T, net *pt.Net, options Options) *Space {
	s := New(net, options)
	t.Cleanup(s.Close)
	for !s.Exhausted() {
		s.Advance(t.Context())
	}
	return s
}

func upTo(states int) Options { return Options{MaxStates: states, Memory: 1 << 30, Threads: 1} }

// randomNet joins some random nets side by side, in a shuffled order, and lets a few transitions test each other's places.
func randomNet(t *testing.T, rng *rand.Rand, round, parts int) *pt.Net {
	shape := nettest.Shape{Places: 6, Transitions: 7, Weights: round&1 != 0, SpecialArcs: round&2 != 0, Capacities: round&4 != 0}
	net := &pt.Net{}
	for range parts {
		part := lower(t, nettest.Random(rng, shape))
		for _, tr := range part.Transitions {
			for _, arcs := range [][]pt.Arc{tr.Pre, tr.Post, tr.Read, tr.Inhibit} {
				for i := range arcs {
					arcs[i].Place += len(net.Places)
				}
			}
			for i := range tr.Reset {
				tr.Reset[i] += len(net.Places)
			}
			if len(net.Places) > 0 && rng.IntN(8) == 0 {
				tr.Read = slices.Insert(tr.Read, 0, pt.Arc{Place: rng.IntN(len(net.Places)), Weight: 1})
			}
			net.Transitions = append(net.Transitions, tr)
		}
		for p, capacity := range part.Capacity {
			if capacity == 0 && round&8 != 0 {
				part.Initial[p] *= 3
			}
		}
		net.Places = append(net.Places, part.Places...)
		net.Initial, net.Capacity = append(net.Initial, part.Initial...), append(net.Capacity, part.Capacity...)
	}
	rng.Shuffle(len(net.Transitions), func(i, j int) { net.Transitions[i], net.Transitions[j] = net.Transitions[j], net.Transitions[i] })
	return net
}

// requireAsPlain holds a Space to a Graph, which fires every transition by the net's own rule.
func requireAsPlain(t *testing.T, net *pt.Net, limit int) {
	t.Helper()
	s, g := explored(t, net, upTo(limit)), NewGraph(net, net.Initial)
	want, bounds := Findings{Fired: NewSet(len(net.Transitions)), Unsafe: -1, Pump: s.Pump}, slices.Clone(net.Initial)
	for state := 0; state < min(g.Len(), limit); state++ {
		m := g.Marking(state)
		if err := g.Expand(state); err != nil || state >= s.Len() || !slices.Equal(s.Marking(state), m) {
			t.Fatalf("state %d is not %v (%v) in %+v", state, m, err, net)
		}
		edges, _ := g.Edges(state)
		for _, e := range edges {
			want.Edges++
			want.Fired.add(e.Transition)
		}
		if len(edges) == 0 {
			want.DeadCount, want.Dead = want.DeadCount+1, append(want.Dead, state)
		}
		var total uint64
		for p, count := range m {
			bounds[p], total = max(bounds[p], count), total+uint64(count)
		}
		if want.MaxTotal = max(want.MaxTotal, total); want.Unsafe < 0 && slices.Max(m) > 1 {
			want.Unsafe = state
		}
	}
	if want.Dead = want.Dead[:min(len(want.Dead), maxDead)]; g.Len() > limit {
		want.Limit = StateLimit
	}
	trace, _ := s.Trace(0, s.Len()-1)
	if diff := cmp.Diff([]any{want, bounds, min(g.Len(), limit), g.Trace(s.Len() - 1)}, []any{s.Findings, s.Bounds(), s.Len(), trace}); diff != "" {
		t.Fatalf("%s\nin %+v", diff, net)
	}
}

func TestSpaceNumbersStatesAsPlainSearchDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for round := range 600 {
		requireAsPlain(t, randomNet(t, rng, round, 1+round%3), 150)
	}
	// These are large enough for tables, and for markings and sets of several words.
	for round := range 16 {
		requireAsPlain(t, randomNet(t, rng, round, []int{4, 6, 45}[round%3]), []int{3000, 3000, 400}[round%3])
	}
	for _, doc := range []*petri.Net{nettest.Mutex(9), nettest.Readers(5), nettest.Kanban(2), nettest.Philosophers(7)} {
		requireAsPlain(t, lower(t, doc), 5000)
	}
}

func TestFloodsFindTheBottomsThatTarjanDoes(t *testing.T) {
	rng, nontrivial := rand.New(rand.NewPCG(5, 4)), 0
	for round := range 3000 {
		net := randomNet(t, rng, round, 1+round%3)
		s := explored(t, net, upTo(1500))
		if !s.Complete() {
			continue
		}
		list := func(flooding bool) (all []Bottom) {
			if err := s.bottoms(t.Context(), s.Len(), flooding, func(b Bottom) { all = append(all, b) }); err != nil {
				t.Fatal(err)
			}
			return slices.SortedFunc(slices.Values(all), func(a, b Bottom) int { return a.First - b.First })
		}
		want := list(false)
		if diff := cmp.Diff(want, list(true)); diff != "" {
			t.Fatalf("%s\nin %+v", diff, net)
		}
		if len(want) > 1 && want[0].Size > 1 {
			nontrivial++
		}
	}
	if nontrivial < 20 {
		t.Errorf("only %d nets had several bottom components with cycles", nontrivial)
	}
}

func TestThreadsDoNotChangeResults(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 4))
	nets := []*pt.Net{lower(t, nettest.Kanban(3)), lower(t, nettest.Philosophers(40)), lower(t, nettest.Mutex(14))}
	for round := range 8 {
		nets = append(nets, randomNet(t, rng, round, 8))
	}
	for i, net := range nets {
		options := upTo(70_000)
		if i%2 == 1 {
			options = Options{MaxStates: MaxStates, Memory: 4 << 20, Threads: 1}
		}
		one := explored(t, net, options)
		options.Threads = 2 + i%3
		many := explored(t, net, options)
		if diff := cmp.Diff([]any{one.Findings, one.Len(), one.Bounds()}, []any{many.Findings, many.Len(), many.Bounds()}); diff != "" {
			t.Fatalf("net %d: %s", i, diff)
		}
		for state := range one.Len() {
			if !slices.Equal(one.packed(state), many.packed(state)) || state > 0 && one.tree.parent(state) != many.tree.parent(state) {
				t.Fatalf("net %d: state %d differs", i, state)
			}
		}
	}
}

func TestIndexRebuiltInPartsFindsEveryState(t *testing.T) {
	states := make([]uint64, 1<<17)
	for i := range states {
		states[i] = uint64(i) << 7
	}
	var x index
	defer x.memory.free()
	x.rebuild(len(states)+len(states)/16, states, 1, 4)
	for i := range states {
		if state, _ := x.find(hash(states[i:i+1]), states[i:i+1], states); state != i {
			t.Fatalf("state %d is found as %d", i, state)
		}
	}
}

func TestCountsUpToTheLargestInt64(t *testing.T) {
	const half = 1 << 62
	s := explored(t, lower(t, nettest.Parse(fmt.Sprintf("fuel(1) p(%d); t: fuel -> p*%d", int64(half), int64(half-1)))), upTo(10))
	if !s.Complete() || s.Tokens(1, 1) != unlimited {
		t.Errorf("got %+v, with bounds %v", s.Findings, s.Bounds())
	}
	s = explored(t, lower(t, nettest.Parse(fmt.Sprintf("fuel(1) p(%d); t: fuel -> p*%[1]d", int64(half)))), upTo(10))
	if s.Limit != CountLimit || s.Len() != 1 || s.DeadCount != 0 {
		t.Errorf("an overflow gave %+v", s.Findings)
	}
}

func TestCancelledSearchResumes(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := New(lower(t, nettest.Kanban(3)), Options{MaxStates: MaxStates, Memory: 1 << 30, Threads: 3, Tick: func(states int) {
		if states > 40_000 {
			cancel()
		}
	}})
	defer s.Close()
	for ctx.Err() == nil {
		s.Advance(ctx)
	}
	if s.Complete() {
		t.Fatal("the search was not cut short")
	}
	for !s.Exhausted() {
		s.Advance(t.Context())
	}
	if s.Len() != 58400 || s.Edges != 446400 {
		t.Errorf("%d states and %d edges", s.Len(), s.Edges)
	}
	if err := s.Bottoms(ctx, s.Len(), func(Bottom) {}); err == nil {
		t.Error("Bottoms ignored its context")
	}
}
