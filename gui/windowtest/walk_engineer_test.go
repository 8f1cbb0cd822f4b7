package windowtest

import (
	"bytes"
	"image"
	"maps"
	"path/filepath"
	"testing"
)

// The engineer finds out why a cell stops, and repairs it.
func TestWalkEngineer(t *testing.T) {
	u := startIn(t, walkHome(t, "job-cell.pnml"), "job-cell.pnml")
	var (
		playTrace, saveTrace, repair = image.Pt(750, 573), image.Pt(750, 607), image.Pt(841, 607)
		question                     = image.Pt(1020, 577)
	)
	awaitSiphon := func(places int) {
		t.Helper()
		u.await("the empty siphon", func() bool { return len(u.blobs(amber, aboveCaption)) == places })
	}
	u.awaitTitle("job-cell.pnml – Knitnet")
	u.press("F5")
	u.awaitAnswers(2, 3)
	u.reached(2, "checked")

	u.click(firstAnswer)
	awaitSiphon(4)
	u.click(playTrace)
	awaitSiphon(0)
	u.reached(3, "playing")
	awaitSiphon(4)
	u.reached(4, "the cause")

	trace := u.saveBy(saveTrace, "stuck.json")
	var fired struct{ Marking map[string]int }
	knit(t, &fired, "fire", filepath.Join(u.home, "job-cell.pnml"), "--trace", filepath.Join(u.home, "stuck.json"))
	if !maps.Equal(fired.Marking, map[string]int{"A_waiting": 1, "B_waiting": 1}) {
		t.Errorf("the trace ends in %v", fired.Marking)
	}
	if picture := u.awaitContent(u.inPicker("ctrl+e", "stuck.svg")); bytes.Count(picture, []byte(">empty<")) != 4 {
		t.Errorf("the picture lacks the siphon:\n%s", picture)
	}
	u.awaitDialog(false)
	u.fromPalette("Open trace")
	u.pick("stuck.json")
	u.awaitDialog(false)
	u.await("the two stuck tokens, ringed", func() bool { return len(u.blobs(red, aboveCaption)) == 2 && len(u.blobs(amber, aboveCaption)) == 0 })
	u.fromPalette("Save trace")
	if again := u.awaitContent(u.pick("again.json")); !bytes.Equal(again, trace) {
		t.Errorf("the trace came back as\n%s\nand not as\n%s", again, trace)
	}
	u.awaitDialog(false)
	u.reached(5, "the trace opened again")

	u.press("ctrl+1", "F5")
	u.awaitAnswers(2, 3)
	u.click(firstAnswer)
	awaitSiphon(4)
	u.click(repair)
	u.await("the control place", func() bool { return len(u.blobs(green, canvasArea)) > 0 })
	u.reached(6, "a repair offered")
	u.press("Return", "F5")
	u.awaitAnswers(0, 6)
	u.wantStates("repaired.pnml", 7)

	u.click(question)
	u.write("A_both >= 1 and B_both >= 1")
	u.press("Return")
	u.await("the invariant that rules it out", func() bool {
		return len(u.blobs(blue, aboveCaption)) > 0 && len(u.blobs(amber, aboveCaption)) == 2
	})
	u.reached(7, "ruled out")

	// Step 8, on a PRES+ net, has its own test.
	u.click(onCanvas(20, 20))
	u.press("p")
	u.awaitRecoveryCopy(12)
	u.kill()
	u = recoverIn(t, u.home, "repaired.pnml")
	u.reached(9, "recovered")
	if places := u.saveAs("rescued.pnml").Size().Places; places != 12 {
		t.Errorf("%d places were recovered, want 12", places)
	}
}
