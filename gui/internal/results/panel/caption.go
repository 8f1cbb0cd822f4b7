package panel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const (
	// captionHeight has room for two lines, so that going from answer to answer seldom moves the drawing.
	captionHeight = 76
	// Beyond tallestWords the text scrolls, and leaves the drawing its room.
	tallestWords = 112
)

// Caption explains, below the drawing, what is lit on it. It takes no room while nothing is.
type Caption struct {
	// OnResize is called when the height may have changed.
	OnResize func()

	lamp                    *results.Lamp
	shown                   *results.Evidence
	title, text             *widget.Label
	play, save, pin, repair *widget.Button
	root                    *fyne.Container
}

// Actions are what can be done with evidence beyond looking at it.
type Actions struct {
	Save   func(core.Trace)
	Pin    func(core.Weighting)
	Repair func()
}

// NewCaption returns the words for a lamp.
func NewCaption(lamp *results.Lamp, actions Actions) *Caption {
	c := &Caption{lamp: lamp, title: view.Paragraph(""), text: view.Paragraph("")}
	c.title.TextStyle.Bold = true
	c.play = &widget.Button{Text: "Play trace", Icon: theme.MediaPlayIcon(), Importance: widget.HighImportance, OnTapped: lamp.Play}
	c.save = widget.NewButtonWithIcon("Save trace…", theme.DocumentSaveIcon(), func() { actions.Save(c.shown.Run.Trace) })
	c.pin = widget.NewButton("Pin", func() { actions.Pin(*c.shown.Invariant) })
	c.repair = widget.NewButton("Repair…", actions.Repair)
	words := container.New(layout.NewCustomPaddedVBoxLayout(-10), c.title, c.text)
	buttons := container.NewHBox(container.NewVBox(c.play, c.save), container.NewVBox(container.NewHBox(layout.NewSpacer(), view.FlatButton("", theme.CancelIcon(), lamp.PutOut)), c.pin, c.repair))
	body := container.NewPadded(container.NewBorder(nil, nil, nil, buttons, view.AtMost(tallestWords, words)))
	c.root = view.Tight(widget.NewSeparator(), view.AtLeast(0, captionHeight, body))
	c.root.Hide()
	return c
}

// Object implements panel.Panel.
func (c *Caption) Object() fyne.CanvasObject { return c.root }

// Sync implements panel.Panel.
func (c *Caption) Sync() {
	v := c.lamp.Evidence()
	if v == c.shown {
		return
	}
	c.shown = v
	if view.SetVisible(c.root, v != nil); v != nil {
		view.SetText(c.title, v.Title)
		view.SetTone(c.title, v.Tone)
		view.SetText(c.text, v.Text)
		view.SetVisible(c.play, c.lamp.Playable())
		view.SetVisible(c.save, c.lamp.Saveable())
		view.SetVisible(c.pin, v.Invariant != nil)
		view.SetVisible(c.repair, v.Starved)
		c.root.Refresh()
	}
	c.OnResize()
}
