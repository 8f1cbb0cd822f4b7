package knitting

import (
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

var verdictTones = map[core.Verdict]scene.Tone{core.Yes: scene.Good, core.No: scene.Bad, core.Unknown: scene.Notable}

// Tone returns the colour in which to speak of a path.
func Tone(path *core.KnitPath) scene.Tone { return verdictTones[path.Verdict] }

// Shown returns the net to draw, and how.
func (k *Knitter) Shown() (*petri.Net, scene.Look) {
	net, marks := k.e.Net(), map[petri.ID]scene.Mark{}
	if k.moved != nil {
		return k.moved, scene.Look{}
	}
	switch {
	case k.preview != nil:
		net = k.preview.Net
		mark := scene.Mark{Tone: Tone(k.preview), Style: scene.Struck}
		if k.preview.Verdict == core.Yes {
			mark.Style = scene.Bold | scene.Halo
		} else {
			k.markEnds(marks)
		}
		markWithArcs(marks, net, k.preview.Added, mark)
		marks[k.hovered] = scene.Mark{Tone: mark.Tone, Style: scene.Bold | scene.Ring}
	case k.start != "":
		k.markEnds(marks)
	case k.last != nil && k.last.Net == net:
		markWithArcs(marks, net, k.last.Added, scene.Mark{Tone: scene.Good, Style: scene.Halo})
	}
	if k.start != "" {
		marks[k.start] = scene.Mark{Tone: scene.Selected, Style: scene.Bold | scene.Halo}
	} else if k.hovered != "" {
		marks[k.hovered] = scene.Mark{Tone: scene.Selected, Style: scene.Ring}
	}
	return net, scene.Look{Marks: marks}
}

func (k *Knitter) markEnds(marks map[petri.ID]scene.Mark) {
	if k.ends == nil {
		return
	}
	for node := range k.e.Net().Nodes() {
		switch verdict, known := k.ends[k.e.Net().Resolve(node.ID)]; {
		case !known:
			marks[node.ID] = scene.Mark{Tone: scene.Notable, Badge: "…"}
		case verdict == core.Unknown:
			marks[node.ID] = scene.Mark{Tone: scene.Notable, Badge: "?"}
		case verdict == core.Yes:
			marks[node.ID] = scene.Mark{Tone: scene.Good, Style: scene.Bold | scene.Ring}
		}
	}
}

func markWithArcs(marks map[petri.ID]scene.Mark, net *petri.Net, nodes []petri.ID, mark scene.Mark) {
	for _, id := range nodes {
		marks[id] = mark
		for arc := range net.ArcsAt(id) {
			marks[arc.ID] = mark
		}
	}
}

// PaintLive explains the previewed path beside the pointer.
func (k *Knitter) PaintLive(p scene.Painter, frame scene.Frame) {
	if k.preview == nil {
		return
	}
	bubble := board.Bubble{Tone: Tone(k.preview), Title: k.preview.Title(), Lines: []string{k.preview.Reason}}
	if k.CanPlay() {
		bubble.Lines = append(bubble.Lines, "Press Enter to play the run that goes wrong.")
	}
	paintClearOf(p, k.e, frame, bubble, k.hovered, append([]petri.ID{k.start}, k.preview.Added...))
}

// paintClearOf paints a bubble above, below or beside a node: wherever it hides the least of some others.
func paintClearOf(p scene.Painter, e *editor.Editor, frame scene.Frame, bubble board.Bubble, at petri.ID, others []petri.ID) {
	drawing := e.Scene()
	bubble.Beside = drawing.BoundsOf(at)
	if bubble.Beside.Empty() {
		return
	}
	node, gap := bubble.Beside, e.Points(12)
	measure := func() scene.Rect {
		return scene.Measure(func(p scene.Painter) { bubble.Paint(p, e.Board.Palette(), frame) })
	}
	size := measure().Size()
	across, up := (node.Size().X+size.X)/2+gap, node.Size().Y+size.Y+2*gap
	best, least := node, -1
	for _, shift := range []scene.Point{
		{}, {Y: -up}, {X: across, Y: -up / 2}, {X: -across, Y: -up / 2},
		{X: size.X / 2}, {X: -size.X / 2}, {X: size.X / 2, Y: -up}, {X: -size.X / 2, Y: -up},
	} {
		bubble.Beside = scene.Rect{Min: node.Min.Add(shift), Max: node.Max.Add(shift)}
		if hidden := hiddenBy(measure(), drawing, slices.Concat(others, []petri.ID{at, at})); least < 0 || hidden < least {
			best, least = bubble.Beside, hidden
		}
	}
	bubble.Beside = best
	bubble.Paint(p, e.Board.Palette(), frame)
}

// hiddenBy weighs the nodes that a box covers.
func hiddenBy(box scene.Rect, drawing *scene.Scene, important []petri.ID) int {
	const importance = 10
	hidden := len(drawing.Within(box.Grow(scene.PlaceRadius)))
	for _, id := range important {
		if drawing.BoundsOf(id).Overlaps(box) {
			hidden += importance
		}
	}
	return hidden
}
