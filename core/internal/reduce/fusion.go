package reduce

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/rule"
)

// fusion replaces a place by one transition for each pair of a producer and a consumer.
type fusion struct {
	place   node
	in, out []graph.Arc
	// The pairs live on in the producers, in the consumers, or else in new transitions.
	intoProducers, intoConsumers bool
	removed                      []node
}

func (f *fusion) producers() []node { return ends(f.in) }
func (f *fusion) consumers() []node { return ends(f.out) }

// planFusion checks growth, as the given condition, and what is touched, as the next. It returns nil on refusing.
func planFusion(p *pass, place node, condition int, preferProducers bool) *fusion {
	in, out := p.In(place), p.Out(place)
	if added := len(in)*len(out) - len(in) - len(out) - 1; added > p.Growth {
		p.Refuse(condition, "the %v producers and %v consumers of %v make too many pairs", len(in), len(out), place)
		return nil
	}
	var moreArcs, copied int
	for _, a := range in {
		moreArcs += (len(out) - 1) * (p.Degree(a.Node) - 1)
		if !preferProducers {
			copied += p.Degree(a.Node)
		}
	}
	for _, a := range out {
		moreArcs += (len(in) - 1) * (p.Degree(a.Node) - 1)
		copied += len(in) * p.Degree(a.Node)
	}
	if moreArcs > arcGrowth {
		p.Refuse(condition, "fusing around %v would add %v arcs", place, moreArcs)
		return nil
	}
	if p.Postpone(copied) {
		return nil
	}
	f := &fusion{place: place, in: slices.Clone(in), out: slices.Clone(out), removed: []node{place}}
	f.intoConsumers = len(in) == 1 && !preferProducers
	f.intoProducers = len(out) == 1 && !f.intoConsumers
	if !f.intoProducers {
		f.removed = append(f.removed, f.producers()...)
	}
	if !f.intoConsumers {
		f.removed = append(f.removed, f.consumers()...)
	}
	if !removable(p, condition+1, f.removed...) {
		return nil
	}
	for _, h := range in {
		for _, c := range out {
			times := h.Weight / c.Weight
			// A producer that only gains outputs may have any arcs.
			if !preferProducers && !plain(p, condition+1, h.Node) || !plain(p, condition+1, c.Node) {
				return nil
			}
			if !sumFits(p, condition+1, h.Node, c.Node, graph.Out, times) || !sumFits(p, condition+1, h.Node, c.Node, graph.In, times) {
				return nil
			}
		}
	}
	return f
}

// rewrite adds up the arcs of each pair. That is what the two do in turn, because the
// consumer needs nothing but the place, or the producer gives nothing else.
func (f *fusion) rewrite(s *rule.State) {
	for _, h := range f.in {
		s.SetWeight(h.Node, f.place, 0)
	}
	for _, c := range f.out {
		s.SetWeight(f.place, c.Node, 0)
	}
	for _, h := range f.in {
		for _, c := range f.out {
			times := h.Weight / c.Weight
			run, fused := s.RunOf(h.Node).Then(s.RunOf(c.Node), times), h.Node
			if f.intoConsumers {
				fused = c.Node
			} else if !f.intoProducers {
				fused = s.AddFused(h.Node, c.Node)
			}
			takeOver(s, fused, h.Node, 1)
			takeOver(s, fused, c.Node, times)
			s.Absorb(fused, f.place)
			s.SetRun(fused, run)
		}
	}
}

func takeOver(s *rule.State, fused, part node, times int64) {
	if fused != part {
		s.AddArcs(fused, part, graph.In, times)
		s.AddArcs(fused, part, graph.Out, times)
		s.Absorb(fused, part)
	}
}
