package editor

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/layout"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/pnml/formats"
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

func (e *Editor) selectedPart() *petri.Net {
	part, err := edits.Extract(e.Net(), e.Selection())
	if err != nil {
		panic(fmt.Sprintf("part of a valid net is invalid: %v", err))
	}
	return part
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

// Copy puts the selection on the clipboard as PNML.
func (e *Editor) Copy() { e.copySelection() }

// Cut copies the selection and removes it.
func (e *Editor) Cut() {
	if e.copySelection() {
		e.Edit("Cut", func(b *petri.Builder) { edits.Remove(b, e.Selection()) })
	}
}

func (e *Editor) copySelection() bool {
	part := e.selectedPart()
	if scene.New(part, "").Bounds().Empty() {
		e.Say("Select some nodes first.")
		return false
	}
	data, _, err := formats.Encode(part, formats.PNML)
	if err != nil {
		e.Fail(err)
		return false
	}
	e.host.SetClipboard(string(data))
	return true
}

// Paste inserts the net on the clipboard at the pointer, with fresh ids.
func (e *Editor) Paste() { e.pasteAt(e.Board.Target()) }

func (e *Editor) pasteAt(at scene.Point) {
	text := e.host.Clipboard()
	jobs.Start(e.Jobs, jobs.Spec{Key: "paste", Title: "Pasting"},
		func(ctx context.Context, _ func(core.Progress)) (*formats.Document, error) {
			return readClipboard(ctx, text)
		},
		func(doc *formats.Document, err error) {
			if err != nil {
				e.Fail(err)
				return
			}
			e.insert("Paste", doc.Net, edits.Snap(at.Sub(edits.Centre(doc.Net))))
			if len(doc.Warnings) > 0 {
				e.Tell(Message{Sentence(strings.Join(doc.Warnings, "; ")), true})
			}
		})
}

func readClipboard(ctx context.Context, text string) (*formats.Document, error) {
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("there is nothing to paste")
	}
	doc, err := formats.Read(ctx, strings.NewReader(text), formats.ReadOptions{})
	if err != nil {
		return nil, fmt.Errorf("the clipboard holds no net: %w", err)
	}
	if doc.Net, err = doc.Net.Flatten(); err == nil && figure.NeedsLayout(doc.Net) {
		doc.Net, err = figure.Layout(ctx, doc.Net, figure.LayoutOptions{Missing: true})
	}
	return doc, err
}

// Duplicate inserts a copy of the selection beside it.
func (e *Editor) Duplicate() {
	e.insert("Duplicate", e.selectedPart(), scene.Pt(2*scene.GridStep, 2*scene.GridStep))
}

func (e *Editor) insert(label string, part *petri.Net, by scene.Point) {
	if err := part.Require(e.Net().Kind()); err != nil {
		e.Fail(err)
		return
	}
	e.Board.CancelGesture()
	e.SetMode(Edit)
	var clashing []string
	untouched := e.History().Len() == 0 && e.Net().Size() == petri.Size{}
	e.Draw.propose(label, e.Board.Target(), func(b *petri.Builder) []petri.ID {
		clashing = edits.Declare(b, part.Info().Declarations, untouched)
		return edits.Insert(b, part, e.Page(), by)
	})
	if e.Draw.accept(); len(clashing) > 0 {
		e.Tell(Message{"This net declares " + strings.Join(clashing, ", ") + " otherwise, and the pasted nodes now follow it.", true})
	}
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
