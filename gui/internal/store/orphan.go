package store

import (
	"encoding/json"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// Orphan is a copy left by an earlier run.
type Orphan struct {
	Origin
	Written time.Time
	base    string
}

// File returns the path of the copy, which is plain PNML.
func (o Orphan) File() string { return o.base + ".pnml" }

// Discard removes the copy.
func (o Orphan) Discard() { removeCopy(o.base) }

// Orphans returns the copies of runs that have ended.
func (r *Recovery) Orphans() []Orphan {
	entries, _ := os.ReadDir(r.root) // As in copiesIn.
	var orphans []Orphan
	for _, entry := range entries {
		folder := filepath.Join(r.root, entry.Name())
		// Without O_CREATE, a folder that another run has made but not yet locked is left alone.
		lock := flock.New(filepath.Join(folder, lockName), flock.SetFlag(os.O_RDWR))
		if free, _ := lock.TryLock(); !free {
			continue
		}
		for _, base := range copiesIn(folder) {
			orphan := Orphan{Origin: Origin{Title: "Recovered"}, base: base}
			if data, err := os.ReadFile(base + ".json"); err == nil {
				_ = json.Unmarshal(data, &orphan.Origin) // The net is worth offering even without its origin.
			}
			if info, err := os.Stat(orphan.File()); err == nil {
				orphan.Written = info.ModTime()
			}
			orphans = append(orphans, orphan)
		}
		_ = release(lock) // An empty folder that stays does no harm.
	}
	return orphans
}
