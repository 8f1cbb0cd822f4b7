package shell

import (
	"testing"

	"github.com/knitnet/knitnet/gui/internal/repairing"
)

func TestRepairIsPreviewedThenMadeInOneStep(t *testing.T) {
	r := newRig(t)
	r.OpenExample("machine-cell")
	e := r.current().editor
	places := e.Net().Size().Places
	r.do("Suggest a repair for the deadlock")
	if e.Mode() != repairing.Mode || e.Scene().Net().Size().Places != places+1 || r.current().modified() {
		t.Fatalf("the mode is %s, and the status %+v", e.Mode(), e.Status())
	}
	if repairOffers[r.current()].Accept(); e.Net().Size().Places != places+1 || e.History().Len() != 1 {
		t.Errorf("%d places after %d steps", e.Net().Size().Places, e.History().Len())
	}
}
