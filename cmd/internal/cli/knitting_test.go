package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	knitCycle     = "pl p1 (1)\ntr t1 p1 -> p2\ntr t2 p2 -> p3\ntr t3 p3 -> p1\n"
	knitFork      = "pl p0 (1)\ntr fork p0 -> p1 p2\ntr join p1 p2 -> p0\n"
	knitFaulty    = knitFork + "tr u p1 -> p2\n"
	knitTwiceOver = knitFaulty + "tr v p2 -> p1\n"
)

// checkKnitting runs a command line on a net in Tina's format, and looks for phrases in what it prints.
func checkKnitting(t *testing.T, net, line string, wantStatus int, phrases ...string) {
	t.Helper()
	var out strings.Builder
	status := Run(t.Context(), append(strings.Fields(line), "-"), strings.NewReader(net), &out, &out)
	if status != wantStatus || status == 0 && strings.Contains(line, "--json") && !json.Valid([]byte(out.String())) {
		t.Errorf("%s: the status is %d, want %d; the output is %s", line, status, wantStatus, &out)
	}
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(strings.Fields(out.String()), " "), phrase) {
			t.Errorf("%s: the output lacks %s:\n%s", line, phrase, &out)
		}
	}
}

func readKnitted(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestMatrixCommand(t *testing.T) {
	checkKnitting(t, knitFork, "matrix --json", 0, `"paths":[["join","p0","fork"],["fork","p1","join"],["fork","p2","join"]]`,
		`"matrix":[["","SP","SP"],["SN","","CN"],["SN","CN",""]]`, `"homes":["p0"]`, `"run":["fork","join"]`)
	checkKnitting(t, "pl p (1)\n", "matrix --json", 0, `"paths":[],"matrix":[]`)
	checkKnitting(t, knitFork, "matrix --between fork,join", 0, "1 SN -- CN", "Iteration period 2", "Distance from fork to join 1", "LEX(fork, join) fork")
	checkKnitting(t, knitFork, "matrix --between p1,p0 --json", 0, `"localSets":[["p1","p2"],["p0"]]`)
	checkKnitting(t, knitFork, "matrix --between p1,fork", exitRefused, "not two places")
	checkKnitting(t, knitFork, "matrix --between p1", exitUsage, "two ids")
	checkKnitting(t, knitFork, "matrix -o m.png", exitUsage, ".csv or .tex")
	out := filepath.Join(t.TempDir(), "m.csv")
	checkKnitting(t, knitFork, "matrix -o "+out, 0)
	if text := readKnitted(t, out); !strings.Contains(text, "1,fork p1 join,SN,,CN") {
		t.Errorf("the file holds %s", text)
	}
}

func TestPathCommand(t *testing.T) {
	out := filepath.Join(t.TempDir(), "out.pnml")
	checkKnitting(t, knitCycle, "path --from t3 --to t2 --length 2 --json -o "+out, 0, `"rule":"TT.2"`, `"added":["p4","t4","p5"]`, `"safe":true`)
	knitted := readKnitted(t, out)
	checkKnitting(t, knitted, "path --from p1 --to p2", 0, "PP.", "live, bounded and reversible")

	checkKnitting(t, knitFork, "path --from p1 --to p2 -o "+out, exitRefused, "PP.3", "deadlock after fork")
	checkKnitting(t, knitCycle, "path --from t1 --to p3 -o "+out, exitRefused, "mixed ends", "pile up")
	checkKnitting(t, knitFaulty, "path --from fork --to join -o "+out, exitRefused, "but the net can deadlock")
	checkKnitting(t, knitCycle, "path --from t1 --to t2 --timeout 1ns -o "+out, exitRefused, "proved")
	checkKnitting(t, knitCycle, "path --from t1 --to typo -o "+out, exitRefused, `"typo"`)
	checkKnitting(t, knitCycle, "path --from t1 -o "+out, exitUsage, "--to")
	checkKnitting(t, knitCycle, "path --from t1 --to t2 --length 0 -o "+out, exitUsage, "--length")
	if readKnitted(t, out) != knitted {
		t.Error("a refusal changed the output file")
	}
}

func TestFaults(t *testing.T) {
	checkKnitting(t, knitFaulty, "reduce --json", 0, `"faults":[{"kind":"E4"`, `"nodes":["p1","u","p2"]`, `"message":"The path through u`)
	checkKnitting(t, knitFaulty, "reduce --rules murata,knitting", 0, "E4", "Repair: Delete u.")
	checkKnitting(t, knitFaulty, "reduce --rules murata --json", 0, `"faults":[]`)
	checkKnitting(t, knitFork, "reduce --json", 0, `"faults":[]`, `"liveAndBounded":"yes"`)
	checkKnitting(t, "pl p (1)\ntr a p -> q\ntr b q -> r\n", "faults", 0, "No single path", "Trace a, b")
	checkKnitting(t, knitTwiceOver, "faults", 0, "no design error")

	out := filepath.Join(t.TempDir(), "out.pnml")
	checkKnitting(t, knitFaulty, "faults --repair 2 -o "+out, exitRefused, "no fault 2")
	checkKnitting(t, knitFaulty, "faults --repair 1", exitUsage, "go together")
	checkKnitting(t, knitFaulty, "faults --repair 1 -o "+out, 0, "E4")
	checkKnitting(t, readKnitted(t, out), "faults", 0, "no design error")
}
