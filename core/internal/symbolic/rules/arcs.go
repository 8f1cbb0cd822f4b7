package rules

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/poly"
	"github.com/knitnet/knitnet/core/internal/symbolic"
)

// The tests in this file look at how an arc is written. Each is sufficient for the property of its matrix.

// unitary reports whether an arc moves at most one token of each colour.
func unitary(a symbolic.Arc) bool {
	p, ok := a.Tokens.Product()
	return ok && p.Count.Is(1)
}

// projection returns the variables of an arc that is one tuple of distinct plain variables.
func projection(a symbolic.Arc) (variables []int, ok bool) {
	if len(a.Tokens) != 1 || !a.Tokens[0].Count.Is(1) {
		return nil, false
	}
	for _, c := range a.Tokens[0].Tuple {
		if c != symbolic.Var(c.Value) || slices.Contains(variables, c.Value) {
			return nil, false
		}
		variables = append(variables, c.Value)
	}
	return variables, true
}

// identity returns the variables of an arc whose one token is its transition's binding.
func identity(t *symbolic.Transition, a symbolic.Arc) (variables []int, ok bool) {
	variables, ok = projection(a)
	return variables, ok && len(variables) == len(t.Variables)
}

// quasiInjective reports whether each colour of an arc's place is used by at most one binding.
func quasiInjective(t *symbolic.Transition, a symbolic.Arc) bool {
	p, ok := a.Tokens.Product()
	return ok && !slices.ContainsFunc(t.Variables, func(v int) bool {
		return !slices.ContainsFunc(p.Factors, func(f symbolic.Factor) bool { return f.Kind == symbolic.Variable && f.Value == v && !f.Others })
	})
}

// total reports whether every binding moves a token along an arc.
func (s *site) total(a symbolic.Arc) bool {
	return a.Tokens.Total(s.net.Places[a.Place].Domain).Positive(s.least)
}

// onto reports whether each colour is used by some binding of a unitary arc at the site.
// If only a class's size keeps that from being so, it returns the class.
func (s *site) onto(a symbolic.Arc) (ok bool, tooSmall *symbolic.Class) {
	p, _ := a.Tokens.Product()
	var variables []int
	for i, f := range p.Factors {
		if f.Kind != symbolic.Variable {
			continue
		}
		if slices.Contains(variables, f.Value) {
			return false, nil
		}
		if variables = append(variables, f.Value); f.Others && !s.Domain[i].Size.Sub(poly.Const(1)).Positive(s.least) {
			tooSmall = s.Domain[i]
		}
	}
	return tooSmall == nil, tooSmall
}
