package shell

import (
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// clickShown clicks the node of the preview that a test picks.
func (r *rig) clickShown(pick func(n *scene.Node) bool) {
	r.t.Helper()
	e := r.current().editor
	e.Board.Resize(scene.Pt(1600, 1000))
	for n := range e.Scene().Nodes() {
		if pick(n) {
			e.Board.Down(e.Board.ToScreen(n.Pos), 0, false, time.Now())
			e.Board.Up(e.Board.ToScreen(n.Pos), 0)
			r.settle()
			return
		}
	}
	r.t.Fatal("no such node is on show")
}

func TestComposingAndDecomposingTheTransportExamples(t *testing.T) {
	r := newRig(t)
	peer, entity := r.openExamples("transport-peer").editor.Net(), r.openExamples("transport-entity")
	s := transformers[entity].session
	r.do("Compose with another net…")
	r.pressAmong(s.Buttons(), "Other tab")
	r.sheetRow(s.Sheet(), "9 pairs of places")
	r.sheetRow(s.Sheet(), "idle A + calling A + open A + closing A + off + idle B + calling B + open B + closing B = 2 | extended")

	r.pressAmong(sheetButtons(s.Sheet()), "Clear the pairs")
	r.clickShown(func(n *scene.Node) bool { return n.ID == "p" })
	r.clickShown(func(n *scene.Node) bool { return n.ID != "p" && n.Name == "off" })
	r.sheetRow(s.Sheet(), "1 pair of places")
	r.pressAmong(sheetButtons(s.Sheet()), "Pair by name")
	r.pressAmong(sheetButtons(s.Sheet()), "Compose")

	whole := r.openExamples("transport-protocol")
	if entity.editor.Net().Hash() != whole.editor.Net().Hash() || entity.editor.History().Len() != 1 {
		t.Fatalf("the composition has %+v", entity.editor.Net().Size())
	}
	var upper []petri.ID
	for node := range whole.editor.Net().Transitions() {
		if !peer.Has(node.ID) {
			upper = append(upper, node.ID)
		}
	}
	whole.editor.Select(upper...)
	r.do("Decompose…")
	r.pressAmong(sheetButtons(transformers[whole].session.Sheet()), "Open both parts")
	if second := r.current(); second.editor.Net().Hash() != peer.Hash() || !second.modified() || whole.modified() {
		t.Errorf("the second part has %+v", second.editor.Net().Size())
	}
}

func TestMergingAndEliminatingArePreviewed(t *testing.T) {
	r := newRig(t)
	tab := r.openExamples("complaint-outline")
	e, s := tab.editor, transformers[tab].session
	e.Select("p2")
	r.do("Merge…")
	r.sheetRow(s.Sheet(), "two nodes or more")
	r.clickShown(func(n *scene.Node) bool { return n.ID == "p3" })
	r.sheetRow(s.Sheet(), "send form + finish + new complaint | new")
	if e.Board.Key(board.Key{Name: board.Escape}); tab.modified() || e.Mode() != editor.Edit {
		t.Fatal("Escape does not cancel")
	}

	e.Select("p3")
	r.do("Eliminate…")
	if r.sheetRow(s.Sheet(), "broken at evaluate").Tap(); e.Look().Marks["t3"].Badge != "−1" {
		t.Errorf("the break is not lit: %v", e.Look().Marks["t3"])
	}
	if r.pressAmong(sheetButtons(s.Sheet()), "Eliminate"); e.Net().Has("p3") {
		t.Error("p3 is still there")
	}
}

func TestAPinFollowsEveryEdit(t *testing.T) {
	r := newRig(t)
	tab := r.openExamples("complaint-outline")
	e, pins := tab.editor, transformers[tab].pins
	r.do("Pin an invariant…")
	r.sheetRow(pins.Sheet(), "= 1 | pin").Tap()
	for _, step := range []struct {
		edit func(*petri.Builder)
		want string
	}{
		{func(b *petri.Builder) { b.AddNode(petri.Node{ID: "skip", Kind: petri.Transition}) }, "1 pin kept"},
		{func(b *petri.Builder) { b.Connect("p3", "skip", 1) }, "Pin broken at skip"},
		{func(b *petri.Builder) { b.Connect("skip", b.AddNode(petri.Node{ID: "dropped"}), 1) }, "1 pin extended"},
	} {
		e.Edit("Edit", step.edit)
		r.settle()
		if got, _ := pins.Badge(); got != step.want {
			t.Errorf("the badge says %q, want %q", got, step.want)
		}
	}
	r.sheetRow(pins.Sheet(), "extended to dropped").Tap()
	r.pressAmong(sheetButtons(pins.Sheet()), "Unpin")
	if got, _ := pins.Badge(); got != "" {
		t.Errorf("without pins the badge says %q", got)
	}
}

func TestADrawnReplacementCanBeDiscarded(t *testing.T) {
	r := newRig(t)
	tab := r.openExamples("complaint-outline")
	e, tracking := tab.editor, transformers[tab].tracking
	e.Select("p3")
	r.do("Replace by drawing")
	r.sheetRow(tracking.Sheet(), "broken at evaluate")
	e.Edit("Add", func(b *petri.Builder) {
		b.Connect("t3", b.AddNode(petri.Node{ID: "q"}), 2)
		b.Connect("q", "t10", 2)
	})
	r.settle()
	r.sheetRow(tracking.Sheet(), "Thm 5.1")
	r.sheetRow(tracking.Sheet(), "2·archived + q = 2 | extended")
	if r.pressAmong(sheetButtons(tracking.Sheet()), "Discard"); tab.modified() || tracking.Active() {
		t.Error("discarding does not restore the net")
	}
}

func TestFPIIsSteppedThroughOnACopy(t *testing.T) {
	r := newRig(t)
	tab := r.openExamples("transport-entity")
	e, search := tab.editor, transformers[tab].search
	r.do("Isolatable places and FPI")
	r.sheetRow(search.Sheet(), "idle A | isolatable")
	r.pressAmong(search.Buttons(), "Next invariant")
	r.sheetRow(search.Sheet(), "always add up to the same")
	if e.Scene().Net().Size().Arcs >= e.Net().Size().Arcs || e.Look().Marks["p2"].Tone != scene.Good || tab.modified() {
		t.Errorf("the copy has %+v", e.Scene().Net().Size())
	}
	for range search.Len() {
		e.Board.Key(board.Key{Name: board.Right})
	}
	r.sheetRow(search.Sheet(), "CR to A + CC to B = 0").Tap()
	r.pressAmong(sheetButtons(search.Sheet()), "Pin this invariant")
	if got, _ := transformers[tab].pins.Badge(); got != "1 pin kept" || e.Mode() != editor.Edit {
		t.Errorf("the badge says %q in the mode %s", got, e.Mode())
	}
}
