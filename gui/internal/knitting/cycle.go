package knitting

import (
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// cycleShape is a wide ring of eight nodes, with room inside and out for paths.
var cycleShape = []scene.Point{{Y: 120}, {X: 100}, {X: 240}, {X: 380}, {X: 480, Y: 120}, {X: 380, Y: 240}, {X: 240, Y: 240}, {X: 100, Y: 240}}

// AddCycle adds a basic cycle beside the drawing, or below a wide one, as a component of its own.
func (l *Loom) AddCycle() {
	e, corner := l.e, scene.Pt(100, 100)
	if drawn := scene.New(e.Net(), e.Page()).Bounds(); !drawn.Empty() {
		corner = edits.Snap(scene.Pt(drawn.Min.X+scene.PlaceRadius, drawn.Max.Y+edits.Spacing))
		if size := drawn.Size(); size.X < 2.5*size.Y {
			corner = edits.Snap(scene.Pt(drawn.Max.X+edits.Spacing, drawn.Min.Y+scene.PlaceRadius))
		}
	}
	wasGood := l.Phase() == Good
	err := e.Do(editor.Change{Label: "Add a basic cycle", Apply: func(b *petri.Builder) error {
		var ring []petri.ID
		for i, at := range cycleShape {
			ring = append(ring, edits.AddNode(b, e.Page(), petri.NodeKind(i%2), corner.Add(at)))
		}
		for i, id := range ring {
			b.Connect(id, ring[(i+1)%len(ring)], 1)
		}
		b.UpdateNode(ring[0], func(p *petri.Node) { p.Tokens = 1 })
		return nil
	}})
	if err == nil {
		l.prove(wasGood)
		e.Board.FitTo(e.Scene().Bounds().Grow(0.8 * edits.Spacing))
	}
}

// isBasicCycle reports whether a good net is one circuit with one token.
func isBasicCycle(net *petri.Net) bool {
	var tokens int64
	for _, count := range net.InitialMarking() {
		tokens += min(2, count)
	}
	size := net.Size()
	return tokens == 1 && size.Places == size.Transitions && size.Arcs == 2*size.Places
}
