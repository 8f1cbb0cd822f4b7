package condition

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strconv"
)

const maxNesting = 200

// Parse reads a condition. The function finds a place by what the text calls it, or says why it cannot.
// Every error is an *Error.
func Parse(text string, place func(name string) (int, error)) (*Condition, error) {
	tokens, err := scan(text)
	if err != nil {
		return nil, err
	}
	p := parser{tokens: tokens, place: place}
	v := p.disjunction()
	if next := p.tokens[0]; next.kind != endToken {
		p.fail(next.errorf("expected an operator, but found %s", next))
	}
	if c := p.asCondition(v); p.err == nil {
		return c, nil
	}
	return nil, p.err
}

// value is a condition or, if that is nil, a sum: a bracket can open either.
type value struct {
	condition *Condition
	sum       Sum
	start     token
}

// parser keeps its first error, and then sees only the end of the text.
type parser struct {
	tokens  []token
	place   func(string) (int, error)
	nesting int
	err     error
}

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err, p.tokens = err, p.tokens[len(p.tokens)-1:]
	}
}

func (p *parser) take(symbols ...string) (token, bool) {
	next := p.tokens[0]
	if next.kind != symbolToken || !slices.Contains(symbols, next.text) {
		return next, false
	}
	p.tokens = p.tokens[1:]
	return next, true
}

func (p *parser) asCondition(v value) *Condition {
	if v.condition == nil {
		p.fail(v.start.errorf("this is a number, not a condition; compare it, as in p >= 1"))
	}
	return v.condition
}

func (p *parser) asSum(v value) Sum {
	if v.condition != nil {
		p.fail(v.start.errorf("this is a condition, where a number is needed"))
	}
	return v.sum
}

func (p *parser) disjunction() value { return p.joined("or", Any, p.conjunction) }
func (p *parser) conjunction() value { return p.joined("and", All, p.negation) }

func (p *parser) joined(symbol string, op Op, part func() value) value {
	first := part()
	_, more := p.take(symbol)
	if !more {
		return first
	}
	c := &Condition{Op: op, Parts: []*Condition{p.asCondition(first)}}
	for ; more; _, more = p.take(symbol) {
		c.Parts = append(c.Parts, p.asCondition(part()))
	}
	return value{condition: c, start: first.start}
}

func (p *parser) nested(at token, inner func() value) value {
	if p.nesting++; p.nesting > maxNesting {
		p.fail(at.errorf("this is nested more than %d deep", maxNesting))
	}
	v := inner()
	p.nesting--
	v.start = at
	return v
}

func (p *parser) negation() value {
	if not, ok := p.take("not"); ok {
		return value{condition: negated(p.asCondition(p.nested(not, p.negation))), start: not}
	}
	return p.comparison()
}

func negated(c *Condition) *Condition { return &Condition{Op: Not, Parts: []*Condition{c}} }

// comparison reads a chain such as 1 <= p < 3.
func (p *parser) comparison() value {
	left := p.sum()
	all := value{condition: &Condition{Op: All}, start: left.start}
	for {
		relation, ok := p.take("<", "<=", ">", ">=", "=", "!=")
		if !ok {
			break
		}
		right := p.sum()
		difference := p.add(relation, p.asSum(left), p.asSum(right), -1)
		atLeast, atMost := &Condition{Sum: difference}, &Condition{Sum: p.add(relation, Sum{}, difference, -1)}
		same := &Condition{Op: All, Parts: []*Condition{atLeast, atMost}}
		all.condition.Parts, left = append(all.condition.Parts, map[string]*Condition{
			">=": atLeast, "<": negated(atLeast), "<=": atMost, ">": negated(atMost), "=": same, "!=": negated(same),
		}[relation.text]), right
	}
	if len(all.condition.Parts) == 0 {
		return left
	}
	return all
}

func (p *parser) sum() value {
	v := p.product()
	for {
		sign, ok := p.take("+", "-")
		if !ok {
			return v
		}
		factor := int64(1)
		if sign.text == "-" {
			factor = -1
		}
		v.sum = p.add(sign, p.asSum(v), p.asSum(p.product()), factor)
	}
}

func (p *parser) product() value {
	v := p.factor()
	for {
		times, ok := p.take("*")
		if !ok {
			return v
		}
		number, other := p.asSum(v), p.asSum(p.factor())
		if len(number.Terms) > 0 {
			number, other = other, number
		}
		if len(number.Terms) > 0 {
			p.fail(times.errorf("places can be multiplied only by numbers"))
		}
		v.sum = p.add(times, Sum{}, other, number.Constant)
	}
}

func (p *parser) factor() value {
	next, _ := p.take("(", "-", "true", "false")
	switch {
	case next.kind == numberToken || next.kind == nameToken:
		p.tokens = p.tokens[1:]
		return value{sum: p.operand(next), start: next}
	case next.text == "(":
		v := p.nested(next, p.disjunction)
		if found, ok := p.take(")"); !ok {
			p.fail(found.errorf("expected \")\" to close column %d, but found %s", next.column, found))
		}
		return v
	case next.text == "-":
		return value{sum: p.add(next, Sum{}, p.asSum(p.nested(next, p.factor)), -1), start: next}
	case next.text == "true":
		return value{condition: &Condition{Op: All}, start: next}
	case next.text == "false":
		return value{condition: &Condition{Op: Any}, start: next}
	}
	p.fail(next.errorf("expected a place or a number, but found %s", next))
	return value{}
}

func (p *parser) operand(t token) Sum {
	if t.kind == numberToken {
		n, err := strconv.ParseInt(t.text, 10, 64)
		if err != nil {
			p.fail(t.errorf("%s does not fit in 64 bits", t.text))
		}
		return Sum{Constant: n}
	}
	place, err := p.place(t.text)
	if err != nil {
		p.fail(t.errorf("%v", err))
	}
	return Sum{Terms: []Term{{place, 1}}}
}

// add returns a + factor*b, using up a.
func (p *parser) add(at token, a, b Sum, factor int64) Sum {
	combine := func(x, y int64) int64 {
		n := new(big.Int).Mul(big.NewInt(y), big.NewInt(factor))
		if n.Add(n, big.NewInt(x)); !n.IsInt64() || n.Int64() == math.MinInt64 {
			p.fail(at.errorf("the result does not fit in 64 bits"))
		}
		return n.Int64()
	}
	a.Constant = combine(a.Constant, b.Constant)
	for _, t := range b.Terms {
		i, found := slices.BinarySearchFunc(a.Terms, t.Place, func(u Term, place int) int { return cmp.Compare(u.Place, place) })
		if !found {
			a.Terms = slices.Insert(a.Terms, i, Term{Place: t.Place})
		}
		if a.Terms[i].Factor = combine(a.Terms[i].Factor, t.Factor); a.Terms[i].Factor == 0 {
			a.Terms = slices.Delete(a.Terms, i, i+1)
		}
	}
	return a
}
