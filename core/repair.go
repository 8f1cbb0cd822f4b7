package core

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// mostControls bounds the rounds of adding a control place and checking again.
const mostControls = 8

// ControlPlace is a place that keeps a siphon from running empty.
// It holds the tokens that the siphon can spare.
type ControlPlace struct {
	Place  petri.ID
	Siphon []petri.ID
}

// DeadlockRepair is a net with control places added, which Check has found free of deadlock.
type DeadlockRepair struct {
	// Net is one edit of the original. Its new places lie amid their transitions, perhaps on another node.
	Net      *petri.Net
	Controls []ControlPlace
	Live     Verdict
}

// RepairDeadlock adds control places until no deadlock is left. The error says why
// that did not work: there is no deadlock, no emptied siphon explains it, the
// controls would keep a transition from ever firing, or a limit left the result unconfirmed.
func RepairDeadlock(ctx context.Context, net *petri.Net, limits Limits) (*DeadlockRepair, error) {
	if err := net.Require(petri.PT); err != nil {
		return nil, err
	}
	repair := &DeadlockRepair{Net: net}
	var original map[Property]Answer
	for {
		answers, err := repairAnswers(ctx, repair.Net, limits)
		if err != nil {
			return nil, err
		}
		if original == nil {
			original = answers
		}
		switch deadlock := answers[Deadlock]; {
		case deadlock.Verdict == No && repair.Controls == nil:
			return nil, errors.New("the net has no deadlock")
		case deadlock.Verdict == No:
			if repair.Live = answers[Live].Verdict; !firesAsMuch(original[QuasiLive], answers[QuasiLive]) {
				return nil, errors.New("a control place would avoid the deadlock, but might keep a transition from ever firing")
			}
			return repair, nil
		case deadlock.Verdict == Unknown:
			return nil, fmt.Errorf("no repair could be confirmed: %s", deadlock.Reason)
		case deadlock.Witness != nil && deadlock.Witness.Finished:
			return nil, errors.New("the only dead end is the net's proper end")
		case len(deadlock.Siphon) == 0:
			return nil, errors.New("no emptied siphon explains the deadlock")
		case len(repair.Controls) == mostControls:
			return nil, fmt.Errorf("a deadlock is left after %d control places", mostControls)
		default:
			if err := repair.control(deadlock.Siphon); err != nil {
				return nil, err
			}
		}
	}
}

func repairAnswers(ctx context.Context, net *petri.Net, limits Limits) (map[Property]Answer, error) {
	report, err := Check(ctx, net, CheckOptions{Limits: limits, Only: []Property{Deadlock, Live, QuasiLive}})
	if err != nil {
		return nil, err
	}
	answers := map[Property]Answer{}
	for _, answer := range report.Answers {
		answers[answer.Property] = answer
	}
	return answers, ctx.Err()
}

func firesAsMuch(before, after Answer) bool {
	return after.Verdict == Yes || after.Verdict == No && before.Verdict == No && slices.Equal(before.Transitions, after.Transitions)
}

// control adds a place whose count is always that of the siphon, less one.
func (r *DeadlockRepair) control(siphon []petri.ID) (err error) {
	spare, effect, err := siphonBalance(r.Net, siphon)
	if err != nil {
		return err
	}
	r.Net, err = r.Net.Edit(func(b *petri.Builder) error {
		transitions := slices.Sorted(maps.Keys(effect))
		place := petri.Node{Name: "control", Tokens: spare, Placed: true}
		if len(r.Controls) > 0 {
			place.Name = fmt.Sprint("control ", len(r.Controls)+1)
		}
		for _, id := range transitions {
			t, _ := b.Net().Node(id)
			place.Page, place.Placed, place.Pos = t.Page, place.Placed && t.Placed, place.Pos.Add(t.Pos.Scale(1/float64(len(transitions))))
		}
		id := b.AddNode(place)
		for _, t := range transitions {
			if effect[t] < 0 {
				b.Connect(id, t, -effect[t])
			} else {
				b.Connect(t, id, effect[t])
			}
		}
		r.Controls = append(r.Controls, ControlPlace{id, siphon})
		return nil
	})
	return err
}

// siphonBalance returns the tokens that a siphon can spare at the start, and what each transition adds to it.
func siphonBalance(net *petri.Net, siphon []petri.ID) (spare int64, effect map[petri.ID]int64, err error) {
	// Counts this small cannot overflow when added up, and larger ones could not be explored anyway.
	const largest = 1 << 31
	tooLarge := errors.New("the siphon's counts are too large for a control place")
	flat, err := net.Flatten()
	if err != nil {
		return 0, nil, err
	}
	spare, effect = -1, map[petri.ID]int64{}
	for _, id := range siphon {
		place, _ := flat.Node(id)
		if spare += place.Tokens; place.Tokens > largest {
			return 0, nil, tooLarge
		}
		for a := range flat.ArcsAt(id) {
			switch {
			case a.Weight > largest:
				return 0, nil, tooLarge
			case a.Kind == petri.Reset:
				return 0, nil, fmt.Errorf("no control place can count the tokens on %s, which has a reset arc", place.Label())
			case a.Kind != petri.Normal:
			case a.Target == id:
				effect[a.Source] += a.Weight
			default:
				effect[a.Target] -= a.Weight
			}
		}
	}
	if spare < 0 {
		return 0, nil, errors.New("a siphon is empty from the start, so the net lacks a token and not a control place")
	}
	maps.DeleteFunc(effect, func(_ petri.ID, tokens int64) bool { return tokens == 0 })
	return spare, effect, nil
}
