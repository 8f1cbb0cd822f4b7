package knit

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/smatrix"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
)

// algebra is the free-choice guard. Where a good net and its extension are both extended
// free-choice, the extension is good exactly if the incidence matrix keeps its rank and
// no siphon or trap is empty (Desel and Esparza 1995).
type algebra struct {
	// weights holds each node's weights in a basis of the invariants of its kind.
	weights []linear.Vector
}

// newAlgebra returns nil for a net that the guard does not suit.
func newAlgebra(ctx context.Context, p *Planner) (*algebra, error) {
	net := structure.New(p.Net)
	// A good free-choice net has an empty siphon only in a place without arcs.
	if !p.Ordinary || net.NotExtendedFreeChoice() != nil || !marksSiphonsAndTraps(p.Graph) {
		return nil, nil
	}
	a := &algebra{}
	for _, kind := range [...]petri.NodeKind{petri.Place, petri.Transition} {
		rows, columns := net.Equations(kind)
		basis, err := linear.Kernel(linear.NewBudget(ctx, linear.Unlimited), rows, columns)
		if err != nil {
			return nil, err
		}
		a.weights = append(a.weights, linear.Transpose(basis, columns)...)
	}
	return a, nil
}

// keepsRank reports whether a new row or column depends on the old ones,
// which it does if every invariant gives its two sides the same weight.
func (a *algebra) keepsRank(s Strand) bool {
	var sum linear.Vector
	for _, node := range s.From {
		sum = linear.Combine(linear.NewInt(1), sum, linear.NewInt(1), a.weights[node])
	}
	for _, node := range s.To {
		sum = linear.Combine(linear.NewInt(1), sum, linear.NewInt(-1), a.weights[node])
	}
	return sum.Len() == 0
}

// staysFreeChoice reports whether a new place feeds exactly the transitions of one cluster,
// or a new transition takes from exactly the places of one.
func (p *Planner) staysFreeChoice(s Strand) bool {
	side, away, back := s.To, p.In, p.Out
	if p.IsPlace(s.From[0]) {
		side, away, back = s.From, p.Out, p.In
	}
	neighbours := away[side[0]]
	return len(neighbours) > 0 && slices.Equal(back[neighbours[0]], slices.Sorted(slices.Values(side)))
}

func marksSiphonsAndTraps(g *smatrix.Graph) bool {
	return !slices.Contains(g.EmptySiphon(), true) && !slices.Contains(g.EmptyTrap(), true)
}
