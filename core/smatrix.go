package core

import (
	"context"
	"fmt"
	"sync"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/smatrix"
	"github.com/knitnet/knitnet/core/petri"
)

// PathRelation says how one pseudo-process stands to another: SE, SL, SP, SN, SX, CL, CN or EX.
// It is empty for a pseudo-process and itself.
type PathRelation string

// PathRelations returns the eight relations, in the order of a legend.
func PathRelations() []PathRelation {
	return []PathRelation{"SP", "SE", "SN", "SL", "SX", "CL", "CN", "EX"}
}

var pathRelationMeanings = map[PathRelation]string{
	"SP": "comes just before", "SE": "comes earlier than", "SN": "comes just after", "SL": "comes later than",
	"SX": "takes turns with", "CL": "is in a cycle with", "CN": "is concurrent with", "EX": "excludes",
}

// Meaning returns the words that go between the row's path and the column's, such as "comes just before".
func (r PathRelation) Meaning() string { return pathRelationMeanings[r] }

// PseudoProcess is a path whose inner nodes each have one input and one output, and whose ends do not.
type PseudoProcess struct {
	// Nodes runs from the generation point to the joint. With only those two, the path is called virtual.
	Nodes []petri.ID
	// Kind is TT, PP, TP or PT, for the kinds of its two ends.
	Kind string
	// Ring says that the path makes the outputs of some place take turns.
	Ring bool
}

// StructuralMatrix relates every two pseudo-processes of a net (Kalavapalli 1993). It describes shape, and is
// no verdict. Inhibitor and reset arcs are not in it. It is read-only, and may be used from any goroutine.
type StructuralMatrix struct {
	// Paths are in the order of the net's flow, starting from the tokens.
	Paths []PseudoProcess
	// Homes lists the home places: those with tokens, except inside a ring.
	Homes []petri.ID

	net       *petri.Net
	graph     *smatrix.Graph
	cells     *smatrix.Matrix
	relations func() (*smatrix.Relations, error)
}

// NewStructuralMatrix makes a net's matrix. It refuses a net of more than 5,000 pseudo-processes,
// and one of more than 30,000 nodes unless that is a single cycle or chain.
func NewStructuralMatrix(ctx context.Context, net *petri.Net) (*StructuralMatrix, error) {
	lowered, err := pt.Lower(net)
	if err != nil {
		return nil, err
	}
	g := smatrix.NewGraph(lowered)
	cells, err := smatrix.NewMatrix(ctx, g)
	if err != nil {
		return nil, err
	}
	m := &StructuralMatrix{Homes: g.IDs(cells.Homes), net: net, graph: g, cells: cells}
	m.relations = sync.OnceValues(func() (*smatrix.Relations, error) { return g.Relate(context.WithoutCancel(ctx)) })
	letter := map[bool]string{true: "P", false: "T"}
	for i, path := range cells.Paths {
		m.Paths = append(m.Paths, PseudoProcess{g.IDs(path), letter[g.IsPlace(path.From())] + letter[g.IsPlace(path.To())], cells.InRing[i]})
	}
	return m, nil
}

// At returns how one path stands to another, both given by their index in Paths.
func (m *StructuralMatrix) At(row, column int) PathRelation {
	return PathRelation(m.cells.At(row, column).String())
}

// LocalSet returns the local exclusive set LEX(x, y) of two transitions, or the local concurrent set LCN(x, y) of two
// places, with x first: nodes that are exclusive to each other (or concurrent), but not to y. It is one of possibly many.
func (m *StructuralMatrix) LocalSet(x, y petri.ID) ([]petri.ID, error) {
	index := m.graph.Index()
	var nodes [2]int
	for i, id := range [...]petri.ID{x, y} {
		var ok bool
		if nodes[i], ok = index[m.net.Resolve(id)]; !ok {
			return nil, fmt.Errorf("the net has no node with the id %q", id)
		}
	}
	if m.graph.IsPlace(nodes[0]) != m.graph.IsPlace(nodes[1]) {
		return nil, fmt.Errorf("%q and %q are not two places, nor two transitions", x, y)
	}
	relations, err := m.relations()
	if err != nil {
		return nil, err
	}
	return m.graph.IDs(relations.LocalSet(nodes[0], nodes[1])), nil
}
