package pres

import (
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
)

// FromPT gives a place/transition net tokens of value 0, copying functions and no delays.
// Marked places that nothing fills become in-ports, and empty ones that nothing empties out-ports.
func FromPT(net *petri.Net) (*petri.Net, []string, error) {
	if err := requireOrdinary(net); err != nil {
		return nil, nil, fmt.Errorf("%w, which a PRES+ net cannot have", err)
	}
	shape, _ := Inspect(net)
	var ports []string
	converted, err := net.Edit(func(b *petri.Builder) error {
		setKind(b, petri.Pres)
		for _, p := range shape.Places {
			b.UpdateNode(p.ID, func(n *petri.Node) {
				n.Annotations = p.annotationsFor(n.Tokens > 0)
				if n.Tokens, n.Final = 0, 0; n.Annotations.Port != petri.NoPort {
					ports = append(ports, p.Name)
				}
			})
		}
		for _, t := range shape.Transitions {
			if len(t.In) > 1 {
				b.UpdateNode(t.ID, func(n *petri.Node) { n.Annotations.Function = shape.sampleFunction(&t) })
			}
		}
		return nil
	})
	var notes []string
	if ports != nil {
		notes = append(notes, "these places have become ports: "+strings.Join(ports, ", "))
	}
	if len(net.FinalMarking()) > 0 {
		notes = append(notes, "the final marking is dropped")
	}
	return converted, notes, err
}

func requireOrdinary(net *petri.Net) error {
	for p := range net.Places() {
		if p.Tokens > 1 {
			return fmt.Errorf("%s holds %d tokens", NameOf(p), p.Tokens)
		} else if p.Capacity > 0 {
			return fmt.Errorf("%s has a capacity", NameOf(p))
		}
	}
	flat, err := net.Flatten()
	if err != nil {
		return err
	}
	for a := range flat.Arcs() {
		if a.Weight != 1 || a.Kind != petri.Normal {
			return fmt.Errorf("from %s to %s there is one %s arc of weight %d", net.Label(a.Source), net.Label(a.Target), a.Kind, a.Weight)
		}
	}
	return nil
}

func (p *Place) annotationsFor(marked bool) (a petri.Annotations) {
	if marked {
		a.Marking = "0@0"
	}
	if marked && len(p.Producers) == 0 && len(p.Consumers) > 0 {
		a.Port = petri.InPort
	} else if !marked && len(p.Consumers) == 0 && len(p.Producers) > 0 {
		a.Port = petri.OutPort
	}
	return a
}

// sampleFunction copies the first input that can be named.
func (n *Net) sampleFunction(t *Transition) string {
	for _, p := range t.In {
		if n.Unambiguous(t, p) {
			return n.Variable(p).String()
		}
	}
	return "0"
}

// Unambiguous reports whether no other input of a transition has the name of this one.
func (n *Net) Unambiguous(t *Transition, p int) bool {
	return !slices.ContainsFunc(t.In, func(q int) bool { return q != p && n.Places[q].Name == n.Places[p].Name })
}

func setKind(b *petri.Builder, kind petri.NetKind) {
	info := b.Net().Info()
	info.Kind = kind
	b.SetInfo(info)
}

// ToPT returns the underlying place/transition net, with a token on each in-port.
func ToPT(net *petri.Net) (*petri.Net, []string, error) {
	converted, err := net.Edit(func(b *petri.Builder) error {
		setKind(b, petri.PT)
		for node := range net.Nodes() {
			b.UpdateNode(node.ID, func(n *petri.Node) {
				if n.Kind == petri.Place && n.Ref == "" && (n.Annotations.Port == petri.InPort || !blank(n.Annotations.Marking)) {
					n.Tokens = 1
				}
				n.Annotations = petri.Annotations{}
			})
		}
		return nil
	})
	return converted, []string{"values, functions, guards, delays and ports are dropped, so the net may do what the PRES+ net cannot"}, err
}

// Skeleton returns the underlying place/transition net without its out-ports, whose tokens may pile up.
func (n *Net) Skeleton() (*petri.Net, error) {
	return petri.Build(func(b *petri.Builder) error {
		for _, p := range n.Places {
			if p.Marked() {
				b.AddNode(petri.Node{ID: p.ID, Name: p.Name, Tokens: 1})
			} else if p.Port != petri.OutPort {
				b.AddNode(petri.Node{ID: p.ID, Name: p.Name})
			}
		}
		for _, t := range n.Transitions {
			b.AddNode(petri.Node{ID: t.ID, Kind: petri.Transition})
		}
		for _, t := range n.Transitions {
			for _, p := range t.In {
				b.Connect(n.Places[p].ID, t.ID, 1)
			}
			for _, p := range t.Out {
				if n.Places[p].Port != petri.OutPort {
					b.Connect(t.ID, n.Places[p].ID, 1)
				}
			}
		}
		return nil
	})
}
