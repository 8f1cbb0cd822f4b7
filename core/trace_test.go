package core

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/petri"
)

func TestSavedTraces(t *testing.T) {
	const text = "i(1); go: i -> p; t: p -> p q"
	net, trace := nettest.Parse(text), Trace{Steps: []petri.ID{"go"}, Loop: []petri.ID{"t"}}
	var file strings.Builder
	if err := WriteTrace(&file, net, trace); err != nil {
		t.Fatal(err)
	}
	saved := file.String()
	if got, err := ReadTrace(strings.NewReader(saved), nettest.Parse(text)); err != nil || !cmp.Equal(got, trace) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := ReadTrace(strings.NewReader(saved), nettest.Parse(text+"*2")); !errors.Is(err, ErrTraceOfOtherNet) {
		t.Errorf("another net gave %v", err)
	}
	if err := WriteTrace(&file, net, Trace{Steps: trace.Loop}); err == nil || file.String() != saved {
		t.Errorf("a trace that does not fire gave %v", err)
	}
	for damaged, want := range map[string]string{
		saved[:40]: "not a saved trace: byte 40",
		"[]":       `not a saved trace: its "format"`,
		strings.Replace(saved, `"version": 1`, `"version": 2`, 1): "the trace is of version 2",
		strings.Replace(saved, `"go"`, `7`, 1):                    `the trace's "steps" holds an unexpected number`,
		strings.Replace(saved, `"steps"`, `"stops"`, 1):           "the trace lacks",
		strings.Replace(saved, `"t"`, `"go"`, 1):                  "step 2: go cannot fire: i is empty",
	} {
		if _, err := ReadTrace(strings.NewReader(damaged), net); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
