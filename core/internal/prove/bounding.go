package prove

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/structure"
)

// Bounding returns weights, positive on every place without a capacity, whose sum no firing raises. It has multiplied them out.
func Bounding(b *linear.Budget, net *structure.Net) (weights linear.Vector, found bool) {
	var terms []linear.Term
	for p, capacity := range net.Capacity {
		if capacity == 0 {
			terms = append(terms, linear.Term{Index: p, Value: 1})
		}
	}
	var sum linear.Accumulator
	rows, unlimited := linear.Transpose(net.Effects, len(net.Places)), linear.NewVector(terms...)
	bounds := func(weights linear.Vector) bool {
		rises, _ := sum.Product(weights, rows).Signs()
		_, negative := weights.Signs()
		return rises == 0 && negative == 0 && !slices.ContainsFunc(terms, func(t linear.Term) bool { return weights.At(t.Index).Sign() == 0 })
	}
	if bounds(unlimited) {
		return unlimited, true
	}
	programme := linear.NewProgramme(len(net.Places))
	for _, term := range terms {
		programme.SetVariable(term.Index, linear.AtLeast(1))
	}
	for _, effect := range net.Effects {
		programme.Constrain(effect, linear.AtMost(0))
	}
	if programme.Solve(b) != linear.Optimal {
		return linear.Vector{}, false
	}
	weights, _ = programme.Point()
	return weights, bounds(weights)
}
