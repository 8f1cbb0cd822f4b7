package core

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/petri"
)

// PresFault stops a run: a second token on a place, a division by zero or an overflow.
type PresFault struct {
	Node    petri.ID `json:"node"`
	Message string   `json:"message"`
}

func (f *PresFault) Error() string { return f.Message }

// PresChoice is an enabled transition.
type PresChoice struct {
	Transition petri.ID
	// Due is when the longest delay ends.
	Due PresTime
	// Window is when the transition can fire next, if CanFire; otherwise another must fire first.
	Window  PresWindow
	CanFire bool
}

// PresDelays says how a simulation picks among the times that a transition may take.
type PresDelays uint8

// The ways to pick.
const (
	EarliestDelays PresDelays = iota
	LatestDelays
	RandomDelays
)

// PresStep is a firing of a run, with what it did.
type PresStep struct {
	PresFiring
	Since PresTime
	// Value is what the outputs received; it is empty if there are none.
	Value           PresValue
	Inputs, Outputs []petri.ID
}

// PresState is a moment in a run of a PRES+ net. It never changes.
type PresState struct {
	net   *pres.Net
	state pres.State
}

// StartPres returns the state from which runs start.
func StartPres(net *petri.Net, inputs PresInputs) (*PresState, error) {
	parsed, err := pres.Read(net)
	if err != nil {
		return nil, err
	}
	tokens, err := inputs.tokens(parsed)
	if err != nil {
		return nil, err
	}
	return &PresState{parsed, parsed.Start(tokens)}, nil
}

// Now returns the time of the last firing.
func (s *PresState) Now() PresTime { return PresTime(s.state.Now) }

// Tokens returns what lies on each place that is not empty. An input is there from the start, whatever its stamp.
func (s *PresState) Tokens() map[petri.ID][]PresToken {
	all := map[petri.ID][]PresToken{}
	for p, tokens := range s.state.Tokens {
		for _, token := range tokens {
			all[s.net.Places[p].ID] = append(all[s.net.Places[p].ID], presToken(token))
		}
	}
	return all
}

// Completed reports whether the in-ports are empty and every internal place has as many tokens as at first.
func (s *PresState) Completed() bool { return s.state.Completed() }

// Choices returns the enabled transitions. If there is any, one can fire.
func (s *PresState) Choices() []PresChoice {
	var choices []PresChoice
	for _, c := range s.state.Choices() {
		choices = append(choices, PresChoice{s.net.Transitions[c.Transition].ID, PresTime(c.Own.To), presWindow(c.Window), c.CanFire()})
	}
	return choices
}

func (s *PresState) transition(id petri.ID) (int, error) {
	if t, ok := s.net.Index(id); ok && t < len(s.net.Transitions) && s.net.Transitions[t].ID == id {
		return t, nil
	}
	return 0, fmt.Errorf("the net has no transition %q", id)
}

// Obstacle says why a transition cannot fire next, or returns nil if it can.
func (s *PresState) Obstacle(transition petri.ID) error {
	t, err := s.transition(transition)
	if err != nil {
		return err
	}
	return s.state.Obstacle(t)
}

// Pick returns a firing of one of some choices, or false if none can fire. The seed settles ties and random delays.
func (d PresDelays) Pick(choices []PresChoice, seed, step uint64) (PresFiring, bool) {
	random := rand.New(rand.NewPCG(seed, step))
	var firings []PresFiring
	for _, c := range choices {
		if c.CanFire {
			firings = append(firings, PresFiring{c.Transition, d.within(c.Window, random)})
		}
	}
	if firings == nil {
		return PresFiring{}, false
	}
	random.Shuffle(len(firings), func(i, j int) { firings[i], firings[j] = firings[j], firings[i] })
	if d == LatestDelays {
		// All windows end when the most urgent transition is due, and only that one has taken its longest.
		firings = slices.DeleteFunc(firings, func(f PresFiring) bool { return !dueFirst(choices, f.Transition) })
	}
	return slices.MinFunc(firings, func(a, b PresFiring) int { return cmp.Compare(a.At, b.At) }), true
}

func dueFirst(choices []PresChoice, transition petri.ID) bool {
	own := choices[slices.IndexFunc(choices, func(c PresChoice) bool { return c.Transition == transition })]
	return !slices.ContainsFunc(choices, func(c PresChoice) bool { return c.CanFire && c.Due < own.Due })
}

func (d PresDelays) within(w PresWindow, random *rand.Rand) PresTime {
	switch d {
	case LatestDelays:
		return w.To
	case RandomDelays:
		// About a tenth of the window or less, in round numbers.
		grain := 1000 * PresTimeUnit
		for grain > (w.To-w.From)/10 && grain > PresTimeUnit/1e6 {
			grain /= 10
		}
		return w.From + grain*PresTime(random.Int64N(int64((w.To-w.From)/grain)+1))
	default:
		return w.From
	}
}

// Fire returns the state after a firing. If the firing is allowed but stops the run, the error is a *PresFault.
func (s *PresState) Fire(f PresFiring) (*PresState, PresStep, error) {
	index, err := s.transition(f.Transition)
	if err != nil {
		return nil, PresStep{}, err
	}
	next, err := s.state.Fire(pres.Firing{Transition: index, At: pres.Time(f.At)})
	if fault, ok := errors.AsType[*pres.Fault](err); ok {
		err = (*PresFault)(fault)
	}
	if err != nil {
		return nil, PresStep{}, err
	}
	step, t := PresStep{PresFiring: f}, &s.net.Transitions[index]
	for _, p := range t.In {
		step.Inputs, step.Since = append(step.Inputs, s.net.Places[p].ID), max(step.Since, PresTime(s.state.Tokens[p][0].At))
	}
	for _, p := range t.Out {
		step.Outputs, step.Value = append(step.Outputs, s.net.Places[p].ID), presToken(next.Tokens[p][len(next.Tokens[p])-1]).Value
	}
	return &PresState{s.net, next}, step, nil
}
