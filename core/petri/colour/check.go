package colour

import (
	"errors"
	"fmt"
	"strconv"
)

var errTooMany = errors.New("these could be more than 2^62 tokens: type smaller counts")

// multiset checks e as tokens of a sort, and returns it with its types.
func (d *Declarations) multiset(e *Expr, sort *Sort) (*Expr, error) {
	checked, err := d.term(e, sort)
	if err == nil && checked.most(true) >= largest {
		return nil, errTooMany
	}
	return checked, err
}

func (d *Declarations) terms(e *Expr, sortOf func(int) *Sort, sort *Sort) (*Expr, error) {
	checked := &Expr{Op: e.Op, Sort: sort, Args: make([]*Expr, len(e.Args))}
	for i, arg := range e.Args {
		var err error
		if checked.Args[i], err = d.term(arg, sortOf(i)); err != nil {
			return nil, err
		}
	}
	return checked, nil
}

func (d *Declarations) term(e *Expr, sort *Sort) (*Expr, error) {
	if e.Class != "" && d.sorts[e.Class] == nil {
		return nil, fmt.Errorf("%s is not a class: %s", Quote(e.Class), d.advice(sort))
	}
	switch e.Op {
	case Name, Number:
		return d.leaf(e, sort)
	case All, Empty:
		if e.Class != "" && !d.sorts[e.Class].same(sort) {
			return nil, d.mismatch(e, d.sorts[e.Class], sort)
		}
		return &Expr{Op: e.Op, Sort: sort}, nil
	case Tuple:
		if len(e.Args) != len(sort.Parts) {
			return nil, fmt.Errorf("%s has %d components, but %s has %d: %s", e, len(e.Args), sort, max(1, len(sort.Parts)), d.advice(sort))
		}
		return d.terms(e, func(i int) *Sort { return sort.Parts[i] }, sort)
	case Add, Subtract:
		return d.terms(e, func(int) *Sort { return sort }, sort)
	case Shift:
		return d.shift(e, sort)
	case PartOf:
		return d.partOf(e, sort)
	case Times:
		return d.times(e.Args[0], e.Args[1], sort)
	default:
		return nil, fmt.Errorf("%s is a condition, which belongs in a guard: %s", e, d.advice(sort))
	}
}

func (d *Declarations) mismatch(e *Expr, has, wanted *Sort) error {
	return fmt.Errorf("%s is of colour %s, but %s is needed here: %s", e, has, wanted, d.advice(wanted))
}

func (d *Declarations) single(e *Expr, sort *Sort) (*Expr, error) {
	checked, err := d.term(e, sort)
	if err == nil && !checked.Single() {
		return nil, fmt.Errorf("%s is a multiset, but one colour is needed here: %s", e, d.advice(sort))
	}
	return checked, err
}

func (d *Declarations) shift(e *Expr, sort *Sort) (*Expr, error) {
	arg, err := d.single(e.Args[0], sort)
	switch {
	case err != nil:
		return nil, err
	case sort.Parts != nil:
		return nil, errors.New("a tuple has no successor: move one component, as in <x++1, y>")
	case !sort.Cyclic:
		return nil, fmt.Errorf("%s has no successors: type cyclic after the = in its declaration", sort)
	}
	return &Expr{Op: Shift, Value: e.Value, Args: []*Expr{arg}, Sort: sort}, nil
}

func (d *Declarations) partOf(e *Expr, sort *Sort) (*Expr, error) {
	partition := d.sorts[e.Name]
	switch {
	case partition == nil || partition.Of == nil:
		return nil, fmt.Errorf("%s is not a partition: %s", Quote(e.Name), d.advice(sort))
	case partition != sort:
		return nil, d.mismatch(e, partition, sort)
	}
	arg, err := d.single(e.Args[0], partition.Of)
	if err != nil {
		return nil, err
	}
	return &Expr{Op: PartOf, Name: e.Name, Args: []*Expr{arg}, Sort: sort}, nil
}

