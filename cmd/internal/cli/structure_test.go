package cli

import (
	"encoding/json"
	"strings"
	"testing"
)

// forkJoinPNML has the places i, a, b and o, and the transitions fork, join and back.
var forkJoinPNML = func() string {
	text := `<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">
<net id="n" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="g">
<place id="i"><name><text>start</text></name><initialMarking><text>2</text></initialMarking></place>
<place id="a"/><place id="b"/><place id="o"/><transition id="fork"/><transition id="join"/><transition id="back"/>`
	for arc := range strings.FieldsSeq("i-fork fork-a fork-b a-join b-join join-o o-back back-i") {
		source, target, _ := strings.Cut(arc, "-")
		text += `<arc id="` + arc + `" source="` + source + `" target="` + target + `"/>`
	}
	return text + `</page></net></pnml>`
}()

// checkOnForkJoin runs a command line on that net, and looks for phrases in what it prints.
func checkOnForkJoin(t *testing.T, line string, wantStatus int, phrases ...string) {
	t.Helper()
	var out strings.Builder
	status := Run(t.Context(), append(strings.Fields(line), "-"), strings.NewReader(forkJoinPNML), &out, &out)
	if status != wantStatus || strings.Contains(line, "--json") && !json.Valid([]byte(out.String())) {
		t.Errorf("%s: the status is %d, want %d; the output is %s", line, status, wantStatus, &out)
	}
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(strings.Fields(out.String()), " "), phrase) {
			t.Errorf("%s: the output lacks %s:\n%s", line, phrase, &out)
		}
	}
}

func TestStructureCommand(t *testing.T) {
	checkOnForkJoin(t, "structure --json", 0, `"markedGraph":true`, `"stateMachine":false`, `"rank":2`, `"cyclomatic":null`,
		`"siphons":[["i","a","o"],["i","b","o"]]`, `"weights":{"i":2,"a":1,"b":1,"o":2}`)
	checkOnForkJoin(t, "structure --json --without back", 0, `"cyclomatic":2`, `"longestPath":2`, `"traps":[["o"]]`)
	checkOnForkJoin(t, "structure --json --without i,a,b,o", 0, `"siphons":[]`)
	checkOnForkJoin(t, "structure --json --timeout 1ns", 0, `"siphons":null`, `"rank":null`, `"ordinary":true`, "the time limit was reached")
	checkOnForkJoin(t, "structure", 0, "State machine no fork does not have exactly one input", "{start [i], a, o}")
	checkOnForkJoin(t, "structure --only conservative --evidence", 0, "2·start [i] + a + b + 2·o")
	checkOnForkJoin(t, "structure --without typo", exitRefused, `"typo"`)
	checkOnForkJoin(t, "structure --only typo", exitUsage, `"typo"`, "rankCluster")
	checkOnForkJoin(t, "structure --effort 0", exitUsage, "--effort")
}
