package knitpanel

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/knitting"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

var rules = [][2]string{
	{"TT.1", "A concurrent branch"},
	{"TT.2", "A new cycle, with its token"},
	{"TT.3", "A path with a marked return"},
	{"TT.4", "One branch waits for another"},
	{"TT.5", "Forbidden between transitions"},
	{"PP.1", "A choice, or a loop"},
	{"PP.2", "A way from one branch to another"},
	{"PP.3", "Forbidden between places"},
}

func ruleSheet() fyne.CanvasObject {
	sheet := container.New(layout.NewCustomPaddedVBoxLayout(-2 * theme.Padding()))
	for _, rule := range rules {
		name := &widget.Label{Text: rule[0], TextStyle: fyne.TextStyle{Bold: true}}
		sheet.Add(container.New(view.Dock{Across: true}, view.AtLeast(46, 0, name), widget.NewLabel(rule[1])))
	}
	return sheet
}

// newPathsPage says what to do next, and which rule the path at hand falls under.
func newPathsPage(e *editor.Editor, loom *knitting.Loom) panel.Panel {
	step, advice, rule, reason := title(), view.Paragraph(""), title(), view.Paragraph("")
	play := playButton(loom.Knitter.Play)
	retry := container.NewPadded(widget.NewButton("Try again", func() {
		loom.Prove()
		e.Update()
	}))
	verdict := view.Tight(widget.NewSeparator(), rule, reason, play)
	page := newColumn(step, advice, retry, verdict)
	inner := page.panel(func() {
		heading, text := nextStep(e, loom)
		page.set(step, heading)
		page.set(advice, text)
		page.show(retry, loom.Phase() == knitting.NotProved && errors.Is(loom.Failure(), context.Canceled))
		path := loom.Knitter.Path()
		if page.show(verdict, path != nil); path != nil {
			view.SetTone(rule, knitting.Tone(path))
			page.set(rule, path.Title())
			page.set(reason, path.Reason)
			page.show(play, loom.Knitter.CanPlay())
		}
	})
	sheet := view.Tight(widget.NewSeparator(), view.Heading("The rules"), ruleSheet())
	return panel.Of(container.New(view.Dock{}, view.Tight(), inner.Object(), sheet), inner.Sync)
}

func nextStep(e *editor.Editor, loom *knitting.Loom) (heading, text string) {
	switch phase, k := loom.Phase(), loom.Knitter; {
	case phase == knitting.Empty:
		return "Start from a basic cycle", "Knitting grows a net path by path, and lets through only the paths that keep it live, bounded and reversible."
	case phase == knitting.Proving:
		return "Proving the net good…", "Knitting starts from a net that is live, bounded and reversible."
	case phase == knitting.NotProved && errors.Is(loom.Failure(), context.Canceled):
		return "Not proved", "The proof was cancelled."
	case phase == knitting.NotProved:
		return "Not proved", editor.Sentence(loom.Failure().Error())
	case k.Start() == "":
		return "Pick a start", "Click a transition to add concurrency, or a place to add a choice or a loop."
	default:
		legal, waiting := k.Tally()
		if text = editor.Count(legal, "legal end") + ", in green."; waiting > 0 {
			text += fmt.Sprintf(" Still to be judged: %d.", waiting)
		}
		return "Pick an end for the path from " + editor.Label(e.Net(), k.Start()), text
	}
}

// NewLength returns the control for the length of new paths.
func NewLength(loom *knitting.Loom) panel.Panel {
	var lengths []string
	for length := range knitting.MaxLength {
		lengths = append(lengths, strconv.Itoa(length+1))
	}
	choice := view.NewSelect(lengths, func(i int) { loom.Knitter.SetLength(i + 1) })
	choice.PlaceHolder = "9"
	return panel.Of(container.NewHBox(widget.NewLabel("Length"), choice), func() {
		view.SetSelected(choice, lengths[loom.Knitter.Length()-1])
		view.SetEnabled(choice, loom.Reader == nil && loom.Phase() == knitting.Good)
	})
}
