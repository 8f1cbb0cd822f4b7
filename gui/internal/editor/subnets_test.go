package editor_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/pnml/formats"
)

func TestFoldOpenAndUnfold(t *testing.T) {
	u := example(t, "orders")
	before := u.Net()
	u.Select("pick", "picked", "pack")
	u.Fold()
	subnet := u.Selection()[0]
	if box := u.Scene().Node(subnet); box == nil || len(box.Arcs) != 2 || u.Scene().Node("pick") != nil {
		t.Fatalf("the box is %+v", box)
	}
	u.DoubleClick(u.At(subnet))
	if u.Page() != subnet || u.Scene().Node("pick") == nil || u.Scene().Node("accept") != nil {
		t.Fatalf("opening leads to page %q", u.Page())
	}
	u.Press(board.Escape)
	u.Choose(u.At(subnet), "Unfold")
	for n := range before.Nodes() {
		if u.At(n.ID) != n.Pos {
			t.Errorf("%s came back at %v, not %v", n.ID, u.At(n.ID), n.Pos)
		}
	}
	if nodes := len(slices.Collect(u.Net().Nodes())); nodes != 14 || u.Net().Hash() != before.Hash() {
		t.Errorf("%d nodes are left, or the meaning has changed", nodes)
	}
}

func TestSimulationSeesThroughASubnet(t *testing.T) {
	u := example(t, "orders")
	u.Select("pick", "picked", "pack")
	u.Fold()
	box := u.At(u.Selection()[0])
	u.SetMode(editor.Simulate)
	u.Click(u.At("accept"), box)
	u.Wait(time.Second)
	var shown recorder
	u.Scene().Paint(&shown, u.Look(), scene.Whole())
	if u.Simulation.Marking()["picked"] != 1 || !slices.Contains(shown.dots, box) || !slices.Contains(shown.green, box) {
		t.Errorf("at %v the box at %v shows no token or no enabled transition", u.Simulation.Marking(), box)
	}
}

// recorder notes where tokens and green boxes are painted.
type recorder struct {
	scene.Extent
	dots, green []scene.Point
}

func (r *recorder) Disc(centre scene.Point, radius float64, _ scene.Color, _ scene.Stroke) {
	if radius < scene.PlaceRadius/2 {
		r.dots = append(r.dots, centre)
	}
}

func (r *recorder) Box(box scene.Rect, _ float64, _ scene.Color, stroke scene.Stroke) {
	if stroke.Color == scene.Light.Tone(scene.Good) {
		r.green = append(r.green, box.Centre())
	}
}

func TestAnyFoldingKeepsTheMeaningAndSurvivesSaving(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 40 {
		u := example(t, "machine-cell")
		meaning := u.Net().Hash()
		for range 25 {
			pages := u.Pages()
			if len(pages) > 0 {
				u.SetPage(pages[rng.IntN(len(pages))].ID)
			}
			u.Select(slices.DeleteFunc(u.Scene().Within(scene.Whole().Visible), func(petri.ID) bool { return rng.IntN(2) == 0 })...)
			[]func(){u.Fold, u.Fold, u.Unfold, u.Unfold, u.LayOut}[rng.IntN(5)]()
			if u.Settle(); u.Net().Hash() != meaning {
				t.Fatalf("%s changed the meaning", u.History().Label(u.History().Position()-1))
			}
		}
		data, _, err := formats.Encode(u.Net(), formats.PNML)
		if err != nil {
			t.Fatal(err)
		}
		doc, err := formats.Read(t.Context(), bytes.NewReader(data), formats.ReadOptions{})
		if err != nil || doc.Net.Hash() != meaning {
			t.Fatalf("saving changed the meaning: %v", err)
		}
		for want := range u.Net().Pages() {
			if got, _ := doc.Net.Page(want.ID); got != want && len(u.Pages()) > 1 {
				t.Fatalf("page %+v came back as %+v", want, got)
			}
		}
	}
}
