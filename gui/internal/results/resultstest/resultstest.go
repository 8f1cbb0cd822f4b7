// Package resultstest drives an analysis as a user would, without a window.
package resultstest

import (
	"strings"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/gui/internal/editor/editortest"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/pnml/formats"
)

// Cell is two jobs that take a robot and a lathe in opposite orders, in Tina's notation.
const Cell = `pl robot (1)
pl lathe (1)
pl A_idle (1)
pl B_idle (1)
tr A_start A_idle robot -> A_first
tr A_prepare A_first -> A_waiting
tr A_grab A_waiting lathe -> A_both
tr A_done A_both -> A_idle robot lathe
tr B_start B_idle lathe -> B_first
tr B_prepare B_first -> B_waiting
tr B_grab B_waiting robot -> B_both
tr B_done B_both -> B_idle robot lathe`

// Pump is a workflow that can make any number of copies.
const Pump = `pl i (1)
tr start i -> work
tr again work -> work copy
tr finish work -> o
tr file copy -> o`

// Parse reads a net in Tina's notation, and lays it out.
func Parse(t testing.TB, text string) *petri.Net {
	t.Helper()
	doc, err := formats.Read(t.Context(), strings.NewReader("net n\n"+text+"\n"), formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	net, err := figure.Layout(t.Context(), doc.Net, figure.LayoutOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return net
}

// Analyst is a user with the results of a tab.
type Analyst struct {
	*editortest.User
	Results *results.Analysis
	Limits  results.Limits
	// Beside is synced after each event, as a view beside the drawing is.
	Beside func()

	t     testing.TB
	queue chan func()
}

// New opens a net.
func New(t testing.TB, net *petri.Net) *Analyst {
	u := &Analyst{User: editortest.New(t, net), Beside: func() {}, t: t, queue: make(chan func(), 4096)}
	u.Jobs.Post = func(f func()) { u.queue <- f }
	u.Results = results.New(u.Editor, func() results.Limits { return u.Limits })
	return u
}

// Until runs the event loop until a condition holds and no event waits.
func (u *Analyst) Until(condition func() bool) {
	u.t.Helper()
	for {
		u.Results.Sync()
		if u.Beside(); len(u.queue) == 0 && condition() {
			return
		}
		select {
		case event := <-u.queue:
			event()
		case <-time.After(time.Minute):
			u.t.Fatal("nothing more happens")
		}
	}
}

// Settle runs the event loop until no job is left.
func (u *Analyst) Settle() {
	u.t.Helper()
	u.Until(u.Jobs.Idle)
}

// Check checks the net to the end.
func (u *Analyst) Check() *Analyst {
	u.t.Helper()
	u.Results.Check()
	u.Settle()
	return u
}

// Change makes one edit.
func (u *Analyst) Change(change func(*petri.Builder)) {
	u.Edit("Change", change)
	u.Results.Sync()
}
