package results_test

import (
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/results"
)

func verdicts(u *analyst) (shapes [3]results.Shape) {
	for i, property := range results.LiveProperties {
		shapes[i] = u.Results.Verdict(property).Shape
	}
	return shapes
}

func TestLiveVerdictsFollowTheMeaning(t *testing.T) {
	u := open(t, switches(1))
	good, stuck := [3]results.Shape{results.Tick, results.Tick, results.Tick}, [3]results.Shape{results.Cross, results.Tick, results.Cross}
	want := func(when string, shapes [3]results.Shape, idle bool) {
		t.Helper()
		if got := verdicts(u); got != shapes || u.Jobs.Idle() != idle {
			t.Errorf("%s: the verdicts are %v (idle %t), want %v (idle %t)", when, got, u.Jobs.Idle(), shapes, idle)
		}
	}
	u.Results.Sync()
	want("switched off", [3]results.Shape{}, true)
	u.Results.Live.Switch(true)
	u.Settle()
	want("switched on", good, true)
	u.Change(func(b *petri.Builder) { b.UpdateNode("on0", func(n *petri.Node) { n.Pos.X += 40 }) })
	want("after a move", good, true)
	u.Change(func(b *petri.Builder) { b.Remove("down0") })
	want("right after an edit", [3]results.Shape{}, false)
	u.Change(func(b *petri.Builder) { b.Connect("up0", "on0", 1) })
	u.Settle()
	want("after two edits", stuck, true)

	u.Results.Explain(core.Deadlock)
	if got := u.Look().Marking; got["on0"] != 2 {
		t.Errorf("a click on the verdict shows %v", got)
	}
	u.Settle()
	wantWords(t, u, map[string]string{"states": "2", "deadlock": "no"})
	wantSaid(t, u, "Deadlock-free: no")
	u.Undo()
	u.Undo()
	u.Results.Sync()
	want("after undoing", good, true)
}
