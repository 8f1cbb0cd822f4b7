// Package transform holds the transformations of Zeng 1994, which carry
// invariants from one net to the next, and that thesis's search for invariants.
package transform

import (
	"errors"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
)

var errUnconfirmed = errors.New("a carried vector failed its check, which is a fault in Knitnet")

// Carrier takes weightings of an old net's nodes to invariants of a new net. Nodes that
// both nets have keep their weights, and those of the new nodes are solved for:
// Zeng's conditions are necessary too, so without a solution there is no such invariant.
type Carrier struct {
	rows, columns []linear.Vector // the equations, and their columns
	images        []linear.Vector // for each old node: the unit vector of what it became, or zero
	fresh         []linear.Vector // the unit vectors of the new nodes
	freshRows     []linear.Vector // the equations, in the new nodes alone
	sum           linear.Accumulator
}

func unit(index int) linear.Vector { return linear.NewVector(linear.Term{Index: index, Value: 1}) }

// NewCarrier takes the index in net of each old node of a kind, or -1 for one that is gone.
func NewCarrier(net *structure.Net, kind petri.NodeKind, images []int) *Carrier {
	rows, count := net.Equations(kind)
	c := &Carrier{rows: rows, columns: linear.Transpose(rows, count), images: make([]linear.Vector, len(images))}
	old := make([]bool, count)
	for i, image := range images {
		if image >= 0 {
			c.images[i], old[image] = unit(image), true
		}
	}
	var freshColumns []linear.Vector
	for i := range count {
		if !old[i] {
			c.fresh, freshColumns = append(c.fresh, unit(i)), append(freshColumns, c.columns[i])
		}
	}
	c.freshRows = linear.Transpose(freshColumns, len(rows))
	return c
}

// Carried is what became of a weighting.
type Carried struct {
	// Weights is an invariant that has been multiplied out, or zero if there is none.
	Weights linear.Vector
	// Extended says that Weights uses new nodes, and Dropped that some old ones are gone.
	Extended, Dropped bool
	// Unbalanced lists equations, numbered as by structure.Net.Equations, that cannot all be met.
	Unbalanced []int
	// Imbalance is what the first of them leaves over, if no new node has a part in it.
	Imbalance linear.Int
}

// Carry solves for one weighting. It prefers small weights that are not negative.
func (c *Carrier) Carry(b *linear.Budget, weights linear.Vector) (Carried, error) {
	kept := c.sum.Product(weights, c.images)
	carried := Carried{Dropped: kept.Len() < weights.Len()}
	left := c.sum.Product(kept, c.columns)
	if !b.Spend(weights.Len() + left.Len()) {
		return carried, b.Err()
	}
	if kept.Len() > 0 && left.Len() == 0 {
		carried.Weights = kept
		return carried, nil
	}
	for row, imbalance := range left.All() {
		if c.freshRows[row].Len() == 0 {
			if carried.Unbalanced = append(carried.Unbalanced, row); len(carried.Unbalanced) == 1 {
				carried.Imbalance = imbalance
			}
		}
	}
	if carried.Unbalanced != nil || len(c.fresh) == 0 {
		return carried, nil
	}
	extended, conflict, err := c.extend(b, kept, left)
	if err == nil && c.sum.Product(extended, c.columns).Len() > 0 {
		err = errUnconfirmed
	}
	carried.Weights, carried.Extended, carried.Unbalanced = extended, extended.Len() > 0, conflict
	return carried, err
}

// extend gives the new nodes weights that cancel what the kept ones leave over, or finds equations that forbid it.
func (c *Carrier) extend(b *linear.Budget, kept, left linear.Vector) (extended linear.Vector, conflict []int, err error) {
	// The last variable is 1, and brings in constants of any size.
	one, count := linear.NewInt(1), len(c.fresh)
	programme := linear.NewProgramme(count + 1)
	programme.SetVariable(count, linear.Exactly(1))
	var rowOf []int
	for row, terms := range c.freshRows {
		if terms.Len() > 0 {
			programme.Constrain(linear.Combine(one, terms, left.At(row), unit(count)), linear.Exactly(0))
			rowOf = append(rowOf, row)
		}
	}
	terms := make([]linear.Term, count)
	for i := range terms {
		terms[i] = linear.Term{Index: i, Value: 1}
	}
	total, replaced := linear.NewVector(terms...), kept.Len() == 0
	if replaced {
		programme.Constrain(total, linear.AtLeast(1))
	}
	status := programme.Maximize(b, total.Neg())
	if status == linear.Infeasible && !replaced {
		for i := range count {
			programme.SetVariable(i, linear.Range{})
		}
		status = programme.Solve(b)
	}
	switch {
	case status == linear.Optimal:
		point, _ := programme.Point()
		return c.sum.Product(point, append(c.fresh[:count:count], kept)).Before(len(c.columns)), nil, nil
	case status == linear.Infeasible && !replaced:
		multipliers, _ := programme.Multipliers()
		for constraint := range multipliers.All() {
			conflict = append(conflict, rowOf[constraint])
		}
	}
	return linear.Vector{}, conflict, b.Err()
}
