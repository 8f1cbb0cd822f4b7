package layout

import "slices"

// heading says which way a link must run in a layered drawing.
type heading int8

const (
	anyWay heading = iota
	rightwards
	leftwards
)

// reading is one way to decide where a net's cycles begin.
type reading uint8

const (
	// endAtMarks begins a cycle at every marked place.
	endAtMarks reading = iota
	// followTokens walks from the sources and marked places, and turns back only where a cycle closes.
	followTokens
	// floatResources lets the marked places that several transitions share lie among their users.
	floatResources
)

// headings gives the links directions that form no cycle.
func (g *graph) headings(r reading) []heading {
	headings := make([]heading, len(g.links))
	roots := g.roots()
	isResource := func(v int) bool { return v != roots[0] && g.vertices[v].marked && len(g.at[v]) > 2 }
	for i, l := range g.links {
		switch {
		case l.loose:
		case r != followTokens && g.vertices[l.to].marked:
		case r == floatResources && isResource(l.from):
		default:
			headings[i] = rightwards
		}
	}
	for _, i := range g.closingLinks(roots, headings) {
		g.turnBack(i, headings)
	}
	return headings
}

// roots lists every vertex, those first that a reader would start from.
func (g *graph) roots() []int {
	var ranks [4][]int
	for v, vertex := range g.vertices {
		rank := 0
		if !vertex.marked {
			rank++
		}
		if !g.isSource(v) {
			rank += 2
		}
		ranks[rank] = append(ranks[rank], v)
	}
	return slices.Concat(ranks[:]...)
}

// isSource reports whether tokens flow from v and none to it.
func (g *graph) isSource(v int) bool {
	leaves := false
	for _, i := range g.at[v] {
		if l := g.links[i]; !l.loose && l.to == v {
			return false
		} else if !l.loose {
			leaves = true
		}
	}
	return leaves
}

// closingLinks returns the rightward links by which a depth-first walk comes back to its own path.
func (g *graph) closingLinks(roots []int, headings []heading) []int {
	const unseen, onPath, done = 0, 1, 2
	var closing []int
	state, tried := make([]uint8, len(g.vertices)), make([]int, len(g.vertices))
	for _, root := range roots {
		if state[root] != unseen {
			continue
		}
		state[root] = onPath
		for path := []int{root}; len(path) > 0; {
			v := path[len(path)-1]
			if tried[v] == len(g.at[v]) {
				state[v], path = done, path[:len(path)-1]
				continue
			}
			i := g.at[v][tried[v]]
			tried[v]++
			switch l := g.links[i]; {
			case l.from != v || headings[i] != rightwards:
			case state[l.to] == unseen:
				state[l.to], path = onPath, append(path, l.to)
			case state[l.to] == onPath:
				closing = append(closing, i)
			}
		}
	}
	return closing
}

// turnBack makes a closing link run leftwards. If it ends a side branch, such as the
// "redo" of a loop, the whole branch turns, and so lies beside what it repeats.
func (g *graph) turnBack(closing int, headings []heading) {
	headings[closing] = leftwards
	var branch []int
	v, last := g.links[closing].from, closing
	for len(g.at[v]) == 2 && v != g.links[closing].to {
		last = g.at[v][0] + g.at[v][1] - last
		if headings[last] != rightwards || g.links[last].to != v {
			return
		}
		branch, v = append(branch, last), g.links[last].from
	}
	goesOn := slices.ContainsFunc(g.at[v], func(i int) bool {
		return i != last && g.links[i].from == v && headings[i] == rightwards
	})
	if goesOn && v != g.links[closing].to {
		for _, i := range branch {
			headings[i] = leftwards
		}
	}
}
