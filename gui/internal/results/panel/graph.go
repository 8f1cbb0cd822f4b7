package panel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/results/stategraph"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// Graph is the state graph with its controls.
type Graph struct {
	explorer     *stategraph.Explorer
	grow, export *widget.Button
	markings     *widget.Check
	summary      *widget.Label
	root         *fyne.Container
}

// NewGraph returns the view of an explorer. export is called for a figure of it.
func NewGraph(x *stategraph.Explorer, loop view.Loop, export func()) *Graph {
	g := &Graph{explorer: x, summary: footnote()}
	g.grow = view.FlatButton("More", theme.ContentAddIcon(), x.Grow)
	g.export = view.FlatButton("Export…", theme.DocumentSaveIcon(), export)
	g.markings = view.NewCheck("Markings", func(on bool) {
		x.SetNaming(map[bool]stategraph.Naming{true: stategraph.Markings, false: stategraph.Numbers}[on])
	})
	g.root = besideView(container.NewHBox(g.grow, view.FlatButton("Fit", theme.ZoomFitIcon(), x.Board.Fit), g.markings, g.export), view.NewCanvas(x.Board, loop), g.summary)
	return g
}

func footnote() *widget.Label {
	label := view.Paragraph("")
	label.SizeName = theme.SizeNameCaptionText
	return label
}

func besideView(bar, content, foot fyne.CanvasObject) *fyne.Container {
	return container.New(view.Dock{}, view.Tight(bar, widget.NewSeparator()), content, view.Tight(widget.NewSeparator(), foot))
}

// Object implements panel.Panel.
func (g *Graph) Object() fyne.CanvasObject { return g.root }

// Sync implements panel.Panel.
func (g *Graph) Sync() {
	x := g.explorer
	x.Sync()
	view.SetEnabled(g.grow, x.CanGrow())
	view.SetEnabled(g.export, x.Ready())
	view.SetChecked(g.markings, x.ShowsMarkings())
	view.SetText(g.summary, x.Summary())
}
