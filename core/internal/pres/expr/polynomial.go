package expr

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"strings"
)

// A product past these bounds is left unexpanded.
const (
	mostTerms  = 64
	mostDegree = 12
	mostBits   = 512
)

// factor is a name, or any integer expression that is not a sum or product.
type factor struct {
	text string
	*Expr
}

type term struct {
	coefficient *big.Int
	factors     []factor // sorted
}

// polynomial holds the terms that are not zero, by their factors' text.
type polynomial map[string]term

func (e *Expr) isPolynomial() bool {
	return e.Type == Int && (e.Op == opAdd || e.Op == opSub || e.Op == opMul || e.Op == opNeg)
}

func polynomialOf(e *Expr) polynomial {
	if !e.isPolynomial() {
		if e = e.Normal(); e.Op == Const {
			return polynomial{}.add(term{coefficient: e.Value.whole})
		} else if !e.isPolynomial() {
			return opaque(e)
		}
	}
	a := polynomialOf(e.Args[0])
	switch e.Op {
	case opNeg:
		return polynomial{}.plus(a, -1)
	case opAdd:
		return a.plus(polynomialOf(e.Args[1]), 1)
	case opSub:
		return a.plus(polynomialOf(e.Args[1]), -1)
	default:
		return a.times(polynomialOf(e.Args[1]))
	}
}

func opaque(e *Expr) polynomial {
	return polynomial{}.add(term{big.NewInt(1), []factor{{e.String(), e}}})
}

func (p polynomial) add(t term) polynomial {
	var key strings.Builder
	for _, f := range t.factors {
		key.WriteString(f.text + "\x00")
	}
	if old, ok := p[key.String()]; ok {
		t.coefficient = new(big.Int).Add(t.coefficient, old.coefficient)
	}
	if p[key.String()] = t; t.coefficient.Sign() == 0 {
		delete(p, key.String())
	}
	return p
}

// plus changes p.
func (p polynomial) plus(q polynomial, sign int64) polynomial {
	for _, t := range q {
		p.add(term{new(big.Int).Mul(t.coefficient, big.NewInt(sign)), t.factors})
	}
	return p
}

func (p polynomial) times(q polynomial) polynomial {
	product := polynomial{}
	for _, a := range p {
		for _, b := range q {
			t := term{new(big.Int).Mul(a.coefficient, b.coefficient), slices.Concat(a.factors, b.factors)}
			if len(p)*len(q) > mostTerms || len(t.factors) > mostDegree || t.coefficient.BitLen() > mostBits {
				return opaque(apply(opMul, Int, p.expr(), q.expr()))
			}
			slices.SortFunc(t.factors, func(a, b factor) int { return cmp.Compare(a.text, b.text) })
			product.add(t)
		}
	}
	return product
}

// expr writes the terms by falling degree. A coefficient that all share is taken out: 2*(x+1), but 6*x+9.
func (p polynomial) expr() *Expr {
	keys := slices.SortedFunc(maps.Keys(p), func(a, b string) int {
		return cmp.Or(len(p[b].factors)-len(p[a].factors), cmp.Compare(a, b))
	})
	if len(keys) == 0 {
		return Constant(IntValue(0))
	}
	// 5-x reads better than -x+5.
	if i := slices.IndexFunc(keys, func(key string) bool { return p[key].coefficient.Sign() > 0 }); i > 0 {
		keys = slices.Concat(keys[i:i+1], keys[:i], keys[i+1:])
	}
	shared := p[keys[0]].coefficient
	if len(keys) == 1 || slices.ContainsFunc(keys, func(key string) bool { return p[key].coefficient.CmpAbs(shared) != 0 }) {
		shared = big.NewInt(1)
	}
	var sum *Expr
	for _, key := range keys {
		switch c := new(big.Int).Quo(p[key].coefficient, shared); {
		case sum == nil:
			sum = product(c, p[key].factors...)
		case c.Sign() > 0:
			sum = apply(opAdd, Int, sum, product(c, p[key].factors...))
		default:
			sum = apply(opSub, Int, sum, product(c.Neg(c), p[key].factors...))
		}
	}
	return product(shared, factor{Expr: sum})
}

func product(coefficient *big.Int, factors ...factor) *Expr {
	e := Constant(bigValue(coefficient))
	if len(factors) > 0 && coefficient.CmpAbs(big.NewInt(1)) == 0 {
		if e, factors = factors[0].Expr, factors[1:]; coefficient.Sign() < 0 {
			e = apply(opNeg, Int, e)
		}
	}
	for _, f := range factors {
		e = apply(opMul, Int, e, f.Expr)
	}
	return e
}
