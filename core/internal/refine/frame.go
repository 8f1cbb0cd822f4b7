package refine

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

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
	r.push(b, t.Page)
	var spots []petri.Point
	for node := range p.Net.Nodes() {
		if node.ID != p.Entry && node.ID != p.Exit {
			spots = append(spots, f.point(node.Pos))
		}
	}
	r.stepAside(b, t, spots)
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
	for subnet := range net.Pages() {
		if at := r.local(subnet.Pos); subnet.Parent == t.Page && subnet.Placed && at.X > r.start && at.X < r.end {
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
