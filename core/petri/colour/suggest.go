package colour

import (
	"fmt"
	"slices"
)

// Pattern returns the inscription that takes any one token of a sort: a variable,
// or a tuple of different ones. It returns nil if too few are declared.
func (d *Declarations) Pattern(sort *Sort) *Expr { return d.pattern(sort, new([]int)) }

func (d *Declarations) pattern(sort *Sort, used *[]int) *Expr {
	if sort == Dot {
		return &Expr{Op: Constant, Sort: Dot}
	}
	for i, variable := range d.Variables {
		if variable.Sort.same(sort) && !slices.Contains(*used, i) {
			*used = append(*used, i)
			return &Expr{Op: Variable, Name: variable.Name, Value: int64(i), Sort: sort}
		}
	}
	if sort.Parts == nil {
		return nil
	}
	tuple := &Expr{Op: Tuple, Sort: sort}
	for _, part := range sort.Parts {
		component := d.pattern(part, used)
		if component == nil {
			return nil
		}
		tuple.Args = append(tuple.Args, component)
	}
	return tuple
}

// advice says what could be typed for a sort.
func (d *Declarations) advice(sort *Sort) string {
	switch pattern := d.Pattern(sort); {
	case sort == Dot:
		return "type a number of plain tokens, or give the place a colour"
	case pattern != nil && sort.Parts == nil:
		return fmt.Sprintf("type %s, all, or one of %s", pattern, sort.describe())
	case pattern != nil:
		return fmt.Sprintf("type %s, %s or all", pattern, sort.Spell(0))
	case sort.Parts == nil:
		return "type all, or one of " + sort.describe()
	}
	return fmt.Sprintf("type %s or all", sort.Spell(0))
}

// Literal returns an expression for given tokens. It names the class of a colour that a variable or parameter would hide.
func (d *Declarations) Literal(bag Bag, sort *Sort) *Expr {
	sum := &Expr{Op: Add, Sort: sort}
	for _, tokens := range bag {
		term := d.constant(tokens.Colour, sort)
		if tokens.Count > 1 || sort == Dot {
			term = &Expr{Op: Times, Sort: sort, Args: []*Expr{{Op: Number, Value: tokens.Count}, term}}
		}
		sum.Args = append(sum.Args, term)
	}
	switch len(sum.Args) {
	case 0:
		return &Expr{Op: Empty, Sort: sort}
	case 1:
		return sum.Args[0]
	}
	return sum
}

func (d *Declarations) constant(colour int64, sort *Sort) *Expr {
	if sort.Parts != nil {
		tuple := &Expr{Op: Tuple, Sort: sort}
		for i, component := range sort.Split(colour) {
			tuple.Args = append(tuple.Args, d.constant(component, sort.Parts[i]))
		}
		return tuple
	}
	e := &Expr{Op: Constant, Sort: sort, Value: colour}
	_, isVariable := d.variables[sort.ColourName(colour)]
	if _, isParameter := d.parameter(sort.ColourName(colour)); isVariable || isParameter {
		e.Class = sort.Name
	}
	return e
}
