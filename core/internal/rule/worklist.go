package rule

import "github.com/knitnet/knitnet/core/internal/graph"

// worklist is a queue that holds a node at most once.
type worklist struct {
	// Nodes leave from now, and join later.
	now, later []graph.Node
	head       int
	queued     []bool
}

func (w *worklist) push(n graph.Node) {
	for int(n) >= len(w.queued) {
		w.queued = append(w.queued, false)
	}
	if !w.queued[n] {
		w.queued[n], w.later = true, append(w.later, n)
	}
}

func (w *worklist) pop() (graph.Node, bool) {
	if w.head == len(w.now) {
		if w.now, w.later, w.head = w.later, w.now[:0], 0; len(w.now) == 0 {
			return graph.None, false
		}
	}
	n := w.now[w.head]
	w.head++
	w.queued[n] = false
	return n, true
}
