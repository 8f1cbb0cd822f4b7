package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func symbolicExample(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("../../../assets/examples/" + name + ".pnml")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestSymbolicFlowsOfTheExamples(t *testing.T) {
	database, clocks := symbolicExample(t, "replicated-database"), symbolicExample(t, "synchronised-clocks")
	run := runOnInput(t, database, "invariants", "-", "--symbolic", "--set", "n=1000,m=1000")
	for _, phrase := range []string{
		"Active(s) + Σ_f Wait(s, f) = 1", "Passive(s) + Σ_f Update(s, f) = 1", "Mutex(f) + Σ_s Wait(s, f) = 1",
		"Mess(s, f) + Update(s, f) + Ack(s, f) = Σ_{s′≠s} Wait(s′, f)  for each s in Site, f in File\n",
		"These span all flows, at every size. Independent flows: n·m + m + 2·n.",
	} {
		run.want(0, phrase, "")
	}
	runOnInput(t, database, "invariants", "-", "--symbolic", "--json").want(0, `{"place":"Wait","weight":"−1","colours":["all - s","f"]}`, "")
	runOnInput(t, clocks, "invariants", "-", "--symbolic", "--json").want(0, `"exceptions":[],"dimension":"4·n + 1"`, "")
	runOnInput(t, clocks, "invariants", "-", "--symbolic", "--timeout", "1ns").want(0, "incomplete: the time limit was reached", "")
}

func TestSymbolicFlowsElsewhere(t *testing.T) {
	philosophers := symbolicExample(t, "coloured-philosophers")
	runOnInput(t, philosophers, "invariants", "-", "--symbolic").want(0, "at every size", "")
	runOnInput(t, "tr t p -> q", "invariants", "-", "--symbolic").want(1, "", "this needs a coloured net")
	runOnInput(t, philosophers, "invariants", "-", "--symbolic", "--of", "transitions").want(2, "", "not of transitions")
}

func TestTheReducedDatabaseKeepsItsPremise(t *testing.T) {
	database, folder := symbolicExample(t, "replicated-database"), t.TempDir()
	out, log := filepath.Join(folder, "out.pnml"), filepath.Join(folder, "steps.json")
	runOnInput(t, database, "reduce", "-", "--rules", "coloured", "--json", "-o", out, "--log", log).want(0, `"after":{"places":0,"transitions":1`, "")
	runOnInput(t, database, "replay", "-", log, "--json").want(0, `"after":{"places":0,"transitions":1`, "")
	runOnInput(t, "", "states", out, "--set", "n=2", "--json").want(0, `"states":1,`, "")
	runOnInput(t, "", "states", out, "--set", "n=1").want(1, "", "2..1 is empty")
	if run := runOnInput(t, database, "replay", "-", log, "--set", "n=1"); run.status != 1 {
		t.Errorf("the steps were replayed for one site: %+v", run)
	}
	if run := runOnInput(t, database, "reduce", "-", "--set", "n=1", "--json"); run.status != 0 || strings.Contains(run.stdout, "pre-agglomeration") {
		t.Errorf("for one site: %+v", run)
	}
}
