package refine

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

const (
	gap = 80 // between the centres of neighbours
	// inLine is how far off a line a node may lie and still move with it.
	inLine = 20
	grid   = 10
)

// axes has X along the flow through the refined node, and Y across it.
type axes struct{ origin, along petri.Point }

// axesThrough prefers an upright or level flow to one that is nearly so.
func axesThrough(origin, flow petri.Point) axes {
	const nearly = 0.3
	switch x, y := math.Abs(flow.X), math.Abs(flow.Y); {
	case x+y == 0:
		flow = petri.Point{X: 1}
	case y < nearly*x:
		flow.Y = 0
	case x < nearly*y:
		flow.X = 0
	}
	return axes{origin, flow.Scale(1 / flow.Len())}
}

func (a axes) local(p petri.Point) petri.Point {
	d := p.Sub(a.origin)
	return petri.Point{X: d.X*a.along.X + d.Y*a.along.Y, Y: d.Y*a.along.X - d.X*a.along.Y}
}

// offset turns a local offset into one on the drawing, in whole units.
func (a axes) offset(d petri.Point) petri.Point {
	return petri.Point{X: math.Round(d.X*a.along.X - d.Y*a.along.Y), Y: math.Round(d.X*a.along.Y + d.Y*a.along.X)}
}

// room pushes a drawing apart. What lies past the stretch from start to end moves on by
// length, and what lies within by its share of that. Each side moves outwards by its width.
type room struct {
	axes
	start, end, length float64
	widths             [2]float64 // for negative and for positive Y
}

func (r room) move(p petri.Point) petri.Point {
	at := r.local(p)
	share := min(1, max(0, (at.X-r.start)/(r.end-r.start)))
	shift := petri.Point{X: grid * math.Round(share*r.length/grid)}
	if at.Y < -inLine {
		shift.Y = -r.widths[0]
	} else if at.Y > inLine {
		shift.Y = r.widths[1]
	}
	return p.Add(r.offset(shift))
}

func (r room) push(b *petri.Builder, page petri.ID) {
	net := b.Net()
	for _, node := range slices.Collect(net.Nodes()) {
		if node.Page == page && node.Placed {
			b.UpdateNode(node.ID, func(n *petri.Node) { n.Pos = r.move(n.Pos) })
		}
	}
	for _, note := range slices.Collect(net.Notes()) {
		if note.Page == page {
			b.UpdateNote(note.ID, func(n *petri.Note) { n.Pos = r.move(n.Pos) })
		}
	}
	for _, subnet := range slices.Collect(net.Pages()) {
		if subnet.Parent == page && subnet.Placed {
			b.UpdatePage(subnet.ID, func(p *petri.Page) { p.Pos = r.move(p.Pos) })
		}
	}
	for _, arc := range slices.Collect(net.Arcs()) {
		if arc.Page == page && len(arc.Bends) > 0 {
			b.UpdateArc(arc.ID, func(a *petri.Arc) {
				for i, bend := range a.Bends {
					a.Bends[i] = r.move(bend)
				}
			})
		}
	}
}

// stepAside moves each node that still lies on one of some spots sideways, until it lies on nothing.
func (a axes) stepAside(b *petri.Builder, refined petri.Node, spots []petri.Point) {
	const near = 50
	others := slices.DeleteFunc(slices.Collect(b.Net().Nodes()), func(n petri.Node) bool {
		return n.ID == refined.ID || n.Page != refined.Page || !n.Placed
	})
	for i, node := range others {
		crowds := func(p petri.Point) bool { return p.Sub(others[i].Pos).Len() < near }
		if !slices.ContainsFunc(spots, crowds) {
			continue
		}
		step := a.offset(petri.Point{Y: math.Copysign(2*grid, a.local(node.Pos).Y)})
		// Far from the origin a step may be lost in rounding, hence the count.
		for range 100 {
			if others[i].Pos = others[i].Pos.Add(step); !slices.ContainsFunc(spots, crowds) &&
				!slices.ContainsFunc(others, func(n petri.Node) bool { return n.ID != node.ID && crowds(n.Pos) }) {
				break
			}
		}
		b.UpdateNode(node.ID, func(n *petri.Node) { n.Pos = others[i].Pos })
	}
}

// centre returns the middle of those nodes that are drawn on a node's page, or the node's own position.
func centre(net *petri.Net, ids []petri.ID, near petri.Node) petri.Point {
	var sum petri.Point
	count := 0.0
	for _, id := range ids {
		if node, _ := net.Node(id); node.Placed && node.Page == near.Page {
			sum, count = sum.Add(node.Pos), count+1
		}
	}
	if count == 0 {
		return near.Pos
	}
	return sum.Scale(1 / count)
}

// roomForSplit pushes the drawing apart at a place, and returns where its three successors go.
func roomForSplit(b *petri.Builder, place petri.Node) [3]petri.Point {
	if !place.Placed {
		return [3]petri.Point{}
	}
	from, to := centre(b.Net(), Inputs(b.Net(), place.ID), place), centre(b.Net(), Outputs(b.Net(), place.ID), place)
	r := room{axes: axesThrough(place.Pos, to.Sub(from)), start: -inLine, end: inLine, length: 2 * gap}
	r.push(b, place.Page)
	step := r.offset(petri.Point{X: gap})
	spots := [3]petri.Point{place.Pos, place.Pos.Add(step), place.Pos.Add(step.Scale(2))}
	r.stepAside(b, place, spots[:])
	return spots
}
