package pres

import (
	"github.com/knitnet/knitnet/core/internal/pres/expr"
)

// largestFormula bounds a value that is a formula over the inputs, in nodes.
const largestFormula = 2000

// valueID names a value within one search. Zero is no token.
type valueID int32

// values evaluates a search's functions and guards. A value is a constant or,
// where the inputs are left open, a formula over them in normal form.
type values struct {
	byText map[string]valueID
	all    []*expr.Expr
	// answers settles comparisons of formulas, and open is one that it was found to lack.
	answers map[string]bool
	open    string
	// overgrown says that a formula has passed its bound.
	overgrown bool
	bytes     int64
}

func newValues(answers map[string]bool) *values {
	return &values{byText: map[string]valueID{}, all: []*expr.Expr{nil}, answers: answers}
}

func (v *values) id(e *expr.Expr) valueID {
	text := e.String()
	if v.byText[text] == 0 {
		const bytesPerNode = 200
		v.byText[text], v.all = valueID(len(v.all)), append(v.all, e)
		v.overgrown = v.overgrown || e.Size() > largestFormula
		v.bytes += int64(bytesPerNode * e.Size())
	}
	return v.byText[text]
}

func (v *values) constants(marking []valueID) func(int) expr.Value {
	return func(p int) expr.Value { return v.all[marking[p]].Value }
}

func (v *values) formula(e *expr.Expr, marking []valueID) *expr.Expr {
	return e.Substitute(func(p int) *expr.Expr { return v.all[marking[p]] }).Normal()
}

func (v *values) holds(t *Transition, marking []valueID) (bool, *Fault) {
	if v.answers == nil || t.Guard == nil {
		return t.holds(v.constants(marking))
	}
	holds, open := v.formula(t.Guard, marking).Decide(v.answers)
	if v.open == "" {
		v.open = open
	}
	return holds, nil
}

func (v *values) result(t *Transition, marking []valueID) (valueID, *Fault) {
	if v.answers != nil {
		return v.id(v.formula(t.Function, marking)), nil
	}
	value, fault := t.result(v.constants(marking))
	if fault != nil {
		return 0, fault
	}
	return v.id(expr.Constant(value)), nil
}
