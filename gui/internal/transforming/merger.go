package transforming

import (
	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

// Merge previews the merger of the selected nodes that are of the first one's kind.
func (s *Session) Merge() {
	kind := s.Editor.SelectedNodes()[0].Kind
	s.start(&merger{kind: kind, ids: s.selected(ofKind(kind)), after: true})
}

type merger struct {
	kind  petri.NodeKind
	ids   []petri.ID
	after bool
}

func (m *merger) words() (title, action, hint string) {
	return "Merge " + m.kind.String() + "s", "Merge", "Click a " + m.kind.String() + " to merge it too."
}

func (m *merger) prepare(net *petri.Net) func() (*core.Transformation, error) {
	ids := m.ids
	return func() (*core.Transformation, error) { return core.Merge(net, ids, "") }
}

func (m *merger) draw(net *petri.Net, t *core.Transformation) (*petri.Net, scene.Look, string) {
	ids, caption := m.ids, "These become one"
	if m.after && t != nil {
		net, ids, caption = t.After[0], t.Nodes, "Preview"
	}
	return net, scene.Look{Marks: sheet.Mark(nil, net, ids, scene.Mark{Tone: scene.Good, Style: scene.Halo | scene.Bold})}, caption
}

func (m *merger) click(s *Session, node petri.Node) {
	if ofKind(m.kind)(s.Editor.Net(), node.ID) {
		m.ids = toggled(m.ids, node.ID)
		s.changed()
	}
}

func (m *merger) buttons(s *Session) []sheet.Button { return views(s, &m.after, "Before", "After") }
func (*merger) settings(*Session) []sheet.Row       { return nil }
