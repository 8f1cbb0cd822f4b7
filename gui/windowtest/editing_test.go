package windowtest

import (
	"image"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

func TestDrawingFromTheKeyboardAlone(t *testing.T) {
	u := start(t)
	first := onCanvas(200, 100)
	u.hover(first)
	u.press("p", "1")
	u.awaitTitle("• Untitled – Knitnet")
	u.press("ctrl+Right")
	second := first.Add(image.Pt(80, 0))
	u.await("the new transition", func() bool { return len(u.blobs(blue, around(second, 45))) > 0 })
	u.awaitChange("the name field", around(second.Add(image.Pt(40, 35)), 8), func() { u.press("Return") })
	u.write("go")
	u.press("Return", "ctrl+Down", "ctrl+Left", "a", "alt+Up", "a")

	net := u.saveAs("cycle.pnml")
	if net.Size() != (petri.Size{Places: 2, Transitions: 2, Arcs: 4}) || net.Label("t1") != "go" || net.InitialMarking()["p1"] != 1 {
		t.Errorf("drew %+v with the name %q and the marking %v", net.Size(), net.Label("t1"), net.InitialMarking())
	}
}

func TestSizeThemeAndPanelAreRemembered(t *testing.T) {
	u := start(t)
	u.xdotool("windowsize", "--sync", u.window, "1100", "600")
	u.press("F9", "ctrl+k")
	u.awaitDialog(true)
	u.write("dark theme")
	u.press("Return")
	darkWithoutPanel := func(picture image.Image) bool {
		return picture.Bounds().Size() == image.Pt(1100, 600) && alike(picture.At(1091, 311), scene.Dark.Paper, 2)
	}
	u.await("the dark drawing at the window's edge", func() bool { return darkWithoutPanel(u.screen()) })
	u.quit()

	again := launch(t, 1, u.home)
	again.await("the same at the next start", func() bool { return darkWithoutPanel(again.screen()) })
}
