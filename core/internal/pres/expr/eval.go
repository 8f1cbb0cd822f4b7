package expr

import (
	"errors"
	"math"
	"math/big"
)

var errDivision = errors.New("division by zero")

// Eval computes a bound expression. Integers are exact, and "and", "or" and "if" evaluate only what they need.
func (e *Expr) Eval(input func(slot int) Value) (Value, error) {
	if e.Op == Const {
		return e.Value, nil
	}
	if e.Op == Var {
		return input(e.Slot), nil
	}
	a, err := e.Args[0].Eval(input)
	if err != nil || e.Op == And && !a.truth || e.Op == opOr && a.truth {
		return a, err
	}
	if len(e.Args) == 1 {
		return unary(e.Op, a)
	}
	second := e.Args[1]
	if e.Op == opIf && !a.truth {
		second = e.Args[2]
	}
	b, err := second.Eval(input)
	if err != nil || e.Op == And || e.Op == opOr || e.Op == opIf {
		return b.As(e.Type), err
	}
	return binary(e.Op, a.As(b.Type), b.As(a.Type))
}

func negated(v Value) Value {
	if v.Type == Int {
		return bigValue(new(big.Int).Neg(v.whole))
	}
	return RealValue(-v.float)
}

func unary(op Op, v Value) (Value, error) {
	switch {
	case op == opNot:
		return BoolValue(!v.truth), nil
	case op == opNeg, op == opAbs && v.Float() < 0:
		return negated(v), nil
	case op == opReal:
		return v.As(Real), nil
	case op != opInt || v.Type == Int:
		return v, nil
	case !v.finite():
		return v, errors.New("overflow: int of a real that is not finite")
	default:
		whole, _ := big.NewFloat(v.float).Int(nil)
		return bigValue(whole), nil
	}
}

// binary takes two values of one type.
func binary(op Op, a, b Value) (Value, error) {
	switch {
	case a.Type == Bool:
		return BoolValue((a.truth == b.truth) == (op == opEq)), nil
	case infixLevels[op] == compareLevel && a.Type == Int:
		return BoolValue(holds(op, float64(a.whole.Cmp(b.whole)), 0)), nil
	case infixLevels[op] == compareLevel:
		return BoolValue(holds(op, a.float, b.float)), nil
	case (op == opDiv || op == opRem) && b.Float() == 0:
		return Value{}, errDivision
	case a.Type == Int:
		return bigValue(onIntegers(op, a.whole, b.whole)), nil
	default:
		return RealValue(onReals(op, a.float, b.float)), nil
	}
}

func holds(op Op, a, b float64) bool {
	switch op {
	case opEq:
		return a == b
	case opNe:
		return a != b
	case opLt:
		return a < b
	case opLe:
		return a <= b
	case opGt:
		return a > b
	default:
		return a >= b
	}
}

func onIntegers(op Op, a, b *big.Int) *big.Int {
	switch op {
	case opAdd:
		return new(big.Int).Add(a, b)
	case opSub:
		return new(big.Int).Sub(a, b)
	case opMul:
		return new(big.Int).Mul(a, b)
	case opDiv:
		return new(big.Int).Quo(a, b)
	case opRem:
		return new(big.Int).Rem(a, b)
	default:
		if (a.Cmp(b) < 0) == (op == opMin) {
			return a
		}
		return b
	}
}

func onReals(op Op, a, b float64) float64 {
	switch op {
	case opAdd:
		return a + b
	case opSub:
		return a - b
	case opMul:
		return a * b
	case opDiv:
		return a / b
	case opMin:
		return math.Min(a, b)
	default:
		return math.Max(a, b)
	}
}
