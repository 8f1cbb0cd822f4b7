package timed

import (
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// likelyPorts returns, for each kind of port that a net lacks, the places that look like one:
// marked ones that nothing fills, and empty ones that nothing empties.
func likelyPorts(net *petri.Net) map[petri.Port][]petri.ID {
	filled, emptied := map[petri.ID]bool{}, map[petri.ID]bool{}
	for arc := range net.Arcs() {
		emptied[net.Resolve(arc.Source)], filled[net.Resolve(arc.Target)] = true, true
	}
	likely := map[petri.Port][]petri.ID{}
	for p := range net.Places() {
		switch marked := strings.TrimSpace(p.Annotations.Marking) != ""; {
		case marked && emptied[p.ID] && !filled[p.ID]:
			likely[petri.InPort] = append(likely[petri.InPort], p.ID)
		case !marked && filled[p.ID] && !emptied[p.ID]:
			likely[petri.OutPort] = append(likely[petri.OutPort], p.ID)
		}
	}
	for p := range net.Places() {
		delete(likely, p.Annotations.Port)
	}
	return likely
}

// portOffer goes before the outcomes of a net whose ends are not ports yet, since those say little.
func (b *Bench) portOffer(net *petri.Net, limits results.Limits) []Finding {
	const named = 4
	likely := likelyPorts(net)
	var proposals []string
	for port, name := range PortNames {
		if places := likely[petri.Port(port)]; places != nil {
			proposals = append(proposals, name+": "+editor.Labels(net, places, named)+".")
		}
	}
	if proposals == nil {
		return nil
	}
	text := strings.Join(slices.Insert(proposals, 0, "Outcomes are what reaches the out-ports from the in-ports. These places look like ports."), "\n")
	return []Finding{{Title: "Ports are missing", Text: text, Tone: scene.Notable, SetPorts: func() {
		b.e.Edit("Set ports", func(edit *petri.Builder) {
			for port, places := range likely {
				for _, id := range places {
					edit.UpdateNode(id, func(n *petri.Node) { n.Annotations.Port = port })
				}
			}
		})
		b.FindOutcomes(limits)
	}}}
}
