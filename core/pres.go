package core

import (
	"fmt"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/internal/pres/expr"
	"github.com/knitnet/knitnet/core/petri"
)

// PresTime is an instant or a duration in a PRES+ net, exactly, in billionths of the unit.
type PresTime int64

// PresTimeUnit is the time 1.
const PresTimeUnit = PresTime(pres.Unit)

// ParsePresTime reads a time from 0 to 1e9 with at most six decimals.
func ParsePresTime(text string) (PresTime, error) {
	t, err := pres.ParseTime(text)
	return PresTime(t), err
}

func (t PresTime) String() string { return pres.Time(t).String() }

// MarshalJSON writes the time as a number of units.
func (t PresTime) MarshalJSON() ([]byte, error) { return []byte(t.String()), nil }

// PresWindow is an interval of time that includes both its ends.
type PresWindow struct {
	From PresTime `json:"from"`
	To   PresTime `json:"to"`
}

func presWindow(i pres.Interval) PresWindow { return PresWindow{PresTime(i.From), PresTime(i.To)} }

func (w PresWindow) String() string { return fmt.Sprintf("[%s,%s]", w.From, w.To) }

// PresValue is an integer, a real or a truth value, as it is written: 3, 3.0, true.
type PresValue string

// MarshalJSON writes the value as a number or a boolean.
func (v PresValue) MarshalJSON() ([]byte, error) { return []byte(v), nil }

// PresToken is a value with a time stamp.
type PresToken struct {
	Value PresValue `json:"value"`
	At    PresTime  `json:"at"`
}

// ParsePresToken reads value@time, or a value alone for the time 0.
func ParsePresToken(text string) (PresToken, error) {
	token, err := pres.ParseToken(text)
	if err != nil {
		return PresToken{}, err
	}
	return presToken(token), nil
}

func presToken(t pres.Token) PresToken { return PresToken{PresValue(t.Value.String()), PresTime(t.At)} }

func (t PresToken) String() string { return string(t.Value) + "@" + t.At.String() }

// PresInputs gives in-ports their tokens. One that is left out takes the token that the net has for it.
type PresInputs map[petri.ID]PresToken

// PresFiring is a transition and when it fires.
type PresFiring struct {
	Transition petri.ID `json:"transition"`
	At         PresTime `json:"at"`
}

// PresRun is all that is needed to play a run again.
type PresRun struct {
	Inputs  PresInputs   `json:"inputs"`
	Firings []PresFiring `json:"firings"`
}

func presRun(net *pres.Net, run pres.Run) PresRun {
	described := PresRun{PresInputs{}, []PresFiring{}}
	for i, token := range run.Inputs {
		described.Inputs[net.Places[net.InPorts[i]].ID] = presToken(token)
	}
	for _, f := range run.Firings {
		described.Firings = append(described.Firings, PresFiring{net.Transitions[f.Transition].ID, PresTime(f.At)})
	}
	return described
}

// tokens returns a token for each in-port, in order.
func (inputs PresInputs) tokens(net *pres.Net) ([]pres.Token, error) {
	for _, id := range slices.Sorted(maps.Keys(inputs)) {
		if !slices.ContainsFunc(net.InPorts, func(p int) bool { return net.Places[p].ID == id }) {
			return nil, fmt.Errorf("the net has no in-port %q", id)
		}
	}
	tokens := make([]pres.Token, len(net.InPorts))
	for i, p := range net.InPorts {
		var err error
		if tokens[i], err = inputs.tokenFor(&net.Places[p]); err != nil {
			return nil, err
		}
	}
	return tokens, nil
}

func (inputs PresInputs) tokenFor(port *pres.Place) (pres.Token, error) {
	given, ok := inputs[port.ID]
	switch {
	case !ok && port.Initial != nil:
		return *port.Initial, nil
	case !ok:
		return pres.Token{}, fmt.Errorf("the in-port %s needs a token, such as %s", port.Name, presSampleToken(port))
	case given.At < 0 || pres.Time(given.At) > pres.Horizon:
		return pres.Token{}, fmt.Errorf("the input for %s: the stamp %s is out of range", port.Name, given.At)
	}
	value, err := expr.ParseValue(string(given.Value))
	if err == nil {
		value, err = port.Admit(value)
	}
	if err != nil {
		return pres.Token{}, fmt.Errorf("the input for %s: %w", port.Name, err)
	}
	return pres.Token{Value: value, At: pres.Time(given.At)}, nil
}

func presSampleToken(port *pres.Place) pres.Token {
	switch {
	case port.Initial != nil:
		return *port.Initial
	case port.Ranged:
		return pres.Token{Value: expr.IntValue(port.Low)}
	default:
		return pres.Token{Value: expr.Zero(port.Type)}
	}
}

// SamplePresInputs returns a token for every in-port: the one that the net has for it, or else a plain one such as 0@0.
func SamplePresInputs(net *petri.Net) PresInputs {
	parsed, _ := pres.Inspect(net)
	inputs := PresInputs{}
	for _, p := range parsed.InPorts {
		inputs[parsed.Places[p].ID] = presToken(presSampleToken(&parsed.Places[p]))
	}
	return inputs
}
