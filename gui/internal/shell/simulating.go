package shell

import (
	"context"
	"io"

	"fyne.io/fyne/v2"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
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

// player is the Simulate mode of any kind of net.
type player interface {
	TogglePlay()
	Step()
	Reset()
}

// tracer is one whose run is a list of transitions.
type tracer interface{ Trace() []petri.ID }

// restarter is one whose marking can become the initial one.
type restarter interface{ MakeInitial() }

func behaves[T any](t *tab) bool {
	_, ok := t.editor.Behaviour().(T)
	return ok
}

// simulating adapts a method of the simulation to a command that first enters the mode.
func simulating(method func(player)) func(*tab) {
	return func(t *tab) {
		t.editor.SetMode(editor.Simulate)
		if run, ok := t.editor.Behaviour().(player); ok {
			method(run)
		}
	}
}

func simulationCommands(*Window) []*command {
	return []*command{
		{menu: simulateMenu, title: "Play or pause", run: simulating(player.TogglePlay)},
		{menu: simulateMenu, title: "Step", run: simulating(player.Step)},
		{menu: simulateMenu, title: "Step back", run: onEditor((*editor.Editor).Undo), enabled: inMode(editor.Simulate)},
		{menu: simulateMenu, title: "Reset", run: simulating(player.Reset)},
		{menu: simulateMenu, group: 1, title: "Make this the initial marking", run: func(t *tab) { t.editor.Behaviour().(restarter).MakeInitial() }, enabled: behaves[restarter]},
		{menu: simulateMenu, group: 2, title: "Open trace…", run: (*tab).openTrace},
		{menu: simulateMenu, group: 2, title: "Save trace…", enabled: behaves[tracer], run: func(t *tab) {
			t.saveTrace(core.Trace{Steps: t.editor.Behaviour().(tracer).Trace()})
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
