package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/assets"
)

func presExample(t *testing.T, name string) string {
	t.Helper()
	data, err := assets.FS.ReadFile("examples/pres-" + name + ".pnml")
	if err != nil || !strings.Contains(string(data), "reconstruction") {
		t.Fatalf("%s is missing, or not marked as a reconstruction: %v", name, err)
	}
	return string(data)
}

func TestPresExamplesReduce(t *testing.T) {
	for _, c := range []struct{ name, size, function, input, outcome string }{
		{"database", `"after":{"places":2,"transitions":1`, ": 2*(req+1), after [3,7]", "req=3@0", "done = 8 during [3,7]"},
		{"jammer", `"after":{"places":5,"transitions":3`, "copy: in, after [1,1]", "in=5@0", "out = 39 during [9,13]"},
	} {
		net, out, log := presExample(t, c.name), filepath.Join(t.TempDir(), "small.pnml"), filepath.Join(t.TempDir(), "steps.json")
		runOnInput(t, net, "reduce", "-", "-o", out, "--log", log, "--keep", "total", "--json").want(0, c.size, "")
		reduced, err := os.ReadFile(out)
		if err != nil {
			t.Fatal(err)
		}
		runOnInput(t, "", "info", out).want(0, c.function, "")
		runOnInput(t, net, "replay", "-", log, "-o", "-").want(0, string(reduced), "Preserves")
		runOnInput(t, net, "outcomes", "-", "--in", c.input).want(0, c.outcome, "")
		runOnInput(t, "", "outcomes", out, "--in", c.input).want(0, c.outcome, "")
		runOnInput(t, net, "compare", "-", out, "--json").want(0, `"total":{"verdict":"yes"`, "")
	}
}

// presOneStep is x -> t -> y.
func presOneStep(labels string) string {
	return `<pnml><net id="n" type="urn:knitnet:grammar:pres:1"><page id="g"><place id="x"><port><text>in</text></port></place>` +
		`<place id="y"><port><text>out</text></port></place><transition id="t">` + labels + `</transition>` +
		`<arc id="a" source="x" target="t"/><arc id="b" source="t" target="y"/></page></net></pnml>`
}

func TestJammerGivesItsFormula(t *testing.T) {
	jammer := filepath.Join(t.TempDir(), "jammer.pnml")
	runOnInput(t, presExample(t, "jammer"), "convert", "-", jammer).want(0, "", "")
	const formula = "<function><text>6*x+9</text></function>"
	runOnInput(t, presOneStep(formula+"<delay><text>[9,13]</text></delay>"), "compare", jammer, "-", "--json").want(0, `"total":{"verdict":"yes"`, "")
	runOnInput(t, presOneStep(formula+"<delay><text>[9,12]</text></delay>"), "compare", jammer, "-").want(0, "sumSig at 13", "")
}

func TestPresCommands(t *testing.T) {
	database, halfTyped := presExample(t, "database"), presOneStep("<guard><text>x &lt; (</text></guard>")
	runOnInput(t, database, "outcomes", "-", "--in", "req=1@0.5", "--json").want(0, `"ports":{"done":[{"value":4,"windows":[{"from":3.5,"to":7.5}]}]}`, "")
	runOnInput(t, database, "outcomes", "-", "--max-states", "2", "--json").want(0, `"complete":false`, "")
	runOnInput(t, database, "outcomes", "-", "--in", "p1=3").want(2, "", "the net has req")
	runOnInput(t, database, "outcomes", "-", "--in", "req=3@-1").want(2, "", "not a time")
	runOnInput(t, database, "outcomes", "-", "--in", "req=true").want(1, "", "true is not of the type int")
	runOnInput(t, presOneStep(""), "outcomes", "-").want(1, "", "the in-port x needs a token")
	runOnInput(t, strings.Replace(presOneStep(""), "<port><text>out</text></port>", "", 1), "outcomes", "-", "--in", "x=1").want(0, "nothing comes out", "no place is an out-port")
	runOnInput(t, boundedBuffer, "outcomes", "-").want(1, "", "needs a PRES+ net")
	runOnInput(t, database, "check", "-").want(1, "", "PRES+")
	runOnInput(t, database, "info", "-", "--json").want(0, `"tokens":4`, "")
	runOnInput(t, halfTyped, "info", "-").want(0, "transition t, guard: column 6", "")
	runOnInput(t, halfTyped, "reduce", "-").want(1, "", "transition t, guard: column 6")
	runOnInput(t, halfTyped, "convert", "-", "-").want(0, "<guard><text>x &lt; (</text></guard>", "")
	runOnInput(t, strings.Replace(halfTyped, ">in<", ">both<", 1), "info", "-").want(1, "", `<port> is in or out, not "both"`)
}

func TestConvertingBetweenKinds(t *testing.T) {
	database, plain := presExample(t, "database"), filepath.Join(t.TempDir(), "plain.pnml")
	runOnInput(t, database, "convert", "-", "-", "--for", "tina").want(1, "", "PRES+")
	runOnInput(t, database, "convert", "-", plain, "--kind", "pt").want(0, "", "delays and ports are dropped")
	runOnInput(t, "", "convert", plain, "-", "--kind", "pres").want(0, "urn:knitnet:grammar:pres", "have become ports: req, done")
	runOnInput(t, boundedBuffer, "convert", "-", "-", "--kind", "pres").want(1, "", "p has a capacity")
}
