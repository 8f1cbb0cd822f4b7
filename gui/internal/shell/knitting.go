package shell

import (
	"context"
	"io"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/knitting"
	"github.com/knitnet/knitnet/gui/internal/knitting/knitpanel"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const structuralMatrixTitle = "Structural matrix"

var (
	looms                   = perTab[*knitting.Loom]{}
	structuralMatrixFormats = []format{newFormat("csv", "CSV", ".csv"), newFormat("tex", "LaTeX", ".tex")}
)

func init() {
	register(feature{order: 30, mode: knitting.Mode, modeKey: fyne.Key3, attach: attachKnitting, commands: func(*Window) []*command { return knittingCommands() }})
}

func attachKnitting(t *tab) {
	e, loom := t.editor, knitting.New(t.editor)
	looms.put(t, loom)
	loom.ShowMishap = t.playForbiddenPath

	var buttons []*command
	for _, c := range knittingCommands() {
		if c.icon != nil {
			c.button = map[string]string{addCycleTitle: "Cycle", structuralMatrixTitle: "Matrix", exportMatrixTitle: "Export", stretchTitle: "Stretch"}[c.title]
			buttons = append(buttons, c)
		}
	}
	commands, length := t.w.commandBar(buttons...), knitpanel.NewLength(loom)
	bar := panel.Of(container.NewHBox(length.Object(), commands.Object()), func() {
		length.Sync()
		commands.Sync()
	})
	t.modes[knitting.Mode] = modePanels{title: "Knitting", bar: bar, side: knitpanel.NewSide(e, loom)}

	resized := func() { t.middle.Objects[0].Refresh() }
	for _, p := range []panel.Panel{knitpanel.NewBadge(e, loom, resized), knitpanel.NewFaultAlert(e, loom, resized)} {
		t.barEnd.Add(p.Object())
		t.onSync = append(t.onSync, p.Sync)
	}
	t.onSync = append(t.onSync, func() {
		if e.Mode() != knitting.Mode && loom.Reader != nil {
			t.closeBeside()
		}
		if e.Mode() == editor.Reduce && t.plainNet() && (e.Reduction.Settings().Rules == nil || slices.Contains(e.Reduction.Settings().Rules, "knitting")) {
			loom.Doctor.Examine()
		}
	})
}

const (
	addCycleTitle     = "Add a basic cycle"
	stretchTitle      = "Stretch the path"
	exportMatrixTitle = "Export structural matrix…"
)

// knittingCommands fills the Design menu, and with those that have an icon the mode's bar.
func knittingCommands() []*command {
	return []*command{
		{menu: designMenu, title: stretchTitle, icon: theme.MoreHorizontalIcon(),
			run:     func(t *tab) { looms[t].Knitter.Stretch(looms[t].Knitter.Start()) },
			enabled: func(t *tab) bool { return looms[t].Knitter.Start() != "" }},
		{menu: designMenu, title: addCycleTitle, icon: theme.ContentAddIcon(), enabled: (*tab).plainNet, run: func(t *tab) {
			t.showKnitting()
			looms[t].AddCycle()
		}},
		{menu: designMenu, title: "Find design errors", enabled: (*tab).plainNet, run: func(t *tab) {
			if t.showKnitting(); looms[t].Phase() == knitting.Good {
				t.editor.Say("The net is live and bounded, so it has no design error.")
			}
		}},
		{menu: designMenu, title: structuralMatrixTitle, shortcut: ctrl(fyne.KeyM), icon: theme.GridIcon(), enabled: (*tab).plainNet, run: (*tab).toggleStructuralMatrix,
			checked: func(t *tab) bool { return looms[t].Reader != nil }},
		{menu: designMenu, title: exportMatrixTitle, shortcut: ctrlShift(fyne.KeyM), icon: theme.DocumentSaveIcon(), run: (*tab).exportStructuralMatrix,
			enabled: func(t *tab) bool { return looms[t].Reader != nil && looms[t].Reader.Matrix != nil }},
	}
}

// showKnitting enters the Knit mode, without the matrix.
func (t *tab) showKnitting() {
	if looms[t].Reader != nil {
		t.closeBeside()
	}
	t.editor.SetMode(knitting.Mode)
	t.showModePage()
}

func (t *tab) toggleStructuralMatrix() {
	loom := looms[t]
	open := loom.Reader != nil
	if t.showKnitting(); !open {
		t.closeBeside()
		loom.OpenMatrix()
		t.showBeside(structuralMatrixTitle, view.NewCanvas(loom.Reader.Table, t.w), loom.CloseMatrix)
	}
}

func (t *tab) exportStructuralMatrix() {
	m := looms[t].Reader.Matrix
	t.pickOutput("Export structural matrix", "-matrix", structuralMatrixFormats, nil, func(path, format string) {
		write := map[string]func(io.Writer) error{"csv": m.WriteCSV, "tex": m.WriteLaTeX}[format]
		t.writeFile(path, func(_ context.Context, w io.Writer) error { return write(w) }, nil)
	})
}

// playForbiddenPath shows what a refused path would do, on a copy of the net in a tab of its own.
func (t *tab) playForbiddenPath(path *core.KnitPath) {
	trial := t.w.addTab(path.Net, file{title: t.file.stem() + "-forbidden"})
	trial.banner.Show(panel.Notice{
		Topic: "forbidden path", Tone: scene.Bad,
		Lines: []string{"This is a copy, with the forbidden path through " + editor.Labels(path.Net, path.Added, 5) + ". Here " + path.Mishap.Reason + "."},
		Actions: []view.Choice{{Label: "Back to knitting", Do: func() {
			trial.close(func() {
				if slices.Contains(t.w.tabs, t) {
					t.w.tabBar.Select(t.item)
				}
			})
		}}},
	})
	trial.editor.PlayTrace(knitting.Run(path.Mishap))
}
