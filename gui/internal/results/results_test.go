package results_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/results/resultstest"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

type analyst = resultstest.Analyst

// orders is a workflow in which skip leaves a token behind.
const orders = `tr register source -> toCheck toPay
tr check toCheck -> checked
tr pay toPay -> paid
tr ship checked paid -> sink
tr skip toPay -> sink`

func open(t testing.TB, text string) *analyst { return resultstest.New(t, resultstest.Parse(t, text)) }

// switches returns independent two-place cycles, which have 2^n states.
func switches(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "pl off%d (1)\ntr up%[1]d off%[1]d -> on%[1]d\ntr down%[1]d on%[1]d -> off%[1]d\n", i)
	}
	return text.String()
}

func row(t *testing.T, u *analyst, key string) results.Row {
	t.Helper()
	r, ok := u.Results.Row(key)
	if !ok {
		t.Fatalf("there is no row %q", key)
	}
	return r
}

func wantWords(t *testing.T, u *analyst, want map[string]string) {
	t.Helper()
	for key, word := range want {
		if got := row(t, u, key); got.Word != word {
			t.Errorf("%s reads %+v, want %q", key, got.Face, word)
		}
	}
}

// wantLit compares the nodes on the drawing whose marks pass a test.
func wantLit(t *testing.T, u *analyst, want string, test func(scene.Mark) bool) {
	t.Helper()
	var got []string
	for id, mark := range u.Look().Marks {
		if _, node := u.Net().Node(id); node && test(mark) {
			got = append(got, string(id))
		}
	}
	if slices.Sort(got); strings.Join(got, " ") != want {
		t.Errorf("lit are %v, want %s", got, want)
	}
}

func styled(style scene.Style) func(scene.Mark) bool {
	return func(m scene.Mark) bool { return m.Style&style != 0 }
}

func wantSaid(t *testing.T, u *analyst, phrases ...string) {
	t.Helper()
	v := u.Results.Lamp.Evidence()
	for _, phrase := range phrases {
		if v == nil || !strings.Contains(v.Title+" "+v.Text, phrase) {
			t.Errorf("the evidence is %+v, want it to say %q", v, phrase)
		}
	}
}

func TestDeadlockShowsItsCauseAndPlays(t *testing.T) {
	u := open(t, resultstest.Cell).Check()
	wantWords(t, u, map[string]string{"states": "11", "deadlock": "no", "live": "no", "bounded": "yes", "siphons": "5", "placeInvariants": "4"})
	u.Results.Choose("deadlock")
	stuck := petri.Marking{"A_waiting": 1, "B_waiting": 1}
	if look := u.Look(); !look.Focus || !maps.Equal(look.Marking, stuck) {
		t.Errorf("the drawing shows %v", look.Marking)
	}
	wantLit(t, u, "A_both B_both lathe robot", func(m scene.Mark) bool { return m.Badge == "empty" })
	wantSaid(t, u, "A_grab waits for lathe; B_grab waits for robot")

	u.Results.Lamp.Play()
	for steps := 0; u.Mode() == editor.Simulate && steps < 100; steps++ {
		u.Wait(time.Second)
		u.Settle()
	}
	if got := u.Simulation.Marking(); u.Mode() != editor.Edit || !maps.Equal(got, stuck) {
		t.Errorf("the trace ended in %v, in the mode %s", got, u.Mode())
	}
	wantLit(t, u, "A_waiting B_waiting", styled(scene.Ring))

	u.Results.Choose("siphons")
	emptying, siphons := 0, row(t, u, "siphons").Items
	for i := range siphons.Len {
		u.Results.ChooseItem(i)
		if _, detail := siphons.At(i); detail == "" {
			wantSaid(t, u, "never runs empty")
		} else {
			emptying++
			wantLit(t, u, "A_both B_both lathe robot", styled(scene.Halo))
		}
	}
	if emptying != 1 {
		t.Errorf("%d siphons run empty, want 1", emptying)
	}
}

