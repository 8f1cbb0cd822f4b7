package shell

import (
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

func TestPresNetIsReducedComparedAndConverted(t *testing.T) {
	r := newRig(t)
	r.OpenExample("pres-database")
	original := r.current()
	r.do("Reduce all")
	r.do("Open in a new tab")
	reduced := r.current()
	compare := func() []scene.Tone {
		r.do("Compare with…")
		r.answer(compareTitle, "Compare")
		var tones []scene.Tone
		for _, finding := range presTabs[reduced].Report.Findings {
			tones = append(tones, finding.Tone)
		}
		return tones
	}
	if got := compare(); reduced.editor.Net().Size().Transitions != 1 || !slices.Equal(got, slices.Repeat([]scene.Tone{scene.Good}, 4)) {
		t.Fatalf("the reduction has %+v, and compares as %v", reduced.editor.Net().Size(), got)
	}
	reduced.editor.Edit("Hurry", func(b *petri.Builder) { b.UpdateNode("t1", func(n *petri.Node) { n.Annotations.Delay = "[3,6]" }) })
	if got := compare(); !slices.Equal(got, []scene.Tone{scene.Good, scene.Good, scene.Bad, scene.Bad}) {
		t.Fatalf("a quicker net compares as %v", got)
	}
	reduced.playFinding(presTabs[reduced].Report.Findings[3])
	r.do("Timing chart")
	if r.current() != original || original.editor.Timeline().Len() != 4 || original.besideTitle() != timingChartTitle {
		t.Fatalf("the slow run plays in %s, with %d steps", r.current().file.title, r.current().editor.Timeline().Len())
	}
	r.do("Convert to the underlying P/T net")
	if net := r.current().editor.Net(); net.Kind() != petri.PT || len(net.InitialMarking()) != 4 || !original.presNet() {
		t.Errorf("the conversion is %s, marked %v", net.Kind(), net.InitialMarking())
	}
}

func TestNoCommandHarmsAPresNet(t *testing.T) {
	r := newRig(t)
	r.OpenExample("pres-database")
	tab := r.current()
	hash := tab.editor.Net().Hash()
	for _, c := range r.menus.commands {
		if c.run == nil || !slices.Contains([]string{simulateMenu, analyseMenu, designMenu, reduceMenu}, c.menu) {
			continue
		}
		tab.editor.Say("")
		r.do(c.title)
		if dialog := r.dialogs.Top(); dialog == faultTitle || tab.editor.Net().Hash() != hash {
			t.Errorf("%s shows %q, or has changed the net", c.title, dialog)
		}
		if status := tab.editor.Status(); c.menu == reduceMenu && status.Alert {
			t.Errorf("%s says %q", c.title, status.Text)
		}
		for r.dialogs.Top() != "" {
			r.dialogs.Key("Escape")
		}
		tab.editor.SetMode(editor.Edit)
		r.tabBar.Select(tab.item)
	}
}
