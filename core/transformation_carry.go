package core

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/refine"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/internal/transform"
	"github.com/knitnet/knitnet/core/petri"
)

const (
	// carryWork, a few seconds, bounds each listing of invariants and each round of carrying them.
	carryWork = 10 * structuralWork
	// carryMemory is small by default, since a list that outgrows it is too long to read.
	carryMemory = 64 << 20
)

// Fate says what became of an invariant.
type Fate string

// The fates.
const (
	Kept       Fate = "kept"       // it holds as it was
	Extended   Fate = "extended"   // it holds with weights on new nodes
	Restricted Fate = "restricted" // it holds on those of its nodes that are left
	Broken     Fate = "broken"     // no weights on new nodes make it hold
	Gone       Fate = "gone"       // none of its nodes is left, and no new ones take their place
	Undecided  Fate = "unknown"    // a limit was reached
)

// CarriedInvariant is an invariant of one net, seen in another.
type CarriedInvariant struct {
	Of petri.NodeKind
	// From and To index a Transformation's Before and After.
	From, To int
	Fate     Fate
	Why      string
	// After has been multiplied out on the new net. It weighs nothing unless the invariant is kept, extended or
	// restricted. Old nodes keep their weights, up to a common factor where new ones would need fractions.
	Before, After Weighting
	// Nodes are those that it was extended to, or those at which it is broken.
	Nodes []petri.ID
	// Imbalance is what the first of those nodes leaves over, if it is broken and no new node could make up for that.
	Imbalance *big.Int
}

// Holds reports whether the new net has the invariant in some form.
func (c CarriedInvariant) Holds() bool { return c.After.Len() > 0 }

// CarryInvariant follows a place or transition invariant into a later version of its net. Nodes are
// told by their ids, and any that the invariant's own net lacked may get weights.
func CarryInvariant(ctx context.Context, invariant Weighting, later *petri.Net) (CarriedInvariant, error) {
	if invariant.Len() == 0 {
		return CarriedInvariant{Fate: Gone, Why: "it weighs nothing"}, nil
	}
	of := petri.Place
	if invariant.Sum() == nil {
		of = petri.Transition
	}
	target, err := newInvariantTarget(later, of)
	if err != nil {
		return CarriedInvariant{}, err
	}
	return target.from(invariant.nodes.ids, nil).carry(linear.NewBudget(ctx, carryWork), invariant)
}

// invariantTarget is a net that invariants of one kind are carried into.
type invariantTarget struct {
	doc   *petri.Net
	net   *structure.Net
	of    petri.NodeKind
	nodes *weighable
}

func newInvariantTarget(doc *petri.Net, of petri.NodeKind) (*invariantTarget, error) {
	lowered, err := pt.Lower(doc)
	if err != nil {
		return nil, err
	}
	return &invariantTarget{doc, structure.New(lowered), of, newWeighable(lowered, of)}, nil
}

func (t *invariantTarget) minimal(b *linear.Budget) ([]Weighting, error) {
	vectors, stop := t.net.Semiflows(b, t.of)
	invariants := make([]Weighting, len(vectors))
	for i, v := range vectors {
		invariants[i] = Weighting{v, t.nodes}
	}
	return invariants, stop
}

// invariantRoute leads from the nodes of one net to a target.
type invariantRoute struct {
	*invariantTarget
	carrier *transform.Carrier
	old     []bool // the target's nodes that the first net had
}

// from prepares for weightings of some nodes, which keep their ids unless a renaming is given.
func (t *invariantTarget) from(ids []petri.ID, renaming map[petri.ID]petri.ID) invariantRoute {
	position := make(map[petri.ID]int, len(t.nodes.ids))
	for i, id := range t.nodes.ids {
		position[id] = i + 1
	}
	images, old := make([]int, len(ids)), make([]bool, len(t.nodes.ids))
	for i, id := range ids {
		if renaming != nil {
			id = renaming[id]
		}
		if images[i] = position[id] - 1; images[i] >= 0 {
			old[images[i]] = true
		}
	}
	return invariantRoute{t, transform.NewCarrier(t.net, t.of, images), old}
}

func (r invariantRoute) carry(b *linear.Budget, invariant Weighting) (CarriedInvariant, error) {
	outcome, err := r.carrier.Carry(b, invariant.weights)
	c := CarriedInvariant{Of: r.of, Before: invariant, After: Weighting{outcome.Weights, r.nodes}}
	switch {
	case err != nil && b.Err() == nil:
		return CarriedInvariant{}, err
	case err != nil:
		c.Fate, c.Why, c.After = Undecided, algebraStopReason(err), Weighting{}
	case outcome.Extended:
		c.Nodes = idsAtIndices(r.nodes.ids, slices.DeleteFunc(outcome.Weights.Support(), func(i int) bool { return r.old[i] }))
		c.Fate, c.Why = Extended, "extended to "+refine.Names(r.doc, c.Nodes)
	case c.Holds() && outcome.Dropped:
		c.Fate, c.Why = Restricted, "kept on the nodes that are left"
	case c.Holds():
		c.Fate, c.Why = Kept, "kept"
	case outcome.Unbalanced == nil:
		c.Fate, c.Why = Gone, "none of its nodes is left"
	default:
		r.explainBreak(&c, outcome)
	}
	return c, nil
}

func (r invariantRoute) explainBreak(c *CarriedInvariant, outcome transform.Carried) {
	others := idsOfKind(r.net.Net, r.of.Opposite())
	// An equation belongs to a node of the other kind or, after those, to a node with a reset arc.
	c.Fate, c.Nodes = Broken, idsAtIndices(slices.Concat(others, idsAtIndices(r.nodes.ids, r.net.Excluded(r.of))), outcome.Unbalanced)
	first := r.doc.Label(c.Nodes[0])
	change := "raises"
	if outcome.Imbalance.Sign() < 0 {
		change = "lowers"
	}
	switch {
	case outcome.Imbalance.Sign() == 0:
		c.Why = fmt.Sprintf("broken at %s: no weights on the new %ss balance them all", refine.Names(r.doc, c.Nodes), r.of)
		return
	case outcome.Unbalanced[0] >= len(others):
		c.Why = fmt.Sprintf("broken at %s, which has a reset arc", first)
		return
	case r.of == petri.Place:
		c.Why = fmt.Sprintf("broken at %s, which %s the sum by %s", first, change, outcome.Imbalance.Abs())
	default:
		c.Why = fmt.Sprintf("broken at %s: the run %s its tokens by %s", first, change, outcome.Imbalance.Abs())
	}
	c.Imbalance = outcome.Imbalance.Big()
}
