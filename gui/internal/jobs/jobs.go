// Package jobs runs long work off the UI thread and brings the results back to it.
package jobs

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"github.com/knitnet/knitnet/core"
)

// quietSpell is how long a job runs before it is shown, so that quick ones do not flicker.
const quietSpell = 200 * time.Millisecond

// PanicError is a fault in Knitnet itself that was caught.
type PanicError struct {
	Value any
	Stack string
}

func (e *PanicError) Error() string { return fmt.Sprintf("internal error: %v", e.Value) }

// Catch runs f and turns a panic into a *PanicError.
func Catch(f func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = &PanicError{value, string(debug.Stack())}
		}
	}()
	return f()
}

// Spec describes a job.
type Spec struct {
	// Key names what the job works on. A new job with the same key supersedes the old one.
	Key string
	// Title is shown with the progress and a Cancel button. A job without one runs unseen.
	Title string
}

// Job is work under way.
type Job struct {
	Spec
	Progress core.Progress
	cancel   context.CancelFunc
	overdue  bool
}

// Cancel asks the work to stop. Whatever it then returns is still delivered.
func (j *Job) Cancel() { j.cancel() }

// Runner keeps track of jobs. It is used on the UI thread only.
type Runner struct {
	// Post runs a function on the UI thread; it is called from other goroutines.
	Post func(func())
	// Changed is called when the visible job or its progress may have changed.
	Changed func()
	running []*Job
}

// Start runs work in the background, then done on the UI thread, unless the job
// was superseded or dropped meanwhile. A panic in work arrives as its error.
func Start[T any](r *Runner, spec Spec, work func(context.Context, func(core.Progress)) (T, error), done func(T, error)) {
	r.Drop(spec.Key)
	ctx, cancel := context.WithCancel(context.Background())
	job := &Job{Spec: spec, cancel: cancel}
	r.running = append(r.running, job)
	update := func(change func()) {
		r.Post(func() {
			if job.Title != "" && slices.Contains(r.running, job) {
				change()
				r.Changed()
			}
		})
	}
	reveal := time.AfterFunc(quietSpell, func() { update(func() { job.overdue = true }) })
	go func() {
		var result T
		err := Catch(func() (err error) {
			result, err = work(ctx, func(p core.Progress) { update(func() { job.Progress = p }) })
			return err
		})
		reveal.Stop()
		r.Post(func() {
			if r.remove(job) {
				done(result, err)
			}
		})
	}()
}

func (r *Runner) remove(job *Job) bool {
	i := slices.Index(r.running, job)
	if i < 0 {
		return false
	}
	job.cancel()
	r.running = slices.Delete(r.running, i, i+1)
	if job.overdue {
		r.Changed()
	}
	return true
}

// Find returns the running job with the key, or nil.
func (r *Runner) Find(key string) *Job {
	if i := slices.IndexFunc(r.running, func(j *Job) bool { return j.Key == key }); i >= 0 {
		return r.running[i]
	}
	return nil
}

// Drop cancels the jobs with these keys and discards their results.
func (r *Runner) Drop(keys ...string) {
	for _, key := range keys {
		r.remove(r.Find(key))
	}
}

// DropAll cancels every job and discards the results.
func (r *Runner) DropAll() {
	for len(r.running) > 0 {
		r.remove(r.running[0])
	}
}

// Visible returns the newest job that has run long enough to be shown, or nil.
func (r *Runner) Visible() *Job {
	for _, job := range slices.Backward(r.running) {
		if job.overdue {
			return job
		}
	}
	return nil
}

// Idle reports whether nothing is running.
func (r *Runner) Idle() bool { return len(r.running) == 0 }

// Counting adapts a job's reporter for work that only counts, passing on a few reports a second.
func Counting(report func(core.Progress), stage string) func(done, total int64) {
	var last time.Time
	return func(done, total int64) {
		if now := time.Now(); now.Sub(last) >= quietSpell/2 {
			last = now
			report(core.Progress{Stage: stage, Done: done, Total: total})
		}
	}
}
