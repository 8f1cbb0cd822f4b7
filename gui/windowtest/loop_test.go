package windowtest

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"
)

func TestADoubleClickSurvivesAStall(t *testing.T) {
	u := start(t)
	pid := strconv.Itoa(u.process.Process.Pid)
	u.hover(onCanvas(200, 200))
	u.xdotool("click", "--delay", "30", "1", "exec", "--sync", "--args", "3", "sh", "-c", "kill -STOP "+pid,
		"click", "1", "sleep", "1", "exec", "--sync", "sh", "-c", "kill -CONT "+pid)
	u.awaitTitle("• Untitled – Knitnet")
}

var voluntarySwitches = regexp.MustCompile(`(?m)^voluntary_ctxt_switches:\s*(\d+)`)

// wakings counts the times that the UI thread has gone to sleep.
func (u *user) wakings() int {
	u.t.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", u.process.Process.Pid))
	if err != nil {
		u.t.Skipf("the system does not tell: %v", err)
	}
	count, _ := strconv.Atoi(string(voluntarySwitches.FindSubmatch(status)[1]))
	return count
}

func (u *user) awaitSleep() {
	u.t.Helper()
	u.await("the window to stop polling", func() bool {
		before := u.wakings()
		time.Sleep(time.Second)
		return u.wakings()-before < 15 // Polling takes 60 at least.
	})
}

func TestAnIdleWindowSleepsAndWakes(t *testing.T) {
	u := start(t)
	u.awaitSleep()
	u.doubleClick(onCanvas(200, 200))
	u.awaitTitle("• Untitled – Knitnet")
	u.saveAs("one.pnml")

	u.awaitSleep()
	u.awaitChange("the banner", around(onCanvas(400, 20), 10), func() {
		path := filepath.Join(u.home, "one.pnml")
		if err := os.WriteFile(path, append(u.awaitContent(path), '\n'), 0o644); err != nil {
			t.Fatal(err)
		}
	})
	u.awaitSleep()
	u.quit()
}
