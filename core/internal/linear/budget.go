package linear

import (
	"context"
	"errors"
	"math"
)

// The reasons for giving up, besides the context's own error.
var (
	ErrWork   = errors.New("the budget of work ran out")
	ErrMemory = errors.New("the memory limit was reached")
)

const (
	// defaultMemory bounds the bytes that a computation holds, unless its budget says otherwise.
	defaultMemory = 1 << 30
	// pollGap is the work between looks at the context: well under a millisecond.
	pollGap = 1 << 15
)

// Budget bounds computations by their work, so that results repeat, and by a
// context. A unit is about one entry of a vector handled: a few nanoseconds.
// Once it has run out it stays so. It is not safe for concurrent use.
type Budget struct {
	// Memory bounds the bytes that one computation takes at a time.
	Memory int64
	// Poll, if set, is called often while work is being spent, with the number of candidates that Rays holds.
	Poll func(rays int)

	ctx                    context.Context
	limit, spent, nextPoll int64
	rays                   int
	err                    error
}

// Unlimited is more work than any computation can spend.
const Unlimited = math.MaxInt64

// NewBudget allows the given work.
func NewBudget(ctx context.Context, work int64) *Budget {
	return &Budget{Memory: defaultMemory, ctx: ctx, limit: work}
}

// Spend counts work, and reports whether the computation may go on.
func (b *Budget) Spend(work int) bool {
	b.spent += int64(work)
	if b.spent >= b.nextPoll && b.err == nil {
		b.poll()
	}
	return b.err == nil
}

func (b *Budget) poll() {
	b.nextPoll = min(b.spent+pollGap, b.limit)
	if b.err = b.ctx.Err(); b.err == nil && b.spent > b.limit {
		b.err = ErrWork
	}
	if b.Poll != nil {
		b.Poll(b.rays)
	}
}

// Fits reports whether the computation may go on, holding this many bytes.
// It allows for the collector, which lets the heap grow to twice what is live.
func (b *Budget) Fits(bytes int64) bool {
	if bytes > b.Memory/2 && b.err == nil {
		b.err = ErrMemory
	}
	return b.err == nil
}

// Spent returns the work done so far.
func (b *Budget) Spent() int64 { return b.spent }

// Err returns ErrWork, ErrMemory or the context's error once the budget has run out, and nil before.
func (b *Budget) Err() error { return b.err }
