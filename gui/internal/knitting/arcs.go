package knitting

import "github.com/knitnet/knitnet/core/petri"

// arcIndex finds the arcs from one node to another, through any references.
type arcIndex map[[2]petri.ID][]petri.ID

func indexArcs(net *petri.Net) arcIndex {
	index := arcIndex{}
	for a := range net.Arcs() {
		if a.Kind == petri.Normal || a.Kind == petri.Read {
			ends := [2]petri.ID{net.Resolve(a.Source), net.Resolve(a.Target)}
			index[ends] = append(index[ends], a.ID)
		}
	}
	return index
}

// body returns a path's arcs and inner nodes, in order.
func (index arcIndex) body(path []petri.ID) []petri.ID {
	var ids []petri.ID
	for i, id := range path[1:] {
		ids = append(append(ids, index[[2]petri.ID{path[i], id}]...), id)
	}
	return ids[:len(ids)-1]
}
