package symbolic

import (
	"errors"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/poly"
	"github.com/knitnet/knitnet/core/petri/colour"
)

const (
	// mostTerms bounds what a tuple of sums may multiply out to.
	mostTerms = 1024
	// farthestShift bounds the degrees of the polynomials that stand for successors.
	farthestShift = 100
)

// reader turns checked expressions into sums. Its errors go on from "the arc".
type reader struct {
	*Net
	sizing Sizing
}

func (r reader) arc(a colour.Arc, from, to string) Arc {
	tokens, err := r.sum(a.Tokens)
	a.Tokens.Walk(func(e *colour.Expr) {
		if e.Op == colour.Constant && e.Sort != colour.Dot {
			err = namesColour(e)
		}
	})
	if err != nil {
		return Arc{a.ID, a.Place, nil, Blame(a.ID, "the arc from %s to %s %v", from, to, err)}
	}
	return Arc{a.ID, a.Place, tokens, nil}
}

func namesColour(e *colour.Expr) error { return fmt.Errorf("names the colour %s", e) }

func (r reader) sum(e *colour.Expr) (Sum, error) {
	if e == nil {
		return nil, nil
	}
	switch e.Op {
	case colour.Empty:
		return nil, nil
	case colour.All:
		return Tuple(make([]Component, len(r.domain(e.Sort)))...), nil
	case colour.Variable, colour.Constant, colour.Shift:
		return r.single(e, 0)
	case colour.Times:
		return r.times(e)
	case colour.Tuple, colour.Add, colour.Subtract:
		return r.combine(e)
	default:
		return nil, fmt.Errorf("uses a partition in %s", e)
	}
}

func (r reader) single(e *colour.Expr, shift int64) (Sum, error) {
	switch {
	case max(shift, -shift) > farthestShift:
		return nil, fmt.Errorf("moves a colour on by more than %d", farthestShift)
	case e.Sort == colour.Dot && e.Op == colour.Constant:
		return Tuple(), nil
	case e.Op == colour.Shift:
		return r.single(e.Args[0], shift+e.Value)
	case e.Op == colour.Variable && r.classes[e.Sort] == nil:
		return nil, fmt.Errorf("has the variable %s, which ranges over %s and not over one class", e, e.Sort)
	case e.Op == colour.Variable:
		return Tuple(Component{Variable, int(e.Value), int(shift)}), nil
	case e.Op == colour.Constant && (e.Name == "" || r.sizing == AsDeclared):
		return Tuple(Component{Constant, int(e.Value), int(shift)}), nil
	}
	return nil, namesColour(e)
}

func (r reader) times(e *colour.Expr) (Sum, error) {
	number := e.Args[0]
	count := poly.Const(number.Value)
	if symbol := slices.Index(r.Symbols.Names, number.Name); symbol >= 0 && r.sizing != AsDeclared {
		if count = poly.Power(symbol, 1); r.Symbols.Least[symbol] < 0 {
			return nil, fmt.Errorf("counts by %s, which may be negative", number)
		}
	}
	tokens, err := r.sum(e.Args[1])
	return tokens.Times(count), err
}

func (r reader) combine(e *colour.Expr) (Sum, error) {
	total := Tuple()
	var terms []Term
	for i, arg := range e.Args {
		next, err := r.sum(arg)
		switch {
		case err != nil:
			return nil, err
		case e.Op == colour.Tuple && len(total)*len(next) > mostTerms:
			return nil, errors.New("multiplies out to too many tuples")
		case e.Op == colour.Tuple:
			total = total.Cross(next)
		case e.Op == colour.Subtract && i > 0:
			terms = append(terms, next.Times(poly.Const(-1))...)
		default:
			terms = append(terms, next...)
		}
	}
	if e.Op != colour.Tuple {
		total = newSum(terms...)
	}
	// A difference of multisets stops at zero, so it is linear only if it never has to.
	if e.Op == colour.Subtract && !total.NeverNegative(r.Symbols.Least) {
		return nil, fmt.Errorf("may take away more than there is in %s", e)
	}
	return total, nil
}
