package results_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/assets"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/results/resultstest"
	"github.com/knitnet/knitnet/pnml/formats"
)

func colouredExample(t *testing.T, name string) *petri.Net {
	t.Helper()
	data, err := assets.FS.ReadFile("examples/" + name + ".pnml")
	if err != nil {
		t.Fatal(err)
	}
	doc, err := formats.Read(t.Context(), bytes.NewReader(data), formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return doc.Net
}

func TestColouredDeadlockIsFoldedOntoTheDrawing(t *testing.T) {
	u := resultstest.New(t, colouredExample(t, "coloured-philosophers")).Check()
	wantWords(t, u, map[string]string{"deadlock": "no", "bounded": "yes", "placeInvariants": "10"})
	u.Results.Choose("deadlock")
	if look := u.Look(); len(look.Marking) == 0 || len(look.Contents) == 0 || u.Status().Alert || !u.Results.Lamp.Playable() {
		t.Errorf("the drawing shows %+v, and the status line %+v", look, u.Status())
	}
	for id := range u.Look().Marks {
		if !u.Net().Has(id) {
			t.Errorf("%q is marked, and is not on the drawing", id)
		}
	}
	if sheet := openSheet(u, results.PlaceInvariants); sheet.Table() == nil || sheet.Table().Rows != 10 {
		t.Errorf("the table says %q", sheet.Note())
	}
}

func TestAMistypedInscriptionIsTheReasonForUnknown(t *testing.T) {
	u := resultstest.New(t, colouredExample(t, "coloured-philosophers"))
	u.Change(func(b *petri.Builder) {
		for arc := range u.Net().Arcs() {
			b.UpdateArc(arc.ID, func(a *petri.Arc) { a.Inscription = "nobody" })
		}
	})
	if live := row(t, u.Check(), "live"); live.Word != "unknown" || !strings.Contains(live.Reason, "nobody") {
		t.Errorf("the row reads %+v, want the name that is not declared", live.Face)
	}
}

// drainedPlace returns a coloured net of one place, p, and a transition that takes from it.
func drainedPlace(t *testing.T, declarations, marking, taken string) *petri.Net {
	t.Helper()
	net, err := petri.Build(func(b *petri.Builder) error {
		b.SetInfo(petri.Info{Kind: petri.Symmetric, Declarations: declarations})
		b.AddNode(petri.Node{ID: "p", Placed: true, Annotations: petri.Annotations{Domain: "C", Marking: marking}})
		b.AddArc(petri.Arc{Source: "p", Target: b.AddNode(petri.Node{Kind: petri.Transition, Placed: true}), Weight: 1, Inscription: taken})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func TestAPlaceWithOtherColoursIsNotCalledEmpty(t *testing.T) {
	net := drainedPlace(t, "class C = {a, b}", "all", "a")
	u := resultstest.New(t, net).Check()
	u.Results.Choose("deadlock")
	if look := u.Look(); look.Contents["p"] != "b" || look.Marks["p"].Badge != "partly empty" {
		t.Errorf("p shows %q, with %+v", look.Contents["p"], look.Marks["p"])
	}
}

func largeDatabase(t *testing.T) *resultstest.Analyst {
	t.Helper()
	u := resultstest.New(t, colouredExample(t, "replicated-database"))
	u.Change(func(b *petri.Builder) {
		info := b.Net().Info()
		info.Declarations = regexp.MustCompile(`(param \w+ =) \d+`).ReplaceAllString(info.Declarations, "$1 1000")
		b.SetInfo(info)
	})
	return u
}

func TestTheTimeLimitEndsTheUnfoldingForATable(t *testing.T) {
	u := largeDatabase(t)
	u.Limits.Seconds = 1
	if note := openSheet(u, results.IncidenceMatrix).Note(); !strings.Contains(note, "time ran out") {
		t.Errorf("the table says %q", note)
	}
}

func TestANetTooLargeToUnfoldIsJudgedByItsReduction(t *testing.T) {
	u := largeDatabase(t)
	u.Limits.Mebibytes = 4
	wantWords(t, u.Check(), map[string]string{"deadlock": "yes", "live": "yes", "bounded": "yes", "safe": "unknown", "reversible": "unknown"})
	u.Results.Choose("live")
	if live := row(t, u, "live"); !strings.Contains(live.Reason, "7 steps of coloured reduction") || u.Status().Alert {
		t.Errorf("the row reads %+v, and the status line %+v", live.Face, u.Status())
	}
}

func TestEvidenceIsLitWhereOnlyThePossibleBindingsFit(t *testing.T) {
	u := resultstest.New(t, drainedPlace(t, "class C = 1..100000\nvar x : C", "<7>", "x"))
	u.Limits.Mebibytes = 16
	if u.Check().Results.Choose("deadlock"); !u.Results.Lamp.Playable() {
		t.Errorf("there is no run to play for %+v", row(t, u, "deadlock").Face)
	}
}
