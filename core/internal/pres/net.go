// Package pres gives PRES+ nets their meaning: tokens with a value and a time stamp,
// and transitions with a function, a guard and an interval of delay.
//
// A transition is enabled when its inputs are marked and its guard holds. If the latest
// stamp among them is e and its delay [a,b], it fires during [e+a, e+b] unless a rival takes
// an input first. Every output receives the function's value, stamped with that instant.
package pres

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/internal/pres/expr"
	"github.com/knitnet/knitnet/core/petri"
)

// Net is a PRES+ net with its texts parsed. Nodes refer to each other by index, in rising order.
type Net struct {
	Places      []Place
	Transitions []Transition
	// InPorts and OutPorts are places.
	InPorts, OutPorts []int
	index             map[petri.ID]int
}

// Place holds at most one token, unless it is an out-port.
type Place struct {
	ID   petri.ID
	Name string
	Port petri.Port
	Domain
	// Initial is nil for an empty place. On an in-port it is only the input to use when none is given.
	Initial              *Token
	Producers, Consumers []int
}

// Transition has expressions whose slots are places.
type Transition struct {
	ID      petri.ID
	Name    string
	In, Out []int
	// Guard is nil if there is none.
	Function, Guard *expr.Expr
	Delay           Interval
}

// Index returns the index of a place or a transition.
func (n *Net) Index(id petri.ID) (int, bool) {
	i, ok := n.index[id]
	return i, ok
}

// Variable returns the expression for the value on a place.
func (n *Net) Variable(p int) *expr.Expr { return expr.Variable(n.Places[p].Name, p, n.Places[p].Type) }

// Marked reports whether the place starts with a token.
func (p *Place) Marked() bool { return p.Initial != nil || p.Port == petri.InPort }

// NameOf returns the name by which expressions know a node.
func NameOf(node petri.Node) string { return strings.Join(strings.Fields(node.Label()), " ") }

// Domain is a type, narrowed for an in-port to the integers from Low to High if Ranged.
type Domain struct {
	Type      expr.Type
	Ranged    bool
	Low, High int64
}

func parseDomain(text string) (Domain, error) {
	text = strings.TrimSpace(text)
	for _, t := range [...]expr.Type{expr.Int, expr.Real, expr.Bool} {
		if text == t.String() {
			return Domain{Type: t}, nil
		}
	}
	from, to, _ := strings.Cut(text, "..")
	low, lowErr := strconv.ParseInt(strings.TrimSpace(from), 10, 64)
	high, highErr := strconv.ParseInt(strings.TrimSpace(to), 10, 64)
	if lowErr == nil && highErr == nil && low <= high {
		return Domain{expr.Int, true, low, high}, nil
	}
	if text == "" {
		return Domain{}, nil
	}
	return Domain{}, fmt.Errorf("%q is not int, real, bool or a range such as 0..7", text)
}

func (d Domain) String() string {
	if d.Ranged {
		return fmt.Sprintf("%d..%d", d.Low, d.High)
	}
	return d.Type.String()
}

// Admit returns a value as the domain holds it.
func (d Domain) Admit(v expr.Value) (expr.Value, error) {
	if v = v.As(d.Type); v.Type != d.Type || d.Ranged && (v.Int64() < d.Low || v.Int64() > d.High) {
		return v, fmt.Errorf("%s is not of the type %s", v, d)
	}
	return v, nil
}
