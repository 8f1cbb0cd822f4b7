package knitting

import (
	"math"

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
	bubble.Beside = k.e.Scene().BoundsOf(k.hovered)
	if !bubble.Beside.Empty() {
		bubble.Beside = clearSpot(k.e, frame, bubble, append([]petri.ID{k.start, k.hovered}, k.preview.Added...))
		bubble.Paint(p, k.e.Board.Palette(), frame)
	}
}

// clearSpot returns what a bubble should hang from in order to stay near its node, and hide the least.
func clearSpot(e *editor.Editor, frame scene.Frame, bubble board.Bubble, important []petri.ID) scene.Rect {
	const (
		reach, step           = 11, 32.0 // steps of screen points
		hangs                 = 11.0     // how far below what it explains a bubble begins
		forNode, forImportant = 20, 600  // the cost of hiding one, in screen points of distance
	)
	drawing, node, best, least := e.Scene(), bubble.Beside, bubble.Beside, math.Inf(1)
	half := scene.Measure(func(p scene.Painter) { bubble.Paint(p, e.Board.Palette(), frame) }).Size().Scale(0.5)
	var near []scene.Rect
	for n := range drawing.Nodes() {
		if n.Bounds.Overlaps(scene.Around(node.Centre(), half).Grow(e.Points(reach * step))) {
			near = append(near, n.Box())
		}
	}
	for y := reach; y >= -reach; y-- {
		for x := -reach; x <= reach; x++ {
			shift := scene.Pt(float64(x), float64(y)).Scale(e.Points(step))
			box := scene.Around(node.Centre().Add(shift), half)
			cost := (scene.Pt(max(0, math.Abs(shift.X)-half.X), max(0, math.Abs(shift.Y)-half.Y)).Len() + shift.Len()/20) * frame.Zoom
			for _, id := range important {
				if drawing.BoundsOf(id).Overlaps(box) {
					cost += forImportant
				}
			}
			for _, other := range near {
				if other.Overlaps(box) {
					cost += forNode
				}
			}
			if cost < least && frame.Visible.Contains(box.Min) && frame.Visible.Contains(box.Max) {
				best, least = scene.Spanning(scene.Pt(box.Centre().X, box.Min.Y-e.Points(hangs))), cost
			}
		}
	}
	return best
}
