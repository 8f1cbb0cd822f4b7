package expr

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"unicode/utf8"
)

const (
	longestText = 20000
	deepest     = 1000
)

// The levels at which operators bind, loosest first.
const (
	ifLevel = iota
	orLevel
	andLevel
	notLevel
	compareLevel
	sumLevel
	productLevel
	signLevel
	atomLevel
)

var (
	infixLevels = map[Op]int{
		opOr: orLevel, And: andLevel, opAdd: sumLevel, opSub: sumLevel, opMul: productLevel, opDiv: productLevel, opRem: productLevel,
		opEq: compareLevel, opNe: compareLevel, opLt: compareLevel, opLe: compareLevel, opGt: compareLevel, opGe: compareLevel,
	}
	arities = map[Op]int{opMin: 2, opMax: 2, opAbs: 1, opInt: 1, opReal: 1}
)

// parser keeps its first error, and then sees only the end of the text.
type parser struct {
	text  string
	words []word
	depth int
	err   error
}

// Parse reads an expression. An error names the column.
func Parse(text string) (*Expr, error) {
	if len(text) > longestText {
		return nil, errors.New("the expression is too long")
	}
	p := &parser{text: text, words: scan(text)}
	e := p.above(ifLevel)
	if p.words[0].kind != endWord {
		p.expected("an operator")
	}
	if p.err != nil {
		return nil, p.err
	}
	return e, nil
}

func (p *parser) fail(format string, args ...any) *Expr {
	if p.err == nil {
		p.err = fmt.Errorf("column %d: %s", utf8.RuneCountInString(p.text[:p.words[0].start])+1, fmt.Sprintf(format, args...))
		p.words = p.words[len(p.words)-1:]
	}
	return &Expr{}
}

func (p *parser) expected(what string) *Expr {
	if w := p.words[0]; w.kind != endWord {
		return p.fail("expected %s, not %q", what, p.text[w.start:w.end])
	}
	return p.fail("%s is missing at the end", what)
}

func (p *parser) accept(symbol string) bool {
	found := p.words[0].is(symbol)
	if found {
		p.words = p.words[1:]
	}
	return found
}

// before reads an expression and the symbol that must follow it.
func (p *parser) before(symbol string) *Expr {
	e := p.above(ifLevel)
	if !p.accept(symbol) {
		p.expected(strconv.Quote(symbol))
	}
	return e
}

// above reads an expression whose operators bind more tightly than the level.
func (p *parser) above(level int) *Expr {
	if p.depth++; p.depth > deepest {
		return p.fail("the expression is nested too deeply")
	}
	left, last := p.operand(), ifLevel
	if p.words[0].is("^") {
		return p.fail("there are no powers: multiply, as in x*x")
	}
	for p.words[0].kind == symbolWord {
		op := Op(p.words[0].text)
		binds := infixLevels[op]
		if binds <= level {
			break
		}
		if binds == compareLevel && last == compareLevel {
			return p.fail(`join two comparisons with "and"`)
		}
		p.words = p.words[1:]
		left, last = apply(op, 0, left, p.above(binds)), binds
	}
	p.depth--
	return left
}

func (p *parser) operand() *Expr {
	switch w := p.words[0]; {
	case w.kind == numberWord:
		return p.number()
	case w.kind == nameWord && p.words[1].is("("):
		return p.call()
	case w.kind == nameWord:
		p.words = p.words[1:]
		return &Expr{Op: Var, Name: w.text}
	case p.accept("true"), p.accept("false"):
		return Constant(BoolValue(w.text == "true"))
	case p.accept("("):
		return p.before(")")
	case p.accept("not"):
		return apply(opNot, 0, p.above(notLevel))
	case p.accept("if"):
		return apply(opIf, 0, p.before("then"), p.before("else"), p.above(ifLevel))
	case p.accept("-"):
		arg := p.above(signLevel)
		if arg.Op == Const && arg.Type != Bool {
			return Constant(negated(arg.Value))
		}
		return apply(opNeg, 0, arg)
	default:
		return p.expected("a name or a number")
	}
}

func (p *parser) number() *Expr {
	text := p.words[0].text
	var value Value
	if whole, ok := new(big.Int).SetString(text, 10); ok {
		value = bigValue(whole)
	} else if f, err := strconv.ParseFloat(text, 64); err == nil {
		value = RealValue(f)
	} else {
		return p.fail("%s is too large for a real", text)
	}
	// 2x is not read as a product, since 2e1 would then depend on whether a place is called e1.
	if p.words = p.words[1:]; p.words[0].kind == nameWord || p.words[0].is("(") {
		return p.fail("a product needs its sign: type * after %s", text)
	}
	return Constant(value)
}

func (p *parser) call() *Expr {
	op := Op(p.words[0].text)
	if arities[op] == 0 {
		return p.fail("there is no function %q; there are abs, min, max, int and real", op)
	}
	p.words = p.words[2:]
	if arities[op] == 2 {
		return apply(op, 0, p.before(","), p.before(")"))
	}
	return apply(op, 0, p.before(")"))
}
