package windowtest

import (
	"image"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
)

// chooseBinding clicks a transition, and then one of the bindings that it offers below itself, counted from 0.
func (u *user) chooseBinding(transition image.Point, binding int) {
	u.t.Helper()
	u.awaitChange("the bindings", around(transition.Add(image.Pt(0, 70)), 10), func() { u.click(transition) })
	u.press(slices.Repeat([]string{"Down"}, binding+1)...)
	u.press("Return")
}

func TestDrawAndFireAColouredNet(t *testing.T) {
	u := start(t)
	u.fromPalette("New coloured net")
	u.awaitDialog(false)
	source, step, sink := onCanvas(100, 200), onCanvas(300, 200), onCanvas(500, 200)
	u.ctrlClick(source, step, sink)
	u.press("Escape")

	const colourRow = 1
	offer := image.Pt(920, 330)
	for _, place := range []struct {
		at     image.Point
		tokens string
	}{{source, "all"}, {sink, ""}} {
		u.fillIn(place.at, colourRow, "Site\t"+place.tokens)
		u.await("the offered inscription", func() bool { return alike(u.screen().At(offer.X, offer.Y), blue, 8) })
		u.click(offer)
		u.await("the arc to be mended", func() bool { return !alike(u.screen().At(offer.X, offer.Y), blue, 60) })
	}
	output := step.Add(sink).Div(2)
	inscribe := func(text string) {
		u.awaitChange("the field", around(output, 12), func() { u.doubleClick(output) })
		u.write(text)
		u.press("Return")
	}
	inscribe("z++1")
	u.await("the mark of an unknown variable", func() bool { return len(u.blobs(red, canvasArea)) > 0 })
	inscribe("x++1")

	u.press("ctrl+2")
	u.awaitLit(green, step)
	u.chooseBinding(step, 1)
	makeInitial := onCanvas(350, 78)
	u.awaitChange("the menu", around(makeInitial, 20), func() { u.rightClick(onCanvas(300, 60)) })
	u.click(makeInitial)
	net := u.saveAs("ring.pnml")
	var markings []string
	for place := range net.Places() {
		markings = append(markings, place.Annotations.Marking)
	}
	if !slices.Equal(markings, []string{"1 + 3", "3"}) {
		t.Errorf("firing with x=2 leaves the tokens %q", markings)
	}
}

// TestWalkThroughAColouredNet is step 9 of the lecturer's walk.
func TestWalkThroughAColouredNet(t *testing.T) {
	const name = "job-philosophers.pnml"
	u := startIn(t, walkHome(t, name))
	u.open(name)
	u.press("ctrl+2")
	var enabled []image.Rectangle
	lit := func(count int) func() bool {
		return func() bool {
			enabled = u.blobs(green, canvasArea)
			enabled = slices.DeleteFunc(enabled, func(r image.Rectangle) bool { return r.Dy() < 30 }) // A token can be green too.
			return len(enabled) == count
		}
	}
	u.await("takeLeft", lit(1))
	u.chooseBinding(centre(enabled[0]), 1)
	u.await("takeLeft and takeRight", lit(2))

	u.fromPalette("Unfold the coloured net")
	u.await("the unfolding's tab", func() bool { return strings.Contains(u.title(), "unfolded") })
	if size := u.wantStates("unfolded.pnml", 14).Size(); size.Places != 12 || size.Transitions != 9 {
		t.Errorf("the unfolding has %+v", size)
	}
	var found struct{ Deadlock struct{ Trace []petri.ID } }
	if knit(t, &found, "check", filepath.Join(u.home, "unfolded.pnml")); len(found.Deadlock.Trace) != 3 {
		t.Errorf("the deadlock comes after %v", found.Deadlock.Trace)
	}
}
