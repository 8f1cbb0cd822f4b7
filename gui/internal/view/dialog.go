package view

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const dialogWidth = 500

// Choice is a dialog's button. Do may be nil.
type Choice struct {
	Label string
	Do    func()
	// Stay keeps the dialog open, for a choice that closes it only when it succeeds.
	Stay bool
}

// Dialog is an open dialog.
type Dialog struct {
	dialogs *Dialogs
	popUp   *widget.PopUp
	title   string
	choices []Choice
}

// Dialogs shows a window's dialogs, which unlike Fyne's answer to Enter and Escape.
type Dialogs struct {
	Window fyne.Window
	Loop   Loop
	open   []*Dialog
}

// Show opens a dialog. The first choice is the way out, taken by Escape; the last is taken by Enter.
func (ds *Dialogs) Show(title string, content fyne.CanvasObject, choices ...Choice) *Dialog {
	d := &Dialog{dialogs: ds, title: title, choices: choices}
	buttons := container.NewHBox(layout.NewSpacer())
	for i, choice := range choices {
		button := widget.NewButton(choice.Label, func() { d.choose(choice) })
		if i == len(choices)-1 {
			button.Importance = widget.HighImportance
		}
		buttons.Add(AtLeast(84, 0, button))
	}
	heading := Heading(title)
	heading.SizeName = theme.SizeNameSubHeadingText
	body := container.NewBorder(heading, container.NewPadded(buttons), nil, nil, content)
	d.popUp = widget.NewModalPopUp(container.New(layout.NewCustomPaddedLayout(10, 10, 12, 12), AtLeast(dialogWidth, 0, body)), ds.Window.Canvas())
	ds.open = append(ds.open, d)
	// Wrapped text knows its height only once it has its width.
	d.popUp.Resize(d.popUp.MinSize())
	d.popUp.Show()
	d.popUp.Resize(d.popUp.MinSize())
	return d
}

// Ask opens a dialog with a message, which scrolls if it is long.
func (ds *Dialogs) Ask(title, message string, choices ...Choice) *Dialog {
	text := Paragraph(message)
	// A label wraps only once it has been measured and then given a width.
	text.Resize(fyne.NewSize(dialogWidth, text.MinSize().Height))
	return ds.Show(title, AtLeast(0, min(320, text.MinSize().Height+theme.Padding()), container.NewVScroll(text)), choices...)
}

// Tell opens a dialog that needs no decision.
func (ds *Dialogs) Tell(title, message string) { ds.Ask(title, message, Choice{Label: "Close"}) }

// Top returns the title of the dialog in front, or nothing.
func (ds *Dialogs) Top() string {
	if len(ds.open) == 0 {
		return ""
	}
	return ds.open[len(ds.open)-1].title
}

// Key offers a key to the dialog in front.
func (ds *Dialogs) Key(name fyne.KeyName) {
	if len(ds.open) == 0 {
		return
	}
	switch d := ds.open[len(ds.open)-1]; name {
	case fyne.KeyEscape:
		d.choose(d.choices[0])
	case fyne.KeyReturn, fyne.KeyEnter:
		d.choose(d.choices[len(d.choices)-1])
	default:
	}
}

// Choose presses a button of the dialog in front by its label, and reports whether there is one.
func (ds *Dialogs) Choose(label string) bool {
	if len(ds.open) == 0 {
		return false
	}
	d := ds.open[len(ds.open)-1]
	i := slices.IndexFunc(d.choices, func(c Choice) bool { return c.Label == label })
	if i >= 0 {
		d.choose(d.choices[i])
	}
	return i >= 0
}

func (d *Dialog) choose(choice Choice) {
	if !choice.Stay {
		d.Close()
	}
	if choice.Do != nil {
		d.dialogs.Loop.Guard(choice.Do)
	}
}

// Close takes the dialog away.
func (d *Dialog) Close() {
	// Fyne would leave a field's cursor blinking unseen, and the window repainting for it.
	if open := d.dialogs.open; len(open) > 0 && open[len(open)-1] == d {
		d.dialogs.Window.Canvas().Unfocus()
	}
	d.dialogs.open = slices.DeleteFunc(d.dialogs.open, func(other *Dialog) bool { return other == d })
	d.popUp.Hide()
}
