// Package rules reduces PRES+ nets by the six rules of Xia (2008), each tightened until it is sound, and two variants.
package rules

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/petri"
)

// Trace names the equivalence that every step keeps: by any time, the same stamped tokens can have reached the out-ports.
const Trace = "trace"

// NewSet returns the rules. They are sound only on a net that is safe with time
// and guards ignored, which checkSafe must establish; they keep it so.
func NewSet(checkSafe func(context.Context, *pres.Net) error) *docrule.Set {
	set := &docrule.Set{
		Keepable: []string{Trace}, Default: []string{Trace},
		Read:  func(net *petri.Net) (any, error) { return pres.Read(net) },
		Admit: func(ctx context.Context, model any) error { return checkSafe(ctx, model.(*pres.Net)) },
	}
	for _, e := range pres.Equivalences {
		set.Keepable = append(set.Keepable, e.Name)
	}
	// Rules that only delete come first; those that copy functions or shift delays, last.
	for _, r := range []rule{selfLoop, parallelPlaces, selfLoopSubnet, seriesPlaces, forkJoin, seriesTransitions, successors, pushDelay} {
		set.Rules = append(set.Rules, &docrule.Rule{
			Name: "pres-" + r.name, Title: r.title, Family: "pres", Doc: r.doc, Source: "Xia 2008, " + r.source, Version: 1,
			Conditions: slices.Concat([]string{"the net is safe with time and guards ignored", "no port is removed"}, r.conditions),
			Keeps:      set.Keepable, On: petri.Place, Try: r.try,
		})
	}
	return set
}

// rule is tried on a place that it would remove.
type rule struct {
	name, title, doc, source string
	conditions               []string
	// match returns nil once a condition has failed.
	match func(m *match, p *pres.Place) *docrule.Proposal
}

func (r rule) try(_ context.Context, site docrule.Site) (*docrule.Proposal, *docrule.Miss) {
	m := &match{Site: site, net: site.Model.(*pres.Net)}
	m.here, _ = m.net.Index(site.At)
	if p := m.place(m.here); m.internal(p) {
		if proposal := r.match(m, p); proposal != nil {
			proposal.Loses = m.losses()
			return proposal, nil
		}
	}
	return nil, m.miss
}

// losses gives Xia's equivalences as lost unless the net is passive. Only then is a completed
// marking one where nothing can fire, which is what trace equivalence can vouch for.
func (m *match) losses() map[string]string {
	for _, t := range m.net.Transitions {
		if !slices.ContainsFunc(t.In, func(p int) bool { return m.place(p).Port == petri.InPort || !m.place(p).Marked() }) {
			losses := map[string]string{}
			for _, e := range pres.Equivalences {
				losses[e.Name] = m.Say("the net is not passive, since %s needs only tokens that are there from the start", t.ID)
			}
			return losses
		}
	}
	return nil
}
