package colour

import (
	"cmp"
	"fmt"
)

// condition checks e as a guard, and returns it with its types.
func (d *Declarations) condition(e *Expr) (*Expr, error) {
	switch {
	case e.Op == Name && e.Class == "" && e.Name == "true":
		return &Expr{Op: Truth, Value: 1}, nil
	case e.Op == Name && e.Class == "" && e.Name == "false":
		return &Expr{Op: Truth}, nil
	case e.level() == compareLevel:
		return d.comparison(e)
	case e.level() > compareLevel:
		return nil, fmt.Errorf("%s is not a condition: type a comparison, such as x != y", e)
	}
	checked := &Expr{Op: e.Op, Args: make([]*Expr, len(e.Args))}
	for i, arg := range e.Args {
		var err error
		if checked.Args[i], err = d.condition(arg); err != nil {
			return nil, err
		}
	}
	return checked, nil
}

func (d *Declarations) comparison(e *Expr) (*Expr, error) {
	left, right := e.Args[0], e.Args[1]
	sort := cmp.Or(d.infer(left, right, false), d.infer(left, right, true))
	switch {
	case sort == nil:
		return nil, fmt.Errorf("the colours in %s are unknown: declare a variable, as in var x : Site, or name the class, as in Site.1", e)
	case sort.Parts != nil && e.Op != Equal && e.Op != Unequal && e.Op != In:
		return nil, fmt.Errorf("tuples have no order: compare their components in %s one by one", e)
	}
	first, err := d.single(left, sort)
	if err != nil {
		return nil, err
	}
	check := d.single
	if e.Op == In {
		check = d.multiset
	}
	second, err := check(right, sort)
	if err != nil {
		return nil, err
	}
	if e.Op == In && hasVariable(second) {
		return nil, fmt.Errorf("only fixed colours can follow in: compare the variables of %s with = instead", right)
	}
	if d.infer(first, second, false) == nil {
		first.Walk(qualify) // Nothing else tells the class.
	}
	return &Expr{Op: e.Op, Args: []*Expr{first, second}}, nil
}

func hasVariable(e *Expr) (found bool) {
	e.Walk(func(leaf *Expr) { found = found || leaf.Op == Variable })
	return found
}

func qualify(e *Expr) {
	if e.Op == Constant && e.Name == "" && e.Sort != Dot {
		e.Class = e.Sort.Name
	}
}

// infer finds the sort of two terms that are compared. If guess is set, a colour that only one class has counts too.
func (d *Declarations) infer(a, b *Expr, guess bool) *Sort {
	if a.Op != Tuple || b.Op != Tuple || len(a.Args) != len(b.Args) {
		return cmp.Or(d.sortOf(a, guess), d.sortOf(b, guess))
	}
	return tupleSort(len(a.Args), func(i int) *Sort {
		return cmp.Or(d.infer(a.Args[i], b.Args[i], false), d.sortOf(a.Args[i], guess), d.sortOf(b.Args[i], guess))
	})
}

func tupleSort(length int, part func(int) *Sort) *Sort {
	parts := make([]*Sort, length)
	for i := range parts {
		if parts[i] = part(i); parts[i] == nil {
			return nil
		}
	}
	sort, _ := product(parts)
	return sort
}

func (d *Declarations) sortOf(e *Expr, guess bool) *Sort {
	switch variable, isVariable := d.variables[e.Name]; {
	case e.Class != "" && e.Op != Block:
		return d.sorts[e.Class]
	case (e.Op == Name || e.Op == Variable) && isVariable:
		return d.Variables[variable].Sort
	case e.Op == Name && e.Name == "dot" && guess:
		return Dot
	case e.Op == PartOf:
		return d.sorts[e.Name]
	case e.Op == Shift:
		return d.sortOf(e.Args[0], guess)
	case e.Op == Tuple:
		return tupleSort(len(e.Args), func(i int) *Sort { return d.sortOf(e.Args[i], guess) })
	case guess && (e.Op == Name || e.Op == Number):
		if found := d.sortsWith(e.leafName()); len(found) == 1 {
			return found[0]
		}
	}
	return nil
}
