package linear

// queue is a binary heap that yields the item with the smallest key, and of those the smallest item.
// It is written out because container/heap allocates on every push.
type queue []queued

type queued struct{ key, item int }

func (a queued) before(b queued) bool { return a.key < b.key || a.key == b.key && a.item < b.item }

func (q *queue) push(key, item int) {
	*q = append(*q, queued{key, item})
	h := *q
	for i := len(h) - 1; i > 0 && h[i].before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

func (q *queue) pop() (key, item int) {
	h := *q
	top, last := h[0], len(h)-1
	h[0], h = h[last], h[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(h[i]) {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*q = h
	return top.key, top.item
}
