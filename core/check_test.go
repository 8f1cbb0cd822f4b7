package core

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// evidenceText puts an answer on one line.
func evidenceText(a Answer) string {
	text := string(a.Verdict)
	add := func(name string, ids []petri.ID) {
		if len(ids) > 0 {
			text += fmt.Sprint(" ", name, ids)
		}
	}
	if w := a.Witness; w != nil {
		add("steps", w.Steps)
		add("loop", w.Loop)
		if w.Finished {
			text += " finished"
		}
		if w.Start != nil {
			text += fmt.Sprint(" from ", w.Start)
		}
	}
	add("places", a.Places)
	add("transitions", a.Transitions)
	add("siphon", a.Siphon)
	return strings.TrimSpace(text + " " + string(a.Broken))
}

func TestCheckEvidence(t *testing.T) {
	const cell = `a(1) b(1) robot(1) lathe(1)
		ta1: a robot -> aWaits; ta2: aWaits lathe -> aBoth; ta3: aBoth -> a robot lathe
		tb1: b lathe -> bWaits; tb2: bWaits robot -> bBoth; tb3: bBoth -> b robot lathe`
	for _, c := range []struct {
		name, net string
		property  Property
		want      string
	}{
		{"the empty net", "", Live, "no"},
		{"the empty net", "", Deadlock, "yes"},
		{"a transition without arcs", "t: ->", Live, "yes"},
		{"two resources", cell, Deadlock, "yes steps[ta1 tb1] siphon[robot lathe aBoth bBoth]"},
		{"a proper end", "i(1); t: i -> o", Deadlock, "yes steps[t] finished"},
		{"a fault beyond the proper end", "i(1); t: i -> o; u: i -> p; v: p -> q; w: q*2 -> o", Deadlock, "yes steps[u v] siphon[i]"},
		{
			"a token left behind", "i(1); split: i -> a b; skip: a -> o; work: b -> c; join: a c -> o",
			Sound, "no steps[split skip work] places[c] properCompletion",
		},
		{"an unmarked workflow", "u: i -> p; w: p*2 -> o", Sound, "no steps[u] from map[i:1] places[p] optionToComplete"},
		{"not a workflow", "p(1); t: p -> p", Sound, "unknown"},
		{"a pump that feeds another", "i(1); go: i -> p; t: p -> p q; u: q -> r", Bounded, "no steps[go] loop[t] places[q r]"},
		{
			"a pump that sets no record", "p(2) n(2); t: p -> q; u: q -> r; drain: r -> n; v: n r -> p n*2",
			Bounded, "no loop[t u v] places[n]",
		},
		{"an inhibitor stops the growth", "t: p!3 -> p", Bounded, "yes"},
		{"a capacity stops the growth", "p(0/3); t: -> p", Bounded, "yes"},
		{"a reset stops the growth", "t: p~ -> p*2", Bounded, "yes"},
		{"a reset outside the loop", "t: -> p; u: p~ ->", Bounded, "no loop[t] places[p]"},
		{"a deadlock in an unbounded net", "p(1); t: p -> p q; u: p q*3 ->", Deadlock, "yes steps[t t t u] siphon[p]"},
		{"unbounded, but cleared by a reset", "i(1); s: i -> p; t: p -> p q; u: q -> r; v: r p -> p; end: p q~ r~ -> o", Sound, "unknown"},
		{"an overflow", "go(1) p(9223372036854775807); t: go -> p", Deadlock, "unknown"},
	} {
		report, err := Check(t.Context(), nettest.Parse(c.net), CheckOptions{Only: []Property{c.property}, Limits: Limits{MaxStates: 2000}})
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := evidenceText(report.Answers[0]); len(report.Answers) != 1 || got != c.want {
			t.Errorf("%s: %s is %q, want %q", c.name, c.property, got, c.want)
		}
	}
}

