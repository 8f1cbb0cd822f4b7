package shell

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// toolbar holds the commonest commands and the choice of mode.
type toolbar struct {
	bar, rule fyne.CanvasObject
	sync      func()
}

func newToolbar(w *Window) *toolbar {
	var start []fyne.CanvasObject
	var syncs []func()
	add := func(c *command) fyne.CanvasObject {
		button, sync := w.button(c)
		syncs = append(syncs, sync)
		return button
	}
	modes, end := container.New(layout.NewCustomPaddedHBoxLayout(0)), container.NewHBox()
	for _, name := range menuOrder {
		first := len(start) > 0
		for _, c := range w.menus.commands {
			switch {
			case c.menu != name || c.button == "":
			case c.primary:
				end.Add(add(c))
			case first:
				start, first = append(start, widget.NewSeparator(), add(c)), false
			default:
				start = append(start, add(c))
			}
		}
	}
	for _, f := range features {
		if f.mode != "" {
			c := modeCommand(f.mode)
			c.button = c.title
			modes.Add(view.AtLeast(78, 0, add(c)))
		}
	}
	row := container.NewHBox(append(start, layout.NewSpacer(), view.Tinted(scene.Selected, modes), layout.NewSpacer(), end)...)
	return &toolbar{container.NewPadded(row), widget.NewSeparator(), func() { runAll(syncs) }}
}

func runAll(functions []func()) {
	for _, f := range functions {
		f()
	}
}

func modeCommand(mode editor.Mode) *command {
	return &command{menu: viewMenu, title: string(mode), checked: inMode(mode), run: func(t *tab) {
		t.editor.SetMode(mode)
		t.showModePage()
	}}
}

func inMode(mode editor.Mode) func(*tab) bool {
	return func(t *tab) bool { return t.editor.Mode() == mode }
}

// commandBar returns a mode's bar of buttons.
func (w *Window) commandBar(commands ...*command) panel.Panel {
	bar := container.NewHBox()
	var syncs []func()
	for _, c := range commands {
		button, sync := w.button(c)
		bar.Add(button)
		syncs = append(syncs, sync)
	}
	return panel.Of(bar, func() { runAll(syncs) })
}
