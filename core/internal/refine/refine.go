// Package refine replaces a transition or a place by a process, after Huang et al. 2004,
// and computes what that paper's formulas need.
package refine

import (
	"fmt"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/internal/transform/graft"
	"github.com/knitnet/knitnet/core/petri"
)

// Process is a net on one page, with one entry and one exit, both empty.
type Process struct {
	Net         *petri.Net
	Entry, Exit petri.ID
}

// Started returns the process with a token on its entry.
func (p Process) Started() (*petri.Net, error) {
	return p.Net.Edit(func(b *petri.Builder) error {
		b.UpdateNode(p.Entry, func(n *petri.Node) { n.Tokens = 1 })
		return nil
	})
}

// Associated returns the started process, with a transition that leads from its exit back to its entry.
func (p Process) Associated() (*petri.Net, error) {
	started, err := p.Started()
	if err != nil {
		return nil, err
	}
	return started.Edit(func(b *petri.Builder) error {
		pos, corners, placed := p.wayBack()
		back := b.AddNode(petri.Node{ID: graft.FreeID(started, "ta"), Kind: petri.Transition, Pos: pos, Placed: placed})
		b.AddArc(petri.Arc{Source: p.Exit, Target: back, Weight: 1, Bends: corners[:1]})
		b.AddArc(petri.Arc{Source: back, Target: p.Entry, Weight: 1, Bends: corners[1:]})
		return nil
	})
}

// Site is a transition with the places before and after it.
type Site struct{ Inlet, Transition, Outlet petri.ID }

// Split replaces a place by an inlet, a transition and an outlet. The inlet gets the tokens and the
// input arcs, and the outlet the final marking and the output arcs. Inhibitor and reset arcs go to both.
func Split(host *petri.Net, place petri.ID) (*petri.Net, Site, error) {
	var site Site
	net, err := host.Edit(func(b *petri.Builder) error {
		old, _ := host.Node(place)
		spots := roomForSplit(b, old)
		part := func(node petri.Node, suffix, role string, pos petri.Point) petri.ID {
			node.ID, node.Page, node.Pos, node.Placed = graft.FreeID(b.Net(), place+petri.ID(suffix)), old.Page, pos, old.Placed
			if old.Name != "" {
				node.Name = old.Name + " " + role
			}
			return b.AddNode(node)
		}
		site.Inlet = part(petri.Node{Tokens: old.Tokens, Capacity: old.Capacity}, "_i", "in", spots[0])
		site.Transition = part(petri.Node{Kind: petri.Transition}, "_t", "pass", spots[1])
		site.Outlet = part(petri.Node{Final: old.Final, Capacity: old.Capacity}, "_o", "out", spots[2])
		for _, a := range graft.ArcsOf(b.Net(), place) {
			if host.Resolve(a.Target) == place {
				graft.Redirect(b, a, place, site.Inlet)
				continue
			}
			graft.Redirect(b, a, place, site.Outlet)
			if a.Kind == petri.Inhibitor || a.Kind == petri.Reset {
				a.ID, a.Bends, a.Foreign = "", nil, ""
				graft.Redirect(b, a, place, site.Inlet)
			}
		}
		b.Connect(site.Inlet, site.Transition, 1)
		b.Connect(site.Transition, site.Outlet, 1)
		b.Remove(place)
		return nil
	})
	return net, site, err
}

// Substitute replaces a transition by a process, and returns the new id of each inner node of the process.
// The transitions after the entry get the old transition's input arcs, and those before the
// exit its output arcs: for a transition of the paper's shape, that fuses the two pairs of places.
// No new node gets the retired id, which is that of the place just split.
func Substitute(host *petri.Net, transition petri.ID, p Process, retired petri.ID) (*petri.Net, map[petri.ID]petri.ID, error) {
	var ids map[petri.ID]petri.ID
	net, err := host.Edit(func(b *petri.Builder) error {
		old, _ := host.Node(transition)
		inputs, outputs := localArcs(b, old)
		frame := roomForProcess(b, old, inputs, outputs, p)
		var inner []petri.Node
		for node := range p.Net.Nodes() {
			if node.ID != p.Entry && node.ID != p.Exit {
				inner = append(inner, frame.node(node))
			}
		}
		ids = graft.Nodes(b, inner, old.Page, retired)
		graft.Ignored(b, p.Net)
		b.Remove(transition)
		for a := range p.Net.Arcs() {
			copies, err := copiesOfArc(a, p, ids, inputs, outputs)
			if err != nil {
				return err
			}
			for _, arc := range copies {
				arc.Bends = frame.bends(arc.Bends)
				b.MergeArc(arc)
			}
		}
		return nil
	})
	return net, ids, err
}

// localArcs returns a transition's arcs, with their places brought onto its page.
func localArcs(b *petri.Builder, t petri.Node) (inputs, outputs []petri.Arc) {
	for i, a := range graft.ArcsOf(b.Net(), t.ID) {
		if b.Net().Resolve(a.Target) == t.ID {
			a.Source = graft.On(b, a.Source, t.Page, t.Pos.Add(petri.Point{X: -gap, Y: float64(i) * gap}))
			inputs = append(inputs, a)
		} else {
			a.Target = graft.On(b, a.Target, t.Page, t.Pos.Add(petri.Point{X: gap, Y: float64(i) * gap}))
			outputs = append(outputs, a)
		}
	}
	return inputs, outputs
}

// copiesOfArc returns what an arc of the process becomes in the host.
func copiesOfArc(a petri.Arc, p Process, ids map[petri.ID]petri.ID, inputs, outputs []petri.Arc) ([]petri.Arc, error) {
	inner := petri.Arc{Source: ids[a.Source], Target: ids[a.Target], Weight: a.Weight, Kind: a.Kind, Bends: a.Bends}
	if a.Source != p.Entry && a.Target != p.Exit {
		return []petri.Arc{inner}, nil
	}
	outer := outputs
	if a.Source == p.Entry {
		outer = inputs
	}
	copies := slices.Repeat([]petri.Arc{inner}, len(outer))
	for i, old := range outer {
		arc := &copies[i]
		if arc.Kind, arc.Weight = old.Kind, old.Weight; old.Kind == petri.Normal {
			if old.Weight > math.MaxInt64/a.Weight {
				return nil, fmt.Errorf("the weights %d and %d multiply to more than 64 bits hold", old.Weight, a.Weight)
			}
			arc.Weight *= a.Weight
		}
		if a.Source == p.Entry {
			arc.Source = old.Source
		} else {
			arc.Target = old.Target
		}
		if len(outer) > 1 {
			arc.Bends = nil
		}
	}
	return copies, nil
}
