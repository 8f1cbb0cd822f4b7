package editor

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// readableZoom is about where names can be read.
const readableZoom = 0.6

// Find returns up to most nodes of the net on show whose name or id holds the text, whatever its case. Closer matches come first;
// without a text, the nodes come in the net's order.
func (e *Editor) Find(text string, most int) []petri.Node {
	text = strings.ToLower(strings.TrimSpace(text))
	var found []petri.Node
	for n := range e.scene.Net().Nodes() {
		if text == "" && len(found) == most {
			break
		}
		if n.Ref == "" && (strings.Contains(strings.ToLower(n.Name), text) || strings.Contains(strings.ToLower(string(n.ID)), text)) {
			found = append(found, n)
		}
	}
	if text != "" {
		slices.SortStableFunc(found, func(a, b petri.Node) int { return cmp.Compare(len(a.Label()), len(b.Label())) })
	}
	return found[:min(most, len(found))]
}

// GoTo brings a node of the net on show into view, large enough to read, and in the Edit mode selects it.
func (e *Editor) GoTo(id petri.ID) {
	n, ok := e.scene.Net().Node(id)
	if !ok {
		return
	}
	if e.SetPage(n.Page); e.kind == Edit {
		e.Select(id)
	}
	// Outside the Edit mode, only its place in the middle tells which node it is.
	if e.kind != Edit || e.Board.Zoom() < readableZoom || !e.Board.Frame().Visible.Holds(e.scene.BoundsOf(id)) {
		e.Board.Centre(n.Pos, max(readableZoom, e.Board.Zoom()))
	}
}

// neighbour returns the nearest node in a direction, favouring those straight ahead, or nil.
func (e *Editor) neighbour(from, direction scene.Point) *scene.Node {
	var best *scene.Node
	least := math.Inf(1)
	for n := range e.scene.Nodes() {
		to := n.Pos.Sub(from)
		ahead, aside := to.X*direction.X+to.Y*direction.Y, math.Abs(to.X*direction.Y-to.Y*direction.X)
		if cost := ahead + 2*aside; ahead > 0 && cost < least {
			best, least = n, cost
		}
	}
	return best
}

// paintName names a node whose label is not drawn at this zoom.
func (e *Editor) paintName(p scene.Painter, frame scene.Frame, n *scene.Node) {
	if n != nil && !e.scene.ShowsText(frame.Zoom) {
		board.Bubble{Beside: n.Box(), Title: n.Label()}.Paint(p, e.Board.Palette(), frame)
	}
}
