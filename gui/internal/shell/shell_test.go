package shell

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
	"github.com/knitnet/knitnet/pnml/formats"
)

// rig is a window on Fyne's test driver, whose queue of posted functions the test runs itself.
type rig struct {
	*Window
	t      *testing.T
	queue  chan func()
	folder string
}

func newRig(t *testing.T) *rig { return newRigIn(t, t.TempDir()) }

func newRigIn(t *testing.T, folder string) *rig {
	r := &rig{t: t, queue: make(chan func(), 4096), folder: folder}
	r.Window = New(Config{App: test.NewApp(), Post: func(f func()) { r.queue <- f }, RecoveryFolder: filepath.Join(folder, ".recovery")})
	t.Cleanup(func() { _ = r.Stop() })
	r.settle()
	return r
}

func (r *rig) until(what string, condition func() bool) {
	r.t.Helper()
	for len(r.queue) > 0 || !condition() {
		select {
		case f := <-r.queue:
			f()
		case <-time.After(time.Minute):
			r.t.Fatalf("waited in vain for %s", what)
		}
	}
}

func (r *rig) settle() {
	r.t.Helper()
	r.until("the jobs", func() bool { return r.jobs.Idle() && r.current().editor.Jobs.Idle() })
}

func (r *rig) do(title string) {
	r.t.Helper()
	i := slices.IndexFunc(r.menus.commands, func(c *command) bool { return c.title == title })
	if i < 0 {
		r.t.Fatalf("there is no command %q", title)
	}
	r.dispatch(r.menus.commands[i])
	r.settle()
}

func (r *rig) answer(dialog, button string) {
	r.t.Helper()
	if r.dialogs.Top() != dialog || !r.dialogs.Choose(button) {
		r.t.Fatalf("the dialog is %q, want %q with %q", r.dialogs.Top(), dialog, button)
	}
	r.settle()
}

func (r *rig) pick(dialog, name string) string {
	r.t.Helper()
	path := filepath.Join(r.folder, name)
	r.window.Canvas().Focused().(*view.Field).SetText(path)
	r.answer(dialog, "Save")
	return path
}

func (r *rig) write(name, text string) string {
	r.t.Helper()
	path := filepath.Join(r.folder, name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		r.t.Fatal(err)
	}
	return path
}

func (r *rig) open(name, text string) string {
	path := r.write(name, text)
	r.Open(path)
	r.settle()
	return path
}

func (r *rig) addPlace() {
	r.current().editor.Draw.AddNode(petri.Place, scene.Pt(400, 400))
	r.settle()
}

func (r *rig) wantPlacesIn(path string, want int) {
	r.t.Helper()
	doc, err := formats.ReadFile(r.t.Context(), path, formats.ReadOptions{})
	if err != nil || doc.Net.Size().Places != want {
		r.t.Errorf("%s should have %d places: %+v, %v", path, want, doc, err)
	}
}

func pnmlWith(content string) string {
	return `<pnml><net id="n" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="g">` + content + `</page></net></pnml>`
}

var onePlace = pnmlWith(`<place id="p"/>`)

func TestUnreadableFileLeavesOpenWorkAlone(t *testing.T) {
	r := newRig(t)
	r.addPlace()
	before := r.current().editor.Net()
	r.open("cut.pnml", onePlace[:len(onePlace)-20])
	r.answer("Cannot open cut.pnml", "Close")
	if len(r.tabs) != 1 || r.current().editor.Net() != before {
		t.Errorf("%d tabs are open", len(r.tabs))
	}
}

func TestClosingUnsavedWorkAsks(t *testing.T) {
	r := newRig(t)
	path := r.open("a.pnml", onePlace)
	r.addPlace()
	r.do("Close tab")
	r.answer(unsavedTitle, "Cancel")
	if title := r.window.Title(); title != "• a.pnml – Knitnet" {
		t.Errorf("the title is %q", title)
	}
	r.do("Close tab")
	r.answer(unsavedTitle, "Save")
	r.wantPlacesIn(path, 2)
	if title := r.window.Title(); title != "Untitled – Knitnet" {
		t.Errorf("after closing the title is %q", title)
	}
}

func TestFailedSaveKeepsTheFileAndTheTab(t *testing.T) {
	r := newRig(t)
	path := r.open("a.pnml", onePlace)
	r.addPlace()
	if err := os.Chmod(path, 0o444); err != nil {
		t.Fatal(err)
	}
	r.do("Close tab")
	r.answer(unsavedTitle, "Save")
	r.answer("The net was not saved", "Close")
	r.wantPlacesIn(path, 1)
	if !r.current().modified() {
		t.Error("the tab is gone, or no longer modified")
	}
}

