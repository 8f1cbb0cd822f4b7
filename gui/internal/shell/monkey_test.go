package shell

import (
	"math/rand/v2"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/editor/editortest"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// monkey uses the window at random. It finds commands and controls by looking, so a new feature needs no entry here.
type monkey struct {
	*rig
	rng  *rand.Rand
	user editortest.User
	// uses counts how often each command has been run.
	uses map[string]int
}

// typedTexts suit some fields and not others.
var typedTexts = []string{"", "0", "2", "-1", "9223372036854775807", "x", "x++1", "<x>", "p1", "p1 + p2 = 1", "a b <&> é", "[1, 2]", "3@0", "x + 1", "("}

func anyOf[T any](m *monkey, items []T) T { return items[m.rng.IntN(len(items))] }

// gesture does one thing.
func (m *monkey) gesture() {
	m.user.Editor = m.current().editor
	switch roll := m.rng.IntN(20); {
	case m.dialogs.Top() != "":
		m.typedKey(fyne.KeyEscape)
	case m.window.Canvas().Overlays().Top() != nil:
		overlays := m.window.Canvas().Overlays()
		menu := overlays.Top()
		m.useControl(menu)
		overlays.Remove(menu)
	case m.current().canvas.EditingText():
		m.useControl(m.current().canvas)
		m.current().canvas.CommitText()
	case roll < 3 && m.current() != m.tabs[0]:
		m.tabBar.Select(m.tabs[0].item)
	case roll < 3:
		m.command(m.menus.commands)
	case roll < 4:
		m.dispatch(modeCommand(anyOf(m, slices.DeleteFunc(slices.Clone(features), func(f feature) bool { return f.mode == "" })).mode))
	case roll < 5:
		m.dispatch(modeCommand(editor.Edit))
	case roll < 6 && m.rng.IntN(3) == 0:
		// Random edits soon spoil a net for simulating and analysing.
		m.current().settle()
		m.user.History().Seek(0)
	case roll < 9:
		m.useControl(m.current().root)
	default:
		m.user.Holding(board.Modifiers(max(0, m.rng.IntN(10)-5)), m.onDrawing)
	}
}

// command leaves out what only concerns files, which have tests of their own.
func (m *monkey) command(commands []*command) {
	commands = slices.DeleteFunc(slices.Clone(commands), func(c *command) bool {
		return c.menu == fileMenu || c.menu == helpMenu || c.menu == viewMenu && c.group == themeGroup || !c.usable(m.current())
	})
	if len(commands) == 0 {
		return
	}
	// Favouring the least used gives a turn to those that are seldom enabled.
	c := slices.MinFunc([]*command{anyOf(m, commands), anyOf(m, commands), anyOf(m, commands)}, func(a, b *command) int { return m.uses[a.title] - m.uses[b.title] })
	if m.uses[c.title]++; c.entries != nil {
		m.command(c.entries())
	} else {
		m.dispatch(c)
	}
}

// spot returns a point of the drawing, mostly one where something is.
func (m *monkey) spot() scene.Point {
	u := &m.user
	view := u.Board.Frame().Visible
	spots := []scene.Point{view.Min.Add(scene.Pt(m.rng.Float64()*view.Size().X, m.rng.Float64()*view.Size().Y))}
	if m.rng.IntN(5) == 0 {
		return spots[0]
	}
	for n := range u.Scene().Nodes() {
		spots = append(spots, n.Pos, n.Pos, n.Pos, n.LabelBox.Centre(), n.Pos.Add(scene.Pt(n.Half.X+u.Points(13), 0)))
	}
	for a := range u.Scene().Arcs() {
		at, _ := a.Path.At(anyOf(m, []float64{0.02, 0.5, 0.98}))
		spots = append(append(spots, at), a.Bends...)
	}
	return anyOf(m, spots)
}

func (m *monkey) onDrawing() {
	u := &m.user
	anyOf(m, []func(){
		func() { u.Click(m.spot()) }, func() { u.Click(m.spot()) }, func() { u.Click(m.spot(), m.spot()) }, func() { u.DoubleClick(m.spot()) },
		func() { u.Drag(m.spot(), m.spot()) }, func() { u.Drag(m.spot(), m.spot()) }, func() { u.MoveTo(m.spot()) },
		func() { u.Down(m.spot()); u.MoveTo(m.spot()); u.Press(board.Escape) },
		func() { u.Press(board.KeyName(1 + m.rng.IntN(int(board.Escape)))) }, func() { u.Press(board.Right) },
		func() { u.Type(string(anyOf(m, []rune("ptar+-0123")))) },
		func() { u.Board.Wheel(u.Board.ToScreen(m.spot()), scene.Pt(0, m.rng.NormFloat64()*25), u.Mods) },
		func() {
			if items := u.Board.Menu(u.Board.ToScreen(m.spot())); len(items) > 0 {
				if item := anyOf(m, items); item.Do != nil {
					item.Do()
				}
			}
		},
		u.Undo, u.Redo,
	})()
}

// controls lists what the user could act on within an object.
func controls(object fyne.CanvasObject) []fyne.CanvasObject {
	if control, ok := object.(fyne.Disableable); !object.Visible() || ok && control.Disabled() {
		return nil
	}
	var found []fyne.CanvasObject
	switch object.(type) {
	case textField, *widget.Slider:
		return []fyne.CanvasObject{object}
	case fyne.Tappable, *view.Canvas:
		found = append(found, object)
	}
	for _, child := range children(object) {
		found = append(found, controls(child)...)
	}
	return found
}

func (m *monkey) useControl(within fyne.CanvasObject) {
	found := slices.DeleteFunc(controls(within), func(o fyne.CanvasObject) bool { return o == m.current().canvas })
	if len(found) == 0 {
		return
	}
	chosen := anyOf(m, found)
	at := fyne.PointEvent{Position: fyne.NewPos(m.rng.Float32()*chosen.Size().Width, m.rng.Float32()*chosen.Size().Height)}
	switch control := chosen.(type) {
	case *view.Canvas:
		click := &desktop.MouseEvent{PointEvent: at, Button: desktop.MouseButtonPrimary}
		for range 1 + m.rng.IntN(2) {
			control.MouseDown(click)
			control.MouseUp(click)
		}
	case *view.Select:
		control.SetSelectedIndex(m.rng.IntN(max(1, len(control.Options))))
	case textField:
		m.window.Canvas().Focus(control)
		control.SetText(anyOf(m, typedTexts))
		control.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
		m.window.Canvas().Unfocus()
	case fyne.Tappable:
		control.Tapped(&at)
	}
}

type textField interface {
	fyne.Focusable
	SetText(text string)
	SelectedText() string
}
