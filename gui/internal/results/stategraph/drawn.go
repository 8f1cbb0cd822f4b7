package stategraph

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	// A graph of up to wholeStates is drawn whole, and a larger one starts with about firstStates.
	wholeStates = 50
	firstStates = 10
)

// drawn is a graph with its picture. A job makes a new one each time, so that no graph is shared between goroutines.
type drawn struct {
	*Picture
	net *petri.Net
	// unfolding is set for a coloured net, and net is then its Net.
	unfolding *core.Unfolding
	graph     *core.StateGraph
	naming    Naming
	// expanded lists states in the order in which they were expanded, which repeats their numbers.
	expanded []int
}

func (d *drawn) unfold(ctx context.Context) (err error) {
	if d.net.Kind() == petri.Symmetric {
		if d.unfolding, err = core.Unfold(ctx, d.net, core.UnfoldOptions{}); err == nil {
			d.net = d.unfolding.Net
		}
	}
	return err
}

func (d *drawn) rebuild(expanded []int) (err error) {
	d.graph, err = core.NewStateGraph(d.net)
	d.expanded = nil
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
	if err := d.growTo(ctx, wholeStates); err != nil || d.graph.Complete() {
		return err
	}
	if err := d.rebuild(nil); err != nil {
		return err
	}
	return d.growTo(ctx, firstStates)
}

// wayOf returns the states that a run passes, or nil if it leaves the part that is drawn.
func (d *drawn) wayOf(steps []petri.ID) []int {
	way := []int{0}
	for _, step := range steps {
		edges := d.graph.Edges(way[len(way)-1])
		i := slices.IndexFunc(edges, func(e core.StateEdge) bool { return e.Transition == step })
		if i < 0 {
			return nil
		}
		way = append(way, edges[i].To)
	}
	return way
}

// neighbourhood returns a state's box with the room below it, where its successors lie.
func (d *drawn) neighbourhood(state int) scene.Rect {
	own := d.states[state].box
	return own.Union(scene.Spanning(own.Max.Add(scene.Pt(0, 7*leastState))))
}
