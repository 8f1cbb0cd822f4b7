package shell

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

func TestAHiddenSidePanelReturnsOnlyWhileItIsNeeded(t *testing.T) {
	r := newRig(t)
	r.OpenExample("orders")
	for _, step := range []struct {
		command string
		shown   bool
	}{{"Side panel", false}, {"Simulate", false}, {"Reduce", true}, {"Edit", false}, {"Check", true}, {"Side panel", false}, {"New", false}, {"Side panel", true}} {
		if r.do(step.command); r.current().sidePanel.Visible() != step.shown {
			t.Fatalf("after %s the panel is shown: %t", step.command, !step.shown)
		}
	}
}

func TestClosingAViewBesideRestoresTheZoomUnlessTheUserMoved(t *testing.T) {
	r := newRig(t)
	r.OpenExample("orders")
	r.do("Actual size")
	b := r.current().editor.Board
	before := b.Frame()
	r.do(stateGraphTitle)
	if r.do(stateGraphTitle); b.Frame().Visible != before.Visible {
		t.Errorf("the view was %v and is %v", before, b.Frame())
	}
	r.do(stateGraphTitle)
	b.Pan(scene.Pt(5000, 0))
	moved := b.Frame().Visible.Min
	if r.do(stateGraphTitle); b.Frame().Visible.Min != moved {
		t.Error("the user's own view was lost")
	}
}

func TestEveryExampleHasANote(t *testing.T) {
	for _, name := range exampleNames() {
		if net, err := readExample(name); err != nil || len(slices.Collect(net.Notes())) == 0 {
			t.Errorf("%s does not say what to try: %v", name, err)
		}
	}
}

func TestFunctionKeysActWhileADropDownHasTheFocus(t *testing.T) {
	r := newRig(t)
	r.OpenExample("orders")
	r.do("Simulate")
	for _, control := range controls(r.current().bar.Container) {
		if choice, ok := control.(*view.Select); ok {
			choice.TypedKey(&fyne.KeyEvent{Name: fyne.KeyF5})
		}
	}
	if r.settle(); !analyses[r.current()].Checked() {
		t.Error("F5 did not check the net")
	}
}

func TestFunctionKeysActWhileAFieldHasTheFocus(t *testing.T) {
	r := newRig(t)
	r.OpenExample("orders")
	r.settle()
	for _, control := range controls(r.current().sidePanel) {
		if field, ok := control.(*view.Field); ok {
			field.TypedKey(&fyne.KeyEvent{Name: fyne.KeyF5})
		}
	}
	if r.settle(); !analyses[r.current()].Checked() {
		t.Error("F5 did not check the net")
	}
}
