// Package diagnose lists the design errors that might explain why a net is not live or not
// bounded, each with its repair. Its patterns also occur in good nets, so a suspect is a
// finding only once the caller has proved the repaired net live and bounded.
package diagnose

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/smatrix"
	"github.com/knitnet/knitnet/core/petri"
)

// Kind is one of the eight design errors. The first four are those of Kalavapalli 1993.
type Kind uint8

// The kinds, E1 to E8.
const (
	NoReturn Kind = iota + 1
	EmptyCycle
	ExclusiveTT
	ConcurrentPP
	OtherTT
	OtherPP
	TP
	PT
)

// Repair deletes a path or, if Token is set, puts a token on that place.
type Repair struct {
	Path  []petri.ID
	Token petri.ID
}

// Apply returns the repaired net. Deleting a path takes out its inner nodes, or its arc if it has none.
func (r Repair) Apply(net *petri.Net) (*petri.Net, error) {
	return net.Edit(func(b *petri.Builder) error {
		switch {
		case r.Token != "":
			b.UpdateNode(r.Token, func(p *petri.Node) { p.Tokens++ })
		case len(r.Path) > 2:
			b.Remove(r.Path[1 : len(r.Path)-1]...)
		default:
			for a := range net.Arcs() {
				if a.Kind == petri.Normal && net.Resolve(a.Source) == r.Path[0] && net.Resolve(a.Target) == r.Path[1] {
					b.Remove(a.ID)
				}
			}
		}
		return nil
	})
}

// Suspects lists, for each pseudo-process, the repairs to try until one works. Short paths come first,
// and of equally short ones the later in the flow, since those are likelier to be what was added last.
func Suspects(g *smatrix.Graph) [][]Repair {
	paths, siphon := g.Paths(), g.EmptySiphon()
	slices.Reverse(paths)
	slices.SortStableFunc(paths, func(a, b smatrix.Path) int { return len(a) - len(b) })
	circuit, _ := smatrix.Components(g.Within(func(node int) bool { return !g.IsPlace(node) || siphon[node] }))
	tried := map[int]bool{}
	var suspects [][]Repair
	for _, path := range paths {
		var repairs []Repair
		if !slices.ContainsFunc(path, func(node int) bool { return circuit[node] != circuit[path.From()] }) {
			if place := tokenPlace(g, path); !tried[place] {
				tried[place], repairs = true, append(repairs, Repair{g.IDs(path), g.ID(place)})
			}
		}
		if g.IsEnd(path.From()) {
			repairs = append(repairs, Repair{Path: g.IDs(path)})
		}
		suspects = append(suspects, repairs)
	}
	return suspects
}

// tokenPlace picks the path's last inner place, or an end. Tokens move freely between inner places, so one stands for all.
func tokenPlace(g *smatrix.Graph, path smatrix.Path) int {
	if !g.IsEnd(path.From()) {
		return path.From()
	}
	for _, node := range slices.Backward(path.Inner()) {
		if g.IsPlace(node) {
			return node
		}
	}
	if g.IsPlace(path.From()) {
		return path.From()
	}
	return path.To()
}

// Hopeless reports that a net's shape alone keeps it from being both live and bounded:
// an arc lies on no circuit, or a transition waits on an empty siphon.
func Hopeless(g *smatrix.Graph) bool {
	component, _ := smatrix.Components(g.Out)
	siphon, monotone := g.EmptySiphon(), g.Monotone()
	for node, out := range g.Out {
		for _, next := range out {
			if g.IsPlace(node) && siphon[node] || monotone && component[node] != component[next] {
				return true
			}
		}
	}
	return false
}

// Classify names the error that a repair mends, by how the path's ends stand in the repaired net.
func Classify(ctx context.Context, r Repair, repaired *smatrix.Graph) (Kind, error) {
	if r.Token != "" {
		return EmptyCycle, nil
	}
	index := repaired.Index()
	from, to := index[r.Path[0]], index[r.Path[len(r.Path)-1]]
	relations, err := repaired.Relate(ctx)
	if err != nil {
		return 0, err
	}
	// The repaired net is live and bounded, so a route one way has a route back.
	component, _ := smatrix.Components(repaired.Out)
	switch relation := relations.Between(from, to); {
	case repaired.IsPlace(from) && !repaired.IsPlace(to):
		return PT, nil
	case repaired.IsPlace(from) && relation == smatrix.Concurrent:
		return ConcurrentPP, nil
	case repaired.IsPlace(from):
		return OtherPP, nil
	case repaired.IsPlace(to):
		return TP, nil
	case component[from] != component[to]:
		return NoReturn, nil
	case relation == smatrix.Exclusive:
		return ExclusiveTT, nil
	}
	return OtherTT, nil
}
