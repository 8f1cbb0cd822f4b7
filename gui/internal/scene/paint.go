package scene

import (
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

const (
	// Below the label zoom, text is too small to read and is left out. A small net can afford it for longer, which serves dense screens.
	labelZoom, smallNetLabelZoom = 0.45, 0.3
	// Below headZoom, so are arrowheads and single tokens.
	headZoom = 0.2
)

const (
	haloWidth = 6.0
	boldWidth = 3.5
	dimShare  = 0.25
	haloShare = 0.28
)

// ShowsText reports whether names and notes are painted at a zoom.
func (s *Scene) ShowsText(zoom float64) bool {
	return zoom >= labelZoom || zoom >= smallNetLabelZoom && s.small()
}

// Overhang returns how far badges, tags and highlights may reach beyond a shape's Bounds.
func Overhang(zoom float64) float64 { return 320 + 8/zoom }

// brush paints shapes in one look.
type brush struct {
	Painter
	Look
	zoom    float64
	text    bool
	scratch Path
}

// layer is the shapes of one kind to paint, in order.
type layer[T any] struct {
	shapes []*T
	// marked lists the positions among them of those that may have a mark.
	marked []int
}

func (l *layer[T]) add(shape *T, marked bool) {
	if marked {
		l.marked = append(l.marked, len(l.shapes))
	}
	l.shapes = append(l.shapes, shape)
}

func inFrame[T any](s *shapes[T], frame Frame, marked []bool) layer[T] {
	l, skipped := layer[T]{shapes: make([]*T, 0, len(s.list))}, among(s, frame.Skip)
	for i, shape := range s.overlapping(frame.Visible) {
		if !skipped[i] {
			l.add(shape, marked[i])
		}
	}
	return l
}

// each calls paint for every shape, looking up the marks of only those that may have one.
func (l *layer[T]) each(markOf func(*T) (Mark, bool), paint func(shape *T, mark Mark, marked bool)) {
	marked := l.marked
	for i, shape := range l.shapes {
		if len(marked) == 0 || marked[0] != i {
			paint(shape, Mark{}, false)
			continue
		}
		mark, found := markOf(shape)
		paint(shape, mark, found)
		marked = marked[1:]
	}
}

// Paint paints the part of the scene that the frame shows.
func (s *Scene) Paint(p Painter, look Look, frame Frame) {
	look = s.throughSubnets(look)
	markedNodes := among(&s.nodes, look.Marks)
	for id := range s.standIns {
		markedNodes[s.nodes.index[id]] = true
	}
	s.paintShapes(p, look, frame.Zoom, inFrame(&s.nodes, frame, markedNodes),
		inFrame(&s.arcs, frame, among(&s.arcs, look.Marks)), inFrame(&s.notes, frame, among(&s.notes, look.Marks)).shapes)
}

// PaintOnly paints just the given elements.
func (s *Scene) PaintOnly(p Painter, look Look, zoom float64, ids []petri.ID) {
	var nodes layer[Node]
	var arcs layer[Arc]
	var notes []*Note
	for _, id := range ids {
		if n := s.Node(id); n != nil {
			nodes.add(n, true)
		} else if a := s.Arc(id); a != nil {
			arcs.add(a, true)
		} else if note := s.Note(id); note != nil {
			notes = append(notes, note)
		}
	}
	s.paintShapes(p, s.throughSubnets(look), zoom, nodes, arcs, notes)
}

func (s *Scene) paintShapes(p Painter, look Look, zoom float64, nodes layer[Node], arcs layer[Arc], notes []*Note) {
	if look.Palette == nil {
		look.Palette = Light
	}
	b := &brush{Painter: p, Look: look, zoom: zoom, text: s.ShowsText(zoom)}
	for _, n := range notes {
		b.note(n)
	}
	for _, i := range arcs.marked {
		b.arcHalo(arcs.shapes[i])
	}
	for _, i := range nodes.marked {
		b.nodeHalo(nodes.shapes[i])
	}
	arcs.each(b.markOfArc, b.arc)
	nodes.each(b.markOf, b.node)
	if b.text {
		arcs.each(b.markOfArc, b.arcText)
		nodes.each(b.markOf, b.nodeText)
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
	if b.text {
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
