package shell

import (
	"os"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
)

func TestExportDoesNotReplaceAnOpenFile(t *testing.T) {
	r := newRig(t)
	path := r.open("mine.pnml", onePlace)
	r.do("Export for another tool…")
	r.pick(r.dialogs.Top(), "mine.pnml")
	r.answer(r.dialogs.Top(), "Replace")
	if text, _ := os.ReadFile(path); r.dialogs.Top() != openFileTitle || string(text) != onePlace {
		t.Errorf("the dialog is %q, and the file holds\n%s", r.dialogs.Top(), text)
	}
}

func TestClosingAsksAboutAProcessThatWasDrawnAndNotUsed(t *testing.T) {
	r := newRig(t)
	tab := r.openExamples("complaint-outline")
	s := r.startRefining(tab, "t_r")
	s.Draw()
	s.Draft().Edit("Add arc", func(b *petri.Builder) { b.Connect("t1", "p2", 1) })
	drawn := s.Draft().Net()
	r.do("Close tab")
	r.answer(unusedDraftTitle, "Open in a new tab")
	if kept := r.current(); len(r.tabs) != 1 || kept.editor.Net() != drawn || !kept.modified() {
		t.Errorf("%d tabs are open, and the one in front is %s", len(r.tabs), kept.caption())
	}
}
