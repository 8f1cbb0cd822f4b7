package shell

import (
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/refining"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheetpanel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const (
	draftTitle       = "Process"
	unusedDraftTitle = "Keep the process that you drew?"
)

var refinements = perTab[*refining.Session]{}

func init() { register(feature{order: 32, attach: attachRefining, commands: refiningCommands}) }

// sheetPanel returns a page for the side panel, whose text keeps clear of the scroll bar.
func (t *tab) sheetPanel(current func() sheet.Sheet) panel.Panel {
	return sheetpanel.New(t.w, sideWidth-3*theme.Padding(), current)
}

// draftHost hosts the editor of a process that is drawn beside the net.
type draftHost struct {
	*tab
	draft  *editor.Editor
	canvas *view.Canvas
}

func (h *draftHost) EditText(at scene.Point, text string, commit func(string)) {
	h.canvas.EditText(at, text, commit)
}

func (h *draftHost) open(net *petri.Net) *editor.Editor {
	h.draft = editor.New(net, h)
	h.canvas = view.NewCanvas(h.draft.Board, h.w)
	return h.draft
}

// follow shows the draft beside the net for as long as it is being drawn.
func (h *draftHost) follow(s *refining.Session) {
	s.FollowDraft()
	switch shown := h.besideTitle() == draftTitle; {
	case s.Draft() != nil && !shown:
		keep := view.FlatButton("Open in a new tab", theme.ContentCopyIcon(), func() { h.w.Guard(func() { h.openDraft(h.draft.Net()) }) })
		h.showBeside(draftTitle, container.New(view.Dock{}, view.Tight(), h.canvas, container.NewPadded(container.NewHBox(keep))), s.StopDrawing)
	case s.Draft() == nil && shown:
		h.canvas.CommitText()
		h.closeBeside()
	}
}

// openDraft gives a process that was drawn beside the net a tab, where it can be saved.
func (t *tab) openDraft(net *petri.Net) {
	refinements[t].ReleaseDraft()
	// The new tab's copy is asked for before the draft's is given up.
	t.w.addTab(net, file{title: t.draftName(), unsaved: true}).protect()
}

func (t *tab) draftName() string { return "process for " + t.file.stem() }

func (t *tab) askAboutDraft(then func()) {
	s := refinements[t]
	t.w.dialogs.Ask(unusedDraftTitle, "It has not been used in "+t.file.title+", and would be lost with the tab.",
		view.Choice{Label: "Cancel"},
		view.Choice{Label: "Discard", Do: func() { s.ReleaseDraft(); then() }},
		view.Choice{Label: "Open in a new tab", Do: func() { t.openDraft(s.UnusedDraft()); then() }})
}

func attachRefining(t *tab) {
	host := &draftHost{tab: t}
	s := refining.Attach(t.editor, host.open)
	refinements.put(t, s)
	timeline := panel.NewTimeline(t.editor)
	t.modes[refining.Mode] = modePanels{
		previews: true,
		title:    "Refinement", side: t.sheetPanel(s.Sheet),
		bar: sheetpanel.NewBar(t.w, func() []sheet.Button {
			choose := func(name string, net *petri.Net) { s.Choose(refining.Process{Name: name, Net: net}) }
			draw := sheet.Button{Label: "Draw", Chosen: s.Draft() != nil, Do: s.Draw}
			return slices.Concat(s.Processes(), []sheet.Button{{}}, t.otherNetButtons(choose), []sheet.Button{draw})
		}),
		bottom: panel.Of(container.NewStack(timeline.Object()), func() {
			if view.SetVisible(timeline.Object(), s.HasTrace()) {
				t.relayout()
			}
			if s.HasTrace() {
				timeline.Sync()
			}
		}),
	}
	t.onSync = append(t.onSync, func() { host.follow(s) })
	t.editor.ExtendMenu(func(id petri.ID) []board.MenuItem {
		if node, ok := t.soleNode(); !ok || node.ID != id {
			return nil
		}
		items := []board.MenuItem{{Label: "Refine…", Do: t.refineSelection}}
		if t.placeSelected() {
			items = append(items, board.MenuItem{Label: "Split…", Do: t.splitSelection})
		}
		return items
	})
}

// otherNetButtons returns buttons that take a net from another tab, or from a file.
func (t *tab) otherNetButtons(chosen func(name string, net *petri.Net)) []sheet.Button {
	w := t.w
	var tabs []*fyne.MenuItem
	for _, other := range w.tabs {
		if other != t && !other.blank() && other.plainNet() {
			tabs = append(tabs, fyne.NewMenuItem(other.file.title, func() { w.Guard(func() { chosen(other.file.stem(), other.editor.Net()) }) }))
		}
	}
	fromTab := func() {
		if len(tabs) == 1 {
			tabs[0].Action()
			return
		}
		bar := t.bar.Container
		corner := w.app.Driver().AbsolutePositionForObject(bar).AddXY(t.modes[t.editor.Mode()].bar.Object().MinSize().Width/2, bar.Size().Height)
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", tabs...), w.window.Canvas(), corner)
	}
	fromFile := func() {
		w.dialogs.Pick(view.Pick{Title: "Choose a net", Action: "Choose", Folder: w.folder(), Types: openableFiles, Chosen: func(path string, _ int) {
			w.load(path, "", func(l loaded) {
				if err := l.Net.Require(petri.PT); err != nil {
					w.fail("Cannot use "+filepath.Base(path), err)
					return
				}
				notice := panel.Notice{Topic: "other net", Tone: scene.Notable}
				for _, warning := range l.Warnings {
					notice.Lines = append(notice.Lines, filepath.Base(path)+": "+warning)
				}
				t.banner.Show(notice)
				chosen(file{path: path}.stem(), l.Net)
			})
		}})
	}
	return []sheet.Button{{Label: "Other tab", Do: sheet.If(tabs != nil, fromTab)}, {Label: "File…", Do: fromFile}}
}

// plainNet reports whether the document is a place/transition net, the only kind that is refined or transformed.
func (t *tab) plainNet() bool { return t.editor.Net().Kind() == petri.PT }

func (t *tab) editingPlainNet() bool { return t.plainNet() && t.editor.Mode() == editor.Edit }

// soleNode returns the selected node, if there is just one and it can be edited.
func (t *tab) soleNode() (petri.Node, bool) {
	if selection := t.editor.Selection(); len(selection) == 1 && t.editingPlainNet() {
		return t.editor.Net().Node(selection[0])
	}
	return petri.Node{}, false
}

func (t *tab) placeSelected() bool {
	node, ok := t.soleNode()
	return ok && node.Kind == petri.Place
}

func (t *tab) refineSelection() { refinements[t].Start(t.editor.Selection()[0], refining.Gallery()[0]) }
func (t *tab) splitSelection()  { refinements[t].Start(t.editor.Selection()[0], refining.Split) }

func refiningCommands(*Window) []*command {
	return []*command{
		{menu: designMenu, group: 3, title: "Refine…", shortcut: ctrl(fyne.KeyI), run: (*tab).refineSelection, enabled: func(t *tab) bool {
			_, ok := t.soleNode()
			return ok
		}},
		{menu: designMenu, group: 3, title: "Split place…", run: (*tab).splitSelection, enabled: (*tab).placeSelected},
	}
}
