package windowtest

import (
	"bytes"
	"image"
	"path/filepath"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
)

// The lecturer prepares a class and a figure, on a projector at 200%.
func TestWalkLecturer(t *testing.T) {
	u := startAtScale(t, 2, walkHome(t))
	var (
		p1, t1, p2, t2, p3 = onCanvas(80, 260), onCanvas(160, 180), onCanvas(280, 180), onCanvas(400, 180), onCanvas(520, 180)
		t3, p4, t4, p5, t5 = onCanvas(640, 180), onCanvas(640, 340), onCanvas(460, 340), onCanvas(280, 340), onCanvas(160, 340)
		nowhere            = onCanvas(820, 30)
	)
	u.ctrlClick(p1, t1, p2, t2, p3, t3, p4, t4, p5, t5, p1)
	u.press("1")
	u.await("three good verdicts", func() bool { return len(u.blobs(green, liveVerdicts)) >= 3 && len(u.blobs(red, liveVerdicts)) == 0 })
	u.reached(1, "drawn in twelve gestures")

	u.press("m")
	u.awaitLit(green, t1)
	u.click(t1)
	u.awaitLit(green, t2)
	u.click(t2)
	u.awaitLit(green, t3)
	u.press("Left")
	u.awaitLit(green, t2)
	u.hover(t4)
	u.awaitKnitMark("the place that t4 lacks", red, p4)
	u.reached(2, "simulated")

	u.hover(nowhere)
	u.press("m", "F5")
	u.awaitAnswers(0, 6)
	u.awaitChange("the state graph", image.Rect(600, 230, 760, 600), func() { u.press("F6") })
	if graph := u.saveBy(exportGraph, "states.svg"); !bytes.Contains(graph, []byte(">p5<")) {
		t.Errorf("the state graph lacks the fifth state:\n%s", graph)
	}
	u.click(image.Pt(652, 412))
	u.await("the transition that the state enables", func() bool { return len(u.blobs(green, image.Rect(0, 144, 435, 560))) > 0 })
	u.reached(3, "a state shown on the net")

	u.press("Escape", "F6", "ctrl+3")
	u.awaitKnitBadge(true)
	u.click(t1)
	u.awaitLit(green, t2, t3, t4, t5)
	u.press("2")
	u.hover(t3)
	u.await("the preview", func() bool { return len(u.blobs(green, around(t4, 30))) == 0 })
	u.click(t3)
	u.await("the start to be let go", func() bool { return len(u.blobs(blue, around(t1, 30))) == 0 })
	u.awaitKnitBadge(true)
	u.reached(4, "knitted")
	knitted := u.wantStates("knitted.pnml", 7)

	u.click(t2)
	u.awaitKnitMark("the next start", blue, t2)
	u.hover(p5)
	u.awaitKnitMark("the refusal", red, p5)
	u.click(p5)
	u.reached(5, "refused")
	u.hover(nowhere)
	u.press("Escape", "ctrl+1")
	u.awaitTitle("knitted.pnml – Knitnet")

	u.click(t4)
	u.press("ctrl+i")
	u.await("the theorems", func() bool { return len(u.blobs(green, image.Rect(880, 144, 1200, 600))) >= 10 })
	u.press("Return")
	u.awaitTitle("• knitted.pnml – Knitnet")
	refined := u.wantStates("refined.pnml", 8)
	u.press("ctrl+z")
	wantSameDrawing(t, u.saveAs("undone.pnml"), knitted)
	u.press("ctrl+shift+z")
	wantSameDrawing(t, u.saveAs("redone.pnml"), refined)
	u.press("F5")
	u.awaitAnswers(0, 6)
	u.reached(6, "refined")

	u.scrollDown(firstAnswer, 12)
	u.click(image.Pt(1040, 335))
	branch := image.Rect(0, 144, 879, 250)
	u.await("the first invariant", func() bool { return len(u.blobs(blue, aboveCaption)) > 0 && len(u.blobs(blue, branch)) == 0 })
	u.click(image.Pt(1040, 397))
	u.await("the second, through the knitted branch", func() bool { return len(u.blobs(blue, branch)) > 0 })
	u.reached(7, "an invariant lit")

	for name, sign := range map[string]string{"figure.svg": ">×1<", "figure.tex": `\begin{tikzpicture}`, "figure.pdf": "%PDF-"} {
		if figure := u.awaitContent(u.inPicker("ctrl+e", name)); !bytes.Contains(figure, []byte(sign)) {
			t.Errorf("%s lacks %s", name, sign)
		}
		u.awaitDialog(false)
	}
	u.reached(8, "exported")

	// Step 9, on a coloured net, has its own test.
	u.quit()
	u = startAtScale(t, 2, u.home, "redone.pnml")
	u.awaitTitle("redone.pnml – Knitnet")
	wantSameDrawing(t, u.saveAs("reopened.pnml"), refined)
	u.reached(10, "reopened")
	validate(t, filepath.Join(u.home, "reopened.pnml"))
}

func wantSameDrawing(t *testing.T, got, want *petri.Net) {
	t.Helper()
	if change := petri.Diff(want, got); len(change.Nodes)+len(change.Arcs) > 0 {
		t.Errorf("the drawings differ in %+v", change)
	}
}
