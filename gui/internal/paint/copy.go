package paint

import (
	"image"
	"math"
	"sort"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Paste copies an area of another raster, in whose pixels it is given, to lie with its corner at to.
func (r *Raster) Paste(to image.Point, from *Raster, area image.Rectangle) {
	for y := range area.Dy() {
		copy(r.row(to.Y + y)[to.X:], from.row(area.Min.Y + y)[area.Min.X:area.Max.X])
	}
}

// Stretch is Reset, but starts from another raster's picture, moved and scaled to the nearest pixels.
func (r *Raster) Stretch(from *Raster, width, height int, origin scene.Point, scale float64, background scene.Color) {
	r.resize(width, height, origin, scale)
	corner, step, paper := from.toPixels(origin), from.scale/scale, inkOf(background)
	source := func(start float64, i int) int {
		return int(max(-1, min(math.Floor(start+(float64(i)+0.5)*step), math.MaxInt32)))
	}
	columns := make([]int, r.width)
	for x := range columns {
		columns[x] = source(corner.X, x)
	}
	left, right := sort.SearchInts(columns, 0), sort.SearchInts(columns, from.width)
	columns = columns[left:right]
	for y := range r.height {
		row, line := r.row(y), source(corner.Y, y)
		switch {
		case y > 0 && line == source(corner.Y, y-1):
			copy(row, r.row(y-1))
			continue
		case line < 0 || line >= from.height || left == right:
			paper.fill(row)
			continue
		case step == 1:
			copy(row[left:right], from.row(line)[columns[0]:])
		default:
			pick(row[left:right], from.row(line), columns)
		}
		paper.fill(row[:left])
		paper.fill(row[right:])
	}
}

func pick(to, from []uint32, columns []int) {
	to = to[:len(columns)]
	for x, column := range columns {
		to[x] = from[column]
	}
}
