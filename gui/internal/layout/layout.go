// Package layout finds positions for a net's nodes and routes for its arcs.
package layout

import (
	"context"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// Options says what to lay out. The zero value asks for everything.
type Options struct {
	// Only, unless empty, names the nodes that may move.
	Only []petri.ID
	// Missing moves only the nodes without a position of their own, if most of their page have one.
	Missing bool
	// Progress, if set, is told roughly how many nodes are done.
	Progress func(done, total int64)
}

// Net returns the net with a new drawing. The same net and options give the same drawing.
func Net(ctx context.Context, net *petri.Net, opts Options) (*petri.Net, error) {
	chosen := map[petri.ID]bool{}
	for _, id := range opts.Only {
		if !net.Has(id) {
			return nil, fmt.Errorf("the net has no element %q", id)
		}
		chosen[id] = true
	}
	sheets, between := sheetsOf(net)
	j := &job{Context: ctx, report: opts.Progress}
	for _, s := range sheets {
		j.total += int64(s.choose(chosen, opts.Missing))
	}
	moved := map[petri.ID]bool{}
	for _, s := range sheets {
		if err := s.arrange(j, opts.Missing); err != nil {
			return nil, err
		}
		for v, node := range s.nodes {
			moved[node.ID] = s.moving[v]
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	after, err := net.Edit(func(b *petri.Builder) error {
		for _, s := range sheets {
			s.store(b)
			if err := s.placeNames(ctx, b, 0); err != nil {
				return err
			}
		}
		for _, arc := range between {
			if moved[arc.Source] || moved[arc.Target] {
				b.UpdateArc(arc.ID, func(a *petri.Arc) { a.Bends = nil })
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	// Names are freed and then pinned again, which must not pass for a change.
	if changes := petri.Diff(net, after); len(changes.Nodes)+len(changes.Arcs) == 0 {
		return net, nil
	}
	return after, nil
}

// job is one call of Net. As a context, it reports progress whenever the work asks whether to stop.
type job struct {
	context.Context
	report      func(done, total int64)
	done, total int64
	// The size of the connected part in hand, and how often work on it has asked.
	inHand, checks int64
}

// Err implements context.Context. How many steps a part needs is not known
// beforehand, so its share of the progress only approaches its size.
func (j *job) Err() error {
	const every, halfway = 16, 400
	if j.checks++; j.report != nil && j.checks%every == 0 {
		j.report(j.done+j.inHand*j.checks/(j.checks+halfway), j.total)
	}
	return j.Context.Err()
}

func (j *job) advance(nodes int) {
	j.done, j.inHand, j.checks = j.done+int64(nodes), 0, 0
	if j.report != nil {
		j.report(j.done, j.total)
	}
}

// choose settles which vertices move, and counts them.
func (s *sheet) choose(chosen map[petri.ID]bool, missing bool) int {
	s.moving = make([]bool, len(s.nodes))
	taken, count := spots{}, 0
	for v, node := range s.nodes {
		lacking := !missing || !node.Placed || !taken.claim(node)
		if s.moving[v] = lacking && (len(chosen) == 0 || chosen[node.ID]); s.moving[v] {
			count++
		}
	}
	if missing && len(chosen) == 0 && (2*count >= len(s.nodes) || count > 0 && s.crammed()) {
		s.moving, count = slices.Repeat([]bool{true}, len(s.nodes)), len(s.nodes)
	}
	return count
}
