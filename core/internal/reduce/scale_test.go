package reduce

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// loom builds large nets with weights of 1.
type loom struct{ pt.Net }

func (l *loom) size() int { return len(l.Places) + len(l.Transitions) }

func (l *loom) place(tokens int64) int {
	l.Places = append(l.Places, petri.ID("p"+strconv.Itoa(len(l.Places))))
	l.Initial, l.Capacity = append(l.Initial, tokens), append(l.Capacity, 0)
	return len(l.Places) - 1
}

func (l *loom) transition(inputs, outputs []int) {
	arcs := func(places []int) []pt.Arc {
		arcs := make([]pt.Arc, len(places))
		for i, p := range slices.Sorted(slices.Values(places)) {
			arcs[i] = pt.Arc{Place: p, Weight: 1}
		}
		return arcs
	}
	l.Transitions = append(l.Transitions, pt.Transition{ID: petri.ID("t" + strconv.Itoa(len(l.Transitions))), Pre: arcs(inputs), Post: arcs(outputs)})
}

func (l *loom) step(from, to int) { l.transition([]int{from}, []int{to}) }

// block leads from one place to another through sequences, choices, loops, and forks with a cross path.
func (l *loom) block(rng *rand.Rand, from, to, nodes int) {
	if nodes < 12 {
		l.step(from, to)
		return
	}
	share := nodes/4 + rng.IntN(nodes/2)
	switch a, b := l.place(0), l.place(0); rng.IntN(4) {
	case 0:
		l.block(rng, from, a, share)
		l.step(a, b)
		l.block(rng, b, to, nodes-share)
	case 1:
		l.step(from, a)
		l.step(from, b)
		l.block(rng, a, to, share)
		l.block(rng, b, to, nodes-share)
	case 2:
		l.step(from, a)
		l.block(rng, a, b, share)
		l.block(rng, b, a, nodes-share)
		l.step(b, to)
	default:
		c, d, e, f, cross := l.place(0), l.place(0), l.place(0), l.place(0), l.place(0)
		l.transition([]int{from}, []int{a, b})
		l.block(rng, a, c, share)
		l.block(rng, b, d, nodes-share)
		l.transition([]int{c}, []int{e, cross})
		l.transition([]int{d, cross}, []int{f})
		l.transition([]int{e, f}, []int{to})
	}
}

// largeShapes grow a net to about the given number of nodes. All but the philosophers reduce to a basic cycle.
var largeShapes = []struct {
	name string
	grow func(l *loom, nodes int)
}{
	{"ring", func(l *loom, nodes int) {
		at := l.place(1)
		for ; l.size() < nodes; at++ {
			l.step(at, l.place(0))
		}
		l.step(at, 0)
	}},
	{"knitted", func(l *loom, nodes int) {
		rng, at := rand.New(rand.NewPCG(1, 1)), l.place(1)
		for l.size() < nodes {
			next := l.place(0)
			l.block(rng, at, next, min(nodes/4, 1000))
			at = next
		}
		l.step(at, 0)
	}},
	{"mutex", func(l *loom, nodes int) {
		for lock := l.place(1); l.size() < nodes; {
			idle, waiting, busy := l.place(1), l.place(0), l.place(0)
			l.step(idle, waiting)
			l.transition([]int{waiting, lock}, []int{busy})
			l.transition([]int{busy}, []int{idle, lock})
		}
	}},
	{"fork", func(l *loom, nodes int) {
		start := l.place(1)
		var begun, done []int
		for l.size() < nodes {
			a, b := l.place(0), l.place(0)
			l.step(a, b)
			begun, done = append(begun, a), append(done, b)
		}
		l.transition([]int{start}, begun)
		l.transition(done, []int{start})
	}},
	{"cascade", func(l *loom, nodes int) {
		// Each test has an exit of its own, and the exits merge one by one.
		ask, merged := l.place(1), l.place(0)
		for l.size() < nodes {
			next, lock, later := l.place(0), l.place(1), l.place(0)
			l.step(ask, next)
			l.transition([]int{ask, lock}, []int{merged, lock})
			l.step(merged, later)
			ask, merged = next, later
		}
		l.step(ask, merged)
		l.step(merged, 0)
	}},
	{"machine", func(l *loom, nodes int) {
		rng, places := rand.New(rand.NewPCG(1, 1)), nodes/4
		for p := range places {
			l.place(int64(1 - min(p, 1)))
		}
		for p := range places {
			l.step(p, (p+1)%places)
			l.step(p, rng.IntN(places))
			l.step(p, rng.IntN(places))
		}
	}},
	{"philosophers", func(l *loom, nodes int) {
		seats := nodes / 7
		for range seats {
			l.place(1)
		}
		for left := range seats {
			right, thinking, hungry, eating := (left+1)%seats, l.place(1), l.place(0), l.place(0)
			l.transition([]int{thinking, left}, []int{hungry})
			l.transition([]int{hungry, right}, []int{eating})
			l.transition([]int{eating}, []int{thinking, left, right})
		}
	}},
}

func TestLargeShapesReduce(t *testing.T) {
	for _, shape := range largeShapes[:len(largeShapes)-1] {
		var l loom
		shape.grow(&l, 3000)
		r := Net(context.Background(), &l.Net, behaviour, nil, Catalog)
		if !r.State.BasicCycle() {
			t.Fatalf("%s: %d nodes are left", shape.name, r.State.Size())
		}
		if _, err := r.Lift([]int{0, 0}); err != nil {
			t.Errorf("%s: %v", shape.name, err)
		}
	}
}

// Allocations stand for work here, since they do not depend on the machine's load.
func TestWorkGrowsInStepWithTheNet(t *testing.T) {
	for _, shape := range largeShapes[:len(largeShapes)-1] {
		allocations := func(nodes int) float64 {
			var l loom
			shape.grow(&l, nodes)
			return testing.AllocsPerRun(1, func() { Net(context.Background(), &l.Net, behaviour, nil, Catalog) })
		}
		if ratio := allocations(20_000) / allocations(2_000); ratio > 11 {
			t.Errorf("%s: ten times the nodes take %.1f times the allocations", shape.name, ratio)
		}
	}
}
