package scene

import (
	"math"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

const (
	labelWidth = 110.0
	labelGap   = 4.0
	// crowdedDegree is the number of arcs beyond which no side of a node is likely to be free.
	crowdedDegree = 24
)

// labelSides are the places to try for a name, best first.
var labelSides = [...]Point{{Y: 1}, {Y: -1}, {X: 1}, {X: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}}

// TextSize returns the width and height of a block of lines.
func TextSize(lines []string, size float64) Point {
	var width float64
	for _, line := range lines {
		width = max(width, typeset.Width(line, size))
	}
	return Pt(width, float64(len(lines))*size*LineSpacing)
}

// LabelLines returns what is written beside a node, and how many of those lines are its name.
func LabelLines(n petri.Node) (lines []string, nameLines int) {
	lines = typeset.Wrap(n.Label(), FontSize, labelWidth)
	return append(lines, details(n)...), len(lines)
}

// placeLabel keeps the label clear of the node's own arcs and neighbours and, given the scene, of all others.
func (n *Node) placeLabel(whole *Scene) {
	n.Lines, n.NameLines = LabelLines(n.Node)
	half := TextSize(n.Lines, FontSize).Scale(0.5)
	if n.LabelPlaced {
		n.LabelBox = Around(n.Pos.Add(n.LabelOffset), half)
	} else {
		n.LabelBox = n.freestSide(half, whole)
	}
	n.Bounds = n.Box().Grow(haloWidth + 2).Union(n.LabelBox)
}

// details returns the lines that follow the name.
func details(n petri.Node) []string {
	var lines []string
	add := func(before, text, after string) {
		if text = abridged(text); text != "" {
			lines = append(lines, before+text+after)
		}
	}
	if n.Capacity > 0 {
		add("K = ", strconv.FormatInt(n.Capacity, 10), "")
	}
	add("", n.Annotations.Domain, "")
	add("[", n.Annotations.Guard, "]")
	add("", n.Annotations.Function, "")
	add("", n.Annotations.Delay, "")
	return lines
}

// abridged puts an expression on one line, cut short where it would cover the drawing.
func abridged(text string) string {
	const longest = 48
	if text == "" {
		return ""
	}
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return string(runes)
}

func (n *Node) freestSide(half Point, whole *Scene) Rect {
	var best Rect
	fewest := math.MaxInt
	for _, side := range labelSides {
		reach := n.Half.Add(Pt(labelGap+2, labelGap))
		if side.X != 0 && side.Y != 0 {
			reach = n.Half.Sub(Pt(2, 1))
		}
		box := Around(n.Pos.Add(Pt(side.X*(reach.X+half.X), side.Y*(reach.Y+half.Y))), half)
		if len(n.Arcs) > crowdedDegree {
			return box
		}
		clashes := n.wedged(side) + n.clashes(box.Grow(1), fewest)
		if whole != nil && clashes < fewest {
			clashes += whole.strangersIn(box.Grow(1), n)
		}
		if clashes < fewest {
			best, fewest = box, clashes
		}
		if fewest == 0 {
			break
		}
	}
	return best
}

// wedged is 1 for a side between two branches, where the name of the node that joins them again would go too.
func (n *Node) wedged(side Point) int {
	if side.Y != 0 {
		return 0
	}
	var above, below bool
	for _, a := range n.Arcs {
		towards := a.Path[1]
		if a.To == n {
			towards = a.Path[len(a.Path)-2]
		}
		if d := towards.Sub(n.Pos); d.X*side.X > 0 {
			above, below = above || d.Y < 0, below || d.Y > 0
		}
	}
	if above && below {
		return 1
	}
	return 0
}

// clashes weighs the node's own arcs and neighbours that a label would cover, until there are enough.
// Looking no further keeps an edit's effect on a large drawing local.
func (n *Node) clashes(box Rect, enough int) int {
	count := 0
	for _, a := range n.Arcs {
		if count >= enough {
			break
		}
		if a.Path.crosses(box) {
			count += 2
		}
		for _, end := range [...]*Node{a.From, a.To} {
			if end != nil && end != n && end.Box().Overlaps(box) {
				count += 4
			}
		}
	}
	return count
}

// strangersIn weighs the nodes, and the arcs between other nodes, that a node's label would cover.
func (s *Scene) strangersIn(box Rect, n *Node) int {
	count := 0
	for _, a := range s.arcs.overlapping(box) {
		if a.From != n && a.To != n && a.Path.crosses(box) {
			count += 2
		}
	}
	for _, other := range s.nodes.list {
		if other != n && other.Box().Overlaps(box) {
			count += 4
		}
	}
	return count
}
