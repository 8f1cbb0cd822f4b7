// Package symbolic holds a coloured net in a linear normal form, in which arcs can be
// added, composed and compared for all sizes of the classes at once.
package symbolic

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/knitnet/knitnet/core/internal/poly"
)

// Kind says what a Component is.
type Kind uint8

// The kinds of component.
const (
	All Kind = iota // each colour of the class, once
	Variable
	Constant
)

// Component is one position of a tuple. The zero value is All.
type Component struct {
	Kind Kind
	// Value is the number of a variable, or a colour. Shift moves either on in its cyclic class.
	Value, Shift int
}

// Var returns a plain variable.
func Var(number int) Component { return Component{Kind: Variable, Value: number} }

// Shifted returns the component moved on in its class.
func (c Component) Shifted(by int) Component {
	if c.Kind != All {
		c.Shift += by
	}
	return c
}

func (c Component) compare(d Component) int {
	return cmp.Or(cmp.Compare(c.Kind, d.Kind), cmp.Compare(c.Value, d.Value), cmp.Compare(c.Shift, d.Shift))
}

// Term is a multiple of a tuple. Its count is a polynomial in the net's symbols.
type Term struct {
	Count poly.Poly
	Tuple []Component
}

func compareTuples(a, b Term) int { return slices.CompareFunc(a.Tuple, b.Tuple, Component.compare) }

// Sum gives each colour of a domain a number, which may be negative and may depend on variables.
// Its terms are sorted, distinct and not zero. It never changes.
type Sum []Term

// newSum adds up terms given in any order.
func newSum(terms ...Term) Sum {
	var sum Sum
	for _, t := range slices.SortedFunc(slices.Values(terms), compareTuples) {
		if last := len(sum) - 1; last >= 0 && compareTuples(sum[last], t) == 0 {
			sum[last].Count = sum[last].Count.Add(t.Count)
		} else {
			sum = append(sum, t)
		}
	}
	return slices.DeleteFunc(sum, func(t Term) bool { return t.Count.IsZero() })
}

// Tuple returns one token.
func Tuple(components ...Component) Sum { return Sum{{poly.Const(1), components}} }

// Add returns s + t.
func (s Sum) Add(t Sum) Sum { return newSum(slices.Concat(s, t)...) }

// Sub returns s − t.
func (s Sum) Sub(t Sum) Sum { return s.Add(t.Times(poly.Const(-1))) }

// Times returns a multiple of s.
func (s Sum) Times(factor poly.Poly) Sum {
	return s.Map(func(t Term) Term { return Term{t.Count.Mul(factor), t.Tuple} })
}

// Map returns the sum of what a function makes of each term.
func (s Sum) Map(f func(Term) Term) Sum {
	terms := make([]Term, len(s))
	for i, t := range s {
		terms[i] = f(t)
	}
	return newSum(terms...)
}

// Equal reports whether two sums have the same terms.
func (s Sum) Equal(t Sum) bool {
	return slices.EqualFunc(s, t, func(a, b Term) bool { return compareTuples(a, b) == 0 && a.Count.Equal(b.Count) })
}

// pairs returns the sum of what a function makes of each term of s with each of t.
func (s Sum) pairs(t Sum, f func(a, b Term) Term) Sum {
	terms := make([]Term, 0, len(s)*len(t))
	for _, a := range s {
		for _, b := range t {
			term := f(a, b)
			terms = append(terms, Term{term.Count.Mul(a.Count).Mul(b.Count), term.Tuple})
		}
	}
	return newSum(terms...)
}

// Cross returns the tuples that start with one of s and go on with one of t.
func (s Sum) Cross(t Sum) Sum {
	return s.pairs(t, func(a, b Term) Term { return Term{poly.Const(1), slices.Concat(a.Tuple, b.Tuple)} })
}

// Total returns how many tokens s has, which is the same for every binding.
func (s Sum) Total(domain []*Class) (total poly.Poly) {
	for _, t := range s {
		for i, c := range t.Tuple {
			if c.Kind == All {
				t.Count = t.Count.Mul(domain[i].Size)
			}
		}
		total = total.Add(t.Count)
	}
	return total
}

// Compose returns the tokens that an arc moves when its transition fires once for each token of s.
// The transition's variables are bound, in order, to the positions of the domain of s. Compose
// fails if a variable that receives All occurs twice in a tuple, since no sum says that.
func (s Sum) Compose(domain []*Class, variables []int, arc Sum) (composed Sum, ok bool) {
	ok = true
	composed = s.pairs(arc, func(a, b Term) Term {
		term, uses := Term{poly.Const(1), slices.Clone(b.Tuple)}, make([]int, len(variables))
		for i, c := range b.Tuple {
			if c.Kind == Variable {
				from := slices.Index(variables, c.Value)
				term.Tuple[i] = a.Tuple[from].Shifted(c.Shift)
				uses[from]++
			}
		}
		for i, c := range a.Tuple {
			if c.Kind == All && uses[i] == 0 {
				term.Count = term.Count.Mul(domain[i].Size)
			}
			ok = ok && (c.Kind != All || uses[i] < 2)
		}
		return term
	})
	return composed, ok
}

// Weigh takes s as weights on the colours of a domain, whose variables are numbered below indices
// and occur at most once in a tuple. It returns what the tokens weigh, as a sum over those variables' colours.
func (s Sum) Weigh(domain []*Class, indices int, tokens Sum) Sum {
	return s.pairs(tokens, func(weight, token Term) Term {
		term := Term{poly.Const(1), make([]Component, indices)}
		for i, c := range weight.Tuple {
			if c.Kind == Variable {
				term.Tuple[c.Value] = token.Tuple[i].Shifted(-c.Shift)
			} else if token.Tuple[i].Kind == All {
				term.Count = term.Count.Mul(domain[i].Size)
			}
		}
		return term
	})
}

// Columns numbers the equations that say that some sums are zero. The zero value has none yet.
type Columns struct{ numbers map[string]int }

// Number returns the number of the equation for a tuple of a transition's sum and, if given, a monomial of its count.
func (c *Columns) Number(transition int, tuple []Component, monomial ...int) int {
	key := binary.AppendVarint(nil, int64(transition))
	for _, part := range tuple {
		key = binary.AppendVarint(binary.AppendVarint(append(key, byte(part.Kind)), int64(part.Value)), int64(part.Shift))
	}
	for _, symbol := range monomial {
		key = binary.AppendVarint(key, int64(symbol))
	}
	number, known := c.numbers[string(key)]
	if !known {
		if number = len(c.numbers); number == 0 {
			c.numbers = map[string]int{}
		}
		c.numbers[string(key)] = number
	}
	return number
}
