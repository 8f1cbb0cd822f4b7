package cli_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// crossedLocks deadlocks once both jobs have started.
const crossedLocks = `net cell
pl robot (1)
pl lathe (1)
tr aStart robot -> aFirst
tr aPrepare aFirst -> aWaiting
tr aGrab aWaiting lathe -> robot lathe
tr bStart lathe -> bFirst
tr bPrepare bFirst -> bWaiting
tr bGrab bWaiting robot -> robot lathe
`

type reduceOutput struct {
	Complete      bool
	Before, After struct{ Places, Transitions int }
	Steps         []struct {
		Rule             string
		Nodes, Preserves []string
	}
	Preserves, Special, Trace []string
	Decided, Skipped          map[string]string
}

func reduceJSON(t *testing.T, net string, args ...string) (out reduceOutput) {
	t.Helper()
	run := runOnInput(t, net, append(args, "--json")...)
	if err := json.Unmarshal([]byte(run.stdout), &out); err != nil || run.status != 0 {
		t.Fatalf("%v: status %d, %v: %s", args, run.status, err, run.stderr)
	}
	return out
}

func TestReduceReplayAndLift(t *testing.T) {
	t.Chdir(t.TempDir())
	out := reduceJSON(t, crossedLocks, "reduce", "-", "-o", "small.pnml", "--log", "steps.json", "--rules", "murata")
	if !out.Complete || out.Before.Places != 6 || out.After.Places != 4 || out.After.Transitions != 4 || len(out.Steps) != 2 ||
		out.Steps[0].Rule != "series-transitions" || len(out.Steps[0].Nodes) != 3 || !slices.Contains(out.Steps[0].Preserves, "live") {
		t.Errorf("got %+v", out)
	}
	out = reduceJSON(t, crossedLocks, "replay", "-", "steps.json", "-o", "again.pnml", "--lift", "bStart,aStart")
	if got := strings.Join(out.Trace, " "); got != "bStart bPrepare aStart aPrepare" {
		t.Errorf("lifted to %s", got)
	}
	small, _ := os.ReadFile("small.pnml")
	if again, err := os.ReadFile("again.pnml"); err != nil || string(small) != string(again) {
		t.Errorf("replaying writes another file: %v", err)
	}
	runOnInput(t, crossedLocks, "replay", "-", "steps.json", "--lift", "aGrab").want(1, "", "step 1: aGrab cannot fire")
	runOnInput(t, crossedLocks+"pl extra\n", "replay", "-", "steps.json").want(1, "", "steps.json: the step log was made for another net")
	runOnInput(t, crossedLocks, "replay", "-", "small.pnml").want(1, "", "small.pnml: not a step log")
}

func TestReduceGoals(t *testing.T) {
	const line = "net line\npl start (1)\ntr a start -> middle\ntr b middle -> end\n"
	out := reduceJSON(t, line, "reduce", "-", "--keep", "deadlock")
	if out.After.Places+out.After.Transitions != 0 || out.Decided["deadlock"] != "yes" {
		t.Errorf("keeping deadlock: %+v", out)
	}
	out = reduceJSON(t, line, "reduce", "-", "--keep", "safe,reversible")
	if !slices.Contains(out.Preserves, "reversible") || out.Skipped["initial-firing"] != "the rule does not keep safe, reversible" {
		t.Errorf("keeping safe and reversible: %+v", out)
	}
	runOnInput(t, line, "reduce", "-", "-o", "-", "--keep", "none", "--protect", "middle").want(0, `id="middle"`, "After")
	runOnInput(t, line, "reduce", "-", "--explain").want(0, "middle only leads from a to b", "")
	runOnInput(t, boundedBuffer, "reduce", "-").want(0, "p: the rules do not cover", "")
	if out = reduceJSON(t, line, "reduce", "-", "--timeout", "1ns"); out.Complete || len(out.Steps) != 0 {
		t.Errorf("out of time: %+v", out)
	}
}

func TestRefusedReductionTouchesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range []struct {
		args    string
		status  int
		message string
	}{
		{"-o out.pnml --keep fair", 2, `"fair" is not a property`},
		{"-o out.pnml --keep=", 2, "--keep is empty"},
		{"-o out.pnml --rules classic", 2, "the families are murata, knitting, modern"},
		{"-o out.pnml --log ./out.pnml", 2, "a file of its own"},
		{"-o out.doc --log steps.json", 2, ".doc"},
		{"-o out.pnml --protect drill", 1, `cannot protect "drill"`},
		{"-o out.pnml --keep sound", 1, "not a workflow net"},
		{"-o out.pnml --log missing/steps.json", 1, "steps.json"},
		{"-o missing/out.pnml --log steps.json", 1, "out.pnml"},
	} {
		runOnInput(t, crossedLocks, append([]string{"reduce", "-"}, strings.Fields(c.args)...)...).want(c.status, "", c.message)
		if files, _ := filepath.Glob("*"); len(files) > 0 {
			t.Fatalf("%s left %v", c.args, files)
		}
	}
}

func TestRulesCommand(t *testing.T) {
	var out struct {
		Rules []struct {
			Name, Family, Source  string
			Conditions, Preserves []string
		}
	}
	if err := json.Unmarshal([]byte(runOnInput(t, "", "rules", "murata", "tt-path", "--json").stdout), &out); err != nil || len(out.Rules) != 7 {
		t.Fatalf("got %+v, %v", out, err)
	}
	if r := out.Rules[6]; r.Family != "knitting" || r.Source == "" || len(r.Conditions) == 0 || slices.Contains(r.Preserves, "safe") {
		t.Errorf("got %+v", r)
	}
	runOnInput(t, "", "rules").want(0, "post-agglomeration (modern)", "")
	runOnInput(t, "", "rules", "classic").want(2, "", `no rule or family "classic"`)
}
