package stategraph

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/export"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	job = "state graph"
	// mostStates is where a picture has long stopped being of use.
	mostStates = 2000
	// readableZoom is for the start of a graph that is too large to be read whole.
	readableZoom = 0.7
)

// Explorer shows the state graph of an editor's net on a board of its own.
type Explorer struct {
	Board *board.Board

	e    *editor.Editor
	lamp *results.Lamp
	// net is the version that the graph was last asked for.
	net     *petri.Net
	naming  Naming
	shown   *drawn // nil while there is none for the net as it stands
	failure string

	highlight Highlight
	hovered   int
}

// NewExplorer returns an explorer that draws from its first Sync on.
func NewExplorer(e *editor.Editor, lamp *results.Lamp) *Explorer {
	x := &Explorer{e: e, lamp: lamp, hovered: -1}
	x.Board = board.New(content{x})
	return x
}

// Sync starts afresh after a change of meaning, and follows a change of names.
func (x *Explorer) Sync() {
	net, old := x.e.Net(), x.net
	x.net = net
	switch {
	case old == nil || old.Revision() != net.Revision():
		x.shown, x.failure, x.highlight, x.hovered = nil, "", Highlight{}, -1
		x.Board.Invalidate()
		x.redraw((*drawn).start, x.frame)
	case old != net && renamed(old, net):
		x.redraw((*drawn).start, func() {})
	}
	x.follow()
}

// follow marks the state whose marking is lit on the net, whoever lit it, and the way there.
func (x *Explorer) follow() {
	var way []int
	if v := x.lamp.Evidence(); v != nil && v.Run != nil && v.Run.Start == nil && !v.Run.TooLong && x.Ready() {
		way = x.shown.wayOf(v.Run.Steps)
	}
	if !slices.Equal(way, x.highlight.way) {
		x.highlight = Highlight{way}
		x.Board.Invalidate()
	}
}

func renamed(old, net *petri.Net) bool {
	return slices.ContainsFunc(petri.Diff(old, net).Nodes, func(id petri.ID) bool { return old.Label(id) != net.Label(id) })
}

// Close stops the explorer's work, and puts out what it has lit.
func (x *Explorer) Close() {
	if x.e.Jobs.Drop(job); x.lamp.Owner() == any(x) {
		x.lamp.PutOut()
	}
}

// redraw builds the graph as it is again, lets grow add to it, and lays it out, all in the background.
func (x *Explorer) redraw(grow func(*drawn, context.Context) error, then func()) {
	d := &drawn{net: x.net, naming: x.naming}
	var expanded []int
	if x.shown != nil {
		expanded = x.shown.expanded
	}
	jobs.Start(x.e.Jobs, jobs.Spec{Key: job, Title: "Drawing the state graph"},
		func(ctx context.Context, _ func(core.Progress)) (_ *drawn, err error) {
			if err = d.unfold(ctx); err != nil {
				return nil, err
			}
			if err = d.rebuild(expanded); err == nil {
				err = grow(d, ctx)
			}
			if err == nil {
				d.Picture, d.naming, err = draw(ctx, d.net, d.graph, d.naming)
			}
			return d, err
		},
		func(d *drawn, err error) {
			if err != nil {
				x.failure = editor.Sentence("no graph was drawn: " + err.Error())
				x.e.Fail(err)
			} else {
				x.shown = d
				then()
			}
			x.Board.Invalidate()
			x.e.Jobs.Changed()
		})
}

// frame fits the graph, or if that would make it unreadable shows its start.
func (x *Explorer) frame() {
	b := x.Board
	if b.Fit(); b.Zoom() < textZoom {
		b.ZoomBy(readableZoom / b.Zoom())
		view, start := b.Frame().Visible, x.shown.states[0].box
		b.Pan(scene.Pt(view.Centre().X-start.Centre().X, view.Min.Y-start.Min.Y+2*leastState).Scale(b.Zoom()))
	}
}

// Ready reports whether there is a graph of the net as it stands.
func (x *Explorer) Ready() bool { return x.shown != nil && x.net.Revision() == x.e.Net().Revision() }

// CanGrow reports whether there are more states to draw, and room for them.
func (x *Explorer) CanGrow() bool {
	return x.Ready() && x.shown.graph.Len() < mostStates && !x.shown.graph.Complete()
}

// Grow doubles the states on show, the nearest first.
func (x *Explorer) Grow() {
	if x.CanGrow() {
		states := min(2*x.shown.graph.Len(), mostStates)
		x.redraw(func(d *drawn, ctx context.Context) error { return d.growTo(ctx, states) }, x.Board.Fit)
	}
}

// ShowsMarkings reports whether states are named by their markings, as opposed to numbers.
func (x *Explorer) ShowsMarkings() bool { return x.Ready() && x.shown.naming == Markings }

// SetNaming changes what is written in the states.
func (x *Explorer) SetNaming(naming Naming) {
	if x.naming = naming; x.Ready() {
		x.redraw((*drawn).start, x.frame)
	}
}

// Choose shows a state's marking on the net, and draws its successors if they are missing.
func (x *Explorer) Choose(state int) {
	switch {
	case !x.Ready():
	case x.shown.graph.Expanded(state):
		if view := x.Board.Frame().Visible; x.lamp.Evidence() == nil && view.Union(x.shown.bounds) == view {
			// The words that come below the drawing take room from a graph that has been seen whole.
			x.Board.Fit()
		}
		x.light(state)
	case x.shown.graph.Len() >= mostStates:
		x.light(state)
		x.e.Say(fmt.Sprintf("The picture holds no more than about %d states.", mostStates))
	default:
		was := x.shown.states[state].box.Centre()
		x.redraw(func(d *drawn, _ context.Context) error { return d.expand(state) }, func() {
			// The state stays under the pointer.
			x.Board.Pan(was.Sub(x.shown.states[state].box.Centre()).Scale(x.Board.Zoom()))
			x.Board.Reveal(x.shown.neighbourhood(state))
			x.light(state)
		})
	}
}

func (x *Explorer) light(state int) {
	if !x.Ready() {
		return
	}
	graph := x.shown.graph
	run := core.Witness{Trace: graph.Trace(state), Marking: graph.Marking(state), Finished: graph.Finished(state)}
	x.lamp.Light(x, results.StateEvidence(x.shown.net, stateName(state), run).ShownOn(x.e.Net(), x.shown.unfolding))
}

// Summary says how much is drawn, and what the signs mean.
func (x *Explorer) Summary() string {
	if !x.Ready() {
		if x.failure != "" {
			return x.failure
		}
		return "Working…"
	}
	kinds := map[kind]int{}
	for _, s := range x.shown.states {
		kinds[s.kind]++
	}
	text, advice := editor.Count(len(x.shown.states), "state"), "Click one to see it on the net."
	if !x.shown.graph.Complete() {
		text, advice = text+" so far", "Click a + to go on from there."
	}
	if kinds[dead] > 0 {
		text += ", " + editor.Count(kinds[dead], "deadlock") + " (×)"
	}
	if kinds[finished] > 0 {
		text += ", the proper end ringed"
	}
	return text + ". " + advice
}

// Figure returns a writer of the graph as it is now, which may be called from any goroutine.
func (x *Explorer) Figure() func(w io.Writer, format string) error {
	picture, highlight := x.shown.Picture, x.highlight
	return func(w io.Writer, format string) error {
		return export.WriteDrawing(w, "State graph", format, func(on scene.Painter) { picture.Paint(on, scene.Light, scene.Whole(), highlight) })
	}
}
