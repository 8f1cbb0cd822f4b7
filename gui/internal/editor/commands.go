package editor

import (
	"context"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/layout"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Edit makes an edit whose failure, if any, needs only the status bar.
func (e *Editor) Edit(label string, apply func(*petri.Builder)) {
	_ = e.Do(Change{Label: label, Apply: func(b *petri.Builder) error {
		apply(b)
		return nil
	}})
}

// SelectedNodes returns the nodes of the selection, in the order of selecting.
func (e *Editor) SelectedNodes() []petri.Node {
	var nodes []petri.Node
	for _, id := range e.Selection() {
		if n, ok := e.Net().Node(id); ok {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// SelectAll selects everything on the page.
func (e *Editor) SelectAll() {
	e.Draw.withdraw()
	e.Select(e.scene.Within(scene.Whole().Visible)...)
}

// FitSelection brings the selection into view, or everything if there is none.
func (e *Editor) FitSelection() { e.fitTo(e.Selection()) }

// Delete removes the selection.
func (e *Editor) Delete() {
	e.Edit("Delete", func(b *petri.Builder) { edits.Remove(b, e.Selection()) })
}

// Rotate turns the selected transitions a quarter.
func (e *Editor) Rotate() {
	e.Edit("Rotate", func(b *petri.Builder) {
		for _, n := range e.SelectedNodes() {
			if n.Kind == petri.Transition {
				b.UpdateNode(n.ID, func(n *petri.Node) { n.Rotated = !n.Rotated })
			}
		}
	})
}

// Align lines the selected nodes up with the first, in a row or else a column.
func (e *Editor) Align(row bool) {
	e.Edit("Align", func(b *petri.Builder) { edits.Align(b, e.SelectedNodes(), row) })
}

// Distribute spaces the selected nodes evenly between the outermost, across or else down.
func (e *Editor) Distribute(across bool) {
	e.Edit("Distribute", func(b *petri.Builder) { edits.Distribute(b, e.SelectedNodes(), across) })
}

// DrawPattern adds a pattern to the right of what is drawn, and brings it into view.
func (e *Editor) DrawPattern(pattern edits.Pattern, size int) {
	part, err := pattern.Build(size)
	if err != nil {
		e.Fail(err)
		return
	}
	e.SetMode(Edit)
	at, own := e.Board.Frame().Visible.Centre(), scene.New(part, "").Bounds()
	if drawn := e.scene.Bounds(); !drawn.Empty() {
		at = scene.Pt(drawn.Max.X+edits.Spacing+own.Size().X/2, drawn.Centre().Y)
	}
	e.insert("Draw "+pattern.Name, part, edits.Snap(at.Sub(own.Centre())))
	e.Board.Reveal(e.scene.BoundsOf(e.Selection()...))
}

// LayOut arranges the selected nodes, or the whole net if fewer than two are selected.
func (e *Editor) LayOut() {
	var only []petri.ID
	for _, id := range e.Selection() {
		if e.scene.Node(id) != nil {
			only = append(only, id)
		}
	}
	if len(only) < 2 {
		only = nil
	}
	e.rearrange("Lay out", "Laying out", only == nil, func(ctx context.Context, net *petri.Net, report func(core.Progress)) (*petri.Net, error) {
		return layOutWithSubnets(ctx, net, figure.LayoutOptions{Only: only, Progress: jobs.Counting(report, "")})
	})
}

// TidyNames moves the names that cover a node or another name, except those that the user has placed.
func (e *Editor) TidyNames() {
	e.rearrange("Tidy names", "Tidying names", false, func(ctx context.Context, net *petri.Net, _ func(core.Progress)) (*petri.Net, error) {
		return layout.ClearNames(ctx, net)
	})
}

// rearrange makes the result of some work in the background an undo step.
func (e *Editor) rearrange(label, title string, fit bool, work func(context.Context, *petri.Net, func(core.Progress)) (*petri.Net, error)) {
	net := e.Net()
	jobs.Start(e.Jobs, jobs.Spec{Key: "layout", Title: title},
		func(ctx context.Context, report func(core.Progress)) (*petri.Net, error) {
			return work(ctx, net, report)
		},
		func(laidOut *petri.Net, err error) {
			switch {
			case err != nil:
				e.Fail(err)
			case net != e.Net():
				e.Say("The net was edited meanwhile, so the new layout was dropped.")
			case laidOut == net:
				e.Say("Nothing needed to move.")
			default:
				e.Board.CancelGesture()
				if e.Replace(label, laidOut); fit {
					e.Board.Fit()
				}
			}
		})
}
