package core

import (
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/transform"
	"github.com/knitnet/knitnet/core/petri"
)

// TransformationKind names one of the transformations of Zeng 1994.
type TransformationKind string

// The kinds of transformation.
const (
	Insertion     TransformationKind = "insertion"
	Elimination   TransformationKind = "elimination"
	Replacement   TransformationKind = "replacement"
	Merger        TransformationKind = "merger"
	Composition   TransformationKind = "composition"
	Decomposition TransformationKind = "decomposition"
)

// Transformation is a change to a net's arcs and nodes, whose Report says what becomes of the
// invariants. It says nothing of behaviour. It is read-only.
type Transformation struct {
	Kind TransformationKind
	// Before holds the net as it was, or the two that were composed. After holds the result, or the two parts.
	Before, After []*petri.Net
	// Nodes lists, by their ids after the change, those that were added, merged, fused or shared.
	Nodes []petri.ID

	of     petri.NodeKind        // of the nodes that were replaced, merged, fused or shared
	mixed  bool                  // nodes of both kinds were replaced
	second map[petri.ID]petri.ID // what the nodes of the second net before became
}

// TransformationBetween returns the transformation that leads from a net to a later version of it, however that was made.
func TransformationBetween(before, after *petri.Net) *Transformation {
	t := &Transformation{Kind: Insertion, Before: []*petri.Net{before}, After: []*petri.Net{after}}
	var changed [2]bool // by kind of node
	var removed bool
	for node := range before.Nodes() {
		if node.Ref == "" && !after.Has(node.ID) {
			removed, changed[node.Kind], t.of = true, true, node.Kind
		}
	}
	for node := range after.Nodes() {
		if node.Ref == "" && !before.Has(node.ID) {
			t.Nodes, changed[node.Kind] = append(t.Nodes, node.ID), true
		}
	}
	switch t.mixed = changed[petri.Place] && changed[petri.Transition]; {
	case removed && t.Nodes != nil:
		t.Kind = Replacement
	case removed || t.Nodes == nil && after.Size().Arcs < before.Size().Arcs:
		t.Kind = Elimination
	}
	return t
}

// Insert adds a fragment to a net. The fragment's nodes whose ids the net has stand for those nodes,
// and bring only arcs; an arc that the net has already takes the fragment's weight.
func Insert(net, fragment *petri.Net) (*Transformation, error) {
	if err := requirePlaceTransition(net, fragment); err != nil {
		return nil, err
	}
	after, err := transform.Insert(net, fragment, nil)
	if err != nil {
		return nil, err
	}
	return TransformationBetween(net, after), nil
}

// Eliminate removes nodes and arcs.
func Eliminate(net *petri.Net, ids []petri.ID) (*Transformation, error) {
	if err := requirePlaceTransition(net); err != nil {
		return nil, err
	}
	after, err := transform.Eliminate(net, ids)
	if err != nil {
		return nil, err
	}
	return TransformationBetween(net, after), nil
}

// Replace exchanges some places, or some transitions, for the new ones of a fragment, which is read as by Insert.
func Replace(net *petri.Net, ids []petri.ID, fragment *petri.Net) (*Transformation, error) {
	if err := requirePlaceTransition(net, fragment); err != nil {
		return nil, err
	}
	nodes, err := transform.OfOneKind(net, ids)
	if err != nil {
		return nil, err
	}
	after, err := transform.Insert(net, fragment, nodes)
	if err != nil {
		return nil, err
	}
	return TransformationBetween(net, after), nil
}

// Merge replaces some places, or some transitions, by one that has all their arcs and tokens. Its id may be left empty.
func Merge(net *petri.Net, ids []petri.ID, as petri.ID) (*Transformation, error) {
	if err := requirePlaceTransition(net); err != nil {
		return nil, err
	}
	nodes, err := transform.OfOneKind(net, ids)
	if err != nil {
		return nil, err
	}
	after, id, err := transform.Merge(net, nodes, as)
	if err != nil {
		return nil, err
	}
	return &Transformation{Kind: Merger, Before: []*petri.Net{net}, After: []*petri.Net{after}, Nodes: []petri.ID{id}, of: nodes[0].Kind}, nil
}

// Fusion is a node of the first net and one of the second that become one, with the first's id.
type Fusion struct{ First, Second petri.ID }

