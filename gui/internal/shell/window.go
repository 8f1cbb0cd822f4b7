// Package shell is the main window: tabs, menus, files, and the features that plug into them.
package shell

import (
	"errors"
	"fmt"
	"log"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/store"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// Config is what a window needs from outside.
type Config struct {
	App fyne.App
	// Post queues a function for the UI thread, from any goroutine.
	Post func(func())
	// Painting, if set, is called whenever the window is painted.
	Painting func()
	// RecoveryFolder is where copies of unsaved work go.
	RecoveryFolder string
}

// Window is Knitnet's window.
type Window struct {
	app     fyne.App
	window  fyne.Window
	post    func(func())
	dialogs *view.Dialogs
	// jobs holds work that belongs to no tab, such as opening a file.
	jobs *jobs.Runner

	tabs     []*tab
	tabBar   *container.DocTabs
	lastCopy int
	menus    *menus
	toolbar  *toolbar
	status   *panel.Status
	badges   panel.Slot
	foot     *fyne.Container
	ticker   *fyne.Animation
	syncDue  bool
	lastKey  fyne.KeyName
	recovery *store.Recovery // nil if its folder cannot be used
	watcher  *store.Watcher
	// recoveryFailed is set once the user has been told, which is enough.
	recoveryFailed bool
}

// New builds the window, with one empty tab.
func New(config Config) *Window {
	w := &Window{app: config.App, window: config.App.NewWindow("Knitnet"), post: config.Post, status: panel.NewStatus(), badges: panel.NewSlot()}
	// Until its loop starts, Fyne runs a posted function at once: no sync may come before the window is whole.
	w.syncDue = true
	w.dialogs = &view.Dialogs{Window: w.window, Loop: w}
	w.jobs = &jobs.Runner{Post: w.Post, Changed: w.changed}
	w.watcher = store.NewWatcher(func(path string) { w.Post(func() { w.fileChanged(path) }) })
	w.app.Settings().SetTheme(view.NewTheme(w.appearance()))

	w.tabBar = container.NewDocTabs()
	w.tabBar.CloseIntercept = func(item *container.TabItem) { w.Guard(func() { w.tabOf(item).close(func() {}) }) }
	w.tabBar.OnUnselected = func(item *container.TabItem) {
		if t := w.tabOf(item); t != nil {
			t.settle()
		}
		if canvas := w.window.Canvas(); canvas.Overlays().Top() == nil {
			canvas.Unfocus()
		}
	}
	w.tabBar.OnSelected = func(*container.TabItem) { w.changed() }
	w.menus = newMenus(w)
	w.toolbar = newToolbar(w)
	w.addTab(new(petri.Net), file{title: "Untitled"})

	w.foot = container.NewBorder(nil, nil, nil, w.badges.Container, w.status.Object())
	content := container.NewBorder(view.Tight(w.toolbar.bar, w.toolbar.rule), view.Tight(widget.NewSeparator(), w.foot), nil, nil, w.tabBar)
	if config.Painting != nil {
		view.OnPaint(content, config.Painting)
	}
	w.window.SetContent(content)
	w.window.SetPadded(false)
	w.window.Resize(w.rememberedSize())
	w.window.SetMaster()
	w.window.SetCloseIntercept(w.quit)
	w.window.SetOnDropped(func(_ fyne.Position, dropped []fyne.URI) {
		for _, uri := range dropped {
			w.Open(uri.Path())
		}
	})
	w.listenToKeys()
	w.startRecovery(config.RecoveryFolder)
	w.sync()
	return w
}

// Show puts the window on the screen.
func (w *Window) Show() { w.window.Show() }

// Stop is called when the event loop has ended, however that came about. Unsaved work keeps its recovery copy.
func (w *Window) Stop() error {
	w.watcher.Close()
	if w.recovery == nil {
		return nil
	}
	for _, t := range w.tabs {
		t.protect()
	}
	return w.recovery.Close()
}

// Post implements view.Loop.
func (w *Window) Post(f func()) { w.post(func() { w.Guard(f) }) }

// Guard implements view.Loop. Documents are immutable, so a panic cannot have left one half changed.
func (w *Window) Guard(f func()) {
	err := jobs.Catch(func() error {
		f()
		return nil
	})
	if fault, ok := errors.AsType[*jobs.PanicError](err); ok {
		w.post(func() { w.survive(fault) })
	}
}

const faultTitle = "Knitnet ran into a fault"

func (w *Window) survive(fault *jobs.PanicError) {
	if w.dialogs.Top() == faultTitle {
		return
	}
	w.reportFault(fault)
	w.Guard(w.current().editor.Recover)
}

func (w *Window) reportFault(fault *jobs.PanicError) {
	details := fmt.Sprintf("%v\n%s", fault, fault.Stack)
	log.Print(details)
	w.dialogs.Ask(faultTitle, fmt.Sprintf("What you were doing was abandoned. Your nets are intact, and can be saved.\n\n%v", fault),
		view.Choice{Label: "Close"}, view.Choice{Label: "Copy details", Do: func() { w.app.Clipboard().SetContent(details) }})
}

func (w *Window) tabOf(item *container.TabItem) *tab {
	if i := slices.IndexFunc(w.tabs, func(t *tab) bool { return t.item == item }); i >= 0 {
		return w.tabs[i]
	}
	return nil
}

// current returns the tab in front. There always is one.
func (w *Window) current() *tab {
	if t := w.tabOf(w.tabBar.Selected()); t != nil {
		return t
	}
	return w.tabs[0]
}

// changed has the window brought up to date once the present event is over.
func (w *Window) changed() {
	if !w.syncDue {
		w.syncDue = true
		w.Post(w.sync)
	}
}

func (w *Window) sync() {
	w.syncDue = false
	for _, t := range w.tabs {
		t.protect()
		if caption := t.caption(); t.item.Text != caption {
			t.item.Text = caption
			w.tabBar.Refresh()
		}
	}
	t := w.current()
	if title := t.caption() + " – Knitnet"; w.window.Title() != title {
		w.window.SetTitle(title)
	}
	t.sync()
	badge := t.statusBadge
	if t.modes[t.editor.Mode()].previews {
		badge = nil
	}
	if w.badges.Hold(badge) {
		w.foot.Refresh()
	}
	w.toolbar.sync()
	w.menus.sync()
	w.showStatus()
	w.animate(t.editor.Animating())
	// Fyne does not notice the showing of an object that it has not drawn lately.
	w.window.Canvas().Refresh(w.toolbar.rule)
}

func (w *Window) showStatus() {
	e := w.current().editor
	job := w.jobs.Visible()
	if job == nil {
		job = e.Jobs.Visible()
	}
	w.status.Show(e, job)
}

// animate runs the frame clock only while something moves, so that an idle window costs nothing.
func (w *Window) animate(on bool) {
	switch {
	case on && w.ticker == nil:
		w.ticker = &fyne.Animation{Duration: time.Second, RepeatCount: fyne.AnimationRepeatForever, Tick: func(float32) {
			t := w.current()
			w.Guard(t.editor.Tick)
			t.canvas.Flush()
		}}
		w.ticker.Start()
	case !on && w.ticker != nil:
		w.ticker.Stop()
		w.ticker = nil
	}
}

// quit closes the tabs in turn, asking about unsaved work, and then the window.
func (w *Window) quit() {
	if top := w.dialogs.Top(); top == unsavedTitle || top == unusedDraftTitle {
		return
	}
	w.current().settle()
	if i := slices.IndexFunc(w.tabs, (*tab).holdsUnsavedWork); i >= 0 {
		w.tabs[i].close(w.quit)
		return
	}
	w.rememberSize()
	w.window.Close()
}
