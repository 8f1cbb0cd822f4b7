package prove

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
)

// Parts splits a net into nets that share no arc, each with some transition. Places without arcs go with the first.
func Parts(net *pt.Net) []*pt.Net {
	places := len(net.Places)
	leaders := make([]int, places+len(net.Transitions))
	for n := range leaders {
		leaders[n] = n
	}
	leader := func(n int) int {
		for ; leaders[n] != n; n = leaders[n] {
			leaders[n] = leaders[leaders[n]]
		}
		return n
	}
	for t := range net.Transitions {
		renumber(net.Transitions[t], func(p int) int {
			leaders[leader(p)] = leader(places + t)
			return p
		})
	}
	var parts []*pt.Net
	partOf := make([]int, len(leaders)) // by leader, from 1
	for t := range net.Transitions {
		if n := leader(places + t); partOf[n] == 0 {
			parts = append(parts, &pt.Net{})
			partOf[n] = len(parts)
		}
	}
	if len(parts) < 2 {
		return []*pt.Net{net}
	}
	index := make([]int, places)
	for p, id := range net.Places {
		part := parts[max(1, partOf[leader(p)])-1]
		index[p] = len(part.Places)
		part.Places, part.Initial, part.Capacity = append(part.Places, id), append(part.Initial, net.Initial[p]), append(part.Capacity, net.Capacity[p])
	}
	for t := range net.Transitions {
		part := parts[partOf[leader(places+t)]-1]
		part.Transitions = append(part.Transitions, renumber(net.Transitions[t], func(p int) int { return index[p] }))
	}
	return parts
}

// renumber returns a copy of a transition with other places, which must keep their order.
func renumber(t pt.Transition, index func(place int) int) pt.Transition {
	for _, arcs := range [...]*[]pt.Arc{&t.Pre, &t.Post, &t.Read, &t.Inhibit} {
		*arcs = slices.Clone(*arcs)
		for i := range *arcs {
			(*arcs)[i].Place = index((*arcs)[i].Place)
		}
	}
	t.Reset = slices.Clone(t.Reset)
	for i, p := range t.Reset {
		t.Reset[i] = index(p)
	}
	return t
}
