package results

import (
	"context"

	"github.com/knitnet/knitnet/core"
)

// Bound applies the limits to a search that another package runs.
func (l Limits) Bound(ctx context.Context, progress func(core.Progress)) (context.Context, core.Limits, context.CancelFunc) {
	ctx, cancel := l.within(ctx)
	return ctx, l.forCore(progress), cancel
}
