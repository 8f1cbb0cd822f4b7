package windowtest

import (
	"image"
	"testing"
)

func TestAHiddenFieldLetsGoOfTheKeyboard(t *testing.T) {
	u := start(t)
	place, tokensField := onCanvas(200, 200), image.Pt(1090, 228)
	u.doubleClick(place)
	u.press("2")
	u.click(tokensField)
	u.press("F9")
	u.hover(place)
	u.press("7")
	if tokens := u.saveAs("seven.pnml").InitialMarking()["p1"]; tokens != 7 {
		t.Errorf("the place has %d tokens: the hidden field took the key", tokens)
	}
}
