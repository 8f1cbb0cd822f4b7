package windowtest

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// rig is what all tests share: the built programs and a display.
var rig struct {
	folder, display string
	servers         []*exec.Cmd
}

func TestMain(m *testing.M) {
	status := m.Run()
	for _, server := range rig.servers {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	}
	if rig.folder != "" {
		_ = os.RemoveAll(rig.folder)
	}
	os.Exit(status)
}

var buildPrograms = sync.OnceValue(func() (err error) {
	if rig.folder, err = os.MkdirTemp("", "knitnet-windowtest-"); err != nil {
		return err
	}
	if out, err := exec.Command("go", "build", "-o", rig.folder, "../../cmd/knitnet", "../../cmd/knit").CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	return nil
})

func program(t *testing.T, name string) string {
	t.Helper()
	if err := buildPrograms(); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(rig.folder, name)
}

var startDisplay = sync.OnceValue(func() error {
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "2560x1500x24", "-nolisten", "tcp", "-noreset")
	out, err := server.StdoutPipe()
	if err != nil {
		return err
	}
	if err := server.Start(); err != nil {
		return err
	}
	rig.servers = append(rig.servers, server)
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		return fmt.Errorf("no display came up: %w", err)
	}
	rig.display = "DISPLAY=:" + strings.TrimSpace(number)
	manager := onDisplay("openbox")
	if err := manager.Start(); err != nil {
		return err
	}
	rig.servers = append(rig.servers, manager)
	if !eventually(func() bool { return onDisplay("xdotool", "get_num_desktops").Run() == nil }) {
		return errors.New("the window manager did not start")
	}
	return nil
})

func onDisplay(name string, args ...string) *exec.Cmd {
	command := exec.Command(name, args...)
	command.Env = append(os.Environ(), rig.display, "WAYLAND_DISPLAY=", "XDG_SESSION_TYPE=x11", "LC_ALL=C.UTF-8")
	return command
}

// needDisplay skips the test where the tools are missing, except under make test, which installs them.
func needDisplay(t *testing.T) {
	t.Helper()
	for _, tool := range []string{"Xvfb", "openbox", "xdotool", "import"} {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("KNITNET_WINDOW_TESTS") == "" {
			t.Skipf("%s is not installed", tool)
		}
	}
	if err := startDisplay(); err != nil {
		t.Fatal(err)
	}
}

// eventually polls, with patience for a loaded machine that renders in software.
func eventually(condition func() bool) bool {
	for deadline := time.Now().Add(40 * time.Second); time.Now().Before(deadline); time.Sleep(100 * time.Millisecond) {
		if condition() {
			return true
		}
	}
	return false
}
