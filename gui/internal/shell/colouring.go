package shell

import (
	"context"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/gui/internal/colouring"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/panel"
)

func init() { register(feature{order: 60, attach: attachColouring, commands: colouringCommands}) }

func attachColouring(t *tab) {
	colouring.Support(t.editor)
	simulating := t.modes[editor.Simulate]
	simulating.side = panel.NewColouredRun(t.editor)
	if t.kindModes[petri.Symmetric] == nil {
		t.kindModes[petri.Symmetric] = map[editor.Mode]modePanels{}
	}
	t.kindModes[petri.Symmetric][editor.Simulate] = simulating
}

func colouringCommands(w *Window) []*command {
	return []*command{
		{menu: fileMenu, title: "New coloured net", run: func(*tab) { w.addTab(colouring.NewNet(), file{title: "Untitled"}) }},
		{menu: analyseMenu, group: 3, title: "Unfold the coloured net", run: (*tab).unfoldColours,
			enabled: func(t *tab) bool { return t.editor.Net().Kind() == petri.Symmetric }},
	}
}

// unfoldColours opens the unfolding, laid out, in a tab of its own.
func (t *tab) unfoldColours() {
	net, title := t.editor.Net(), t.file.stem()+"-unfolded"
	jobs.Start(t.editor.Jobs, jobs.Spec{Key: "unfold colours", Title: "Unfolding"},
		func(ctx context.Context, report func(core.Progress)) (*core.Unfolding, error) {
			unfolding, err := core.Unfold(ctx, net, core.UnfoldOptions{Limits: core.Limits{Progress: report}})
			if err == nil {
				unfolding.Net, err = figure.Layout(ctx, unfolding.Net, figure.LayoutOptions{Progress: jobs.Counting(report, "laying out")})
			}
			return unfolding, err
		},
		func(unfolding *core.Unfolding, err error) {
			if err != nil {
				t.w.fail("Cannot unfold the net", err)
				return
			}
			t.w.current().settle()
			opened, size := t.w.addTab(unfolding.Net, file{title: title}), unfolding.Net.Size()
			said := "Unfolded into " + editor.Count(size.Places, "place") + " and " + editor.Count(size.Transitions, "transition") + "."
			if len(unfolding.Impossible) > 0 {
				said += " Of the bindings that cannot occur, only " + editor.Labels(unfolding.Net, unfolding.Impossible, 3) + " stay."
			}
			opened.editor.Say(said)
		})
}
