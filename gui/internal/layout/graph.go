package layout

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

type point = petri.Point

// Distances, in drawing units.
const (
	grid       = 20.0 // nodes lie on multiples of this
	pitch      = 80.0 // the least distance along an arc
	nodeRadius = 18.0
	labelGap   = 4.0 // between a node and its name
)

// vertex is a node, as far as layout cares.
type vertex struct {
	label  point // the width and height of the name
	place  bool
	marked bool
}

// link stands for all the arcs between two vertices.
type link struct {
	from, to int
	arcs     int
	// loose links have no direction worth showing: they are tests, or run both ways.
	loose bool
}

func (l link) other(v int) int { return l.from + l.to - v }

// graph is bipartite, and has at most one link between two vertices.
type graph struct {
	vertices []vertex
	links    []link
	at       [][]int // the links at each vertex
	// haste cuts searches short, for a graph that is one of many.
	haste int
}

// afford returns the graph's share of an amount of searching.
func (g *graph) afford(work int) int { return max(1, work/(1+g.haste)) }

func (g *graph) addVertex(v vertex) int {
	g.vertices, g.at = append(g.vertices, v), append(g.at, nil)
	return len(g.vertices) - 1
}

func (g *graph) addLink(l link) int {
	i := len(g.links)
	g.links = append(g.links, l)
	g.at[l.from], g.at[l.to] = append(g.at[l.from], i), append(g.at[l.to], i)
	return i
}

// part is a connected piece of a graph, with the indices that its vertices and links have in the whole.
type part struct {
	graph
	vertexOf, linkOf []int
}

// parts splits what keep admits into connected pieces, which retain the order of vertices and links.
func (g *graph) parts(keep []bool) []*part {
	var parts []*part
	owner := make([]*part, len(g.vertices))
	local := make([]int, len(g.vertices))
	for start := range g.vertices {
		if !keep[start] {
			continue
		}
		if owner[start] == nil {
			owner[start] = &part{graph: graph{haste: g.haste}}
			parts = append(parts, owner[start])
			for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
				for _, i := range g.at[queue[0]] {
					if w := g.links[i].other(queue[0]); keep[w] && owner[w] == nil {
						owner[w], queue = owner[start], append(queue, w)
					}
				}
			}
		}
		p := owner[start]
		local[start], p.vertexOf = p.addVertex(g.vertices[start]), append(p.vertexOf, start)
	}
	for i, l := range g.links {
		if p := owner[l.from]; p != nil && keep[l.to] {
			l.from, l.to = local[l.from], local[l.to]
			p.addLink(l)
			p.linkOf = append(p.linkOf, i)
		}
	}
	return parts
}

// drawing gives each vertex of a graph a position, and each link its bends in the order from, to.
type drawing struct {
	pos   []point
	bends [][]point
}

func newDrawing(g *graph) *drawing {
	return &drawing{make([]point, len(g.vertices)), make([][]point, len(g.links))}
}

// route returns a link's whole line, ends included.
func (d *drawing) route(g *graph, i int) []point {
	return slices.Concat([]point{d.pos[g.links[i].from]}, d.bends[i], []point{d.pos[g.links[i].to]})
}

func (d *drawing) bounds(g *graph) box {
	b := emptyBox()
	for v, p := range d.pos {
		b = b.join(g.vertices[v].footprint(p))
	}
	for _, bends := range d.bends {
		for _, p := range bends {
			b = b.join(box{p, p})
		}
	}
	return b
}

func (d *drawing) transform(f func(point) point) {
	for _, points := range append([][]point{d.pos}, d.bends...) {
		for i, p := range points {
			points[i] = f(p)
		}
	}
}

func (d *drawing) move(by point) { d.transform(by.Add) }

// copyTo puts a drawing of the part into one of the whole.
func (p *part) copyTo(whole, d *drawing) {
	for k, v := range p.vertexOf {
		whole.pos[v] = d.pos[k]
	}
	for k, i := range p.linkOf {
		whole.bends[i] = d.bends[k]
	}
}

// footprint is the room that the vertex takes at p, with its name below it.
func (v vertex) footprint(p point) box {
	half := max(nodeRadius, v.label.X/2)
	return box{p.Sub(point{X: half, Y: nodeRadius}), p.Add(point{X: half, Y: v.depth()})}
}

// depth is how far the vertex and its name reach below its centre.
func (v vertex) depth() float64 {
	if v.label.Y == 0 {
		return nodeRadius
	}
	return nodeRadius + labelGap + v.label.Y
}

func roundUp(x float64) float64 { return math.Ceil(x/grid) * grid }

func roundTo(p point, step float64) point {
	return point{X: math.Round(p.X/step)*step + 0, Y: math.Round(p.Y/step)*step + 0} // Adding 0 turns -0 into 0.
}
