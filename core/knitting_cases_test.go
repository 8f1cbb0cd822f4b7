package core

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

// knitCase reads one of the twenty nets in testdata, and takes some nodes out of it.
func knitCase(t testing.TB, number int, without ...petri.ID) *petri.Net {
	t.Helper()
	files, _ := filepath.Glob(fmt.Sprintf("testdata/knitting/%02d_*.net", number))
	doc, err := formats.ReadFile(t.Context(), strings.Join(files, " "), formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	net, err := doc.Net.Edit(func(b *petri.Builder) error { b.Remove(without...); return nil })
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func mustKnit(t testing.TB, net *petri.Net) *Knitting {
	t.Helper()
	k, err := NewKnitting(t.Context(), net, Limits{})
	if err != nil {
		t.Fatalf("%s: %v", nettest.Format(net), err)
	}
	return k
}

func mustPath(t testing.TB, k *Knitting, options KnitOptions) *KnitPath {
	t.Helper()
	path, err := k.Path(t.Context(), options)
	if err != nil {
		t.Fatalf("%s, %+v: %v", nettest.Format(k.Net()), options, err)
	}
	return path
}

// addedText writes each new node with its inputs, tokens and outputs.
func addedText(path *KnitPath) string {
	var parts []string
	for _, id := range path.Added {
		var from, to []string
		for a := range path.Net.ArcsAt(id) {
			if a.Target == id {
				from = append(from, string(a.Source))
			} else {
				to = append(to, string(a.Target))
			}
		}
		node, _ := path.Net.Node(id)
		parts = append(parts, fmt.Sprint(from, node.Tokens, to))
	}
	return strings.Join(parts, "; ")
}

const fiveCycle = "p1(1); t1: p1 -> p2; t2: p2 -> p3; t3: p3 -> p4; t4: p4 -> p5; t5: p5 -> p1"

func TestKnitPaths(t *testing.T) {
	cycle := nettest.Parse(fiveCycle)
	for _, c := range []struct {
		net           *petri.Net
		from, to      petri.ID
		title, added  string
		safe          bool
		reasonMention string
	}{
		{cycle, "t1", "t3", "TT.1, pure, forward", "[t1] 0 [t3]", true, "concurrent"},
		{cycle, "t3", "t1", "TT.2, pure, backward", "[t3] 1 [t1]", true, "home place"},
		{cycle, "t2", "t2", "TT.2, pure, backward", "[t2] 1 [t2]", true, "token"},
		{cycle, "p2", "p4", "PP.1, pure, forward", "[p2] 0 [p4]", true, "choice"},
		{cycle, "p4", "p2", "PP.1, pure, backward", "[p4] 0 [p2]", true, "loop"},
		{cycle, "t2", "p5", "Forbidden: mixed ends", "", false, "pile up"},
		{cycle, "p2", "t4", "Forbidden: mixed ends", "", false, "deadlock"},
		{knitCase(t, 2, "q"), "a", "d", "TT.4, interactive, forward", "[a b] 0 [d]", true, "fed by b"},
		{knitCase(t, 3, "u"), "p5", "p1", "PP.2, interactive, forward", "[p5] 0 [p1 p2]", true, "fill p2"},
		{knitCase(t, 4, "q", "r"), "a1", "b1", "TT.3, interactive, forward", "[a1] 0 [b1]; [b1] 1 [a1]", true, "separate"},
		{knitCase(t, 5, "q"), "t0", "t2", "TT.4, interactive, forward", "[t0] 0 [t2]", false, "waits"},
		{knitCase(t, 6, "q", "r"), "t0", "t2", "Forbidden by TT.5", "", false, "pile up"},
		{knitCase(t, 7, "q", "t4"), "t1", "t3", "TT.4, interactive, forward", "[t1] 0 [t3]", true, "waits"},
		{knitCase(t, 7, "q"), "t1", "t3", "Forbidden by TT.5", "", false, "pile up"},
		{knitCase(t, 8, "u"), "p2", "p3", "PP.2, interactive, backward", "[p2 p4] 0 [p3 p1]", true, "fill p1"},
		{knitCase(t, 15, "q"), "a2", "b2", "Forbidden by TT.5", "", false, "exclusive"},
		{knitCase(t, 15, "q"), "a1", "b1", "TT.3, interactive, forward", "[a1] 0 [b1]; [b1] 1 [a1]", true, "take turns"},
		{knitCase(t, 16, "u"), "p1", "p2", "Forbidden by PP.3", "", false, "deadlock after fork"},
		{knitCase(t, 18, "u"), "g", "j", "Forbidden by PP.3", "", false, "deadlock after s12, b, t1, x"},
	} {
		path := mustPath(t, mustKnit(t, c.net), KnitOptions{From: c.from, To: c.to})
		name := fmt.Sprintf("%s to %s in %s", c.from, c.to, nettest.Format(c.net))
		switch {
		case path.Title() != c.title || !strings.Contains(path.Reason, c.reasonMention):
			t.Errorf("%s: got %s. %s\nwant %s, mentioning %q", name, path.Title(), path.Reason, c.title, c.reasonMention)
		case path.Verdict != Yes:
			assertMishapPlays(t, path.Net, path.Mishap)
		case addedText(path) != c.added || path.Result.Safe() != c.safe:
			t.Errorf("%s: added %s, safe %v; want %s, %v", name, addedText(path), path.Result.Safe(), c.added, c.safe)
		}
	}
}

func assertMishapPlays(t *testing.T, net *petri.Net, mishap *Mishap) {
	t.Helper()
	if mishap == nil {
		t.Fatalf("%s has no mishap", nettest.Format(net))
	}
	if mishap.Witness == nil {
		return
	}
	run, _ := Simulate(net)
	for _, id := range slices.Concat(mishap.Witness.Steps, mishap.Witness.Loop, mishap.Witness.Loop) {
		if err := run.Fire(id); err != nil {
			t.Fatalf("%s: %v", nettest.Format(net), err)
		}
	}
	if mishap.Property == Deadlock && len(run.Enabled()) > 0 {
		t.Errorf("%s: %v is no deadlock", nettest.Format(net), mishap.Witness.Steps)
	}
}

func TestKnittingStartsOnlyFromGoodCases(t *testing.T) {
	safe := map[int]bool{1: true, 2: true, 3: true, 4: true, 5: false, 9: true, 10: true, 11: true}
	mishaps := map[int]string{
		6: "deadlock after t0, t1", 7: "t4 can never fire", 8: "deadlock after t0, t3, t1, u, t3", 12: "u can never fire", 13: "without end in q",
		14: "deadlock after t0", 15: "deadlock after b1", 16: "deadlock after fork, u", 17: "without end in q",
		18: "deadlock after s12, b, u, x", 19: "without end", 20: "deadlock after t0",
	}
	for number := 1; number <= 20; number++ {
		net := knitCase(t, number)
		k, err := NewKnitting(t.Context(), net, Limits{})
		if notGood, ok := errors.AsType[*NotGoodError](err); ok && mishaps[number] != "" && strings.Contains(err.Error(), mishaps[number]) {
			assertMishapPlays(t, net, notGood.Mishap)
		} else if wantSafe, good := safe[number]; err != nil || !good || k.Safe() != wantSafe {
			t.Errorf("case %d: got the error %v, want %q; want safe %v", number, err, mishaps[number], wantSafe)
		}
	}
}

func TestKnittingAtALimitIsNotProved(t *testing.T) {
	_, err := NewKnitting(t.Context(), knitCase(t, 18, "u"), Limits{MaxStates: 1})
	if notGood, ok := errors.AsType[*NotGoodError](err); !ok || notGood.Mishap != nil || !strings.Contains(err.Error(), "could not be proved") {
		t.Errorf("got %v", err)
	}
}

func TestKnittingFollowsTheRevision(t *testing.T) {
	k := mustKnit(t, nettest.Parse(fiveCycle))
	edited := func(change func(*petri.Node)) *petri.Net {
		net, _ := k.Net().Edit(func(b *petri.Builder) error { b.UpdateNode("p1", change); return nil })
		return net
	}
	if moved := edited(func(p *petri.Node) { p.Placed = true }); k.On(moved).Net() != moved {
		t.Error("the proof did not survive a move")
	}
	if k.On(edited(func(p *petri.Node) { p.Tokens = 0 })) != nil {
		t.Error("the proof survived the loss of the token")
	}
}

func TestKnitPathHasTheLengthAskedFor(t *testing.T) {
	k := mustKnit(t, nettest.Parse(fiveCycle))
	path := mustPath(t, k, KnitOptions{From: "t1", To: "t3", Length: 2})
	if counts, _ := States(t.Context(), path.Net, Limits{}); len(path.Added) != 3 || counts.States != 7 {
		t.Errorf("added %v, giving %d states; want 3 nodes and 7 states", path.Added, counts.States)
	}
	for _, bad := range []KnitOptions{{From: "t1", To: "t3", Length: -1}, {From: "t1", To: "t3", Length: MaxKnitLength + 1}, {From: "t1", To: "typo"}} {
		if _, err := k.Path(t.Context(), bad); err == nil {
			t.Errorf("%+v was taken", bad)
		}
	}
}

func TestKnitPathReachesOtherPagesThroughReferences(t *testing.T) {
	net, err := nettest.Parse(fiveCycle).Edit(func(b *petri.Builder) error {
		b.AddPage(petri.Page{ID: "first"})
		b.AddNode(petri.Node{ID: "far", Kind: petri.Transition, Ref: "t1", Page: b.AddPage(petri.Page{ID: "second"})})
		b.UpdateNode("p2", func(p *petri.Node) { p.Name = "p6" })
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	path := mustPath(t, mustKnit(t, net), KnitOptions{From: "far", To: "t3"})
	if path.Rule != "TT.1" || path.Net.Label(path.Added[0]) == "p6" {
		t.Errorf("the rule is %s, and the new place is called %s", path.Rule, path.Net.Label(path.Added[0]))
	}
	for a := range path.Net.Arcs() {
		source, _ := path.Net.Node(a.Source)
		if target, _ := path.Net.Node(a.Target); source.Page != target.Page {
			t.Errorf("the arc from %s to %s leaves its page", a.Source, a.Target)
		}
	}
}

func TestDiagnoseCases(t *testing.T) {
	want := map[int]string{
		8: "E5 [t0 p1 t1]", 13: "E1 [a1 q b1]", 14: "E2 [t2 q t1] q; E2 [t1 p2 t2] p2", 15: "E3 [a2 q b2]", 16: "E4 [p1 u p2]",
		17: "E5 [t0 q t2]", 18: "E6 [g u j]", 19: "E7 [t0 q u p2]; E7 [t0 p1 t1 p2]", 20: "E8 [p0 u q t1]; E8 [p0 t0 p1 t1]",
		1: "", 2: "", 3: "", 4: "", 5: "", 9: "", 10: "", 11: "",
	}
	for number, faults := range want {
		net := knitCase(t, number)
		d, err := Diagnose(t.Context(), net, DiagnoseOptions{})
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, fault := range d.Faults {
			got = append(got, strings.TrimSpace(fmt.Sprintf("%s %v %s", fault.Kind, fault.Nodes, fault.Token)))
			if _, err := fault.Repair(knitCase(t, number)); err == nil {
				t.Errorf("case %d: the repair was applied to another net", number)
			}
		}
		if strings.Join(got, "; ") != faults || !d.Complete || (d.Verdict == Yes) != (faults == "") {
			t.Errorf("case %d: got %q, %s, complete %v; want %q", number, got, d.Verdict, d.Complete, faults)
		}
	}
}

func TestKnittingCasesReduceOnlyIfGood(t *testing.T) {
	for number, want := range map[int]bool{8: false, 10: true, 11: false, 12: false, 17: false} {
		if net := knitCase(t, number); reducesFully(t, net, "murata") || reducesFully(t, net, "murata", "knitting") != want {
			t.Errorf("case %d: want the six rules to fail, and reverse knitting to give %v", number, want)
		}
	}
}

func TestFigure51NeedsItsTokenOnP5(t *testing.T) {
	net, rng := knitCase(t, 1), rand.New(rand.NewPCG(1, 1))
	if counts, _ := States(t.Context(), net, Limits{}); counts.States != 10 {
		t.Errorf("the net has %d states, want 10", counts.States)
	}
	for _, marking := range []petri.Marking{{"p1": 1}, {"p1": 1, "p4": 1}} {
		d, err := Diagnose(t.Context(), scrambled(rng, net, marking), DiagnoseOptions{})
		if err != nil || d.Verdict != No || d.Mishap.Property != Deadlock {
			t.Fatalf("with %v: %+v, %v", marking, d, err)
		}
		if len(marking) == 1 && (len(d.Faults) == 0 || d.Faults[0].Remedy != "Put a token on p5") {
			t.Errorf("with %v the faults are %+v", marking, d.Faults)
		}
	}
}
