package symbolic

import (
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/poly"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

// Net is a coloured net in normal form. Nodes are numbered as in its Model.
type Net struct {
	Model       *colour.Model
	Symbols     Symbols
	Places      []Place
	Transitions []Transition

	classes map[*colour.Sort]*Class
	numbers map[petri.ID]int
}

// Symbols are the unknowns of a net's polynomials. The first ones are its parameters.
type Symbols struct {
	Names []string
	// Values are those that the net has now, and Least the lowest that leave every class a colour.
	Values, Least []int64
}

// String gives the present values, such as "n = 3, m = 2".
func (s Symbols) String() string {
	settings := make([]string, len(s.Names))
	for i, name := range s.Names {
		settings[i] = fmt.Sprintf("%s = %d", name, s.Values[i])
	}
	return strings.Join(settings, ", ")
}

// Class is a sort that is neither a product nor plain.
type Class struct {
	Sort *colour.Sort
	Size poly.Poly
	// Number orders the classes as they were declared.
	Number int
}

// Place is a place of a Net.
type Place struct {
	ID    petri.ID
	Label string
	// Domain lists the classes of its colours, with products flattened.
	Domain  []*Class
	Initial Sum
	// Opaque says why Initial is unknown, if it is.
	Opaque error
	// Producers and Consumers number transitions, in order.
	Producers, Consumers []int
}

// Transition is a transition of a Net.
type Transition struct {
	ID      petri.ID
	Label   string
	Guarded bool
	// Variables numbers them as the declarations do.
	Variables       []int
	Inputs, Outputs Arcs
}

// Arc is an arc of a Net, seen from its transition. Its tokens hold no constants, and are never negative.
type Arc struct {
	ID     petri.ID
	Place  int
	Tokens Sum
	// Opaque says why Tokens is unknown, if it is.
	Opaque *Obstacle
}

// Arcs holds each place at most once.
type Arcs []Arc

// At returns the arc at a place, or one without id and tokens.
func (arcs Arcs) At(place int) Arc {
	if i := slices.IndexFunc(arcs, func(a Arc) bool { return a.Place == place }); i >= 0 {
		return arcs[i]
	}
	return Arc{Place: place}
}

// Arcs returns the inputs and then the outputs.
func (t *Transition) Arcs() Arcs { return slices.Concat(t.Inputs, t.Outputs) }

// Effect returns what firing adds to a place.
func (t *Transition) Effect(place int) Sum {
	return t.Outputs.At(place).Tokens.Sub(t.Inputs.At(place).Tokens)
}

// Obstacle says what puts a net, or a part of it, outside a symbolic method.
type Obstacle struct {
	Reason string
	// At is the node or arc to blame.
	At petri.ID
}

func (o *Obstacle) Error() string { return o.Reason }

// Blame returns an obstacle.
func Blame(at petri.ID, format string, args ...any) *Obstacle {
	return &Obstacle{fmt.Sprintf(format, args...), at}
}

// Obstacle returns what keeps the transition from being linear, or nil.
func (t *Transition) Obstacle() *Obstacle {
	if t.Guarded {
		return Blame(t.ID, "%s has a guard", t.Label)
	}
	for _, a := range t.Arcs() {
		if a.Opaque != nil {
			return a.Opaque
		}
	}
	return nil
}

// Neighbours returns the transitions at a place, in order.
func (p *Place) Neighbours() []int { return Union(p.Producers, p.Consumers) }

// Union returns the numbers in any of the lists, in order.
func Union(lists ...[]int) []int {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
}

// Number returns the number of a place or transition.
func (n *Net) Number(id petri.ID) int { return n.numbers[id] }

// Sizing says which sizes are unknowns.
type Sizing uint8

// The ways of taking sizes.
const (
	// ByParameter leaves open what a net's declarations do.
	ByParameter Sizing = iota
	// AnySize also gives each class of fixed size a symbol.
	AnySize
	// AsDeclared leaves nothing open.
	AsDeclared
)

// Read checks a coloured net and brings it to normal form, as far as it is linear. The work does not depend on the sizes.
func Read(doc *petri.Net, sizing Sizing) (*Net, error) {
	model, err := colour.Compile(doc)
	if err != nil {
		return nil, err
	}
	n := &Net{Model: model, classes: map[*colour.Sort]*Class{}, numbers: map[petri.ID]int{}}
	n.readClasses(sizing)
	r := reader{n, sizing}
	for i, p := range model.Places {
		place := Place{ID: p.ID, Label: doc.Label(p.ID), Domain: n.domain(p.Sort)}
		place.Initial, place.Opaque = r.sum(p.Initial)
		n.Places, n.numbers[p.ID] = append(n.Places, place), i
	}
	for i, t := range model.Transitions {
		label := doc.Label(t.ID)
		transition := Transition{ID: t.ID, Label: label, Guarded: t.Guard != nil, Variables: t.Variables}
		for _, a := range t.Inputs {
			p := &n.Places[a.Place]
			p.Consumers, transition.Inputs = append(p.Consumers, i), append(transition.Inputs, r.arc(a, p.Label, label))
		}
		for _, a := range t.Outputs {
			p := &n.Places[a.Place]
			p.Producers, transition.Outputs = append(p.Producers, i), append(transition.Outputs, r.arc(a, label, p.Label))
		}
		n.Transitions, n.numbers[t.ID] = append(n.Transitions, transition), i
	}
	return n, nil
}

func (s *Symbols) add(name string, value, least int64) poly.Poly {
	s.Names, s.Values, s.Least = append(s.Names, name), append(s.Values, value), append(s.Least, least)
	return poly.Power(len(s.Names)-1, 1)
}

func (n *Net) readClasses(sizing Sizing) {
	for _, p := range n.Model.Parameters {
		n.Symbols.add(p.Name, p.Value, min(0, p.Value))
	}
	bounded := map[int]bool{}
	for _, named := range n.Model.Sorts {
		sort := named.Sort
		if sort.Parts != nil || sort == colour.Dot || n.classes[sort] != nil {
			continue
		}
		class := &Class{sort, poly.Const(sort.Size), len(n.classes)}
		n.classes[sort] = class
		switch {
		case sizing == AsDeclared:
		case sort.Parameter != "":
			symbol := slices.Index(n.Symbols.Names, sort.Parameter)
			surplus := sort.Size - n.Symbols.Values[symbol]
			if !bounded[symbol] || 1-surplus > n.Symbols.Least[symbol] {
				n.Symbols.Least[symbol], bounded[symbol] = 1-surplus, true
			}
			class.Size = poly.Power(symbol, 1).Add(poly.Const(surplus))
		case sizing == AnySize:
			class.Size = n.Symbols.add("|"+sort.Name+"|", sort.Size, 1)
		}
	}
}

func (n *Net) domain(sort *colour.Sort) (classes []*Class) {
	if class := n.classes[sort]; class != nil {
		return []*Class{class}
	}
	for _, part := range sort.Parts {
		classes = append(classes, n.domain(part)...)
	}
	return classes
}
