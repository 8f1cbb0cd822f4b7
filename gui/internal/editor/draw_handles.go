package editor

import (
	"math"

	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Sizes of a node's arc handles, in screen points.
const (
	handleGap    = 13.0
	handleRadius = 7.0
	handleReach  = 10.0
)

// leastHandleZoom is where handles would begin to cover neighbouring nodes.
const leastHandleZoom = 0.25

var handleSides = [...]scene.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}

func (d *Draw) handleAt(n *scene.Node, side scene.Point) scene.Point {
	at := n.Pos.Add(side.Scale(math.Abs(side.X)*n.Half.X + math.Abs(side.Y)*n.Half.Y + d.Points(handleGap)))
	// Above and below, a handle steps past the name instead of covering it.
	if label := n.LabelBox.Grow(d.Points(handleRadius + 1)); side.Y != 0 && label.Contains(at) {
		at.Y = label.Centre().Y + side.Y*label.Size().Y/2
	}
	return at
}

func (d *Draw) handleZone(n *scene.Node) scene.Rect {
	zone := scene.Nowhere()
	for _, side := range handleSides {
		zone = zone.Union(scene.Spanning(d.handleAt(n, side)))
	}
	return zone.Grow(d.Points(handleReach))
}

// trackHandles shows a node's handles from when the pointer enters it until it has left them behind.
func (d *Draw) trackHandles(p board.Pointer) {
	d.handle = nil
	n := d.scene.Node(d.handled)
	switch {
	case d.tool != SelectTool || d.chaining(p) || d.Board.Zoom() < leastHandleZoom:
		d.handled = ""
	case d.hover.Part == scene.NodeBody && d.scene.Node(d.hover.ID).Subnet:
		d.handled = ""
	case d.hover.Part == scene.NodeBody:
		d.handled = d.hover.ID
	case n == nil || !d.handleZone(n).Contains(p.At):
		d.handled = ""
	default:
		for i, side := range handleSides {
			if d.handleAt(n, side).Sub(p.At).Len() <= d.Points(handleReach) {
				d.handle = &handleSides[i]
			}
		}
	}
}

func (d *Draw) paintHandles(p scene.Painter) {
	n := d.scene.Node(d.handled)
	if n == nil {
		return
	}
	palette, unit := d.Board.Palette(), d.Points(1)
	blue := palette.Tone(scene.Selected)
	for i, side := range handleSides {
		at, fill, arrow, radius := d.handleAt(n, side), palette.Tint(blue, 0.16), blue, handleRadius*unit
		if d.handle == &handleSides[i] {
			fill, arrow, radius = blue, palette.Paper, radius+unit
		}
		p.Disc(at, radius, fill, scene.Stroke{})
		base, across := at.Sub(side.Scale(2*unit)), scene.Pt(side.Y, side.X).Scale(3.5*unit)
		p.Triangle(at.Add(side.Scale(4*unit)), base.Add(across), base.Sub(across), arrow)
	}
}

// endAt returns which end of an arc is under the pointer, for reconnecting it.
func (d *Draw) endAt(a *scene.Arc, at scene.Point) (source, found bool) {
	reach := min(max(12, d.Points(10)), a.Path.Len()/3)
	if at.Sub(a.Path[0]).Len() <= reach {
		return true, true
	}
	return false, at.Sub(a.Path[len(a.Path)-1]).Len() <= reach
}

func (d *Draw) paintGrips(p scene.Painter, a *scene.Arc) {
	palette, unit := d.Board.Palette(), d.Points(1)
	for _, at := range a.Route {
		p.Disc(at, 3.5*unit, palette.Paper, scene.Stroke{Color: palette.Tone(scene.Selected), Width: 1.5 * unit})
	}
}
