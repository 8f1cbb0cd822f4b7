package core

import (
	"context"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/petri"
)

func TestStatesCountsAndLimits(t *testing.T) {
	for _, c := range []struct {
		net    *petri.Net
		limits Limits
		states int64 // 0 for any number
		reason string
	}{
		{nettest.Philosophers(5), Limits{MaxStates: 243}, 243, ""},
		{nettest.Philosophers(5), Limits{MaxStates: 242}, 242, "The limit of 242 states was reached."},
		{nettest.Kanban(9), Limits{Memory: 1 << 20}, 0, "The memory limit of 1.0 MiB was reached after"},
		{nettest.Kanban(9), Limits{Memory: 1}, 1, "The memory limit of 1 B was reached after 1 state."},
		{nettest.Parse("t: -> p"), Limits{}, 0, "The net is unbounded"},
		{nettest.Parse("t: -> p"), Limits{MaxStates: 5000}, 5000, "The net is unbounded"},
		{nettest.Parse("go(1) p(9223372036854775806); t: go -> p*2"), Limits{}, 1, "A count of tokens outgrew 64 bits"},
	} {
		got, err := States(t.Context(), c.net, c.limits)
		if err != nil || got.Complete != (c.reason == "") || !strings.HasPrefix(got.Reason, c.reason) || c.states != 0 && got.States != c.states {
			t.Errorf("got %+v, %v; want %d states and %q", got, err, c.states, c.reason)
		}
	}
	got, err := States(t.Context(), nettest.Philosophers(5), Limits{})
	if want := (StateCounts{Complete: true, States: 243, Edges: 945, MaxInPlace: 1, MaxInMarking: 10}); err != nil || got != want {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestStatesRefusesATotalBeyond64Bits(t *testing.T) {
	if got, err := States(t.Context(), nettest.Parse("p(9223372036854775807) q(9223372036854775807) r(2)"), Limits{}); err == nil {
		t.Errorf("got %+v", got)
	}
}

func TestStatesReportsProgressUntilCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last Progress
	got, err := States(ctx, nettest.Kanban(50), Limits{Progress: func(p Progress) {
		last = p
		cancel()
	}})
	if err != nil || !strings.HasPrefix(got.Reason, "Cancelled") || last.Done == 0 || last.Done != got.States {
		t.Errorf("got %+v, %v after %+v", got, err, last)
	}
}

func TestStateGraphGrowsOnDemand(t *testing.T) {
	g, err := NewStateGraph(nettest.Parse("i(1); slow: i -> p; on: p -> q; far: q -> o; fast: i -> r; near: r -> o"))
	if err != nil {
		t.Fatal(err)
	}
	for _, state := range []int{0, 1, 3} {
		if err := g.Expand(state); err != nil {
			t.Fatal(err)
		}
	}
	end, found := g.Find(petri.Marking{"o": 1})
	if !found || g.Complete() || g.Expanded(2) || !slices.Equal(g.Trace(end).Steps, []petri.ID{"slow", "on", "far"}) {
		t.Errorf("the end is state %d (%v), by %v", end, found, g.Trace(end))
	}
	for state := 0; state < g.Len(); state++ {
		if err := g.Expand(state); err != nil {
			t.Fatal(err)
		}
	}
	if !g.Complete() || g.Len() != 5 {
		t.Fatalf("%d states", g.Len())
	}
	if !slices.Equal(g.Trace(end).Steps, []petri.ID{"fast", "near"}) || !g.Finished(end) || !maps.Equal(g.Marking(2), petri.Marking{"r": 1}) {
		t.Errorf("the end is reached by %v, and state 2 is %v", g.Trace(end), g.Marking(2))
	}
	if want := []StateEdge{{0, 1, "slow"}, {0, 2, "fast"}}; !slices.Equal(g.Edges(0), want) {
		t.Errorf("got %v, want %v", g.Edges(0), want)
	}
}
