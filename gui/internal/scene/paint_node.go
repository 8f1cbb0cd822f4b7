package scene

import (
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// TokenRadius is the size of a token's dot.
const TokenRadius = 4.0

const badgeFontSize = 10.5

// badgeCorners are the places to try for a badge, best first.
var badgeCorners = [...]Point{{X: 1, Y: -1}, {X: -1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}}

// tokenSpots says where one to five tokens lie; more are shown as a number.
var tokenSpots = [...][]Point{
	1: {{}},
	2: {{X: -6}, {X: 6}},
	3: {{Y: -6.5}, {X: -6, Y: 4}, {X: 6, Y: 4}},
	4: {{X: -5.5, Y: -5.5}, {X: 5.5, Y: -5.5}, {X: -5.5, Y: 5.5}, {X: 5.5, Y: 5.5}},
	5: {{X: -7, Y: -7}, {X: 7, Y: -7}, {}, {X: -7, Y: 7}, {X: 7, Y: 7}},
}

// PaintShape paints the node's circle or box, grown by the given amount.
func (n *Node) PaintShape(p Painter, grow float64, fill Color, stroke Stroke) {
	if n.Kind == petri.Place {
		p.Disc(n.Pos, PlaceRadius+grow, fill, stroke)
	} else {
		p.Box(n.Box().Grow(grow), 2+max(0, grow), fill, stroke)
	}
}

// markOf returns a node's own mark, or else that of the node it refers to.
func (b *brush) markOf(n *Node) (Mark, bool) {
	mark, marked := b.Marks[n.ID]
	if !marked && n.Ref != "" {
		mark, marked = b.Marks[n.Target]
	}
	return mark, marked
}

func (b *brush) nodeHalo(n *Node) {
	if mark, _ := b.markOf(n); mark.Style&Halo != 0 {
		n.PaintShape(b, b.emphasis(haloWidth), b.haloColor(mark), Stroke{})
	}
}

func (b *brush) node(n *Node, mark Mark, marked bool) {
	ink, fill := b.faded(b.Palette.Ink, marked), b.Palette.NodeFill
	outline := Stroke{Color: ink, Width: StrokeWidth}
	if n.Ref != "" {
		outline.Color, fill = b.faded(b.Palette.Muted, marked), b.Palette.Tint(ink, 0.08)
	}
	if mark.Tone != Plain {
		outline.Color = b.Palette.Tone(mark.Tone)
	}
	if mark.Style&Bold != 0 {
		outline.Width, fill = b.emphasis(boldWidth), b.Palette.Tint(outline.Color, 0.14)
	}
	if n.Silent {
		fill = ink
	} else if n.Color.A != 0 {
		fill = b.Palette.Fill(n.Color)
		fill, ink = b.faded(fill, marked), b.faded(b.Palette.InkOn(fill), marked)
	}
	n.PaintShape(b.Painter, 0, fill, outline)
	thin := Stroke{Color: outline.Color, Width: b.emphasis(StrokeWidth)}
	if mark.Style&Ring != 0 {
		n.PaintShape(b, b.emphasis(5), Color{}, thin)
	}
	if n.Final > 0 {
		n.PaintShape(b, -3.5, Color{}, Stroke{Color: outline.Color, Width: 1})
	}
	if n.Subnet {
		n.PaintShape(b, -4, Color{}, Stroke{Color: outline.Color, Width: 1})
	}
	if n.Kind == petri.Place || n.Subnet {
		b.tokens(n, mark.Count, ink)
	}
	b.port(n, outline.Color)
	if mark.Style&Struck != 0 {
		reach := min(n.Half.X, n.Half.Y) * 0.6
		b.Line(Path{n.Pos.Sub(Pt(reach, reach)), n.Pos.Add(Pt(reach, reach))}, thin)
		b.Line(Path{n.Pos.Sub(Pt(reach, -reach)), n.Pos.Add(Pt(reach, -reach))}, thin)
	}
}

func (b *brush) tokens(n *Node, text string, ink Color) {
	count := n.Tokens
	if b.Marking != nil {
		count = b.Marking[n.Target]
	} else if n.Annotations.Marking != "" {
		count = 1 // The text beside the place says what lies there.
	}
	switch {
	case text == "" && count == 0:
	case b.zoom < headZoom:
		b.Disc(n.Pos, PlaceRadius/2, ink, Stroke{})
	case text == "" && count < int64(len(tokenSpots)):
		radius := TokenRadius
		if count == 1 {
			radius++
		}
		for i, spot := range tokenSpots[count] {
			if tones := b.TokenTones[n.Target]; i < len(tones) {
				ink = b.Palette.Tone(tones[i])
			}
			b.Disc(n.Pos.Add(spot), radius, ink, Stroke{})
		}
	default:
		if text == "" {
			text = countText(count)
		}
		b.Text(n.Pos, text, min(16, 1.65*PlaceRadius/typeset.Width(text, 1)), ink)
	}
}

// countText writes a count so that it fits a place: exactly up to six digits, and rounded above.
func countText(count int64) string {
	digits := strconv.FormatInt(count, 10)
	if len(digits) <= 6 {
		return digits
	}
	return "~" + strings.NewReplacer("+0", "", "+", "").Replace(strconv.FormatFloat(float64(count), 'e', 1, 64))
}

func (b *brush) nodeText(n *Node, mark Mark, marked bool) {
	color := b.Palette.Label
	if n.Ref != "" {
		color = b.Palette.Muted
	}
	at := Pt(n.LabelBox.Centre().X, n.LabelBox.Min.Y+FontSize*LineSpacing/2)
	for i, line := range n.Lines {
		if i == n.NameLines {
			color = b.Palette.Muted
		}
		b.Text(at, line, FontSize, b.faded(color, marked))
		at.Y += FontSize * LineSpacing
	}
	b.contents(n, marked)
	if mark.Badge != "" {
		half := Pt(max(8, typeset.Width(mark.Badge, badgeFontSize)/2+4), 8)
		var centre Point
		for _, corner := range badgeCorners {
			centre = n.Pos.Add(Pt(corner.X*(n.Half.X+half.X-8), corner.Y*(n.Half.Y-2)))
			if !Around(centre, half).Overlaps(n.LabelBox) {
				break
			}
		}
		b.Box(Around(centre, half), half.Y, b.Palette.Tone(mark.Tone), Stroke{Color: b.Palette.Paper, Width: 1})
		b.Text(centre, mark.Badge, badgeFontSize, b.Palette.Paper)
	}
}

// port points a triangle into an in-port, and out of an out-port.
func (b *brush) port(n *Node, color Color) {
	switch n.Annotations.Port {
	case petri.InPort:
		ArrowHead(b, n.Pos.Sub(Pt(PlaceRadius+1, 0)), Pt(1, 0), color)
		ArrowHead(b, n.Pos.Sub(Pt(PlaceRadius+8, 0)), Pt(1, 0), color)
	case petri.OutPort:
		ArrowHead(b, n.Pos.Add(Pt(PlaceRadius+11, 0)), Pt(1, 0), color)
		ArrowHead(b, n.Pos.Add(Pt(PlaceRadius+18, 0)), Pt(1, 0), color)
	case petri.NoPort:
	}
}

// contents writes a place's tokens on a tag, on the side away from its name.
func (b *brush) contents(n *Node, marked bool) {
	const size = FontSize - 1
	text := n.Annotations.Marking
	if b.Contents != nil || b.Marking != nil {
		text = b.Contents[n.Target]
	}
	if text = abridged(text); text == "" {
		return
	}
	half, side := Pt(typeset.Width(text, size)/2+5, size*0.75), -1.0
	if n.LabelBox.Max.Y < n.Pos.Y {
		side = 1
	}
	centre, tone := n.Pos.Add(Pt(0, side*(n.Half.Y+half.Y+3))), b.faded(b.Palette.Tone(FirstSeries), marked)
	b.Box(Around(centre, half), 4, b.Palette.Tint(tone, 0.12), Stroke{})
	b.Text(centre, text, size, tone)
}
