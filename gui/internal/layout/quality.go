package layout

import (
	"cmp"
	"context"
	"slices"
)

// quality is what makes a drawing hard to read.
type quality struct {
	crossings int // of arcs
	overruns  int // of a link over a node that is not its end
	bends     int
	length    float64 // of all links
}

// measure sweeps a line across the drawing, comparing only what it touches at one time.
// If ctx ends, the counts fall short.
func measure(ctx context.Context, g *graph, d *drawing) quality {
	// A piece is a segment of a link, or else the body of a vertex.
	type piece struct {
		box
		a, b         point
		link, vertex int
	}
	var q quality
	var pieces []piece
	for v, p := range d.pos {
		pieces = append(pieces, piece{box: box{p, p}.grown(nodeRadius - 2), link: none, vertex: v})
	}
	for i := range g.links {
		route := d.route(g, i)
		for k, b := range route[1:] {
			pieces = append(pieces, piece{boxOf(route[k], b), route[k], b, i, none})
			q.length += b.Sub(route[k]).Len()
		}
		q.bends += len(d.bends[i])
	}
	slices.SortFunc(pieces, func(p, q piece) int { return cmp.Compare(p.min.X, q.min.X) })
	for i := range pieces {
		if i%1024 == 1023 && ctx.Err() != nil {
			break
		}
		for k := i + 1; k < len(pieces) && pieces[k].min.X <= pieces[i].max.X; k++ {
			line, other := &pieces[i], &pieces[k]
			if line.link == none {
				line, other = other, line
			}
			if line.link == other.link || line.min.Y > other.max.Y || other.min.Y > line.max.Y {
				continue
			}
			l := g.links[line.link]
			if other.link != none && crosses(line.a, line.b, other.a, other.b) {
				q.crossings += l.arcs * g.links[other.link].arcs
			} else if other.link == none && other.vertex != l.from && other.vertex != l.to && other.cutBy(line.a, line.b) {
				q.overruns++
			}
		}
	}
	return q
}

// cost weighs the faults against each other, in crossings.
func (q quality) cost() float64 {
	return float64(q.crossings) + 3*float64(q.overruns) + float64(q.bends)/8 + q.length/(5*pitch)
}
