package windowtest

import (
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
)

func TestDrawFireReduceExport(t *testing.T) {
	u := start(t)
	u.awaitTitle("Untitled – Knitnet")
	var (
		idle, fork             = onCanvas(80, 200), onCanvas(180, 200)
		upper, work, upperDone = onCanvas(280, 100), onCanvas(400, 100), onCanvas(520, 100)
		lower, lowerDone       = onCanvas(280, 280), onCanvas(520, 280)
		either, or             = onCanvas(400, 220), onCanvas(400, 340)
		join                   = onCanvas(640, 200)
	)
	extend := func(from image.Point, reach int, to image.Point) {
		u.hover(from)
		u.drag(from.Add(image.Pt(reach+13, 0)), to)
	}
	const place, transition = 18, 12

	u.doubleClick(idle)
	u.press("1")
	extend(idle, place, fork)
	extend(fork, transition, upper)
	extend(fork, transition, lower)
	u.ctrlClick(upper, work, upperDone, join, idle)
	u.ctrlClick(lower, either, lowerDone, join)
	u.ctrlClick(lower, or, lowerDone)
	u.drag(onCanvas(570, 200), onCanvas(640, 20))
	u.drag(onCanvas(220, 155), onCanvas(80, 20))
	u.awaitChange("the name field", around(fork.Add(image.Pt(-40, 35)), 8), func() { u.doubleClick(fork) })
	u.write("fork")
	u.press("Return")
	u.awaitTitle("• Untitled – Knitnet")

	u.press("m")
	u.awaitLit(green, fork)
	u.click(fork)
	u.awaitLit(green, work, either, or)
	u.click(or)
	u.awaitLit(green, work)
	u.hover(join)
	u.await("the place that the join lacks", func() bool { return len(u.blobs(red, around(upperDone, 28))) == 1 })
	u.click(work)
	u.awaitLit(green, join)
	u.press("Left")
	u.awaitLit(green, work)

	u.hover(onCanvas(800, 30))
	u.press("ctrl+4")
	u.await("a ring where a rule applies", func() bool { return len(u.blobs(amber, around(work, 28))) > 0 })
	u.hover(work)
	u.await("the preview", func() bool { return len(u.blobs(red, around(work, 28))) > 0 })
	u.click(work)
	u.hover(onCanvas(800, 30))
	u.press("Return")
	u.awaitLit(amber)
	exported := u.inPicker("ctrl+shift+r", "reduced.pnml")
	u.awaitFile(exported)

	var info struct{ Places, Transitions int }
	if knit(t, &info, "info", exported); info.Places > 1 || info.Transitions != 1 {
		t.Errorf("the export has %+v, want a basic cycle", info)
	}
	var fired struct{ Enabled []string }
	if knit(t, &fired, "fire", exported); len(fired.Enabled) != 1 {
		t.Errorf("the export enables %v, want one transition", fired.Enabled)
	}

	drawn := u.saveAs("drawn.pnml")
	if got, want := drawn.Size(), (petri.Size{Places: 5, Transitions: 5, Arcs: 12}); got != want {
		t.Errorf("the document has %+v, want %+v", got, want)
	}
	if marking := drawn.InitialMarking(); len(marking) != 1 || marking["p1"] != 1 || drawn.Label("t1") != "fork" {
		t.Errorf("the document has the marking %v and the name %q, want p1 marked and fork", marking, drawn.Label("t1"))
	}
	validate(t, exported)
	validate(t, filepath.Join(u.home, "drawn.pnml"))
}

// validate holds a file to the official grammar, if PNML_GRAMMAR names its folder.
func validate(t *testing.T, path string) {
	t.Helper()
	if grammar := os.Getenv("PNML_GRAMMAR"); grammar != "" {
		if out, err := exec.Command("jing", "-i", filepath.Join(grammar, "ptnet.pntd"), path).CombinedOutput(); err != nil {
			t.Errorf("%s is not valid PNML: %v\n%s", path, err, out)
		}
		t.Logf("held %s to the grammar", filepath.Base(path))
	}
}

func TestWithoutDisplay(t *testing.T) {
	for _, display := range []string{"", "/no/such/socket:0"} {
		command := exec.Command(program(t, "knitnet"))
		command.Env = append(os.Environ(), "DISPLAY="+display, "WAYLAND_DISPLAY=", "XDG_RUNTIME_DIR="+t.TempDir(), "XDG_CONFIG_HOME="+t.TempDir())
		out, _ := command.CombinedOutput()
		if text := string(out); command.ProcessState.ExitCode() != 1 || !strings.Contains(text, "knit --help") || strings.Contains(text, "goroutine") {
			t.Errorf("with DISPLAY=%q: status %d and\n%s", display, command.ProcessState.ExitCode(), out)
		}
	}
}
