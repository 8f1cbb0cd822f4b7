package layout

import (
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// sheet is one page of a net: its graph, and the drawing that is being changed.
type sheet struct {
	graph
	drawing
	nodes []petri.Node // by vertex
	arcs  [][]strand   // by link
	notes []box
	// moving tells the vertices to lay out from those that stay.
	moving []bool
}

// strand is one of the arcs that a link stands for.
type strand struct {
	id       petri.ID
	reversed bool
}

// sheetsOf returns the pages that have nodes. Arcs from one page to another are on no sheet.
func sheetsOf(net *petri.Net) (sheets []*sheet, between []petri.Arc) {
	type address struct {
		*sheet
		vertex int
	}
	byPage, addresses := map[petri.ID]*sheet{}, map[petri.ID]address{}
	for node := range net.Nodes() {
		s := byPage[node.Page]
		if s == nil {
			s = new(sheet)
			byPage[node.Page], sheets = s, append(sheets, s)
		}
		s.nodes, s.pos = append(s.nodes, node), append(s.pos, node.Pos)
		v := vertex{label: labelSize(net, node), place: node.Kind == petri.Place, marked: node.Tokens > 0}
		addresses[node.ID] = address{s, s.addVertex(v)}
	}
	links := map[[2]address]int{}
	for arc := range net.Arcs() {
		from, to := addresses[arc.Source], addresses[arc.Target]
		s := from.sheet
		if s != to.sheet {
			between = append(between, arc)
			continue
		}
		ends := [2]address{from, to}
		if from.vertex > to.vertex {
			ends = [2]address{to, from}
		}
		i, known := links[ends]
		if !known {
			i = s.addLink(link{from: from.vertex, to: to.vertex, loose: arc.Kind != petri.Normal})
			links[ends], s.arcs, s.bends = i, append(s.arcs, nil), append(s.bends, arc.Bends)
		}
		l := &s.links[i]
		l.arcs, l.loose = l.arcs+1, l.loose || known
		s.arcs[i] = append(s.arcs[i], strand{arc.ID, l.from != from.vertex})
	}
	for note := range net.Notes() {
		if s := byPage[note.Page]; s != nil {
			s.notes = append(s.notes, box{note.Pos, note.Pos.Add(bounded(scene.ShapeOfNote(note).Box.Size()))}.grown(grid/2))
		}
	}
	return sheets, between
}

// labelSize measures a node's name as the scene will draw it.
func labelSize(net *petri.Net, node petri.Node) point {
	if node.Ref != "" {
		node, _ = net.Node(net.Resolve(node.ID))
	}
	lines, _ := scene.LabelLines(node)
	return bounded(scene.TextSize(lines, scene.FontSize))
}

// bounded keeps one absurd text from blowing up the whole drawing.
func bounded(size point) point {
	const largest = 800
	return point{X: min(size.X, largest), Y: min(size.Y, largest)}
}

// store writes the moved nodes and their arcs into the net.
func (s *sheet) store(b *petri.Builder) {
	for v, node := range s.nodes {
		if s.moving[v] {
			b.UpdateNode(node.ID, func(n *petri.Node) {
				n.Pos, n.Placed, n.Rotated = s.pos[v], true, false
				n.LabelOffset, n.LabelPlaced = point{}, false
			})
		}
	}
	for i, l := range s.links {
		if s.moving[l.from] || s.moving[l.to] {
			s.storeLink(b, i)
		}
	}
}

// storeLink gives a link's arcs its bends, side by side.
func (s *sheet) storeLink(b *petri.Builder, i int) {
	const spacing = 8
	for k, strand := range s.arcs[i] {
		bends := parallel(s.route(&s.graph, i), spacing*(float64(k)-float64(s.links[i].arcs-1)/2))
		if strand.reversed {
			slices.Reverse(bends)
		}
		b.UpdateArc(strand.id, func(a *petri.Arc) { a.Bends = bends })
	}
}

// parallel returns the bends of a line that runs beside the route at the given distance.
func parallel(route []point, distance float64) []point {
	var bends []point
	for k := 1; k < len(route)-1; k++ {
		before, after := normal(route[k].Sub(route[k-1])), normal(route[k+1].Sub(route[k]))
		mitre := before.Add(after).Scale(distance / max(1+dot(before, after), 0.5))
		bends = append(bends, roundTo(route[k].Add(mitre), 1))
	}
	return bends
}
