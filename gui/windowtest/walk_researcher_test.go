package windowtest

import (
	"image"
	"path/filepath"
	"testing"
)

// The researcher scripts a reduction, as the command line's tests do, and then steps through its log.
func TestWalkResearcher(t *testing.T) {
	home := walkHome(t, "job-cell.pnml")
	in := func(name string) string { return filepath.Join(home, name) }
	knit(t, &struct{}{}, "reduce", in("job-cell.pnml"), "-o", in("scripted.pnml"), "--log", in("steps.json"))

	u := startIn(t, home, "job-cell.pnml")
	u.awaitTitle("job-cell.pnml – Knitnet")
	timeline := image.Rect(0, 580, 879, 645)
	u.fromPalette("Open steps")
	u.pick("steps.json")
	u.awaitDialog(false)
	u.await("the steps", func() bool { return len(u.blobs(blue, timeline)) > 0 })
	u.press("Home")
	u.await("rings where rules apply", func() bool { return len(u.blobs(amber, aboveCaption)) > 0 })
	u.awaitChange("the first step", aboveCaption, func() { u.press("Right") })
	u.reached(8, "the first step")
	u.awaitChange("the last step", aboveCaption, func() { u.press("End") })
	u.reached(8, "the last step")

	exported := u.inPicker("ctrl+shift+r", "stepped.pnml")
	u.awaitFile(exported)
	wantSameDrawing(t, readNet(t, exported), readNet(t, in("scripted.pnml")))
	validate(t, exported)
}
