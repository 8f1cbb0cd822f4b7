package smatrix

import (
	"context"
	"fmt"
	"slices"
)

// maxPaths is the most pseudo-processes that a matrix is made for; it takes a byte for each pair.
const maxPaths = 5000

// Matrix relates every two pseudo-processes. It is read-only once made.
type Matrix struct {
	Paths []Path
	// InRing marks the paths that make transitions take turns.
	InRing []bool
	// Homes lists the marked places, except those inside a ring.
	Homes []int
	cells []Relation
}

// At returns how path i stands to path j.
func (m *Matrix) At(i, j int) Relation { return m.cells[i*len(m.Paths)+j] }

// NewMatrix makes a net's structural matrix.
func NewMatrix(ctx context.Context, g *Graph) (*Matrix, error) {
	paths := g.Paths()
	if len(paths) > maxPaths {
		return nil, fmt.Errorf("the net has %d pseudo-processes, and the structural matrix is limited to %d; reduce it first", len(paths), maxPaths)
	}
	m := &Matrix{Paths: paths, InRing: make([]bool, len(paths)), cells: make([]Relation, len(paths)*len(paths))}
	rings := g.rings(paths)
	home := m.findHomes(g, rings)
	f := filler{Matrix: m, flow: newFlow(g, m, home)}
	f.noteRings(rings)
	var err error
	if f.forked, err = f.flow.forked(ctx); err != nil {
		return nil, err
	}
	if len(paths) > 1 {
		if f.concurrent, err = g.concurrency(ctx); err != nil {
			return nil, err
		}
	}
	for i := range paths {
		for j := range i {
			r := f.cell(i, j)
			m.cells[i*len(paths)+j], m.cells[j*len(paths)+i] = r, r.mirrored()
		}
	}
	return m, ctx.Err()
}

func (m *Matrix) findHomes(g *Graph, rings []ring) []bool {
	home := make([]bool, g.Len())
	for p := range g.Places() {
		home[p] = g.Tokens(p) > 0
	}
	for _, r := range rings {
		for _, i := range r.paths {
			m.InRing[i] = true
			for _, node := range m.Paths[i].Inner() {
				home[node] = false
			}
		}
	}
	for p, is := range home {
		if is {
			m.Homes = append(m.Homes, p)
		}
	}
	return home
}

// filler holds the relations between paths from which the cells are chosen.
type filler struct {
	*Matrix
	flow                      *flow
	oneRing, feeders, turning []bitSet // for each path: those in a ring with it, that reach its ring, and that it takes turns with
	forked                    []bitSet
	concurrent                []bitSet // between nodes
}

func (f *filler) noteRings(rings []ring) {
	count, size := len(f.Paths), len(f.flow.next)
	f.oneRing, f.feeders, f.turning = newBitRows(count, size), newBitRows(count, size), newBitRows(count, size)
	for _, r := range rings {
		members, feeders := newBitSet(size), newBitSet(size)
		turns := newBitRows(len(r.entries), size)
		for k, entry := range r.entries {
			transition := f.flow.vertex[f.Paths[entry].To()]
			turns[k].addAll(f.flow.reach[transition])
			turns[k].add(entry)
			for i := range count {
				if f.flow.reach[i].has(transition) {
					feeders.add(i)
				}
			}
		}
		for _, i := range r.paths {
			members.add(i)
		}
		for _, i := range r.paths {
			f.oneRing[i].addAll(members)
			f.feeders[i].addAll(feeders)
		}
		f.noteTurns(turns)
	}
}

// noteTurns relates each transition's paths to those of the transitions before it; cell looks both ways.
func (f *filler) noteTurns(turns []bitSet) {
	before := slices.Clone(turns[0])
	for _, turn := range turns[1:] {
		for i := range f.Paths {
			if turn.has(i) {
				f.turning[i].addAll(before)
			}
		}
		before.addAll(turn)
	}
}

func (f *filler) cell(i, j int) Relation {
	a, b := f.Paths[i], f.Paths[j]
	switch forth, back := f.flow.reach[i].has(j), f.flow.reach[j].has(i); {
	case f.oneRing[i].has(j):
		return Cyclic
	case f.feeders[j].has(i):
		return sequence(a, b)
	case f.feeders[i].has(j):
		return sequence(b, a).mirrored()
	case f.InRing[i] || f.InRing[j]:
		return Concurrent
	case forth && back:
		return Cyclic
	case forth:
		return sequence(a, b)
	case back:
		return sequence(b, a).mirrored()
	case f.turning[i].has(j) || f.turning[j].has(i):
		return TakingTurns
	case !a.Virtual() && !b.Virtual():
		if f.concurrent[a[1]].has(b[1]) {
			return Concurrent
		}
	case f.forked[i].has(j):
		return Concurrent
	}
	return Exclusive
}

func sequence(earlier, later Path) Relation {
	if earlier.To() == later.From() {
		return Previous
	}
	return Earlier
}