func TestCheckCancelledKeepsWhatArrived(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var arrived []Property
	report, err := Check(ctx, nettest.Kanban(50), CheckOptions{NoReduce: true, OnAnswer: func(a Answer) {
		arrived = append(arrived, a.Property)
		cancel()
	}})
	if err != nil || len(arrived) == 0 {
		t.Fatal(arrived, err)
	}
	first, _ := report.Answer(arrived[0])
	live, _ := report.Answer(Live)
	if first.Verdict == Unknown || live.Verdict != Unknown || !strings.HasPrefix(live.Reason, "Cancelled after") {
		t.Errorf("got %+v and %+v", first, live)
	}
}

func TestCheckIsTheSameOnAnyThreads(t *testing.T) {
	check := func(threads int) *CheckReport {
		report, err := Check(t.Context(), nettest.Philosophers(10), CheckOptions{Limits: Limits{Threads: threads}, Reach: "eat1 + eat4 = 2"})
		if err != nil {
			t.Fatal(err)
		}
		return report
	}
	if diff := cmp.Diff(check(1), check(4)); diff != "" {
		t.Error(diff)
	}
}

func TestCheckLeavesOutATraceTooLongToWrite(t *testing.T) {
	net := nettest.Parse(fmt.Sprintf("p(%d); t: p ->", explore.MaxTrace+1))
	report, err := Check(t.Context(), net, CheckOptions{Only: []Property{Deadlock}})
	if err != nil {
		t.Fatal(err)
	}
	if w := report.Answers[0].Witness; w == nil || !w.TooLong || len(w.Steps)+len(w.Marking) != 0 {
		t.Errorf("got %s by %s, with a trace or without a witness", report.Answers[0].Verdict, report.Answers[0].By)
	}
}

func TestCheckRefusesFalseWitnesses(t *testing.T) {
	doc := nettest.Parse("p(1); t: p -> q; u: q -> p; grow: r!1 -> r")
	net, err := pt.Lower(doc)
	if err != nil {
		t.Fatal(err)
	}
	run := claimedRun{steps: []int{0}}
	for name, claim := range map[string]func(*checkBoard){
		"does not fire": func(b *checkBoard) { b.foundGoal(ByExploration, claimedRun{steps: []int{1}}) },
		"not the goal":  func(b *checkBoard) { b.foundGoal(ByExploration, run) },
		"not dead":      func(b *checkBoard) { b.foundDead(ByExploration, []claimedRun{run}, 1, false) },
		"safe":          func(b *checkBoard) { b.foundUnsafe(ByExploration, run, func(int) bool { return false }) },
		"inhibited":     func(b *checkBoard) { b.foundPump(ByExploration, run, []int{2}) },
		"fires again":   func(b *checkBoard) { b.foundLoss(ByExploration, run, []int{0}, []int{0}) },
		"returns":       func(b *checkBoard) { b.foundNoReturn(ByExploration, run, -1) },
	} {
		b, err := newCheckBoard(doc, net, CheckOptions{Reach: "p = 1"})
		if err != nil {
			t.Fatal(err)
		}
		if claim(b); b.err == nil || len(b.answers) > 0 {
			t.Errorf("%s: the board took %+v", name, b.answers)
		}
	}
}

func TestReachFindsPlacesByIDThenName(t *testing.T) {
	net, err := nettest.Parse("a(1) b(2) c(3) d(4) e(5); t: ->").Edit(func(b *petri.Builder) error {
		for id, name := range map[petri.ID]string{"a": "b", "c": "twin", "d": "twin", "e": "in stock"} {
			b.UpdateNode(id, func(n *petri.Node) { n.Name = name })
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	report, err := Check(t.Context(), net, CheckOptions{Only: []Property{Reach}, Reach: "b = 2 and 'in stock' = 5"})
	if err != nil || evidenceText(report.Answers[0]) != "yes places[b e]" {
		t.Errorf("got %+v, %v", report, err)
	}
	for text, want := range map[string]string{
		"a < twin":     `column 5: 2 places are named "twin"; use an id, such as "c" or "d"`,
		"t > 0":        `column 1: "t" is a transition, not a place`,
		"in stock > 0": `column 1: no place has the id or name "in"; if you mean "in stock", put it in quotes`,
	} {
		_, err := Check(t.Context(), net, CheckOptions{Reach: text})
		if mistake, ok := errors.AsType[*ConditionError](err); !ok || mistake.Error() != want {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
