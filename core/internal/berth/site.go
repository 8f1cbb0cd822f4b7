package berth

import (
	"math"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
)

// What a row pays for each flaw. Two arcs of 100 units cost 100.
const (
	costOfLength       = 1.0 / 200 // for each squared unit, so that lengths come out even
	costOfSlant        = 8
	costOfLopsidedness = 0.6 // for each unit by which the first and the last arc differ
	costOfTurn         = 40  // where the row doubles back on an arc
	costOfCrossing     = 160 // two arcs
	costOfCrowding     = 0.1 // for each squared unit that two nodes lack of elbowRoom
	costOfGrazing      = 45  // for each unit that an arc comes too close to a node
	costOfWedge        = 260 // two arcs that leave a node in nearly one direction

	elbowRoom    = 100.0 // leaves a later path room to pass between two nodes
	arcClearance = 34.0
	wedgeCosine  = 0.95
)

type segment struct{ a, b point }

// site is what a new chain is tied to, and what it must keep clear of.
type site struct {
	starts, ends []point
	nodes        []point
	arcs         []segment
}

func newSite(net *petri.Net, chain []petri.ID) *site {
	s := &site{}
	first, _ := net.Node(chain[0])
	at := map[petri.ID]point{}
	for node := range net.Nodes() {
		if node.Placed && node.Page == first.Page {
			at[node.ID], s.nodes = node.Pos, append(s.nodes, node.Pos)
		}
	}
	for a := range net.Arcs() {
		source, hasSource := at[a.Source]
		target, hasTarget := at[a.Target]
		switch {
		case hasSource && hasTarget:
			for _, next := range append(a.Bends, target) {
				s.arcs, source = append(s.arcs, segment{source, next}), next
			}
		case hasSource && a.Target == chain[0]:
			s.starts = append(s.starts, source)
		case hasTarget && a.Source == chain[len(chain)-1]:
			s.ends = append(s.ends, target)
		}
	}
	for note := range net.Notes() {
		if note.Page == first.Page {
			s.coverNote(note)
		}
	}
	return s
}

// coverNote stands nodes on the room that a note is likely to take.
func (s *site) coverNote(note petri.Note) {
	const letter, line, widest = 7.0, 16.0, 45
	var size point
	for text := range strings.SplitSeq(note.Text, "\n") {
		size.X, size.Y = max(size.X, letter*float64(min(len(text), widest))), size.Y+line*float64(1+len(text)/widest)
	}
	for y := 0.0; y < size.Y+grid; y += 2 * grid {
		for x := 0.0; x < size.X+grid; x += 2 * grid {
			s.nodes = append(s.nodes, note.Pos.Add(point{X: x, Y: y}))
		}
	}
}

// around returns the site without what is too far away to matter to any of the rows.
func (s *site) around(anchors []point, rows []row, count int) *site {
	low, high := anchors[0], anchors[0]
	include := func(p point) {
		low, high = point{X: min(low.X, p.X-elbowRoom), Y: min(low.Y, p.Y-elbowRoom)}, point{X: max(high.X, p.X+elbowRoom), Y: max(high.Y, p.Y+elbowRoom)}
	}
	for _, p := range anchors {
		include(p)
	}
	for _, r := range rows {
		include(r.first)
		include(r.first.Add(r.step.Scale(float64(count - 1))))
	}
	outside := func(g segment) bool {
		return max(g.a.X, g.b.X) < low.X || min(g.a.X, g.b.X) > high.X || max(g.a.Y, g.b.Y) < low.Y || min(g.a.Y, g.b.Y) > high.Y
	}
	return &site{
		starts: s.starts, ends: s.ends,
		nodes: slices.DeleteFunc(slices.Clone(s.nodes), func(p point) bool { return outside(segment{p, p}) }),
		arcs:  slices.DeleteFunc(slices.Clone(s.arcs), outside),
	}
}

