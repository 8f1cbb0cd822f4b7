// Package rules holds the reductions of coloured nets by Haddad and Couvreur (1988), with the
// conditions that they need to be sound. The rules work on expressions, and never unfold.
package rules

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/internal/symbolic"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

const (
	family = "coloured"
	source = "Haddad and Couvreur 1988"
)

var (
	keptByAll      = []string{"bounded", "deadlock", "live", "quasiLive"}
	keptByImplicit = append(slices.Clone(keptByAll), "reversible")
)

// Set holds the rules. Each step removes a place, so reduction ends.
// Implicit places go first, since they stand in the way of the agglomerations.
var Set = &docrule.Set{
	Rules:    []*docrule.Rule{implicitPlace, preAgglomeration, postAgglomeration, postAgglomerationOfChoice},
	Keepable: keptByImplicit,
	Default:  []string{"bounded", "live", "deadlock"},
	Read:     func(net *petri.Net) (any, error) { return symbolic.Read(net, symbolic.ByParameter) },
}

// site is a place at which a rule is tried, for all values of the parameters from least upwards.
type site struct {
	docrule.Site
	net   *symbolic.Net
	place int
	*symbolic.Place
	least []int64
	// met counts the conditions that have held.
	met int
}

type check func(context.Context, *site) (*docrule.Proposal, *docrule.Miss)

// atLeastSizes makes a rule of a check. A step holds for all values of the parameters if it can.
// Otherwise it rules out the smallest value of as few as it must, in the reduced net too.
func atLeastSizes(rule check) func(context.Context, docrule.Site) (*docrule.Proposal, *docrule.Miss) {
	return func(ctx context.Context, at docrule.Site) (*docrule.Proposal, *docrule.Miss) {
		net := at.Model.(*symbolic.Net)
		place, least := net.Number(at.At), slices.Clone(net.Symbols.Least)
		try := func() (*docrule.Proposal, *docrule.Miss) {
			return rule(ctx, &site{Site: at, net: net, place: place, Place: &net.Places[place], least: least})
		}
		raised := raisable(net)
		for _, symbol := range raised {
			least[symbol]++
		}
		proposal, miss := try()
		if miss != nil {
			return nil, miss
		}
		var premises []premise
		for _, symbol := range raised {
			least[symbol]--
			if wider, miss := try(); miss == nil {
				proposal = wider
			} else {
				least[symbol]++
				premises = append(premises, premise{net.Symbols.Names[symbol], least[symbol]})
			}
		}
		return assuming(net, proposal, premises), nil
	}
}

// raisable lists the parameters that size a class, and are now above their least value.
func raisable(net *symbolic.Net) (symbols []int) {
	for i, p := range net.Model.Parameters {
		if p.Value > net.Symbols.Least[i] && slices.ContainsFunc(net.Model.Sorts, func(s colour.NamedSort) bool { return s.Sort.Parameter == p.Name }) {
			symbols = append(symbols, i)
		}
	}
	return symbols
}

// premise is the least value of a parameter for which a step holds.
type premise struct {
	parameter string
	least     int64
}

// declaration is a class that is empty, and so refused, where the premise fails.
func (p premise) declaration(net *symbolic.Net) string {
	name := fmt.Sprintf("Reduced_for_%s_from_%d", p.parameter, p.least)
	for slices.ContainsFunc(net.Model.Sorts, func(s colour.NamedSort) bool { return s.Name == name }) {
		name += "_"
	}
	return fmt.Sprintf("class %s = %d..%s  # The reduction does not hold below %[2]d.\n", colour.Quote(name), p.least, colour.Quote(p.parameter))
}

func assuming(net *symbolic.Net, proposal *docrule.Proposal, premises []premise) *docrule.Proposal {
	if len(premises) == 0 {
		return proposal
	}
	var conditions []string
	var lines string
	for _, p := range premises {
		conditions, lines = append(conditions, fmt.Sprintf("%s is at least %d", p.parameter, p.least)), lines+p.declaration(net)
	}
	proposal.Reason += ", provided that " + strings.Join(conditions, " and ")
	edit := proposal.Edit
	proposal.Edit = func(b *petri.Builder) {
		info := b.Net().Info()
		info.Declarations = strings.TrimRight(info.Declarations, "\n") + "\n" + lines
		if b.SetInfo(info); edit != nil {
			edit(b)
		}
	}
	return proposal
}

// miss names the condition that fails. Its %s verbs take the labels of the nodes.
func (s *site) miss(format string, nodes ...petri.ID) *docrule.Miss {
	return s.Missed(s.met, format, nodes...)
}

func (s *site) obstructed(o *symbolic.Obstacle) *docrule.Miss {
	return &docrule.Miss{Reason: o.Reason, Nodes: []petri.ID{s.ID}, Met: s.met}
}

// all returns the first miss of some conditions.
func (s *site) all(conditions ...func() *docrule.Miss) *docrule.Miss {
	for _, condition := range conditions {
		if miss := condition(); miss != nil {
			return miss
		}
		s.met++
	}
	return nil
}

func (s *site) transitions(numbers []int) []*symbolic.Transition {
	list := make([]*symbolic.Transition, len(numbers))
	for i, t := range numbers {
		list[i] = &s.net.Transitions[t]
	}
	return list
}

func (s *site) placeID(a symbolic.Arc) petri.ID { return s.net.Places[a.Place].ID }

func ids(transitions []*symbolic.Transition) []petri.ID {
	list := make([]petri.ID, len(transitions))
	for i, t := range transitions {
		list[i] = t.ID
	}
	return list
}

// enumerate names a few transitions.
func enumerate(transitions []*symbolic.Transition) string {
	return rule.List(transitions, 4, func(t *symbolic.Transition) string { return t.Label })
}
