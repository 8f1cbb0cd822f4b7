package editor_test

import (
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor/editortest"
	"github.com/knitnet/knitnet/gui/internal/edits"
)

func netWith(t *testing.T, info petri.Info, places int) *petri.Net {
	t.Helper()
	net, err := petri.Build(func(b *petri.Builder) error {
		b.SetInfo(info)
		for range places {
			b.AddNode(petri.Node{Kind: petri.Place, Placed: true})
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func TestPastingReplacesOnlyTheDeclarationsOfANewNet(t *testing.T) {
	source := editortest.New(t, netWith(t, petri.Info{Kind: petri.Symmetric, Declarations: "class Seat = 1..5"}, 1))
	source.SelectAll()
	source.Copy()
	for own, want := range map[string]string{edits.FirstDeclarations: "class Seat = 1..5", "class Mine = 1..2": "class Mine = 1..2\nclass Seat = 1..5"} {
		u := editortest.New(t, netWith(t, petri.Info{Kind: petri.Symmetric, Declarations: own}, 0))
		u.Clipboard = source.Clipboard
		u.Paste()
		if u.Settle(); u.Net().Info().Declarations != want {
			t.Errorf("%q has become %q", own, u.Net().Info().Declarations)
		}
	}
}

func TestCopiesSayWhatTheyLeaveOut(t *testing.T) {
	u := editortest.New(t, netWith(t, petri.Info{Ignored: []string{"rates"}}, 1))
	paste := func() {
		u.Clipboard = "tr t [1,2] p -> q\n"
		u.Paste()
		u.Settle()
	}
	drag := func() { u.Holding(board.Ctrl|board.Shift, func() { u.Drag(u.At("p1"), pt(300, 300)) }) }
	for i, act := range []func(){u.Copy, drag, u.Duplicate, u.Cut, paste} {
		u.SelectAll()
		u.Say("")
		if act(); !strings.Contains(u.Status().Text, "leave out") || strings.Contains(u.Status().Text, "Kept") {
			t.Errorf("action %d says %q", i, u.Status().Text)
		}
	}
}
