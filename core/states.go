package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

const (
	defaultSearchMemory = 2 << 30
	searchProgressGap   = 100 * time.Millisecond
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

func searchOptions(limits Limits) explore.Options {
	return explore.Options{
		MaxStates: int(min(cmp.Or(max(0, limits.MaxStates), explore.MaxStates), explore.MaxStates)),
		Memory:    cmp.Or(max(0, limits.Memory), defaultSearchMemory),
		Threads:   min(cmp.Or(max(0, limits.Threads), math.MaxInt), runtime.GOMAXPROCS(0)),
	}
}

// searchStopReason says why a search gave no answer.
func searchStopReason(ctx context.Context, space *explore.Space, options explore.Options) string {
	after := " after " + countedNoun(int64(space.Len()), "state") + "."
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return "Time ran out" + after
	case ctx.Err() != nil:
		return "Cancelled" + after
	case space.Limit == explore.StateLimit:
		return "The limit of " + countedNoun(int64(space.Len()), "state") + " was reached."
	case space.Limit == explore.CountLimit:
		return "A count of tokens outgrew 64 bits" + after
	default:
		return "The memory limit of " + humanize.IBytes(uint64(options.Memory)) + " was reached" + after
	}
}

func countedNoun(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return humanize.Comma(n) + " " + noun
}

// searchMeter passes on a few of a search's ticks as Progress.
type searchMeter struct {
	report func(Progress)
	stage  Progress
	last   time.Time
}

var exploringStage = Progress{Stage: "exploring states"}

func newSearchMeter(limits Limits) *searchMeter {
	return &searchMeter{limits.Progress, exploringStage, time.Now()}
}

func (m *searchMeter) tick(states int) {
	if m.report != nil && time.Since(m.last) >= searchProgressGap {
		m.last = time.Now()
		m.report(Progress{m.stage.Stage, int64(states), m.stage.Total})
	}
}
