package shell

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/knitnet/knitnet/gui/internal/view"
)

// The menus, in order.
const (
	fileMenu     = "File"
	editMenu     = "Edit"
	viewMenu     = "View"
	simulateMenu = "Simulate"
	analyseMenu  = "Analyse"
	designMenu   = "Design"
	reduceMenu   = "Reduce"
	helpMenu     = "Help"
)

var menuOrder = []string{fileMenu, editMenu, viewMenu, simulateMenu, analyseMenu, designMenu, reduceMenu, helpMenu}

// command is one declaration for a menu entry, its shortcut and its toolbar button.
type command struct {
	menu, title string
	// group separates runs of entries within a menu, and orders them.
	group    int
	shortcut fyne.Shortcut
	// key is a plain key such as F5, which Fyne's shortcuts cannot express.
	key fyne.KeyName
	// button, with icon, puts the command in the toolbar; primary puts it at the far end.
	button  string
	icon    fyne.Resource
	primary bool

	run              func(t *tab)
	enabled, checked func(t *tab) bool
	// entries, instead of run, makes a submenu.
	entries func() []*command
}

func ctrl(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

func ctrlShift(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

func (c *command) usable(t *tab) bool { return c.enabled == nil || c.enabled(t) }

// dispatch is the one way in for commands. Fyne fires a menu's shortcuts even
// when the entry is disabled, a dialog is open or a text field has the focus.
func (w *Window) dispatch(c *command) {
	w.Guard(func() {
		t, canvas := w.current(), w.window.Canvas()
		if field, ok := canvas.Focused().(fyne.Shortcutable); ok && belongsToText(c.shortcut, t.canvas.EditingText() || w.dialogs.Top() != "") {
			field.TypedShortcut(c.shortcut)
			return
		}
		if canvas.Overlays().Top() != nil {
			return
		}
		if t.settle(); c.usable(t) {
			// Fyne leaves the keyboard with a field that a command hides, where it would edit unseen.
			if !continuesTyping(c.shortcut) {
				canvas.Unfocus()
			}
			c.run(t)
			w.changed()
		}
	})
}

// belongsToText reports whether a focused text field should have a shortcut. The
// panels' fields edit the net with each keystroke, so their undo is the net's.
func belongsToText(shortcut fyne.Shortcut, ownUndo bool) bool {
	switch shortcut.(type) {
	case *fyne.ShortcutCut, *fyne.ShortcutCopy, *fyne.ShortcutPaste, *fyne.ShortcutSelectAll:
		return true
	case *fyne.ShortcutUndo, *fyne.ShortcutRedo:
		return ownUndo
	default:
		return false
	}
}

// continuesTyping reports whether a shortcut is one that people use amid typing, and that hides no field.
func continuesTyping(shortcut fyne.Shortcut) bool {
	return belongsToText(shortcut, true) || shortcut != nil && shortcut.ShortcutName() == ctrl(fyne.KeyS).ShortcutName()
}

// menus keeps the main menu in step with the commands.
type menus struct {
	w        *Window
	commands []*command
	// shown describes the entries as last built. Building is slow and closes an open menu, so it waits for a change.
	shown []entryState
}

type entryState struct {
	title           string
	usable, checked bool
}

func newMenus(w *Window) *menus {
	m := &menus{w: w}
	for _, f := range features {
		if f.commands != nil {
			m.commands = append(m.commands, f.commands(w)...)
		}
	}
	slices.SortStableFunc(m.commands, func(a, b *command) int { return a.group - b.group })
	return m
}

func (m *menus) sync() {
	var states []entryState
	main := fyne.NewMainMenu()
	for _, name := range menuOrder {
		if items := m.items(slices.DeleteFunc(slices.Clone(m.commands), func(c *command) bool { return c.menu != name }), &states); len(items) > 0 {
			main.Items = append(main.Items, fyne.NewMenu(name, items...))
		}
	}
	if !slices.Equal(states, m.shown) {
		m.shown = states
		m.w.window.SetMainMenu(main)
	}
}

func (m *menus) items(commands []*command, states *[]entryState) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	t := m.w.current()
	for i, c := range commands {
		if i > 0 && c.group != commands[i-1].group {
			items = append(items, fyne.NewMenuItemSeparator())
		}
		item := &fyne.MenuItem{Label: c.title, Shortcut: c.shortcut, Disabled: !c.usable(t), Checked: c.checked != nil && c.checked(t), IsQuit: c.title == quitTitle}
		if c.key != "" {
			item.Shortcut = &desktop.CustomShortcut{KeyName: c.key}
		}
		if c.entries == nil {
			item.Action = func() { m.w.dispatch(c) }
		} else if entries := m.items(c.entries(), states); len(entries) > 0 {
			item.ChildMenu = fyne.NewMenu("", entries...)
		} else {
			item.Disabled = true
		}
		items, *states = append(items, item), append(*states, entryState{c.title, !item.Disabled, item.Checked})
	}
	return items
}

// button returns a button that runs a command, and a function that keeps it enabled or not.
func (w *Window) button(c *command) (fyne.CanvasObject, func()) {
	button := view.FlatButton(c.button, c.icon, func() { w.dispatch(c) })
	return button, func() {
		view.SetEnabled(button, c.usable(w.current()))
		view.SetChosen(button, c.primary || c.checked != nil && c.checked(w.current()))
	}
}
