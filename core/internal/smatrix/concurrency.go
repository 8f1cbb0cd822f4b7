package smatrix

import (
	"context"
	"fmt"

	"github.com/knitnet/knitnet/core/internal/pt"
)

// concurrency is the fixpoint of Kovalyov and Esparza 1996. It never misses real
// concurrency, and is exact for live and bounded free-choice nets.
func (g *Graph) concurrency(ctx context.Context) ([]bitSet, error) {
	if g.Len() > maxNodes {
		return nil, fmt.Errorf("the net has %d nodes, and concurrency is worked out for at most %d", g.Len(), maxNodes)
	}
	f := fixpoint{Graph: g, rows: newBitRows(g.Len(), g.Len()), changed: make([]bool, g.Len())}
	f.seed()
	common, everything := newBitSet(g.Len()), newBitSet(g.Len())
	for node := range g.Len() {
		everything.add(node)
	}
	spread := func(t int) {
		copy(common, everything)
		for _, p := range g.In[t] {
			common.keepOnly(f.rows[p])
		}
		f.relate(t, common)
		for _, p := range g.Out[t] {
			f.relate(p, common)
		}
	}
	for t := g.Places(); t < g.Len(); t++ {
		if len(g.In[t]) == 0 {
			spread(t)
		}
	}
	for len(f.stack) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p := f.stack[len(f.stack)-1]
		f.stack, f.changed[p] = f.stack[:len(f.stack)-1], false
		for _, t := range g.Out[p] {
			spread(t)
		}
	}
	return f.rows, nil
}

type fixpoint struct {
	*Graph
	rows    []bitSet
	changed []bool // the places on the stack, whose outputs are to be looked at again
	stack   []int
}

// seed relates the places of any two tokens that are there at first, or that one firing leaves.
func (f *fixpoint) seed() {
	together := func(places []int, count func(place int) int64) {
		set := newBitSet(f.Len())
		for _, p := range places {
			if count(p) > 1 {
				set.add(p)
			}
			f.relate(p, set)
			set.add(p)
		}
	}
	var marked []int
	for p := range f.Places() {
		if f.Tokens(p) > 0 {
			marked = append(marked, p)
		}
	}
	together(marked, f.Tokens)
	for i, t := range f.Net.Transitions {
		together(f.Out[f.Places()+i], func(p int) int64 { return min(2, pt.Weight(t.Post, p)) + min(2, pt.Weight(t.Read, p)) })
	}
}

func (f *fixpoint) relate(x int, others bitSet) {
	for y := range others.without(f.rows[x]) {
		f.rows[x].add(y)
		f.rows[y].add(x)
		f.touch(y)
		f.touch(x)
	}
}

func (f *fixpoint) touch(node int) {
	if !f.changed[node] && f.IsPlace(node) {
		f.changed[node], f.stack = true, append(f.stack, node)
	}
}
