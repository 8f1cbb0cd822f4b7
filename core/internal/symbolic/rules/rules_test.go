package rules_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/symbolic/rules"
	"github.com/knitnet/knitnet/core/internal/symbolic/symtest"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

func reduce(t testing.TB, net *petri.Net, protect ...petri.ID) *docrule.State {
	t.Helper()
	state, err := start(t, net, protect...).Reduce(t.Context(), rules.Set.Rules, func(*docrule.State) {})
	if err != nil {
		t.Fatal(err)
	}
	return state
}

func named(name string) *docrule.Rule {
	return rules.Set.Rules[slices.IndexFunc(rules.Set.Rules, func(r *docrule.Rule) bool { return r.Name == "coloured-"+name })]
}

func database(n, m int64) *petri.Net { return symtest.Sized(symtest.Parse(symtest.Database), n, m) }

func TestTheDatabaseReducesToOneTransition(t *testing.T) {
	want := []string{
		"acknowledge waits only for Update, so it can fire as part of receive",
		"Passive never holds a transition back, since Passive(s) = 1",
		"receive competes for nothing and feeds only Ack, so it can fire as part of release, provided that n is at least 2",
		"Mess never holds a transition back, since Mess(s, f) = Σ_{s′≠s} Wait(s′, f)",
		"release waits only for Wait, so it can fire as part of modify",
		"Active never holds a transition back, since Active(s) = 1",
		"Mutex never holds a transition back, since Mutex(f) = 1",
	}
	for _, size := range []int64{2, 1000} {
		state := reduce(t, database(size, size))
		var got []string
		for _, step := range state.Steps() {
			got = append(got, step.Reason)
		}
		if diff := cmp.Diff(want, got); diff != "" || state.Net.Size() != (petri.Size{Transitions: 1}) {
			t.Errorf("at size %d, %+v is left: %s", size, state.Net.Size(), diff)
		}
	}
}

func TestTheDatabasePassesThroughThePapersStages(t *testing.T) {
	// The states after 0, 2, 4 and 7 steps.
	for sizes, want := range map[[2]int64][4]int64{
		{2, 1}: {7, 5, 3, 1}, {3, 1}: {28, 13, 4, 1}, {4, 1}: {109, 33, 5, 1}, {5, 1}: {406, 81, 6, 1},
		{2, 2}: {31, 17, 7, 1}, {3, 2}: {487, 121, 13, 1}, {4, 2}: {7129, 833, 21, 1}, {5, 2}: {92971, 5281, 31, 1},
	} {
		reduced := reduce(t, database(sizes[0], sizes[1]))
		for steps, stage := range []int{0, 1, 1, 2, 2, 3, 3, 3} {
			state, _ := reduced.Prefix(steps)
			report := search(t, state.Net, 100_000)
			if report.States != want[stage] || verdict(report, core.Live) != core.Yes || verdict(report, core.Safe) != core.Yes {
				t.Errorf("at %v after %d steps there are %d states, want %d, live and safe", sizes, steps, report.States, want[stage])
			}
		}
	}
}

func TestOneSiteIsRefused(t *testing.T) {
	state := reduce(t, database(1, 2))
	_, err := state.Check(t.Context(), named("pre-agglomeration"), "Ack")
	if err == nil || !strings.HasSuffix(err.Error(), "the arc between Ack and release moves nothing, since Site has only one colour") {
		t.Errorf("got %v", err)
	}
	if verdict(search(t, state.Net, 1000), core.Live) != core.No {
		t.Error("the reduced net is live, and the original is not")
	}
	reduced := reduce(t, database(3, 2))
	for steps := range reduced.Len() + 1 {
		state, _ := reduced.Prefix(steps)
		if _, err := colour.Compile(symtest.Sized(state.Net, 1, 1)); (err != nil) != (steps >= 3) {
			t.Errorf("after %d steps, n = 1 gives %v", steps, err)
		}
		if _, err := colour.Compile(symtest.Sized(state.Net, 2, 1)); err != nil {
			t.Error(err)
		}
	}
}

// Each net meets the conditions as printed, and after is what the printed rule makes of it.
func TestCounterexamplesToThePrintedRulesAreRefused(t *testing.T) {
	const unlessEqual = "<x, y> - <x, all - x>"
	for _, c := range []struct {
		rule, before, after string
		changes             core.Property
		why                 string
	}{
		{"post-agglomeration", "q(A) = all; p(A * A); h: q[x] -> p[<x, x>]; f: p[<x, y>] -> q[x]", "q(A) = all; h: q[x] -> q[x]", core.Live, "may never be given"},
		{"pre-agglomeration", "q(A * A) = all; p(A * A); h: q[<x, y>] -> p[<x, y>]; f: p[<x, x>] -> q[<x, x>]", "q(A * A) = all; f: q[<x, x>] -> q[<x, x>]", core.Live, "may never be taken"},
		{"pre-agglomeration", fmt.Sprintf("q(A * A) = all; p(A * A); h: q[%s] -> p[<x, y>]; f: p[<x, y>] -> q[%[1]s]", unlessEqual),
			fmt.Sprintf("q(A * A) = all; f: q[%s] -> q[%[1]s]", unlessEqual), core.Bounded, "may take away more"},
		{"post-agglomeration-choice", "q() = 1; p(); u: q -> q; f: p -> q; g: p -> q", "q() = 1; u: q -> q", core.Live, "nothing puts tokens on p"},
		{"pre-agglomeration", "q() = 1; r(A) = 0; p(A); h: q -> p[x]; f: p[x] r[x] -> q r[x++1]", "q() = 1; r(A) = 0; f: q r[x] -> q r[x++1]", core.Deadlock, "two bindings of h may compete"},
		// With one colour, all - x is empty.
		{"pre-agglomeration", "class C = {c}; var z : C; q(C * C); p(C); h: q[<z, all - z>] -> p[z]; f: p[z] ->", "f: ->", core.Bounded, "h may fire without taking a token"},
		{"post-agglomeration", "class C = {c}; var z : C; q(C); p(C); h: -> p[z]; f: p[z] -> q[all - z]", "h: ->", core.Bounded, "sure to give a token"},
	} {
		before := symtest.Parse(symtest.Classes + c.before)
		was, is := verdict(search(t, before, 1000), c.changes), verdict(search(t, symtest.Parse(symtest.Classes+c.after), 1000), c.changes)
		if was == is || was == core.Unknown || is == core.Unknown {
			t.Errorf("%s is no counterexample: %s goes from %v to %v", c.before, c.changes, was, is)
		}
		if _, err := start(t, before).Check(t.Context(), named(c.rule), "p"); err == nil || !strings.Contains(err.Error(), c.why) {
			t.Errorf("%s: got %v, want %q", c.before, err, c.why)
		}
	}
}

