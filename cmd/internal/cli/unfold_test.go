package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

func TestTheColouredExamplesHaveTheirKnownStates(t *testing.T) {
	database, clocks := symbolicExample(t, "replicated-database"), symbolicExample(t, "synchronised-clocks")
	for i, states := range [][2]int{{7, 31}, {28, 487}, {109, 7129}, {406, 92971}} {
		n := i + 2
		for m, want := range states {
			runOnInput(t, database, "states", "-", "--json", "--set", fmt.Sprint("n=", n), "--set", fmt.Sprint("m=", m+1)).want(0, fmt.Sprintf(`"states":%d,`, want), "")
		}
		runOnInput(t, clocks, "states", "-", "--json", "--set", fmt.Sprint("n=", n)).want(0, fmt.Sprintf(`"states":%d,"edges":%d,`, 8*n, 12*n), "")
		runOnInput(t, clocks, "check", "-", "--require", "live,safe", "--set", fmt.Sprint("n=", n)).want(0, "yes", "")
	}
	runOnInput(t, database, "check", "-", "--only", "safe").want(0, "Each colour counts on its own.", "")
	runOnInput(t, database, "check", "-", "--require", "live=no", "--set", "n=1").want(0, "no", "")
}

func TestUnfoldWritesAPlainNetThatFiresTheSame(t *testing.T) {
	database, out := symbolicExample(t, "replicated-database"), filepath.Join(t.TempDir(), "out.pnml")
	runOnInput(t, database, "unfold", "-", "-o", out, "--set", "n=2", "--json").want(0, `{"places":22,"transitions":16,"arcs":56,"impossible":[]}`, "")
	runOnInput(t, "", "states", out, "--json").want(0, `"states":31,`, "")
	const marking = `"marking":{"Active.1":1,"Mess.1.1":1,"Mutex.2":1,"Passive.1":1,"Passive.2":1,"Wait.2.1":1}`
	runOnInput(t, "", "fire", out, "modify.2.1", "--json").want(0, marking, "")
	runOnInput(t, database, "fire", "-", "modify.2.1", "--set", "n=2", "--json").want(0, marking, "")
	runOnInput(t, database, "fire", "-", "modify").want(1, "", "name a binding, such as modify.1.1 for modify(s=1, f=1)")

	// A lone site sends no message.
	runOnInput(t, database, "unfold", "-", "-o", out, "--set", "n=1", "--json").want(0, `"impossible":["receive.1.1","acknowledge.1.1"]`, "")
	runOnInput(t, database, "unfold", "-", "-o", out, "--set", "n=1", "--json", "--complete").want(0, `"transitions":8,`, "")
}

func TestUnfoldRefusesWithoutWriting(t *testing.T) {
	database, out := symbolicExample(t, "replicated-database"), filepath.Join(t.TempDir(), "out.pnml")
	for _, c := range []struct {
		net, flag string
		status    int
		why       string
	}{
		{database, "--set=k=2", 1, `no parameter "k"; it has n, m`},
		{database, "--set=n=0", 1, "1..0 is empty"},
		{database, "--set=n", 2, "such as n=5"},
		{database, "--memory=1KiB", 1, "the memory limit was reached"},
		{"tr t p -> q", "--json=false", 1, "needs a coloured net"},
		{"tr t p -> q", "--set=n=2", 1, "needs a coloured net"},
	} {
		runOnInput(t, c.net, "unfold", "-", "-o", out, c.flag).want(c.status, "", c.why)
		if _, err := os.Stat(out); err == nil {
			t.Fatalf("%s wrote a file", c.flag)
		}
	}
}
