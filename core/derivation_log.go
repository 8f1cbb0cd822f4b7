package core

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/knitnet/knitnet/core/internal/reduce"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

const (
	stepLogFormat  = "knitnet-steps"
	stepLogVersion = 1
)

// StepLog is a saved derivation. Nothing in it is trusted: Replay checks every step.
type StepLog struct {
	header stepLogHeader
	steps  []loggedStep
}

type stepLogHeader struct {
	Format  string     `json:"format"`
	Version int        `json:"version"`
	Net     string     `json:"net"`
	Keep    []Property `json:"keep"`
	Protect []petri.ID `json:"protect,omitempty"`
}

type loggedStep struct {
	Step
	Version int `json:"version"` // the rule's
}

func (l loggedStep) notingVersion(err error, present int) error {
	if l.Version == present {
		return err
	}
	return fmt.Errorf("%w (the log used version %d of the rule, and this is version %d)", err, l.Version, present)
}

// Log returns the steps in the form in which they are saved.
func (d *Derivation) Log() *StepLog {
	if d.document != nil {
		return d.documentLog()
	}
	log := &StepLog{header: stepLogHeader{stepLogFormat, stepLogVersion, d.original.Hash(), goalProperties(d.state.Goal), d.options.Protect}}
	for i, step := range d.steps() {
		log.steps = append(log.steps, loggedStep{step, d.state.Steps[i].Rule.Version})
	}
	return log
}

// Write saves the log as JSON, one step a line.
func (l *StepLog) Write(w io.Writer) error {
	header, err := json.Marshal(l.header)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `%s,"steps":[`, header[:len(header)-1])
	for i, step := range l.steps {
		line, err := json.Marshal(step)
		if err != nil {
			return err
		}
		if i > 0 {
			fmt.Fprint(out, ",")
		}
		fmt.Fprintf(out, "\n%s", line)
	}
	fmt.Fprintln(out, "\n]}")
	return out.Flush()
}

// ReadStepLog reads what StepLog.Write saved.
func ReadStepLog(r io.Reader) (*StepLog, error) {
	var file struct {
		stepLogHeader
		Steps []loggedStep `json:"steps"`
	}
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	err = json.Unmarshal(data, &file)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("not a step log: byte %d: %w", syntax.Offset, err)
	}
	switch {
	case file.Format != stepLogFormat:
		return nil, fmt.Errorf("not a step log: its \"format\" is not %q", stepLogFormat)
	case file.Version != stepLogVersion:
		return nil, fmt.Errorf("the step log has version %d, and this Knitnet reads version %d", file.Version, stepLogVersion)
	case err != nil:
		return nil, fmt.Errorf("the step log is damaged: %w", err)
	}
	return &StepLog{file.stepLogHeader, file.Steps}, nil
}

// Replay applies a log's steps to the net that it was made for, checking each one's
// conditions again. The error names the first step that does not hold.
func Replay(ctx context.Context, net *petri.Net, log *StepLog) (*Derivation, error) {
	flat, err := net.Flatten()
	if err != nil {
		return nil, err
	}
	if flat.Hash() != log.header.Net {
		return nil, errors.New("the step log was made for another net, or the net has changed since")
	}
	d, err := NewDerivation(flat, ReduceOptions{Keep: log.header.Keep, Protect: log.header.Protect})
	if err != nil {
		return nil, err
	}
	if d.document != nil {
		return d.replayDocument(ctx, log)
	}
	state := d.start.Clone()
	for i, logged := range log.steps {
		step, err := d.recheck(ctx, state, logged.Rule, logged.At, logged.Removed, logged.IfLive)
		if err != nil {
			if known := ruleNamed(logged.Rule); known != nil {
				err = logged.notingVersion(err, known.Version)
			}
			return nil, fmt.Errorf("step %d: %w", i+1, err)
		}
		state.Apply(step)
	}
	if !rule.ProveLive(ctx, state, reduce.Catalog) {
		return nil, errors.Join(ctx.Err(), errors.New("some steps rely on the net being live, and it does not reduce to a basic cycle"))
	}
	return d.at(state), nil
}
