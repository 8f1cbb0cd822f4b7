package pres

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pres/expr"
	"github.com/knitnet/knitnet/core/petri"
)

// Fault is what stops a run: a second token, a division by zero or an overflow.
type Fault struct {
	Node    petri.ID
	Message string
}

func (f *Fault) Error() string { return f.Message }

func (t *Transition) fault(part string, err error) *Fault {
	return &Fault{t.ID, fmt.Sprintf("in the %s of %s: %v", part, t.Name, err)}
}

func (t *Transition) secondToken(p *Place) *Fault {
	return &Fault{p.ID, fmt.Sprintf("%s puts a second token on %s", t.Name, p.Name)}
}

// Firing is one step of a run.
type Firing struct {
	Transition int
	At         Time
}

// Run is a token for each in-port, in order, and what fires.
type Run struct {
	Inputs  []Token
	Firings []Firing
}

// State is a moment of a run. It never changes.
type State struct {
	net *Net
	// Now is the time of the last firing.
	Now Time
	// Tokens is by place. An input lies there from the start, though its stamp may be later.
	Tokens [][]Token
}

// Choice is an enabled transition.
type Choice struct {
	Transition int
	// Own is the window that its delay allows, counted from the enabling time.
	Own Interval
	// Window is when it can fire next. It ends before it starts if another must fire first.
	Window Interval
}

// CanFire reports whether the transition can be the next to fire.
func (c Choice) CanFire() bool { return c.Window.From <= c.Window.To }

// Start returns the first state, given a token for each in-port.
func (n *Net) Start(inputs []Token) State {
	s := State{net: n, Tokens: make([][]Token, len(n.Places))}
	for p := range n.Places {
		if initial := n.Places[p].Initial; initial != nil {
			s.Tokens[p] = []Token{*initial}
		}
	}
	for i, p := range n.InPorts {
		s.Tokens[p] = []Token{inputs[i]}
	}
	return s
}

func (s State) value(p int) expr.Value { return s.Tokens[p][0].Value }

// Choices returns the enabled transitions. One whose guard fails counts as due at once, and firing it is the fault.
func (s State) Choices() []Choice {
	var choices []Choice
	deadline := Horizon + Longest
	for i := range s.net.Transitions {
		t := &s.net.Transitions[i]
		if slices.ContainsFunc(t.In, func(p int) bool { return len(s.Tokens[p]) == 0 }) {
			continue
		}
		delay := t.Delay
		if holds, fault := t.holds(s.value); fault != nil {
			delay = Interval{}
		} else if !holds {
			continue
		}
		var since Time
		for _, p := range t.In {
			since = max(since, s.Tokens[p][0].At)
		}
		c := Choice{Transition: i, Own: delay.Plus(Interval{since, since})}
		choices, deadline = append(choices, c), min(deadline, c.Own.To)
	}
	for i, c := range choices {
		choices[i].Window = Interval{max(c.Own.From, s.Now), deadline}
	}
	return choices
}

func (t *Transition) holds(input func(int) expr.Value) (bool, *Fault) {
	if t.Guard == nil {
		return true, nil
	}
	v, err := t.Guard.Eval(input)
	if err != nil {
		return false, t.fault(GuardField, err)
	}
	return v.True(), nil
}

func (t *Transition) result(input func(int) expr.Value) (expr.Value, *Fault) {
	v, err := t.Function.Eval(input)
	if err == nil {
		v, err = v.Stored()
	}
	if err != nil {
		return v, t.fault(FunctionField, err)
	}
	return v, nil
}

// Obstacle says why a transition cannot fire next, or returns nil.
func (s State) Obstacle(transition int) error {
	_, err := s.window(transition)
	return err
}

func (s State) window(transition int) (Interval, error) {
	t, choices := &s.net.Transitions[transition], s.Choices()
	for _, p := range t.In {
		if len(s.Tokens[p]) == 0 {
			return Interval{}, fmt.Errorf("%s is empty", s.net.Places[p].Name)
		}
	}
	i := slices.IndexFunc(choices, func(c Choice) bool { return c.Transition == transition })
	if i < 0 {
		return Interval{}, fmt.Errorf("its guard %s is false", t.Guard)
	}
	if !choices[i].CanFire() {
		urgent := slices.MinFunc(choices, func(a, b Choice) int { return cmp.Compare(a.Own.To, b.Own.To) })
		return Interval{}, fmt.Errorf("it must wait until %s, and %s must fire by %s", choices[i].Own.From, s.net.Transitions[urgent.Transition].Name, urgent.Own.To)
	}
	return choices[i].Window, nil
}

// Fire returns the state after a firing. The error is a *Fault if the firing is allowed but stops the run.
func (s State) Fire(f Firing) (State, error) {
	t := &s.net.Transitions[f.Transition]
	window, err := s.window(f.Transition)
	if err != nil {
		return s, fmt.Errorf("%s cannot fire: %w", t.Name, err)
	}
	if f.At < window.From || f.At > window.To {
		return s, fmt.Errorf("%s can fire during %s, not at %s", t.Name, window, f.At)
	}
	if f.At > Horizon {
		return s, t.fault(DelayField, fmt.Errorf("overflow: the clock passes %s", Horizon))
	}
	if _, fault := t.holds(s.value); fault != nil {
		return s, fault
	}
	value, fault := t.result(s.value)
	if fault != nil {
		return s, fault
	}
	next := State{s.net, f.At, slices.Clone(s.Tokens)}
	for _, p := range t.In {
		next.Tokens[p] = nil
	}
	for _, p := range t.Out {
		if place := &s.net.Places[p]; len(next.Tokens[p]) > 0 && place.Port != petri.OutPort {
			return s, t.secondToken(place)
		}
		next.Tokens[p] = append(slices.Clip(next.Tokens[p]), Token{value, f.At})
	}
	return next, nil
}

// Completed reports whether the in-ports are empty and every internal place has its initial count.
func (s State) Completed() bool {
	return s.net.completed(func(p int) bool { return len(s.Tokens[p]) > 0 })
}

func (n *Net) completed(marked func(p int) bool) bool {
	for p := range n.Places {
		if place := &n.Places[p]; place.Port != petri.OutPort && marked(p) != (place.Port == petri.NoPort && place.Marked()) {
			return false
		}
	}
	return true
}

// Replay fires a run, and returns the state that it reaches or stops in.
func (n *Net) Replay(run Run) (s State, err error) {
	s = n.Start(run.Inputs)
	for _, f := range run.Firings {
		if s, err = s.Fire(f); err != nil {
			break
		}
	}
	return s, err
}
