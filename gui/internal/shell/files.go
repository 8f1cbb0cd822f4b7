package shell

import (
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/store"
)

const quitTitle = "Quit"

// file is a tab's tie to the disk.
type file struct {
	title string
	// path is empty for a net that has never been in a file. net picks one of several in it.
	path, net string
	// overwritable says that Save may write to path without asking for another.
	overwritable bool
	readOnly     bool
	// unsaved marks a net that is work to be kept from the moment it opens.
	unsaved bool
	// saved is the net that is safe on disk, and stamp that of the file when it was read or written.
	saved *petri.Net
	stamp store.Stamp
	// warned holds the warnings about saving that have been given, since each is due only once.
	warned []string
}

// stem returns the file's name without extensions, for naming what is made from it.
func (f file) stem() string {
	name := f.title
	if f.path != "" {
		name = strings.TrimSuffix(filepath.Base(f.path), ".gz")
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return name
}

func init() { register(feature{commands: fileCommands}) }

func fileCommands(w *Window) []*command {
	writable := func(t *tab) bool { return !t.file.readOnly }
	return []*command{
		{menu: fileMenu, title: "New", shortcut: ctrl(fyne.KeyN), button: "New", icon: theme.FileIcon(), run: func(*tab) { w.newTab() }},
		{menu: fileMenu, title: "Open…", shortcut: ctrl(fyne.KeyO), button: "Open", icon: theme.FolderOpenIcon(), run: func(*tab) { w.pickAndOpen() }},
		{menu: fileMenu, title: "Open recent", entries: func() []*command {
			var entries []*command
			for _, path := range w.recent() {
				entries = append(entries, &command{title: path, run: func(*tab) { w.Open(path) }})
			}
			return entries
		}},
		{menu: fileMenu, title: "Open example", entries: w.exampleCommands},

		{menu: fileMenu, group: 1, title: "Save", shortcut: ctrl(fyne.KeyS), button: "Save", icon: theme.DocumentSaveIcon(), enabled: writable, run: func(t *tab) { t.save(nil) }},
		{menu: fileMenu, group: 1, title: "Save as…", shortcut: ctrlShift(fyne.KeyS), enabled: writable, run: func(t *tab) { t.saveAs(nil) }},

		{menu: fileMenu, group: 2, title: "Export figure…", shortcut: ctrl(fyne.KeyE), run: (*tab).exportShownFigure},
		{menu: fileMenu, group: 2, title: "Export for another tool…", shortcut: ctrlShift(fyne.KeyE), run: func(t *tab) {
			t.exportNet("Export for another tool", "-portable", t.editor.Net(), netFormats[1:])
		}},
		{menu: fileMenu, group: 2, title: "Print…", shortcut: ctrl(fyne.KeyP), run: (*tab).print},

		{menu: fileMenu, group: 3, title: "Close tab", shortcut: ctrl(fyne.KeyW), run: func(t *tab) { t.close(func() {}) }},
		{menu: fileMenu, group: 3, title: quitTitle, shortcut: ctrl(fyne.KeyQ), run: func(*tab) { w.quit() }},
	}
}