// A ring of two places with three tokens has no state that lies on every cycle, yet it reduces to one state.
func TestUnavoidableStatesAreNotKept(t *testing.T) {
	ring := symtest.Parse("p() = 3; q(); t: p -> q; u: q -> p")
	if before, after := search(t, ring, 10).States, search(t, reduce(t, ring).Net, 10).States; before != 4 || after != 1 {
		t.Errorf("%d states became %d", before, after)
	}
}

func arcs(net *petri.Net) string {
	var list []string
	for a := range net.Arcs() {
		list = append(list, fmt.Sprintf("%s>%s[%s]", a.Source, a.Target, a.Inscription))
	}
	return strings.Join(slices.Sorted(slices.Values(list)), " ")
}

func TestSteps(t *testing.T) {
	for _, c := range [][3]string{
		{"post-agglomeration", "p(A); q(); h: -> p[all - x]; f: p[y] -> q", "h>q[n - dot]"},
		{"post-agglomeration", "p(A); q(A); h: -> p[x++1] q[x]; f: p[y] -> q[y++2]", "h>q[x + x++3]"},
		{"post-agglomeration", "p(A); q(A * A); h: -> p[all]; f: p[y] -> q[<y, y>]", "no inscription says what would move between h and q"},
		{"post-agglomeration-choice", "p(A); q(A); h: q[x] -> p[x]; f: p[y] -> q[y++1]; g: p[y] -> q[all]", "h_f>q[x++1] h_g>q[all] q>h_f[x] q>h_g[x]"},
		{"pre-agglomeration", "p(A * B); q(B * A); h: q[2'<b, x>] -> p[<x, b>]; f: p[<all - y, b>] ->", "q>f[2'<b, all - y>]"},
		{"implicit-place", "p(A) = all; t if x != y: p[x] -> p[x]", ""},
		{"implicit-place", "p(A) = all; t: p[x + y] -> p[x + y]", "p may lack tokens"},
		{"implicit-place", "p(A) = 0; t: p[x] -> p[x]", "p may lack tokens"},
		{"implicit-place", "p() = n; q(A) = all; t: p q[x] -> ; u: -> p q[y]", "q>t[x] u>q[y]"},
		{"implicit-place", "p(A); q(A); t: p[x] q[x++1] -> ; u: -> p[x] q[x++1]", "q>t[x++1] u>q[x++1]"},
		{"implicit-place", "p(A); q(A) = all; t: p[x] q[x] -> ; u: -> p[x] q[x]", "p may lack tokens"},
		{"implicit-place", "p(A); q(A); t: p[x] q[x] -> ; u: -> p[x] q[y]", "no flow makes"},
	} {
		state := start(t, symtest.Parse(symtest.Classes+c[1]))
		step, err := state.Check(t.Context(), named(c[0]), "p")
		if err == nil {
			if state, err = state.Apply(step); err == nil && arcs(state.Net) != c[2] {
				t.Errorf("%s became %s, want %s", c[1], arcs(state.Net), c[2])
			}
		}
		if err != nil && (c[2] == "" || !strings.Contains(err.Error(), c[2])) {
			t.Errorf("%s: %v, want %s", c[1], err, c[2])
		}
	}
}

func TestTwinsDoNotBothGo(t *testing.T) {
	state := reduce(t, symtest.Parse(symtest.Classes+"p(A) = all; q(A) = all; t: p[x] q[x] ->"))
	if got := arcs(state.Net); got != "q>t[x]" {
		t.Errorf("got %s", got)
	}
}

func TestTransitionsAtAProtectedPlaceAreNotMerged(t *testing.T) {
	state := reduce(t, database(2, 2), "Active")
	if got, want := arcs(state.Net), "Active>modify[s]"; !strings.Contains(got, want) || !strings.Contains(got, "release>Active[s]") || state.Len() == 0 {
		t.Errorf("after %d steps: %s", state.Len(), got)
	}
}

func BenchmarkDatabase(b *testing.B) {
	for _, size := range []int64{2, 1000} {
		net := database(size, size)
		b.Run(fmt.Sprint("n=m=", size), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				reduce(b, net)
			}
		})
	}
}
