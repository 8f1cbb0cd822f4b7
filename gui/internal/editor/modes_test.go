package editor_test

import (
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

func TestTokensTravelAndTheDocumentStays(t *testing.T) {
	u := example(t, "orders")
	before := u.Net()
	u.SetMode(editor.Simulate)
	u.Click(u.At("ship"), u.At("accept"))
	u.Wait(120 * time.Millisecond)
	if s := u.Board.Sprites; len(s) != 1 || s[0].At.X <= u.At("open").X || s[0].At.X >= u.At("accept").X {
		t.Errorf("on the way in: %v", s)
	}
	u.Wait(120 * time.Millisecond)
	if len(u.Board.Sprites) != 2 || u.Look().Marking["to_pay"] != 0 {
		t.Errorf("on the way out: %v, with the marking %v", u.Board.Sprites, u.Look().Marking)
	}
	u.Wait(time.Second)
	forked := petri.Marking{"to_pick": 1, "to_pay": 1}
	if u.Animating() || !maps.Equal(u.Look().Marking, forked) || u.Net() != before {
		t.Errorf("after the flight: %v", u.Look().Marking)
	}
	u.Simulation.MakeInitial()
	if !maps.Equal(u.Net().InitialMarking(), forked) || u.Mode() != editor.Simulate || u.Simulation.Len() != 0 {
		t.Errorf("made initial: %v", u.Net().InitialMarking())
	}
}

func TestASeedRepeatsItsRun(t *testing.T) {
	play := func(seed uint64) []petri.ID {
		u := example(t, "orders")
		u.SetMode(editor.Simulate)
		u.Simulation.SetSeed(seed)
		u.Press(board.Enter)
		for u.Simulation.Len() < 30 {
			u.Wait(time.Second)
		}
		return u.Simulation.Trace()
	}
	if first := play(7); !slices.Equal(first, play(7)) || slices.Equal(first, play(8)) {
		t.Error("the run does not follow from the seed")
	}
}

func TestATraceStopsAtItsEnd(t *testing.T) {
	for trace, want := range map[[2]petri.ID]string{{"A_takes_robot", "B_takes_lathe"}: "Deadlock", {"A_takes_robot", "A_takes_lathe"}: "1 transition enabled"} {
		u := example(t, "machine-cell")
		for u.PlayTrace(trace[:]); u.Animating(); {
			u.Wait(time.Second)
		}
		if outcome, _ := u.Simulation.Outcome(); outcome != want || u.Simulation.Position() != 2 {
			t.Errorf("%v ends as %q at step %d", trace, outcome, u.Simulation.Position())
		}
	}
}

func TestReducingByMouse(t *testing.T) {
	u := example(t, "orders")
	original, pack := u.Net(), u.At("pack")
	u.SetMode(editor.Reduce)
	u.Settle()
	u.MoveTo(u.At("pick"))
	if u.Settle(); !slices.Contains(u.Floating(), "pick") || u.Reduction.Len() != 0 {
		t.Errorf("the preview floats %v", u.Floating())
	}
	u.Click(u.At("pick"))
	if u.Settle(); u.Scene().Node("pick") != nil || u.At("pack") != pack || u.Look().Marks["to_pick"].Badge == "" {
		t.Errorf("after one step the marks are %v", u.Look().Marks)
	}
	u.Holding(board.Shift, func() { u.Click(u.At("paid")) })
	if u.Settle(); len(u.Reduction.Explanation().Refusals) == 0 {
		t.Error("no answer to why not")
	}
	u.Choose(u.At("paid"), "Protect")
	u.Settle()
	u.Press(board.Enter)
	if u.Settle(); u.Reduction.Len() < 3 || u.Scene().Node("paid") == nil || u.Net() != original {
		t.Errorf("%d steps; the protected place or the original is lost", u.Reduction.Len())
	}
	u.Press(board.Home)
	if u.Settle(); u.Scene().Net().Hash() != original.Hash() {
		t.Error("the timeline's start is not the original")
	}
}

func TestOriginalLightsTheCounterpart(t *testing.T) {
	u := example(t, "orders")
	picked := u.At("picked")
	u.SetMode(editor.Reduce)
	u.Settle()
	u.Click(u.At("pick"))
	u.Settle()
	beside := u.Reduction.Original()
	beside.Resize(scene.Pt(800, 600))
	beside.Down(beside.ToScreen(picked), 0, false, time.Now())
	beside.Up(beside.ToScreen(picked), 0)
	if mark := u.Look().Marks["to_pick"]; mark.Tone != scene.Selected {
		t.Errorf("the node that stands for picked has the mark %+v", mark)
	}
}
