// Package pt holds a place/transition net with dense indices, and its firing rule.
package pt

import (
	"cmp"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// Arc is one end of an arc, seen from its transition.
type Arc struct {
	Place  int
	Weight int64
}

// Transition lists its arcs by kind, each sorted by place and holding a place at most once.
type Transition struct {
	ID                       petri.ID
	Pre, Post, Read, Inhibit []Arc
	Reset                    []int
}

// Marking holds a count for each place.
type Marking []int64

// Net is read-only once made. Indices follow the document's order.
type Net struct {
	Places      []petri.ID
	Transitions []Transition
	Initial     Marking
	Capacity    []int64 // 0 is unlimited
	Final       Marking // nil if the document sets none
}

// Lower indexes a document, resolving its references. Every engine starts here,
// so none can mistake a net of another kind for its bare skeleton.
func Lower(doc *petri.Net) (*Net, error) {
	if err := doc.Require(petri.PT); err != nil {
		return nil, err
	}
	doc, err := doc.Flatten()
	if err != nil {
		return nil, err
	}
	size := doc.Size()
	n := &Net{Transitions: make([]Transition, 0, size.Transitions)}
	places := make(map[petri.ID]int, size.Places)
	for p := range doc.Places() {
		if p.Final > 0 {
			if n.Final == nil {
				n.Final = make(Marking, size.Places)
			}
			n.Final[len(n.Places)] = p.Final
		}
		places[p.ID] = len(n.Places)
		n.Places = append(n.Places, p.ID)
		n.Initial = append(n.Initial, p.Tokens)
		n.Capacity = append(n.Capacity, p.Capacity)
	}
	for t := range doc.Transitions() {
		n.Transitions = append(n.Transitions, lowerTransition(doc, t.ID, places))
	}
	return n, nil
}

func lowerTransition(doc *petri.Net, id petri.ID, places map[petri.ID]int) Transition {
	t := Transition{ID: id}
	for a := range doc.ArcsAt(id) {
		if a.Source == id {
			t.Post = append(t.Post, Arc{places[a.Target], a.Weight})
			continue
		}
		arc := Arc{places[a.Source], a.Weight}
		switch a.Kind {
		case petri.Normal:
			t.Pre = append(t.Pre, arc)
		case petri.Read:
			t.Read = append(t.Read, arc)
		case petri.Inhibitor:
			t.Inhibit = append(t.Inhibit, arc)
		case petri.Reset:
			t.Reset = append(t.Reset, arc.Place)
		}
	}
	for _, arcs := range [...][]Arc{t.Pre, t.Post, t.Read, t.Inhibit} {
		slices.SortFunc(arcs, func(a, b Arc) int { return cmp.Compare(a.Place, b.Place) })
	}
	slices.Sort(t.Reset)
	return t
}

// Weight returns the weight that sorted arcs give to a place, or 0.
func Weight(arcs []Arc, place int) int64 {
	if i, ok := slices.BinarySearchFunc(arcs, place, func(a Arc, p int) int { return cmp.Compare(a.Place, p) }); ok {
		return arcs[i].Weight
	}
	return 0
}

// Named returns a marking by the document's ids.
func (n *Net) Named(m Marking) petri.Marking {
	named := petri.Marking{}
	for p, count := range m {
		if count != 0 {
			named[n.Places[p]] = count
		}
	}
	return named
}

// TransitionIndex maps the transitions' ids to their indices.
func (n *Net) TransitionIndex() map[petri.ID]int {
	index := make(map[petri.ID]int, len(n.Transitions))
	for i := range n.Transitions {
		index[n.Transitions[i].ID] = i
	}
	return index
}
