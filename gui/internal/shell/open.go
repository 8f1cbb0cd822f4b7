package shell

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/store"
	"github.com/knitnet/knitnet/gui/internal/view"
	"github.com/knitnet/knitnet/pnml/formats"
)

var openableFiles = []view.FileType{
	{Name: "Petri nets", Extensions: []string{".pnml", ".xml", ".net", ".ndr", ".lola", ".tapn", ".gz"}},
	{Name: "All files"},
}

// loaded is a file that is ready to be shown.
type loaded struct {
	*formats.Document
	stamp   store.Stamp
	laidOut bool
}

// load reads a file and lays it out if need be, in the background. A failure is
// shown in a dialog, and done is then not called.
func (w *Window) load(path, net string, done func(loaded)) {
	name := filepath.Base(path)
	jobs.Start(w.jobs, jobs.Spec{Key: "open " + path + " " + net, Title: "Opening " + name},
		func(ctx context.Context, report func(core.Progress)) (l loaded, err error) {
			l.stamp = store.StampOf(path)
			if l.Document, err = formats.ReadFile(ctx, path, formats.ReadOptions{Net: net, Progress: jobs.Counting(report, "reading")}); err != nil {
				return l, err
			}
			if l.laidOut = figure.NeedsLayout(l.Net); l.laidOut {
				l.Net, err = figure.Layout(ctx, l.Net, figure.LayoutOptions{Missing: true, Progress: jobs.Counting(report, "laying out")})
			}
			return l, err
		},
		func(l loaded, err error) {
			if err != nil {
				w.fail("Cannot open "+name, err)
			} else {
				done(l)
			}
		})
}

// fail reports an error that the user must not overlook.
func (w *Window) fail(title string, err error) {
	if _, fault := errors.AsType[*jobs.PanicError](err); fault || errors.Is(err, context.Canceled) {
		w.current().editor.Fail(err)
	} else {
		w.dialogs.Tell(title, editor.Sentence(err.Error()))
	}
}

func (w *Window) pickAndOpen() {
	w.dialogs.Pick(view.Pick{Title: "Open a net", Action: "Open", Folder: w.folder(), Types: openableFiles, Chosen: func(path string, _ int) { w.Open(path) }})
}

// Open opens a file in a tab of its own, or turns to the tab that has it.
func (w *Window) Open(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	w.openNet(path, "")
}

func (w *Window) openNet(path, net string) {
	if i := slices.IndexFunc(w.tabs, func(t *tab) bool { return t.file.path == path && t.file.net == net }); i >= 0 {
		w.tabBar.Select(w.tabs[i].item)
		return
	}
	w.load(path, net, func(l loaded) {
		title := filepath.Base(path)
		if net != "" {
			title += " (" + net + ")"
		}
		w.current().settle()
		w.addTab(l.Net, file{title: title, path: path, net: net}).adopt(l)
		w.remember(path)
	})
}

// adopt ties the tab to a file that its net has just been read from, and tells what reading found.
func (t *tab) adopt(l loaded) {
	t.file.saved, t.file.stamp, t.file.overwritable, t.file.readOnly = l.Net, l.stamp, l.Overwritable, l.ReadOnly
	if l.ReadOnly {
		t.editor.SetReadOnly()
	}
	notice := panel.Notice{Topic: "reading", Tone: scene.Notable}
	for _, warning := range l.Warnings {
		notice.Lines = append(notice.Lines, editor.Sentence(warning))
	}
	if len(l.Nets) > 1 {
		notice.Actions = []view.Choice{{Label: "Choose a net…", Do: func() { t.chooseNet(l.Nets) }}}
		if notice.Lines == nil {
			notice.Lines = []string{fmt.Sprintf("The file holds %d nets.", len(l.Nets))}
		}
	}
	t.banner.Show(notice)
	if l.laidOut {
		t.editor.Say("Positions were missing or stacked, so the net has been laid out.")
	}
	t.w.changed()
}

func (t *tab) chooseNet(nets []formats.NetRef) {
	var names []string
	for i, net := range nets {
		names = append(names, fmt.Sprintf("%d. %s", i+1, cmp.Or(net.Name, net.ID)))
	}
	choice := view.NewSelect(names, func(int) {})
	choice.Selected = names[1]
	t.w.dialogs.Show("Choose a net", choice, view.Choice{Label: "Cancel"}, view.Choice{Label: "Open", Do: func() {
		var net string
		if i := choice.SelectedIndex(); i > 0 {
			net = cmp.Or(nets[i].ID, nets[i].Name)
		}
		t.w.openNet(t.file.path, net)
	}})
}
