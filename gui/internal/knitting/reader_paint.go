package knitting

import (
	"maps"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// relationSeries gives the two degrees of earlier one colour, and likewise of later.
var relationSeries = map[core.PathRelation]int{"SP": 0, "SE": 0, "SN": 1, "SL": 1, "CN": 2, "SX": 3, "CL": 4, "EX": 5}

// CellColor returns the background of a relation's cells.
func CellColor(palette *scene.Palette, r core.PathRelation) scene.Color {
	strength := 0.2
	switch r {
	case "":
		strength = 0.05
	case "SP", "SN":
		strength = 0.42
	}
	return palette.Tint(palette.Tone(relationTone(r)), strength)
}

func relationTone(r core.PathRelation) scene.Tone {
	if r == "" {
		return scene.Plain
	}
	return scene.Series(relationSeries[r])
}

func pathName(i int) string { return "π" + strconv.Itoa(i) }

// pointsAtOthers reports that the pointer is in the table, and outside the chosen path's column.
func (r *Reader) pointsAtOthers() bool { return r.inTable && r.row != none && r.pointed() != r.chosen }

// pointed returns the path that a click in the table chooses: the one that a cell's relation is to.
func (r *Reader) pointed() int {
	if r.column != none {
		return r.column
	}
	return r.row
}

// tag returns how a path is drawn: its name in its own colour, or its relation to the chosen path. It is empty for a dimmed path.
func (r *Reader) tag(path int) (string, scene.Tone) {
	switch pointed := r.pointsAtOthers(); {
	case pointed && path != r.row && path != r.column, !pointed && len(r.Pair.Nodes) > 0:
		return "", scene.Plain
	case !pointed && r.chosen != none:
		relation := r.Matrix.At(path, r.chosen)
		return strings.TrimSpace(pathName(path) + " " + string(relation)), relationTone(relation)
	}
	return pathName(path), scene.Series(path)
}

// Shown returns the net, coloured by its paths.
func (r *Reader) Shown() (*petri.Net, scene.Look) {
	look := scene.Look{Marks: map[petri.ID]scene.Mark{}, Focus: r.pointsAtOthers()}
	for i, body := range r.bodies {
		text, tone := r.tag(i)
		if text == "" {
			continue
		}
		mark := scene.Mark{Tone: tone, Style: scene.Bold}
		if i == r.row || i == r.column || i == r.chosen {
			mark.Style |= scene.Halo
		}
		nodes := r.Matrix.Paths[i].Nodes
		for _, end := range []petri.ID{nodes[0], nodes[len(nodes)-1]} {
			look.Marks[end] = scene.Mark{}
		}
		maps.Copy(look.Marks, editor.Marked(body, mark))
		if len(nodes) > 2 {
			mark.Badge = text
			look.Marks[nodes[len(nodes)/2]] = mark
		}
	}
	if !look.Focus {
		r.markPair(look.Marks)
	}
	return r.e.Net(), look
}

func (r *Reader) markPair(marks map[petri.ID]scene.Mark) {
	for i, set := range r.Pair.Sets {
		maps.Copy(marks, editor.Marked(set, scene.Mark{Tone: scene.Series(i), Style: scene.Bold, Badge: SetName(r.Pair.Kind)}))
	}
	for i, id := range r.Pair.Nodes {
		marks[id] = scene.Mark{Tone: scene.Series(i), Style: scene.Bold | scene.Halo}
	}
}

// PaintLive names the virtual paths, which have no node to bear a badge.
func (r *Reader) PaintLive(p scene.Painter, frame scene.Frame) {
	const legibleZoom, font = 0.45, 10.5
	for i, body := range r.bodies {
		if len(body) == 0 || len(r.Matrix.Paths[i].Nodes) > 2 || frame.Zoom < legibleZoom {
			continue
		}
		if text, tone := r.tag(i); text != "" {
			if arc := r.e.Scene().Arc(body[0]); arc != nil && arc.Bounds.Overlaps(frame.Visible) {
				at, _ := arc.Path.At(0.45)
				paintPill(p, r.e.Board.Palette(), at, text, font, tone)
			}
		}
	}
}

func paintPill(p scene.Painter, palette *scene.Palette, at scene.Point, text string, font float64, tone scene.Tone) {
	half := scene.Pt(typeset.Width(text, font)/2+0.4*font, 0.76*font)
	p.Box(scene.Around(at, half), half.Y, palette.Tone(tone), scene.Stroke{})
	p.Text(at, text, font, palette.Paper)
}
