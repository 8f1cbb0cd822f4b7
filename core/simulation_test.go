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

func simulationOf(t *testing.T, net *petri.Net) *core.Simulation {
	t.Helper()
	run, err := core.Simulate(net)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func TestFiringRule(t *testing.T) {
	for _, c := range []struct {
		net, refusal string
		after        petri.Marking
	}{
		{net: "p(3); t: p*2 -> q*5", after: petri.Marking{"p": 1, "q": 5}},
		{net: "p(1); t: p*2 ->", refusal: "p holds 1 of the 2 tokens needed"},
		{net: "p(2); t: p?2 -> q", after: petri.Marking{"p": 2, "q": 1}},
		{net: "p(2); t: p?2 p ->", after: petri.Marking{"p": 1}},
		{net: "t: p? ->", refusal: "p is empty"},
		{net: "p(1); t: p!2 -> q", after: petri.Marking{"p": 1, "q": 1}},
		{net: "p(2); t: p!2 ->", refusal: "p must hold fewer than 2, but holds 2"},
		{net: "p(5); t: p p~ -> p*2", after: petri.Marking{"p": 2}},
		{net: "p(2/2); t: p -> p", after: petri.Marking{"p": 2}},
		{net: "p(2/2); t: p~ -> p*2", after: petri.Marking{"p": 2}},
		{net: "p(2/2); t: -> p", refusal: "p would exceed its capacity of 2"},
		{net: "p(9223372036854775807); t: p -> p", after: petri.Marking{"p": 1<<63 - 1}},
		{net: "q(1) p(9223372036854775807); t: q -> p", refusal: "more than 9223372036854775807 tokens"},
	} {
		net := nettest.Parse(c.net)
		run := simulationOf(t, net)
		err := run.Fire("t")
		if c.refusal != "" {
			c.after = net.InitialMarking()
		}
		if (err == nil) != (c.refusal == "") || err != nil && !strings.Contains(err.Error(), c.refusal) || !maps.Equal(run.Marking(), c.after) {
			t.Errorf("%s: got %v, %v; want %v, %q", c.net, run.Marking(), err, c.after, c.refusal)
		}
	}
}

func TestSeekReturnsToEveryMarkingOfARun(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	run := simulationOf(t, nettest.Parse("add: -> p; move: p -> q*2; clear: q~ p -> r"))
	markings := []petri.Marking{run.Marking()}
	for range 4000 {
		if rng.IntN(40) == 0 {
			run.Seek(run.Position() - rng.IntN(30))
			if !maps.Equal(run.Marking(), markings[run.Position()]) {
				t.Fatalf("at step %d: %v, want %v", run.Position(), run.Marking(), markings[run.Position()])
			}
		}
		enabled := run.Enabled()
		if err := run.Fire(enabled[rng.IntN(len(enabled))]); err != nil {
			t.Fatal(err)
		}
		markings = append(markings[:run.Position()], run.Marking())
	}
	if len(markings) < 1000 {
		t.Errorf("a run of %d steps passes too few checkpoints", len(markings))
	}
}

func TestFinishedIsToldFromDeadlock(t *testing.T) {
	for text, want := range map[string]bool{"i(1); t: i -> o": true, "i(1); t: i -> o*2": false, "i(1); t: i -> o stranded": false} {
		run := simulationOf(t, nettest.Parse(text))
		if err := run.Fire("t"); err != nil || run.Finished() != want {
			t.Errorf("%s: finished is %t (%v), want %t", text, run.Finished(), err, want)
		}
	}
}
