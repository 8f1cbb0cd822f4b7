package store

import (
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/fsnotify/fsnotify"

	"github.com/knitnet/knitnet/pnml/formats"
)

// WriteFile replaces a file, or leaves it as it was.
func WriteFile(path string, data []byte) error {
	return formats.Replace(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Stamp tells versions of a file apart. The zero Stamp is that of a missing file.
type Stamp struct {
	Size     int64 `json:"size"`
	Modified int64 `json:"modified"`
}

// StampOf returns the stamp of the file as it is now.
func StampOf(path string) Stamp {
	info, err := os.Stat(path)
	if err != nil {
		return Stamp{}
	}
	return Stamp{info.Size(), info.ModTime().UnixNano()}
}

// Watcher tells when files may have changed. Where the system cannot watch, it
// stays silent, so stamps must still be compared before saving.
type Watcher struct{ system *fsnotify.Watcher }

// NewWatcher calls changed, on another goroutine, with the path of each file that changes in a watched folder.
func NewWatcher(changed func(path string)) *Watcher {
	system, err := fsnotify.NewWatcher()
	if err != nil {
		return &Watcher{}
	}
	go func() {
		for event := range system.Events {
			changed(event.Name)
		}
	}()
	go func() {
		for range system.Errors {
			continue
		}
	}()
	return &Watcher{system}
}

// Watch replaces the files watched. It watches their folders, as most programs save by renaming.
func (w *Watcher) Watch(paths []string) {
	if w.system == nil {
		return
	}
	var folders []string
	for _, path := range paths {
		folders = append(folders, filepath.Dir(path))
		_ = w.system.Add(filepath.Dir(path))
	}
	for _, folder := range w.system.WatchList() {
		if !slices.Contains(folders, folder) {
			_ = w.system.Remove(folder)
		}
	}
}

// Close stops watching.
func (w *Watcher) Close() {
	if w.system != nil {
		_ = w.system.Close()
	}
}
