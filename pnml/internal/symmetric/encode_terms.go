package symmetric

import (
	"errors"
	"slices"
	"strconv"

	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

const (
	// longestExpansion is the most terms that one expression is spelled out into.
	longestExpansion = 10_000
	// longestShift keeps nested successors within the depth that XML readers allow.
	longestShift = 100
)

func operator(tag string, args ...*element) *element {
	e := xmltree.New(tag)
	for _, arg := range args {
		e.With(xmltree.New("subterm").With(arg))
	}
	return e
}

// nested applies an operator that the standard gives two operands to any number of them.
func nested(tag string, args []*element) *element {
	if len(args) == 1 {
		return args[0]
	}
	return operator(tag, nested(tag, args[:len(args)/2]), nested(tag, args[len(args)/2:]))
}

func each(args []*colour.Expr, encode func(*colour.Expr) *element) []*element {
	encoded := make([]*element, len(args))
	for i, arg := range args {
		encoded[i] = encode(arg)
	}
	return encoded
}

func counted(tag string, count int64, of *element) *element {
	sort := "positive"
	if count == 0 {
		sort = "natural"
	}
	return operator(tag, xmltree.New("numberconstant", "value", strconv.FormatInt(count, 10)).With(xmltree.New(sort)), of)
}

// steps returns the shorter way round the class that a shift goes.
func steps(shift *colour.Expr) int64 {
	size := shift.Sort.Size
	switch steps := shift.Value % size; {
	case shift.Value >= -longestShift && shift.Value <= longestShift:
		return shift.Value
	case steps > size/2:
		return steps - size
	case steps < -size/2:
		return steps + size
	default:
		return steps
	}
}

// Fits fails on an expression that the standard could only hold at an absurd length.
func Fits(e *colour.Expr) (err error) {
	e.Walk(func(part *colour.Expr) {
		if part.Op == colour.Shift && max(steps(part), -steps(part)) > longestShift {
			err = errors.New("standard PNML cannot move a colour by more than 100 places")
		}
		if part.Op == colour.In && part.Args[1].Span() > longestExpansion {
			err = errors.New("standard PNML cannot list so many colours in a guard")
		}
	})
	return err
}

func (c *Encoder) constant(sort *colour.Sort, value int64) *element {
	switch {
	case sort == colour.Dot:
		return xmltree.New("dotconstant")
	case sort.Parts != nil:
		components := make([]*element, len(sort.Parts))
		for i, component := range sort.Split(value) {
			components[i] = c.constant(sort.Parts[i], component)
		}
		return operator("tuple", components...)
	case isRange(sort):
		return xmltree.New("finiteintrangeconstant", "value", sort.ColourName(value)).With(rangeOf(sort))
	}
	return xmltree.New("useroperator", "declaration", c.colours[sort][value])
}

// colour encodes a single colour, or a tuple with multisets that were too long to multiply out.
func (c *Encoder) colour(e *colour.Expr) *element {
	switch e.Op {
	case colour.Variable:
		return xmltree.New("variable", "refvariable", c.variables[e.Value].Attr("id"))
	case colour.Constant:
		return c.constant(e.Sort, e.Value)
	case colour.Tuple:
		return operator("tuple", each(e.Args, c.colour)...)
	case colour.PartOf:
		part := operator("partitionelementof", c.colour(e.Args[0]))
		part.SetAttr("refpartition", c.sorts[e.Sort])
		return part
	case colour.Shift:
		moved := c.colour(e.Args[0])
		for range steps(e) {
			moved = operator("successor", moved)
		}
		for range -steps(e) {
			moved = operator("predecessor", moved)
		}
		return moved
	default:
		return c.Multiset(e)
	}
}

// Multiset encodes a checked multiset. The standard's tuples hold single colours, so others are multiplied out.
func (c *Encoder) Multiset(e *colour.Expr) *element {
	switch {
	case e.Single():
		return counted("numberof", 1, c.colour(e))
	case isAll(e):
		return xmltree.New("all").With(c.Sort(e.Sort))
	case e.Op == colour.Empty:
		return xmltree.New("empty").With(c.Sort(e.Sort))
	case e.Op == colour.Times && e.Args[1].Single():
		return counted("numberof", e.Args[0].Value, c.colour(e.Args[1]))
	case e.Op == colour.Times && isAll(e.Args[1]):
		// The contest's models and their readers have it so.
		return counted("numberof", e.Args[0].Value, c.Multiset(e.Args[1]))
	case e.Op == colour.Times:
		return counted("scalarproduct", e.Args[0].Value, c.Multiset(e.Args[1]))
	case e.Op == colour.Subtract:
		args := each(e.Args, c.Multiset)
		return operator("subtract", args[0], sum(args[1:]))
	case e.Op == colour.Tuple && e.Span() > longestExpansion:
		return c.colour(e)
	case e.Op == colour.Tuple:
		return c.Multiset(distributed(e))
	}
	return sum(each(opened(e).Args, c.Multiset))
}

func sum(terms []*element) *element {
	if len(terms) == 1 {
		return terms[0]
	}
	return operator("add", terms...)
}

func isAll(e *colour.Expr) bool {
	return e.Op == colour.All || e.Op == colour.Tuple && !slices.ContainsFunc(e.Args, func(arg *colour.Expr) bool { return !isAll(arg) })
}

// opened returns a multiset as a sum, a difference, a multiple or Empty.
func opened(e *colour.Expr) *colour.Expr {
	switch e.Op {
	case colour.Tuple:
		return distributed(e)
	case colour.All, colour.Block:
		constants := &colour.Expr{Op: colour.Add, Sort: e.Sort}
		for _, tokens := range e.Tokens(nil, nil) {
			constants.Args = append(constants.Args, &colour.Expr{Op: colour.Constant, Sort: e.Sort, Value: tokens.Colour})
		}
		return constants
	default:
		return e
	}
}

// distributed moves the operator of a tuple's first multiset outside it.
func distributed(tuple *colour.Expr) *colour.Expr {
	at := slices.IndexFunc(tuple.Args, func(arg *colour.Expr) bool { return !arg.Single() })
	inner := opened(tuple.Args[at])
	outer := &colour.Expr{Op: inner.Op, Sort: tuple.Sort, Args: slices.Clone(inner.Args)}
	for i, arg := range inner.Args {
		if inner.Op != colour.Times || i > 0 {
			outer.Args[i] = &colour.Expr{Op: colour.Tuple, Sort: tuple.Sort, Args: slices.Clone(tuple.Args)}
			outer.Args[i].Args[at] = arg
		}
	}
	return outer
}

func truth(holds bool) *element {
	return xmltree.New("booleanconstant", "value", strconv.FormatBool(holds))
}

// Condition encodes a checked guard.
func (c *Encoder) Condition(e *colour.Expr) *element {
	fixed := true
	e.Walk(func(part *colour.Expr) { fixed = fixed && part.Op != colour.Variable })
	if fixed {
		return truth(e.Holds(nil)) // Two bare numbers would not tell their class.
	}
	switch e.Op {
	case colour.And, colour.Or:
		return nested(operatorTags[e.Op], each(e.Args, c.Condition))
	case colour.Not, colour.Implies:
		return operator(operatorTags[e.Op], each(e.Args, c.Condition)...)
	case colour.In:
		return c.membership(e)
	default:
		return c.comparison(e)
	}
}

func (c *Encoder) comparison(e *colour.Expr) *element {
	args := each(e.Args, c.colour)
	if e.Args[0].Sort.Of != nil {
		switch e.Op {
		case colour.Less:
			return operator("ltp", args...)
		case colour.Greater:
			return operator("gtp", args...)
		case colour.AtMost:
			return operator("not", operator("gtp", args...))
		case colour.AtLeast:
			return operator("not", operator("ltp", args...))
		default:
		}
	}
	return operator(operatorTags[e.Op], args...)
}

// membership is spelled as equalities, which every reader knows.
func (c *Encoder) membership(e *colour.Expr) *element {
	var choices []*element
	for _, tokens := range e.Args[1].Tokens(nil, nil) {
		choices = append(choices, operator("equality", c.colour(e.Args[0]), c.constant(e.Args[0].Sort, tokens.Colour)))
	}
	if choices == nil {
		return operator("inequality", c.colour(e.Args[0]), c.colour(e.Args[0]))
	}
	return nested("or", choices)
}
