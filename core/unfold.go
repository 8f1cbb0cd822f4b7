package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/knitnet/knitnet/core/internal/unfold"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

// UnfoldOptions adjusts an unfolding.
type UnfoldOptions struct {
	// Complete keeps every colour of every place and every binding that its guard
	// allows, as structural questions need. Otherwise bindings that cannot occur are
	// left out, which changes neither the reachable markings nor any verdict of Check.
	Complete bool
	// Limits defaults to 2 GiB.
	Limits Limits
}

// Unfolding is the place/transition net that fires as a coloured one does.
type Unfolding struct {
	// Net has no drawing. A node's Origins names its coloured node, and its id is
	// that node's, followed by each colour after a full stop: Wait.2.1.
	Net *petri.Net
	// Impossible lists transitions that can never fire: one for each coloured transition
	// with such bindings. They stay so that Net is live only if the coloured net is.
	Impossible []petri.ID

	names *unfold.Names
}

// Origin returns the coloured node that a node of any unfolding of the same net comes from.
func (u *Unfolding) Origin(id petri.ID) petri.ID { return u.names.Origin(id) }

// Tokens returns the tokens that a marking of the unfolding puts on each coloured place, spelled with at most the first few colours.
func (u *Unfolding) Tokens(marking petri.Marking, colours int) map[petri.ID]string {
	bags := map[int]colour.Bag{}
	for id, count := range marking {
		if token, ok := u.names.Token(id); ok && count > 0 {
			bags[token.Place] = append(bags[token.Place], colour.Tokens{Colour: token.Colour, Count: count})
		}
	}
	spelled := map[petri.ID]string{}
	for p, bag := range bags {
		slices.SortFunc(bag, func(a, b colour.Tokens) int { return cmp.Compare(a.Colour, b.Colour) })
		spelled[u.names.Model.Places[p].ID] = bag.Brief(u.names.Model.Places[p].Sort, colours)
	}
	return spelled
}

// ErrUnfoldingCutShort is wrapped by the error of an unfolding that reached a limit, or the end of its context.
var ErrUnfoldingCutShort = errors.New("the unfolding was cut short")

// Unfold gives a coloured net a place for each colour and a transition for each binding.
func Unfold(ctx context.Context, net *petri.Net, options UnfoldOptions) (*Unfolding, error) {
	names, err := unfold.NewNames(net)
	if err != nil {
		return nil, err
	}
	meter, memory := newSearchMeter(options.Limits), searchOptions(options.Limits).Memory
	meter.stage = Progress{Stage: "unfolding"}
	result, err := unfold.Unfold(ctx, names, unfold.Options{Complete: options.Complete, Memory: memory, Tick: meter.tick})
	switch {
	case err == nil:
		return &Unfolding{result.Net, result.Impossible, names}, nil
	case errors.Is(err, unfold.ErrMemory):
		return nil, fmt.Errorf("%w: %w (the limit is %s)", ErrUnfoldingCutShort, err, humanize.IBytes(uint64(memory)))
	case errors.Is(err, context.DeadlineExceeded):
		return nil, fmt.Errorf("%w: time ran out", ErrUnfoldingCutShort)
	case errors.Is(err, unfold.ErrWork) || errors.Is(err, context.Canceled):
		return nil, fmt.Errorf("%w: %w", ErrUnfoldingCutShort, err)
	}
	return nil, err
}
