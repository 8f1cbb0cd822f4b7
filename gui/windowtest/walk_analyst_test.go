package windowtest

import (
	"image"
	"path/filepath"
	"testing"
)

// The process analyst mends a discovered net that came without a layout.
func TestWalkAnalyst(t *testing.T) {
	u := startIn(t, walkHome(t, "job-mined.pnml", "job-mined-fixed.pnml", "01-no-page.pnml", "25-unbounded-workflow.pnml"))
	// Where the layout puts them, once an answer has been explained below the drawing.
	var (
		checked, paid, skip = image.Pt(560, 228), image.Pt(560, 348), image.Pt(440, 468)
		arrowToSink         = image.Pt(778, 320)
		playTrace           = image.Pt(790, 589)
	)
	u.open("job-mined.pnml")
	u.await("a verdict of deadlock", func() bool { return len(u.blobs(red, liveVerdicts)) >= 2 })
	u.reached(1, "laid out")

	u.press("F5")
	u.awaitAnswers(3, 3)
	u.click(firstAnswer)
	u.awaitLit(red, checked)
	u.reached(3, "unsound")

	u.click(playTrace)
	u.await("the run to start", func() bool { return len(u.blobs(red, around(checked, 40))) == 0 })
	u.awaitLit(red, checked)
	u.reached(4, "the stranded token")

	u.press("Escape")
	u.awaitLit(red)
	u.hover(arrowToSink)
	u.drag(arrowToSink, paid)
	u.awaitAnswers(0, 0)
	u.reached(5, "reconnected")

	u.press("F5")
	u.awaitAnswers(0, 5)
	u.reached(6, "sound")

	before := u.wantStates("mended.pnml", 6)
	u.drag(skip, skip.Add(image.Pt(60, 60)))
	u.drag(checked, checked.Sub(image.Pt(0, 30)))
	moved := u.saveAs("moved.pnml")
	if fixed := readNet(t, filepath.Join(u.home, "job-mined-fixed.pnml")); moved.Hash() != fixed.Hash() {
		t.Error("the mended net is not the fixed one")
	}
	positions := 0
	for node := range before.Nodes() {
		if after, _ := moved.Node(node.ID); after.Pos != node.Pos {
			positions++
		}
	}
	if skip, _ := moved.Node("skip"); positions != 2 || !skip.Silent || moved.FinalMarking()["sink"] != 1 {
		t.Errorf("%d nodes moved, skip is %+v, and the final marking %v", positions, skip, moved.FinalMarking())
	}
	u.press("ctrl+w")
	u.open("moved.pnml")
	wantSameDrawing(t, u.saveAs("reopened.pnml"), moved)
	u.reached(7, "reopened")

	u.open("01-no-page.pnml")
	u.press("F5")
	u.awaitAnswers(0, 5)
	u.open("25-unbounded-workflow.pnml")
	u.press("F5")
	u.awaitAnswers(4, 1)
	u.reached(8, "unbounded")
}
