// Package colouring is the window's side of coloured nets, without a toolkit: it marks
// faulty texts, offers inscriptions, and plays the token game. It is used on the UI thread only.
package colouring

import (
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/edits"
)

// NewNet returns a coloured net without nodes.
func NewNet() *petri.Net {
	net, _ := petri.Build(func(b *petri.Builder) error { // Setting the info cannot fail.
		b.SetInfo(petri.Info{Kind: petri.Symmetric, Declarations: edits.FirstDeclarations})
		return nil
	})
	return net
}

// Support teaches an editor coloured nets.
func Support(e *editor.Editor) {
	var last *Simulation
	simulate := func() (editor.Behaviour, error) {
		next, err := newSimulation(e, last)
		if err != nil {
			return nil, err
		}
		last = next
		return next, nil
	}
	e.Support(petri.Symmetric, editor.KindSupport{
		Modes: map[editor.Mode]func() (editor.Behaviour, error){editor.Simulate: simulate}, Complete: inscribeNewArcs, Problems: problems,
	})
}

func problems(net *petri.Net) map[petri.ID]string {
	found := map[petri.ID]string{}
	for _, p := range colour.Problems(net) {
		if p.ID != "" && found[p.ID] == "" {
			found[p.ID] = p.Message
		}
	}
	return found
}

// placeAt returns the place that an arc touches, through any reference.
func placeAt(net *petri.Net, arc petri.Arc) petri.Node {
	node, _ := net.Node(net.Resolve(arc.Source))
	if node.Kind != petri.Place {
		node, _ = net.Node(net.Resolve(arc.Target))
	}
	return node
}

// inscribeNewArcs lets an arc that is drawn at a coloured place move any one token.
func inscribeNewArcs(b *petri.Builder, before *petri.Net) {
	net := b.Net()
	if before.Kind() != petri.Symmetric {
		return
	}
	for _, id := range petri.Diff(before, net).Arcs {
		if arc, exists := net.Arc(id); exists && !before.Has(id) && arc.Inscription == "" {
			declared, _ := colour.Declare(net.Info().Declarations)
			if sort, err := declared.Sort(placeAt(net, arc).Annotations.Domain); err == nil && sort != colour.Dot {
				b.UpdateArc(id, func(a *petri.Arc) { a.Inscription = declared.Pattern(sort).String() })
			}
		}
	}
}

// SetDeclarations replaces a net's declarations.
func SetDeclarations(b *petri.Builder, text string) {
	info := b.Net().Info()
	info.Declarations = text
	b.SetInfo(info)
}
