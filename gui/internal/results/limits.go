package results

import (
	"context"
	"time"

	"github.com/knitnet/knitnet/core"
)

// Limits is what the user allows a check. A zero field takes its default.
type Limits struct {
	Seconds   int64
	States    int64
	Mebibytes int64
	// Effort multiplies the budget of each structural question.
	Effort int64
}

// DefaultSeconds is how long a check may take unless the user says otherwise.
const DefaultSeconds = 60

// largestLimit keeps seconds and mebibytes from overflowing in smaller units.
const largestLimit = 1 << 30

func (l Limits) time() time.Duration {
	if l.Seconds <= 0 {
		return DefaultSeconds * time.Second
	}
	return time.Duration(min(l.Seconds, largestLimit)) * time.Second
}

func (l Limits) within(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, l.time())
}

func (l Limits) forCore(progress func(core.Progress)) core.Limits {
	return core.Limits{MaxStates: max(0, l.States), Memory: min(max(0, l.Mebibytes), largestLimit) << 20, Progress: progress}
}

// Bound applies the limits to a search that another package runs.
func (l Limits) Bound(ctx context.Context, progress func(core.Progress)) (context.Context, core.Limits, context.CancelFunc) {
	ctx, cancel := l.within(ctx)
	return ctx, l.forCore(progress), cancel
}
