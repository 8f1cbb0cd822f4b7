package transforming

import (
	"errors"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

// toggled returns a new list with an id added, or taken out if it was there.
func toggled(ids []petri.ID, id petri.ID) []petri.ID {
	if i := slices.Index(ids, id); i >= 0 {
		return slices.Concat(ids[:i], ids[i+1:])
	}
	return append(slices.Clip(ids), id)
}

// selected returns the selected elements that a test passes, with references resolved.
func (s *Session) selected(test func(net *petri.Net, id petri.ID) bool) []petri.ID {
	net, seen := s.Editor.Net(), map[petri.ID]bool{}
	var ids []petri.ID
	for _, id := range s.Editor.Selection() {
		if id = net.Resolve(id); !seen[id] && test(net, id) {
			ids, seen[id] = append(ids, id), true
		}
	}
	return ids
}

func ofKind(kind petri.NodeKind) func(*petri.Net, petri.ID) bool {
	return func(net *petri.Net, id petri.ID) bool {
		node, found := net.Node(id)
		return found && node.Kind == kind
	}
}

// views returns buttons that switch between two views of an operation.
func views(s *Session, second *bool, labels ...string) []sheet.Button {
	var buttons []sheet.Button
	for i, label := range labels {
		buttons = append(buttons, sheet.Button{Label: label, Chosen: *second == (i == 1) && s.lit.net == nil, Do: func() {
			*second, s.lit = i == 1, highlight{}
			s.Redraw()
		}})
	}
	return buttons
}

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

// Decompose previews a cut that puts the selection into the first part.
func (s *Session) Decompose() {
	d := &decomposition{divided: petri.Transition, first: [...][]petri.ID{s.selected(ofKind(petri.Place)), s.selected(ofKind(petri.Transition))}}
	if d.first[petri.Transition] == nil && d.first[petri.Place] != nil {
		d.divided = petri.Place
	}
	s.start(d)
}

type decomposition struct {
	// divided is the kind of node that goes to one part only; the cut is at the other kind.
	divided petri.NodeKind
	first   [2][]petri.ID // by kind
}

func (d *decomposition) words() (title, action, hint string) {
	return "Cut at " + d.divided.Opposite().String() + "s", "Open both parts", "Click a " + d.divided.String() + " to move it to the other part."
}

func (d *decomposition) prepare(net *petri.Net) func() (*core.Transformation, error) {
	ids, kind := d.first[d.divided], d.divided
	return func() (*core.Transformation, error) {
		if len(ids) == 0 {
			return nil, errors.New("click the " + kind.String() + "s of the first part")
		}
		return core.Decompose(net, ids)
	}
}

func (d *decomposition) draw(net *petri.Net, t *core.Transformation) (*petri.Net, scene.Look, string) {
	if t == nil {
		return net, scene.Look{}, ""
	}
	marks := map[petri.ID]scene.Mark{}
	for i, part := range t.After {
		for node := range part.Nodes() {
			marks[node.ID] = scene.Mark{Tone: scene.Series(i), Style: scene.Halo, Badge: [...]string{"1", "2"}[i]}
		}
		for a := range part.Arcs() {
			marks[a.ID] = scene.Mark{Tone: scene.Series(i)}
		}
	}
	sheet.Mark(marks, net, t.Nodes, scene.Mark{Tone: scene.Plain, Style: scene.Ring | scene.Bold, Badge: "both"})
	return net, scene.Look{Marks: marks}, "Ringed " + d.divided.Opposite().String() + "s go to both parts"
}

func (d *decomposition) click(s *Session, node petri.Node) {
	if node.Kind == d.divided {
		d.first[node.Kind] = toggled(d.first[node.Kind], node.ID)
		s.changed()
	}
}

func (d *decomposition) buttons(s *Session) []sheet.Button {
	return kindButtons("Cut at ", d.divided.Opposite(), func(kind petri.NodeKind) {
		d.divided = kind.Opposite()
		s.changed()
	})
}

func kindButtons(prefix string, chosen petri.NodeKind, choose func(petri.NodeKind)) []sheet.Button {
	var buttons []sheet.Button
	for _, kind := range [...]petri.NodeKind{petri.Place, petri.Transition} {
		buttons = append(buttons, sheet.Button{Label: prefix + kind.String() + "s", Chosen: kind == chosen, Do: func() { choose(kind) }})
	}
	return buttons
}

func (d *decomposition) settings(*Session) []sheet.Row {
	text := "The parts open in new tabs, and this net stays as it is."
	if d.divided == petri.Transition {
		text += " The tokens of shared places go to the first part."
	}
	return []sheet.Row{sheet.Text(sheet.Faint, text)}
}
