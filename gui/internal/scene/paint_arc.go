package scene

import "github.com/knitnet/knitnet/core/petri"

const (
	headLength = 10.0
	headHalf   = 4.0
	dotRadius  = 4.0
	dashLength = 5.0
)

func (b *brush) arcPath(a *Arc) Path {
	if b.zoom < headZoom {
		return a.Route
	}
	return a.Path
}

func (b *brush) arcHalo(a *Arc) {
	if mark := b.Marks[a.ID]; mark.Style&Halo != 0 {
		b.Line(b.arcPath(a), Stroke{Color: b.haloColor(mark), Width: b.emphasis(haloWidth + 2)})
	}
}

func (b *brush) markOfArc(a *Arc) (Mark, bool) {
	mark, marked := b.Marks[a.ID]
	return mark, marked
}

func (b *brush) arc(a *Arc, mark Mark, marked bool) {
	stroke := Stroke{Color: b.faded(b.Palette.Arc, marked), Width: StrokeWidth}
	if mark.Tone != Plain {
		stroke.Color = b.Palette.Tone(mark.Tone)
	}
	if mark.Style&Bold != 0 {
		stroke.Width = b.emphasis(2.5)
	}
	if b.zoom < headZoom {
		b.Line(a.Route, stroke)
		return
	}
	if a.Kind == petri.Reset || mark.Style&Struck != 0 {
		stroke.Dash = dashLength
	}
	shaft, tip, direction := b.shaft(a.Path)
	b.Line(shaft, stroke)
	switch a.Kind {
	case petri.Normal:
		ArrowHead(b, tip, direction, stroke.Color)
	case petri.Reset:
		ArrowHead(b, tip, direction, stroke.Color)
		ArrowHead(b, tip.Sub(direction.Scale(headLength*0.8)), direction, stroke.Color)
	case petri.Read:
		b.Disc(tip.Sub(direction.Scale(dotRadius)), dotRadius, stroke.Color, Stroke{})
	case petri.Inhibitor:
		b.Disc(tip.Sub(direction.Scale(dotRadius+1)), dotRadius+0.5, b.Palette.Paper, Stroke{Color: stroke.Color, Width: StrokeWidth})
	}
}

// shaft returns the path stopped short of its tip, so that the line does not blunt the head.
func (b *brush) shaft(path Path) (shaft Path, tip, direction Point) {
	const setBack = headLength * 0.7
	last := len(path) - 1
	tip = path[last]
	for last > 1 && tip.Sub(path[last-1]).Len() < setBack {
		last--
	}
	direction = Unit(path[last-1], tip)
	tip = tip.Sub(direction.Scale(StrokeWidth / 2))
	b.scratch = append(append(b.scratch[:0], path[:last]...), tip.Sub(direction.Scale(setBack)))
	return b.scratch, tip, direction
}

// ArrowHead paints the head of an arrow that arrives at tip.
func ArrowHead(p Painter, tip, direction Point, fill Color) {
	base, side := tip.Sub(direction.Scale(headLength)), normal(direction).Scale(headHalf)
	p.Triangle(tip, base.Add(side), base.Sub(side), fill)
}

func (b *brush) arcText(a *Arc, _ Mark, marked bool) {
	if a.Text != "" {
		b.Text(a.TextAt, a.Text, FontSize, b.faded(b.Palette.Label, marked))
	}
}
