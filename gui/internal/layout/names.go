package layout

import (
	"context"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// namer finds room for names. The scene puts a name clear of its node's own arcs, and looks
// no further; the namer moves those that then cover another node, name or arc.
type namer struct {
	nodes floor
	names tiled[*box] // a name that moves is also left in its old tiles
	arcs  tiled[[2]point]
}

// The weights of what a name covers, or lies so closely under or over that the two read as one.
const (
	byName = 1
	onArc  = 2
	onName = 40
	onNode = 2000
)

// ClearNames moves each name that nobody has placed and that covers a node or another name.
// It is for pictures of drawings that were made for another tool's lettering.
func ClearNames(ctx context.Context, net *petri.Net) (*petri.Net, error) {
	sheets, _ := sheetsOf(net)
	return net.Edit(func(b *petri.Builder) error {
		for _, s := range sheets {
			for _, node := range s.nodes {
				s.moving = append(s.moving, !node.LabelPlaced)
			}
			if err := s.placeNames(ctx, b, onName-1); err != nil {
				return err
			}
		}
		return nil
	})
}

// placeNames pins the names of moving nodes where the scene's own choice covers more than is tolerated.
func (s *sheet) placeNames(ctx context.Context, b *petri.Builder, tolerated int) error {
	if !slices.Contains(s.moving, true) || ctx.Err() != nil {
		return ctx.Err()
	}
	drawn := scene.New(b.Net(), s.nodes[0].Page)
	n := &namer{floor{}, tiled[*box]{}, tiled[[2]point]{}}
	names := make([]box, len(s.nodes))
	for v, node := range s.nodes {
		shape := drawn.Node(node.ID)
		centre := shape.LabelBox.Centre()
		names[v] = boxOf(centre.Sub(s.vertices[v].label.Scale(0.5)), centre.Add(s.vertices[v].label.Scale(0.5)))
		n.nodes.take(boxOf(shape.Box().Min, shape.Box().Max).grown(1))
		n.names.add(names[v], &names[v])
	}
	n.addArcs(drawn)
	for pass, moved := 0, true; moved && pass < 3; pass++ {
		moved = false
		for v, node := range s.nodes {
			if v%256 == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			if s.moving[v] && n.improve(&names[v], drawn.Node(node.ID), tolerated) {
				offset := roundTo(names[v].centre().Sub(s.pos[v]), 1)
				b.UpdateNode(node.ID, func(n *petri.Node) { n.LabelOffset, n.LabelPlaced = offset, true })
				moved = true
			}
		}
	}
	return nil
}

// addArcs records the arcs in short pieces, unless they are so many that no name could avoid them.
func (n *namer) addArcs(drawn *scene.Scene) {
	const mostPerNode = 40 * pitch
	room := 10 * mostPerNode
	for range drawn.Nodes() {
		room += mostPerNode
	}
	for arc := range drawn.Arcs() {
		room -= arc.Path.Len()
	}
	if !(room > 0) {
		return
	}
	for arc := range drawn.Arcs() {
		if arc.Text != "" && arc.From != nil && arc.To != nil {
			size := bounded(scene.TextSize([]string{arc.Text}, scene.FontSize)).Scale(0.5)
			weight := boxOf(arc.TextAt.Sub(size), arc.TextAt.Add(size))
			n.names.add(weight, &weight)
		}
		for k, end := range arc.Path[1:] {
			pieces := math.Ceil(end.Sub(arc.Path[k]).Len() / tileSize)
			for i := 0.0; i < pieces; i++ {
				a, b := scene.Lerp(arc.Path[k], end, i/pieces), scene.Lerp(arc.Path[k], end, (i+1)/pieces)
				n.arcs.add(boxOf(a, b), [2]point{a, b})
			}
		}
	}
}

// improve moves a name to the clearest spot beside its node, and reports whether that is a new one.
func (n *namer) improve(name *box, node *scene.Node, tolerated int) bool {
	half := name.size().Scale(0.5)
	best, least := *name, n.clashes(*name, name, math.MaxInt)
	if least <= tolerated {
		return false
	}
	try := func(offset point) {
		centre := node.Pos.Add(offset)
		if at := boxOf(centre.Sub(half), centre.Add(half)); least > 0 {
			if clashes := n.clashes(at, name, least); clashes < least {
				best, least = at, clashes
			}
		}
	}
	for _, gap := range [...]float64{labelGap, 3 * labelGap} {
		reach := node.Half.Add(half).Add(point{X: gap, Y: gap})
		for _, x := range [...]float64{0, half.X / 2, -half.X / 2, half.X + gap, -half.X - gap, reach.X - 6, 6 - reach.X} {
			try(point{X: x, Y: reach.Y})
			try(point{X: x, Y: -reach.Y})
		}
		for _, y := range [...]float64{0, half.Y + gap, -half.Y - gap} {
			try(point{X: reach.X, Y: y})
			try(point{X: -reach.X, Y: y})
		}
	}
	if best == *name {
		return false
	}
	*name = best
	n.names.add(best, name)
	return true
}

// clashes weighs what a name would cover at a spot. It may give up once that reaches enough.
func (n *namer) clashes(at box, name *box, enough int) int {
	const mostArcs = 8
	total := 0
	if !n.nodes.free(at) {
		total += onNode
	}
	halfLine := point{Y: scene.FontSize * scene.LineSpacing / 2}
	column, worst := boxOf(at.min.Sub(halfLine), at.max.Add(halfLine)), 0
	for other := range n.names.near(column.grown(1)) {
		if other != name && other.overlaps(at.grown(1)) {
			worst = onName
			break
		}
		if other != name && other.overlaps(column) {
			worst = byName
		}
	}
	total += worst
	enough = min(enough, total+mostArcs*onArc)
	for piece := range n.arcs.near(at) {
		if total >= enough {
			break
		}
		if at.grown(3).cutBy(piece[0], piece[1]) {
			total += onArc
		}
	}
	return total
}
