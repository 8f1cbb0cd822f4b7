package store

import (
	"errors"
	"os"
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

func started(t *testing.T, root string) *Recovery {
	t.Helper()
	r, err := NewRecovery(root, func(err error) { t.Error(err) })
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := r.Close(); err != nil {
			t.Error(err)
		}
	})
	return r
}

// The folder is what version 1 left after a crash. It must be offered the same for good.
func TestVersionOneCopyIsOffered(t *testing.T) {
	root := t.TempDir()
	if err := os.CopyFS(root, os.DirFS("testdata/version-1")); err != nil {
		t.Fatal(err)
	}
	r := started(t, root)
	orphans := r.Orphans()
	want := Origin{Title: "order.pnml", Path: "/nets/order.pnml", Stamp: Stamp{Size: 812, Modified: 1700000000123456789}}
	if len(orphans) != 1 || orphans[0].Origin != want {
		t.Fatalf("offered %+v", orphans)
	}
	doc, err := formats.ReadFile(t.Context(), orphans[0].File(), formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if size := doc.Net.Size(); size != (petri.Size{Places: 1, Transitions: 1, Arcs: 1}) || doc.Net.InitialMarking()["p1"] != 2 {
		t.Errorf("the copy holds %+v, marked %v", size, doc.Net.InitialMarking())
	}
	if orphans[0].Discard(); len(r.Orphans()) != 0 {
		t.Error("a discarded copy is offered again")
	}
}

func TestOnlyUndroppedCopiesOfEndedRunsAreOffered(t *testing.T) {
	root := t.TempDir()
	first, second := started(t, root), started(t, root)
	first.Keep(1, new(petri.Net), Origin{Title: "saved"})
	first.Keep(2, new(petri.Net), Origin{Title: "modified"})
	if err := first.Flush(); err != nil {
		t.Fatal(err)
	}
	if orphans := second.Orphans(); len(orphans) != 0 {
		t.Errorf("a running program's copies are offered: %+v", orphans)
	}
	first.Drop(1)
	if err := first.Close(); err != nil {
		t.Fatal(err)
	}
	if orphans := second.Orphans(); len(orphans) != 1 || orphans[0].Title != "modified" {
		t.Errorf("offered %+v", orphans)
	}
}

func TestACopyStaysUntilTheOneThatTakesOverIsWritten(t *testing.T) {
	r := started(t, t.TempDir())
	r.Keep(1, new(petri.Net), Origin{})
	obstacle := r.base(2) + ".json"
	if err := errors.Join(r.Flush(), os.Mkdir(obstacle, 0o700)); err != nil {
		t.Fatal(err)
	}
	r.Keep(2, new(petri.Net), Origin{})
	r.Drop(1)
	if err := r.Flush(); err == nil || !slices.Equal(copiesIn(r.folder), []string{r.base(1)}) {
		t.Errorf("after a write that fails with %v, the copies are %v", err, copiesIn(r.folder))
	}
	if err := errors.Join(os.Remove(obstacle), r.Flush()); err != nil || !slices.Equal(copiesIn(r.folder), []string{r.base(2)}) {
		t.Errorf("after another try the copies are %v, and the error is %v", copiesIn(r.folder), err)
	}
}
