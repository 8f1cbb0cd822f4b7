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

// Found is a place, a transition or a subnet.
type Found struct {
	ID   petri.ID
	Kind string
	// length is that of its label.
	length int
}

// Find returns up to most nodes and subnets of the net on show whose name or id holds the text, whatever
// its case. Closer matches come first; without a text, they come in the net's order.
func (e *Editor) Find(text string, most int) []Found {
	text = strings.ToLower(strings.TrimSpace(text))
	var found []Found
	consider := func(id petri.ID, name, kind string) {
		if strings.Contains(strings.ToLower(name), text) || strings.Contains(strings.ToLower(string(id)), text) {
			found = append(found, Found{id, kind, len(cmp.Or(name, string(id)))})
		}
	}
	for n := range e.scene.Net().Nodes() {
		if text == "" && len(found) == most {
			break
		}
		if n.Ref == "" {
			consider(n.ID, n.Name, n.Kind.String())
		}
	}
	for page := range e.scene.Net().Pages() {
		if page.Parent != "" {
			consider(page.ID, page.Name, "subnet")
		}
	}
	if text != "" {
		slices.SortStableFunc(found, func(a, b Found) int { return cmp.Compare(a.length, b.length) })
	}
	return found[:min(most, len(found))]
}

// GoTo brings a node or subnet of the net on show into view, large enough to read. It is selected
// in the Edit mode, and pointed out in the others.
func (e *Editor) GoTo(id petri.ID) {
	if node, ok := e.scene.Net().Node(id); ok {
		e.SetPage(node.Page)
	} else if page, ok := e.scene.Net().Page(id); ok {
		e.SetPage(page.Parent)
	}
	shape := e.scene.Node(id)
	if shape == nil {
		return
	}
	if e.Board.Zoom() < readableZoom || !e.Board.Frame().Visible.Holds(shape.Bounds) {
		e.Board.Centre(shape.Pos, max(readableZoom, e.Board.Zoom()))
	}
	if e.kind == Edit {
		e.Select(id)
	} else {
		e.pointOut(id)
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
