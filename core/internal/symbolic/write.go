package symbolic

import (
	"errors"

	"github.com/knitnet/knitnet/core/internal/poly"
	"github.com/knitnet/knitnet/core/petri/colour"
)

var errUnwritable = errors.New("no inscription says what the arc would move")

// Inscription returns the text of an arc that moves some tokens to or from a place.
// The net must have been read ByParameter. The text is read back, to be sure that it means the same.
func (n *Net) Inscription(place int, tokens Sum) (string, error) {
	sort := n.Model.Places[place].Sort
	var added, taken []*colour.Expr
	for _, p := range tokens.Products() {
		tuple, _ := n.writeTuple(sort, p.Factors)
		for symbols, c := range p.Count.Monomials() {
			count, fits := c.Abs().Int64()
			switch term := n.writeMultiple(count, symbols, tuple); {
			case !fits:
				return "", errUnwritable
			case c.Sign() > 0:
				added = append(added, term)
			default:
				taken = append(taken, term)
			}
		}
	}
	if len(added) == 0 {
		return "", errUnwritable
	}
	e := joined(colour.Subtract, append([]*colour.Expr{joined(colour.Add, added)}, taken...))
	text := e.String()
	if sort == colour.Dot && tokens.Equal(Tuple()) {
		text = ""
	}
	checked, err := n.Model.Inscription(text, sort)
	if err != nil {
		return "", errUnwritable
	}
	if read, err := (reader{n, ByParameter}).sum(checked); err != nil || !read.Equal(tokens) {
		return "", errUnwritable
	}
	return text, nil
}

func joined(op colour.Op, args []*colour.Expr) *colour.Expr {
	if len(args) == 1 {
		return args[0]
	}
	return &colour.Expr{Op: op, Args: args}
}

func (n *Net) writeMultiple(count int64, symbols []int, e *colour.Expr) *colour.Expr {
	for _, symbol := range symbols {
		e = joined(colour.Times, []*colour.Expr{{Op: colour.Name, Name: n.Symbols.Names[symbol]}, e})
	}
	if count != 1 {
		e = joined(colour.Times, []*colour.Expr{{Op: colour.Number, Value: count}, e})
	}
	return e
}

// writeTuple nests the first factors as the sort does, and returns the rest.
func (n *Net) writeTuple(sort *colour.Sort, factors []Factor) (*colour.Expr, []Factor) {
	switch {
	case sort == colour.Dot:
		return &colour.Expr{Op: colour.Constant, Sort: sort}, factors
	case sort.Parts == nil:
		return writeFactor(factors[0], func(variable int) string { return n.Model.Variables[variable].Name }), factors[1:]
	}
	tuple := &colour.Expr{Op: colour.Tuple, Args: make([]*colour.Expr, len(sort.Parts))}
	for i, part := range sort.Parts {
		tuple.Args[i], factors = n.writeTuple(part, factors)
	}
	return tuple, factors
}

func writeFactor(f Factor, name func(variable int) string) *colour.Expr {
	all := &colour.Expr{Op: colour.All}
	if f.Kind == All {
		return all
	}
	e := &colour.Expr{Op: colour.Variable, Name: name(f.Value)}
	if f.Shift != 0 {
		e = &colour.Expr{Op: colour.Shift, Value: int64(f.Shift), Args: []*colour.Expr{e}}
	}
	if f.Others {
		return joined(colour.Subtract, []*colour.Expr{all, e})
	}
	return e
}

// Format writes a polynomial in the net's symbols.
func (n *Net) Format(p poly.Poly) string { return p.Format(n.Symbols.Names) }
