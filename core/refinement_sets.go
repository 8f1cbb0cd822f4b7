package core

import (
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/refine"
	"github.com/knitnet/knitnet/core/petri"
)

// CarriedSet is a minimal siphon or trap of the host or of the process, and what it becomes.
type CarriedSet struct {
	OnProcess bool       `json:"onProcess,omitempty"`
	Before    []petri.ID `json:"before"`
	// After has been tested on the refined net, where it need not be minimal. It is empty if no rule carries the set.
	After []petri.ID `json:"after,omitempty"`
	// United says that a set of the process, from its entry to its exit, was added.
	United bool `json:"united,omitempty"`
}

// sets is the line about siphons or about traps.
func (a *refinementAudit) sets(property StructuralProperty, item int, flow refine.Flow) Preservation {
	source := a.source(item)
	if a.hasProcess() {
		source += ", and uniting sets that cross the node"
	}
	line, _, _ := a.measured(property, source, "few enough to list")
	line.Standing = Computed
	if unmet, found := line.Unmet(); found {
		line.Why = "none is carried: " + unmetHypothesisText(unmet)
		return line
	}
	line.Carried = a.hostSets(property, flow)
	total, carried := len(line.Carried), 0
	for _, set := range line.Carried {
		carried += min(1, len(set.After))
	}
	if a.hasProcess() {
		line.Carried = append(line.Carried, a.processSets(property, flow)...)
	}
	for _, set := range line.Carried {
		if !flow.Holds(a.result, set.After) {
			a.contradiction(line)
		}
	}
	line.Applies = carried == total
	line.Why = fmt.Sprintf("of the host's, %d of %d carried across", carried, total)
	return line
}

// inResult returns the places of the result for some of the host's, or some of the process's.
func (a *refinementAudit) inResult(places []petri.ID, onProcess bool) []petri.ID {
	var mapped []petri.ID
	for _, p := range places {
		switch {
		case !onProcess && p == a.at:
			mapped = append(mapped, a.site.Inlet, a.site.Outlet)
		case !onProcess:
			mapped = append(mapped, p)
		case p == a.process.Entry:
			mapped = append(mapped, a.site.Inlet)
		case p == a.process.Exit:
			mapped = append(mapped, a.site.Outlet)
		default:
			mapped = append(mapped, a.inner[p])
		}
	}
	return mapped
}

// hostSets keeps each set that still is one, which takes in the paper's conditions, and
// unites the others, which hold both fused places, with a set that runs through the process.
func (a *refinementAudit) hostSets(property StructuralProperty, flow refine.Flow) []CarriedSet {
	var through []petri.ID
	if a.hasProcess() {
		through = flow.Through(a.process)
	}
	var sets []CarriedSet
	for _, before := range a.find(a.host, property).Sets {
		set := CarriedSet{Before: before}
		if after := a.inResult(before, false); !a.hasProcess() || flow.Holds(a.result, after) {
			set.After = after
		} else if through != nil {
			set.After, set.United = slices.Concat(after, a.inResult(through[2:], true)), true
		}
		sets = append(sets, set)
	}
	return sets
}

func (a *refinementAudit) processSets(property StructuralProperty, flow refine.Flow) []CarriedSet {
	var sets []CarriedSet
	for _, before := range a.find(a.process.Net, property).Sets {
		if after := a.inResult(before, true); flow.Holds(a.result, after) {
			sets = append(sets, CarriedSet{OnProcess: true, Before: before, After: after})
		} else if !slices.Equal(before, []petri.ID{a.process.Entry}) && !slices.Equal(before, []petri.ID{a.process.Exit}) {
			sets = append(sets, CarriedSet{OnProcess: true, Before: before})
		}
	}
	return sets
}
