package shell

import (
	"cmp"
	"context"
	"io"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/results"
	resultspanel "github.com/knitnet/knitnet/gui/internal/results/panel"
	"github.com/knitnet/knitnet/gui/internal/results/stategraph"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// The keys of the saved preferences.
const (
	liveVerdictsKey = "liveVerdicts"
	secondsKey      = "limitSeconds"
	statesKey       = "limitStates"
	mebibytesKey    = "limitMebibytes"
	effortKey       = "limitEffort"
)

const stateGraphTitle = "State graph"

var csvFiles = view.FileType{Name: "Table (.csv)", Extensions: []string{".csv"}}

// analysis is a tab's results, with their places in the window.
type analysis struct {
	*results.Analysis
	showPage func()
	// beside is the table or the state graph next to the drawing, if there is one.
	beside panel.Panel
	// kinds replaces the page and Check for kinds of net that are asked other questions.
	kinds map[petri.NetKind]kindAnalysis
}

type kindAnalysis struct {
	page  panel.Panel
	check func()
}

var analyses = perTab[*analysis]{}

func init() { register(feature{order: 25, attach: attachAnalysis, commands: analysisCommands}) }

func attachAnalysis(t *tab) {
	w := t.w
	a := &analysis{Analysis: results.New(t.editor, w.checkLimits), kinds: map[petri.NetKind]kindAnalysis{}}
	analyses.put(t, a)

	graph, matrix, limits := stateGraphCommand(), tableCommand(results.IncidenceMatrix), limitsCommand()
	graph.button, matrix.button, limits.button = graph.title, "Matrix", limits.title
	invariants := tableCommand(results.PlaceInvariants)
	invariants.button = "Invariants"
	tools := w.commandBar(graph, matrix, invariants, limits)
	page, slot := resultspanel.NewPage(a.Analysis, sideWidth-2*theme.Padding()-1, t.check, tools), panel.NewSlot()
	a.showPage = t.addSidePage("Results", panel.Of(slot.Container, func() { slot.Hold(cmp.Or[panel.Panel](a.kinds[t.editor.Net().Kind()].page, page)) }))

	caption := resultspanel.NewCaption(a.Lamp, resultspanel.Actions{
		Save: t.saveTrace, Repair: func() { repairOffers[t].Seek() },
		Pin: func(invariant core.Weighting) { transformers[t].pins.Pin(invariant) },
	})
	caption.OnResize = t.relayout
	editing := t.modes[editor.Edit]
	editing.bottom = caption
	t.modes[editor.Edit] = editing

	t.statusBadge = resultspanel.NewVerdicts(a.Analysis, func(property core.Property) {
		t.settle()
		a.showPage()
		a.Explain(property)
	})
	t.onSync = append(t.onSync, func() {
		a.Live.Switch(w.shows(liveVerdictsKey) && a.kinds[t.editor.Net().Kind()].check == nil)
		if a.Sync(); a.beside != nil {
			a.beside.Sync()
		}
	})
}

func analysisCommands(w *Window) []*command {
	graph := stateGraphCommand()
	graph.key = fyne.KeyF6
	return []*command{
		{menu: analyseMenu, title: "Check", key: fyne.KeyF5, button: "Check", icon: theme.ConfirmIcon(), primary: true, run: (*tab).check},
		limitsCommand(),
		graph, tableCommand(results.IncidenceMatrix), tableCommand(results.PlaceInvariants), tableCommand(results.TransitionInvariants),
		{menu: analyseMenu, group: 2, title: "Verdicts while drawing", checked: func(*tab) bool { return w.shows(liveVerdictsKey) },
			run: func(*tab) { w.app.Preferences().SetBool(liveVerdictsKey, !w.shows(liveVerdictsKey)) }},
	}
}

func (t *tab) check() {
	a := analyses[t]
	a.showPage()
	if kind, replaced := a.kinds[t.editor.Net().Kind()]; replaced {
		kind.check()
	} else {
		a.Check()
	}
}

func limitsByKey(l *results.Limits) map[string]*int64 {
	return map[string]*int64{secondsKey: &l.Seconds, statesKey: &l.States, mebibytesKey: &l.Mebibytes, effortKey: &l.Effort}
}

func (w *Window) checkLimits() (limits results.Limits) {
	for key, value := range limitsByKey(&limits) {
		// Preferences keep a number as a float, which would round a large one.
		*value, _ = editor.ParseCount(w.app.Preferences().String(key), 0)
	}
	return limits
}

func limitsCommand() *command {
	return &command{menu: analyseMenu, title: "Limits…", run: func(t *tab) {
		resultspanel.AskLimits(t.w.dialogs, t.w.checkLimits(), func(limits results.Limits) {
			for key, value := range limitsByKey(&limits) {
				t.w.app.Preferences().SetString(key, strconv.FormatInt(*value, 10))
			}
			t.check()
		})
	}}
}

// besideCommand shows and hides a view beside the drawing. open makes it, and returns what closes it.
func besideCommand(title string, open func(*tab, *analysis) (panel.Panel, func())) *command {
	shown := func(t *tab) bool { return t.besideTitle() == title }
	return &command{menu: analyseMenu, group: 1, title: title, checked: shown, run: func(t *tab) {
		hide, a := shown(t), analyses[t]
		if t.closeBeside(); hide {
			return
		}
		content, closed := open(t, a)
		t.showBeside(title, content.Object(), func() {
			a.beside = nil
			closed()
		})
		a.beside = content
	}}
}

func stateGraphCommand() *command {
	return besideCommand(stateGraphTitle, func(t *tab, a *analysis) (panel.Panel, func()) {
		x := stategraph.NewExplorer(t.editor, a.Lamp)
		return resultspanel.NewGraph(x, t.w, func() { t.exportFigure("-states", nil, x.Figure()) }), x.Close
	})
}

func tableCommand(kind results.TableKind) *command {
	return besideCommand(string(kind), func(t *tab, a *analysis) (panel.Panel, func()) {
		sheet := a.NewSheet(kind)
		return resultspanel.NewTable(sheet, func() { sheet.Copy(t.SetClipboard) }, func() {
			table, net := sheet.Table(), sheet.Net()
			t.writeSideFile("Save table", "-table", csvFiles, func(ctx context.Context, w io.Writer) error { return table.WriteCSV(ctx, w, net) })
		}), sheet.Close
	})
}
