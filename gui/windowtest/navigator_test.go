package windowtest

import (
	"image"
	"testing"
)

func TestTheNavigatorFindsANodeAndIsThereAtTheNextStart(t *testing.T) {
	u := start(t, "--example", "orders")
	toggle, sections := image.Pt(18, 122), image.Rect(0, 145, 240, 185)
	isOpen := func() bool { return len(u.blobs(blue, sections)) > 0 }
	u.click(toggle)
	u.await("the navigator", isOpen)
	u.write("shipped")
	u.press("Return", "BackSpace", "Escape", "Delete")
	if net := u.saveAs("fewer.pnml"); net.Size().Places != 6 {
		t.Errorf("the place that was found is still there: %+v", net.Size())
	}
	u.quit()

	u = startIn(t, u.home)
	u.await("the navigator", isOpen)
}
