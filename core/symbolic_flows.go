package core

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/symbolic"
	"github.com/knitnet/knitnet/core/internal/symbolic/flows"
	"github.com/knitnet/knitnet/core/petri"
)

// FlowMethod names how a coloured net's flows were found.
type FlowMethod string

// The methods.
const (
	FlowsByProjections FlowMethod = "projections" // elimination over polynomials in the classes' sizes
	FlowsBySuccessors  FlowMethod = "successors"  // a diagonal form over polynomials in the successor
	FlowsByUnfolding   FlowMethod = "unfolding"   // for the declared sizes only
)

// SymbolicFlowOptions bounds a search for families of flows.
type SymbolicFlowOptions struct{ Limits Limits }

// FlowFamilySet holds the place flows of a coloured net. Each has been multiplied out.
type FlowFamilySet struct {
	Method FlowMethod
	// Families span all flows, at every size but the Exceptions.
	Families []FlowFamily
	// Exceptions are equations such as "n = 2". Where one holds, the net may have further flows.
	Exceptions []string
	// Exceptional says that one holds at the declared sizes. Families then ends with any that it takes to span the flows there.
	Exceptional bool
	// Dimension counts the independent flows, as a formula in the sizes. Families with a Condition add to it.
	Dimension string
	// Sizes gives the declared sizes, such as "n = 3, |File| = 2".
	Sizes string

	// Outside says why neither symbolic method applies, and OutsideAt names the node or arc to blame.
	Outside   string
	OutsideAt petri.ID
	// Unfolded then holds a basis of the flows of the unfolding.
	Unfolded *InvariantSet

	// Complete is false if a limit was reached, which Reason names.
	Complete bool
	Reason   string
}

// FlowFamily is an equation that holds in every reachable marking, for each colour of each index.
type FlowFamily struct {
	Formula string      `json:"formula"`
	Indices []FlowIndex `json:"indices"`
	// Condition, if set, says for which sizes alone the family holds.
	Condition string     `json:"condition,omitempty"`
	Terms     []FlowTerm `json:"terms"`
	// Value is what the terms add up to. It is empty if the initial marking has no formula.
	Value string `json:"value,omitempty"`
	// Period, if set, makes an index in a term stand for all the colours a multiple of it away.
	Period int `json:"period,omitempty"`
}

// FlowIndex is a variable of a family.
type FlowIndex struct {
	Name  string `json:"name"`
	Class string `json:"class"`
}

// FlowTerm is a multiple of the tokens of some colours on a place.
type FlowTerm struct {
	Place petri.ID `json:"place"`
	// Weight is a number, or a polynomial in the sizes.
	Weight string `json:"weight"`
	// Colours has a component for each class of the place, as an inscription would write it: s, all - s, x--1.
	Colours []string `json:"colours"`
}

// SymbolicFlows finds a coloured net's flows for all sizes of its classes, without unfolding it. A net outside
// the methods gets the flows of its unfolding. A limit or a cancelled context is no error: the set is then incomplete.
func SymbolicFlows(ctx context.Context, net *petri.Net, options SymbolicFlowOptions) (*FlowFamilySet, error) {
	general, err := symbolic.Read(net, symbolic.AnySize)
	if err != nil {
		return nil, err
	}

	budget := invariantBudget(ctx, options.Limits, "finding families of flows")
	set := &FlowFamilySet{Sizes: general.Symbols.String(), Complete: true}
	err = set.findFamilies(budget, net, general)
	var obstacle *symbolic.Obstacle
	switch {
	case errors.As(err, &obstacle):
		set.Method, set.Outside, set.OutsideAt = FlowsByUnfolding, obstacle.Reason, obstacle.At
		if set.Unfolded, err = Invariants(ctx, net, InvariantOptions{Basis: true, Limits: options.Limits}); err == nil {
			set.Complete, set.Reason = set.Unfolded.Complete, set.Unfolded.Reason
		}
	case budget.Err() != nil:
		set.Complete, set.Reason, err = false, algebraStopReason(budget.Err()), nil
	}
	if err != nil {
		return nil, err
	}
	return set, nil
}

func (set *FlowFamilySet) findFamilies(budget *linear.Budget, net *petri.Net, general *symbolic.Net) error {
	if set.Method = FlowsByProjections; flows.HasSuccessors(general) {
		set.Method = FlowsBySuccessors
	}
	found, err := flows.Find(budget, general)
	if err != nil {
		return err
	}
	set.Exceptions, set.Dimension = found.Exceptions(general.Symbols), general.Format(found.Dimension)
	set.addFamilies(general, found.Families, "")
	if set.Exceptional = found.Exceptional(general.Symbols.Values); !set.Exceptional {
		return nil
	}
	declared, err := symbolic.Read(net, symbolic.AsDeclared)
	if err == nil {
		found, err = flows.Find(budget, declared)
	}
	if err == nil {
		set.addFamilies(declared, found.Families, set.Sizes)
	}
	return err
}

// addFamilies leaves out those that the set has.
func (set *FlowFamilySet) addFamilies(net *symbolic.Net, families []symbolic.Family, condition string) {
	known := map[string]bool{}
	for _, f := range set.Families {
		known[f.Formula] = true
	}
	for _, f := range families {
		formula := net.Formula(f)
		family := FlowFamily{formula.Equation, []FlowIndex{}, condition + formula.Condition, nil, formula.Value, f.Period}
		for i, name := range formula.Indices {
			family.Indices = append(family.Indices, FlowIndex{name, f.Indices[i].Sort.Name})
		}
		for _, t := range formula.Terms {
			family.Terms = append(family.Terms, FlowTerm{net.Places[t.Place].ID, net.Format(t.Weight), t.Colours})
		}
		if !known[family.Formula] {
			set.Families = append(set.Families, family)
		}
	}
}

// Scope says for which colours and sizes the family holds, such as "for each s in Site, if 2 divides n". It may be empty.
func (f FlowFamily) Scope() string {
	var parts []string
	for i, index := range f.Indices {
		if parts = append(parts, index.Name+" in "+index.Class); i == 0 {
			parts[0] = "for each " + parts[0]
		}
	}
	if f.Condition != "" {
		parts = append(parts, "if "+f.Condition)
	}
	return strings.Join(parts, ", ")
}

// Summary says in a few sentences for which sizes the set holds, and whether it holds every flow.
func (set *FlowFamilySet) Summary() string {
	var text string
	if set.Outside != "" {
		text = "No symbolic method applies, since " + set.Outside + ". These are the flows of the unfolding, for " + cmp.Or(set.Sizes, "this net") + " only. "
	}
	switch {
	case !set.Complete:
		return text + "The search is incomplete: " + set.Reason + "."
	case set.Outside != "":
		return strings.TrimSpace(text)
	case len(set.Families) == 0:
		text = "The net has no flows"
	default:
		text = "These span all flows"
	}
	if len(set.Exceptions) == 0 {
		text += ", at every size."
	} else {
		text += ", except perhaps where " + strings.Join(set.Exceptions, " or ") + "."
	}
	conditional := slices.ContainsFunc(set.Families, func(f FlowFamily) bool { return f.Condition != "" })
	if set.Exceptional {
		text += " The declared sizes (" + set.Sizes + ") were also solved on their own, so none is missing there."
	}
	if conditional {
		return text + " Independent flows: " + set.Dimension + ", and more under the conditions."
	} else if len(set.Families) > 0 {
		return text + " Independent flows: " + set.Dimension + "."
	}
	return text
}
