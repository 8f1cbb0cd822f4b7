package shell

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const (
	zoomStep   = 1.25
	themeGroup = 4
)

func init() { register(feature{order: 11, attach: attachMinimap, commands: viewCommands}) }

func attachMinimap(t *tab) {
	minimap := editor.NewMinimap(t.editor)
	canvas := view.NewCanvas(minimap.Board, t.w)
	canvas.Hide()
	corner := container.NewBorder(nil, container.NewHBox(layout.NewSpacer(), container.NewPadded(canvas)), nil, nil)
	t.overCanvas.Add(corner)
	showStatus := t.canvas.OnFrame
	t.canvas.OnFrame = func() {
		if showStatus(); view.SetVisible(canvas, t.w.shows(minimapKey) && minimap.Follow()) {
			t.editor.Board.Covered = board.Point{}
			if size := canvas.MinSize(); canvas.Visible() {
				t.editor.Board.Covered = board.Point{X: float64(size.Width), Y: float64(size.Height)}
			}
			corner.Refresh()
			t.w.changed()
		}
	}
}

func viewCommands(w *Window) []*command {
	var commands []*command
	for _, f := range features {
		if f.mode != "" {
			c := modeCommand(f.mode)
			c.shortcut = ctrl(f.modeKey)
			commands = append(commands, c)
		}
	}
	appearance := func(title string, a view.Appearance) *command {
		return &command{menu: viewMenu, group: themeGroup, title: title, run: func(*tab) { w.setAppearance(a) }, checked: func(*tab) bool { return w.appearance() == a }}
	}
	turn := func(by int) func(*tab) {
		return func(*tab) { w.tabBar.SelectIndex((w.tabBar.SelectedIndex() + by + len(w.tabs)) % len(w.tabs)) }
	}
	return append(commands,
		&command{menu: viewMenu, group: 1, title: "Fit all", button: "Fit", icon: theme.ZoomFitIcon(), run: func(t *tab) { t.editor.Board.Fit() }},
		&command{menu: viewMenu, group: 1, title: "Fit selection", run: onEditor((*editor.Editor).FitSelection)},
		&command{menu: viewMenu, group: 1, title: "Zoom in", shortcut: ctrl(fyne.KeyEqual), run: func(t *tab) { t.editor.Board.ZoomBy(zoomStep) }},
		&command{menu: viewMenu, group: 1, title: "Zoom out", shortcut: ctrl(fyne.KeyMinus), run: func(t *tab) { t.editor.Board.ZoomBy(1 / zoomStep) }},
		&command{menu: viewMenu, group: 1, title: "Actual size", shortcut: ctrl(fyne.Key0), run: func(t *tab) { t.editor.Board.ZoomBy(1 / t.editor.Board.Zoom()) }},
		&command{menu: viewMenu, group: 2, title: "Next tab", shortcut: ctrl(fyne.KeyPageDown), run: turn(1)},
		&command{menu: viewMenu, group: 2, title: "Previous tab", shortcut: ctrl(fyne.KeyPageUp), run: turn(-1)},
		&command{menu: viewMenu, group: 3, title: "Side panel", key: fyne.KeyF9, run: func(t *tab) { t.toggleSide() }, checked: func(t *tab) bool { return t.sideShown() }},
		&command{menu: viewMenu, group: 3, title: "Minimap of large nets", checked: func(*tab) bool { return w.shows(minimapKey) }, run: func(t *tab) {
			w.app.Preferences().SetBool(minimapKey, !w.shows(minimapKey))
			t.editor.Board.Redraw()
		}},
		appearance("Follow the system's theme", view.FollowSystem), appearance("Light theme", view.Light), appearance("Dark theme", view.Dark))
}
