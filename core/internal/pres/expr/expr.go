// Package expr holds the functions and guards of PRES+ nets: typed arithmetic over named inputs.
package expr

import (
	"fmt"
	"iter"
	"slices"
)

// Op is an operator, as it is written.
type Op string

// The operators.
const (
	Const Op = "constant"
	Var   Op = "name"
	And   Op = "and"

	opOr, opNot, opIf                  Op = "or", "not", "if"
	opAdd, opSub, opMul, opDiv, opRem  Op = "+", "-", "*", "/", "%"
	opNeg                              Op = "negation"
	opEq, opNe, opLt, opLe, opGt, opGe Op = "==", "!=", "<", "<=", ">", ">="
	opMin, opMax, opAbs, opInt, opReal Op = "min", "max", "abs", "int", "real"
)

// Expr is a tree that never changes. Parse leaves it without types, which Bind adds.
type Expr struct {
	Op    Op
	Args  []*Expr
	Type  Type
	Value Value
	// Name and Slot identify a Var: the second is whatever Bind's scope gave.
	Name string
	Slot int
}

// Constant returns the expression for a value.
func Constant(v Value) *Expr { return &Expr{Op: Const, Type: v.Type, Value: v} }

// Variable returns a bound name.
func Variable(name string, slot int, t Type) *Expr {
	return &Expr{Op: Var, Type: t, Name: name, Slot: slot}
}

// Both returns the conjunction of two guards, where nil is true.
func Both(a, b *Expr) *Expr {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	default:
		return apply(And, Bool, a, b)
	}
}

func apply(op Op, t Type, args ...*Expr) *Expr { return &Expr{Op: op, Type: t, Args: args} }

// All yields every node, and none for nil.
func (e *Expr) All() iter.Seq[*Expr] { return func(yield func(*Expr) bool) { e.walk(yield) } }

func (e *Expr) walk(yield func(*Expr) bool) bool {
	return e == nil || yield(e) && !slices.ContainsFunc(e.Args, func(arg *Expr) bool { return !arg.walk(yield) })
}

func (e *Expr) any(test func(*Expr) bool) bool {
	return !e.walk(func(n *Expr) bool { return !test(n) })
}

// Size counts the nodes.
func (e *Expr) Size() (size int) {
	for range e.All() {
		size++
	}
	return size
}

// Mentions reports whether a slot's name occurs.
func (e *Expr) Mentions(slot int) bool {
	return e.any(func(n *Expr) bool { return n.Op == Var && n.Slot == slot })
}

// CanFail reports whether evaluation might divide by zero, or truncate a real that is not finite.
func (e *Expr) CanFail() bool {
	return e.any(func(n *Expr) bool {
		if n.Op == opDiv || n.Op == opRem {
			return n.Args[1].Op != Const || n.Args[1].Value.Float() == 0
		}
		return n.Op == opInt && n.Args[0].Type == Real && n.Args[0].Op != Var
	})
}

// Substitute replaces each name for which with returns an expression, of the same type.
// If there is none, the result is e itself.
func (e *Expr) Substitute(with func(slot int) *Expr) *Expr {
	if e != nil && e.Op == Var {
		if replacement := with(e.Slot); replacement != nil {
			return replacement
		}
	}
	return e.mapArgs(func(arg *Expr) *Expr { return arg.Substitute(with) })
}

func (e *Expr) mapArgs(change func(*Expr) *Expr) *Expr {
	if e == nil || e.Args == nil {
		return e
	}
	args := make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = change(arg)
	}
	if slices.Equal(args, e.Args) {
		return e
	}
	return apply(e.Op, e.Type, args...)
}

// Bind returns the expression with its names resolved and its types checked.
func (e *Expr) Bind(scope func(name string) (*Expr, error)) (*Expr, error) {
	if e.Op == Const {
		return e, nil
	}
	if e.Op == Var {
		return scope(e.Name)
	}
	bound := apply(e.Op, 0, make([]*Expr, len(e.Args))...)
	var err error
	for i, arg := range e.Args {
		if bound.Args[i], err = arg.Bind(scope); err != nil {
			return nil, err
		}
	}
	bound.Type, err = bound.resultType()
	return bound, err
}

func (e *Expr) resultType() (Type, error) {
	switch e.Op {
	case And, opOr, opNot:
		return Bool, e.need("true or false", e.Args, Bool)
	case opIf:
		if err := e.need("true or false", e.Args[:1], Bool); err != nil {
			return 0, err
		}
		return e.alike(e.Args[1:])
	case opEq, opNe:
		_, err := e.alike(e.Args)
		return Bool, err
	case opRem:
		return Int, e.need("integers", e.Args, Int)
	case opLt, opLe, opGt, opGe:
		return Bool, e.need("numbers", e.Args, Int, Real)
	case opInt:
		return Int, e.need("a number", e.Args, Int, Real)
	case opReal:
		return Real, e.need("a number", e.Args, Int, Real)
	default:
		return widest(e.Args), e.need("numbers", e.Args, Int, Real)
	}
}

func (e *Expr) need(what string, args []*Expr, types ...Type) error {
	for _, arg := range args {
		if !slices.Contains(types, arg.Type) {
			return fmt.Errorf("%q needs %s, but %s is %s", e.Op, what, arg, arg.Type)
		}
	}
	return nil
}

func (e *Expr) alike(pair []*Expr) (Type, error) {
	if a, b := pair[0], pair[1]; (a.Type == Bool) != (b.Type == Bool) {
		return 0, fmt.Errorf("%q needs two of a kind, but %s is %s and %s is %s", e.Op, a, a.Type, b, b.Type)
	}
	return widest(pair), nil
}

// widest returns the type in which operands are combined: an integer beside a real becomes one.
func widest(args []*Expr) Type { return max(args[0].Type, args[len(args)-1].Type) }