func TestPausingATraceHandsItOver(t *testing.T) {
	u := open(t, resultstest.Cell).Check()
	u.Results.Choose("deadlock")
	u.Results.Lamp.Play()
	u.Press(board.Enter)
	u.Settle()
	u.Press(board.End)
	if u.Settle(); u.Mode() != editor.Simulate || u.Results.Lamp.Evidence() != nil {
		t.Errorf("the lamp took the simulation back: %s", u.Mode())
	}
}

func TestWorkflowFromUnsoundToFinished(t *testing.T) {
	u := open(t, "pl source (1)\n"+orders).Check()
	wantWords(t, u, map[string]string{"states": "8", "sound": "no", "deadlock": "no"})
	u.Results.Choose("sound")
	wantSaid(t, u, "Proper completion fails")
	wantLit(t, u, "checked", styled(scene.Ring))

	u.Change(func(b *petri.Builder) {
		arc, _ := b.Net().ArcBetween("skip", "sink", petri.Normal)
		b.UpdateArc(arc.ID, func(a *petri.Arc) { a.Target = "paid" })
	})
	if u.Results.Choose("sound"); !row(t, u, "sound").Stale || u.Look().Focus || u.Results.Lamp.Evidence() != nil {
		t.Error("an answer about the old net is fresh, or lit")
	}
	wantWords(t, u.Check(), map[string]string{"states": "6", "sound": "yes", "deadlock": "finished"})
	for _, r := range u.Results.Sections()[0].Rows {
		if r.Tone == scene.Bad {
			t.Errorf("a sound workflow shows a fault: %+v", r.Face)
		}
	}

	u.Undo()
	u.Settle()
	u.Change(func(b *petri.Builder) {
		b.UpdateNode("checked", func(n *petri.Node) { n.Name, n.Pos.X = "in stock", 7 })
	})
	if r := row(t, u, "sound"); r.Stale || r.Word != "no" {
		t.Errorf("after undoing, moving and renaming, the row is %+v", r.Face)
	}
}

func TestRunFromAnotherMarkingPlaysButIsNoTrace(t *testing.T) {
	u := open(t, orders).Check()
	u.Results.Choose("sound")
	if lamp := u.Results.Lamp; !lamp.Playable() || lamp.Saveable() {
		t.Fatalf("playable %t, saveable %t", lamp.Playable(), lamp.Saveable())
	}
	u.Results.Lamp.Play()
	u.Until(func() bool { return u.Look().Marking["source"] == 1 })
	u.Until(func() bool { return u.Look().Marking["toPay"] == 1 })
}

func TestUnboundedPlacesShowOmegaWhileTheLoopPlays(t *testing.T) {
	u := open(t, resultstest.Pump).Check()
	wantWords(t, u, map[string]string{"states": "infinitely many", "bounded": "no", "sound": "no"})
	u.Results.Choose("bounded")
	u.Until(func() bool { return u.Look().Marking["copy"] >= 2 })
	wantLit(t, u, "copy o", func(m scene.Mark) bool { return m.Count == "ω" })
	u.Press(board.Escape)
	if u.Settle(); u.Look().Focus || u.Look().Marking != nil {
		t.Error("Escape left the loop on the drawing")
	}
}

func TestInvariantShowsWeightsAndSum(t *testing.T) {
	u := open(t, "pl a (4)\ntr join a*2 -> b\ntr part b -> a*2").Check()
	u.Results.Choose("placeInvariants")
	wantSaid(t, u, "a + 2·b = 4")
	wantLit(t, u, "b", func(m scene.Mark) bool { return m.Badge == "×2" })
}

