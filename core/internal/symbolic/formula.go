package symbolic

import (
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/poly"
	"github.com/knitnet/knitnet/core/petri/colour"
)

// Formula is a family of flows in words.
type Formula struct {
	// Equation holds in every reachable marking, for each colour of each index.
	Equation string
	// Indices names those of the family.
	Indices []string
	Terms   []FormulaTerm
	// Value is what the terms add up to, or empty if that cannot be said.
	Value string
	// Condition says for which sizes a family with a period holds.
	Condition string
}

// FormulaTerm is a multiple of the tokens of some colours on a place.
type FormulaTerm struct {
	Place  int
	Weight poly.Poly
	// Colours has a component for each class of the place, as an inscription would write it.
	Colours []string
}

// Formula writes a family that the net conserves as an equation, with negative terms on the right.
func (n *Net) Formula(f Family) Formula {
	var formula Formula
	for _, class := range f.Indices {
		formula.Indices = append(formula.Indices, n.indexName(class, formula.Indices))
	}
	w := formulaWriter{n, f, formula.Indices}
	var left, right strings.Builder
	for _, p := range f.products() {
		term := FormulaTerm{p.place, p.Count, []string{}}
		for _, factor := range p.Factors {
			term.Colours = append(term.Colours, writeFactor(factor, func(i int) string { return w.names[i] }).String())
		}
		formula.Terms = append(formula.Terms, term)
		side := &left
		if p.Count.Sign() < 0 {
			side = &right
		}
		poly.AddTerm(side, 1, w.multiple(p.Count, w.tokens(&n.Places[p.place], p.Factors)))
	}
	if value, known := n.Value(f); known {
		var alone strings.Builder
		w.addValue(&alone, value)
		w.addValue(&right, value)
		formula.Value = orZero(&alone)
	} else {
		poly.AddTerm(&right, 1, "a constant")
	}
	if f.Period > 0 {
		formula.Condition = fmt.Sprintf("%d divides %s", f.Period, n.Format(f.Indices[0].Size))
	}
	formula.Equation = orZero(&left) + " = " + orZero(&right)
	return formula
}

type placedProduct struct {
	place int
	Product
}

// products puts those with a Σ last, so that it does not seem to reach over the others.
func (f Family) products() []placedProduct {
	var plain, summed []placedProduct
	for _, weight := range f.Weights {
		for _, p := range weight.Products() {
			if slices.ContainsFunc(p.Factors, func(f Factor) bool { return f.Kind == All || f.Others }) {
				summed = append(summed, placedProduct{weight.Place, p})
			} else {
				plain = append(plain, placedProduct{weight.Place, p})
			}
		}
	}
	return append(plain, summed...)
}

func orZero(sum *strings.Builder) string {
	if sum.Len() == 0 {
		return "0"
	}
	return sum.String()
}

// indexName borrows the name of the class's first variable, with primes until it is new.
func (n *Net) indexName(class *Class, taken []string) string {
	name := "c"
	if i := slices.IndexFunc(n.Model.Variables, func(v colour.Var) bool { return v.Sort == class.Sort }); i >= 0 {
		name = n.Model.Variables[i].Name
	}
	for slices.Contains(taken, name) || slices.Contains(n.Symbols.Names, name) {
		name += "′"
	}
	return name
}

type formulaWriter struct {
	*Net
	family Family
	names  []string
}

// multiple leaves the sign to the caller.
func (w formulaWriter) multiple(count poly.Poly, of string) string {
	if count.Sign() < 0 {
		count = count.Neg()
	}
	if count.Is(1) {
		return of
	}
	return count.FormatFactor(w.Symbols.Names) + "·" + of
}

func (w formulaWriter) index(number, shift int) string {
	if shift == 0 {
		return w.names[number]
	}
	return w.names[number] + strings.Replace(fmt.Sprintf("%+d", shift), "-", "−", 1)
}

// tokens writes a count such as Σ_{s′≠s} Wait(s′, f).
func (w formulaWriter) tokens(place *Place, factors []Factor) string {
	if len(factors) == 0 {
		return place.Label
	}
	var colours, ranges []string
	for i, f := range factors {
		name := w.indexName(place.Domain[i], slices.Concat(w.names, colours))
		switch {
		case f.Kind == All:
			ranges = append(ranges, name)
		case f.Others:
			ranges = append(ranges, name+"≠"+w.index(f.Value, f.Shift))
		case w.family.Period > 0:
			ranges = append(ranges, fmt.Sprintf("%s=%s mod %d", name, w.index(f.Value, f.Shift), w.family.Period))
		default:
			name = w.index(f.Value, f.Shift)
		}
		colours = append(colours, name)
	}
	text := place.Label + "(" + strings.Join(colours, ", ") + ")"
	switch over := strings.Join(ranges, ", "); len([]rune(over)) {
	case 0:
		return text
	case 1:
		return "Σ_" + over + " " + text
	default:
		return "Σ_{" + over + "} " + text
	}
}

// addValue writes a condition on the indices in square brackets, which stand for 1 if it holds and else for 0.
func (w formulaWriter) addValue(sum *strings.Builder, value Sum) {
	for _, t := range value {
		var conditions []string
		for i, c := range t.Tuple {
			if c.Kind == Constant {
				conditions = append(conditions, w.index(i, -c.Shift)+" = "+w.family.Indices[i].Sort.Spell(int64(c.Value)))
			}
		}
		if conditions == nil {
			t.Count.AddTo(sum, w.Symbols.Names)
			continue
		}
		if w.family.Period > 0 {
			conditions[0] += fmt.Sprintf(" mod %d", w.family.Period)
		}
		poly.AddTerm(sum, t.Count.Sign(), w.multiple(t.Count, "["+strings.Join(conditions, ", ")+"]"))
	}
}
