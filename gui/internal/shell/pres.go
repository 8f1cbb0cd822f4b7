package shell

import (
	"context"
	"io"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/timed"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const timingChartTitle = "Timing chart"

// presTab is a tab's support for PRES+ nets.
type presTab struct {
	*timed.Bench
	chart *timed.ChartView
}

var presTabs = perTab[*presTab]{}

func init() { register(feature{order: 26, attach: attachPres, commands: presCommands}) }

func attachPres(t *tab) {
	e := t.editor
	p := &presTab{Bench: timed.New(e, t.EditText)}
	presTabs.put(t, p)
	chart := timingChartCommand()
	chart.button, chart.icon = chart.title, theme.HistoryIcon()
	simulation := t.modes[editor.Simulate]
	simulation.side = panel.NewPresRun(e, p.Bench, t.w.commandBar(chart))
	t.kindModes[petri.Pres] = map[editor.Mode]modePanels{editor.Simulate: simulation}

	outcomes, compare := outcomesCommand(), compareCommand()
	outcomes.button, outcomes.icon, compare.button, compare.icon = outcomes.title, theme.ConfirmIcon(), "Compare…", theme.ContentCopyIcon()
	analyses[t].kinds[petri.Pres] = kindAnalysis{
		page:  panel.NewPresReport(e, p.Bench, t.w.commandBar(outcomes, compare), t.playFinding),
		check: func() { p.FindOutcomes(t.w.checkLimits()) },
	}
	t.onSync = append(t.onSync, func() {
		if p.chart != nil && !behaves[*timed.Simulation](t) {
			t.closeBeside()
		} else if p.chart != nil {
			p.chart.Sync()
		}
	})
}

func (t *tab) presNet() bool { return t.editor.Net().Kind() == petri.Pres }

func presCommands(w *Window) []*command {
	return []*command{
		{menu: fileMenu, title: "New PRES+ net", run: func(*tab) {
			net, _, _ := core.ConvertKind(new(petri.Net), petri.Pres) // An empty net suits any kind.
			w.addTab(net, file{title: "Untitled"})
		}},
		{menu: designMenu, group: 8, title: "Convert to a PRES+ net", enabled: (*tab).plainNet, run: func(t *tab) { t.convertKind(petri.Pres) }},
		{menu: designMenu, group: 8, title: "Convert to the underlying P/T net", enabled: (*tab).presNet, run: func(t *tab) { t.convertKind(petri.PT) }},
		timingChartCommand(),
		{menu: simulateMenu, group: 3, title: "Save the timing as CSV…", enabled: behaves[*timed.Simulation], run: (*tab).saveTiming},
		{menu: simulateMenu, group: 3, title: "Export the timing chart…", enabled: behaves[*timed.Simulation], run: (*tab).exportTimingChart},
		outcomesCommand(), compareCommand(),
	}
}

// convertKind opens the result in a tab of its own, so that saving it cannot replace the file that it came from.
func (t *tab) convertKind(kind petri.NetKind) {
	net, notes, err := core.ConvertKind(t.editor.Net(), kind)
	if err != nil {
		t.w.fail("The net cannot be converted", err)
		return
	}
	converted := t.w.addTab(net, file{title: t.file.stem() + "-" + kind.String(), unsaved: true})
	if notes != nil {
		converted.banner.Show(panel.Notice{Topic: "converting", Lines: []string{editor.Sentence(strings.Join(notes, "; "))}})
	}
}

func timingChartCommand() *command {
	shown := func(t *tab) bool { return t.besideTitle() == timingChartTitle }
	return &command{menu: simulateMenu, group: 3, title: timingChartTitle, enabled: (*tab).presNet, checked: shown, run: func(t *tab) {
		if shown(t) {
			t.closeBeside()
		} else if t.editor.SetMode(editor.Simulate); behaves[*timed.Simulation](t) {
			t.showTimingChart()
		}
	}}
}

func (t *tab) showTimingChart() {
	p := presTabs[t]
	chart := p.NewChartView()
	exports := t.w.commandBar(
		&command{button: "CSV…", icon: theme.DocumentSaveIcon(), run: (*tab).saveTiming},
		&command{button: "Figure…", icon: theme.FileImageIcon(), run: (*tab).exportTimingChart})
	t.showBeside(timingChartTitle, container.NewBorder(nil, exports.Object(), nil, nil, view.NewCanvas(chart.Board, t.w)), func() { p.chart = nil })
	p.chart = chart
}

func (t *tab) saveTiming() {
	chart := presTabs[t].Simulation.Chart()
	t.writeSideFile("Save timing", "-timing", csvFiles, func(_ context.Context, w io.Writer) error { return chart.WriteCSV(w) })
}

func (t *tab) exportTimingChart() {
	t.exportFigure("-timing", nil, presTabs[t].Simulation.Chart().WriteFigure)
}
