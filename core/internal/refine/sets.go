package refine

import (
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// Flow is the direction in which a net is read. A trap is a siphon of the net read backwards.
type Flow struct {
	before, after func(*petri.Net, petri.ID) []petri.ID
}

// The two directions.
var (
	Siphons = Flow{Inputs, Outputs}
	Traps   = Flow{Outputs, Inputs}
)

func setOf(ids []petri.ID) map[petri.ID]bool {
	set := make(map[petri.ID]bool, len(ids))
	for _, id := range ids {
		set[id] = true
	}
	return set
}

func (f Flow) drawsOn(net *petri.Net, t petri.ID, set map[petri.ID]bool) bool {
	return slices.ContainsFunc(f.before(net, t), func(p petri.ID) bool { return set[p] })
}

// leaks reports whether a transition feeds a place without drawing on a set.
func (f Flow) leaks(net *petri.Net, p petri.ID, set map[petri.ID]bool) bool {
	return slices.ContainsFunc(f.before(net, p), func(t petri.ID) bool { return !f.drawsOn(net, t, set) })
}

// Holds reports whether some places are a siphon, or a trap, of a net on one page with normal arcs.
func (f Flow) Holds(net *petri.Net, places []petri.ID) bool {
	set := setOf(places)
	return !slices.ContainsFunc(places, func(p petri.ID) bool { return f.leaks(net, p, set) })
}

// Through returns a siphon, or a trap, of a process that starts with its entry and its exit, or nil if there is none.
func (f Flow) Through(p Process) []petri.ID {
	largest := map[petri.ID]bool{}
	var doubtful []petri.ID
	for place := range p.Net.Places() {
		largest[place.ID], doubtful = true, append(doubtful, place.ID)
	}
	for ; len(doubtful) > 0; doubtful = doubtful[1:] {
		if place := doubtful[0]; largest[place] && f.leaks(p.Net, place, largest) {
			largest[place] = false
			for _, t := range f.after(p.Net, place) {
				doubtful = append(doubtful, f.after(p.Net, t)...)
			}
		}
	}
	if !largest[p.Entry] || !largest[p.Exit] {
		return nil
	}
	places := []petri.ID{p.Entry, p.Exit}
	set := setOf(places)
	for i := 0; i < len(places); i++ {
		for _, t := range f.before(p.Net, places[i]) {
			if !f.drawsOn(p.Net, t, set) {
				inputs := f.before(p.Net, t)
				next := inputs[slices.IndexFunc(inputs, func(id petri.ID) bool { return largest[id] })]
				places, set[next] = append(places, next), true
			}
		}
	}
	return places
}
