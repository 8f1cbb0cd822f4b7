package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	// lockingNet takes two locks in opposite orders.
	lockingNet = `pl a (1)
pl b (1)
tr a1 a -> hasA
tr a2 hasA b -> a b
tr b1 b -> hasB
tr b2 hasB a -> a b
`
	pumpingNet = "pl i (1)\ntr go i -> p\ntr t p -> p q\n"
	stuckNet   = "pl p (1)\ntr t p*2 -> p\n"
)

type behaviourCase struct {
	net, line string
	status    int
	phrases   []string
}

// run gives the net as standard input. In the line, _ is a space within an argument, and DIR a folder.
func (c behaviourCase) run(t *testing.T, folder string) {
	t.Helper()
	args := strings.Fields(c.line)
	for i := range args {
		args[i] = strings.ReplaceAll(strings.ReplaceAll(args[i], "_", " "), "DIR", folder)
	}
	var output strings.Builder
	if status := Run(t.Context(), args, strings.NewReader(c.net), &output, &output); status != c.status {
		t.Errorf("%s: status %d, want %d\n%s", c.line, status, c.status, &output)
	}
	for _, phrase := range c.phrases {
		if !strings.Contains(output.String(), phrase) {
			t.Errorf("%s: no %q in\n%s", c.line, phrase, &output)
		}
	}
}

func TestStatesAndCheckCommands(t *testing.T) {
	for _, c := range []behaviourCase{
		{lockingNet, "states - --json --threads 2", 0, []string{`{"complete":true,"states":4,"edges":6,"maxInPlace":1,"maxInMarking":2}`}},
		{lockingNet, "states - --max-states 2", 0, []string{"at least 2", "The limit of 2 states"}},
		{pumpingNet, "states - --json", 0, []string{`"complete":false`, `"unbounded":true`}},
		{lockingNet, "check -", 0, []string{"Nothing can fire after 2 steps.", "Trace: a1, b1", "Empty siphon: a, b"}},
		{lockingNet, "check - --json --only deadlock", 0, []string{`"deadlock":{"verdict":"yes","by":"exploration"`, `"trace":["a1","b1"]`}},
		{stuckNet, "check - --json --only deadlock", 0, []string{`"trace":[]`}},
		{pumpingNet, "check - --json --only bounded", 0, []string{`"trace":["go"],"loop":["t"]`, `"bounds":{"i":1,"p":1,"q":null}`}},
		{lockingNet, "check - --reach hasA_+_hasB_>=_2 --only safe --require reach,deadlock,live=no", 0, []string{"holds after 2 steps"}},
		{lockingNet, "check - --require sound,deadlock=no", exitUnmet, []string{"deadlock is yes, but no is required"}},
		{lockingNet, "check - --require sound", exitUnknown, []string{"only to workflow nets"}},
		{lockingNet, "check - --require deadlock=no --max-states 2 --no-reduce", exitUnknown, []string{"deadlock is unknown"}},
		{lockingNet, "check - --require live=maybe", exitUsage, []string{"live=yes or live=no"}},
		{lockingNet, "check - --only lively", exitUsage, []string{`no property "lively"`}},
		{lockingNet, "check - --only reach", exitUsage, []string{"needs a condition"}},
		{lockingNet, "check - --reach=", exitUsage, []string{"needs a condition"}},
		{lockingNet, "check - --reach a_>_c", exitUsage, []string{"column 5", "  a > c\n      ^"}},
	} {
		c.run(t, "")
	}
}

func TestSavedTraceFires(t *testing.T) {
	folder := t.TempDir()
	for _, c := range []behaviourCase{
		{lockingNet, "check - --save-trace DIR/dead.json", 0, nil},
		{lockingNet, "fire - --trace DIR/dead.json", 0, []string{"hasA = 1, hasB = 1", "nothing: deadlock"}},
		{lockingNet, "fire - --trace DIR/dead.json a2", exitRefused, []string{"step 3: a2 cannot fire: b is empty"}},
		{pumpingNet, "fire - --trace DIR/dead.json", exitRefused, []string{"dead.json: the trace was saved for another net"}},
		{pumpingNet, "check - --only deadlock --save-trace bounded=DIR/pump.json", 0, nil},
		{pumpingNet, "fire - --trace DIR/pump.json t --json", 0, []string{`"marking":{"p":1,"q":2}`}},
		{lockingNet, "check - --save-trace safe=DIR/none.json", 0, []string{"none.json is not written"}},
		{lockingNet, "fire - --trace DIR/none.json", exitRefused, []string{"none.json"}},
		{lockingNet, "fire - --trace -", exitUsage, []string{"cannot both"}},
	} {
		c.run(t, folder)
	}
	if _, err := os.Stat(filepath.Join(folder, "none.json")); err == nil {
		t.Error("a file was written without a trace")
	}
}

func TestCheckOutOfTimeSaysUnknown(t *testing.T) {
	const endless = "pl p (1000000000000)\ntr t p -> q\ntr u q -> p\n"
	behaviourCase{endless, "check - --json --no-reduce --timeout 1ns", 0, []string{`"verdict":"unknown"`, "Time ran out"}}.run(t, "")
}