func (d *Declarations) times(count, of *Expr, sort *Sort) (*Expr, error) {
	number := &Expr{Op: Number, Name: count.Name, Value: count.Value}
	if count.Op == Name {
		p, ok := d.parameter(count.Name)
		if number.Value = p.Value; !ok {
			return nil, fmt.Errorf("%s cannot count tokens: type a number or a parameter first, as in 2'x", count)
		}
	}
	if number.Value < 0 {
		return nil, fmt.Errorf("a count cannot be %d: type 0 or more", number.Value)
	}
	tokens, err := d.term(of, sort)
	if err != nil {
		return nil, err
	}
	return &Expr{Op: Times, Args: []*Expr{number, tokens}, Sort: sort}, nil
}

// leaf resolves a name: a variable or parameter hides a colour, and a colour hides a part.
func (d *Declarations) leaf(e *Expr, sort *Sort) (*Expr, error) {
	name := e.leafName()
	variable, isVariable := d.variables[name]
	parameter, isParameter := d.parameter(name)
	switch {
	case e.Class != "":
		return d.qualified(e, sort, isVariable || isParameter)
	case isVariable && !d.Variables[variable].Sort.same(sort):
		return nil, d.mismatch(e, d.Variables[variable].Sort, sort)
	case isVariable:
		return &Expr{Op: Variable, Name: name, Value: int64(variable), Sort: sort}, nil
	case sort == Dot && (isParameter || e.Op == Number):
		return d.times(e, &Expr{Op: Name, Name: "dot"}, Dot)
	case isParameter:
		if colour, ok := sort.Colour(strconv.FormatInt(parameter.Value, 10)); ok {
			return &Expr{Op: Constant, Name: name, Value: colour, Sort: sort}, nil
		}
		return nil, fmt.Errorf("%s is %d, which is not a colour of %s: %s", e, parameter.Value, sort, d.advice(sort))
	}
	if colour, ok := sort.Colour(name); ok {
		return &Expr{Op: Constant, Value: colour, Sort: sort}, nil
	}
	if partition := d.partitionWith(sort, name); partition != nil {
		return &Expr{Op: Block, Name: name, Value: partition.index[name], Sort: sort, Partition: partition}, nil
	}
	if name == "All" || name == "S" {
		return nil, fmt.Errorf("%s is not declared: type all for every colour of %s", name, sort)
	}
	if e.Op == Name && sort != Dot && name != "dot" && len(d.sortsWith(name)) == 0 {
		return nil, fmt.Errorf("%s is not declared: add var %[1]s : %s to the declarations, or %s", e, sort, d.advice(sort))
	}
	return nil, fmt.Errorf("%s is not a colour of %s: %s", e, sort, d.advice(sort))
}

func (d *Declarations) qualified(e *Expr, sort *Sort, hidden bool) (*Expr, error) {
	class, name := d.sorts[e.Class], e.leafName()
	colour, ok := class.Colour(name)
	checked := &Expr{Op: Constant, Value: colour, Sort: sort}
	switch {
	case !ok:
		return nil, fmt.Errorf("%s is not a colour of %s: %s", quoteColour(name), class, d.advice(class))
	case class.Of == sort:
		_, isColour := sort.Colour(name)
		hidden = hidden || isColour || d.partitionWith(sort, name) != class
		checked.Op, checked.Name, checked.Partition = Block, name, class
	case class != sort:
		return nil, d.mismatch(e, class, sort)
	}
	if hidden {
		checked.Class = e.Class
	}
	return checked, nil
}

// partitionWith returns the first partition of a class that has a part of that name.
func (d *Declarations) partitionWith(class *Sort, name string) *Sort {
	for _, named := range d.Sorts {
		if _, ok := named.Sort.index[name]; ok && named.Sort.Of == class {
			return named.Sort
		}
	}
	return nil
}

func (d *Declarations) sortsWith(colourName string) []*Sort {
	var found []*Sort
	for _, named := range d.Sorts {
		if _, ok := named.Sort.Colour(colourName); ok && named.Name == named.Sort.Name {
			found = append(found, named.Sort)
		}
	}
	return found
}
