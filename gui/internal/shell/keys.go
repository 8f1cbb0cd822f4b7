package shell

import (
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

var boardKeys = map[fyne.KeyName]board.KeyName{
	fyne.KeyLeft: board.Left, fyne.KeyRight: board.Right, fyne.KeyUp: board.Up, fyne.KeyDown: board.Down,
	fyne.KeyReturn: board.Enter, fyne.KeyEnter: board.Enter, fyne.KeyHome: board.Home, fyne.KeyEnd: board.End,
	fyne.KeyDelete: board.Delete, fyne.KeyBackspace: board.Delete, fyne.KeyEscape: board.Escape,
}

// listenToKeys takes the keys that no text field wants.
func (w *Window) listenToKeys() {
	canvas := w.window.Canvas()
	canvas.SetOnTypedKey(func(e *fyne.KeyEvent) { w.Guard(func() { w.typedKey(e.Name) }) })
	canvas.SetOnTypedRune(func(r rune) { w.onBoard(func(t *tab) { w.typedRune(t, r) }) })
	for _, name := range []fyne.KeyName{fyne.KeyLeft, fyne.KeyRight, fyne.KeyUp, fyne.KeyDown} {
		canvas.AddShortcut(ctrl(name), func(fyne.Shortcut) {
			w.onBoard(func(t *tab) { t.editor.Board.Key(board.Key{Name: boardKeys[name], Mods: board.Ctrl}) })
		})
		canvas.AddShortcut(&desktop.CustomShortcut{KeyName: name, Modifier: fyne.KeyModifierAlt}, func(fyne.Shortcut) {
			w.onBoard(func(t *tab) { t.editor.Board.Key(board.Key{Name: boardKeys[name], Mods: board.Alt}) })
		})
	}
	canvas.AddShortcut(&fyne.ShortcutRedo{}, func(fyne.Shortcut) { w.onBoard(func(t *tab) { t.editor.Redo() }) })
	if canvas, ok := canvas.(desktop.Canvas); ok {
		canvas.SetOnKeyDown(func(e *fyne.KeyEvent) { w.heldKey(e.Name, true) })
		canvas.SetOnKeyUp(func(e *fyne.KeyEvent) { w.heldKey(e.Name, false) })
	}
}

// onBoard acts on the current tab, unless a dialog or menu is in front of it.
func (w *Window) onBoard(act func(*tab)) {
	if w.window.Canvas().Overlays().Top() == nil {
		w.Guard(func() { act(w.current()) })
	}
}

func (w *Window) heldKey(name fyne.KeyName, down bool) {
	w.Guard(func() {
		b := w.current().editor.Board
		if name == fyne.KeySpace {
			b.HoldPanKey(down)
		}
		b.SetModifiers(view.HeldModifiers())
	})
}

func (w *Window) typedKey(name fyne.KeyName) {
	w.lastKey = name
	if w.dialogs.Top() != "" {
		w.dialogs.Key(name)
		return
	}
	for _, c := range w.menus.commands {
		if c.key == name && name != "" {
			w.dispatch(c)
			return
		}
	}
	if key, ok := boardKeys[name]; ok {
		w.onBoard(func(t *tab) { t.editor.Board.Key(board.Key{Name: key, Mods: view.HeldModifiers()}) })
	}
}

func (w *Window) typedRune(t *tab, r rune) {
	e := t.editor
	// Shift+1 is told by its key, as the character differs between layouts; on some it is the digit.
	shifted := view.HeldModifiers() == board.Shift && !unicode.IsDigit(r) && r != '+'
	switch {
	case t.canvas.EditingText() || r == ' ':
	case shifted && w.lastKey == fyne.Key1:
		e.Board.Fit()
	case shifted && w.lastKey == fyne.Key2:
		e.FitSelection()
	case r == '?':
		w.showShortcuts()
	case unicode.ToLower(r) != 'm':
		e.Board.Key(board.Key{Rune: r})
	case e.Mode() == editor.Simulate:
		e.SetMode(editor.Edit)
	default:
		w.dispatch(modeCommand(editor.Simulate))
	}
}
