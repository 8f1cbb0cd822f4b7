package transforming

import (
	"errors"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

// Eliminate previews the removal of the selected nodes and arcs.
func (s *Session) Eliminate() {
	s.start(&elimination{ids: s.selected(func(net *petri.Net, id petri.ID) bool {
		_, isNode := net.Node(id)
		_, isArc := net.Arc(id)
		return isNode || isArc
	})})
}

type elimination struct {
	ids   []petri.ID
	after bool
}

func (*elimination) words() (title, action, hint string) {
	return "Eliminate nodes and arcs", "Eliminate", "Click a node to strike it out, or to keep it."
}

func (e *elimination) prepare(net *petri.Net) func() (*core.Transformation, error) {
	ids := e.ids
	return func() (*core.Transformation, error) {
		if len(ids) == 0 {
			return nil, errors.New("click the nodes to eliminate")
		}
		return core.Eliminate(net, ids)
	}
}

func (e *elimination) draw(net *petri.Net, t *core.Transformation) (*petri.Net, scene.Look, string) {
	if e.after && t != nil {
		return t.After[0], scene.Look{}, "Preview"
	}
	gone := slices.Clone(e.ids)
	for _, id := range e.ids {
		for a := range net.ArcsAt(id) {
			gone = append(gone, a.ID)
		}
	}
	return net, scene.Look{Marks: sheet.Mark(nil, net, gone, scene.Mark{Tone: scene.Bad, Style: scene.Struck})}, "What is struck out goes"
}

func (e *elimination) click(s *Session, node petri.Node) {
	e.ids = toggled(e.ids, node.ID)
	s.changed()
}

func (e *elimination) buttons(s *Session) []sheet.Button {
	return views(s, &e.after, "Before", "After")
}
func (*elimination) settings(*Session) []sheet.Row { return nil }
