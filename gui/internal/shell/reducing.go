package shell

import (
	"context"
	"io"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const originalTitle = "Original"

var (
	stepLogFiles = view.FileType{Name: "Step log (.json)", Extensions: []string{".json"}}
	reportFiles  = view.FileType{Name: "Web page (.html)", Extensions: []string{".html"}}
)

func init() {
	register(feature{order: 40, mode: editor.Reduce, modeKey: fyne.Key4, attach: attachReduction, commands: func(*Window) []*command { return reductionCommands() }})
}

func attachReduction(t *tab) {
	var buttons []*command
	for _, c := range reductionCommands() {
		if c.icon != nil {
			c.button = c.title
			buttons = append(buttons, c)
		}
	}
	t.modes[editor.Reduce] = modePanels{title: "Reduction", previews: true, bar: t.w.commandBar(buttons...), side: panel.NewReduction(t.editor), bottom: panel.NewTimeline(t.editor)}
	t.onSync = append(t.onSync, func() {
		if t.editor.Mode() != editor.Reduce && t.besideTitle() == originalTitle {
			t.closeBeside()
		}
	})
}

// reducing adapts an action to a command that first enters the mode.
func reducing(act func(*tab, *editor.Reduction)) func(*tab) {
	return func(t *tab) {
		if t.editor.SetMode(editor.Reduce); t.editor.Mode() == editor.Reduce {
			act(t, t.editor.Reduction)
		}
	}
}

// reductionCommands fills the Reduce menu, and with those that have an icon the mode's bar.
func reductionCommands() []*command {
	reduced := func(t *tab) bool {
		return t.editor.Mode() == editor.Reduce && t.editor.Reduction.Derivation().Len() > 0
	}
	return []*command{
		{menu: reduceMenu, title: "Reduce all", shortcut: ctrl(fyne.KeyR), icon: theme.MediaFastForwardIcon(),
			run: reducing(func(_ *tab, r *editor.Reduction) { r.ReduceAll() })},
		{menu: reduceMenu, title: "Show original", icon: theme.VisibilityIcon(), run: reducing(toggleOriginal),
			checked: func(t *tab) bool { return t.besideTitle() == originalTitle }},
		{menu: reduceMenu, group: 1, title: "Open in a new tab", icon: theme.ContentCopyIcon(), enabled: reduced, run: func(t *tab) {
			t.w.addTab(t.editor.Reduction.Derivation().Net(), file{title: t.file.stem() + "-reduced", unsaved: true})
		}},
		{menu: reduceMenu, group: 1, title: "Export reduced net…", shortcut: ctrlShift(fyne.KeyR), icon: theme.DocumentSaveIcon(), enabled: reduced, run: func(t *tab) {
			t.exportNet("Export reduced net", "-reduced", t.editor.Reduction.Derivation().Net(), netFormats)
		}},
		{menu: reduceMenu, group: 2, title: "Open steps…", run: func(t *tab) {
			readSideFile(t, "Open steps", stepLogFiles, core.ReadStepLog, func(log *core.StepLog) {
				reducing(func(_ *tab, r *editor.Reduction) { r.Replay(log) })(t)
			})
		}},
		{menu: reduceMenu, group: 2, title: "Save steps…", enabled: reduced, run: func(t *tab) {
			d := t.editor.Reduction.Derivation()
			t.writeSideFile("Save steps", "-steps", stepLogFiles, func(_ context.Context, w io.Writer) error { return d.Log().Write(w) })
		}},
		{menu: reduceMenu, group: 2, title: "Save report…", enabled: reduced, run: func(t *tab) {
			d := t.editor.Reduction.Derivation()
			t.writeSideFile("Save report", "-reduction", reportFiles, func(ctx context.Context, w io.Writer) error { return figure.WriteReport(ctx, w, d) })
		}},
	}
}

func toggleOriginal(t *tab, r *editor.Reduction) {
	shown := t.besideTitle() == originalTitle
	if t.closeBeside(); !shown {
		t.showBeside(originalTitle, view.NewCanvas(r.Original(), t.w), r.CloseOriginal)
	}
}
