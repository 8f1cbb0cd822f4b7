package core

import (
	"context"
	"fmt"
	"math"

	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// StateCounts describes the reachable markings or, if it is not Complete, those found.
type StateCounts struct {
	Complete     bool
	Unbounded    bool   // proved to have no end
	Reason       string // for people: why the count is not complete
	States       int64
	Edges        int64 // one for each enabled transition in each marking
	MaxInPlace   int64
	MaxInMarking int64
}

// States counts a net's reachable markings. By default it uses up to 2 GiB and every core.
// It stops once it proves the net unbounded, unless MaxStates is set. Reaching a limit,
// or the end of the context, is not an error.
func States(ctx context.Context, net *petri.Net, limits Limits) (StateCounts, error) {
	if net.Kind() == petri.Symmetric {
		return colouredStates(ctx, net, limits)
	}
	lowered, err := lowerForSearch(net)
	if err != nil {
		return StateCounts{}, err
	}
	options := searchOptions(limits)
	options.Tick = newSearchMeter(limits).tick
	space := explore.New(lowered, options)
	defer space.Close()
	for !space.Exhausted() && ctx.Err() == nil && (space.Pump == nil || limits.MaxStates > 0) {
		space.Advance(ctx)
	}
	if space.MaxTotal > math.MaxInt64 {
		return StateCounts{}, fmt.Errorf("a reachable marking holds more than %d tokens in all", int64(math.MaxInt64))
	}
	counts := StateCounts{
		Complete: space.Complete(), Unbounded: space.Pump != nil,
		States: int64(space.Len()), Edges: space.Edges, MaxInMarking: int64(space.MaxTotal),
	}
	for _, bound := range space.Bounds() {
		counts.MaxInPlace = max(counts.MaxInPlace, bound)
	}
	if counts.Unbounded {
		counts.Reason = "The net is unbounded, so its states never end."
	} else if !counts.Complete {
		counts.Reason = searchStopReason(ctx, space, options)
	}
	return counts, nil
}

func lowerForSearch(net *petri.Net) (*pt.Net, error) {
	lowered, err := pt.Lower(net)
	if err == nil && len(lowered.Transitions) > explore.MaxTransitions {
		return nil, fmt.Errorf("a net of more than %d transitions cannot be explored", explore.MaxTransitions)
	}
	return lowered, err
}
