package core

import (
	"context"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
)

// InvariantOptions says which invariants are wanted.
type InvariantOptions struct {
	Of petri.NodeKind
	// Basis asks for a basis of the flows, whose weights may be negative. Otherwise the answer
	// is all the semiflows of minimal support, of which there can be exponentially many.
	Basis  bool
	Limits Limits
}

// InvariantSet holds invariants, each of which has been multiplied out and has coprime weights.
// No firing changes the Sum of a place invariant. A run that fires each transition as
// often as a transition invariant says ends at the marking where it began.
type InvariantSet struct {
	// Invariants is sorted by the nodes' order in the net.
	Invariants []Weighting
	// Complete is false if a limit was reached, which Reason names. Semiflows that are listed are minimal even so.
	Complete bool
	Reason   string
	// Excluded lists the nodes that a reset arc keeps out of every invariant.
	Excluded []petri.ID
	// Uncovered lists the nodes that are in no invariant, if the set is complete.
	Uncovered []petri.ID
	Ignored   []string // as in petri.Info
	// Unfolding is set for a coloured net, unless it was cut short. The invariants weigh its nodes.
	Unfolding *Unfolding
}

// Invariants computes place or transition invariants in exact arithmetic. A limit or
// a cancelled context is no error: the set is then incomplete.
func Invariants(ctx context.Context, net *petri.Net, options InvariantOptions) (*InvariantSet, error) {
	if net.Kind() == petri.Symmetric {
		return colouredInvariants(ctx, net, options)
	}
	lowered, err := pt.Lower(net)
	if err != nil {
		return nil, err
	}
	indexed, nodes := structure.New(lowered), newWeighable(lowered, options.Of)

	solve := indexed.Semiflows
	if options.Basis {
		solve = indexed.Flows
	}
	vectors, stop := solve(invariantBudget(ctx, options.Limits, "finding invariants"), options.Of)

	set := &InvariantSet{
		Invariants: make([]Weighting, len(vectors)), Complete: stop == nil,
		Excluded: idsAtIndices(nodes.ids, indexed.Excluded(options.Of)), Ignored: net.Info().Ignored,
	}
	for i, v := range vectors {
		set.Invariants[i] = Weighting{v, nodes}
	}
	if set.Complete {
		set.Uncovered = outsideInvariants(nodes.ids, vectors)
	} else {
		set.Reason = algebraStopReason(stop)
	}
	return set, nil
}

func outsideInvariants(ids []petri.ID, invariants []linear.Vector) []petri.ID {
	covered := make([]bool, len(ids))
	for _, v := range invariants {
		for i := range v.All() {
			covered[i] = true
		}
	}
	var outside []petri.ID
	for i, id := range ids {
		if !covered[i] {
			outside = append(outside, id)
		}
	}
	return outside
}
