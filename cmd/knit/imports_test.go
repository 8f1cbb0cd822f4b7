package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

const module = "github.com/knitnet/knitnet/"

// importRules says who may import what. Each pattern matches a whole path, with the module's name left off.
var importRules = []struct{ imported, importers string }{
	{`fyne\.io/.*`, `cmd/knitnet|gui|gui/internal/(idle|view|shell|(.*/)?\w*panel)`},
	{`fyne\.io/fyne/v2/app`, `cmd/knitnet`},
	{`github\.com/beevik/etree`, `pnml(/.*)?`},
	{`cmd/.*`, `cmd/.*`},
	{`gui`, `cmd/knitnet`},
	{`gui/.*`, `cmd/.*|gui(/.*)?`},
	{`gui/internal/shell`, `gui`},
	{`gui/internal/(view|(.*/)?\w*panel)`, `gui/internal/(shell|(.*/)?\w*panel)`},
	{`pnml(/.*)?`, `cmd/.*|gui(/.*)?|pnml(/.*)?`},
	{`pnml/formats`, `cmd/.*|gui(/.*)?`},
	{`core`, `cmd/.*|gui(/.*)?`},
	{`core/internal/.*`, `core|core/internal/.*`},
}

func TestImportsRunOneWay(t *testing.T) {
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	whole := func(pattern string) *regexp.Regexp { return regexp.MustCompile("^(" + pattern + ")$") }
	for _, rule := range importRules {
		imported, importers, used := whole(rule.imported), whole(rule.importers), false
		for line := range strings.Lines(strings.ReplaceAll(string(listing), module, "")) {
			paths := strings.Fields(line)
			for _, path := range paths[1:] {
				if !imported.MatchString(path) {
					continue
				}
				if used = true; !importers.MatchString(paths[0]) {
					t.Errorf("%s imports %s, which only %s may", paths[0], path, rule.importers)
				}
			}
		}
		if !used {
			t.Errorf("nothing imports %s, so its rule is stale", rule.imported)
		}
	}
}

func TestBuildsWithoutCgoOrFyne(t *testing.T) {
	build := exec.Command("go", "build", "-o", os.DevNull, ".")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := build.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
	dependencies, err := exec.Command("go", "list", "-deps", ".").Output()
	if err != nil || strings.Contains(string(dependencies), "fyne.io") {
		t.Errorf("knit depends on Fyne, or cannot be listed: %v", err)
	}
}