// strain is the cost of a row's own shape.
func (s *site) strain(r row, count int) (cost float64) {
	pay := func(arc point) {
		cost += costOfLength * dot(arc, arc)
		if arc.X != 0 && arc.Y != 0 {
			cost += costOfSlant
		}
		if dot(arc, r.step) < 0 {
			cost -= costOfTurn * cosine(arc, r.step)
		}
	}
	for _, p := range s.starts {
		pay(r.first.Sub(p))
	}
	for range count - 1 {
		pay(r.step)
	}
	last := r.first.Add(r.step.Scale(float64(count - 1)))
	for _, p := range s.ends {
		pay(p.Sub(last))
	}
	if len(s.starts) == 1 && len(s.ends) == 1 {
		cost += costOfLopsidedness * math.Abs(r.first.Sub(s.starts[0]).Len()-last.Sub(s.ends[0]).Len())
	}
	return cost
}

// hindrance is the cost of what a row runs into. It gives up counting at the limit.
func (s *site) hindrance(nodes []point, limit float64) (cost float64) {
	for _, p := range nodes {
		for _, other := range s.nodes {
			gap := p.Sub(other)
			if dot(gap, gap) < clearance*clearance {
				return math.Inf(1)
			} else if dot(gap, gap) < elbowRoom*elbowRoom {
				lack := elbowRoom - gap.Len()
				cost += costOfCrowding * lack * lack
			}
		}
		for _, arc := range s.arcs {
			cost += grazing(p, arc)
		}
	}
	arcs := s.arcsOf(nodes)
	for i, arc := range arcs {
		if cost >= limit {
			break
		}
		for _, list := range [...][]point{s.nodes, nodes} {
			for _, p := range list {
				cost += grazing(p, arc)
			}
		}
		for _, list := range [...][]segment{s.arcs, arcs[:i]} {
			for _, other := range list {
				cost += meeting(arc, other)
			}
		}
	}
	return cost
}

func (s *site) arcsOf(nodes []point) []segment {
	var arcs []segment
	for _, p := range s.starts {
		arcs = append(arcs, segment{p, nodes[0]})
	}
	for i := range len(nodes) - 1 {
		arcs = append(arcs, segment{nodes[i], nodes[i+1]})
	}
	for _, p := range s.ends {
		arcs = append(arcs, segment{nodes[len(nodes)-1], p})
	}
	return arcs
}

func grazing(node point, arc segment) float64 {
	along := arc.b.Sub(arc.a)
	if node == arc.a || node == arc.b || along == (point{}) {
		return 0
	}
	share := max(0, min(1, dot(node.Sub(arc.a), along)/dot(along, along)))
	if gap := node.Sub(arc.a.Add(along.Scale(share))); dot(gap, gap) < arcClearance*arcClearance {
		return costOfGrazing * (arcClearance - gap.Len())
	}
	return 0
}

// meeting is the cost of two arcs that cross, or that are hard to tell apart where they share a node.
func meeting(g, h segment) float64 {
	for _, g := range [...]segment{g, {g.b, g.a}} {
		for _, h := range [...]segment{h, {h.b, h.a}} {
			if g.a == h.a {
				if g.b != h.b && cosine(g.b.Sub(g.a), h.b.Sub(h.a)) > wedgeCosine {
					return costOfWedge
				}
				return 0
			}
		}
	}
	if g.separates(h) && h.separates(g) {
		return costOfCrossing
	}
	return 0
}

func (g segment) separates(h segment) bool {
	side := func(p point) float64 { return (g.b.X-g.a.X)*(p.Y-g.a.Y) - (g.b.Y-g.a.Y)*(p.X-g.a.X) }
	return side(h.a)*side(h.b) < 0
}

func dot(p, q point) float64 { return p.X*q.X + p.Y*q.Y }

func cosine(p, q point) float64 { return dot(p, q) / (p.Len() * q.Len()) }
