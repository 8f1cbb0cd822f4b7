package transforming

import (
	"errors"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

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

func (d *decomposition) settings(*Session) []sheet.Row {
	text := "The parts open in new tabs, and this net stays as it is."
	if d.divided == petri.Transition {
		text += " The tokens of shared places go to the first part."
	}
	return []sheet.Row{sheet.Text(sheet.Faint, text)}
}
