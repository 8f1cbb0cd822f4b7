package expr

import "strings"

// String writes the expression so that it reads back as the same tree. Nil is empty.
func (e *Expr) String() string {
	if e == nil {
		return ""
	}
	switch e.Op {
	case Const:
		return e.Value.String()
	case Var:
		return Quote(e.Name)
	case opIf:
		return "if " + e.Args[0].within(orLevel) + " then " + e.Args[1].within(orLevel) + " else " + e.Args[2].String()
	case opNot:
		return "not " + e.Args[0].within(atomLevel)
	case opNeg:
		return "-" + e.Args[0].within(atomLevel)
	case opMin, opMax:
		return string(e.Op) + "(" + e.Args[0].String() + ", " + e.Args[1].String() + ")"
	case opAbs, opInt, opReal:
		return string(e.Op) + "(" + e.Args[0].String() + ")"
	default:
		return e.infix()
	}
}

func (e *Expr) infix() string {
	level := e.level()
	left, right := e.Args[0].within(level), e.Args[1].within(level+1)
	if level == compareLevel && e.Args[0].level() == compareLevel {
		left = "(" + left + ")"
	}
	if level <= compareLevel {
		return left + " " + string(e.Op) + " " + right
	}
	if strings.HasPrefix(right, "-") {
		right = "(" + right + ")"
	}
	return left + string(e.Op) + right
}

func (e *Expr) level() int {
	switch {
	case e.Op == opIf:
		return ifLevel
	case e.Op == opNot:
		return notLevel
	case e.Op == opNeg, e.Op == Const && e.Type != Bool && e.Value.Float() < 0:
		return signLevel
	case infixLevels[e.Op] != 0:
		return infixLevels[e.Op]
	default:
		return atomLevel
	}
}

func (e *Expr) within(level int) string {
	if e.level() < level {
		return "(" + e.String() + ")"
	}
	return e.String()
}
