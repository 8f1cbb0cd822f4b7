package export

import (
	"bufio"
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// longestPicture, in points, leaves TeX's arithmetic room below its largest length.
const longestPicture = 8000

// cornerRadius rounds the bends of arcs, and is also the length of their heads.
const cornerRadius = 10.0

// tikz writes a picture that people can edit: places and transitions are named nodes of
// the petri library, and arcs and labels hang on them. It paints one element at a time,
// and takes colours, highlights and tokens from the scene's calls for that element.
type tikz struct {
	*picture
	unit   float64 // points for each drawing unit
	names  map[petri.ID]string
	colors map[scene.Color]string
	// The sections of the picture, from back to front.
	behind, arcs, nodes, texts bytes.Buffer
	// foreign lists the lines that TeX's own fonts cannot set, and foreignNumber counts them from 1.
	foreign       []string
	foreignNumber map[string]int

	// What is being painted.
	node    *scene.Node
	arc     *scene.Arc
	reached bool // whether its own shape has been written
}

func writeTikZ(w *bufio.Writer, p *picture) error {
	if p.scene == nil {
		return writePlainTikZ(w, p)
	}
	t := &tikz{picture: p, unit: p.fitted(pointsPerUnit, longestPicture), names: tikzNames(p.scene), colors: map[scene.Color]string{
		scene.Light.Ink: "knitink", scene.Light.Arc: "knitarc", scene.Light.Label: "knitlabel", scene.Light.Paper: "knitpaper",
	}}
	t.foreignNumber = map[string]int{}
	for note := range p.scene.Notes() {
		t.paintOne(note.ID)
	}
	for node := range p.scene.Nodes() {
		t.paintOne(node.ID)
	}
	for arc := range p.scene.Arcs() {
		t.paintOne(arc.ID)
	}
	t.writeOpening(w)
	fmt.Fprintf(w, tikzStyles, t.length(scene.StrokeWidth), t.length(2*scene.PlaceRadius), t.length(scene.TransitionWidth),
		t.length(2), t.length(2*scene.TokenRadius), t.length(cornerRadius), t.length(9+scene.StrokeWidth), t.length(5), factor(t.unit/pointsPerUnit))
	fmt.Fprintf(w, "\\useasboundingbox (0,0) rectangle %s;\n", t.at(p.crop.Max))
	_, err := fmt.Fprintf(w, "%s"+tikzBackLayer+"%s%s", &t.nodes, t.length(scene.StrokeWidth), &t.behind, &t.arcs, &t.texts, tikzClosing)
	return err
}

const tikzOpening = `%% A Petri net from Knitnet. Compile this file by itself, or \input it in a document that has
%%   \usepackage{tikz} \usetikzlibrary{petri,arrows.meta}
\ifdefined\tikzpicture
  \def\knitfinish{}%%
\else
  \documentclass{article}
  \usepackage[papersize={%spt,%spt},margin=0pt]{geometry}
  \usepackage{tikz}
  \usetikzlibrary{petri,arrows.meta}
  \def\knitfinish{\end{document}}
  \pagestyle{empty}\topskip=0pt
  \begin{document}\noindent
\fi
\begingroup
`

const tikzStyles = `\pgfdeclarelayer{knitback}\pgfsetlayers{knitback,main}%%
\begin{tikzpicture}[x=1pt, y=-1pt, line width=%[1]s, line cap=round, line join=round, inner sep=0pt,
  every place/.style={draw=knitink, fill=knitpaper, minimum size=%[2]s},
  every transition/.style={draw=knitink, fill=knitpaper, minimum width=%[3]s, minimum height=%[2]s, rounded corners=%[4]s},
  every token/.style={fill=knitink, minimum size=%[5]s, inner sep=0pt},
  >={Triangle[length=%[6]s, width=%[5]s]},
  normal/.style={color=knitarc, rounded corners=%[6]s, ->},
  read/.style={normal, -{Circle[length=%[5]s]}},
  inhibitor/.style={normal, -{Circle[open, length=%[7]s]}},
  reset/.style={normal, dash pattern=on %[8]s off %[8]s, ->>},
  words/.style={anchor=base, text=knitlabel, font=\sffamily\fontsize{10}{12}\selectfont, scale=%[9]s}]
`

// tikzBackLayer holds the arcs, which can name their nodes only after them, and yet pass behind them.
// A layer does not inherit the picture's pen.
const tikzBackLayer = `\begin{pgfonlayer}{knitback}\begin{scope}[line width=%s, line cap=round, line join=round]
%s%s\end{scope}\end{pgfonlayer}
`

const tikzClosing = `\end{tikzpicture}%
\endgroup
\knitfinish
`

// tikzNames names each node by its id, if TikZ allows that.
func tikzNames(s *scene.Scene) map[petri.ID]string {
	names := map[petri.ID]string{}
	for node := range s.Nodes() {
		name := string(node.ID)
		if strings.ContainsFunc(name, func(r rune) bool { return r != '_' && !isAlphanumeric(r) }) {
			name = fmt.Sprintf("node-%d", len(names)+1)
		}
		names[node.ID] = name
	}
	return names
}

func (t *tikz) paintOne(id petri.ID) {
	t.node, t.arc, t.reached = t.scene.Node(id), t.scene.Arc(id), false
	t.scene.PaintOnly(t, t.Look, 1, []petri.ID{id})
}

func (t *tikz) length(x float64) string { return number(x*t.unit) + "pt" }

func factor(x float64) string { return fmt.Sprintf("%.4g", max(x, 0.01)) }

func (t *tikz) pair(p scene.Point) string {
	return "(" + number(p.X*t.unit) + "," + number(p.Y*t.unit) + ")"
}

func (t *tikz) at(p scene.Point) string { return t.pair(p.Sub(t.crop.Min)) }

// near writes a position relative to the node in hand, if there is one.
func (t *tikz) near(p scene.Point) string {
	if t.node == nil || !t.reached {
		return t.at(p)
	}
	return "([shift={" + t.pair(p.Sub(t.node.Pos)) + "}]" + t.names[t.node.ID] + ".center)"
}

// section returns where a shape goes: halos and notes behind, and the rest with the nodes.
func (t *tikz) section() *bytes.Buffer {
	if t.reached {
		return &t.nodes
	}
	return &t.behind
}

func (t *tikz) color(c scene.Color) string {
	if t.colors[c] == "" {
		t.colors[c] = "knit" + hex(c)
	}
	return t.colors[c]
}

// options lists the ways in which a fill and a stroke differ from those of a style.
func (t *tikz) options(fill scene.Color, stroke scene.Stroke, styleFill, styleColor scene.Color) string {
	options := ""
	if fill != styleFill {
		options += ", fill=" + t.color(fill)
	}
	if stroke.Color != styleColor {
		options += ", draw=" + t.color(stroke.Color)
	}
	if paints(stroke) && stroke.Width != scene.StrokeWidth {
		options += ", line width=" + t.length(stroke.Width)
	}
	if stroke.Dash > 0 {
		options += fmt.Sprintf(", dash pattern=on %[1]s off %[1]s", t.length(stroke.Dash))
	}
	return options
}

// path writes a shape that is no part of the petri library.
func (t *tikz) path(fill scene.Color, stroke scene.Stroke, shape string) {
	options := strings.TrimPrefix(t.options(fill, stroke, scene.Color{}, scene.Color{}), ", ")
	fmt.Fprintf(t.section(), "\\path[%s] %s;\n", options, shape)
}

func (t *tikz) writeNode(style string, fill scene.Color, stroke scene.Stroke) {
	t.reached = true
	fmt.Fprintf(&t.nodes, "\\node[%s%s] (%s) at %s {};\n",
		style, t.options(fill, stroke, scene.Light.NodeFill, scene.Light.Ink), t.names[t.node.ID], t.at(t.node.Pos))
}

func (t *tikz) writeArc(stroke scene.Stroke) {
	t.reached = true
	a := t.arc
	end := func(node *scene.Node, otherwise scene.Point) string {
		if node == nil {
			return t.at(otherwise)
		}
		return "(" + t.names[node.ID] + ")"
	}
	style, way := a.Kind.String(), " -- "
	if a.Kind == petri.Reset {
		stroke.Dash = 0 // Its style has the dashes.
	}
	if stroke.Color != scene.Light.Arc {
		style += ", color=" + t.color(stroke.Color)
	}
	if radius := tightestCorner(a.Route); radius < cornerRadius {
		style += ", rounded corners=" + t.length(radius)
	}
	if a.Curved {
		first, second := scene.Lerp(a.Route[0], a.Control, 2.0/3), scene.Lerp(a.Route[1], a.Control, 2.0/3)
		way = " .. controls " + t.at(first) + " and " + t.at(second) + " .. "
	}
	for _, bend := range a.Route[1 : len(a.Route)-1] {
		way += t.at(bend) + " -- "
	}
	fmt.Fprintf(&t.arcs, "\\draw[%s%s] %s%s%s;\n", style, t.options(scene.Color{}, stroke, scene.Color{}, stroke.Color),
		end(a.From, a.Route[0]), way, end(a.To, a.Route[len(a.Route)-1]))
}

// tightestCorner returns the largest radius that fits all of a route's corners. TikZ loops where it does not.
func tightestCorner(route scene.Path) float64 {
	radius := cornerRadius
	for k := 1; k < len(route) && len(route) > 2; k++ {
		radius = min(radius, route[k].Sub(route[k-1]).Len()/2)
	}
	return radius
}

func (t *tikz) Line(path scene.Path, stroke scene.Stroke) {
	// An arc's own line stops short for its head, where its halo does not.
	if t.arc != nil && !slices.Equal(path, t.arc.Path) {
		t.writeArc(stroke)
		return
	}
	points := make([]string, len(path))
	for i, p := range path {
		points[i] = t.near(p)
	}
	t.path(scene.Color{}, stroke, strings.Join(points, " -- "))
}

func (t *tikz) Triangle(a, b, c scene.Point, fill scene.Color) {
	if t.arc == nil { // An arc's head comes with its style.
		t.path(fill, scene.Stroke{}, t.near(a)+" -- "+t.near(b)+" -- "+t.near(c)+" -- cycle")
	}
}

func (t *tikz) Disc(centre scene.Point, radius float64, fill scene.Color, stroke scene.Stroke) {
	switch {
	case t.arc != nil:
	case t.node != nil && !t.reached && radius == scene.PlaceRadius:
		t.writeNode("place", fill, stroke)
	case t.reached && !paints(stroke):
		options := t.options(fill, stroke, scene.Light.Ink, stroke.Color)
		if radius != scene.TokenRadius {
			options += ", minimum size=" + t.length(2*radius)
		}
		fmt.Fprintf(&t.nodes, "\\node[token%s] at %s {};\n", options, t.near(centre))
	default:
		t.path(fill, stroke, t.near(centre)+" circle[radius="+t.length(radius)+"]")
	}
}

func (t *tikz) Box(box scene.Rect, corner float64, fill scene.Color, stroke scene.Stroke) {
	switch {
	case t.node == nil || t.reached || box != t.node.Box():
		t.path(fill, stroke, "[rounded corners="+t.length(corner)+"] "+t.near(box.Min)+" rectangle "+t.near(box.Max))
	case t.node.Rotated:
		t.writeNode("transition, rotate=90", fill, stroke)
	default:
		t.writeNode("transition", fill, stroke)
	}
}

// writeOpening declares what the painted picture turned out to need.
func (t *tikz) writeOpening(w *bufio.Writer) {
	size := t.crop.Size().Scale(t.unit)
	fmt.Fprintf(w, tikzOpening, number(size.X+1), number(size.Y+1))
	byName := func(a, b scene.Color) int { return strings.Compare(t.colors[a], t.colors[b]) }
	for _, c := range slices.SortedFunc(maps.Keys(t.colors), byName) {
		fmt.Fprintf(w, "\\definecolor{%s}{HTML}{%s}%%\n", t.colors[c], hex(c))
	}
	defineForeign(w, t.foreign)
}
