package pres

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// nowInstant is the instant of the last event, in every class's zone.
const nowInstant = 1

// event is a transition's index or, if negative, the arrival of an in-port's token.
// Letting inputs arrive makes every enabling time the instant of some event.
type event int32

func arrivalOf(input int) event { return event(-1 - input) }

func (e event) input() int { return int(-1 - e) }

// moment is an instant that a class still needs: where its zone has it, and which step of the run it is.
type moment struct{ instant, step int }

// pending is an enabled event.
type pending struct {
	event
	delay Interval
	since moment
	// fault is set if the guard cannot be evaluated.
	fault *Fault
}

// output is a token on an out-port.
type output struct {
	place int
	value valueID
	at    moment
}

// class is a marking with all the times at which one sequence of events can reach it
// (after Berthomieu and Diaz, 1991). Times are absolute, so that the outputs' stamps can be read off.
type class struct {
	marking []valueID
	enabled []pending // by event
	outputs []output  // by place, then by time
	// arrived gives, for each input, when it did; its step is 0 until then.
	arrived []moment
	zone    zone
	// settled marks a class after a completed one from which no more output can come. It is
	// followed only for its faults, in relative time, so that a loop that runs for ever has an end.
	settled bool

	parent *class
	via    event
	steps  int
}

func (c *class) key() string {
	var key []byte
	for p, value := range c.marking {
		if value != 0 {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(p+1)), uint64(value))
		}
	}
	for _, o := range c.outputs {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(o.place+1)), uint64(o.value))
	}
	key = append(key, 0)
	for _, m := range c.arrived {
		key = append(key, byte(min(m.step, 1)))
	}
	if c.settled {
		key = append(key, 1)
	}
	return string(key)
}

// bytes estimates the memory that a stored class takes.
func (c *class) bytes() int64 {
	return int64(320 + 5*len(c.marking) + 48*len(c.enabled) + 32*len(c.outputs) + 16*len(c.arrived) + 8*len(c.zone.bounds))
}

// timing returns the class's zone with one more instant, at which an event comes next, if it can.
func (c *class) timing(next pending) (zone, bool) {
	instants := make([]int, c.zone.size+1)
	for i := range instants {
		instants[i] = i
	}
	then := c.zone.size
	instants[then] = unrelated
	z := c.zone.pick(instants)
	for _, other := range c.enabled {
		z.limit(then, other.since.instant, other.delay.To)
	}
	return z, z.limit(nowInstant, then, 0) && z.limit(next.since.instant, then, -next.delay.From)
}

// compact keeps of a zone from timing only the instants that the class needs, in an order that its key determines.
func (c *class) compact(z zone) {
	instants := []int{0, z.size - 1}
	keep := func(m *moment) {
		instants = append(instants, m.instant)
		m.instant = len(instants) - 1
	}
	for i := range c.enabled {
		keep(&c.enabled[i].since)
	}
	if c.settled {
		instants[0], c.outputs = unrelated, nil
		c.zone = z.pick(instants)
		return
	}
	for i := range c.outputs {
		keep(&c.outputs[i].at)
	}
	for i := range c.arrived {
		keep(&c.arrived[i])
	}
	c.zone = z.pick(instants)
}

func (s *search) firstClass() *class {
	c := &class{marking: make([]valueID, len(s.net.Places)), arrived: make([]moment, len(s.inputs))}
	for i := range slices.Backward(s.inputs) {
		c.enabled = append(c.enabled, pending{event: arrivalOf(i), delay: s.inputs[i].stamps})
	}
	for p := range s.net.Places {
		if place := &s.net.Places[p]; place.Port == petri.NoPort && place.Marked() {
			c.marking[p] = s.values.id(constantOf(*place.Initial))
		}
	}
	for t := range s.net.Transitions {
		s.enable(c, t, moment{})
	}
	c.compact(zone{1, []Time{0}})
	return c
}

func (s *search) enable(c *class, transition int, since moment) {
	t := &s.net.Transitions[transition]
	at, already := slices.BinarySearchFunc(c.enabled, event(transition), func(p pending, e event) int { return cmp.Compare(p.event, e) })
	if already || slices.ContainsFunc(t.In, func(p int) bool { return c.marking[p] == 0 }) {
		return
	}
	if holds, fault := s.values.holds(t, c.marking); fault != nil {
		c.enabled = slices.Insert(c.enabled, at, pending{event: event(transition), since: since, fault: fault})
	} else if holds {
		c.enabled = slices.Insert(c.enabled, at, pending{event: event(transition), since: since, delay: t.Delay})
	}
}

// after returns the class that an event leads to, given its timing.
func (s *search) after(c *class, next pending, z zone, settled bool) (*class, *Fault) {
	d := &class{
		marking: slices.Clone(c.marking), outputs: slices.Clone(c.outputs), arrived: slices.Clone(c.arrived),
		settled: settled, parent: c, via: next.event, steps: c.steps + 1,
	}
	now := moment{z.size - 1, d.steps}
	var emptied, filled []int
	if next.event < 0 {
		in := s.inputs[next.input()]
		filled, d.arrived[next.input()] = s.net.InPorts[next.input():][:1], now
		d.marking[filled[0]] = s.values.id(in.value)
	} else {
		t := &s.net.Transitions[next.event]
		if fault := cmp.Or(next.fault, s.fire(d, t, now)); fault != nil {
			return d, fault
		}
		emptied, filled = t.In, t.Out
	}
	d.enabled = slices.DeleteFunc(slices.Clone(c.enabled), func(p pending) bool {
		return p.event == next.event || p.event >= 0 && Meet(s.net.Transitions[p.event].In, emptied)
	})
	for _, p := range filled {
		for _, t := range s.net.Places[p].Consumers {
			s.enable(d, t, now)
		}
	}
	d.compact(z)
	return d, nil
}

func (s *search) fire(c *class, t *Transition, now moment) *Fault {
	value, fault := s.values.result(t, c.marking)
	if fault != nil {
		return fault
	}
	for _, p := range t.In {
		c.marking[p] = 0
	}
	for _, p := range t.Out {
		switch place := &s.net.Places[p]; {
		case place.Port == petri.OutPort:
			c.outputs = append(c.outputs, output{p, value, now})
			slices.SortStableFunc(c.outputs, func(a, b output) int { return a.place - b.place })
		case c.marking[p] != 0:
			return t.secondToken(place)
		default:
			c.marking[p] = value
		}
	}
	return nil
}

// Meet reports whether two sorted lists share an item.
func Meet(a, b []int) bool {
	return slices.ContainsFunc(a, func(item int) bool {
		_, found := slices.BinarySearch(b, item)
		return found
	})
}
