package layout

import "math"

// ring returns the vertices in the order of the cycle that is the whole graph, or nil if it is no such thing.
func (g *graph) ring() []int {
	for _, links := range g.at {
		if len(links) != 2 {
			return nil
		}
	}
	v := g.roots()[0]
	i := g.at[v][0]
	if g.links[i].from != v {
		i = g.at[v][1]
	}
	order := make([]int, len(g.vertices))
	for k := range order {
		order[k], v = v, g.links[i].other(v)
		i = g.at[v][0] + g.at[v][1] - i
	}
	return order
}

// drawRing draws a cycle clockwise: round if it is short, and else winding to and fro so that it fills a screen.
func drawRing(g *graph, order []int) *drawing {
	const roundUpTo = 28
	step := point{X: pitch, Y: pitch}
	for _, v := range g.vertices {
		size := v.footprint(point{}).grown(elbowRoom).size()
		step = point{X: max(step.X, roundUp(size.X)), Y: max(step.Y, roundUp(size.Y))}
	}
	d := newDrawing(g)
	if len(order) > roundUpTo {
		for k, cell := range winding(len(order), step) {
			d.pos[order[k]] = point{X: cell.X * step.X, Y: cell.Y * step.Y}
		}
		return d
	}
	// The radius allows for a move to the grid.
	radius := roundUp((max(step.X, step.Y) + grid) / 2 / math.Sin(math.Pi/float64(len(order))))
	for k, v := range order {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(len(order)))
		d.pos[v] = roundTo(point{X: -cos, Y: -sin}.Scale(radius), grid)
	}
	return d
}

// winding returns a closed tour of an even number of cells: right and left along pairs of rows, then up the first column.
func winding(cells int, step point) []point {
	pairs := max(1, int(math.Round(math.Sqrt(float64(cells)*step.X/step.Y/screenShape)/2)))
	var tour []point
	for pair := range pairs {
		width, y := (cells/2+pairs-1-pair)/pairs, float64(2*pair)
		if pair == 0 {
			tour = append(tour, point{})
		}
		for x := 1; x < width; x++ {
			tour = append(tour, point{X: float64(x), Y: y})
		}
		for x := width - 1; x > 0; x-- {
			tour = append(tour, point{X: float64(x), Y: y + 1})
		}
	}
	for y := 2*pairs - 1; y > 0; y-- {
		tour = append(tour, point{Y: float64(y)})
	}
	return tour
}
