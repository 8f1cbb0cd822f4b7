package smatrix

import "slices"

// Path is a pseudo-process: the nodes from one end node to the next, both included.
// An end node is one that has not exactly one input and one output.
// A bare cycle is one path, which starts and ends at a place, marked if there is one.
type Path []int

// From returns the generation point.
func (p Path) From() int { return p[0] }

// To returns the joint.
func (p Path) To() int { return p[len(p)-1] }

// Inner returns the nodes between the ends.
func (p Path) Inner() []int { return p[1 : len(p)-1] }

// Virtual reports that the path is a single arc.
func (p Path) Virtual() bool { return len(p) == 2 }

// IsEnd reports whether a node is an end node.
func (g *Graph) IsEnd(node int) bool { return len(g.In[node]) != 1 || len(g.Out[node]) != 1 }

// Paths returns the pseudo-processes as a depth-first walk from the tokens meets them,
// so that they read in the order of the net's flow.
func (g *Graph) Paths() []Path {
	c := cutter{Graph: g, seen: make([]bool, g.Len())}
	for p := range g.Places() {
		if g.Tokens(p) > 0 {
			c.startAt(p)
		}
	}
	for node := range g.Len() {
		c.startAt(node)
	}
	return c.paths
}

type cutter struct {
	*Graph
	seen  []bool
	paths []Path
}

// startAt cuts the path that holds a node, and all that follow it.
func (c *cutter) startAt(node int) {
	if c.seen[node] {
		return
	}
	if c.IsEnd(node) {
		c.leave(node)
		return
	}
	first := node
	for before := c.In[first][0]; !c.IsEnd(before); before = c.In[first][0] {
		if before == node {
			c.follow(node, c.Out[node][0], node)
			return
		}
		first = before
	}
	c.leave(c.follow(c.In[first][0], first, -1))
}

func (c *cutter) leave(end int) {
	if c.seen[end] {
		return
	}
	c.seen[end] = true
	for _, next := range c.Out[end] {
		if c.IsEnd(next) || !c.seen[next] {
			c.leave(c.follow(end, next, -1))
		}
	}
}

// follow records the path that begins with an arc, and returns its joint: an end node, or the given stop.
func (c *cutter) follow(from, node, stop int) int {
	path := Path{from}
	for ; !c.IsEnd(node); node = c.Out[node][0] {
		if c.seen[node] = true; node == stop {
			break
		}
		path = append(path, node)
	}
	c.paths = append(c.paths, append(path, node))
	return node
}

// ring is a set of transitions that share an input place, and take turns because paths run round between them.
type ring struct {
	entries []int // for each of the transitions, the path from the shared place to it
	paths   []int
}

func (g *Graph) rings(paths []Path) []ring {
	leaving := make([][]int, g.Len())
	for i, path := range paths {
		leaving[path.From()] = append(leaving[path.From()], i)
	}
	var found []ring
	for place := range g.Places() {
		entries := slices.DeleteFunc(slices.Clone(leaving[place]), func(i int) bool { return !paths[i].Virtual() })
		if len(entries) > 1 {
			found = append(found, ringsAmong(paths, leaving, entries)...)
		}
	}
	return found
}

func ringsAmong(paths []Path, leaving [][]int, entries []int) []ring {
	local := make(map[int]int, len(entries))
	for v, i := range entries {
		local[paths[i].To()] = v
	}
	next, links := make([][]int, len(entries)), make([][]int, len(entries))
	for v, entry := range entries {
		for _, i := range leaving[paths[entry].To()] {
			if w, ok := local[paths[i].To()]; ok && w != v {
				next[v], links[v] = append(next[v], w), append(links[v], i)
			}
		}
	}
	component, count := Components(next)
	rings := make([]ring, count)
	for v, c := range component {
		rings[c].entries = append(rings[c].entries, entries[v])
		for k, w := range next[v] {
			if component[w] == c {
				rings[c].paths = append(rings[c].paths, links[v][k])
			}
		}
	}
	return slices.DeleteFunc(rings, func(r ring) bool { return len(r.entries) < 2 })
}
