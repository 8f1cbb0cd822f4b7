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

func (r room) make(b *petri.Builder, page petri.ID) {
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
	r.make(b, place.Page)
	step := r.offset(petri.Point{X: gap})
	return [3]petri.Point{place.Pos, place.Pos.Add(step), place.Pos.Add(step.Scale(2))}
}

// frame carries positions from the drawing of a process to that of the host.
type frame struct {
	from, to axes
	shift    float64 // along the flow
	mirror   float64 // 1, or -1 to swap the sides
	placed   bool
}

func (f frame) point(p petri.Point) petri.Point {
	at := f.from.local(p)
	return f.to.origin.Add(f.to.offset(petri.Point{X: at.X + f.shift, Y: at.Y * f.mirror}))
}

func (f frame) node(n petri.Node) petri.Node {
	n.Pos, n.Placed = f.point(n.Pos), f.placed
	n.LabelPlaced = n.LabelPlaced && f.placed && f.from.along == f.to.along && f.mirror > 0
	return n
}

func (f frame) bends(bends []petri.Point) []petri.Point {
	if !f.placed {
		return nil
	}
	var moved []petri.Point
	for _, bend := range bends {
		moved = append(moved, f.point(bend))
	}
	return moved
}

// extent returns a process's own axes and, in them, the box around its inner nodes and its bends.
func (p Process) extent() (own axes, low, high petri.Point, placed bool) {
	entry, _ := p.Net.Node(p.Entry)
	exit, _ := p.Net.Node(p.Exit)
	own, placed = axesThrough(entry.Pos, exit.Pos.Sub(entry.Pos)), true
	low, high = petri.Point{X: math.Inf(1)}, petri.Point{X: math.Inf(-1)}
	for node := range p.Net.Nodes() {
		if placed = placed && node.Placed; node.ID != p.Entry && node.ID != p.Exit {
			at := own.local(node.Pos)
			low, high = petri.Point{X: min(low.X, at.X), Y: min(low.Y, at.Y)}, petri.Point{X: max(high.X, at.X), Y: max(high.Y, at.Y)}
		}
	}
	for a := range p.Net.Arcs() {
		for _, bend := range a.Bends {
			low.Y, high.Y = min(low.Y, own.local(bend).Y), max(high.Y, own.local(bend).Y)
		}
	}
	return own, low, high, placed
}

// wayBack returns where a transition from the exit to the entry goes, clear of the process, and the two corners of its way.
func (p Process) wayBack() (pos petri.Point, corners [2]petri.Point, placed bool) {
	own, _, high, placed := p.extent()
	exit, _ := p.Net.Node(p.Exit)
	aside := own.offset(petri.Point{Y: high.Y + gap})
	corners = [2]petri.Point{exit.Pos.Add(aside), own.origin.Add(aside)}
	return corners[0].Add(corners[1]).Scale(0.5), corners, placed
}

// roomForProcess pushes the drawing apart at a transition, so that a process fits where it is.
func roomForProcess(b *petri.Builder, t petri.Node, inputs, outputs []petri.Arc, p Process) frame {
	own, low, high, placed := p.extent()
	if !placed || !t.Placed {
		return frame{}
	}
	var before, after []petri.ID
	for _, a := range inputs {
		before = append(before, a.Source)
	}
	for _, a := range outputs {
		after = append(after, a.Target)
	}
	from, to := centre(b.Net(), before, t), centre(b.Net(), after, t)
	r := room{axes: axesThrough(t.Pos, to.Sub(from))}
	r.start, r.end = min(-inLine, r.local(from).X), max(inLine, r.local(to).X)
	r.length = roundUp(high.X - low.X + 2*gap - (r.end - r.start))

	f := frame{from: own, to: r.axes, shift: (r.start+r.end+r.length)/2 - (low.X+high.X)/2, mirror: 1, placed: true}
	free, needed := r.clearance(b.Net(), t, append(before, after...)), [2]float64{-low.Y, high.Y}
	if (needed[0]-needed[1])*(free[0]-free[1]) < 0 {
		f.mirror, needed = -1, [2]float64{needed[1], needed[0]}
	}
	for side, width := range needed {
		if width > inLine {
			r.widths[side] = roundUp(width + gap - free[side])
		}
	}
	r.make(b, t.Page)
	return f
}

func roundUp(length float64) float64 { return 2 * grid * math.Ceil(max(0, length)/(2*grid)) }

// clearance returns how far, on each side of a transition, the nearest node or arc beside the stretch lies.
func (r room) clearance(net *petri.Net, t petri.Node, ends []petri.ID) [2]float64 {
	const far = 1e9
	free := [2]float64{far, far}
	meet := func(at petri.Point) {
		if at.Y < -inLine {
			free[0] = min(free[0], -at.Y)
		} else if at.Y > inLine {
			free[1] = min(free[1], at.Y)
		}
	}
	for node := range net.Nodes() {
		if at := r.local(node.Pos); node.Page == t.Page && node.Placed && at.X > r.start && at.X < r.end && !slices.Contains(ends, node.ID) {
			meet(at)
		}
	}
	for note := range net.Notes() {
		if at := r.local(note.Pos); note.Page == t.Page && at.X < r.end {
			meet(at)
		}
	}
	for a := range net.Arcs() {
		source, _ := net.Node(a.Source)
		target, _ := net.Node(a.Target)
		if a.Page != t.Page || a.Source == t.ID || a.Target == t.ID {
			continue
		}
		route := slices.Concat([]petri.Point{source.Pos}, a.Bends, []petri.Point{target.Pos})
		for i := range route[1:] {
			if p, q := r.local(route[i]), r.local(route[i+1]); p.X*q.X < 0 {
				meet(p.Add(q.Sub(p).Scale(p.X / (p.X - q.X))))
			}
		}
	}
	return free
}
