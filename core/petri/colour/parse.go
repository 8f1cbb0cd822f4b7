package colour

import "strconv"

// deepest bounds nesting, so that no text can exhaust the stack.
const deepest = 200

type parser struct {
	*scanner
	depth int
	// tokens lets 2<x, y> be two tokens, as in a textbook. In a guard it begins a comparison.
	tokens bool
}

// parse reads tokens, or else a condition. Blank text gives nil.
// An error says what to type.
func parse(text string, tokens bool) (*Expr, error) {
	p := parser{scanner: newScanner(text), tokens: tokens}
	if p.kind == endToken {
		return nil, p.err
	}
	e := p.binary(impliesLevel)
	if p.at(",") {
		p.fail("a tuple needs angle brackets: type it like <x, y>")
	}
	if err := p.finish("+ between tokens, or and between conditions"); err != nil {
		return nil, err
	}
	return e, nil
}

func (p *parser) descend() {
	if p.depth++; p.depth > deepest {
		p.fail("the expression is nested more than %d deep", deepest)
	}
}

var infixOps = func() map[string]Op {
	ops := map[string]Op{}
	for op, operator := range infix {
		ops[operator.word] = op
	}
	return ops
}()

// binary reads the operators of one level, and all that bind more tightly.
func (p *parser) binary(level int) *Expr {
	defer func(depth int) { p.depth = depth }(p.depth)
	switch {
	case level == timesLevel:
		return p.times()
	case level == notLevel && p.accept("not"):
		p.descend()
		return &Expr{Op: Not, Args: []*Expr{p.binary(notLevel)}}
	}
	e, chained := p.binary(level+1), false
	for p.kind == signToken {
		op, isInfix := infixOps[p.text]
		if !isInfix || infix[op].level != level {
			break
		}
		if chained && (level == compareLevel || level == impliesLevel) {
			p.fail("%s cannot be chained: join two conditions with and, or add brackets", p.typed)
		}
		p.next()
		if right := p.binary(level + 1); chained && e.Op == op {
			e.Args = append(e.Args, right)
		} else {
			p.descend()
			e, chained = &Expr{Op: op, Args: []*Expr{e, right}}, true
		}
	}
	return e
}

func (p *parser) times() *Expr {
	p.descend()
	e := p.primary()
	if p.accept("*") || p.tokens && e.Op == Number && p.at("<") {
		if e.Op != Number && e.Op != Name || e.Class != "" {
			p.fail("only a number or a parameter can count tokens: type it like 2'x")
		}
		return &Expr{Op: Times, Args: []*Expr{e, p.times()}}
	}
	for p.at("++") || p.at("--") {
		p.descend()
		step, back := int64(1), p.at("--")
		if p.next(); p.kind == numberToken {
			step = p.number("")
		}
		if back {
			step = -step
		}
		e = &Expr{Op: Shift, Value: step, Args: []*Expr{e}}
	}
	return e
}

func (p *parser) primary() *Expr {
	switch {
	case p.accept("("):
		e := p.binary(impliesLevel)
		if p.at(",") {
			p.fail("a tuple needs angle brackets: type it like <x, y>")
		}
		p.expect(")", ") to close the bracket")
		return e
	case p.accept("<"):
		return p.tuple()
	case p.accept("empty"):
		return &Expr{Op: Empty}
	}
	e := p.leaf()
	switch {
	case e.Op != Name:
	case p.accept("."):
		class := e.Name
		e = p.leaf()
		e.Class = class
	case p.accept("("):
		e = &Expr{Op: PartOf, Name: e.Name, Args: []*Expr{p.binary(sumLevel)}}
		p.expect(")", ") to close the bracket")
	}
	return e
}

func (p *parser) leaf() *Expr {
	const what = "a variable, a colour, all, or a tuple such as <x, y>"
	switch {
	case p.accept("all"):
		return &Expr{Op: All}
	case p.kind == nameToken:
		name := p.name(what)
		if value, ok := numeral(name); ok {
			return &Expr{Op: Number, Value: value}
		}
		return &Expr{Op: Name, Name: name}
	}
	return &Expr{Op: Number, Value: p.number(what)}
}

func (p *parser) tuple() *Expr {
	e := &Expr{Op: Tuple}
	for more := true; more; more = p.accept(",") {
		e.Args = append(e.Args, p.binary(sumLevel))
	}
	if p.at(">=") && p.typed == ">=" {
		p.text, p.typed = "=", "=" // As in <x, y>=<y, x>.
	} else {
		p.expect(">", "> to close the tuple, or a comma")
	}
	if len(e.Args) == 1 {
		return e.Args[0]
	}
	return e
}

// leafName returns the name by which a Name or Number would be a colour.
func (e *Expr) leafName() string {
	if e.Op == Number {
		return strconv.FormatInt(e.Value, 10)
	}
	return e.Name
}
