// Package rewrite turns a net into one that fires alike but needs less of a file format.
package rewrite

import (
	"fmt"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// Loop records how a read arc was expressed in normal arcs.
type Loop struct {
	Read petri.Arc
	// Taken and Returned were added to the normal arcs from and to the place.
	Taken, Returned int64
}

// Pair is a place and a transition, with references resolved.
type Pair struct{ Place, Transition petri.ID }

// PairOf returns the ends of an arc that starts at a place.
func PairOf(net *petri.Net, a petri.Arc) Pair {
	return Pair{net.Resolve(a.Source), net.Resolve(a.Target)}
}

// Demand is what a transition does to one of its input places.
type Demand struct {
	Consumed int64
	Reset    bool
}

// Demands returns the demand of each pair that one of the read arcs joins.
func Demands(net *petri.Net, reads []petri.Arc) map[Pair]*Demand {
	demands := map[Pair]*Demand{}
	for _, a := range reads {
		demands[PairOf(net, a)] = new(Demand)
	}
	for a := range net.Arcs() {
		switch d := demands[PairOf(net, a)]; {
		case d == nil:
		case a.Kind == petri.Normal:
			d.Consumed += min(a.Weight, math.MaxInt64-d.Consumed)
		case a.Kind == petri.Reset:
			d.Reset = true
		}
	}
	return demands
}

// ofKind returns the net's arcs of one kind.
func ofKind(net *petri.Net, kind petri.ArcKind) []petri.Arc {
	var arcs []petri.Arc
	for a := range net.Arcs() {
		if a.Kind == kind {
			arcs = append(arcs, a)
		}
	}
	return arcs
}

// WithoutReads replaces read arcs by normal ones. A transition takes only what
// it reads beyond what it consumes anyway, and returns that unless it resets the place.
func WithoutReads(net *petri.Net) (*petri.Net, []Loop, error) {
	reads := ofKind(net, petri.Read)
	if len(reads) == 0 {
		return net, nil, nil
	}
	demands := Demands(net, reads)
	loops := make([]Loop, len(reads))
	plain, err := net.Edit(func(b *petri.Builder) error {
		for i, read := range reads {
			d := demands[PairOf(net, read)]
			loop := Loop{Read: read, Taken: max(0, read.Weight-d.Consumed)}
			if d.Consumed += loop.Taken; !d.Reset {
				loop.Returned = loop.Taken
			}
			loop.apply(b, net)
			loops[i] = loop
		}
		return nil
	})
	if err != nil {
		return nil, nil, fmt.Errorf("read arcs cannot be written as normal arcs: %w", err)
	}
	return plain, loops, nil
}

func (l Loop) apply(b *petri.Builder, original *petri.Net) {
	read := l.Read
	if _, consumes := b.Net().ArcBetween(read.Source, read.Target, petri.Normal); !consumes && l.Taken > 0 {
		b.UpdateArc(read.ID, func(a *petri.Arc) { a.Kind, a.Weight = petri.Normal, l.Taken })
	} else if b.Remove(read.ID); l.Taken > 0 {
		b.Connect(read.Source, read.Target, l.Taken)
	}
	if l.Returned > 0 {
		bends := slices.Clone(read.Bends)
		slices.Reverse(bends)
		id := Fresh(string(read.ID)+"_back", original, b.Net())
		b.MergeArc(petri.Arc{ID: id, Source: read.Target, Target: read.Source, Page: read.Page, Weight: l.Returned, Bends: bends})
	}
}

// Without removes the arcs of one kind, which changes how the net fires.
func Without(net *petri.Net, kind petri.ArcKind) (*petri.Net, error) {
	return net.Edit(func(b *petri.Builder) error {
		for _, arc := range ofKind(net, kind) {
			b.Remove(arc.ID)
		}
		return nil
	})
}
