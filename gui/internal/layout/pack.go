package layout

import (
	"cmp"
	"math"
	"slices"
)

// screenShape is the ratio of width to height that drawings aim for.
const screenShape = 1.6

// pack moves the drawings of the parts onto shelves, the tallest first, and returns the room that they take.
func pack(parts []*part, drawings []*drawing) box {
	const gap = 2 * grid
	boxes, order := make([]box, len(parts)), make([]int, len(parts))
	area, width := 0.0, 0.0
	for i, p := range parts {
		b := drawings[i].bounds(&p.graph)
		boxes[i], order[i] = box{point{X: -roundUp(-b.min.X), Y: -roundUp(-b.min.Y)}, point{X: roundUp(b.max.X), Y: roundUp(b.max.Y)}}, i
		size := boxes[i].size()
		area, width = area+(size.X+gap)*(size.Y+gap), max(width, size.X)
	}
	width = max(width, math.Sqrt(area*screenShape))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(boxes[j].size().Y, boxes[i].size().Y) })
	var next point
	var all box
	for _, i := range order {
		size := boxes[i].size()
		if next.X+size.X > width {
			next = point{Y: all.max.Y + gap}
		}
		drawings[i].move(next.Sub(boxes[i].min))
		all = all.join(box{next, next.Add(size)})
		next.X += size.X + gap
	}
	return all
}
