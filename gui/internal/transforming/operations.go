package transforming

import (
	"slices"

	"github.com/knitnet/knitnet/core/petri"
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

func kindButtons(prefix string, chosen petri.NodeKind, choose func(petri.NodeKind)) []sheet.Button {
	var buttons []sheet.Button
	for _, kind := range [...]petri.NodeKind{petri.Place, petri.Transition} {
		buttons = append(buttons, sheet.Button{Label: prefix + kind.String() + "s", Chosen: kind == chosen, Do: func() { choose(kind) }})
	}
	return buttons
}
