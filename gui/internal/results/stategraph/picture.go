// Package stategraph draws a net's state graph in layers, grows it on demand, and links it to the net's drawing.
package stategraph

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// Sizes, in drawing units.
const (
	stateFont  = 12.5
	edgeFont   = 11.5
	textWidth  = 96.0
	leastState = 15.0 // half of a state's side
)

const (
	// mostPlaces is how many marked places a state's box names.
	mostPlaces = 8
	// mostFirings is how many transitions an edge names.
	mostFirings = 3
)

// kind is what is known of a state's future.
type kind uint8

const (
	ordinary kind = iota
	unexpanded
	dead
	finished
)

type state struct {
	kind  kind
	lines []string
	box   scene.Rect
}

// edge stands for all the firings that lead from one state to another.
type edge struct {
	from, to int
	lines    []string
	label    scene.Rect
	path     scene.Path
	bounds   scene.Rect
}

// Picture is a drawn state graph. It never changes, and may be painted from any goroutine.
type Picture struct {
	states []state
	edges  []edge
	bounds scene.Rect
}

// Naming says what is written in a state.
type Naming uint8

// The namings.
const (
	Automatic Naming = iota // markings if all are short, or else numbers
	Markings
	Numbers
)

func stateName(i int) string { return "M" + strconv.Itoa(i) }

// draw lays out a graph, and says which naming it took.
func draw(ctx context.Context, net *petri.Net, graph *core.StateGraph, naming Naming) (*Picture, Naming, error) {
	p := &Picture{states: make([]state, graph.Len())}
	for i := range p.states {
		if err := ctx.Err(); err != nil {
			return nil, naming, err
		}
		edges := graph.Edges(i)
		switch s := &p.states[i]; {
		case graph.Finished(i):
			s.kind = finished
		case !graph.Expanded(i):
			s.kind = unexpanded
		case len(edges) == 0:
			s.kind = dead
		}
		p.addEdges(net, edges)
	}
	naming = p.name(net, graph, naming)
	if err := p.arrange(ctx); err != nil {
		return nil, naming, err
	}
	p.bounds = scene.Measure(func(on scene.Painter) { p.Paint(on, scene.Light, scene.Whole(), Highlight{}) })
	return p, naming, nil
}

func (p *Picture) name(net *petri.Net, graph *core.StateGraph, naming Naming) Naming {
	for i := 0; i < len(p.states) && naming != Numbers; i++ {
		p.states[i].lines = wrapList(results.FormatMarking(net, graph.Marking(i), mostPlaces), stateFont)
		if naming == Automatic && len(p.states[i].lines) > 1 {
			naming = Numbers
		}
	}
	for i := range p.states {
		s := &p.states[i]
		if naming == Numbers {
			s.lines = []string{stateName(i)}
		}
		half := scene.TextSize(s.lines, stateFont).Scale(0.5).Add(scene.Pt(9, 6))
		s.box = scene.Around(scene.Point{}, scene.Pt(math.Max(half.X, leastState), math.Max(half.Y, leastState)))
	}
	return max(naming, Markings)
}

// wrapList breaks a list after its commas, and within an item only if that is too wide by itself.
func wrapList(list string, size float64) (lines []string) {
	for item := range strings.SplitAfterSeq(list, ", ") {
		item = strings.TrimSpace(item)
		if last := len(lines) - 1; last >= 0 && typeset.Width(lines[last]+" "+item, size) <= textWidth {
			lines[last] += " " + item
		} else {
			lines = append(lines, typeset.Wrap(item, size, textWidth)...)
		}
	}
	return lines
}

// addEdges takes the firings that leave one state.
func (p *Picture) addEdges(net *petri.Net, firings []core.StateEdge) {
	slices.SortStableFunc(firings, func(a, b core.StateEdge) int { return a.To - b.To })
	for len(firings) > 0 {
		first := firings[0]
		var names []string
		for ; len(firings) > 0 && firings[0].To == first.To; firings = firings[1:] {
			names = append(names, editor.Label(net, firings[0].Transition))
		}
		if more := len(names) - mostFirings; more > 1 {
			names = append(names[:mostFirings], fmt.Sprintf("and %d more", more))
		}
		lines := wrapList(strings.Join(names, ", "), edgeFont)
		half := scene.TextSize(lines, edgeFont).Scale(0.5).Add(scene.Pt(2, 0.5))
		p.edges = append(p.edges, edge{from: first.From, to: first.To, lines: lines, label: scene.Around(scene.Point{}, half)})
	}
}

// stateAt returns the state within reach of a point, or -1.
func (p *Picture) stateAt(at scene.Point, reach float64) int {
	return slices.IndexFunc(p.states, func(s state) bool { return s.box.Grow(reach).Contains(at) })
}
