package shell

import (
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/refining"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

// openExamples returns the tab of the last.
func (r *rig) openExamples(names ...string) *tab {
	for _, name := range names {
		r.OpenExample(name)
	}
	r.settle()
	return r.current()
}

func sheetRowText(row sheet.Row) string {
	return strings.ReplaceAll(strings.Join([]string{row.Text, row.Value, row.Note}, " | "), sheet.NoBreak, " ")
}

// sheetRow returns the first row that says a phrase.
func (r *rig) sheetRow(s sheet.Sheet, phrase string) sheet.Row {
	r.t.Helper()
	var said []string
	for _, row := range s.Body {
		if said = append(said, sheetRowText(row)); strings.Contains(sheetRowText(row), phrase) {
			return row
		}
	}
	r.t.Fatalf("no row says %q:\n%s", phrase, strings.Join(said, "\n"))
	return sheet.Row{}
}

func sheetButtons(s sheet.Sheet) (buttons []sheet.Button) {
	for _, row := range slices.Concat(s.Body, s.Foot) {
		buttons = append(buttons, row.Buttons...)
	}
	return buttons
}

func (r *rig) pressAmong(buttons []sheet.Button, label string) {
	r.t.Helper()
	i := slices.IndexFunc(buttons, func(b sheet.Button) bool { return b.Label == label && b.Do != nil })
	if i < 0 {
		r.t.Fatalf("there is no usable button %q", label)
	}
	buttons[i].Do()
	r.changed()
	r.settle()
}

func (r *rig) startRefining(t *tab, at petri.ID) *refining.Session {
	t.editor.Select(at)
	r.do("Refine…")
	return refinements[t]
}

func TestRefiningIsOneExactUndoStep(t *testing.T) {
	r := newRig(t)
	tab := r.openExamples("complaint-outline")
	e, before := tab.editor, tab.editor.Net()
	s := r.startRefining(tab, "t_r")
	r.pressAmong(s.Processes(), "Parallel")
	if rows := len(s.Sheet().Body); rows != 2+19 || e.Net() != before || e.Scene().Net().Size().Places != 9 {
		t.Fatalf("the preview has %d rows and the size %+v", rows, e.Scene().Net().Size())
	}
	r.sheetRow(s.Sheet(), "Live | preserved, Thm 3.4(13)")
	r.sheetRow(s.Sheet(), "State machine | no guarantee").Tap()
	if r.sheetRow(s.Sheet(), "the process is a state machine"); e.Look().Marks["t1"].Tone != scene.Bad || e.Scene().Net().Label("t1") != "fork" {
		t.Errorf("the fork of the process is not lit: %v", e.Look().Marks)
	}

	e.Board.Key(board.Key{Name: board.Enter})
	after := e.Net()
	if e.Mode() != editor.Edit || after.Size().Transitions != 9 || !strings.Contains(e.Status().Text, "still bounded, live and reversible") {
		t.Fatalf("after Enter: mode %s, size %+v, status %q", e.Mode(), after.Size(), e.Status().Text)
	}
	if r.do("Undo"); e.Net() != before {
		t.Error("one undo does not restore the net")
	}
	if r.do("Redo"); e.Net() != after {
		t.Error("redo does not restore the refinement")
	}
}

func TestRefiningLightsAWrongShapeAndAsksBeforeSubstituting(t *testing.T) {
	r := newRig(t)
	tab := r.openExamples("complaint-outline")
	e, before := tab.editor, tab.editor.Net()
	s := r.startRefining(tab, "t3")
	if rival, _ := before.ArcBetween("p1", "t2", petri.Normal); e.Look().Marks[rival.ID].Tone != scene.Bad {
		t.Errorf("the rival arc is not lit: %v", e.Look().Marks)
	}
	if e.Board.Key(board.Key{Name: board.Enter}); e.Net() != before {
		t.Error("Enter substitutes without guarantee")
	}
	if r.pressAmong(sheetButtons(s.Sheet()), "Substitute anyway"); e.Net().Has("t3") || !strings.Contains(e.Status().Text, "without guarantee") {
		t.Errorf("the status is %q", e.Status().Text)
	}
}

func TestRefiningByADrawnProcessShowsItsTrace(t *testing.T) {
	r := newRig(t)
	tab := r.openExamples("complaint-outline")
	e, s := tab.editor, r.startRefining(tab, "t_r")
	r.pressAmong([]sheet.Button{{Label: "Draw", Do: s.Draw}}, "Draw")
	s.Draft().Edit("Add arc", func(b *petri.Builder) { b.Connect("t1", "p2", 1) })
	r.settle()
	r.sheetRow(s.Sheet(), "the exit is marked after 1 step").Tap()
	if r.settle(); tab.besideTitle() != draftTitle || e.Timeline().Len() != 1 || e.Look().Marking["p3"] != 1 {
		t.Fatalf("beside %q, with the marking %v", tab.besideTitle(), e.Look().Marking)
	}
	if e.Board.Key(board.Key{Name: board.Left}); e.Look().Marking["p1"] != 1 {
		t.Errorf("a step back shows %v", e.Look().Marking)
	}

	drawn := s.Draft().Net()
	if r.pressAmong(sheetButtons(s.Sheet()), "Cancel"); tab.besideTitle() != "" || tab.modified() {
		t.Error("cancelling leaves something behind")
	}
	r.startRefining(tab, "p3").Draw()
	if s.Draft().Net() != drawn {
		t.Error("the process drawn was lost")
	}
}

func TestRefiningCanKeepTheProcessFolded(t *testing.T) {
	for _, at := range []petri.ID{"t_r", "p3"} {
		r := newRig(t)
		tab := r.openExamples("complaint-outline")
		e, before := tab.editor, tab.editor.Net()
		s := r.startRefining(tab, at)
		flat := e.Scene().Net()
		r.pressAmong(sheetButtons(s.Sheet()), "Keep folded in a subnet")
		r.pressAmong(sheetButtons(s.Sheet()), "Refine")
		old, _ := before.Node(at)
		if box, _ := e.Net().Page(e.Selection()[0]); e.Net().Hash() != flat.Hash() || box.Pos != old.Pos || box.Name != old.Name || e.History().Len() != 1 {
			t.Errorf("at %s the subnet is %+v", at, box)
		}
		for was := range before.Nodes() {
			if now, kept := e.Net().Node(was.ID); kept && now.Pos != was.Pos {
				t.Errorf("at %s, %s has moved", at, was.ID)
			}
		}
	}
}

func TestTheComplaintExamplesFitTogether(t *testing.T) {
	r := newRig(t)
	whole, process, outline := r.openExamples("complaint-workflow"), r.openExamples("complaint-questionnaire"), r.openExamples("complaint-outline")
	refinement, err := core.Refine(outline.editor.Net(), "t_r", process.editor.Net())
	if err != nil || refinement.Net.Hash() != whole.editor.Net().Hash() {
		t.Errorf("refining the outline does not give the workflow: %v", err)
	}
}

func TestADrawnProcessSurvivesACrashUntilItIsUsedOrDiscarded(t *testing.T) {
	const process = "process for complaint-outline"
	for name, c := range map[string]struct {
		then func(*rig, *refining.Session)
		want []string
	}{
		"being drawn": {func(*rig, *refining.Session) {}, []string{process}},
		"put aside":   {func(_ *rig, s *refining.Session) { s.Cancel() }, []string{process}},
		"given a tab": {func(r *rig, s *refining.Session) { r.current().openDraft(s.UnusedDraft()) }, []string{process}},
		"used":        {func(_ *rig, s *refining.Session) { s.Apply() }, []string{"complaint-outline"}},
		"discarded": {func(r *rig, _ *refining.Session) {
			r.do("Close tab")
			r.answer(unusedDraftTitle, "Discard")
		}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			s := r.startRefining(r.openExamples("complaint-outline"), "t_r")
			s.Draw()
			s.Draft().Edit("Add arc", func(b *petri.Builder) { b.Connect("t1", "p2", 1) })
			drawn := s.Draft().Net()
			r.settle()
			if err := r.recovery.Flush(); err != nil {
				t.Fatal(err)
			}
			c.then(r, s)
			r.settle()
			_ = r.recovery.Close() // As in a crash, the window has no last word.

			next := newRigIn(t, r.folder)
			if next.dialogs.Top() != "" {
				next.answer(recoveryTitle, "Recover")
			}
			var recovered []string
			for _, tab := range next.tabs {
				if tab.modified() {
					recovered = append(recovered, tab.file.stem())
				}
				if tab.file.title == process && tab.editor.Net().Hash() != drawn.Hash() {
					t.Error("another process came back than was drawn")
				}
			}
			if !slices.Equal(recovered, c.want) {
				t.Errorf("%q came back, want %q", recovered, c.want)
			}
		})
	}
}
