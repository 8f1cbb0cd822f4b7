package scene

import (
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

const (
	// LabelZoom is the zoom below which text is too small to read, and is left out.
	LabelZoom = 0.45
	// Below headZoom, so are arrowheads and single tokens.
	headZoom = 0.2
)

const (
	haloWidth = 6.0
	boldWidth = 3.5
	dimShare  = 0.25
	haloShare = 0.28
)

// brush paints shapes in one look.
type brush struct {
	Painter
	Look
	zoom    float64
	scratch Path
}

// Paint paints the part of the scene that the frame shows.
func (s *Scene) Paint(p Painter, look Look, frame Frame) {
	shown := func(id petri.ID, bounds Rect) bool { return frame.Visible.Overlaps(bounds) && !frame.Skip[id] }
	nodes, arcs := make([]*Node, 0, len(s.nodes.list)), make([]*Arc, 0, len(s.arcs.list))
	var notes []*Note
	for _, n := range s.nodes.list {
		if shown(n.ID, n.Bounds) {
			nodes = append(nodes, n)
		}
	}
	for _, a := range s.arcs.list {
		if shown(a.ID, a.Bounds) {
			arcs = append(arcs, a)
		}
	}
	for _, n := range s.notes.list {
		if shown(n.ID, n.Box) {
			notes = append(notes, n)
		}
	}
	paintShapes(p, s.throughSubnets(look), frame.Zoom, nodes, arcs, notes)
}

// PaintOnly paints just the given elements.
func (s *Scene) PaintOnly(p Painter, look Look, zoom float64, ids []petri.ID) {
	var nodes []*Node
	var arcs []*Arc
	var notes []*Note
	for _, id := range ids {
		if n := s.Node(id); n != nil {
			nodes = append(nodes, n)
		} else if a := s.Arc(id); a != nil {
			arcs = append(arcs, a)
		} else if note := s.Note(id); note != nil {
			notes = append(notes, note)
		}
	}
	paintShapes(p, s.throughSubnets(look), zoom, nodes, arcs, notes)
}

func paintShapes(p Painter, look Look, zoom float64, nodes []*Node, arcs []*Arc, notes []*Note) {
	if look.Palette == nil {
		look.Palette = Light
	}
	b := &brush{Painter: p, Look: look, zoom: zoom}
	for _, n := range notes {
		b.note(n)
	}
	if len(look.Marks) > 0 {
		for _, a := range arcs {
			b.arcHalo(a)
		}
		for _, n := range nodes {
			b.nodeHalo(n)
		}
	}
	for _, a := range arcs {
		b.arc(a)
	}
	for _, n := range nodes {
		b.node(n)
	}
	if zoom < LabelZoom {
		return
	}
	for _, a := range arcs {
		b.arcText(a)
	}
	for _, n := range nodes {
		b.nodeText(n)
	}
}

// faded returns c, dimmed if the element is out of focus.
func (b *brush) faded(c Color, marked bool) Color {
	if b.Focus && !marked {
		return b.Palette.Tint(c, dimShare)
	}
	return c
}

// emphasis returns a width for marks that stays visible when zoomed far out.
func (b *brush) emphasis(width float64) float64 { return width * max(1, 0.5/b.zoom) }

func (b *brush) haloColor(m Mark) Color { return b.Palette.Tint(b.Palette.Tone(m.Tone), haloShare) }

func (b *brush) note(n *Note) {
	mark, marked := b.Marks[n.ID]
	if marked {
		b.Box(n.Box.Grow(haloWidth/2), 7, b.haloColor(mark), Stroke{})
	}
	amber := b.faded(b.Palette.Tone(Notable), marked)
	b.Box(n.Box, 4, b.Palette.Tint(amber, 0.08), Stroke{Color: b.Palette.Tint(amber, 0.4), Width: 1})
	if b.zoom >= LabelZoom {
		TextBlock(b, n.Box.Min.Add(Pt(notePadding, notePadding)), n.Lines, FontSize, b.faded(b.Palette.Label, marked))
	}
}

// TextBlock paints lines flush left, from their top left corner.
func TextBlock(p Painter, corner Point, lines []string, size float64, fill Color) {
	for i, line := range lines {
		if line != "" {
			p.Text(corner.Add(Pt(typeset.Width(line, size)/2, (float64(i)+0.5)*size*LineSpacing)), line, size, fill)
		}
	}
}