func TestSaveAsTouchesNothingUntilConfirmed(t *testing.T) {
	r := newRig(t)
	path := r.open("a.net", "pl p (1)\npl q\n")
	other := r.write("other.pnml", onePlace)
	r.do("Save")
	r.pick("Save as", "other.pnml")
	r.answer("Replace the file?", "Cancel")
	r.wantPlacesIn(other, 1)
	r.wantPlacesIn(r.pick("Save as", "new")+".pnml", 2)
	if data, _ := os.ReadFile(path); string(data) != "pl p (1)\npl q\n" {
		t.Errorf("a file of another format was overwritten with %q", data)
	}
}

func TestChangeOnDiskIsNoticed(t *testing.T) {
	r := newRig(t)
	path := r.open("a.pnml", onePlace)
	r.addPlace()
	r.write("a.pnml", pnmlWith(`<place id="p"/><place id="q"/><place id="r"/>`))
	r.until("the banner", func() bool { return strings.Contains(r.current().banner.Text(), "changed on disk") })
	r.do("Save")
	r.answer("The file has changed on disk", "Cancel")
	r.wantPlacesIn(path, 3)

	e := r.current().editor
	r.current().reload()
	if r.settle(); e.Net().Size().Places != 3 || r.current().modified() {
		t.Errorf("reloaded %+v", e.Net().Size())
	}
	if r.do("Undo"); e.Net().Size().Places != 2 {
		t.Errorf("undoing the reload gives %+v", e.Net().Size())
	}
}

func TestLossyExportAsksFirst(t *testing.T) {
	r := newRig(t)
	r.open("a.pnml", pnmlWith(`<place id="p"><capacity><value>2</value></capacity></place>`))
	r.do("Export for another tool…")
	path := r.pick("Export for another tool", "out.lola")
	if _, err := os.Stat(path); err == nil {
		t.Error("the file was written before the losses were accepted")
	}
	r.answer("The export differs from the net", "Export")
	r.wantPlacesIn(path, 1)
}

func TestPanicsAreReportedAndLeaveTheDocument(t *testing.T) {
	r := newRig(t)
	r.addPlace()
	e := r.current().editor
	before := e.Net()
	r.Guard(func() {
		e.Edit("half an edit", func(b *petri.Builder) {
			b.Remove("p1")
			panic("in a gesture")
		})
	})
	r.settle()
	r.answer(faultTitle, "Close")
	jobs.Start(e.Jobs, jobs.Spec{}, func(context.Context, func(core.Progress)) (int, error) { panic("in a job") }, func(_ int, err error) { e.Fail(err) })
	r.settle()
	r.answer(faultTitle, "Close")
	if e.Net() != before || e.Scene().Node("p1") == nil {
		t.Error("the document or its drawing has changed")
	}
}

func TestRecoveryIsOfferedOnlyForEndedRunsWithUnsavedWork(t *testing.T) {
	first := newRig(t)
	path := first.open("a.pnml", onePlace)
	first.addPlace()
	if err := first.recovery.Flush(); err != nil {
		t.Fatal(err)
	}
	if top := newRigIn(t, first.folder).dialogs.Top(); top != "" {
		t.Errorf("the copy of a running window was offered: %q", top)
	}
	_ = first.Stop()

	second := newRigIn(t, first.folder)
	second.answer(recoveryTitle, "Recover")
	second.wantPlacesIn(path, 1)
	second.do("Save")
	second.wantPlacesIn(path, 2)
	_ = second.Stop()
	if top := newRigIn(t, first.folder).dialogs.Top(); top != "" {
		t.Errorf("saved work was offered: %q", top)
	}
}

func TestShortcutsWaitWhileADialogIsOpen(t *testing.T) {
	r := newRig(t)
	r.addPlace()
	r.showShortcuts()
	r.do("Undo")
	r.typedKey(fyne.KeyDelete)
	if r.current().editor.Net().Size().Places != 1 {
		t.Error("a key reached the net behind the dialog")
	}
}

func TestEveryExampleOpensCleanly(t *testing.T) {
	r := newRig(t)
	for _, name := range append(exampleNames(), firstExamples...) {
		r.OpenExample(name)
		if r.settle(); r.dialogs.Top() != "" || r.current().blank() {
			t.Fatalf("%s: %q", name, r.dialogs.Top())
		}
		r.do("Close tab")
	}
}

func TestPaletteDrawsFindsAndRunsCommands(t *testing.T) {
	r := newRig(t)
	ask := func(text string) {
		r.do("Command palette…")
		field := r.window.Canvas().Focused().(*view.Field)
		field.SetText(text)
		field.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
		r.settle()
	}
	e := r.current().editor
	if ask("cycle 5"); e.Net().Size() != (petri.Size{Places: 5, Transitions: 5, Arcs: 10}) {
		t.Errorf("drew %+v", e.Net().Size())
	}
	if ask("T4"); !slices.Equal(e.Selection(), []petri.ID{"t4"}) {
		t.Errorf("found %v", e.Selection())
	}
	if ask("undo"); e.Net().Size().Places != 0 {
		t.Errorf("after undo: %+v", e.Net().Size())
	}
}
