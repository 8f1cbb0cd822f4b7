package windowtest

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
)

// A walk is one kind of user's whole job, from a fresh install. Walks are slow, and run only with KNITNET_LONG.

// cases holds the nets that the walks open, and that the command line's tests share.
const cases = "../../cmd/internal/cli/testdata/cases"

// walkHome returns a home folder that holds the named cases.
func walkHome(t *testing.T, names ...string) string {
	t.Helper()
	if os.Getenv("KNITNET_LONG") == "" {
		t.Skip("set KNITNET_LONG to take the walks")
	}
	home := t.TempDir()
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(cases, name))
		if err == nil {
			err = os.WriteFile(filepath.Join(home, name), data, 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return home
}

// reached ends a step of a walk. If KNITNET_SCREENSHOTS names a folder, the window is kept there.
func (u *user) reached(step int, what string) {
	u.t.Helper()
	u.t.Logf("step %d: %s", step, what)
	if folder := os.Getenv("KNITNET_SCREENSHOTS"); folder != "" {
		name := fmt.Sprintf("%s-%02d-%s.png", u.t.Name(), step, strings.ReplaceAll(what, " ", "-"))
		if err := os.WriteFile(filepath.Join(folder, name), u.screenshot(), 0o644); err != nil {
			u.t.Fatal(err)
		}
	}
}

func (u *user) open(name string) {
	u.t.Helper()
	u.inPicker("ctrl+o", name)
	u.awaitTitle(name + " – Knitnet")
}

// wantStates saves the document, and counts its states with the command line.
func (u *user) wantStates(name string, want int) *petri.Net {
	u.t.Helper()
	net := u.saveAs(name)
	var counts struct{ States int }
	if knit(u.t, &counts, "states", filepath.Join(u.home, name)); counts.States != want {
		u.t.Errorf("%s has %d states, want %d", name, counts.States, want)
	}
	return net
}

func (u *user) scrollDown(over image.Point, notches int) {
	u.hover(over)
	u.xdotool("click", "--repeat", fmt.Sprint(notches), "--delay", "100", "5", "sleep", pause)
}

// quit closes the window, which must ask nothing.
func (u *user) quit() {
	u.t.Helper()
	u.xdotool("key", "ctrl+q")
	u.await("the window to close", func() bool { return onDisplay("xdotool", "getwindowname", u.window).Run() != nil })
	hung := time.AfterFunc(time.Minute, func() { _ = u.process.Process.Kill() })
	defer hung.Stop()
	if err := u.process.Wait(); err != nil {
		u.t.Fatal(err)
	}
}
