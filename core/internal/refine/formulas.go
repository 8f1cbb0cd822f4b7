package refine

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
)

func indexed(net *petri.Net, without ...petri.ID) (*structure.Net, error) {
	net, err := net.Edit(func(b *petri.Builder) error {
		b.Remove(without...)
		return nil
	})
	if err != nil {
		return nil, err
	}
	lowered, err := pt.Lower(net)
	if err != nil {
		return nil, err
	}
	return structure.New(lowered), nil
}

// RankTerms returns h and d of the formula for the rank. h is 0 if the site's transition is in a
// transition invariant. d is the rank of the weights that the signed place invariants, of the host
// without that transition and of the process, give to the two places to be fused.
func RankTerms(b *linear.Budget, host *petri.Net, hostRank int, site Site, p Process) (h, d int, err error) {
	cut, cutFlows, err := endWeights(b, host, site.Inlet, site.Outlet, site.Transition)
	if err != nil {
		return 0, 0, err
	}
	inner, _, err := endWeights(b, p.Net, p.Entry, p.Exit)
	if err != nil {
		return 0, 0, err
	}
	d, err = linear.Rank(b, append(cut, inner...), 2)
	return hostRank - (host.Size().Places - cutFlows), d, err
}

// endWeights returns the weights at two places of a basis of the place invariants, and the size of that basis.
func endWeights(b *linear.Budget, net *petri.Net, first, second petri.ID, without ...petri.ID) ([]linear.Vector, int, error) {
	n, err := indexed(net, without...)
	if err != nil {
		return nil, 0, err
	}
	flows, err := n.Flows(b, petri.Place)
	i, j := slices.Index(n.Places, first), slices.Index(n.Places, second)
	left, right := linear.NewVector(linear.Term{Index: 0, Value: 1}), linear.NewVector(linear.Term{Index: 1, Value: 1})
	var pairs []linear.Vector
	for _, y := range flows {
		if pair := linear.Combine(y.At(i), left, y.At(j), right); pair.Len() > 0 {
			pairs = append(pairs, pair)
		}
	}
	return pairs, len(flows), err
}

// Restart returns the transition that starts a cyclic workflow again: the only one whose
// removal leaves a net with one exit and one entry, which is marked. It passes over the site.
func Restart(net *petri.Net, site petri.ID) (petri.ID, bool) {
	if _, _, fault := Ends(net); fault == nil {
		return "", false
	}
	var found []petri.ID
	for t := range net.Transitions() {
		if around, fault := TransitionSite(net, t.ID); fault == nil && t.ID != site {
			if entry, _ := net.Node(around.Outlet); entry.Tokens > 0 {
				found = append(found, t.ID)
			}
		}
	}
	if len(found) != 1 {
		return "", false
	}
	rest, err := net.Edit(func(b *petri.Builder) error {
		b.Remove(found[0])
		return nil
	})
	if err != nil {
		return "", false
	}
	_, _, fault := Ends(rest)
	return found[0], fault == nil
}

// OnCycle reports whether arcs lead from a node back to it, without passing the nodes left out.
func OnCycle(net *petri.Net, id petri.ID, without []petri.ID) bool {
	return reachable(id, func(from petri.ID) []petri.ID {
		return slices.DeleteFunc(Outputs(net, from), func(to petri.ID) bool { return slices.Contains(without, to) })
	})[id]
}

// LongestVia returns the length of the longest path through the site's transition, which must
// be on no cycle, or 0 if no path from the entry to the exit passes it.
func LongestVia(b *linear.Budget, host *petri.Net, site Site, without []petri.ID) (int, error) {
	// Once the transition is a chain longer than any other path, the longest path of all takes it.
	extra := host.Size().Transitions
	stretched, err := host.Edit(func(b *petri.Builder) error {
		last, _ := host.ArcBetween(site.Transition, site.Outlet, petri.Normal)
		b.Remove(last.ID)
		end := site.Transition
		for range extra {
			p := b.AddNode(petri.Node{})
			b.Connect(end, p, 1)
			end = b.AddNode(petri.Node{Kind: petri.Transition})
			b.Connect(p, end, 1)
		}
		b.Connect(end, site.Outlet, 1)
		return nil
	})
	if err != nil {
		return 0, err
	}
	n, err := indexed(stretched, without...)
	if err != nil || !n.Process().Valid() {
		return 0, err
	}
	ends := n.Process()
	path, err := n.LongestPath(b, ends.Entries[0], ends.Exits[0])
	return max(0, len(path)-extra), err
}

// Entangled looks for a transition after the entry that has another input, or one before the exit that has another output.
func (p Process) Entangled() *Breach {
	for _, t := range Outputs(p.Net, p.Entry) {
		if inputs := Inputs(p.Net, t); len(inputs) > 1 {
			return breach(star(p.Net, t, inputs), "%s has an input besides the entry", p.Net.Label(t))
		}
	}
	for _, t := range Inputs(p.Net, p.Exit) {
		if outputs := Outputs(p.Net, t); len(outputs) > 1 {
			return breach(star(p.Net, t, outputs), "%s has an output besides the exit", p.Net.Label(t))
		}
	}
	return nil
}
