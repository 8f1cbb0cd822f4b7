package pres

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pres/expr"
)

// Outcomes is all that a net can do with given inputs.
type Outcomes struct {
	// Limit says why there may be more, if there may.
	Limit   string
	Classes int64
	All     []Outcome
	Faults  []FaultyRun
}

// Outcome is one content of the out-ports, at a completed marking or else at one where nothing can fire.
type Outcome struct {
	Completed bool
	// Tokens is by place, then in the order of arrival.
	Tokens []Arrival
	Run    Run
}

// Arrival is a token on an out-port, with every time at which it can come in its outcome.
type Arrival struct {
	Place   int
	Value   expr.Value
	Windows []Interval
}

// FaultyRun is a run whose last firing is a fault.
type FaultyRun struct {
	*Fault
	Run Run
}

// Outcomes explores every run, given a token for each in-port. An error is a fault in Knitnet.
func (n *Net) Outcomes(b *Budget, tokens []Token) (*Outcomes, error) {
	inputs := make([]input, len(tokens))
	for i, token := range tokens {
		inputs[i] = input{constantOf(token), Interval{token.At, token.At}}
	}
	s := explore(b, n, inputs, nil)
	found := &Outcomes{Limit: s.limit, Classes: s.classes, All: slices.Concat(s.outcomesOf(s.completed, true), s.outcomesOf(s.stuck, false))}
	for _, o := range found.All {
		if end, err := n.Replay(o.Run); err != nil || end.Completed() != o.Completed {
			return nil, unconfirmed(err)
		}
	}
	for _, f := range s.faults {
		run := s.runTo(f.class, nil)
		_, err := n.Replay(run)
		if fault, ok := errors.AsType[*Fault](err); !ok || *fault != *f.Fault {
			return nil, unconfirmed(err)
		}
		found.Faults = append(found.Faults, FaultyRun{f.Fault, run})
	}
	return found, nil
}

func unconfirmed(cause error) error {
	return errors.Join(errors.New("internal error: a run that the search found does not replay"), cause)
}

func (s *search) outcomesOf(classes []*class, completed bool) []Outcome {
	groups := map[string][]*class{}
	for _, c := range classes {
		key := ""
		for _, o := range c.outputs {
			key += fmt.Sprintf("%09d %20s ", o.place, s.values.all[o.value])
		}
		groups[key] = append(groups[key], c)
	}
	var outcomes []Outcome
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		group := groups[key]
		outcome := Outcome{Completed: completed, Run: s.runTo(group[0], nil)}
		for i, o := range group[0].outputs {
			var windows []Interval
			for _, c := range group {
				windows = append(windows, c.zone.window(c.outputs[i].at.instant))
			}
			outcome.Tokens = append(outcome.Tokens, Arrival{o.place, s.values.all[o.value].Value, united(windows)})
		}
		outcomes = append(outcomes, outcome)
	}
	return outcomes
}

func united(windows []Interval) []Interval {
	slices.SortFunc(windows, func(a, b Interval) int { return cmp.Compare(a.From, b.From) })
	union := []Interval{windows[0]}
	for _, w := range windows[1:] {
		if last := &union[len(union)-1]; w.From <= last.To {
			last.To = max(last.To, w.To)
		} else {
			union = append(union, w)
		}
	}
	return union
}
