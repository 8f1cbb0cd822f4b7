package pres

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pres/expr"
	"github.com/knitnet/knitnet/core/petri"
)

// mostOutputs bounds the tokens on the out-ports, each of which adds a dimension to the zones.
const mostOutputs = 64

// Budget bounds the searches that share it.
type Budget struct {
	Context context.Context
	// Classes and Bytes bound each search.
	Classes, Bytes int64
	// Tick is called now and then with the classes that all have found.
	Tick  func(classes int)
	found int
}

// input is what an in-port is given: a constant or a variable, at any of some stamps.
type input struct {
	value  *expr.Expr
	stamps Interval
}

func constantOf(t Token) *expr.Expr { return expr.Constant(t.Value) }

// search explores the classes of one net for one choice of inputs.
type search struct {
	net    *Net
	inputs []input
	values *values

	seen           map[string][]zone
	classes, bytes int64
	// completed holds the completed classes, and stuck the others in which nothing is enabled.
	completed, stuck []*class
	faults           []faultAt
	// limit says why the search is not whole, if it is not.
	limit string
}

type faultAt struct {
	*Fault
	// class is only a last step, without a zone.
	class *class
}

func explore(b *Budget, net *Net, inputs []input, answers map[string]bool) *search {
	s := &search{net: net, inputs: inputs, values: newValues(answers), seen: map[string][]zone{}}
	for queue := []*class{s.firstClass()}; len(queue) > 0 && s.values.open == "" && s.within(b); queue = queue[1:] {
		queue = s.expand(queue[0], queue)
	}
	s.seen = nil
	return s
}

func (s *search) within(b *Budget) bool {
	b.found++
	b.Tick(b.found)
	switch err := b.Context.Err(); {
	case errors.Is(err, context.DeadlineExceeded):
		s.limit = "time ran out"
	case err != nil:
		s.limit = "the search was cancelled"
	case s.classes >= b.Classes:
		s.limit = fmt.Sprintf("the limit of %d state classes was reached", b.Classes)
	case s.bytes+s.values.bytes > b.Bytes:
		s.limit = "the memory limit was reached"
	case s.values.overgrown:
		s.limit = "a formula grew too long"
	default:
		s.classes++
		return true
	}
	return false
}

func (s *search) expand(c *class, queue []*class) []*class {
	settled := c.settled
	switch {
	case settled:
	case s.isCompleted(c):
		s.completed, settled = append(s.completed, c), !s.mayOutput(c)
	case len(c.enabled) == 0:
		s.stuck = append(s.stuck, c)
	}
	for _, next := range c.enabled {
		z, possible := c.timing(next)
		if !possible {
			continue
		}
		switch d, fault := s.after(c, next, z, settled); {
		case fault != nil:
			if !slices.ContainsFunc(s.faults, func(f faultAt) bool { return *f.Fault == *fault }) {
				s.faults = append(s.faults, faultAt{fault, d})
			}
		case len(d.outputs) > mostOutputs:
			s.limit = fmt.Sprintf("a run puts out more than %d tokens", mostOutputs)
		case slices.ContainsFunc(d.zone.bounds, func(t Time) bool { return t != never && max(t, -t) > Horizon }):
			s.limit = "a run lasts beyond the time " + Horizon.String()
		case s.admit(d):
			queue = append(queue, d)
		}
	}
	return queue
}

// admit stores a class unless an earlier one includes it.
func (s *search) admit(c *class) bool {
	// A loop reaches one marking at ever later times; looking back only so far keeps that linear.
	const lookBack = 256
	key := c.key()
	zones := s.seen[key]
	if slices.ContainsFunc(zones[max(0, len(zones)-lookBack):], func(z zone) bool { return z.includes(c.zone) }) {
		return false
	}
	s.seen[key], s.bytes = append(zones, c.zone), s.bytes+c.bytes()
	return true
}

func (s *search) isCompleted(c *class) bool {
	awaitsInput := len(c.enabled) > 0 && c.enabled[0].event < 0
	return !awaitsInput && s.net.completed(func(p int) bool { return c.marking[p] != 0 })
}

// mayOutput reports whether an out-port could still be reached if firing took no tokens away.
func (s *search) mayOutput(c *class) bool {
	reached, marked := map[int]bool{}, func(p int) bool { return c.marking[p] != 0 }
	var ready []int
	for _, p := range c.enabled {
		ready = append(ready, int(p.event))
	}
	for ; len(ready) > 0; ready = ready[1:] {
		t := &s.net.Transitions[ready[0]]
		if slices.ContainsFunc(t.In, func(p int) bool { return !marked(p) && !reached[p] }) {
			continue
		}
		for _, p := range t.Out {
			if s.net.Places[p].Port == petri.OutPort {
				return true
			}
			if !reached[p] {
				reached[p], ready = true, append(ready, s.net.Places[p].Consumers...)
			}
		}
	}
	return false
}

// gap demands that one step of a run come at least so long after another; step 0 is the origin.
type gap struct {
	from, to int
	least    Time
}

// runTo returns the earliest run to a class in which the given steps fall at the given times, which its zone must allow.
func (s *search) runTo(end *class, pinned map[int]Time) Run {
	var gaps []gap
	events := make([]event, end.steps+1)
	for c := end; c.parent != nil; c = c.parent {
		events[c.steps], gaps = c.via, append(gaps, gap{c.steps - 1, c.steps, 0})
		for _, p := range c.parent.enabled {
			if p.delay.To != never {
				gaps = append(gaps, gap{c.steps, p.since.step, -p.delay.To})
			}
			if p.event == c.via {
				gaps = append(gaps, gap{p.since.step, c.steps, p.delay.From})
			}
		}
	}
	slices.Reverse(gaps)
	times := make([]Time, len(events))
	for step, at := range pinned {
		times[step] = at
	}
	for changed, rounds := true, 0; changed && rounds <= len(times); rounds++ {
		changed = false
		for _, g := range gaps {
			if at := times[g.from] + g.least; at > times[g.to] {
				times[g.to], changed = at, true
			}
		}
	}
	return s.runOf(events, times)
}

func (s *search) runOf(events []event, times []Time) Run {
	run := Run{Inputs: make([]Token, len(s.inputs))}
	for i, in := range s.inputs {
		run.Inputs[i] = Token{in.value.Value, max(in.stamps.From, times[len(times)-1])}
	}
	for step := 1; step < len(events); step++ {
		if e := events[step]; e < 0 {
			run.Inputs[e.input()].At = times[step]
		} else {
			run.Firings = append(run.Firings, Firing{int(e), times[step]})
		}
	}
	return run
}
