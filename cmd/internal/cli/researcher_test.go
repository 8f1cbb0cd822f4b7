package cli_test

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// These tests follow a researcher who scripts analyses and reductions, with no display.

// amongCases moves to a fresh copy of the cases.
func amongCases(t *testing.T) {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/cases")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
}

// scripted runs a command line that must succeed, and returns its JSON.
func scripted[T any](t *testing.T, line string, more ...string) (out T) {
	t.Helper()
	run := runOnInput(t, "", slices.Concat(strings.Fields(line), more, []string{"--json"})...)
	if err := json.Unmarshal([]byte(run.stdout), &out); err != nil || run.status != 0 {
		t.Fatalf("%s: status %d, %v: %s", line, run.status, err, run.stderr)
	}
	return out
}

type scriptedAnswer struct {
	Verdict       string
	Trace         []string
	OnlyProperEnd bool
}

type scriptedCheck struct {
	States                                int
	Deadlock, Live, Bounded, Sound, Reach scriptedAnswer
}

type scriptedFiring struct {
	Marking map[string]int
	Enabled []string
}

// expectedCases returns the rows of expected.tsv, by the names of the columns.
func expectedCases(t *testing.T) (rows []map[string]string) {
	t.Helper()
	text, err := os.ReadFile("expected.tsv")
	if err != nil {
		t.Fatal(err)
	}
	reader := csv.NewReader(strings.NewReader(string(text)))
	reader.Comma = '\t'
	table, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, cells := range table[1:] {
		row := map[string]string{}
		for i, name := range table[0] {
			row[name] = cells[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func TestResearcherAnalysesEveryCase(t *testing.T) {
	amongCases(t)
	causes := map[string]string{
		"03-not-pnml.pnml":     "the root element is <definitions>; it looks like BPMN",
		"04-truncated.pnml":    "04-truncated.pnml: line 11",
		"10-dangling-arc.pnml": `arc "b_gone": its target "gone"`,
	}
	for _, row := range expectedCases(t) {
		file := row["file"]
		if row["expect"] == "refuse" {
			runOnInput(t, "", "check", file, "--json").want(1, "", causes[file])
			continue
		}
		size := scripted[struct{ Places, Transitions, Tokens json.Number }](t, "info", file)
		check := scripted[scriptedCheck](t, "check", file)
		got := map[string]string{
			"places": size.Places.String(), "transitions": size.Transitions.String(), "tokens": size.Tokens.String(),
			"deadlock": check.Deadlock.Verdict, "live": check.Live.Verdict, "bounded": check.Bounded.Verdict, "sound": check.Sound.Verdict,
		}
		if states, err := strconv.ParseInt(row["states"], 10, 64); err == nil && states < 1e6 {
			got["states"] = strconv.Itoa(check.States)
		}
		for column, value := range got {
			if want := row[column]; want != "-" && want != "?" && value != want {
				t.Errorf("%s: %s is %q, not %s", file, column, value, want)
			}
		}
		for _, command := range []string{"check", "reduce"} {
			if !reflect.DeepEqual(scripted[any](t, command, file), scripted[any](t, command, file)) {
				t.Errorf("%s: two runs of %s differ", file, command)
			}
		}
	}
}

func TestResearcherReadsTheExitStatus(t *testing.T) {
	amongCases(t)
	for line, want := range map[string]int{
		"check job-cell-fixed.pnml --require live,deadlock=no": 0,
		"check 04-truncated.pnml --require live":               1,
		"check job-cell.pnml --require fair":                   2,
		"check job-cell.pnml --require deadlock=no":            3,
		"check job-cell.pnml --require live --timeout 1ns":     4,
	} {
		if run := runOnInput(t, "", strings.Fields(line)...); run.status != want {
			t.Errorf("%s: status %d, not %d: %s", line, run.status, want, run.stderr)
		}
	}
}

func TestResearcherTellsAProperEndFromADeadlock(t *testing.T) {
	amongCases(t)
	for file, want := range map[string]bool{"job-mined-fixed.pnml": true, "job-mined.pnml": false, "job-cell.pnml": false} {
		if got := scripted[scriptedCheck](t, "check", file).Deadlock; got.Verdict != "yes" || got.OnlyProperEnd != want {
			t.Errorf("%s: got %+v", file, got)
		}
	}
}

func TestResearcherReducesTheLargeRing(t *testing.T) {
	amongCases(t)
	out := scripted[reduceOutput](t, "reduce 23-large-ring.pnml.gz -o small.pnml --keep live,bounded --log steps.json")
	var log reduceOutput
	text, _ := os.ReadFile("steps.json")
	if err := json.Unmarshal(text, &log); err != nil || out.After.Places+out.After.Transitions > 2 || len(log.Steps) != 1499 {
		t.Fatalf("%+v are left after %d steps: %v", out.After, len(log.Steps), err)
	}
	for i, step := range log.Steps {
		if step.Rule == "" || len(step.Nodes) == 0 || !slices.Contains(step.Preserves, "live") || !slices.Contains(step.Preserves, "bounded") {
			t.Fatalf("step %d is %+v", i+1, step)
		}
	}
}

func TestResearcherDecidesAHugeStateSpace(t *testing.T) {
	amongCases(t)
	if got := scripted[scriptedCheck](t, "check 21-huge-state-space.pnml --max-states 10000 --no-reduce"); got.States > 10000 ||
		got.Live.Verdict == "no" || got.Bounded.Verdict == "no" || got.Deadlock.Verdict == "yes" {
		t.Errorf("with a limit: %+v", got)
	}
	if got := scripted[scriptedCheck](t, "check 21-huge-state-space.pnml"); got.States > 1e6 || got.Live.Verdict != "yes" || got.Bounded.Verdict != "yes" {
		t.Errorf("without: %+v", got)
	}
	if got := scripted[reduceOutput](t, "reduce 21-huge-state-space.pnml").Decided; got["live"] != "yes" || got["bounded"] != "yes" {
		t.Errorf("reduction decides %v", got)
	}
}

func TestResearcherKeepsVerdictsThroughReduction(t *testing.T) {
	amongCases(t)
	for _, file := range []string{"15-guard-place.pnml", "16-reference-places.pnml", "06-inhibitor-delete.pnml"} {
		scripted[reduceOutput](t, "reduce -o small.pnml", file)
		before, after := scripted[scriptedCheck](t, "check", file), scripted[scriptedCheck](t, "check small.pnml --no-reduce")
		if before.Deadlock.Verdict != after.Deadlock.Verdict || before.Live.Verdict != after.Live.Verdict {
			t.Errorf("%s: %+v became %+v", file, before, after)
		}
	}
	runOnInput(t, "", "reduce", "06-inhibitor-delete.pnml").want(0, "stop, go: the rules do not cover read, inhibitor or reset arcs", "")
	runOnInput(t, "", "reduce", "16-reference-places.pnml").want(0, "live: yes. A basic cycle is left.", "")
}

func TestResearcherLiftsADeadlock(t *testing.T) {
	amongCases(t)
	// In this order, since the refusals below use the last one's files.
	for _, c := range [][2]string{{"job-cell.pnml", "A_start A_prepare B_start B_prepare"}, {"17-same-label.pnml", "t1 t2 t3"}} {
		file, want := c[0], c[1]
		scripted[reduceOutput](t, "reduce -o small.pnml --log steps.json", file)
		found := scripted[scriptedCheck](t, "check small.pnml --only deadlock --save-trace small-run.json").Deadlock.Trace
		byIDs := scripted[reduceOutput](t, "replay", file, "steps.json", "--lift", strings.Join(found, ",")).Trace
		byFile := scripted[reduceOutput](t, "replay --lift-trace small-run.json --save-trace run.json", file, "steps.json").Trace
		if strings.Join(byIDs, " ") != want || !slices.Equal(byIDs, byFile) {
			t.Errorf("%s: %v lifts to %v, and from a file to %v", file, found, byIDs, byFile)
		}
		if end := scripted[scriptedFiring](t, "fire --trace run.json", file); len(end.Enabled) > 0 {
			t.Errorf("%s: the lifted run ends in %+v", file, end)
		}
	}
	runOnInput(t, "", "replay", "17-same-label.pnml", "steps.json", "--lift-trace", "run.json").want(1, "", "saved for another net")
	runOnInput(t, "", "replay", "17-same-label.pnml", "steps.json", "--save-trace", "run.json").want(2, "", "needs a run")
	runOnInput(t, "", "replay", "17-same-label.pnml", "steps.json", "--lift=", "--save-trace", "steps.json").want(2, "", "a file of its own")
}

func TestResearcherLiftsARunOntoPages(t *testing.T) {
	amongCases(t)
	scripted[reduceOutput](t, "reduce 16-reference-places.pnml --protect busy1 --log steps.json")
	scripted[reduceOutput](t, "replay 16-reference-places.pnml steps.json --lift take1 --save-trace run.json")
	if end := scripted[scriptedFiring](t, "fire 16-reference-places.pnml --trace run.json"); end.Marking["busy1"] != 1 {
		t.Errorf("the lifted run ends in %+v", end)
	}
}

func TestResearcherTellsNodesOfOneNameApart(t *testing.T) {
	amongCases(t)
	run := runOnInput(t, "", "reduce", "17-same-label.pnml", "--explain")
	run.want(0, "wait [s1] only leads from send [t1] to ack", "")
	run.want(0, "can deadlock after send [t1], ack, send [t3]", "")
	run.want(0, "Delete send [t3].", "")
}

func TestResearcherProtectsAPlace(t *testing.T) {
	amongCases(t)
	out := scripted[reduceOutput](t, "reduce job-cell.pnml -o small.pnml --rules series-transitions,dominated-place --protect A_waiting")
	for _, step := range out.Steps {
		if step.Rule != "series-transitions" && step.Rule != "dominated-place" {
			t.Errorf("%s was not chosen", step.Rule)
		}
	}
	if out.After.Places >= out.Before.Places {
		t.Errorf("nothing was removed: %+v", out)
	}
	for condition, want := range map[string]string{"A_waiting = 1": "yes", "A_waiting >= 2": "no"} {
		for _, file := range []string{"job-cell.pnml", "small.pnml"} {
			if got := scripted[scriptedCheck](t, "check --only reach", file, "--reach", condition).Reach.Verdict; got != want {
				t.Errorf("%s: %s is %s", file, condition, got)
			}
		}
	}
}

// PNML_GRAMMAR may name the folder of the official grammar, for jing to validate against.
func TestResearcherWritesStandardPNML(t *testing.T) {
	amongCases(t)
	size := scripted[reduceOutput](t, "reduce 16-reference-places.pnml -o small.pnml --protect busy1,busy2").After
	scripted[any](t, "convert small.pnml standard.pnml --for iso")
	text, _ := os.ReadFile("standard.pnml")
	count := func(pattern string) int { return len(regexp.MustCompile(pattern).FindAll(text, -1)) }
	for pattern, want := range map[string]int{
		`<net [^>]*grammar/ptnet"`: 1, `<page `: 1, `<place `: size.Places, `<transition `: size.Transitions,
		`<position [^>]*/><dimension `: size.Places + size.Transitions, `<inscription>`: count(`<arc `),
		`<reference|<toolspecific`: 0, `<text>\s|\s</text>`: 0, `(?s)<arc .*<(place|transition) `: 0,
	} {
		if got := count(pattern); got != want {
			t.Errorf("%s occurs %d times, not %d", pattern, got, want)
		}
	}
	if grammar := os.Getenv("PNML_GRAMMAR"); grammar != "" {
		if report, err := exec.CommandContext(t.Context(), "jing", "-i", filepath.Join(grammar, "ptnet.pntd"), "standard.pnml").CombinedOutput(); err != nil {
			t.Errorf("%v: %s", err, report)
		}
	}
}
