package editor_test

import (
	"testing"
	"time"

	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
)

func TestAFoundNodeIsPointedOutUntilTheNextKey(t *testing.T) {
	u := line(t)
	u.SetMode(editor.Simulate)
	u.Board.Leave()
	marked := func() bool {
		live, _ := u.Board.Live(1)
		return live != nil
	}
	if u.GoTo("p2"); !marked() {
		t.Error("nothing shows which node was found")
	}
	if u.Press(board.Escape); marked() {
		t.Error("the mark stays")
	}
}

func TestAMessageGivesWayToTheHintOnceItHasBeenRead(t *testing.T) {
	u := line(t)
	u.SetMode(editor.Simulate)
	u.Say("Saved.")
	if u.MoveTo(pt(10, 10)); u.Status().Text != "Saved." {
		t.Error("the message went at once")
	}
	u.Wait(10 * time.Second)
	if u.MoveTo(pt(20, 10)); u.Status().Text == "Saved." {
		t.Error("the message stays")
	}
}

func TestAViewThatAPanelSqueezedComesBack(t *testing.T) {
	u := line(t)
	u.Board.Resize(pt(800, 600))
	u.Board.FitTo(u.Scene().Bounds())
	before := u.Board.Frame()
	u.Board.Resize(pt(300, 600))
	u.Board.Resize(pt(300, 100))
	if squeezed := u.Board.Frame(); squeezed.Zoom >= before.Zoom || !squeezed.Visible.Holds(u.Scene().Bounds()) {
		t.Errorf("the small view is %v", squeezed)
	}
	if u.Board.Resize(pt(800, 600)); u.Board.Frame().Visible != before.Visible {
		t.Errorf("the view was %v and is %v", before, u.Board.Frame())
	}
}

func TestWhatSurvivesAReductionIsInView(t *testing.T) {
	u := line(t)
	u.SetMode(editor.Reduce)
	u.Reduction.ToggleProtection("p1")
	u.Settle()
	u.Board.Pan(pt(9000, 0))
	u.Reduction.ReduceAll()
	if u.Settle(); !u.Board.Frame().Visible.Contains(u.At("p1")) {
		t.Errorf("the view is %v", u.Board.Frame())
	}
}
