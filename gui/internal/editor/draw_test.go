package editor_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/knitnet/knitnet/assets"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/editor/editortest"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/pnml/formats"
)

var pt = scene.Pt

func example(t testing.TB, name string) *editortest.User {
	t.Helper()
	data, err := assets.FS.ReadFile("examples/" + name + ".pnml")
	if err != nil {
		t.Fatal(err)
	}
	doc, err := formats.Read(t.Context(), strings.NewReader(string(data)), formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return editortest.New(t, doc.Net)
}

// line draws p1 → t1 → p2 from (100, 100) rightwards, 200 apart.
func line(t *testing.T) *editortest.User {
	u := editortest.New(t, new(petri.Net))
	u.Holding(board.Ctrl, func() { u.Click(pt(100, 100), pt(300, 100), pt(500, 100)) })
	u.Press(board.Escape, board.Escape)
	return u
}

func wantArcs(t *testing.T, u *editortest.User, want string) {
	t.Helper()
	var arcs []string
	for a := range u.Net().Arcs() {
		text := fmt.Sprintf("%s>%s", a.Source, a.Target)
		if a.Weight > 1 {
			text += fmt.Sprint("*", a.Weight)
		}
		arcs = append(arcs, text)
	}
	if got := strings.Join(arcs, " "); got != want {
		t.Errorf("the arcs are %q, want %q", got, want)
	}
}

func dragHandle(u *editortest.User, from petri.ID, to scene.Point) {
	u.MoveTo(u.At(from))
	u.Drag(u.At(from).Add(pt(u.Scene().Node(from).Half.X+u.Points(13), 0)), to)
}

func TestMarkedCycleInTwelveGestures(t *testing.T) {
	u := editortest.New(t, new(petri.Net))
	u.Holding(board.Ctrl, func() {
		for i := range 5 {
			u.Click(pt(100+100*float64(i), 100))
		}
		for i := range 5 {
			u.Click(pt(500-100*float64(i), 200))
		}
		u.Click(pt(100, 100))
	})
	u.Type("1")
	wantArcs(t, u, "p1>t1 t1>p2 p2>t2 t2>p3 p3>t3 t3>p4 p4>t4 t4>p5 p5>t5 t5>p1")
	if m := u.Net().InitialMarking(); m["p1"] != 1 || u.History().Len() != 12 {
		t.Errorf("the marking is %v after %d steps", m, u.History().Len())
	}
}

func TestHandleDrags(t *testing.T) {
	u := line(t)
	dragHandle(u, "p2", pt(603, 297))
	dragHandle(u, "p1", u.At("t1"))
	dragHandle(u, "p2", u.At("p1"))
	wantArcs(t, u, "p1>t1*2 t1>p2 p2>t2 p2>t3 t3>p1")
	if u.At("t2") != pt(600, 300) || u.At("t3").Sub(u.At("t1")).Len() < 40 {
		t.Errorf("t2 lies at %v, and t3 at %v beside t1 at %v", u.At("t2"), u.At("t3"), u.At("t1"))
	}
}

func TestMoveSnapsUnlessCtrlIsHeld(t *testing.T) {
	u := line(t)
	u.Drag(u.At("p1"), pt(147, 233))
	if got := u.At("p1"); got != pt(140, 240) {
		t.Errorf("snapped to %v", got)
	}
	u.Holding(board.Ctrl, func() { u.Drag(u.At("p1"), pt(147, 333)) })
	u.Drag(u.At("p2"), pt(502, 330))
	if u.At("p1") != pt(147, 333) || u.At("p2") != pt(500, 333) {
		t.Errorf("p1 is at %v, and p2 at %v, which should be in line with it", u.At("p1"), u.At("p2"))
	}
	u.Drag(u.At("p2"), u.At("p1"))
	if status := u.Status(); !status.Alert || !strings.Contains(status.Text, "hides p1") {
		t.Errorf("stacking gave %+v", status)
	}
}

func TestEscapeCancelsADrag(t *testing.T) {
	u := line(t)
	before := u.Net()
	u.Down(u.At("p1"))
	u.MoveTo(pt(400, 400))
	u.Press(board.Escape)
	u.Up(pt(400, 400))
	if u.Net() != before || u.At("p1") != pt(100, 100) {
		t.Errorf("p1 is drawn at %v", u.At("p1"))
	}
}

func TestBendReconnectAndKind(t *testing.T) {
	u := line(t)
	u.Drag(pt(200, 100), pt(203, 182))
	if a, _ := u.Net().Arc("a1"); !slices.Equal(a.Bends, []scene.Point{pt(200, 180)}) {
		t.Errorf("the bends are %v", a.Bends)
	}
	u.DoubleClick(pt(200, 180))
	u.Choose(pt(200, 100), "Inhibitor arc")
	if a, _ := u.Net().Arc("a1"); len(a.Bends) != 0 || a.Kind != petri.Inhibitor {
		t.Errorf("the arc is %+v", a)
	}
	u.Drag(pt(475, 100), u.At("p1"))
	wantArcs(t, u, "p1>t1 t1>p1")
}

func TestTypedCounts(t *testing.T) {
	u := line(t)
	steps := u.History().Len()
	u.MoveTo(u.At("p1"))
	u.Type("120")
	u.Wait(2 * time.Second)
	u.Type("+")
	u.MoveTo(pt(400, 100))
	u.Type("3-")
	wantArcs(t, u, "p1>t1 t1>p2*2")
	if tokens := u.Net().InitialMarking()["p1"]; tokens != 121 || u.History().Len() != steps+4 {
		t.Errorf("%d tokens in %d steps, want 121 in 4", tokens, u.History().Len()-steps)
	}
	u.MoveTo(u.At("p1"))
	u.Type("9223372036854775808")
	if tokens := u.Net().InitialMarking()["p1"]; tokens != 121 || !u.Status().Alert {
		t.Errorf("a number past 64 bits left %d tokens and the status %+v", tokens, u.Status())
	}
}

func TestRenameInPlace(t *testing.T) {
	u := line(t)
	u.DoubleClick(u.At("t1"))
	if u.Commit("größe <&>"); u.Net().Label("t1") != "größe <&>" {
		t.Errorf("the name is %q", u.Net().Label("t1"))
	}
}

func TestCopyPasteAndDuplicateGiveFreshIDs(t *testing.T) {
	u := line(t)
	u.Drag(pt(50, 50), pt(350, 150))
	u.Copy()
	u.MoveTo(pt(200, 400))
	u.Paste()
	u.Settle()
	u.Holding(board.Ctrl|board.Shift, func() { u.Drag(u.At("p3"), pt(100, 600)) })
	wantArcs(t, u, "p1>t1 t1>p2 p3>t2 p4>t3")
	if u.At("p3") != pt(100, 400) || u.At("t3") != pt(300, 600) {
		t.Errorf("the copies lie at %v and %v", u.At("p3"), u.At("t3"))
	}
	u.Press(board.Delete)
	wantArcs(t, u, "p1>t1 t1>p2 p3>t2")
}

func TestPaletteTools(t *testing.T) {
	u := editortest.New(t, new(petri.Net))
	use := func(tool editor.Tool, points ...scene.Point) {
		u.Draw.SetTool(tool)
		u.Click(points...)
	}
	use(editor.PlaceTool, pt(100, 100))
	use(editor.TransitionTool, pt(300, 100))
	use(editor.ArcTool, pt(100, 100), pt(300, 100))
	u.Drag(pt(300, 100), pt(100, 100))
	use(editor.TokenTool, pt(100, 100), pt(100, 100))
	wantArcs(t, u, "p1>t1 t1>p1")
	if m := u.Net().InitialMarking(); m["p1"] != 2 {
		t.Errorf("the marking is %v", m)
	}
}

func TestReadOnlyNetRefusesEdits(t *testing.T) {
	u := line(t)
	u.SetReadOnly()
	before := u.Net()
	if u.Drag(u.At("p1"), pt(400, 400)); u.Net() != before || u.At("p1") != pt(100, 100) || !u.Status().Alert {
		t.Errorf("p1 is at %v, and the status %+v", u.At("p1"), u.Status())
	}
}

func TestDrawingFromTheKeyboardAlone(t *testing.T) {
	u := editortest.New(t, new(petri.Net))
	u.Type("p2")
	u.Holding(board.Ctrl, func() { u.Press(board.Right, board.Down, board.Left) })
	u.Type("a")
	u.Holding(board.Alt, func() { u.Press(board.Up) })
	u.Type("a")
	wantArcs(t, u, "p1>t1 t1>p2 p2>t2 t2>p1")
	if m := u.Net().InitialMarking(); m["p1"] != 2 {
		t.Errorf("the marking is %v", m)
	}
}

func TestDistribute(t *testing.T) {
	u := line(t)
	u.Drag(u.At("t1"), pt(160, 100))
	u.SelectAll()
	if u.Distribute(true); u.At("t1") != pt(300, 100) {
		t.Errorf("t1 is at %v", u.At("t1"))
	}
}

func TestPatternsNeverCrowd(t *testing.T) {
	for size := 1; size < 9; size++ {
		u := editortest.New(t, new(petri.Net))
		for _, pattern := range edits.Patterns {
			u.DrawPattern(pattern, size)
		}
		for n := range u.Scene().Nodes() {
			for other := range u.Scene().Nodes() {
				if n != other && n.Pos.Sub(other.Pos).Len() < 60 {
					t.Fatalf("at size %d, %s crowds %s", size, n.ID, other.ID)
				}
			}
		}
		if tokens := len(u.Net().InitialMarking()); tokens != len(edits.Patterns) {
			t.Errorf("at size %d, %d places are marked", size, tokens)
		}
	}
}

func TestColouringIsOneUndoStepAndKeepsTheMeaning(t *testing.T) {
	u := line(t)
	before, yellow := u.Net(), editor.Fills[1].CSS
	u.Select("p1", "a1", "t1")
	u.SetFill(yellow)
	if css, shared := u.SelectedFill(); css != yellow || !shared || u.Scene().Node("t1").Color != scene.ParseFill(yellow) || u.Net().Revision() != before.Revision() {
		t.Errorf("the colour is %q, drawn as %v", css, u.Scene().Node("t1").Color)
	}
	if u.Undo(); u.Net() != before || u.Scene().Node("p1").Color.A != 0 {
		t.Error("undo leaves the colour")
	}
}

func TestStackedNodesAreBadgedHoweverTheyMet(t *testing.T) {
	u := line(t)
	u.Select("p1", "p2")
	u.Align(false)
	if status, marks := u.Status(), u.Look().Marks; !status.Alert || marks["p1"].Badge != "2 nodes" || marks["p2"].Badge != "" || marks["t1"].Badge != "" {
		t.Errorf("the status is %+v and the marks are %v", status, marks)
	}
	if u.Undo(); u.Look().Marks["p1"].Badge != "" {
		t.Error("the badge outlives the stack")
	}
}

func TestAReconnectedArcLosesItsBends(t *testing.T) {
	u := line(t)
	u.Draw.AddNode(petri.Place, pt(300, 300))
	u.Drag(pt(400, 100), pt(400, 20))
	end := u.Scene().Arc("a2").Path
	u.Drag(end[len(end)-1].Sub(pt(5, 4)), u.At("p3"))
	if a, _ := u.Net().Arc("a2"); a.Target != "p3" || a.Bends != nil {
		t.Errorf("the arc is %+v", a)
	}
}
