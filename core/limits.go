package core

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/petri"
)

// Limits bounds a long job; its context bounds the time. A job that reaches a
// limit returns what it has. A zero field takes the job's own finite default.
type Limits struct {
	MaxStates int64
	Memory    int64 // bytes
	Threads   int
	// Progress, if set, is called a few times a second, from one goroutine at a time.
	Progress func(Progress)
}

// Progress says how far a job has come.
type Progress struct {
	Stage       string // for people, such as "exploring states"
	Done, Total int64  // Total is 0 where it is not known
}

const (
	defaultSearchMemory = 2 << 30
	searchProgressGap   = 100 * time.Millisecond
)

func searchOptions(limits Limits) explore.Options {
	return explore.Options{
		MaxStates: int(min(cmp.Or(max(0, limits.MaxStates), explore.MaxStates), explore.MaxStates)),
		Memory:    cmp.Or(max(0, limits.Memory), defaultSearchMemory),
		Threads:   min(cmp.Or(max(0, limits.Threads), math.MaxInt), runtime.GOMAXPROCS(0)),
	}
}

// searchStopReason says why a search gave no answer.
func searchStopReason(ctx context.Context, space *explore.Space, options explore.Options) string {
	after := " after " + countedNoun(int64(space.Len()), "state") + "."
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return "Time ran out" + after
	case ctx.Err() != nil:
		return "Cancelled" + after
	case space.Limit == explore.StateLimit:
		return "The limit of " + countedNoun(int64(space.Len()), "state") + " was reached."
	case space.Limit == explore.CountLimit:
		return "A count of tokens outgrew 64 bits" + after
	default:
		return "The memory limit of " + humanize.IBytes(uint64(options.Memory)) + " was reached" + after
	}
}

// searchMeter passes on a few of a search's ticks as Progress.
type searchMeter struct {
	report func(Progress)
	stage  Progress
	last   time.Time
}

var exploringStage = Progress{Stage: "exploring states"}

func newSearchMeter(limits Limits) *searchMeter {
	return &searchMeter{limits.Progress, exploringStage, time.Now()}
}

func (m *searchMeter) tick(states int) {
	if m.report != nil && time.Since(m.last) >= searchProgressGap {
		m.last = time.Now()
		m.report(Progress{m.stage.Stage, int64(states), m.stage.Total})
	}
}

const (
	// invariantWork, about a minute, bounds a search whose context has no deadline.
	invariantWork     = 30_000_000_000
	algebraReportsGap = 200 * time.Millisecond
)

// algebraBudget applies limits to a computation, and reports the given progress while it lasts.
// Progress without a total counts the candidate invariants.
func algebraBudget(ctx context.Context, work int64, limits Limits, progress Progress) *linear.Budget {
	b := linear.NewBudget(ctx, work)
	b.Memory = cmp.Or(limits.Memory, b.Memory)
	if limits.Progress != nil {
		reported := time.Now()
		b.Poll = func(candidates int) {
			if time.Since(reported) >= algebraReportsGap {
				reported = time.Now()
				if progress.Total == 0 {
					progress.Done = int64(candidates)
				}
				limits.Progress(progress)
			}
		}
	}
	return b
}

func algebraStopReason(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return "the time limit was reached"
	case errors.Is(err, context.Canceled):
		return "the search was cancelled"
	}
	return err.Error()
}

// elementCount counts nodes and arcs, which budgets of work are measured by.
func elementCount(net *petri.Net) int {
	size := net.Size()
	return size.Places + size.Transitions + size.Arcs
}

func invariantBudget(ctx context.Context, limits Limits, stage string) *linear.Budget {
	work := int64(invariantWork)
	if _, limited := ctx.Deadline(); limited {
		work = linear.Unlimited
	}
	return algebraBudget(ctx, work, limits, Progress{Stage: stage})
}
