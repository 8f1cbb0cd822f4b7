package shell

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

func init() {
	register(feature{order: 10, mode: editor.Edit, modeKey: fyne.Key1, attach: attachEditing, commands: editCommands})
}

func attachEditing(t *tab) {
	t.modes[editor.Edit] = modePanels{title: "Properties", bar: panel.NewPalette(t.editor), side: panel.NewProperties(t.editor)}
	welcome := newWelcome(t)
	t.overCanvas.Add(welcome)
	t.onSync = append(t.onSync, func() {
		view.SetVisible(welcome, t.editor.Mode() == editor.Edit && t.editor.Draw.Tool() == editor.SelectTool && t.untouched())
	})
}

// onEditor adapts a method of the editor to a command.
func onEditor(method func(*editor.Editor)) func(*tab) { return func(t *tab) { method(t.editor) } }

func editCommands(w *Window) []*command {
	editing, clipboard := inMode(editor.Edit), w.app.Clipboard()
	return []*command{
		{menu: editMenu, title: "Undo", shortcut: &fyne.ShortcutUndo{}, button: "Undo", icon: theme.ContentUndoIcon(),
			run: onEditor((*editor.Editor).Undo), enabled: func(t *tab) bool { return t.editor.Timeline().Position() > 0 }},
		{menu: editMenu, title: "Redo", shortcut: ctrlShift(fyne.KeyZ), button: "Redo", icon: theme.ContentRedoIcon(),
			run: onEditor((*editor.Editor).Redo), enabled: func(t *tab) bool { return t.editor.Timeline().Position() < t.editor.Timeline().Len() }},

		{menu: editMenu, group: 1, title: "Cut", shortcut: &fyne.ShortcutCut{Clipboard: clipboard}, run: onEditor((*editor.Editor).Cut), enabled: editing},
		{menu: editMenu, group: 1, title: "Copy", shortcut: &fyne.ShortcutCopy{Clipboard: clipboard}, run: onEditor((*editor.Editor).Copy), enabled: editing},
		{menu: editMenu, group: 1, title: "Paste", shortcut: &fyne.ShortcutPaste{Clipboard: clipboard}, run: onEditor((*editor.Editor).Paste), enabled: editing},
		{menu: editMenu, group: 1, title: "Duplicate", shortcut: ctrl(fyne.KeyD), run: onEditor((*editor.Editor).Duplicate), enabled: editing},
		{menu: editMenu, group: 1, title: "Delete", run: onEditor((*editor.Editor).Delete), enabled: editing},
		{menu: editMenu, group: 1, title: "Select all", shortcut: &fyne.ShortcutSelectAll{}, run: onEditor((*editor.Editor).SelectAll), enabled: editing},

		{menu: editMenu, group: 2, title: "Lay out", shortcut: ctrl(fyne.KeyL), button: "Lay out", icon: view.LayoutIcon, run: onEditor((*editor.Editor).LayOut), enabled: editing},
		{menu: editMenu, group: 2, title: "Tidy names", run: onEditor((*editor.Editor).TidyNames), enabled: editing},
		{menu: editMenu, group: 2, title: "Align in a row", run: func(t *tab) { t.editor.Align(true) }, enabled: editing},
		{menu: editMenu, group: 2, title: "Align in a column", run: func(t *tab) { t.editor.Align(false) }, enabled: editing},
		{menu: editMenu, group: 2, title: "Distribute across", run: func(t *tab) { t.editor.Distribute(true) }, enabled: editing},
		{menu: editMenu, group: 2, title: "Distribute down", run: func(t *tab) { t.editor.Distribute(false) }, enabled: editing},
		{menu: editMenu, group: 2, title: "Rotate transitions", run: onEditor((*editor.Editor).Rotate), enabled: editing},
		{menu: editMenu, group: 2, title: "Fill colour", entries: fillCommands},

		{menu: editMenu, group: 3, title: "Fold into a subnet", shortcut: ctrl(fyne.KeyG), run: onEditor((*editor.Editor).Fold), enabled: editing},
		{menu: editMenu, group: 3, title: "Unfold subnet", shortcut: ctrlShift(fyne.KeyG), run: onEditor((*editor.Editor).Unfold),
			enabled: func(t *tab) bool { return editing(t) && t.editor.SubnetSelected() }},
	}
}

func fillCommands() []*command {
	var commands []*command
	for _, fill := range editor.Fills {
		commands = append(commands, &command{title: fill.Name, run: func(t *tab) { t.editor.SetFill(fill.CSS) }, enabled: inMode(editor.Edit)})
	}
	return commands
}
