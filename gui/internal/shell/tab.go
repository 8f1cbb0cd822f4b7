package shell

import (
	"slices"
	"time"

	"fyne.io/fyne/v2/container"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// tab is one open document. It is its editor's Host.
type tab struct {
	*workspace
	w      *Window
	editor *editor.Editor
	item   *container.TabItem
	file   file
	// draftCopy is that of a process drawn beside the net. It comes back as a tab of its own.
	netCopy, draftCopy recoveryCopy
	saving             bool
	afterSaving        []func()

	// statusBadge, if set, is shown at the end of the status line.
	statusBadge panel.Panel
	// onSync is called after every change while the tab is in front.
	onSync  []func()
	onClose []func()
}

// addTab opens a net in front. It takes the place of an untouched empty tab.
func (w *Window) addTab(net *petri.Net, f file) *tab {
	t := &tab{w: w, file: f, netCopy: w.newCopy(), draftCopy: w.newCopy()}
	if !f.unsaved {
		t.file.saved = net
	}
	t.editor = editor.New(net, t)
	t.workspace = newWorkspace(t)
	for _, f := range features {
		if f.attach != nil {
			f.attach(t)
		}
	}
	t.item = container.NewTabItem(t.caption(), t.root)
	replaced := slices.IndexFunc(w.tabs, (*tab).untouched)
	w.tabs = append(w.tabs, t)
	w.tabBar.Append(t.item)
	w.tabBar.Select(t.item)
	if replaced >= 0 && (f.path != "" || !t.blank()) {
		w.tabs[replaced].remove()
	}
	w.watchFiles()
	w.changed()
	return t
}

func (t *tab) blank() bool { return t.editor.Scene().Bounds().Empty() && len(t.editor.Pages()) <= 1 }

func (t *tab) untouched() bool {
	return t.file.path == "" && t.editor.History().Len() == 0 && t.blank()
}

func (t *tab) modified() bool { return t.editor.Net() != t.file.saved }

func (t *tab) holdsUnsavedWork() bool { return t.modified() || refinements[t].UnusedDraft() != nil }

func (t *tab) caption() string {
	switch {
	case t.file.readOnly:
		return t.file.title + " (read-only)"
	case t.modified():
		return "• " + t.file.title
	default:
		return t.file.title
	}
}

// settle ends what is half done, keeping what was typed, before a command or a change of tab.
func (t *tab) settle() {
	t.canvas.CommitText()
	t.editor.Board.CancelGesture()
}

const unsavedTitle = "Save the changes?"

// close removes the tab, first asking about unsaved work, and then goes on.
func (t *tab) close(then func()) {
	t.settle()
	finish := func() {
		t.remove()
		then()
	}
	if !t.holdsUnsavedWork() {
		finish()
		return
	}
	if t.w.tabBar.Select(t.item); refinements[t].UnusedDraft() != nil {
		t.askAboutDraft(func() { t.close(then) })
		return
	}
	t.w.dialogs.Ask(unsavedTitle, t.file.title+" has changes that are not saved.",
		view.Choice{Label: "Cancel"},
		view.Choice{Label: "Discard changes", Do: finish},
		// It may have been edited again while it was being written.
		view.Choice{Label: "Save", Do: func() { t.save(func() { t.close(then) }) }})
}

func (t *tab) remove() {
	w := t.w
	if !slices.Contains(w.tabs, t) {
		return
	}
	if len(w.tabs) == 1 {
		w.newTab()
	}
	t.editor.Jobs.DropAll()
	for _, closing := range t.onClose {
		closing()
	}
	t.dropCopies()
	front := w.tabBar.Selected()
	w.tabs = slices.DeleteFunc(w.tabs, func(other *tab) bool { return other == t })
	w.tabBar.Remove(t.item)
	if front != t.item {
		w.tabBar.Select(front)
	}
	w.watchFiles()
	w.changed()
}

func (w *Window) newTab() { w.addTab(new(petri.Net), file{title: "Untitled"}) }

func (t *tab) Post(f func())              { t.w.Post(f) }
func (t *tab) Now() time.Time             { return time.Now() }
func (t *tab) Changed()                   { t.w.changed() }
func (t *tab) Clipboard() string          { return t.w.app.Clipboard().Content() }
func (t *tab) SetClipboard(text string)   { t.w.app.Clipboard().SetContent(text) }
func (t *tab) Fault(err *jobs.PanicError) { t.w.reportFault(err) }

func (t *tab) EditText(at scene.Point, text string, commit func(string)) {
	t.canvas.EditText(at, text, commit)
}
