package panel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// Palette offers the classic drawing tools, for those who do not know the gestures yet.
type Palette struct {
	editor  *editor.Editor
	buttons []*widget.Button // by editor.Tool
	bar     *fyne.Container
}

// NewPalette returns the palette of an editor.
func NewPalette(e *editor.Editor) *Palette {
	p := &Palette{editor: e, bar: container.NewHBox()}
	icons := []fyne.Resource{view.SelectIcon, view.PlaceIcon, view.TransitionIcon, view.ArcIcon, view.TokenIcon}
	for tool, name := range []string{"Select", "Place", "Transition", "Arc", "Token"} {
		button := view.FlatButton(name, icons[tool], func() { e.Draw.SetTool(editor.Tool(tool)) })
		p.buttons = append(p.buttons, button)
		p.bar.Add(button)
	}
	return p
}

// Object implements Panel.
func (p *Palette) Object() fyne.CanvasObject { return p.bar }

// Sync implements Panel.
func (p *Palette) Sync() {
	for tool, button := range p.buttons {
		view.SetChosen(button, editor.Tool(tool) == p.editor.Draw.Tool())
	}
}
