package windowtest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"testing"
)

// Where the results are, in a window of the default size.
var (
	resultSigns  = image.Rect(884, 180, 912, 600)
	liveVerdicts = image.Rect(880, 652, 1200, 680)
	// aboveCaption is the drawing while an answer is explained below it.
	aboveCaption = image.Rect(0, 144, 879, 545)
	// firstAnswer is the row below States.
	firstAnswer = image.Pt(1040, 250)
	exportGraph = image.Pt(715, 189)
)

// awaitAnswers waits until Results shows so many faults and good answers.
func (u *user) awaitAnswers(faults, good int) {
	u.t.Helper()
	u.await(fmt.Sprintf("%d faults and %d good answers", faults, good), func() bool {
		return len(u.blobs(red, resultSigns)) == faults && len(u.blobs(green, resultSigns)) == good
	})
}

// saveBy clicks a button that writes a file, and returns what it wrote.
func (u *user) saveBy(button image.Point, name string) []byte {
	u.t.Helper()
	u.click(button)
	data := u.awaitContent(u.pick(name))
	u.awaitDialog(false)
	return data
}

func TestCheckExplainsADeadlock(t *testing.T) {
	saveTrace := image.Pt(750, 614)
	u := start(t, "--example", "machine-cell")
	u.await("a live verdict of deadlock", func() bool { return len(u.blobs(red, liveVerdicts)) >= 2 })

	u.press("F5")
	u.awaitAnswers(2, 3)
	u.click(firstAnswer)
	u.await("the four places of the empty siphon", func() bool { return len(u.blobs(amber, aboveCaption)) == 4 })

	var trace struct{ Steps []string }
	if err := json.Unmarshal(u.saveBy(saveTrace, "stuck.json"), &trace); err != nil || len(trace.Steps) != 2 {
		t.Errorf("the saved trace is %v (%v), want two steps", trace.Steps, err)
	}

	u.press("F6")
	u.await("the dead state in the graph", func() bool { return len(u.blobs(red, image.Rect(445, 205, 879, 540))) == 1 })
	if figure := u.saveBy(exportGraph, "states.svg"); !bytes.Contains(figure, []byte(">M5<")) {
		t.Errorf("the figure lacks the sixth state:\n%s", figure)
	}

	u.hover(onCanvas(60, 390))
	u.press("p")
	u.await("grey answers, and nothing lit", func() bool {
		return len(u.blobs(red, resultSigns))+len(u.blobs(green, resultSigns))+len(u.blobs(red, image.Rect(0, 144, 430, 640))) == 0
	})
	u.press("ctrl+z")
	u.awaitAnswers(2, 3)
}
