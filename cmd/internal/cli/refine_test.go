package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// checkOnRefinementCases runs a command line, in which @ is the folder of cases and OUT a new folder, and
// looks for phrases in what it prints. It returns the new folder, which a failure must leave empty.
func checkOnRefinementCases(t *testing.T, line string, wantStatus int, phrases ...string) string {
	t.Helper()
	dir, args := t.TempDir(), strings.Fields(line)
	for i, arg := range args {
		args[i] = strings.NewReplacer("@", "../../../core/testdata/refinement/", "OUT", dir).Replace(arg)
	}
	var out strings.Builder
	status := Run(t.Context(), args, strings.NewReader(""), &out, &out)
	if status != wantStatus || status == 0 && strings.Contains(line, "--json") && !json.Valid([]byte(out.String())) {
		t.Errorf("%s: the status is %d, want %d; the output is %s", line, status, wantStatus, &out)
	}
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(strings.Fields(out.String()), " "), phrase) {
			t.Errorf("%s: the output lacks %s:\n%s", line, phrase, &out)
		}
	}
	if files, _ := os.ReadDir(dir); status != 0 && len(files) > 0 {
		t.Errorf("%s: failed, yet wrote %s", line, files[0].Name())
	}
	return dir
}

func TestRefineCommand(t *testing.T) {
	const complaint = "refine @huang-complaint-host.net -o OUT/r.pnml "
	dir := checkOnRefinementCases(t, complaint+"--at t_r --with @huang-complaint-process.net --json", 0,
		`"live":{"preserved":true,"why":"Huang et al. 2004, Thm 3.4(13)"`, `"markedGraph":{"preserved":false`, `"value":6`, `"without":["t1"]`)
	checkOnRefinementCases(t, "info --json "+filepath.Join(dir, "r.pnml"), 0, `"places":7`, `"transitions":10`)
	checkOnRefinementCases(t, complaint+"--at p3 --gallery retry --evidence", 0, "Live preserved", "yes the process can finish", "{p1, p3_i, p3_o,")
	checkOnRefinementCases(t, complaint+"--split p3", 0, "Rank 5 r1 + 1 = 4 + 1 = 5")
	checkOnRefinementCases(t, complaint+"--at t_r --with @huang-guard-leftover-process.net --max-states 500 --json", 0,
		`"bounded":{"preserved":false`, `"trace":["u1"]`)
	checkOnRefinementCases(t, complaint+"--at t_r --gallery loop --timeout 1ns", 0, "Live no guarantee it is not known whether")

	checkOnRefinementCases(t, complaint+"--at t2 --gallery loop", exitRefused, "p1 also leads to t3", "--anyway")
	checkOnRefinementCases(t, complaint+"--at t2 --gallery loop --anyway", 0, "plain substitution", "Live no guarantee")
	checkOnRefinementCases(t, complaint+"--at t_r --with @huang-rank-gap-result.net --anyway", exitRefused, "rank-gap-result.net: refinement needs")
	checkOnRefinementCases(t, complaint+"--at typo --gallery loop", exitRefused, `"typo"`)
	checkOnRefinementCases(t, complaint+"--at t_r --gallery loop --without typo", exitRefused, `"typo"`)
	checkOnRefinementCases(t, complaint+"--split t_r", exitRefused, "only a place")
	checkOnRefinementCases(t, complaint+"--at t_r --gallery typo", exitUsage, "sequence, choice")
	checkOnRefinementCases(t, complaint+"--at t_r", exitUsage)
	checkOnRefinementCases(t, complaint+"--split p3 --gallery loop", exitUsage)
	checkOnRefinementCases(t, "refine @huang-complaint-host.net --split p3", exitUsage, "-o")
}
