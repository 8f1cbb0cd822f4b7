package layout

import "math"

// offsets gives each column its x, leaving room for names, and for ties to miss the nodes beside their ends.
func (ls *layers) offsets(y []float64) []float64 {
	const nameGap = 12
	x := make([]float64, len(ls.columns))
	widthBefore := 0.0
	for c, column := range ls.columns {
		width, run := 0.0, pitch
		for _, cell := range column {
			if !ls.isWaypoint(cell) {
				width = max(width, ls.vertices[cell].label.X)
			}
			for _, t := range ls.ties[left][cell] {
				slope := min(ls.steepest(cell, y[t.cell], y), ls.steepest(t.cell, y[cell], y))
				run = max(run, math.Abs(y[cell]-y[t.cell])/slope)
			}
		}
		if c > 0 {
			x[c] = x[c-1] + roundUp(max(run, (width+widthBefore)/2+nameGap))
		}
		widthBefore = width
	}
	return x
}

// steepest is the most slope with which a tie can leave a cell for a given height and miss the next node of the column.
func (ls *layers) steepest(cell int, towards float64, y []float64) float64 {
	const readable, berth = 2.5, nodeRadius + 6
	column, step := ls.columns[ls.column[cell]], 1
	if towards < y[cell] {
		step = -1
	}
	for row := ls.row[cell] + step; 0 <= row && row < len(column); row += step {
		distance := math.Abs(y[column[row]] - y[cell])
		if distance >= pitch {
			break
		}
		if !ls.isWaypoint(column[row]) {
			return math.Sqrt(distance*distance-berth*berth) / berth
		}
	}
	return readable
}
