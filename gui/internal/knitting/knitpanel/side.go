// Package knitpanel holds the widgets of the Knit mode.
package knitpanel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/knitting"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// NewSide returns the side panel of the Knit mode, which follows the tool in use.
func NewSide(e *editor.Editor, loom *knitting.Loom) panel.Panel {
	slot := panel.NewSlot()
	paths, faults, matrix := newPathsPage(e, loom), newFaultsPage(loom), newMatrixPage(e, loom)
	return panel.Of(slot.Container, func() {
		switch {
		case loom.Reader != nil:
			slot.Hold(matrix)
		case loom.Phase() == knitting.NotGood:
			slot.Hold(faults)
		default:
			slot.Hold(paths)
		}
	})
}

// column is a scrolling page of wrapped text, which must be laid out again when any of that changes.
type column struct {
	box    *fyne.Container
	scroll *container.Scroll
	stale  bool
}

func newColumn(objects ...fyne.CanvasObject) *column {
	box := view.Tight(objects...)
	return &column{box: box, scroll: container.NewVScroll(box)}
}

// set shows a text, or hides the label if there is none.
func (c *column) set(label *widget.Label, text string) {
	c.stale = c.stale || label.Text != text
	view.SetText(label, text)
	c.show(label, text != "")
}

func (c *column) show(object fyne.CanvasObject, visible bool) {
	c.stale = view.SetVisible(object, visible) || c.stale
}

// panel returns the page, which sync fills.
func (c *column) panel(sync func()) panel.Panel {
	return panel.Of(c.scroll, func() {
		if sync(); c.stale {
			c.stale = false
			c.box.Refresh()
			c.scroll.Refresh()
		}
	})
}

func title() *widget.Label {
	return &widget.Label{TextStyle: fyne.TextStyle{Bold: true}, Wrapping: fyne.TextWrapWord}
}

func playButton(play func()) fyne.CanvasObject {
	return container.NewPadded(widget.NewButtonWithIcon("Play the run that goes wrong", theme.MediaPlayIcon(), play))
}

// NewBadge returns the badge that bears the document's guarantee, in the modes that show the document as it is.
func NewBadge(e *editor.Editor, loom *knitting.Loom, resized func()) panel.Panel {
	text := &widget.Label{Importance: widget.SuccessImportance}
	tick := widget.NewIcon(theme.NewSuccessThemedResource(theme.ConfirmIcon()))
	badge := view.Tinted(scene.Good, container.New(view.Dock{Across: true}, view.AtLeast(26, 0, container.NewPadded(tick)), text))
	badge.Hide()
	return panel.Of(badge, func() {
		words := loom.Badge()
		if e.Mode() != knitting.Mode && e.Mode() != editor.Edit {
			words = ""
		}
		if words != text.Text {
			text.SetText(words)
			view.SetVisible(badge, words != "")
			resized()
		}
	})
}

// NewFaultAlert returns a button that appears in the Reduce mode once the net is found to have design errors.
func NewFaultAlert(e *editor.Editor, loom *knitting.Loom, resized func()) panel.Panel {
	button := &widget.Button{Icon: theme.WarningIcon(), Importance: widget.DangerImportance, OnTapped: func() { e.SetMode(knitting.Mode) }}
	button.Hide()
	return panel.Of(button, func() {
		var words string
		if faults := loom.Doctor.Faults(); len(faults) > 0 && e.Mode() == editor.Reduce {
			words = "Design error " + faults[0].Kind
		}
		if words != button.Text {
			button.SetText(words)
			view.SetVisible(button, words != "")
			resized()
		}
	})
}
