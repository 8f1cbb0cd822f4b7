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
	// firstStates is about how many are drawn before the user asks for more.
	firstStates = 30
	// mostStates is where a picture has long stopped being of use.
	mostStates = 2000
	// readableZoom is the least at which a new graph is shown.
	readableZoom = 0.6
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

// drawn is a graph with its picture. A job makes a new one each time, so that no graph is shared between goroutines.
type drawn struct {
	*Picture
	graph  *core.StateGraph
	naming Naming
	// expanded lists states in the order in which they were expanded, which repeats their numbers.
	expanded []int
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
	case x.highlight.chosen() >= 0 && x.lamp.Owner() != any(x):
		x.highlight = Highlight{}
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
	net, d := x.net, &drawn{naming: x.naming}
	var expanded []int
	if x.shown != nil {
		expanded = x.shown.expanded
	}
	jobs.Start(x.e.Jobs, jobs.Spec{Key: job, Title: "Drawing the state graph"},
		func(ctx context.Context, _ func(core.Progress)) (_ *drawn, err error) {
			if err = d.rebuild(net, expanded); err == nil {
				err = grow(d, ctx)
			}
			if err == nil {
				d.Picture, d.naming, err = draw(ctx, net, d.graph, d.naming)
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

func (d *drawn) rebuild(net *petri.Net, expanded []int) (err error) {
	d.graph, err = core.NewStateGraph(net)
	for i := 0; i < len(expanded) && err == nil; i++ {
		err = d.expand(expanded[i])
	}
	return err
}

func (d *drawn) expand(state int) error {
	if d.graph.Expanded(state) {
		return nil
	}
	d.expanded = append(d.expanded, state)
	return d.graph.Expand(state)
}

// growTo expands the oldest states until there are more than the given number.
func (d *drawn) growTo(ctx context.Context, states int) error {
	for state := 0; state < d.graph.Len() && d.graph.Len() <= states; state++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := d.expand(state); err != nil {
			return err
		}
	}
	return nil
}

// start finds the first states, unless there are some.
func (d *drawn) start(ctx context.Context) error {
	if len(d.expanded) > 0 {
		return nil
	}
	return d.growTo(ctx, firstStates)
}

// frame fits the graph, or if that would make it unreadable shows its start.
func (x *Explorer) frame() {
	b := x.Board
	if b.Fit(); b.Zoom() < readableZoom {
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

func (d *drawn) neighbourhood(state int) scene.Rect {
	own := d.states[state].box
	return own.Union(scene.Spanning(own.Max.Add(scene.Pt(0, 7*leastState))))
}

func (x *Explorer) light(state int) {
	if !x.Ready() {
		return
	}
	graph := x.shown.graph
	run := core.Witness{Trace: graph.Trace(state), Marking: graph.Marking(state), Finished: graph.Finished(state)}
	x.highlight = Highlight{[]int{0}}
	for _, step := range run.Steps {
		edges := graph.Edges(x.highlight.chosen())
		x.highlight.way = append(x.highlight.way, edges[slices.IndexFunc(edges, func(e core.StateEdge) bool { return e.Transition == step })].To)
	}
	x.lamp.Light(x, results.StateEvidence(x.e.Net(), stateName(state), run))
	x.Board.Invalidate()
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
	text := editor.Count(len(x.shown.states), "state")
	if kinds[dead] > 0 {
		text += ", " + editor.Count(kinds[dead], "deadlock") + " (×)"
	}
	if kinds[finished] > 0 {
		text += ", the proper end ringed"
	}
	if x.shown.graph.Complete() {
		return text + ". Click one to see it on the net."
	}
	return text + " so far. Click a + to go on from there."
}

// Figure returns a writer of the graph as it is now, which may be called from any goroutine.
func (x *Explorer) Figure() func(w io.Writer, format string) error {
	picture, highlight := x.shown.Picture, x.highlight
	return func(w io.Writer, format string) error {
		return export.WriteDrawing(w, "State graph", format, func(on scene.Painter) { picture.Paint(on, scene.Light, scene.Whole(), highlight) })
	}
}
