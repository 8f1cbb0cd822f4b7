// Package store keeps work safe on disk: recovery copies, and noticing that a file has changed.
package store

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

// copyDelay gathers a burst of edits into one write.
const copyDelay = time.Second

const lockName = "lock"

// Origin says which document a recovery copy is of. It is saved beside the copy.
type Origin struct {
	Title string `json:"title"`
	Path  string `json:"path,omitempty"`
	Stamp Stamp  `json:"stamp"`
}

type snapshot struct {
	net    *petri.Net // nil removes the copy
	origin Origin
}

// Recovery keeps a copy of each modified document, in a folder that this process
// holds a lock on. A folder whose lock is free was left by a run that did not end well.
type Recovery struct {
	root, folder string
	lock         *flock.Flock
	failed       func(error)

	mutex   sync.Mutex
	pending map[int]snapshot
	due     bool // a flush is on its way
	// writing orders writes and removals.
	writing sync.Mutex
	closed  bool
}

// NewRecovery claims a folder under root. failed is called, on another goroutine, when a copy cannot be written.
func NewRecovery(root string, failed func(error)) (*Recovery, error) {
	if err := os.MkdirAll(root, 0o700); err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp(root, "run-")
	if err != nil {
		return nil, err
	}
	r := &Recovery{root: root, folder: folder, lock: flock.New(filepath.Join(folder, lockName)), failed: failed, pending: map[int]snapshot{}}
	return r, r.lock.Lock()
}

// Keep has a copy of the document with the given number written within a second or so.
func (r *Recovery) Keep(document int, net *petri.Net, origin Origin) {
	r.queue(document, snapshot{net, origin})
}

// Drop has the copy of a document removed.
func (r *Recovery) Drop(document int) { r.queue(document, snapshot{}) }

func (r *Recovery) queue(document int, s snapshot) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if !r.due {
		r.due = true
		time.AfterFunc(copyDelay, func() {
			if err := r.Flush(); err != nil {
				r.failed(err)
			}
		})
	}
	r.pending[document] = s
}

// Flush writes what is waiting. Work moves from one document to another, so copies are removed
// only once all others are written. What could not be done waits for the next flush.
func (r *Recovery) Flush() error {
	r.writing.Lock()
	defer r.writing.Unlock()
	r.mutex.Lock()
	pending := r.pending
	r.pending, r.due = map[int]snapshot{}, false
	r.mutex.Unlock()
	if r.closed {
		return nil
	}
	var failures error
	for document, s := range pending {
		if s.net == nil {
			continue
		}
		if err := s.write(r.base(document)); err != nil {
			failures = errors.Join(failures, err)
		} else {
			delete(pending, document)
		}
	}
	if failures != nil {
		r.putBack(pending)
		return failures
	}
	for document := range pending {
		removeCopy(r.base(document))
	}
	return nil
}

// putBack has snapshots wait again, unless later ones have taken their place.
func (r *Recovery) putBack(undone map[int]snapshot) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	maps.Copy(undone, r.pending)
	r.pending = undone
}

func (r *Recovery) base(document int) string { return filepath.Join(r.folder, strconv.Itoa(document)) }

func (s snapshot) write(base string) error {
	data, _, err := formats.Encode(s.net, formats.PNML)
	if err != nil {
		return fmt.Errorf("cannot make a recovery copy of %s: %w", s.origin.Title, err)
	}
	if err := formats.Replace(base+".json", func(w io.Writer) error { return json.NewEncoder(w).Encode(s.origin) }); err != nil {
		return err
	}
	return WriteFile(base+".pnml", data)
}

// removeCopy ignores failure: a copy that stays is only offered once more.
func removeCopy(base string) {
	_ = os.Remove(base + ".pnml")
	_ = os.Remove(base + ".json")
}

// Close writes what is waiting and gives up the folder. Copies that were not dropped stay for the next run.
func (r *Recovery) Close() error {
	err := r.Flush()
	r.writing.Lock()
	defer r.writing.Unlock()
	r.closed = true
	return errors.Join(err, release(r.lock))
}

// release frees a folder's lock, and removes the folder if it holds no copies.
func release(lock *flock.Flock) error {
	folder := filepath.Dir(lock.Path())
	if err := lock.Close(); err != nil || len(copiesIn(folder)) > 0 {
		return err
	}
	return os.RemoveAll(folder)
}

func copiesIn(folder string) []string {
	entries, _ := os.ReadDir(folder) // A folder that cannot be read offers nothing.
	var bases []string
	for _, entry := range entries {
		if base, ok := strings.CutSuffix(entry.Name(), ".pnml"); ok {
			bases = append(bases, filepath.Join(folder, base))
		}
	}
	return bases
}
