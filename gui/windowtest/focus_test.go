package windowtest

import (
	"image"
	"testing"
)

func TestAHiddenFieldLetsGoOfTheKeyboard(t *testing.T) {
	u := start(t)
	nameField := image.Pt(1090, 194)
	u.doubleClick(onCanvas(200, 200))
	u.awaitTitle("• Untitled – Knitnet")
	u.awaitChange("the field's focus", image.Rect(960, 176, 1200, 212), func() { u.click(nameField) })
	u.press("F9")
	u.hover(onCanvas(400, 200))
	u.press("t")
	if net := u.saveAs("two.pnml"); net.Size().Transitions != 1 || net.Label("p1") != "p1" {
		t.Errorf("the net has %+v, and the place is called %q: the hidden field took the key", net.Size(), net.Label("p1"))
	}
}
