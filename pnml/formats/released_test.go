package formats_test

import (
	"bytes"
	"os"
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

// The files in this folder are what version 1 of each format wrote. They must
// open the same for good, so never write them again: add a folder instead.
const versionOne = "testdata/version-1/"

var versionOneNets = map[string]func(*petri.Builder){
	"pt": ptFixture, "hierarchical": hierarchicalFixture, "awkward": awkwardFixture,
	"coloured": colouredFixture, "coloured-unfinished": unfinishedFixture, "pres": presFixture,
}

func openVersionOne(t *testing.T, name string) *petri.Net {
	t.Helper()
	doc, err := formats.ReadFile(t.Context(), versionOne+name+".pnml", formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if doc.ReadOnly || !doc.Overwritable || len(doc.Warnings) > len(doc.Net.Info().Ignored) {
		t.Errorf("%s opens as %+v", name, doc)
	}
	return doc.Net
}

func versionOneFile(t *testing.T, name string) *bytes.Reader {
	t.Helper()
	data, err := os.ReadFile(versionOne + name)
	if err != nil {
		t.Fatal(err)
	}
	return bytes.NewReader(data)
}

func TestVersionOneNetsOpenWhole(t *testing.T) {
	for name, build := range versionOneNets {
		if diff := difference(edit(t, new(petri.Net), build), openVersionOne(t, name), true); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestVersionOneTracesFire(t *testing.T) {
	for name, want := range versionOneTraces {
		got, err := core.ReadTrace(versionOneFile(t, name+".trace.json"), openVersionOne(t, name))
		if err != nil || !slices.Equal(got.Steps, want.Steps) || !slices.Equal(got.Loop, want.Loop) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

var versionOneTraces = map[string]core.Trace{
	"pt":           {Steps: []petri.ID{"fill"}, Loop: []petri.ID{"fill", "flush"}},
	"hierarchical": {Steps: []petri.ID{"start", "work", "finish"}},
	"coloured":     {Steps: []petri.ID{"pass.1.2.red"}, Loop: []petri.ID{"ask.3", "grant.3", "leave.3"}},
}

func TestVersionOneStepLogsReplay(t *testing.T) {
	for name, want := range map[string]petri.Size{
		"hierarchical": {Places: 2, Transitions: 2, Arcs: 4},
		"coloured":     {Places: 1, Transitions: 2, Arcs: 2},
		"pres":         {Places: 2, Transitions: 1, Arcs: 2},
	} {
		log, err := core.ReadStepLog(versionOneFile(t, name+".steps.json"))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if d, err := core.Replay(t.Context(), openVersionOne(t, name), log); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := d.Net().Size(); got != want {
			t.Errorf("%s reduces to %+v, want %+v", name, got, want)
		}
	}
}
