package shell

import (
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/results"
	resultspanel "github.com/knitnet/knitnet/gui/internal/results/panel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

func TestLimitsAreCheckedAndRemembered(t *testing.T) {
	r := newRig(t)
	r.do("Limits…")
	seconds := r.window.Canvas().Focused().(*view.Field)
	seconds.SetText("soon")
	r.answer(resultspanel.LimitsTitle, "Check")
	if r.checkLimits() != (results.Limits{}) || analyses[r.current()].Checked() {
		t.Errorf("a word was taken as a limit: %+v", r.checkLimits())
	}
	seconds.SetText("1,200")
	r.answer(resultspanel.LimitsTitle, "Check")
	if r.checkLimits() != (results.Limits{Seconds: 1200}) || !analyses[r.current()].Checked() {
		t.Errorf("the limits are %+v, or no check ran", r.checkLimits())
	}
}

func TestLiveVerdictsStayOffInNewTabs(t *testing.T) {
	r := newRig(t)
	r.do("Verdicts while drawing")
	r.OpenExample("orders")
	r.settle()
	a := analyses[r.current()]
	if a.Live.Shown() || a.Verdict(core.Bounded).Shape != results.Pending {
		t.Error("a net was judged while the verdicts were off")
	}
	if r.do("Verdicts while drawing"); a.Verdict(core.Bounded).Shape != results.Tick {
		t.Errorf("switched on, the verdict is %+v", a.Verdict(core.Bounded))
	}
}

func TestViewsBesideTheNetAndIgnoredFeatures(t *testing.T) {
	r := newRig(t)
	r.open("timed.net", "net timed\npl a (1)\ntr t [1,2] a -> a\n")
	r.do("Check")
	a := analyses[r.current()]
	if ignored := strings.Join(a.Ignored(), ","); !strings.Contains(ignored, "time") {
		t.Errorf("the page leaves out %q", ignored)
	}
	for _, title := range []string{stateGraphTitle, string(results.IncidenceMatrix), string(results.PlaceInvariants), string(results.TransitionInvariants)} {
		if r.do(title); r.current().besideTitle() != title || a.beside == nil || r.dialogs.Top() != "" {
			t.Errorf("%s did not open: %q", title, r.dialogs.Top())
		}
		r.addPlace()
	}
	if r.do(string(results.TransitionInvariants)); r.current().besideTitle() != "" || a.beside != nil {
		t.Error("the table did not close")
	}
}
