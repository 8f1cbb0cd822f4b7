package symmetric

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/pnml/internal/source"
)

const deepestTerm = 2000

// operatorTags names the operators that are written as they are read.
var operatorTags = map[colour.Op]string{
	colour.Tuple: "tuple", colour.Add: "add", colour.Subtract: "subtract", colour.Equal: "equality", colour.Unequal: "inequality",
	colour.Less: "lessthan", colour.AtMost: "lessthanorequal", colour.Greater: "greaterthan", colour.AtLeast: "greaterthanorequal",
	colour.Not: "not", colour.And: "and", colour.Or: "or", colour.Implies: "imply",
}

var operators = func() map[string]colour.Op {
	ops := map[string]colour.Op{
		"ltp": colour.Less, "gtp": colour.Greater, "lt": colour.Less, "leq": colour.AtMost, "gt": colour.Greater, "geq": colour.AtLeast,
		"successor": colour.Shift, "predecessor": colour.Shift, "partitionelementof": colour.PartOf,
		"numberof": colour.Times, "scalarproduct": colour.Times,
	}
	for op, tag := range operatorTags {
		ops[tag] = op
	}
	return ops
}()

// Domain returns the text of a place's <structure> of a type.
func (d *Decoder) Domain(structure *element) (string, error) {
	text, err := d.sortIn(structure, 0)
	if text == "dot" {
		return "", err
	}
	return strings.Clone(text), err
}

// Guard returns the text of the <structure> of a condition.
func (d *Decoder) Guard(structure *element) (string, error) {
	e, err := d.termIn(structure)
	if err != nil {
		return "", err
	}
	if checked, err := d.checked.Guard(e.String()); err == nil {
		e = checked
	}
	if e.Op == colour.Truth && e.Value == 1 {
		return "", nil
	}
	return e.String(), nil
}

// Tokens returns the text of the <structure> of a marking or an inscription, at a place of the domain.
// A term of the wrong sort is spelled as it stands, for the editor to mark.
func (d *Decoder) Tokens(structure *element, domain string, isInscription bool) (string, error) {
	e, err := d.termIn(structure)
	if err != nil {
		return "", err
	}
	text := e.String()
	sort, err := d.checked.Sort(domain)
	if err == nil {
		e, err = d.checked.Inscription(text, sort)
	}
	switch plain := err == nil && e.Op == colour.Constant && sort == colour.Dot; {
	case plain && isInscription:
		text = ""
	case plain:
		text = "1"
	case err == nil:
		text = e.String()
	}
	return text, nil
}

func (d *Decoder) termIn(parent *element) (*colour.Expr, error) {
	e, err := onlyChild(parent)
	if err != nil {
		return nil, err
	}
	return d.term(e, 0)
}

func (d *Decoder) term(e *element, depth int) (*colour.Expr, error) {
	op, isOperator := operators[e.Name]
	if !isOperator {
		return d.leaf(e)
	}
	if depth > deepestTerm {
		return nil, errors.New("a term is nested too deeply")
	}
	result := &colour.Expr{Op: op}
	for _, subterm := range childElements(e) {
		if subterm.Name != "subterm" {
			return nil, fmt.Errorf("<%s> holds <%s> outside a <subterm>", e.Name, source.Excerpt(subterm.Name))
		}
		child, err := onlyChild(subterm)
		if err != nil {
			return nil, err
		}
		arg, err := d.term(child, depth+1)
		if err != nil {
			return nil, err
		}
		associative := op == colour.Add || op == colour.And || op == colour.Or || op == colour.Subtract && result.Args == nil
		if associative && arg.Op == op {
			result.Args = append(result.Args, arg.Args...)
		} else {
			result.Args = append(result.Args, arg)
		}
	}
	return d.complete(e, result)
}

// complete checks an operator's operands, and gives it its plainest form.
func (d *Decoder) complete(e *element, result *colour.Expr) (*colour.Expr, error) {
	args, needed := result.Args, 2
	switch result.Op {
	case colour.Not, colour.Shift, colour.PartOf:
		needed = 1
	case colour.Tuple, colour.Add, colour.Subtract, colour.And, colour.Or:
		if needed = max(1, len(args)); len(args) == 1 {
			return args[0], nil
		}
	case colour.Times:
		if len(args) == 1 && args[0].Op != colour.Number {
			return args[0], nil // Some tools leave out a count of 1.
		}
	default:
	}
	if len(args) != needed {
		return nil, fmt.Errorf("<%s> has %d subterms, but needs %d", e.Name, len(args), needed)
	}
	switch result.Op {
	case colour.Shift:
		if result.Value = 1; e.Name == "predecessor" {
			result.Value = -1
		}
		if inner := args[0]; inner.Op == colour.Shift {
			result.Value, result.Args = result.Value+inner.Value, inner.Args
		}
	case colour.PartOf:
		var err error
		result.Name, err = d.className(e.Attr("refpartition"))
		return result, err
	case colour.Times:
		if args[0].Op != colour.Number {
			return nil, fmt.Errorf("<%s> must begin with a <numberconstant>", e.Name)
		}
		if args[0].Value == 1 {
			return args[1], nil
		}
	default:
	}
	return result, nil
}

// className returns the bare name of a declared sort.
func (d *Decoder) className(id string) (string, error) {
	spelled, err := d.declaredSort(id, 0)
	return unquoted(spelled), err
}

func unquoted(spelled string) string {
	if name, err := strconv.Unquote(spelled); err == nil {
		return name
	}
	return spelled
}

func (d *Decoder) leaf(e *element) (*colour.Expr, error) {
	switch e.Name {
	case "variable", "useroperator":
		id := e.Attr("refvariable") + e.Attr("declaration")
		leaf, declared := d.leaves[id]
		if !declared {
			return nil, fmt.Errorf("<%s> names %q, which is not declared", e.Name, source.Excerpt(id))
		}
		return &leaf, nil
	case "dotconstant":
		return &colour.Expr{Op: colour.Name, Name: "dot"}, nil
	case "booleanconstant":
		truth, err := strconv.ParseBool(e.Attr("value"))
		if err != nil {
			return nil, fmt.Errorf("<%s> has the value %q, which is neither true nor false", e.Name, source.Excerpt(e.Attr("value")))
		}
		return &colour.Expr{Op: colour.Name, Name: strconv.FormatBool(truth)}, nil
	case "numberconstant", "finiteintrangeconstant":
		value, err := strconv.ParseInt(e.Attr("value"), 10, 64)
		if err != nil {
			return nil, fmt.Errorf("<%s> has the value %q, which is not a whole number", e.Name, source.Excerpt(e.Attr("value")))
		}
		return &colour.Expr{Op: colour.Number, Value: value}, nil
	case "empty":
		return &colour.Expr{Op: colour.Empty}, nil
	case "all":
		return d.all(e)
	}
	return nil, unsupported(e)
}

// all keeps the class, so that checking notices one that does not fit.
func (d *Decoder) all(e *element) (*colour.Expr, error) {
	spelled, err := d.sortIn(e, 0)
	if err != nil {
		return nil, err
	}
	all := &colour.Expr{Op: colour.All}
	if sort, err := d.checked.Sort(spelled); err == nil && e.Child("usersort") != nil {
		all.Class = sort.Name
	}
	return all, nil
}
