package layout

import (
	"cmp"
	"math"
	"slices"
)

// A layered drawing is wrapped if it is wider than this, and thin.
const widestRow = 2200

// seam is an upright line between two columns, along which a layered drawing can be cut.
type seam struct {
	x       float64
	passing []passage // from the top
}

// passage is where a link crosses a seam.
type passage struct {
	link int
	y    float64
}

// wrap breaks a long, thin layered drawing into rows that read like lines of text.
// The links that are cut run back between the rows side by side, so no crossing is added.
func wrap(g *graph, d *drawing) {
	all := d.bounds(g)
	size := all.size()
	rows := math.Round(math.Sqrt(size.X / (size.Y + pitch) / screenShape))
	rows = min(rows, math.Ceil(size.X/(0.75*widestRow)))
	if size.X <= widestRow || size.X < 6*size.Y || rows < 2 {
		return
	}
	if cuts := chooseCuts(seamsOf(g, d), all, rows); len(cuts) > 0 {
		cutInto(g, d, cuts)
	}
}

// seamsOf returns a seam in the middle of each gap between columns.
func seamsOf(g *graph, d *drawing) []seam {
	xs := make([]float64, len(d.pos))
	for v, p := range d.pos {
		xs[v] = p.X
	}
	slices.Sort(xs)
	xs = slices.Compact(xs)
	seams := make([]seam, len(xs)-1)
	for k := range seams {
		seams[k].x = (xs[k] + xs[k+1]) / 2
	}
	for i := range g.links {
		route := d.route(g, i)
		for k, b := range route[1:] {
			a := route[k]
			for s := seamsBefore(seams, min(a.X, b.X)); s < len(seams) && seams[s].x < max(a.X, b.X); s++ {
				seams[s].passing = append(seams[s].passing, passage{i, a.Y + (b.Y-a.Y)*(seams[s].x-a.X)/(b.X-a.X)})
			}
		}
	}
	return seams
}

func seamsBefore(seams []seam, x float64) int {
	k, _ := slices.BinarySearchFunc(seams, x, func(s seam, x float64) int { return cmp.Compare(s.x, x) })
	return k
}

// chooseCuts picks, near the end of each row, a seam that few links cross.
func chooseCuts(seams []seam, all box, rows float64) []seam {
	const mostPassing = 4
	var cuts []seam
	for start := all.min.X; rows > 1; rows-- {
		width := (all.max.X - start) / rows
		best, least := none, math.Inf(1)
		for s := seamsBefore(seams, start+0.6*width); s < len(seams) && seams[s].x < start+1.4*width; s++ {
			cost := float64(len(seams[s].passing)) + 4*math.Abs(seams[s].x-start-width)/width
			if len(seams[s].passing) <= mostPassing && cost < least {
				best, least = s, cost
			}
		}
		if best != none {
			slices.SortStableFunc(seams[best].passing, func(a, b passage) int { return cmp.Compare(a.y, b.y) })
			cuts, start = append(cuts, seams[best]), seams[best].x
		}
	}
	return cuts
}

func cutInto(g *graph, d *drawing, cuts []seam) {
	rows := rowBoxes(g, d, cuts)
	shifts := make([]point, len(rows))
	for r, top := 0, 0.0; r < len(rows); r++ {
		shifts[r] = roundTo(point{Y: top}.Sub(rows[r].min), grid)
		rows[r] = rows[r].moved(shifts[r])
		if r < len(cuts) {
			top = rows[r].max.Y + grid*float64(len(cuts[r].passing)+2)
		}
	}
	for i, l := range g.links {
		route := d.route(g, i)
		backwards := d.pos[l.from].X > d.pos[l.to].X
		if backwards {
			slices.Reverse(route)
		}
		var wrapped []point
		r := seamsBefore(cuts, route[0].X)
		for _, p := range route {
			for ; r < len(cuts) && cuts[r].x < p.X; r++ {
				wrapped = append(wrapped, cuts[r].carriageReturn(i, rows[r], shifts[r], shifts[r+1])...)
			}
			wrapped = append(wrapped, p.Add(shifts[r]))
		}
		if d.bends[i] = cornersOf(wrapped); backwards {
			slices.Reverse(d.bends[i])
		}
	}
	for v, p := range d.pos {
		d.pos[v] = p.Add(shifts[seamsBefore(cuts, p.X)])
	}
}

// rowBoxes returns the room of what lies before, between and after the cuts.
func rowBoxes(g *graph, d *drawing, cuts []seam) []box {
	rows := slices.Repeat([]box{emptyBox()}, len(cuts)+1)
	add := func(r int, b box) { rows[r] = rows[r].join(b) }
	for v, p := range d.pos {
		add(seamsBefore(cuts, p.X), g.vertices[v].footprint(p))
	}
	for _, p := range slices.Concat(d.bends...) {
		add(seamsBefore(cuts, p.X), box{p, p})
	}
	for r, cut := range cuts {
		for _, passage := range cut.passing {
			p := point{X: cut.x, Y: passage.y}
			add(r, box{p, p})
			add(r+1, box{p, p})
		}
	}
	return rows
}

// carriageReturn leads a link from the end of a row, back beneath it, to the start of the next.
func (s seam) carriageReturn(link int, row box, shift, nextShift point) []point {
	above := slices.IndexFunc(s.passing, func(p passage) bool { return p.link == link })
	lane := grid * float64(len(s.passing)-above)
	out, back, in := roundUp(row.max.X)+lane-grid, roundUp(row.max.Y+grid/2)+lane-grid, -grid*float64(above+1)
	y := math.Round(s.passing[above].y)
	return []point{{X: out, Y: y + shift.Y}, {X: out, Y: back}, {X: in, Y: back}, {X: in, Y: y + nextShift.Y}}
}

// cornersOf returns the inner points of a route at which it turns.
func cornersOf(route []point) []point {
	var corners []point
	for k := 1; k < len(route)-1; k++ {
		if turns(route[k-1], route[k], route[k+1]) {
			corners = append(corners, route[k])
		}
	}
	return corners
}
