package pres

import (
	"errors"
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/core/internal/pres/expr"
)

var errUntyped = errors.New("the type is not known yet")

func (r *reader) bind(t *Transition, e *expr.Expr) (*expr.Expr, error) {
	return e.Bind(func(name string) (*expr.Expr, error) {
		var found *expr.Expr
		for _, p := range t.In {
			if r.Places[p].Name != name {
				continue
			}
			if found != nil {
				return nil, fmt.Errorf("two inputs are called %s", found)
			}
			found = r.Variable(p)
		}
		if found == nil {
			return nil, fmt.Errorf("%s is not an input; the inputs are: %s", expr.Quote(name), r.inputNames(t))
		} else if found.Type == 0 {
			return nil, errUntyped
		}
		return found, nil
	})
}

func (r *reader) inputNames(t *Transition) string {
	names := make([]string, len(t.In))
	for i, p := range t.In {
		names[i] = expr.Quote(r.Places[p].Name)
	}
	return strings.Join(names, ", ")
}

// inferTypes gives a place that states none the type of what flows into it, and failing that int.
func (r *reader) inferTypes() {
	var pending []int
	settle := func(p int, t expr.Type) {
		if place := &r.Places[p]; place.Type == 0 {
			place.Type, pending = t, append(pending, place.Consumers...)
		}
	}
	spread := func() {
		for ; len(pending) > 0; pending = pending[1:] {
			t := &r.Transitions[pending[0]]
			if t.Function == nil {
				continue
			}
			if function, err := r.bind(t, t.Function); err == nil {
				for _, p := range t.Out {
					settle(p, function.Type)
				}
			}
		}
	}
	for p := range r.Places {
		if len(r.Places[p].Producers) == 0 {
			settle(p, expr.Int)
		}
	}
	for t := range r.Transitions {
		pending = append(pending, t)
	}
	for p := range r.Places {
		spread()
		settle(p, expr.Int)
	}
}

func (r *reader) bindTransition(t *Transition) {
	var err error
	if t.Function != nil {
		if t.Function, err = r.bind(t, t.Function); err == nil {
			err = r.checkOutputs(t)
		}
		r.note(t.ID, FunctionField, err)
	}
	if t.Guard != nil {
		if t.Guard, err = r.bind(t, t.Guard); err == nil && t.Guard.Type != expr.Bool {
			err = fmt.Errorf("a guard must be true or false, but this is %s", t.Guard.Type)
		}
		r.note(t.ID, GuardField, err)
	}
}

// checkOutputs allows no silent conversion, so that a place's name can always be replaced by its producer's function.
func (r *reader) checkOutputs(t *Transition) error {
	for _, p := range t.Out {
		place, advice := &r.Places[p], ""
		if place.Type == t.Function.Type {
			continue
		}
		if place.Type != expr.Bool && t.Function.Type != expr.Bool {
			advice = fmt.Sprintf("; convert it with %s(…)", place.Type)
		}
		return fmt.Errorf("the value is %s, but %s holds %s%s", t.Function.Type, place.Name, place.Type, advice)
	}
	return nil
}
