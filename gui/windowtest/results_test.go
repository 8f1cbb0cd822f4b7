package windowtest

import (
	"bytes"
	"encoding/json"
	"image"
	"os"
	"path/filepath"
	"testing"
)

func TestCheckExplainsADeadlock(t *testing.T) {
	var (
		signs       = image.Rect(884, 180, 912, 470)
		verdicts    = image.Rect(880, 652, 1200, 680)
		drawing     = image.Rect(0, 144, 879, 560)
		deadlockRow = image.Pt(1040, 250)
		saveTrace   = image.Pt(790, 622)
		exportGraph = image.Pt(715, 189)
	)
	u := start(t, "--example", "machine-cell")
	save := func(button image.Point, name string) []byte {
		u.click(button)
		u.awaitDialog(true)
		u.write(name)
		u.press("Return")
		u.awaitFile(filepath.Join(u.home, name))
		data, err := os.ReadFile(filepath.Join(u.home, name))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	u.await("a live verdict of deadlock", func() bool { return len(u.blobs(red, verdicts)) >= 2 })

	u.press("F5")
	checked := func() bool { return len(u.blobs(red, signs)) == 2 && len(u.blobs(green, signs)) == 3 }
	u.await("two faults and three good answers", checked)
	u.click(deadlockRow)
	u.await("the four places of the empty siphon", func() bool { return len(u.blobs(amber, drawing)) == 4 })

	var trace struct{ Steps []string }
	if err := json.Unmarshal(save(saveTrace, "stuck.json"), &trace); err != nil || len(trace.Steps) != 2 {
		t.Errorf("the saved trace is %v (%v), want two steps", trace.Steps, err)
	}

	u.press("F6")
	u.await("the dead state in the graph", func() bool { return len(u.blobs(red, image.Rect(445, 205, 879, 540))) == 1 })
	if figure := save(exportGraph, "states.svg"); !bytes.Contains(figure, []byte(">M5<")) {
		t.Errorf("the figure lacks the sixth state:\n%s", figure)
	}

	u.hover(onCanvas(60, 390))
	u.press("p")
	u.await("grey answers, and nothing lit", func() bool {
		return len(u.blobs(red, signs))+len(u.blobs(green, signs))+len(u.blobs(red, image.Rect(0, 144, 430, 640))) == 0
	})
	u.press("ctrl+z")
	u.await("the answers again", checked)
}
