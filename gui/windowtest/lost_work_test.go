package windowtest

import (
	"bytes"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

// awaitRecoveryCopy waits until a copy of a net with so many places is on disk.
func (u *user) awaitRecoveryCopy(places int) {
	u.t.Helper()
	u.await("a recovery copy", func() bool {
		copies, _ := filepath.Glob(filepath.Join(u.home, ".config", "knitnet", "recovery", "*", "*.pnml"))
		return len(copies) == 1 && readNet(u.t, copies[0]).Size().Places == places
	})
}

func recoverIn(t *testing.T, home, title string) *user {
	t.Helper()
	u := startIn(t, home)
	u.awaitDialog(true)
	u.press("Return")
	u.awaitTitle("• " + title + " – Knitnet")
	return u
}

func TestKilledInMidEdit(t *testing.T) {
	u := start(t)
	u.ctrlClick(onCanvas(100, 100), onCanvas(200, 100), onCanvas(300, 100))
	u.awaitRecoveryCopy(2)
	u.hover(onCanvas(100, 100))
	u.xdotool("mousedown", "1")
	u.hover(onCanvas(100, 300))
	u.kill()
	u.xdotool("mouseup", "1")

	net := recoverIn(t, u.home, "Untitled").saveAs("rescued.pnml")
	if p, _ := net.Node("p1"); net.Size() != (petri.Size{Places: 2, Transitions: 1, Arcs: 2}) || p.Pos != (petri.Point{X: 100, Y: 100}) {
		t.Errorf("recovered %+v with p1 at %v", net.Size(), p.Pos)
	}
}

// writeLargeNet writes one that takes long enough to save for the program to be caught at it.
func writeLargeNet(t *testing.T, path string, places int) []byte {
	t.Helper()
	net, err := petri.Build(func(b *petri.Builder) error {
		for i := range places {
			b.AddNode(petri.Node{Pos: petri.Point{X: float64(i % 200 * 100), Y: float64(i / 200 * 100)}, Placed: true})
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	data, _, err := formats.Encode(net, formats.PNML)
	if err == nil {
		err = os.WriteFile(path, data, 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestKilledInMidSave(t *testing.T) {
	const places = 20000
	home := t.TempDir()
	path := filepath.Join(home, "large.pnml")
	before := writeLargeNet(t, path, places)
	u := startIn(t, home, path)
	u.awaitTitle("large.pnml – Knitnet")
	u.hover(canvasArea.Min.Add(image.Pt(10, 10)))
	u.press("p")
	u.awaitRecoveryCopy(places + 1)

	watcher, err := fsnotify.NewWatcher()
	if err == nil {
		err = watcher.Add(home)
	}
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = watcher.Close() }()
	killed := make(chan bool)
	go func() {
		for event := range watcher.Events {
			if strings.HasSuffix(event.Name, ".tmp") {
				_ = u.process.Process.Kill()
				close(killed)
				return
			}
		}
	}()
	u.xdotool("key", "ctrl+s")
	select {
	case <-killed:
		u.kill()
	case <-time.After(time.Minute):
		t.Fatal("saving never began")
	}

	if after, _ := os.ReadFile(path); !bytes.Equal(after, before) && readNet(t, path).Size().Places != places+1 {
		t.Fatal("the file is neither the old one nor the new one")
	}
	if got := recoverIn(t, home, "large.pnml").saveAs("rescued.pnml").Size().Places; got != places+1 {
		t.Errorf("recovered %d places, want %d", got, places+1)
	}
}
