package expr

import "slices"

// Normal folds constants and writes integer arithmetic as polynomials, so that equal
// polynomials have equal text. Real arithmetic is never rearranged. The expression must not be able to fail.
func (e *Expr) Normal() *Expr {
	if e == nil || e.Args == nil {
		return e
	}
	if e.isPolynomial() {
		return polynomialOf(e).expr()
	}
	e = e.mapArgs((*Expr).Normal)
	if !slices.ContainsFunc(e.Args, func(arg *Expr) bool { return arg.Op != Const }) {
		if v, err := e.Eval(nil); err == nil && v.finite() {
			return Constant(v)
		}
	}
	return e.shortCut()
}

// shortCut drops what a constant truth value makes idle.
func (e *Expr) shortCut() *Expr {
	switch first := e.Args[0]; {
	case e.Op == opNot && first.Op == opNot:
		return first.Args[0]
	case e.Op == opIf && first.Op == Const:
		taken := e.Args[2]
		if first.Value.truth {
			taken = e.Args[1]
		}
		if taken.Type != e.Type {
			return apply(opReal, Real, taken).Normal()
		}
		return taken
	case e.Op == And || e.Op == opOr:
		for i, arg := range e.Args {
			if arg.Op == Const && arg.Value.truth == (e.Op == And) {
				return e.Args[1-i]
			} else if arg.Op == Const {
				return arg
			}
		}
	}
	return e
}

// Tidy returns an equal expression for reading: the normal form, unless that is longer.
func (e *Expr) Tidy() *Expr {
	if e == nil || e.CanFail() {
		return e
	}
	if normal := e.Normal(); normal.Size() <= e.Size() {
		return normal
	}
	return e.mapArgs((*Expr).Tidy)
}

// question returns the text of a condition such that its opposite has the same text, but the other answer.
func (e *Expr) question() (text string, answer bool) {
	if e.Op == opNot {
		text, answer = e.Args[0].question()
		return text, !answer
	}
	if infixLevels[e.Op] != compareLevel {
		return e.String(), true
	}
	a, b := e.Args[0], e.Args[1]
	if e.Op == opGt || e.Op == opLe {
		a, b = b, a
	}
	difference := func(a, b *Expr) string {
		if widest(e.Args) == Int {
			return apply(opSub, Int, a, b).Normal().String()
		}
		return "(" + a.String() + ")-(" + b.String() + ")"
	}
	switch {
	case e.Op == opEq || e.Op == opNe:
		return min(difference(a, b), difference(b, a)) + " is zero", e.Op == opEq
	case widest(e.Args) == Real && (a.Args != nil || b.Args != nil):
		return e.String(), true // A computed real may be NaN, for which a < b and a >= b are both false.
	default:
		return difference(a, b) + " is negative", e.Op == opLt || e.Op == opGt
	}
}

// Opposite reports whether two guards are evidently g and not g.
func Opposite(g, h *Expr) bool {
	first, yes := g.Normal().question()
	second, no := h.Normal().question()
	return first == second && yes != no
}

// Decide tells whether a guard in normal form holds, given the answers to the comparisons in it.
// If one is lacking, it returns that question.
func (e *Expr) Decide(answers map[string]bool) (holds bool, open string) {
	switch e.Op {
	case Const:
		return e.Value.truth, ""
	case opNot:
		holds, open = e.Args[0].Decide(answers)
		return !holds, open
	case And, opOr:
		if holds, open = e.Args[0].Decide(answers); open != "" || holds == (e.Op == opOr) {
			return holds, open
		}
		return e.Args[1].Decide(answers)
	default:
		question, wanted := e.question()
		if answer, known := answers[question]; known {
			return answer == wanted, ""
		}
		return false, question
	}
}