// FusedTokens says how many tokens a fused place gets.
type FusedTokens string

// The choices.
const (
	TokensSum    FusedTokens = "sum"
	TokensMax    FusedTokens = "max"
	TokensFirst  FusedTokens = "first"
	TokensSecond FusedTokens = "second"
)

func (f FusedTokens) count(first, second int64) (int64, error) {
	switch f {
	case TokensMax:
		return max(first, second), nil
	case TokensFirst:
		return first, nil
	case TokensSecond:
		return second, nil
	default:
		return transform.Sum(first, second)
	}
}

// ComposeOptions says how two nets are joined.
type ComposeOptions struct {
	Fuse   petri.NodeKind
	Pairs  []Fusion    // without any, the nets lie side by side
	Tokens FusedTokens // TokensSum if empty
}

// PairByName pairs the nodes of a kind whose label each of two nets uses exactly once.
func PairByName(first, second *petri.Net, kind petri.NodeKind) []Fusion {
	var pairs []Fusion
	for _, pair := range transform.PairByName(first, second, kind) {
		pairs = append(pairs, Fusion(pair))
	}
	return pairs
}

// Compose joins two nets by fusing places, or transitions, in pairs. Other nodes of the second get new ids where theirs are taken.
func Compose(first, second *petri.Net, options ComposeOptions) (*Transformation, error) {
	if err := requirePlaceTransition(first, second); err != nil {
		return nil, err
	}
	if !slices.Contains([]FusedTokens{"", TokensSum, TokensMax, TokensFirst, TokensSecond}, options.Tokens) {
		return nil, fmt.Errorf("the tokens of fused places are sum, max, first or second, not %q", options.Tokens)
	}
	t := &Transformation{Kind: Composition, Before: []*petri.Net{first, second}, of: options.Fuse}
	var pairs []transform.Pair
	for _, pair := range options.Pairs {
		pairs, t.Nodes = append(pairs, transform.Pair(pair)), append(t.Nodes, first.Resolve(pair.First))
	}
	after, ids, err := transform.Compose(first, second, options.Fuse, pairs, options.Tokens.count)
	if err != nil {
		return nil, err
	}
	t.After, t.second = []*petri.Net{after}, ids
	return t, nil
}

// Became returns the id in a composition's result of a node of the second net.
func (t *Transformation) Became(id petri.ID) petri.ID { return t.second[id] }

// Decompose cuts a net in two. If part lists transitions, they go to the first part and the other transitions to the
// second, and places with arcs to both are shared; their tokens go to the first. Listing places cuts at transitions.
func Decompose(net *petri.Net, part []petri.ID) (*Transformation, error) {
	if err := requirePlaceTransition(net); err != nil {
		return nil, err
	}
	nodes, err := transform.OfOneKind(net, part)
	if err != nil {
		return nil, err
	}
	parts, shared, err := transform.Decompose(net, nodes)
	if err != nil {
		return nil, err
	}
	return &Transformation{Kind: Decomposition, Before: []*petri.Net{net}, After: parts[:], Nodes: shared, of: nodes[0].Kind.Opposite()}, nil
}

// source cites the theorem that speaks of one kind of invariant under this transformation.
func (t *Transformation) source(of petri.NodeKind) string {
	pick := func(kind petri.NodeKind, place, transition string) string {
		return "Zeng 1994, Thm " + [...]string{place, transition}[kind]
	}
	same := of == t.of
	switch {
	case t.Kind == Composition && same:
		return pick(t.of, "6.1(a)", "6.2(a)")
	case t.Kind == Composition:
		return pick(t.of, "6.1(b)", "6.2(b)")
	case t.Kind == Decomposition && same:
		return pick(t.of, "6.1(a)", "6.2(a)") + ", read backwards"
	case t.Kind == Decomposition:
		return "no theorem: the cut can break them"
	case t.Kind == Merger && !same:
		return pick(t.of, "5.3", "5.6")
	case t.Kind == Merger || t.Kind == Replacement && same && !t.mixed:
		return pick(t.of, "5.1", "5.4")
	case t.Kind == Elimination:
		return pick(of, "3.1", "3.3 as corrected") + ", read backwards"
	}
	return pick(of, "3.1", "3.3 as corrected")
}
