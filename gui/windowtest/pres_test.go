package windowtest

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// fromPalette runs a command by its title.
func (u *user) fromPalette(title string) {
	u.t.Helper()
	u.press("ctrl+k")
	u.awaitDialog(true)
	u.write(title)
	u.press("Return")
}

// fillIn selects another node, and types in a row of its Properties, counted from 0.
func (u *user) fillIn(node image.Point, row int, text string) {
	u.t.Helper()
	heading, field := image.Rect(884, 150, 1100, 172), image.Pt(1090, 194+34*row)
	u.awaitChange("the node's Properties", heading, func() { u.click(node) })
	u.awaitChange("the field's focus", around(field, 16), func() { u.click(field) })
	u.write(text)
	u.press("Return")
}

func TestDrawAndRunATwoStepPresNet(t *testing.T) {
	u := start(t)
	u.fromPalette("New PRES+ net")
	u.awaitDialog(false)
	source, first, middle, second, sink := onCanvas(100, 200), onCanvas(240, 200), onCanvas(380, 200), onCanvas(520, 200), onCanvas(660, 200)
	u.ctrlClick(source, first, middle, second, sink)
	u.press("Escape")

	const name, function, token, delay = 0, 2, 2, 3 // rows of Properties
	setPort := func(place image.Point, entry int) {
		u.awaitChange("the menu", around(place.Add(image.Pt(50, 87)), 20), func() { u.rightClick(place) })
		u.click(place.Add(image.Pt(50, 53+34*entry)))
	}
	setPort(source, 1)
	setPort(sink, 2)
	u.fillIn(source, token, "3@0")
	u.fillIn(first, delay, "[1,2]")
	u.fillIn(second, function, "2*x")
	u.click(onCanvas(400, 60))
	u.await("the mark of an unknown name", func() bool { return len(u.blobs(red, around(second, 30))) > 0 })
	u.fillIn(middle, name, "x")
	u.fillIn(first, function, "p1+1")
	u.fillIn(source, name, "x")
	u.fillIn(second, delay, "[3,5]")

	u.press("ctrl+2")
	u.awaitLit(green, first)
	u.click(first)
	u.awaitLit(green, second)
	u.click(second)
	u.awaitLit(green)
	u.fromPalette("Save the timing")
	u.awaitDialog(true)
	u.write("run.csv")
	u.press("Return")
	timing := filepath.Join(u.home, "run.csv")
	u.awaitFile(timing)
	if rows, _ := os.ReadFile(timing); !strings.HasSuffix(string(rows), "firing,t2,t2,8,1,4\ntoken,p3,p3,8,4,\n") {
		t.Errorf("the earliest run is\n%s", rows)
	}

	u.awaitDialog(false)
	u.saveAs("line.pnml")
	type window struct{ From, To int }
	var found struct {
		Outcomes []struct {
			Ports map[string][]struct {
				Value   int
				Windows []window
			}
		}
	}
	knit(t, &found, "outcomes", filepath.Join(u.home, "line.pnml"))
	if out := found.Outcomes[0].Ports["p3"][0]; len(found.Outcomes) != 1 || out.Value != 8 || out.Windows[0] != (window{4, 7}) {
		t.Errorf("the outcomes are %+v, want 8 during [4,7]", found)
	}
}
