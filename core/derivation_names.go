package core

import (
	"slices"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

func indexNodes(net *pt.Net) map[petri.ID]graph.Node {
	index := make(map[petri.ID]graph.Node, len(net.Places)+len(net.Transitions))
	for _, id := range net.Places {
		index[id] = graph.Node(len(index))
	}
	for i := range net.Transitions {
		index[net.Transitions[i].ID] = graph.Node(len(index))
	}
	return index
}

// idsBesideNodes returns the ids of a net's arcs, notes and pages.
func idsBesideNodes(net *petri.Net) []petri.ID {
	ids := make([]petri.ID, 0, net.Size().Arcs)
	for a := range net.Arcs() {
		ids = append(ids, a.ID)
	}
	for n := range net.Notes() {
		ids = append(ids, n.ID)
	}
	for p := range net.Pages() {
		ids = append(ids, p.ID)
	}
	return ids
}

// nodeOf finds a node of the state's present net.
func (r *derivationRoot) nodeOf(s *rule.State, id petri.ID) (graph.Node, bool) {
	n, ok := r.index[id]
	if digits, added := strings.CutPrefix(string(id), r.prefix); added {
		number, err := strconv.Atoi(digits)
		n, ok = graph.Node(len(r.index)+number-1), err == nil && number >= 1 && number <= s.Len()-len(r.index)
	}
	if !ok || !s.Has(n) {
		return graph.None, false
	}
	return n, true
}

func (r *derivationRoot) idsOf(s *rule.State, nodes []graph.Node) []petri.ID {
	ids := make([]petri.ID, len(nodes))
	for i, n := range nodes {
		ids[i] = s.ID(n, r.prefix)
	}
	return ids
}

func (r *derivationRoot) labelOf(s *rule.State, n graph.Node) string {
	addition, added := s.Addition(n)
	switch {
	case !added:
		return r.original.Label(s.ID(n, r.prefix))
	case addition.Name != "":
		return addition.Name
	default:
		return r.labelOf(s, addition.From) + "·" + r.labelOf(s, addition.To)
	}
}

// counterpartTable relates the nodes of the reduced net and the original.
type counterpartTable struct{ inOriginal, inReduced map[petri.ID][]petri.ID }

// tabulateCounterparts lists merged and new nodes only; any other survivor is its own counterpart.
func (d *Derivation) tabulateCounterparts() counterpartTable {
	table := counterpartTable{map[petri.ID][]petri.ID{}, map[petri.ID][]petri.ID{}}
	for n := range graph.Node(d.state.Len()) {
		if !d.state.Has(n) {
			continue
		}
		origins := d.state.Origins(n).Nodes()
		if _, added := d.state.Addition(n); len(origins) < 2 && !added {
			continue
		}
		id := d.state.ID(n, d.prefix)
		table.inOriginal[id] = d.idsOf(d.state, origins)
		for _, origin := range table.inOriginal[id] {
			table.inReduced[origin] = append(table.inReduced[origin], id)
		}
	}
	return table
}

// Counterparts takes the id of a node in either net. It returns the nodes of Original
// that the node of Net with that id stands for, and the nodes of Net that stand for
// the node of Original with that id. A node that was deleted outright has none.
func (d *Derivation) Counterparts(id petri.ID) (inOriginal, inReduced []petri.ID) {
	if d.document != nil {
		return d.documentCounterparts(id)
	}
	table := d.origins()
	inOriginal, inReduced = slices.Clone(table.inOriginal[id]), slices.Clone(table.inReduced[id])
	if n, known := d.index[id]; known && d.state.Has(n) && inOriginal == nil {
		return []petri.ID{id}, append([]petri.ID{id}, inReduced...)
	}
	return inOriginal, inReduced
}
