package layout

import (
	"context"
	"math"
)

// tension chooses whole numbers x that keep some differences large enough and others
// near a wish. That is the dual of a minimum-cost circulation, which it solves by the
// network simplex method. Both columns and rows of a layered drawing are chosen so.
type tension struct {
	arcs []flowArc
	tree []treeNode // the last is the root
}

// flowArc charges its capacity for each unit by which x[to] - x[from] falls short of gap.
type flowArc struct{ from, to, gap, capacity, flow int }

type treeNode struct {
	x, depth              int
	parent, arc           int
	child, next, previous int
}

const (
	none      = -1
	unlimited = math.MaxInt32
)

func newTension(variables int) *tension { return &tension{tree: make([]treeNode, variables+1)} }

// require demands x[to] - x[from] >= gap. Demands must not form a cycle.
func (t *tension) require(from, to, gap int) { t.prefer(from, to, gap, unlimited) }

// prefer charges weight for each unit by which x[to] - x[from] is less than gap.
func (t *tension) prefer(from, to, gap, weight int) {
	t.arcs = append(t.arcs, flowArc{from: from, to: to, gap: gap, capacity: weight})
}

// solve returns the cheapest x, shifted so that the least is 0.
func (t *tension) solve(ctx context.Context) ([]int, error) {
	t.plant()
	block := int(math.Sqrt(float64(len(t.arcs)))/2) + 8
	for pivots, next := 0, 0; ; pivots++ {
		if pivots%64 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		entering, worst := none, 0
		for seen := 0; seen < len(t.arcs) && (entering == none || seen < block); seen++ {
			if v := t.violation(&t.arcs[next]); v > worst {
				entering, worst = next, v
			}
			if next++; next == len(t.arcs) {
				next = 0
			}
		}
		if entering == none {
			break
		}
		t.pivot(entering)
	}
	x, least := make([]int, len(t.tree)-1), 0
	for v := range x {
		least = min(least, t.tree[v].x)
	}
	for v := range x {
		x[v] = t.tree[v].x - least
	}
	return x, nil
}

// plant starts from the longest paths of the demands, a tree whose arcs all lead to the root.
func (t *tension) plant() {
	root := len(t.tree) - 1
	for v := range t.tree {
		t.tree[v] = treeNode{parent: none, arc: none, child: none}
	}
	for v := range root {
		t.require(v, root, 0)
	}
	into, waiting := make([][]int, len(t.tree)), make([]int, len(t.tree))
	for i, a := range t.arcs {
		if a.capacity == unlimited {
			into[a.to] = append(into[a.to], i)
			waiting[a.from]++
		}
	}
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		for _, i := range into[queue[0]] {
			a := t.arcs[i]
			n := &t.tree[a.from]
			if x := t.tree[a.to].x - a.gap; n.arc == none || x <= n.x {
				n.x, n.arc = x, i
			}
			if waiting[a.from]--; waiting[a.from] == 0 {
				t.hang(a.from, t.arcs[n.arc].to, n.arc)
				n.depth = t.tree[n.parent].depth + 1
				queue = append(queue, a.from)
			}
		}
	}
}

func (t *tension) shortfall(a *flowArc) int { return a.gap - t.tree[a.to].x + t.tree[a.from].x }

func (t *tension) violation(a *flowArc) int {
	if a.flow == 0 {
		return t.shortfall(a)
	}
	return -t.shortfall(a)
}

// room is how much more can flow along the arc away from v.
func (a *flowArc) room(v int) int {
	if a.from == v {
		return a.capacity - a.flow
	}
	return a.flow
}

func (a *flowArc) push(v, amount int) {
	if a.from != v {
		amount = -amount
	}
	a.flow += amount
}

// pivot sends flow round the cycle that the entering arc closes, and drops the arc that
// fills last, a choice that keeps the method from going in circles.
func (t *tension) pivot(entering int) {
	a := &t.arcs[entering]
	tail, head, shift := a.from, a.to, t.shortfall(a)
	if a.flow > 0 {
		tail, head, shift = head, tail, -shift
	}
	apex := t.commonAncestor(tail, head)
	amount, cut, inner, outer := a.room(tail), none, head, tail
	for v := tail; v != apex; v = t.tree[v].parent {
		if room := t.arcs[t.tree[v].arc].room(t.tree[v].parent); room < amount {
			amount, cut, inner, outer = room, v, tail, head
		}
	}
	for v := head; v != apex; v = t.tree[v].parent {
		if room := t.arcs[t.tree[v].arc].room(v); room <= amount {
			amount, cut, inner, outer = room, v, head, tail
		}
	}
	if amount > 0 {
		a.push(tail, amount)
		for v := tail; v != apex; v = t.tree[v].parent {
			t.arcs[t.tree[v].arc].push(v, -amount)
		}
		for v := head; v != apex; v = t.tree[v].parent {
			t.arcs[t.tree[v].arc].push(v, amount)
		}
	}
	if cut == none {
		return
	}
	for v, parent, arc := inner, outer, entering; parent != cut; {
		old := t.tree[v]
		t.unhang(v)
		t.hang(v, parent, arc)
		v, parent, arc = old.parent, v, old.arc
	}
	if inner == tail {
		shift = -shift
	}
	t.shiftSubtree(inner, shift)
}

func (t *tension) commonAncestor(u, v int) int {
	for u != v {
		if t.tree[u].depth > t.tree[v].depth {
			u = t.tree[u].parent
		} else {
			v = t.tree[v].parent
		}
	}
	return u
}

func (t *tension) hang(v, parent, arc int) {
	n, p := &t.tree[v], &t.tree[parent]
	n.parent, n.arc, n.next, n.previous = parent, arc, p.child, none
	if p.child != none {
		t.tree[p.child].previous = v
	}
	p.child = v
}

func (t *tension) unhang(v int) {
	n := &t.tree[v]
	if n.previous == none {
		t.tree[n.parent].child = n.next
	} else {
		t.tree[n.previous].next = n.next
	}
	if n.next != none {
		t.tree[n.next].previous = n.previous
	}
}

func (t *tension) shiftSubtree(top, by int) {
	for v := top; ; {
		n := &t.tree[v]
		n.x, n.depth = n.x+by, t.tree[n.parent].depth+1
		if n.child != none {
			v = n.child
			continue
		}
		for v != top && t.tree[v].next == none {
			v = t.tree[v].parent
		}
		if v == top {
			return
		}
		v = t.tree[v].next
	}
}
