package shell

import (
	"os"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/knitnet/knitnet/gui/internal/view"
)

// The keys of the saved preferences.
const (
	appearanceKey = "appearance"
	sizeKey       = "size"
	recentKey     = "recent"
	sidePanelKey  = "sidePanel"
	navigatorKey  = "navigator"
	sectionKey    = "navigatorSection"
	minimapKey    = "minimap"
)

const mostRecent = 10

func (w *Window) appearance() view.Appearance {
	return view.Appearance(w.app.Preferences().String(appearanceKey))
}

func (w *Window) setAppearance(appearance view.Appearance) {
	w.app.Preferences().SetString(appearanceKey, string(appearance))
	w.app.Settings().SetTheme(view.NewTheme(appearance))
}

// shows reports whether a part of the window that can be hidden is wanted.
func (w *Window) shows(key string) bool { return w.app.Preferences().BoolWithFallback(key, true) }

func (w *Window) rememberedSize() fyne.Size {
	if size := w.app.Preferences().IntList(sizeKey); len(size) == 2 {
		return fyne.NewSize(float32(size[0]), float32(size[1]))
	}
	return fyne.NewSize(1200, 680)
}

// rememberSize makes a single write, as Fyne delays a second and may lose it at the exit.
func (w *Window) rememberSize() {
	size := w.window.Canvas().Size()
	w.app.Preferences().SetIntList(sizeKey, []int{int(size.Width), int(size.Height)})
}

func (w *Window) recent() []string { return w.app.Preferences().StringList(recentKey) }

func (w *Window) remember(path string) {
	others := slices.DeleteFunc(slices.Clone(w.recent()), func(p string) bool { return p == path })
	w.app.Preferences().SetStringList(recentKey, append([]string{path}, others[:min(len(others), mostRecent-1)]...))
}

// folder returns where a file picker starts: beside the current file or the last one used.
func (w *Window) folder() string {
	for _, path := range append([]string{w.current().file.path}, w.recent()...) {
		if _, err := os.Stat(filepath.Dir(path)); path != "" && err == nil {
			return filepath.Dir(path)
		}
	}
	folder, _ := filepath.Abs(".") // On failure the picker says that it cannot list the folder.
	return folder
}
