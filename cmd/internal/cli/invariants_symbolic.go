package cli

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

type symbolicResult struct {
	Complete   bool              `json:"complete"`
	Reason     string            `json:"reason,omitempty"`
	Method     core.FlowMethod   `json:"method"`
	Families   []core.FlowFamily `json:"families"`
	Exceptions []string          `json:"exceptions"`
	Dimension  string            `json:"dimension,omitempty"`
	Sizes      string            `json:"sizes"`
	// The rest is for a net outside the symbolic methods.
	Outside    string           `json:"outside,omitempty"`
	Invariants []core.Weighting `json:"invariants,omitzero"`
	Sums       []*big.Int       `json:"sums,omitempty"`
}

func (a *app) symbolicFlows(parent context.Context, path string) error {
	net, err := a.load(parent, path)
	if err != nil {
		return err
	}
	if err := net.Require(petri.Symmetric); err != nil {
		return fmt.Errorf("%s: --symbolic: %w", path, err)
	}
	ctx, limits, done := a.job(parent)
	set, err := core.SymbolicFlows(ctx, net, core.SymbolicFlowOptions{Limits: limits})
	done()
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	result := symbolicResult{
		Complete: set.Complete, Reason: set.Reason, Method: set.Method, Dimension: set.Dimension, Sizes: set.Sizes, Outside: set.Outside,
		Families: append([]core.FlowFamily{}, set.Families...), Exceptions: append([]string{}, set.Exceptions...),
	}
	if set.Unfolded != nil {
		result.Invariants = append([]core.Weighting{}, set.Unfolded.Invariants...)
		for _, invariant := range result.Invariants {
			result.Sums = append(result.Sums, invariant.Sum())
		}
	}
	return a.report(result, func(w io.Writer) {
		for _, family := range set.Families {
			fmt.Fprintf(w, "%s\t%s\n", family.Formula, family.Scope())
		}
		if set.Unfolded != nil {
			printInvariants(w, examined(net, set.Unfolded.Unfolding), set.Unfolded, core.InvariantOptions{Basis: true})
		}
		fmt.Fprintln(w, set.Summary())
	})
}
