package knitting

import (
	"math"

	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Sizes in the table, in its own units.
const (
	cellSide = 32.0
	cellFont = 12.0
	// legibleCell and leastCell are in screen points: below the first a cell has no text, and below the second cells are sampled.
	legibleCell = 17.0
	leastCell   = 4.0
)

// table draws the matrix on a board. Only what is in view is painted, so its size does not matter.
type table struct {
	board.Passive
	r *Reader
}

func (t table) size() int {
	if t.r.Matrix == nil {
		return 0
	}
	return len(t.r.Matrix.Paths)
}

// header returns the room that the names of rows and columns take.
func (t table) header() scene.Point {
	return scene.TextSize([]string{pathName(t.size())}, cellFont).Add(scene.Pt(22, 16))
}

func (t table) Bounds() scene.Rect {
	if t.size() == 0 {
		return scene.Nowhere()
	}
	side := float64(t.size()) * cellSide
	return scene.Spanning(t.header().Scale(-1), scene.Pt(side, side))
}

// corner returns where the cells in view begin: the names stay in sight when the table is scrolled.
func (t table) corner(frame scene.Frame) scene.Point {
	corner := frame.Visible.Min.Add(t.header())
	return scene.Pt(max(0, corner.X), max(0, corner.Y))
}

func cells(row, column, rows, columns int) scene.Rect {
	return scene.Spanning(scene.Pt(float64(column), float64(row)).Scale(cellSide), scene.Pt(float64(column+columns), float64(row+rows)).Scale(cellSide))
}

// span returns the rows or columns between two coordinates, starting at a multiple of the stride.
func (t table) span(from, to float64, stride int) (first, end int) {
	index := func(at float64) int { return int(max(0, min(at/cellSide, float64(t.size())))) }
	return index(from) / stride * stride, index(to + cellSide)
}

func (t table) PaintStill(p scene.Painter, frame scene.Frame) {
	palette, onScreen := t.r.Table.Palette(), cellSide*frame.Zoom
	stride := int(math.Ceil(leastCell / onScreen))
	top, bottom := t.span(frame.Visible.Min.Y, frame.Visible.Max.Y, stride)
	left, right := t.span(frame.Visible.Min.X, frame.Visible.Max.X, stride)
	for row := top; row < bottom; row += stride {
		for column := left; column < right; column += stride {
			box := cells(row, column, min(stride, bottom-row), min(stride, right-column))
			if relation := t.r.Matrix.At(row, column); onScreen < legibleCell {
				p.Box(box, 0, palette.Tint(palette.Tone(relationTone(relation)), 0.55), scene.Stroke{})
			} else {
				p.Box(box.Grow(-1), 4, CellColor(palette, relation), scene.Stroke{})
				p.Text(box.Centre(), string(relation), cellFont, palette.Ink)
			}
		}
	}
	if t.r.chosen != none {
		p.Box(cells(0, t.r.chosen, t.size(), 1), 4, scene.Color{}, scene.Stroke{Color: palette.Ink, Width: 1 / frame.Zoom})
	}
	if onScreen >= legibleCell && t.size() > 0 {
		t.paintNames(p, palette, frame)
	}
}

func (t table) paintNames(p scene.Painter, palette *scene.Palette, frame scene.Frame) {
	corner, header, view := t.corner(frame), t.header(), frame.Visible
	blank := func(to scene.Point) { p.Box(scene.Spanning(view.Min, to), 0, palette.Paper, scene.Stroke{}) }
	blank(scene.Pt(corner.X-1, view.Max.Y))
	blank(scene.Pt(view.Max.X, corner.Y-1))
	for row, end := t.span(view.Min.Y, view.Max.Y, 1); row < end; row++ {
		paintPill(p, palette, scene.Pt(corner.X-header.X/2, (float64(row)+0.5)*cellSide), pathName(row), cellFont, scene.Series(row))
	}
	font := min(cellFont, cellFont*(cellSide+10)/header.X)
	for column, end := t.span(view.Min.X, view.Max.X, 1); column < end; column++ {
		paintPill(p, palette, scene.Pt((float64(column)+0.5)*cellSide, corner.Y-header.Y/2), pathName(column), font, scene.Series(column))
	}
	blank(corner.Sub(scene.Pt(1, 1)))
}

func (t table) PaintLive(p scene.Painter, frame scene.Frame) {
	if r := t.r; r.row != none {
		box := cells(0, r.row, t.size(), 1)
		if r.column != none {
			box = cells(r.row, r.column, 1, 1)
		}
		p.Box(box, 4, scene.Color{}, scene.Stroke{Color: r.Table.Palette().Ink, Width: 2 / frame.Zoom})
	}
}

// under returns the cell at the pointer. A name gives its path as the row, and no column.
func (t table) under(p *board.Pointer) (row, column int) {
	if p == nil || !t.Bounds().Contains(p.At) {
		return none, none
	}
	corner := t.corner(t.r.Table.Frame())
	index := func(at, least float64) int {
		if at < least {
			return none
		}
		return min(int(at/cellSide), t.size()-1)
	}
	if row, column = index(p.At.Y, corner.Y), index(p.At.X, corner.X); row == none {
		return column, none
	}
	return row, column
}

func (t table) Hover(p *board.Pointer) {
	if row, column := t.under(p); p != nil || t.r.inTable {
		t.r.point(row, column, true)
	}
}

func (t table) Press(board.Pointer) board.Gesture {
	return board.Gesture{Click: func() { t.r.Choose(t.r.pointed()) }}
}
