package core_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/petri"
)

func findInvariants(ctx context.Context, t *testing.T, net string, options core.InvariantOptions) *core.InvariantSet {
	t.Helper()
	set, err := core.Invariants(ctx, nettest.Parse(net), options)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func TestInvariantsOfSmallNets(t *testing.T) {
	ofTransitions := core.InvariantOptions{Of: petri.Transition}
	for _, c := range []struct {
		net     string
		options core.InvariantOptions
		want    string // the invariants, the excluded nodes and the uncovered ones
	}{
		{"", core.InvariantOptions{}, "[] [] []"},
		{"t: a -> b*2; u: b*2 -> a c", core.InvariantOptions{}, "[2·a + b] [] [c]"},
		{"t: -> a b", core.InvariantOptions{}, "[] [] [a b]"},
		{"t: -> a b", core.InvariantOptions{Basis: true}, "[a − b] [] []"},
		{"t: a r?1 i!1 -> b", core.InvariantOptions{}, "[a + b r i] [] []"},
		{"t: a -> b c; u: c~ ->", core.InvariantOptions{}, "[a + b] [c] [c]"},
		{"t: a -> b*2; u: b -> a; v: a ->", ofTransitions, "[t + 2·u + v] [] []"},
		{"t: a -> b; u: b -> a; v: b c~ -> a", ofTransitions, "[t + u] [v] [v]"},
	} {
		set := findInvariants(t.Context(), t, c.net, c.options)
		if got := fmt.Sprint(set.Invariants, set.Excluded, set.Uncovered); got != c.want || !set.Complete {
			t.Errorf("%s: got %s, want %s", c.net, got, c.want)
		}
	}
}

func TestInvariantsOutgrow64Bits(t *testing.T) {
	net := "p0(3)"
	for i := range 100 {
		net += fmt.Sprintf("; t%d: p%[1]d -> p%d*2", i, i+1)
	}
	top := new(big.Int).Lsh(big.NewInt(1), 100)
	for _, basis := range []bool{false, true} {
		invariant := findInvariants(t.Context(), t, net, core.InvariantOptions{Basis: basis}).Invariants[0]
		if want := new(big.Int).Mul(top, big.NewInt(3)); invariant.Sum().Cmp(want) != 0 {
			t.Errorf("the sum is %v, want %v", invariant.Sum(), want)
		}
		var decoded map[petri.ID]*big.Int
		if text, err := json.Marshal(invariant); err != nil || json.Unmarshal(text, &decoded) != nil || len(decoded) != 101 {
			t.Fatalf("the JSON is %s, %v", text, err)
		}
		want := new(big.Int).Set(top)
		for id, weight := range invariant.All() {
			if weight.Cmp(want) != 0 || decoded[id].Cmp(want) != 0 {
				t.Fatalf("%s weighs %v, and %v in JSON; want %v", id, weight, decoded[id], want)
			}
			want.Rsh(want, 1)
		}
	}
}

func TestInvariantsKeepToTheirLimits(t *testing.T) {
	if set := findInvariants(t.Context(), t, ladderOfForks(10), core.InvariantOptions{}); len(set.Invariants) != 1024 || !set.Complete {
		t.Errorf("found %d invariants, want all 1024", len(set.Invariants))
	}
	tight := core.InvariantOptions{Limits: core.Limits{Memory: 4 << 20}}
	if set := findInvariants(t.Context(), t, ladderOfForks(60), tight); set.Complete || !strings.Contains(set.Reason, "memory") {
		t.Errorf("with little memory the reason is %q", set.Reason)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if set := findInvariants(ctx, t, ladderOfForks(60), core.InvariantOptions{}); set.Complete || set.Uncovered != nil || !strings.Contains(set.Reason, "cancelled") {
		t.Errorf("after cancelling the set is %+v", set)
	}
}

func TestInvariantsReportProgressAndStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last core.Progress
	limits := core.Limits{Progress: func(now core.Progress) {
		last = now
		cancel()
	}}
	set := findInvariants(ctx, t, ladderOfForks(60), core.InvariantOptions{Limits: limits})
	if set.Complete || !strings.Contains(set.Reason, "cancelled") || last.Stage == "" {
		t.Errorf("the reason is %q after the progress %+v", set.Reason, last)
	}
}

func TestIncidenceKeepsSelfLoopsAndResets(t *testing.T) {
	m, err := core.Incidence(nettest.Parse("t: a*2 b r?1 -> b c*3; u: c~ -> a"))
	if err != nil {
		t.Fatal(err)
	}
	want := []core.IncidenceEntry{
		{Consumed: 2}, {Column: 1, Produced: 1}, {Row: 1, Consumed: 1, Produced: 1}, {Row: 3, Produced: 3}, {Row: 3, Column: 1, Reset: true},
	}
	if !slices.Equal(m.Entries, want) || fmt.Sprint(m.Places, m.Transitions) != "[a b r c] [t u]" {
		t.Errorf("the matrix is %+v, want the entries %+v", m, want)
	}
	if m.At(0, 0).Effect() != -2 || m.At(2, 0).Effect() != 0 {
		t.Errorf("the cells are %+v and %+v, want the effects -2 and 0", m.At(0, 0), m.At(2, 0))
	}
}

func TestStructuralResultsRepeatIgnoredFeatures(t *testing.T) {
	ignored := []string{"time intervals"}
	net, err := nettest.Parse("t: a -> b").Edit(func(b *petri.Builder) error {
		b.SetInfo(petri.Info{Ignored: ignored})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	m, _ := core.Incidence(net)
	set, _ := core.Invariants(t.Context(), net, core.InvariantOptions{})
	report, _ := core.Structure(t.Context(), net, core.StructureOptions{Without: []petri.ID{"a"}})
	if !slices.Equal(m.Ignored, ignored) || !slices.Equal(set.Ignored, ignored) || !slices.Equal(report.Ignored, ignored) {
		t.Errorf("got %v, %v and %v, want %v", m.Ignored, set.Ignored, report.Ignored, ignored)
	}
}
