package core

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

const (
	traceFormat  = "knitnet-trace"
	traceVersion = 1
)

// Trace is a sequence of firings from the initial marking.
type Trace struct {
	Steps []petri.ID
	// Loop, if there is one, can be fired again and again after the Steps.
	Loop []petri.ID
}

// ErrTraceOfOtherNet is ReadTrace's error for a net that differs in meaning from the one that the trace was saved for.
var ErrTraceOfOtherNet = errors.New("the trace was saved for another net, or this one's nodes, arcs or tokens have changed since")

type traceFile struct {
	Format  string     `json:"format"`
	Version int        `json:"version"`
	Net     string     `json:"net"`
	Steps   []petri.ID `json:"steps"`
	Loop    []petri.ID `json:"loop,omitempty"`
}

// WriteTrace saves a trace as JSON, with the hash of its net. It refuses one that does not fire.
func WriteTrace(w io.Writer, net *petri.Net, trace Trace) error {
	if err := trace.fireOn(net); err != nil {
		return err
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(traceFile{traceFormat, traceVersion, net.Hash(), append([]petri.ID{}, trace.Steps...), trace.Loop})
}

// ReadTrace loads a trace that was saved for the net, and makes sure that it fires.
func ReadTrace(r io.Reader, net *petri.Net) (Trace, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return Trace{}, err
	}
	var file traceFile
	err = json.Unmarshal(data, &file)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return Trace{}, fmt.Errorf("not a saved trace: byte %d: %w", syntax.Offset, err)
	}
	mistyped, isMistyped := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case file.Format != traceFormat:
		return Trace{}, fmt.Errorf("not a saved trace: its \"format\" is not %q", traceFormat)
	case file.Version > traceVersion:
		return Trace{}, fmt.Errorf("the trace is of version %d, and this program reads up to version %d", file.Version, traceVersion)
	case isMistyped:
		return Trace{}, fmt.Errorf("the trace's %q holds an unexpected %s", mistyped.Field, mistyped.Value)
	case file.Version < 1 || file.Net == "" || file.Steps == nil:
		return Trace{}, errors.New(`the trace lacks its "version", "net" or "steps"`)
	case file.Net != net.Hash():
		return Trace{}, ErrTraceOfOtherNet
	}
	trace := Trace{file.Steps, file.Loop}
	if err := trace.fireOn(net); err != nil {
		return Trace{}, err
	}
	return trace, nil
}

func (t Trace) fireOn(net *petri.Net) error {
	fire, err := firingOn(net)
	if err != nil {
		return err
	}
	for i, id := range slices.Concat(t.Steps, t.Loop) {
		if err := fire(id); err != nil {
			return fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	return nil
}

// firingOn returns what fires the steps of a trace on a net in turn.
func firingOn(net *petri.Net) (func(petri.ID) error, error) {
	if net.Kind() == petri.Symmetric {
		run, err := SimulateColoured(net)
		return run.Fire, err
	}
	run, err := Simulate(net)
	return run.Fire, err
}
