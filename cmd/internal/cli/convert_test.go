package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/cmd/internal/cli"
)

// filesRun is one run of knit on a net given as standard input.
type filesRun struct {
	t              *testing.T
	status         int
	stdout, stderr string
}

func runOnInput(t *testing.T, input string, args ...string) filesRun {
	var stdout, stderr strings.Builder
	status := cli.Run(t.Context(), args, strings.NewReader(input), &stdout, &stderr)
	return filesRun{t, status, stdout.String(), stderr.String()}
}

// want checks the status, and that each stream holds its text, or nothing if that is empty.
func (r filesRun) want(status int, stdout, stderr string) {
	r.t.Helper()
	holds := func(stream, text string) bool { return strings.Contains(stream, text) && (text != "" || stream == "") }
	if r.status != status || !holds(r.stdout, stdout) || !holds(r.stderr, stderr) {
		r.t.Errorf("status %d, output %q, errors %q; want %d, %q, %q", r.status, r.stdout, r.stderr, status, stdout, stderr)
	}
}

const boundedBuffer = `<pnml><net id="n"><place id="p"><capacity>2</capacity></place><transition id="t"/><arc id="a" source="t" target="p"/></net></pnml>`

func TestConvertPicksTheFormat(t *testing.T) {
	for _, c := range [][]string{
		{`tool="knitnet"`, "out.pnml"}, {`tool="knitnet"`, "OUT.XML"}, {"tr t p -> q", "out.net"}, {"CONSUME p: 1;", "out.lola"},
		{"digraph", "out.dot"}, {"<svg", "out.svg"}, {"<dimension", "out.pnml", "--for", "iso"}, {"<arcpath", "out.xml", "--for", "pipe"},
	} {
		path := filepath.Join(t.TempDir(), c[1])
		run := runOnInput(t, "tr t p -> q", append([]string{"convert", "-", path}, c[2:]...)...)
		if content, _ := os.ReadFile(path); run.status != 0 || run.stdout != "" || !strings.Contains(string(content), c[0]) {
			t.Errorf("%v: %+v, file:\n%s", c, run, content)
		}
	}
}

func TestConvertTellsOfLosses(t *testing.T) {
	runOnInput(t, boundedBuffer, "convert", "-", "-", "--for", "tina").want(0, "tr t -> p\n", "standard output: Tina's .net format has no capacities")
	runOnInput(t, boundedBuffer, "convert", "-", "-", "--for", "tina", "--complement-places").want(0, "tr t p_room -> p\n", "Complement places")
	runOnInput(t, boundedBuffer, "convert", "-", filepath.Join(t.TempDir(), "out.lola"), "--json").
		want(0, `{"format":"lola","losses":["LoLA has no capacities`, "LoLA has no capacities")
}

func TestNetOnStandardOutputIsNotMixedWithJSON(t *testing.T) {
	run := runOnInput(t, "pl p (3)", "convert", "-", "-", "--json")
	run.want(0, "</pnml>", `{"format":"pnml","losses":[]}`)
	runOnInput(t, run.stdout, "info", "-", "--json").want(0, `"tokens":3`, "")
}

func TestConvertUsage(t *testing.T) {
	for _, c := range [][]string{
		{"cannot be written as .doc", "out.doc"}, {`not "word"`, "out.pnml", "--for", "word"},
		{"does not write .svg", "out.svg", "--for", "iso"}, {"needs --for iso", "out.pnml", "--complement-places"},
	} {
		runOnInput(t, "pl p", append([]string{"convert", "-", filepath.Join(t.TempDir(), c[1])}, c[2:]...)...).want(2, "", c[0])
	}
}

func TestRefusedConversionTouchesNoFile(t *testing.T) {
	const newer = `<pnml><net id="n"><toolspecific tool="knitnet" version="2"/></net></pnml>`
	path := filepath.Join(t.TempDir(), "net.pnml")
	if err := os.WriteFile(path, []byte(newer), 0o600); err != nil {
		t.Fatal(err)
	}
	runOnInput(t, "pl p\npl q (x)", "convert", "-", path).want(1, "", `standard input: line 2: the marking "x"`)
	runOnInput(t, "", "convert", path, path).want(1, "", "choose another name")
	if content, _ := os.ReadFile(path); string(content) != newer {
		t.Errorf("the file now holds %s", content)
	}
}
