package rule

import "github.com/knitnet/knitnet/core/internal/graph"

// worklist is a queue that holds a node at most once. It is threaded through an array by node.
type worklist struct {
	// after holds 0 for a node that is not queued, else one more than the next node; the last points to itself.
	after       []graph.Node
	first, last graph.Node
	filled      bool
}

func (w *worklist) push(n graph.Node, nodes int) {
	if int(n) >= len(w.after) {
		w.after = append(w.after, make([]graph.Node, nodes-len(w.after))...)
	}
	switch {
	case w.after[n] != 0:
		return
	case w.filled:
		w.after[w.last] = n + 1
	default:
		w.first, w.filled = n, true
	}
	w.after[n], w.last = n+1, n
}

func (w *worklist) pop() (graph.Node, bool) {
	if !w.filled {
		return graph.None, false
	}
	n := w.first
	w.first, w.filled, w.after[n] = w.after[n]-1, n != w.last, 0
	return n, true
}
