package core_test

import (
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/petri"
)

func TestRepairOfOppositeLockOrders(t *testing.T) {
	net := nettest.Parse(`a(1) b(1) robot(1) lathe(1)
		aStart: a robot -> aHalf; aGrab: aHalf lathe -> aBoth; aEnd: aBoth -> a robot lathe
		bStart: b lathe -> bHalf; bGrab: bHalf robot -> bBoth; bEnd: bBoth -> b robot lathe`)
	repair, err := core.RepairDeadlock(t.Context(), net, core.Limits{})
	if err != nil || len(repair.Controls) != 1 || repair.Live != core.Yes {
		t.Fatalf("got %+v, %v", repair, err)
	}
	if got := repair.Net.InitialMarking()[repair.Controls[0].Place]; got != 1 {
		t.Errorf("the control place holds %d tokens, want 1", got)
	}
}

func TestRepairSaysWhyNot(t *testing.T) {
	for text, want := range map[string]string{
		"p(1); t: p -> p":             "no deadlock",
		"i(1); t: i -> o":             "proper end",
		"t: p -> q; u: q -> p":        "lacks a token",
		"p(1); t: p -> p; leak: p ->": "from ever firing",
	} {
		if _, err := core.RepairDeadlock(t.Context(), nettest.Parse(text), core.Limits{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestRepairedNetsNeverStopOnRandomRuns(t *testing.T) {
	rng, repaired := rand.New(rand.NewPCG(5, 5)), 0
	for range 3000 {
		net := nettest.Random(rng, nettest.Shape{Places: 5, Transitions: 5, Weights: true})
		repair, err := core.RepairDeadlock(t.Context(), net, core.Limits{MaxStates: 300})
		if err != nil {
			continue
		}
		repaired++
		run, original := simulationOf(t, repair.Net), simulationOf(t, net)
		for range 60 {
			enabled := run.Enabled()
			if len(enabled) == 0 {
				t.Fatalf("%s stops", nettest.Format(repair.Net))
			}
			step := enabled[rng.IntN(len(enabled))]
			if run.Fire(step) != nil || original.Fire(step) != nil {
				t.Fatalf("%s does what the original cannot", nettest.Format(repair.Net))
			}
		}
		marking := run.Marking()
		maps.DeleteFunc(marking, func(id petri.ID, _ int64) bool { return !net.Has(id) })
		if !maps.Equal(marking, original.Marking()) {
			t.Fatalf("%s drifts from the original", nettest.Format(repair.Net))
		}
	}
	if repaired < 10 {
		t.Errorf("only %d nets were repaired", repaired)
	}
}
