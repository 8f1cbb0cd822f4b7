package shell

import (
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/store"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const (
	diskTopic     = "disk"
	recoveryTitle = "Recover unsaved work?"
)

func (w *Window) startRecovery(folder string) {
	recovery, err := store.NewRecovery(folder, func(err error) { w.Post(func() { w.recoveryTrouble(err) }) })
	if err != nil {
		w.Post(func() { w.recoveryTrouble(err) })
		return
	}
	w.recovery = recovery
	if orphans := recovery.Orphans(); len(orphans) > 0 {
		w.Post(func() { w.offer(orphans) })
	}
}

func (w *Window) recoveryTrouble(err error) {
	if !w.recoveryFailed {
		w.recoveryFailed = true
		w.fail("Recovery copies cannot be kept", fmt.Errorf("%w. Save often: a crash would lose unsaved work", err))
	}
}

// recoveryCopy is one net's place among the recovery copies.
type recoveryCopy struct {
	number int
	net    *petri.Net // nil while there is no copy
}

func (w *Window) newCopy() recoveryCopy {
	w.lastCopy++
	return recoveryCopy{number: w.lastCopy}
}

// keep has a version of the net copied or, with nil, the copy removed.
func (c *recoveryCopy) keep(recovery *store.Recovery, net *petri.Net, origin store.Origin) {
	if recovery == nil || net == c.net {
		return
	}
	if c.net = net; net == nil {
		recovery.Drop(c.number)
	} else {
		recovery.Keep(c.number, net, origin)
	}
}

// protect keeps the tab's recovery copies in step with its net, and with a process drawn beside it.
func (t *tab) protect() {
	var unsaved *petri.Net
	if t.modified() {
		unsaved = t.editor.Net()
	}
	origin := store.Origin{Title: t.file.title}
	if t.file.overwritable {
		origin.Path, origin.Stamp = t.file.path, t.file.stamp
	}
	t.netCopy.keep(t.w.recovery, unsaved, origin)
	t.draftCopy.keep(t.w.recovery, refinements[t].UnusedDraft(), store.Origin{Title: t.draftName()})
}

func (t *tab) dropCopies() {
	t.netCopy.keep(t.w.recovery, nil, store.Origin{})
	t.draftCopy.keep(t.w.recovery, nil, store.Origin{})
}

func (w *Window) offer(orphans []store.Orphan) {
	var message strings.Builder
	message.WriteString("Knitnet ended without saving these nets:\n")
	for _, o := range orphans {
		fmt.Fprintf(&message, "\n%s, last edited %s", o.Title, o.Written.Format("2 Jan 2006 at 15:04"))
	}
	forEach := func(act func(store.Orphan)) func() {
		return func() {
			for _, o := range orphans {
				act(o)
			}
		}
	}
	w.dialogs.Ask(recoveryTitle, message.String(), view.Choice{Label: "Ask next time"},
		view.Choice{Label: "Discard", Do: forEach(store.Orphan.Discard)}, view.Choice{Label: "Recover", Do: forEach(w.recover)})
}

func (w *Window) recover(o store.Orphan) {
	w.load(o.File(), "", func(l loaded) {
		t := w.addTab(l.Net, file{title: o.Title, path: o.Path, stamp: o.Stamp, overwritable: o.Path != "", unsaved: true})
		if o.Path == "" {
			t.editor.Say("Recovered. It is in no file until you save.")
		} else {
			t.editor.Say("Recovered. The file on disk is unchanged until you save.")
		}
		// The old copy goes only once this run has its own.
		if t.protect(); w.recovery.Flush() == nil {
			o.Discard()
		}
	})
}

func (w *Window) watchFiles() {
	var paths []string
	for _, t := range w.tabs {
		if t.file.path != "" {
			paths = append(paths, t.file.path)
		}
	}
	w.watcher.Watch(paths)
}

func (w *Window) fileChanged(path string) {
	for _, t := range w.tabs {
		if t.file.path != path || t.saving {
			continue
		}
		switch store.StampOf(path) {
		case t.file.stamp:
		case store.Stamp{}:
			// The tab may now hold the only copy.
			t.file.saved = nil
			t.banner.Show(panel.Notice{Topic: diskTopic, Tone: scene.Notable, Lines: []string{t.file.title + " has been deleted or moved. Save to write it again."}})
			w.changed()
		default:
			t.banner.Show(panel.Notice{
				Topic: diskTopic, Tone: scene.Notable, Lines: []string{t.file.title + " has changed on disk. Reloading can be undone."},
				Actions: []view.Choice{{Label: "Reload", Do: t.reload}},
			})
		}
	}
}

func (t *tab) reload() {
	t.w.load(t.file.path, t.file.net, func(l loaded) {
		t.settle()
		if t.editor.Replace("Reload", l.Net); t.editor.Net() == l.Net {
			t.adopt(l)
		}
	})
}
