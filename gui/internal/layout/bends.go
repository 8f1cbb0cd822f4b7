package layout

import (
	"math"
	"slices"
)

// draw turns cells at the given offsets and heights into a drawing with as few bends as will do.
func (ls *layers) draw(x, y []float64) *drawing {
	at := make([]point, len(y))
	for cell := range at {
		at[cell] = point{X: x[ls.column[cell]], Y: y[cell]}
	}
	d := &drawing{at[:len(ls.vertices)], make([][]point, len(ls.links))}
	for i, path := range ls.paths {
		d.bends[i] = ls.tighten(path, at)
		if path[0] != ls.links[i].from {
			slices.Reverse(d.bends[i])
		}
	}
	return d
}

// tighten pulls a link straight where there is room, moves its waypoints to match, and returns the bends left.
func (ls *layers) tighten(path []int, at []point) []point {
	var corners []int
	for k := 1; k < len(path); k++ {
		if k == len(path)-1 || turns(at[path[k-1]], at[path[k]], at[path[k+1]]) {
			corners = append(corners, k)
		}
	}
	const lookAhead = 8
	var bends []point
	for from := 0; len(corners) > 0; {
		far := min(len(corners)-1, lookAhead)
		for far > 0 && !ls.straighten(path[from:corners[far]+1], at) {
			far--
		}
		from, corners = corners[far], corners[far+1:]
		if len(corners) > 0 {
			bends = append(bends, at[path[from]])
		}
	}
	return bends
}

// straighten puts the inner cells of a path on the line between its ends, if they can all
// go there and keep their order and their distance in their columns.
func (ls *layers) straighten(path []int, at []point) bool {
	a, b := at[path[0]], at[path[len(path)-1]]
	slope := (b.Y - a.Y) / (b.X - a.X)
	lineAt := func(cell int) float64 { return a.Y + slope*(at[cell].X-a.X) }
	inner := path[1 : len(path)-1]
	for _, cell := range inner {
		column, row := ls.columns[ls.column[cell]], ls.row[cell]
		if row > 0 && lineAt(cell)-at[column[row-1]].Y < ls.berth(column[row-1], slope, true) ||
			row+1 < len(column) && at[column[row+1]].Y-lineAt(cell) < ls.berth(column[row+1], slope, false) {
			return false
		}
	}
	for _, cell := range inner {
		at[cell].Y = lineAt(cell)
	}
	return true
}

// berth is how far below or above a cell a line of the given slope must pass.
func (ls *layers) berth(cell int, slope float64, below bool) float64 {
	const clearance = 12
	stretch := math.Sqrt(1 + slope*slope)
	if ls.isWaypoint(cell) {
		return clearance * stretch
	}
	berth := (nodeRadius + clearance) * stretch
	if v := ls.vertices[cell]; below {
		berth = max(berth, v.depth()+math.Abs(slope)*v.label.X/2+labelGap)
	}
	return berth
}
