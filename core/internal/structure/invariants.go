package structure

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/petri"
)

// Equations returns the system whose solutions are the invariants of one kind of node,
// and the number of those nodes. A reset arc has no fixed effect, so its ends get weight 0.
func (n *Net) Equations(kind petri.NodeKind) (rows []linear.Vector, columns int) {
	rows, columns = n.incidence(kind)
	for _, node := range n.Excluded(kind) {
		rows = append(rows, linear.NewVector(linear.Term{Index: node, Value: 1}))
	}
	return rows, columns
}

// Excluded lists the nodes of a kind that a reset arc keeps out of every invariant.
func (n *Net) Excluded(kind petri.NodeKind) []int {
	if kind == petri.Place {
		return n.Emptied
	}
	return n.Emptying
}

// incidence returns the incidence matrix with a column for each node of a kind.
func (n *Net) incidence(kind petri.NodeKind) (rows []linear.Vector, columns int) {
	if kind == petri.Place {
		return slices.Clone(n.Effects), len(n.Places)
	}
	return linear.Transpose(n.Effects, len(n.Places)), len(n.Transitions)
}

// Flows returns a sorted basis of the invariants, each with mostly positive weights.
func (n *Net) Flows(b *linear.Budget, kind petri.NodeKind) ([]linear.Vector, error) {
	rows, columns := n.Equations(kind)
	basis, err := linear.Kernel(b, rows, columns)
	for i, v := range basis {
		if positive, negative := v.Signs(); negative > positive || negative == positive && v.At(v.Support()[0]).Sign() < 0 {
			basis[i] = v.Neg()
		}
	}
	slices.SortFunc(basis, linear.Vector.Compare)
	return basis, err
}

// Semiflows returns the non-negative invariants of minimal support, sorted; with an error, some of them.
func (n *Net) Semiflows(b *linear.Budget, kind petri.NodeKind) ([]linear.Vector, error) {
	rows, columns := n.Equations(kind)
	return linear.Rays(b, rows, columns)
}

// Rank returns the rank of the incidence matrix.
func (n *Net) Rank(b *linear.Budget) (int, error) { return linear.Rank(b, n.Effects, len(n.Places)) }

// Cover is a non-negative weighting that leaves out as few nodes as any of its sort.
// If Err is set there are no weights, and Left may be only some of those nodes.
type Cover struct {
	Weights linear.Vector
	Left    []int
	Err     error
}

// InvariantCover returns the widest semiflow. It leaves out no place of a
// conservative net, and no transition of a consistent one.
func (n *Net) InvariantCover(b *linear.Budget, kind petri.NodeKind) Cover {
	rows, columns := n.Equations(kind)
	weights, left, err := linear.Widest(b, rows, columns)
	return Cover{weights, left, err}
}

// MonotoneCover returns the widest weighting of places whose sum no firing raises, or
// of transitions that together lower no count. It leaves out no place of a structurally
// bounded net, and no transition of a repetitive one. Reset arcs are passed over.
func (n *Net) MonotoneCover(b *linear.Budget, kind petri.NodeKind) Cover {
	rows, columns := n.incidence(kind)
	sign := int64(1)
	if kind == petri.Transition {
		sign = -1
	}
	for i, row := range rows {
		slack := linear.NewVector(linear.Term{Index: columns + i, Value: 1})
		rows[i] = linear.Combine(linear.NewInt(sign), row, linear.NewInt(1), slack)
	}
	weights, left, err := linear.Widest(b, rows, columns+len(rows))
	nodes, _ := slices.BinarySearch(left, columns)
	return Cover{weights.Before(columns), left[:nodes], err}
}
