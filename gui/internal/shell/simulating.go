package shell

import (
	"context"
	"io"

	"fyne.io/fyne/v2"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

var traceFiles = view.FileType{Name: "Trace (.json)", Extensions: []string{".json"}}

func init() {
	register(feature{order: 20, mode: editor.Simulate, modeKey: fyne.Key2, commands: simulationCommands, attach: func(t *tab) {
		e := t.editor
		t.modes[editor.Simulate] = modePanels{title: "Run", bar: panel.NewPlayer(e), side: panel.NewRun(e), bottom: panel.NewTimeline(e)}
	}})
}

// simulating adapts a method of the simulation to a command that first enters the mode.
func simulating(method func(*editor.Simulation)) func(*tab) {
	return func(t *tab) {
		if t.editor.SetMode(editor.Simulate); t.editor.Mode() == editor.Simulate {
			method(t.editor.Simulation)
		}
	}
}

func simulationCommands(*Window) []*command {
	return []*command{
		{menu: simulateMenu, title: "Play or pause", run: simulating((*editor.Simulation).TogglePlay)},
		{menu: simulateMenu, title: "Step", run: simulating((*editor.Simulation).Step)},
		{menu: simulateMenu, title: "Step back", run: onEditor((*editor.Editor).Undo), enabled: inMode(editor.Simulate)},
		{menu: simulateMenu, title: "Reset", run: simulating((*editor.Simulation).Reset)},
		{menu: simulateMenu, group: 1, title: "Make this the initial marking", run: simulating((*editor.Simulation).MakeInitial), enabled: inMode(editor.Simulate)},
		{menu: simulateMenu, group: 2, title: "Open trace…", run: (*tab).openTrace},
		{menu: simulateMenu, group: 2, title: "Save trace…", enabled: inMode(editor.Simulate), run: func(t *tab) {
			t.saveTrace(core.Trace{Steps: t.editor.Simulation.Trace()})
		}},
	}
}

func (t *tab) saveTrace(trace core.Trace) {
	net := t.editor.Net()
	t.writeSideFile("Save trace", "-trace", traceFiles, func(_ context.Context, w io.Writer) error { return core.WriteTrace(w, net, trace) })
}

func (t *tab) openTrace() {
	net := t.editor.Net()
	readSideFile(t, "Open trace", traceFiles,
		func(r io.Reader) (core.Trace, error) { return core.ReadTrace(r, net) },
		func(trace core.Trace) { t.editor.PlayTrace(append(trace.Steps, trace.Loop...)) })
}
