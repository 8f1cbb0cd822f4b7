package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/pnml/formats"
)

// undrawnNet is in Tina's format, which has no positions.
const undrawnNet = "net undrawn\npl start (1)\ntr go start -> middle\ntr stop middle -> end\n"

func runOnUndrawn(t *testing.T, args ...string) (status int, output string) {
	t.Helper()
	var out strings.Builder
	return Run(t.Context(), args, strings.NewReader(undrawnNet), &out, &out), out.String()
}

func TestLayoutWritesADrawnNet(t *testing.T) {
	path := filepath.Join(t.TempDir(), "drawn.pnml")
	if status, output := runOnUndrawn(t, "layout", "-", "-o", path, "--json"); status != 0 || output != `{"moved":5}`+"\n" {
		t.Fatalf("exit %d: %s", status, output)
	}
	doc, err := formats.ReadFile(t.Context(), path, formats.ReadOptions{})
	if err != nil || figure.NeedsLayout(doc.Net) {
		t.Fatalf("the net came back undrawn: %v", err)
	}
	for _, flag := range []string{"--missing", "--missing=false"} {
		if status, output := runOnUndrawn(t, "layout", path, "-o", path, "--json", flag); status != 0 || output != `{"moved":0}`+"\n" {
			t.Errorf("again with %s, exit %d: %s", flag, status, output)
		}
	}
	if status, output := runOnUndrawn(t, "layout", "-", "-o", path, "--only", "start,go"); status != 0 || output != "Nodes moved  2\n" {
		t.Errorf("exit %d: %s", status, output)
	}
}

func TestLayoutRefusalsTouchNoFile(t *testing.T) {
	folder := t.TempDir()
	for _, c := range []struct {
		args   []string
		status int
		phrase string
	}{
		{nil, exitUsage, "-o"},
		{[]string{"-o", filepath.Join(folder, "net.gif")}, exitUsage, ".svg"},
		{[]string{"-o", filepath.Join(folder, "net.pnml"), "--only", "nope"}, exitRefused, `"nope"`},
		{[]string{"-o", filepath.Join(folder, "net.svg"), "--timeout", "1ns"}, exitRefused, "not done within 1ns"},
		{[]string{"-o", filepath.Join(folder, "absent", "net.svg")}, exitRefused, "cannot write"},
	} {
		if status, output := runOnUndrawn(t, append([]string{"layout", "-"}, c.args...)...); status != c.status || !strings.Contains(output, c.phrase) {
			t.Errorf("%v: exit %d: %s", c.args, status, output)
		}
	}
	if left, err := os.ReadDir(folder); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v, %v", left, err)
	}
}
