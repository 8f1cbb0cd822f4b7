package layout

import (
	"context"
	"slices"
)

// The two sides of a cell.
const left, right = 0, 1

// layers is a graph cut into columns. Its cells are the graph's vertices, followed by a
// waypoint wherever a link passes through a column.
type layers struct {
	*graph
	columns [][]int // the cells of each column, from the top
	column  []int
	row     []int // a cell's index in its column
	ties    [2][][]tie
	paths   [][]int // the cells of each link, from left to right
}

// tie is the piece of a link that leads to a cell of the next column.
type tie struct{ cell, link, weight int }

func newLayers(g *graph, column []int) *layers {
	ls := &layers{graph: g, column: slices.Clone(column), paths: make([][]int, len(g.links))}
	cells := len(g.vertices) + g.span(column) - len(g.links)
	ls.row, ls.ties = make([]int, cells), [2][][]tie{make([][]tie, cells), make([][]tie, cells)}
	ls.columns = make([][]int, slices.Max(column)+1)
	for i, l := range g.links {
		first, last := l.from, l.to
		if column[first] > column[last] {
			first, last = last, first
		}
		path := []int{first}
		for c := column[first] + 1; c < column[last]; c++ {
			path, ls.column = append(path, len(ls.column)), append(ls.column, c)
		}
		path = append(path, last)
		for k, cell := range path[1:] {
			ls.ties[right][path[k]] = append(ls.ties[right][path[k]], tie{cell, i, l.arcs})
			ls.ties[left][cell] = append(ls.ties[left][cell], tie{path[k], i, l.arcs})
		}
		ls.paths[i] = path
	}
	return ls
}

func (ls *layers) isWaypoint(cell int) bool { return cell >= len(ls.vertices) }

// drawLayered draws a connected graph in the given columns, after the method of Sugiyama,
// Tagawa and Toda (1981).
func drawLayered(ctx context.Context, g *graph, column []int) (*drawing, error) {
	ls := newLayers(g, column)
	if err := ls.order(ctx); err != nil {
		return nil, err
	}
	y, err := ls.heights(ctx)
	if err != nil {
		return nil, err
	}
	return ls.draw(ls.offsets(y), y), nil
}
