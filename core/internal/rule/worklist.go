package rule

import (
	"math/bits"

	"github.com/knitnet/knitnet/core/internal/graph"
)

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

// backlog holds the nodes whose steps were postponed, by the binary length of a step's size. Among
// equals the latest comes first: it lies where the net last changed, and may free small steps there.
type backlog [][]graph.Node

func (b *backlog) push(n graph.Node, arcs int) {
	level := bits.Len(uint(arcs))
	for len(*b) <= level {
		*b = append(*b, nil)
	}
	(*b)[level] = append((*b)[level], n)
}

// pop returns a node with one of the smallest steps, and an allowance that covers it.
func (b backlog) pop() (n graph.Node, allowance int, ok bool) {
	for level, nodes := range b {
		if last := len(nodes) - 1; last >= 0 {
			b[level] = nodes[:last]
			return nodes[last], 1 << level, true
		}
	}
	return graph.None, 0, false
}
