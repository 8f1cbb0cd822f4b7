package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestReportShowsEachStepAndEscapesNames(t *testing.T) {
	const net = "pl {<b>p} (1)\ntr t {<b>p} -> q\ntr u q -> {<b>p}\n"
	log := filepath.Join(t.TempDir(), "steps.json")
	var page, problems strings.Builder
	if Run(t.Context(), []string{"reduce", "-", "--rules", "murata", "--log", log}, strings.NewReader(net), &problems, &problems) != 0 ||
		Run(t.Context(), []string{"report", "-", log, "-o", "-"}, strings.NewReader(net), &page, &problems) != 0 {
		t.Fatal(problems.String())
	}
	text := page.String()
	if steps := strings.Count(text, "<li>"); steps == 0 || strings.Count(text, "<img") != steps+2 || strings.Contains(text, "<b>p") {
		t.Errorf("%d steps, %d pictures:\n%.2000s", steps, strings.Count(text, "<img"), text)
	}
}
