package knitpanel

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/knitting"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// mostNamed is how many nodes one line lists.
const mostNamed = 10

var legendWords = [][2]string{
	{"SP", "just before"}, {"SE", "earlier"}, {"SN", "just after"}, {"SL", "later"},
	{"CN", "concurrent"}, {"EX", "exclusive"}, {"SX", "taking turns"}, {"CL", "in one cycle"},
}

func legend() fyne.CanvasObject {
	grid := container.NewGridWithColumns(2)
	for _, entry := range legendWords {
		code := &widget.Label{Text: entry[0], Alignment: fyne.TextAlignCenter}
		chip := container.NewStack(newSwatch(core.PathRelation(entry[0])), view.AtLeast(40, 0, code))
		grid.Add(container.New(view.Dock{Across: true}, chip, widget.NewLabel(entry[1])))
	}
	return container.NewPadded(grid)
}

// swatch is the colour of a relation's cells, in the present theme.
type swatch struct {
	widget.BaseWidget
	relation core.PathRelation
	fill     canvas.Rectangle
}

func newSwatch(relation core.PathRelation) *swatch {
	s := &swatch{relation: relation, fill: canvas.Rectangle{CornerRadius: 4}}
	s.ExtendBaseWidget(s)
	return s
}

func (s *swatch) CreateRenderer() fyne.WidgetRenderer {
	s.fill.FillColor = knitting.CellColor(view.Palette(), s.relation)
	return widget.NewSimpleRenderer(&s.fill)
}

func (s *swatch) Refresh() {
	s.fill.FillColor = knitting.CellColor(view.Palette(), s.relation)
	s.BaseWidget.Refresh()
}

// newMatrixPage holds the legend, the net's figures, and the words for whatever is pointed at or chosen.
func newMatrixPage(e *editor.Editor, loom *knitting.Loom) panel.Panel {
	facts, headline, details := view.Paragraph(""), title(), view.Paragraph("")
	page := newColumn(view.Heading("How the row stands to the column"), legend(), widget.NewSeparator(), facts, widget.NewSeparator(), headline, details)
	return page.panel(func() {
		page.set(facts, factsText(e.Net(), loom.Reader))
		heading, lines := loom.Reader.Reading()
		if heading == "" || len(loom.Reader.Pair.Nodes) > 0 && len(lines) < 2 {
			heading, lines = pairText(e.Net(), loom.Reader.Pair)
		}
		page.set(headline, heading)
		page.set(details, strings.Join(lines, "\n"))
	})
}

func factsText(net *petri.Net, r *knitting.Reader) string {
	switch {
	case r.Err != nil:
		return editor.Sentence(r.Err.Error())
	case r.Matrix == nil:
		return "Working out the matrix…"
	}
	homes := "none"
	if len(r.Matrix.Homes) > 0 {
		homes = editor.Labels(net, r.Matrix.Homes, mostNamed)
	}
	period := map[core.Verdict]string{
		"": "…", core.No: "none, as no run returns to the start", core.Unknown: "unknown; there are too many states",
		core.Yes: editor.Count(len(r.Iteration.Run), "firing"),
	}[r.Iteration.Verdict]
	return fmt.Sprintf("Pseudo-processes: %d\nHome places: %s\nIteration period: %s", len(r.Matrix.Paths), homes, period)
}

func pairText(net *petri.Net, pair knitting.Pair) (heading string, lines []string) {
	switch len(pair.Nodes) {
	case 0:
		return "Compare two nodes", []string{"Click two transitions for their synchronic distance and LEX sets, or two places for their LCN sets."}
	case 1:
		return "Compare " + editor.Label(net, pair.Nodes[0]) + " with…", []string{"Click a second " + pair.Kind.String() + "."}
	}
	names := [2]string{editor.Label(net, pair.Nodes[0]), editor.Label(net, pair.Nodes[1])}
	for i, lead := range pair.Leads {
		lines = append(lines, fmt.Sprintf("Synchronic distance, %s to %s: %s", names[i], names[1-i], lead))
	}
	for i, set := range pair.Sets {
		lines = append(lines, fmt.Sprintf("%s(%s, %s) = {%s}", knitting.SetName(pair.Kind), names[i], names[1-i], editor.Labels(net, set, mostNamed)))
	}
	return names[0] + " and " + names[1], lines
}
