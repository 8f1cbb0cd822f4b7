package smatrix

import (
	"context"
	"slices"
)

// flow is one round of the net, from the home places until they are reached again.
// Its vertices are the paths, under their own numbers, then a root and the end nodes.
type flow struct {
	paths      int
	vertex     map[int]int // of each end node
	next, prev [][]int
	forks      []int // the root, and the transitions
	reach      []bitSet
}

func newFlow(g *Graph, m *Matrix, home []bool) *flow {
	root := len(m.Paths)
	f := &flow{paths: len(m.Paths), vertex: map[int]int{}, forks: []int{root}}
	var edges [][2]int
	vertexOf := func(node int) int {
		v, ok := f.vertex[node]
		if !ok {
			v = root + 1 + len(f.vertex)
			f.vertex[node] = v
			if !g.IsPlace(node) {
				f.forks = append(f.forks, v)
			}
		}
		return v
	}
	for i, path := range m.Paths {
		from, to := vertexOf(path.From()), vertexOf(path.To())
		if m.InRing[i] {
			continue
		}
		if slices.ContainsFunc(path.Inner(), func(node int) bool { return home[node] }) {
			edges = append(edges, [2]int{root, i})
		} else {
			edges = append(edges, [2]int{from, i})
		}
		if home[path.From()] {
			edges = append(edges, [2]int{root, from})
		}
		if !home[path.To()] {
			edges = append(edges, [2]int{i, to})
		}
	}
	size := root + 1 + len(f.vertex)
	f.next, f.prev = adjacency(size, edges, 0), adjacency(size, edges, 1)
	f.reach = closure(f.next)
	return f
}

// forked relates two paths if some fork has routes to them that share only their start:
// that is, if they lie under different children of the fork in its dominator tree.
func (f *flow) forked(ctx context.Context) ([]bitSet, error) {
	related := newBitRows(f.paths, f.paths)
	reached, branch := newBitSet(f.paths), newBitSet(f.paths)
	for _, fork := range f.forks {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(f.next[fork]) < 2 {
			continue
		}
		branches := f.branches(fork)
		clear(reached)
		for _, i := range slices.Concat(branches...) {
			reached.add(i)
		}
		for _, paths := range branches {
			copy(branch, reached)
			for _, i := range paths {
				branch.remove(i)
			}
			for _, i := range paths {
				related[i].addAll(branch)
			}
		}
	}
	return related, nil
}

// branches groups the paths that a fork reaches by the child of the fork that dominates them.
func (f *flow) branches(fork int) [][]int {
	order, dominator := f.dominators(fork)
	var branches [][]int
	branchOf := make([]int, len(order))
	for k := len(order) - 2; k >= 0; k-- {
		if branchOf[k] = branchOf[dominator[k]]; order[dominator[k]] == fork {
			branchOf[k], branches = len(branches), append(branches, nil)
		}
		if order[k] < f.paths {
			branches[branchOf[k]] = append(branches[branchOf[k]], order[k])
		}
	}
	return branches
}

// dominators returns the vertices that start reaches, in postorder, and the position
// in that order of each one's immediate dominator (Cooper, Harvey and Kennedy 2001).
func (f *flow) dominators(start int) (order, dominator []int) {
	const none, entered = -1, -2
	position := slices.Repeat([]int{none}, len(f.next))
	var visit func(v int)
	visit = func(v int) {
		position[v] = entered
		for _, w := range f.next[v] {
			if position[w] == none {
				visit(w)
			}
		}
		position[v], order = len(order), append(order, v)
	}
	visit(start)
	last := len(order) - 1
	dominator = append(slices.Repeat([]int{none}, last), last)
	for changed := true; changed; {
		changed = false
		for k := last - 1; k >= 0; k-- {
			common := none
			for _, v := range f.prev[order[k]] {
				switch p := position[v]; {
				case p == none || dominator[p] == none:
				case common == none:
					common = p
				default:
					common = commonAncestor(dominator, common, p)
				}
			}
			changed, dominator[k] = changed || dominator[k] != common, common
		}
	}
	return order, dominator
}

func commonAncestor(parent []int, a, b int) int {
	for a != b {
		if a < b {
			a = parent[a]
		} else {
			b = parent[b]
		}
	}
	return a
}
