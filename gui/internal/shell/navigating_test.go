package shell

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// inNavigator returns the navigator's control that shows a text.
func (r *rig) inNavigator(text string) fyne.CanvasObject {
	r.t.Helper()
	layOutAfresh(r.window.Content())
	for _, control := range controls(r.current().left) {
		if field, ok := control.(*view.Field); ok && strings.HasPrefix(field.Text, text) || strings.HasPrefix(shownText(control), text) {
			return control
		}
	}
	r.t.Fatalf("the navigator does not offer %q", text)
	return nil
}

func (r *rig) tapInNavigator(text string) {
	r.t.Helper()
	test.Tap(r.inNavigator(text).(fyne.Tappable))
	r.settle()
}

func TestTheNavigatorStartsCollapsedAndIsRemembered(t *testing.T) {
	r := newRig(t)
	if share := r.current().canvas.Size().Width / r.window.Canvas().Size().Width; r.current().left.Visible() || share < 0.7 {
		t.Errorf("the drawing has %.2f of the width", share)
	}
	r.do("Navigator")
	r.tapInNavigator("Pages")
	r.OpenExample("orders")
	r.settle()
	r.inNavigator("Top")
}

func TestTheNavigatorFindsNodesAndTurnsPages(t *testing.T) {
	r := newRig(t)
	r.open("two.pnml", pnmlWith(`<place id="outer"/><page id="cellar"><place id="wine"/><page id="vault"><place id="gold"/></page></page>`))
	e := r.current().editor
	r.do("Navigator")
	search := r.window.Canvas().Focused()
	test.Type(search, "GOL")
	search.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	if r.settle(); e.Page() != "vault" || !slices.Equal(e.Selection(), []petri.ID{"gold"}) || r.window.Canvas().Focused() != search {
		t.Errorf("the search leads to %v on %s, and the keyboard is with %v", e.Selection(), e.Page(), r.window.Canvas().Focused())
	}
	r.do("Delete")
	r.inNavigator("Nothing matches")

	r.do("Find…")
	test.Type(search, "vau")
	if r.tapInNavigator("vault"); e.Page() != "cellar" || !slices.Equal(e.Selection(), []petri.ID{"vault"}) {
		t.Errorf("the search for a subnet leads to %v on %s", e.Selection(), e.Page())
	}

	r.tapInNavigator("Pages")
	r.tapInNavigator("Top")
	if r.tapInNavigator("cellar"); e.Page() != "cellar" {
		t.Errorf("the page is %s", e.Page())
	}
}

func TestTheNavigatorEditsDeclarationsAsOneStep(t *testing.T) {
	r := newRig(t)
	r.OpenExample("coloured-philosophers")
	e := r.current().editor
	before := e.Net()
	r.do("Navigator")
	r.tapInNavigator(string(panel.DeclarationsSection))
	field := r.inNavigator("param n").(*view.Field)
	test.Type(field, "# seats\n")
	if r.settle(); e.Net().Info().Declarations != "# seats\n"+before.Info().Declarations {
		t.Errorf("the declarations are %q", e.Net().Info().Declarations)
	}
	if r.do("Undo"); e.Net() != before || field.Text != before.Info().Declarations {
		t.Errorf("undoing leaves %q", field.Text)
	}
	if r.do("Simulate"); !field.Disabled() {
		t.Error("typing would end the run")
	}
}

func TestTheNavigatorStepsAsideInANarrowWindow(t *testing.T) {
	r := newRig(t)
	r.window.Resize(fyne.NewSize(960, 500))
	r.OpenExample("orders")
	for _, step := range []struct {
		command       string
		shown, beside bool
	}{{"Navigator", true, false}, {stateGraphTitle, false, true}, {stateGraphTitle, true, false}, {stateGraphTitle, false, true}, {"Navigator", true, false}} {
		if r.do(step.command); r.current().left.Visible() != step.shown || (r.current().beside != nil) != step.beside {
			t.Fatalf("after %s the navigator is shown: %t, beside %q", step.command, r.current().left.Visible(), r.current().besideTitle())
		}
	}
}

func TestTheNavigatorStepsAsideWhenTheSidePanelReturns(t *testing.T) {
	r := newRig(t)
	r.window.Resize(fyne.NewSize(960, 500))
	r.OpenExample("orders")
	for _, command := range []string{"Side panel", stateGraphTitle, "Navigator"} {
		r.do(command)
	}
	if !r.current().left.Visible() || r.current().beside == nil {
		t.Fatal("without the side panel there is room for both")
	}
	r.current().toggleSide()
	if r.sync(); r.current().left.Visible() {
		t.Error("the navigator forces the window wider")
	}
}
