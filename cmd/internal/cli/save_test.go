package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestNoOutputDestroysAnotherFile(t *testing.T) {
	const line = `<place id="p"><initialMarking>1</initialMarking></place><transition id="a"/><place id="q"/><transition id="b"/>` +
		`<arc id="a1" source="p" target="a"/><arc id="a2" source="a" target="q"/><arc id="a3" source="q" target="b"/>`
	files := map[string]string{
		"net.pnml":   `<pnml><net id="n">` + line + `</net></pnml>`,
		"newer.pnml": `<pnml><net id="n">` + line + `<toolspecific tool="knitnet" version="2"/></net></pnml>`,
	}
	for _, c := range []struct {
		args    string
		status  int
		message string
	}{
		{"check net.pnml --save-trace net.pnml", 2, "a file of its own"},
		{"check net.pnml --save-trace deadlock=HERE/net.pnml", 2, "a file of its own"},
		{"reduce net.pnml -o out.pnml --log HERE/out.pnml", 2, "a file of its own"},
		{"transform decompose net.pnml --part a -o out.pnml --rest ./out.pnml", 2, "both name"},
		{"transform decompose net.pnml --part a -o out.pnml --rest HERE/out.pnml", 2, "both name"},
		{"transform decompose newer.pnml --part a -o newer.pnml --rest out.pnml", 1, "choose another name"},
		{"transform decompose newer.pnml --part a -o out.pnml --rest newer.pnml", 1, "choose another name"},
	} {
		t.Run(c.args, func(t *testing.T) {
			here := t.TempDir()
			t.Chdir(here)
			for name, content := range files {
				if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			args := strings.Fields(c.args)
			for i := range args {
				args[i] = strings.Replace(args[i], "HERE", here, 1)
			}
			runOnInput(t, "", args...).want(c.status, "", c.message)
			names, _ := filepath.Glob("*")
			for _, name := range names {
				if content, _ := os.ReadFile(name); string(content) != files[name] {
					t.Errorf("%s was written", name)
				}
			}
		})
	}
}
