package windowtest

import (
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// knitBadgeArea is the far end of the bar above the drawing.
var knitBadgeArea = image.Rect(canvasArea.Max.X-340, canvasArea.Min.Y-40, canvasArea.Max.X, canvasArea.Min.Y-2)

func (u *user) awaitKnitBadge(shown bool) {
	u.t.Helper()
	u.await("the badge to come or go", func() bool { return (len(u.blobs(green, knitBadgeArea)) > 0) == shown })
}

func (u *user) awaitKnitMark(what string, c color.NRGBA, at image.Point) {
	u.t.Helper()
	u.await(what, func() bool { return len(u.blobs(c, image.Rectangle{at, at}.Inset(-30))) > 0 })
}

func TestKnitByMouse(t *testing.T) {
	u := start(t)
	var (
		p1, t1, p2, t2, p3 = onCanvas(80, 240), onCanvas(160, 140), onCanvas(280, 140), onCanvas(400, 140), onCanvas(520, 140)
		t3, p4, t4, p5, t5 = onCanvas(640, 140), onCanvas(640, 340), onCanvas(480, 340), onCanvas(320, 340), onCanvas(160, 340)
		nowhere            = onCanvas(820, 30)
	)
	u.doubleClick(p1)
	u.press("1")
	u.ctrlClick(p1, t1, p2, t2, p3, t3, p4, t4, p5, t5, p1)
	u.press("ctrl+3")
	u.awaitKnitBadge(true)

	u.click(t1)
	u.awaitLit(green, t2, t3, t4, t5)
	u.press("2")
	u.hover(t3)
	u.await("the preview", func() bool { return len(u.blobs(green, image.Rectangle{t4, t4}.Inset(-30))) == 0 })
	u.click(t3)
	u.await("the start to be let go", func() bool { return len(u.blobs(blue, image.Rectangle{t1, t1}.Inset(-30))) == 0 })

	u.click(t2)
	u.awaitKnitMark("the next start", blue, t2)
	u.hover(p5)
	u.awaitKnitMark("the refusal", red, p5)
	u.click(p5)
	u.hover(nowhere)
	u.press("Escape")
	u.awaitKnitBadge(true)

	if got, want := u.saveAs("knitted.pnml").Size(), (petri.Size{Places: 7, Transitions: 6, Arcs: 14}); got != want {
		t.Errorf("the document has %+v, want %+v", got, want)
	}
	var counts struct{ States int }
	if knit(t, &counts, "states", filepath.Join(u.home, "knitted.pnml")); counts.States != 7 {
		t.Errorf("the knitted net has %d states, want 7", counts.States)
	}

	// Drawn freehand, the refused path costs the badge, and is then named as a design error.
	u.press("ctrl+1")
	u.ctrlClick(t2, p5)
	u.awaitKnitBadge(false)
	u.press("ctrl+z")
	u.awaitKnitBadge(true)
	u.press("ctrl+shift+z", "ctrl+3")
	u.awaitKnitMark("the guilty path", red, t2.Add(p5).Div(2))
	u.press("Return")
	u.awaitKnitBadge(true)
}

func TestExportStructuralMatrix(t *testing.T) {
	u := start(t, "--example", "knitting-thesis-figure")
	u.press("ctrl+m")
	u.await("the coloured paths", func() bool { return len(u.blobs(scene.Light.Tone(scene.Series(0)), canvasArea)) > 0 })
	path := u.inPicker("ctrl+shift+m", "matrix.csv")
	u.awaitFile(path)
	if text, _ := os.ReadFile(path); !strings.Contains(string(text), "4,t3 p5 t4,SL,SN,CN,CN,,CN,CN,CL,SL") {
		t.Errorf("the file holds\n%s", text)
	}
}