func TestEveryRowAndItemLights(t *testing.T) {
	for _, text := range []string{resultstest.Cell, resultstest.Pump, orders, "pl alone", "pl a (1)\ntr t a?-1 -> b\ntr u b?1 -> a"} {
		u := open(t, text).Check()
		if got := len(u.Results.Sections()[3].Rows); got != len(core.StructuralProperties()) {
			t.Errorf("there are %d structural rows", got)
		}
		for _, section := range u.Results.Sections() {
			for _, r := range section.Rows {
				if r.Shape == results.Pending || r.Word == "" || r.Reason == "" && r.Key != "states" {
					t.Errorf("a row lacks its answer or its reason: %+v", r.Face)
				}
				u.Results.Choose(r.Key)
				for i := -1; i < r.Items.Len; i++ {
					if i >= 0 {
						u.Results.ChooseItem(i)
					}
					v := u.Results.Lamp.Evidence()
					if v == nil || v.Title == "" || i >= 0 && len(v.Look.Marks) == 0 && len(u.Net().InitialMarking()) > 0 {
						t.Fatalf("item %d of %s lights %+v", i, r.Key, v)
					}
					for id := range v.Look.Marks {
						if !u.Net().Has(id) {
							t.Errorf("%s marks %q, which is not in the net", r.Key, id)
						}
					}
				}
			}
		}
	}
}

func TestEvidenceIsBroughtIntoViewOnItsPage(t *testing.T) {
	net, err := petri.Build(func(b *petri.Builder) error {
		front, back := b.AddPage(petri.Page{ID: "front"}), b.AddPage(petri.Page{ID: "back"})
		b.AddNode(petri.Node{ID: "near", Page: front, Placed: true})
		b.AddNode(petri.Node{ID: "also", Page: back, Placed: true})
		b.AddNode(petri.Node{ID: "far", Page: back, Tokens: 2, Pos: scene.Pt(90000, 0), Placed: true})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	u := resultstest.New(t, net).Check()
	u.Results.Choose("safe")
	if u.Settle(); u.Page() != "back" || !u.Board.Frame().Visible.Contains(u.At("far")) || u.Board.Zoom() < 0.5 {
		t.Errorf("the page is %s, and the view %+v", u.Page(), u.Board.Frame())
	}
}

func TestConditions(t *testing.T) {
	u := open(t, resultstest.Cell)
	ask := func(text string) {
		u.Results.Ask(text)
		u.Settle()
	}
	ask("A_both >= 1 and B_bth >= 1")
	if mistake := u.Results.Mistake(); mistake == nil || mistake.Column != 17 {
		t.Errorf("the mistake is %v", mistake)
	}
	ask("A_both >= 1 and B_both >= 1")
	wantWords(t, u, map[string]string{"reach": "no"})
	wantSaid(t, u, "An invariant rules it out", "= 1")
	ask("A_waiting = 1 and B_waiting = 1")
	if wantWords(t, u, map[string]string{"reach": "yes"}); !u.Results.Lamp.Playable() || u.Results.Mistake() != nil {
		t.Error("a reachable condition has no trace, or a mistake")
	}
	if ask(u.Results.Example()); u.Results.Mistake() != nil {
		t.Errorf("the example is wrong: %v", u.Results.Mistake())
	}

	// The invariant a + b + c = 1 allows the marking, which only the dead transition keeps away.
	u = open(t, "pl a (1)\ntr t a key -> b key\ntr u a -> c")
	if ask("b = 1"); row(t, u, "reach").Word != "no" || strings.Contains(row(t, u, "reach").Reason, "An invariant rules") {
		t.Errorf("the answer is %+v", row(t, u, "reach").Face)
	}
}

func TestLimitsAndCancelLeaveUnknowns(t *testing.T) {
	u := open(t, switches(30))
	u.Limits.States = 500
	if r := row(t, u.Check(), "states"); r.Shape != results.Query || !strings.Contains(r.Reason, "limit") {
		t.Errorf("under a limit, the states read %+v", r.Face)
	}
	u.Limits.States = 0
	u.Results.Check()
	u.Results.Running().Cancel()
	u.Settle()
	for _, section := range u.Results.Sections() {
		for _, r := range section.Rows {
			if r.Shape == results.Pending || r.Tone == scene.Bad {
				t.Errorf("after Cancel, a row reads %+v", r.Face)
			}
		}
	}

	u.Results.Check()
	u.Change(func(b *petri.Builder) { b.Remove("up0") })
	if u.Settle(); !u.Results.Stale() {
		t.Error("a check that was overtaken by an edit counts as fresh")
	}
}
