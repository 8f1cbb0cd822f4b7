package windowtest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

// canvasArea is where the drawing lies in a window of the default size, without a banner or timeline.
var canvasArea = image.Rect(0, 144, 879, 644)

// pause separates events, as Fyne merges the mouse's movements within a frame.
const pause = "0.12"

// user works in a running Knitnet, in the light theme. Positions are in the window's pixels at scale 1.
type user struct {
	t *testing.T
	// home holds the preferences and recovery copies, and is the folder that pickers start in.
	home    string
	process *exec.Cmd
	window  string
	scale   int
	log     bytes.Buffer
}

// start runs Knitnet as a fresh install.
func start(t *testing.T, args ...string) *user {
	t.Helper()
	return startIn(t, t.TempDir(), args...)
}

func startIn(t *testing.T, home string, args ...string) *user {
	t.Helper()
	return startAtScale(t, 1, home, args...)
}

func startAtScale(t *testing.T, scale int, home string, args ...string) *user {
	t.Helper()
	u := launch(t, scale, home, args...)
	u.await("the first frame", func() bool { return len(u.blobs(blue, u.screen().Bounds())) > 0 })
	return u
}

// launch does not wait for the first frame, which is known by the light theme's colours.
func launch(t *testing.T, scale int, home string, args ...string) *user {
	t.Helper()
	needDisplay(t)
	u := &user{t: t, home: home, scale: scale, process: onDisplay(program(t, "knitnet"), args...)}
	u.process.Dir, u.process.Stderr = home, &u.log
	u.process.Env = append(u.process.Env, "XDG_CONFIG_HOME="+filepath.Join(home, ".config"), "FYNE_THEME=light", "FYNE_SCALE="+strconv.Itoa(scale), "FYNE_DISABLE_DPI_DETECTION=1", "LP_NUM_THREADS=1")
	if err := u.process.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(u.finish)
	u.await("the window", func() bool {
		found, _ := onDisplay("xdotool", "search", "--all", "--onlyvisible", "--pid", strconv.Itoa(u.process.Process.Pid), "--name", "Knitnet").Output()
		u.window = strings.TrimSpace(string(found))
		return u.window != ""
	})
	u.xdotool("windowactivate", "--sync", u.window)
	return u
}

// kill ends the program as a crash would.
func (u *user) kill() {
	_ = u.process.Process.Kill()
	_ = u.process.Wait()
}

func (u *user) finish() {
	if u.t.Failed() && u.process.ProcessState == nil {
		u.keepScreenshot()
	}
	u.kill()
	if log := u.log.String(); strings.Contains(log, "goroutine ") || strings.Contains(log, "fyne.Do") {
		u.t.Errorf("the program reported a fault:\n%s", log)
	}
}

func (u *user) await(what string, condition func() bool) {
	u.t.Helper()
	if !eventually(condition) {
		u.t.Fatalf("waited in vain for %s", what)
	}
}

func (u *user) xdotool(args ...string) string {
	u.t.Helper()
	out, err := onDisplay("xdotool", args...).CombinedOutput()
	if err != nil {
		u.t.Fatalf("xdotool %v: %v\n%s", args, err, out)
	}
	return strings.TrimSpace(string(out))
}

func (u *user) title() string { return u.xdotool("getwindowname", u.window) }

func (u *user) awaitTitle(title string) {
	u.t.Helper()
	u.await(fmt.Sprintf("the title %q", title), func() bool { return u.title() == title })
}

// onCanvas converts a point of a new drawing to the window's pixels.
func onCanvas(x, y int) image.Point { return canvasArea.Min.Add(image.Pt(x, y)) }

func (u *user) hover(p image.Point) {
	u.xdotool("mousemove", "--window", u.window, strconv.Itoa(p.X*u.scale), strconv.Itoa(p.Y*u.scale), "sleep", pause)
}

func (u *user) click(p image.Point) {
	u.hover(p)
	u.xdotool("click", "1", "sleep", pause)
}

func (u *user) rightClick(p image.Point) {
	u.hover(p)
	u.xdotool("click", "3", "sleep", pause)
}

func (u *user) doubleClick(p image.Point) {
	u.hover(p)
	u.xdotool("click", "--repeat", "2", "--delay", "20", "1", "sleep", pause)
}

func (u *user) ctrlClick(points ...image.Point) {
	u.xdotool("keydown", "ctrl")
	for _, p := range points {
		u.click(p)
	}
	u.xdotool("keyup", "ctrl", "sleep", pause)
}

func (u *user) drag(from, to image.Point) {
	u.hover(from)
	u.xdotool("mousedown", "1", "sleep", pause)
	u.hover(from.Add(to).Div(2))
	u.hover(to)
	u.xdotool("mouseup", "1", "sleep", pause)
}

// press takes keys as xdotool names them, such as ctrl+s or Return.
func (u *user) press(keys ...string) {
	for _, key := range keys {
		u.xdotool("key", key, "sleep", pause)
	}
}

func (u *user) write(text string) { u.xdotool("type", "--delay", "15", text) }

// inPicker presses keys that open a file picker, and answers it with a name in the home folder.
func (u *user) inPicker(keys, name string) (path string) {
	u.t.Helper()
	u.press(keys)
	return u.pick(name)
}

// pick answers the file picker that is about to open.
func (u *user) pick(name string) (path string) {
	u.t.Helper()
	u.awaitDialog(true)
	u.write(name)
	u.press("Return")
	return filepath.Join(u.home, name)
}

func (u *user) awaitFile(path string) {
	u.t.Helper()
	u.await(path, func() bool {
		_, err := os.Stat(path)
		return err == nil
	})
}

// awaitContent waits for a file, and reads it.
func (u *user) awaitContent(path string) []byte {
	u.t.Helper()
	u.awaitFile(path)
	data, err := os.ReadFile(path)
	if err != nil {
		u.t.Fatal(err)
	}
	return data
}

// saveAs saves the document under a new name, and reads it back.
func (u *user) saveAs(name string) *petri.Net {
	u.t.Helper()
	path := u.inPicker("ctrl+shift+s", name)
	u.awaitTitle(name + " – Knitnet")
	return readNet(u.t, path)
}

func readNet(t *testing.T, path string) *petri.Net {
	t.Helper()
	doc, err := formats.ReadFile(t.Context(), path, formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return doc.Net
}

// knit runs the command line and decodes its JSON into result.
func knit(t *testing.T, result any, args ...string) {
	t.Helper()
	out, err := exec.Command(program(t, "knit"), append(args, "--json")...).Output()
	if err == nil {
		err = json.Unmarshal(out, result)
	}
	if err != nil {
		t.Fatalf("knit %v: %v", args, err)
	}
}
