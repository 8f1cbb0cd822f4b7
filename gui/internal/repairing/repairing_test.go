package repairing

import (
	"testing"

	"github.com/knitnet/knitnet/gui/internal/editor/editortest"
	"github.com/knitnet/knitnet/gui/internal/results/resultstest"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

func TestTheControlPlaceIsBroughtIntoView(t *testing.T) {
	u := editortest.New(t, resultstest.Parse(t, resultstest.Cell))
	u.Board.Pan(scene.Pt(5000, 0))
	o := New(u.Editor)
	o.Seek()
	if u.Settle(); u.Mode() != Mode {
		t.Fatalf("the status is %+v", u.Status())
	}
	if visible, place := u.Board.Frame().Visible, u.At(o.repair.Controls[0].Place); !visible.Contains(place) {
		t.Errorf("the place is at %v, and the view %v", place, visible)
	}
}
