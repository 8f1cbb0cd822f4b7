package panel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// longestAlert is about four lines.
const longestAlert = 560

// message is the text of the status line, and its own layout. An alert gets the lines that it needs.
// A hint must not, or moving the pointer would resize the drawing: a long one is set small, in two lines.
type message struct {
	label *widget.Label
	grows bool
	root  *fyne.Container
}

func newMessage() *message {
	m := &message{label: view.Paragraph("")}
	m.root = container.New(m, m.label)
	return m
}

func (m *message) show(said editor.Message) {
	tone := scene.Plain
	if said.Alert {
		tone = scene.Bad
	}
	view.SetTone(m.label, tone)
	if grows := said.Alert && len(said.Text) <= longestAlert; grows != m.grows || said.Text != m.label.Text {
		m.grows, m.label.Text = grows, said.Text
		m.root.Refresh()
	}
}

// Layout implements fyne.Layout.
func (m *message) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	padding := theme.InnerPadding()
	corner, name, truncation := fyne.Position{}, theme.SizeNameText, fyne.TextTruncateOff
	if !m.grows && fyne.MeasureText(m.label.Text, theme.TextSize(), fyne.TextStyle{}).Width > size.Width-2*padding {
		name, truncation = theme.SizeNameCaptionText, fyne.TextTruncateEllipsis
		lines, small := float32(1), fyne.MeasureText(m.label.Text, theme.CaptionTextSize(), fyne.TextStyle{})
		if small.Width > size.Width-2*padding {
			lines = 2
		}
		height := lines*(small.Height+1) + 2*padding
		corner.Y, size.Height = (size.Height-height)/2, height
	}
	m.label.Move(corner)
	m.label.Resize(size)
	if name != m.label.SizeName || truncation != m.label.Truncation {
		m.label.SizeName, m.label.Truncation = name, truncation
		m.label.Refresh()
	}
}

// MinSize implements fyne.Layout.
func (m *message) MinSize([]fyne.CanvasObject) fyne.Size {
	if m.grows {
		return m.label.MinSize()
	}
	return fyne.Size{}
}
