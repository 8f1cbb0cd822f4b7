package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

// The setters here refresh only on a change, so that a panel can restate all it shows after every event.

// SetText sets a label's text.
func SetText(label *widget.Label, text string) {
	if label.Text != text {
		label.SetText(text)
	}
}

// SetTone colours a label.
func SetTone(label *widget.Label, tone scene.Tone) {
	importance := map[scene.Tone]widget.Importance{
		scene.Selected: widget.HighImportance, scene.Good: widget.SuccessImportance,
		scene.Bad: widget.DangerImportance, scene.Notable: widget.WarningImportance,
	}[tone]
	if label.Importance != importance {
		label.Importance = importance
		label.Refresh()
	}
}

// SetVisible shows or hides an object, and reports whether its container now needs laying out.
func SetVisible(object fyne.CanvasObject, visible bool) (changed bool) {
	switch {
	case object.Visible() == visible:
		return false
	case visible:
		object.Show()
	default:
		object.Hide()
	}
	return true
}

// SetEnabled enables or disables a widget.
func SetEnabled(w fyne.Disableable, enabled bool) {
	switch {
	case w.Disabled() != enabled:
	case enabled:
		w.Enable()
	default:
		w.Disable()
	}
}

// SetChosen shows a flat button as the chosen one of its group, or not.
func SetChosen(button *widget.Button, chosen bool) {
	importance := widget.LowImportance
	if chosen {
		importance = widget.HighImportance
	}
	if button.Importance != importance {
		button.Importance = importance
		button.Refresh()
	}
}

// SetChecked sets a box without calling back.
func SetChecked(check *widget.Check, checked bool) {
	if check.Checked != checked {
		check.Checked = checked
		check.Refresh()
	}
}

// SetSelected sets a drop-down without calling back.
func SetSelected(choice *Select, option string) {
	if choice.Selected != option {
		choice.Selected = option
		choice.Refresh()
	}
}

// FlatButton returns a button without a background.
func FlatButton(text string, icon fyne.Resource, tapped func()) *widget.Button {
	return &widget.Button{Text: text, Icon: icon, OnTapped: tapped, Importance: widget.LowImportance}
}

// Heading returns a bold label.
func Heading(text string) *widget.Label {
	return &widget.Label{Text: text, TextStyle: fyne.TextStyle{Bold: true}, Truncation: fyne.TextTruncateEllipsis}
}

// Paragraph returns a label that wraps.
func Paragraph(text string) *widget.Label {
	return &widget.Label{Text: text, Wrapping: fyne.TextWrapWord}
}

// ReleaseKeys gives the keyboard back to the drawing after a click on a control that takes the focus.
func ReleaseKeys(control fyne.CanvasObject) {
	if window := fyne.CurrentApp().Driver().CanvasForObject(control); window != nil {
		window.Unfocus()
	}
}

// NewCheck returns a box that leaves the keyboard with the drawing.
func NewCheck(text string, changed func(bool)) *widget.Check {
	check := widget.NewCheck(text, nil)
	check.OnChanged = func(on bool) {
		ReleaseKeys(check)
		changed(on)
	}
	return check
}

// Tight packs objects in a column without gaps.
func Tight(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedVBoxLayout(0), objects...)
}

// AtLeast gives an object a least size; a zero side is left to the object.
func AtLeast(width, height float32, object fyne.CanvasObject) *fyne.Container {
	strut := &canvas.Rectangle{}
	strut.SetMinSize(fyne.NewSize(width, height))
	return container.NewStack(strut, object)
}

// Tinted puts an object on a wash of a tone that follows the theme.
func Tinted(tone scene.Tone, object fyne.CanvasObject) fyne.CanvasObject {
	w := &wash{tone: tone}
	w.ExtendBaseWidget(w)
	return container.NewStack(w, object)
}

type wash struct {
	widget.BaseWidget
	tone scene.Tone
	fill canvas.Rectangle
}

func (w *wash) CreateRenderer() fyne.WidgetRenderer {
	w.recolour()
	return widget.NewSimpleRenderer(&w.fill)
}

func (w *wash) recolour() {
	w.fill.FillColor = Palette().Tint(Palette().Tone(w.tone), 0.13)
	w.fill.CornerRadius = theme.InputRadiusSize()
}

func (w *wash) Refresh() {
	w.recolour()
	w.BaseWidget.Refresh()
}
