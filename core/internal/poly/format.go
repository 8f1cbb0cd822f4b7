package poly

import (
	"slices"
	"strconv"
	"strings"
)

// Format writes p, given the name of each symbol.
func (p Poly) Format(names []string) string {
	if p.IsZero() {
		return "0"
	}
	var text strings.Builder
	p.AddTo(&text, names)
	return text.String()
}

// AddTo continues a written sum by the monomials of p.
func (p Poly) AddTo(sum *strings.Builder, names []string) {
	for symbols, c := range p.Monomials() {
		var factors []string
		if size := c.Abs().String(); size != "1" || len(symbols) == 0 {
			factors = append(factors, size)
		}
		for len(symbols) > 0 {
			lowest := symbols[len(symbols)-1]
			first, factor := slices.Index(symbols, lowest), names[lowest]
			if exponent := len(symbols) - first; exponent > 1 {
				factor += "^" + strconv.Itoa(exponent)
			}
			symbols, factors = symbols[:first], append(factors, factor)
		}
		AddTerm(sum, c.Sign(), strings.Join(factors, "·"))
	}
}

// Equation writes p = 0 with the negative terms on the right.
func (p Poly) Equation(names []string) string {
	left := p.positivePart()
	return left.Format(names) + " = " + left.Sub(p).Format(names)
}

func (p Poly) positivePart() Poly {
	if p.powers == nil && p.Sign() < 0 {
		return Poly{}
	} else if p.powers == nil {
		return p
	}
	powers := make([]Poly, len(p.powers))
	for i, c := range p.powers {
		powers[i] = c.positivePart()
	}
	return fromPowers(p.symbol, powers)
}

// FormatFactor writes p for use in a product, with brackets where it needs them.
func (p Poly) FormatFactor(names []string) string {
	text := p.Format(names)
	if strings.Contains(text, " ") {
		return "(" + text + ")"
	}
	return text
}

// AddTerm continues a written sum by a term with the given sign.
func AddTerm(sum *strings.Builder, sign int, term string) {
	switch {
	case sum.Len() > 0 && sign < 0:
		sum.WriteString(" − ")
	case sum.Len() > 0:
		sum.WriteString(" + ")
	case sign < 0:
		sum.WriteString("−")
	}
	sum.WriteString(term)
}
