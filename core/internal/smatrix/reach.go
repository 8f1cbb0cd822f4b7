package smatrix

import "slices"

// Components numbers the strongly connected components of a directed graph (Tarjan 1972),
// so that no edge leads to a higher number.
func Components(next [][]int) (component []int, count int) {
	const open = -1
	component = slices.Repeat([]int{open}, len(next))
	depth := make([]int, len(next)) // on the stack, from 1
	var stack []int
	var visit func(v int) (low int)
	visit = func(v int) (low int) {
		stack = append(stack, v)
		depth[v], low = len(stack), len(stack)
		for _, w := range next[v] {
			if depth[w] == 0 {
				low = min(low, visit(w))
			} else if component[w] == open {
				low = min(low, depth[w])
			}
		}
		if low == depth[v] {
			for _, w := range stack[low-1:] {
				component[w] = count
			}
			stack, count = stack[:low-1], count+1
		}
		return low
	}
	for v := range next {
		if depth[v] == 0 {
			visit(v)
		}
	}
	return component, count
}

// closure returns what each vertex reaches, itself included.
func closure(next [][]int) []bitSet {
	component, count := Components(next)
	members := make([][]int, count)
	for v, c := range component {
		members[c] = append(members[c], v)
	}
	shared, reach := newBitRows(count, len(next)), make([]bitSet, len(next))
	for c, vertices := range members {
		for _, v := range vertices {
			reach[v] = shared[c]
			reach[v].add(v)
			for _, w := range next[v] {
				if component[w] != c {
					reach[v].addAll(reach[w])
				}
			}
		}
	}
	return reach
}

// Within returns the graph's arcs, less those into nodes that are not kept.
func (g *Graph) Within(keep func(node int) bool) [][]int {
	next := make([][]int, g.Len())
	for node, out := range g.Out {
		next[node] = slices.DeleteFunc(slices.Clone(out), func(to int) bool { return !keep(to) })
	}
	return next
}
