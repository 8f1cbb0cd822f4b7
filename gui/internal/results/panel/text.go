package panel

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"github.com/knitnet/knitnet/gui/internal/view"
)

var reasonFont = view.Font{Size: reasonSize}

// text returns a line whose top left corner is at x, y.
func text(line string, size float32, bold bool, ink color.Color, x, y float32) *canvas.Text {
	t := &canvas.Text{Text: line, TextSize: size, TextStyle: fyne.TextStyle{Bold: bold}, Color: ink}
	t.Resize(fyne.NewSize(t.MinSize().Width, lineHeight))
	t.Move(fyne.NewPos(x, y))
	return t
}

func textWidth(line string, size float32, bold bool) float32 {
	return view.Font{Size: size, Bold: bold}.Width(line)
}
