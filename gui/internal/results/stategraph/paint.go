package stategraph

import (
	"slices"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	cornerRadius = 9.0
	// textZoom is the least at which text can be read.
	textZoom = 0.45
	// headRoom is by how much a line stops short of its arrow's tip.
	headRoom   = 7.0
	startArrow = 24.0
)

// Highlight is the way from the initial state to the chosen one, which is its last. It is empty if none is chosen.
type Highlight struct{ way []int }

func (h Highlight) chosen() int {
	if len(h.way) == 0 {
		return -1
	}
	return h.way[len(h.way)-1]
}

func (h Highlight) takes(e edge) bool {
	for i := 1; i < len(h.way); i++ {
		if h.way[i-1] == e.from && h.way[i] == e.to {
			return true
		}
	}
	return false
}

// Paint paints the part of the graph that the frame shows.
func (p *Picture) Paint(on scene.Painter, palette *scene.Palette, frame scene.Frame, h Highlight) {
	top := scene.Pt(p.states[0].box.Min.X, p.states[0].box.Centre().Y)
	arrow(on, scene.Path{top.Sub(scene.Pt(startArrow, 0)), top}, scene.Stroke{Color: palette.Ink, Width: scene.StrokeWidth})
	for _, e := range p.edges {
		if frame.Visible.Overlaps(e.bounds) {
			// Seen from afar the edges are faint, or they would hide the states.
			stroke := scene.Stroke{Color: palette.Tint(palette.Arc, min(0.8, 0.2+2*frame.Zoom)), Width: 1.2}
			if h.takes(e) {
				stroke = scene.Stroke{Color: palette.Tone(scene.Selected), Width: 2.5}
			}
			arrow(on, e.path, stroke)
		}
	}
	for _, e := range p.edges {
		if frame.Zoom >= textZoom && frame.Visible.Overlaps(e.label) {
			on.Box(e.label, 3, palette.Paper, scene.Stroke{})
			centredText(on, e.label.Centre(), e.lines, edgeFont, palette.Label)
		}
	}
	for i, s := range p.states {
		if frame.Visible.Overlaps(s.box.Grow(leastState)) {
			s.paint(on, palette, frame.Zoom, i == h.chosen())
		}
	}
}

func (s state) paint(on scene.Painter, palette *scene.Palette, zoom float64, chosen bool) {
	if chosen {
		glow := 6 * max(1, 0.5/zoom)
		on.Box(s.box.Grow(glow), cornerRadius+glow, palette.Tint(palette.Tone(scene.Selected), 0.35), scene.Stroke{})
	}
	outline, fill, sign := scene.Stroke{Color: palette.Ink, Width: scene.StrokeWidth}, palette.NodeFill, ""
	switch s.kind {
	case dead:
		outline, sign = scene.Stroke{Color: palette.Tone(scene.Bad), Width: 3}, "×"
		fill = palette.Tint(outline.Color, 0.14)
	case finished:
		outline.Color = palette.Tone(scene.Good)
		fill = palette.Tint(outline.Color, 0.14)
	case unexpanded:
		outline.Color, sign = palette.Muted, "+"
	default:
	}
	on.Box(s.box, cornerRadius, fill, outline)
	if s.kind == finished {
		on.Box(s.box.Grow(-3), cornerRadius-3, scene.Color{}, scene.Stroke{Color: outline.Color, Width: 1})
	}
	if zoom < textZoom {
		return
	}
	centredText(on, s.box.Centre(), s.lines, stateFont, palette.Ink)
	if sign != "" {
		corner := s.box.Max.Sub(scene.Pt(2, 2))
		on.Disc(corner, 7, outline.Color, scene.Stroke{Color: palette.Paper, Width: 1})
		on.Text(corner, sign, stateFont, palette.Paper)
	}
}

func arrow(on scene.Painter, path scene.Path, stroke scene.Stroke) {
	last := len(path) - 1
	tip := path[last]
	for last > 1 && tip.Sub(path[last-1]).Len() < headRoom {
		last--
	}
	direction := scene.Unit(path[last-1], tip)
	on.Line(append(slices.Clone(path[:last]), tip.Sub(direction.Scale(headRoom))), stroke)
	scene.ArrowHead(on, tip, direction, stroke.Color)
}

func centredText(on scene.Painter, centre scene.Point, lines []string, size float64, fill scene.Color) {
	for i, line := range lines {
		on.Text(centre.Add(scene.Pt(0, (float64(i)-float64(len(lines)-1)/2)*size*scene.LineSpacing)), line, size, fill)
	}
}
