package repairing

import (
	"math"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	// A control place is tried on a grid of searchStep, up to searchReach steps from the middle of its transitions.
	searchStep  = 20.0
	searchReach = 12
	// nodeRoom is wanted between two nodes, and arcRoom between a node and an arc that passes it.
	nodeRoom = 4 * scene.PlaceRadius
	arcRoom  = 1.6 * scene.PlaceRadius
	// mostSpokes bounds the arcs that are kept clear, and so the time that the search takes.
	mostSpokes = 16
)

// withRoom moves each control place to where it and its arcs are clearest of the drawing.
func withRoom(repair *core.DeadlockRepair) (*petri.Net, error) {
	return repair.Net.Edit(func(b *petri.Builder) error {
		for _, control := range repair.Controls {
			place, _ := b.Net().Node(control.Place)
			at := surroundingsOf(b.Net(), place).clearestSpot(edits.Snap(place.Pos))
			b.UpdateNode(place.ID, func(n *petri.Node) { n.Pos = at })
		}
		return nil
	})
}

// surroundings is what a control place has to keep clear of.
type surroundings struct {
	nodes []scene.Point
	arcs  []scene.Path
	// spokes are the far ends of its own arcs.
	spokes []scene.Point
}

func surroundingsOf(net *petri.Net, place petri.Node) surroundings {
	var s surroundings
	near := scene.Spanning(place.Pos).Grow(3 * searchReach * searchStep)
	for n := range net.Nodes() {
		if n.ID != place.ID && n.Page == place.Page && near.Contains(n.Pos) {
			s.nodes = append(s.nodes, n.Pos)
		}
	}
	for page := range net.Pages() {
		if page.Parent == place.Page && page.Placed {
			s.nodes = append(s.nodes, page.Pos)
		}
	}
	for arc := range net.Arcs() {
		source, _ := net.Node(arc.Source)
		target, _ := net.Node(arc.Target)
		path := append(append(scene.Path{source.Pos}, arc.Bends...), target.Pos)
		switch {
		case source.Page != place.Page || target.Page != place.Page:
		case source.ID == place.ID:
			s.spokes = append(s.spokes, target.Pos)
		case target.ID == place.ID:
			s.spokes = append(s.spokes, source.Pos)
		case near.Overlaps(scene.Spanning(path...)):
			s.arcs = append(s.arcs, path)
		}
	}
	s.spokes = s.spokes[:min(len(s.spokes), mostSpokes)]
	return s
}

func (s surroundings) clearestSpot(middle scene.Point) scene.Point {
	best, least := middle, math.Inf(1)
	for row := -searchReach; row <= searchReach; row++ {
		for column := -searchReach; column <= searchReach; column++ {
			offset := scene.Pt(float64(column), float64(row)).Scale(searchStep)
			// Distance only settles ties, in effect: a long arc is better than one through a node.
			if cost := s.clutter(middle.Add(offset)) + offset.Len()/100; cost < least {
				best, least = middle.Add(offset), cost
			}
		}
	}
	return best
}

// clutter adds up how far a place at the spot, and its arcs, would intrude on the room of others.
func (s surroundings) clutter(spot scene.Point) (total float64) {
	intrusion := func(path scene.Path, p scene.Point) float64 {
		_, distance := path.Nearest(p)
		return max(0, arcRoom-distance)
	}
	for _, node := range s.nodes {
		total += 10 * max(0, nodeRoom-node.Sub(spot).Len())
		for _, end := range s.spokes {
			if end != node {
				total += intrusion(scene.Path{spot, end}, node)
			}
		}
	}
	for _, arc := range s.arcs {
		total += intrusion(arc, spot)
	}
	return total
}
