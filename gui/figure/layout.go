// Package figure lays out nets and writes pictures of them, without a window.
package figure

import (
	"context"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/layout"
)

// LayoutOptions says what Layout may move. The zero value asks for a new drawing of every page.
type LayoutOptions struct {
	// Only, unless empty, is a selection to lay out. The rest stays put and is not overlapped.
	// Ids of arcs and notes are passed over.
	Only []petri.ID
	// Missing repairs only what NeedsLayout finds. A page on which most nodes have
	// a position of their own keeps those; any other page is laid out afresh.
	Missing bool
	// Progress, if set, is called now and then from the goroutine that runs Layout.
	Progress func(done, total int64)
}

// NeedsLayout reports whether any node has no position, or lies on top of another.
// Nodes that are merely close together are no reason for a layout.
func NeedsLayout(net *petri.Net) bool { return layout.Needed(net) }

// Layout returns the net with its nodes placed and its arcs routed, each page on its own.
// It is one edit, which leaves the net's meaning and revision alone, and the same net
// always gets the same drawing. If ctx ends first, Layout returns its error.
func Layout(ctx context.Context, net *petri.Net, opts LayoutOptions) (*petri.Net, error) {
	return layout.Net(ctx, net, layout.Options{Only: opts.Only, Missing: opts.Missing, Progress: opts.Progress})
}
