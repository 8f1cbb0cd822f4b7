package formats_test

import (
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
)

func TestFillsSurviveSavingAndFollowEdits(t *testing.T) {
	for _, c := range []struct{ fill, color, recoloured, cleared string }{
		{``, "", `<fill color="#fde68a"/>`, `y="36"/></graphics>`},
		{`<fill color="rgb(112,219,147)"/>`, "rgb(112,219,147)", `<fill color="#fde68a"/>`, `y="36"/></graphics>`},
		{`<fill color="transparent" gradient-color="none"/>`, "transparent", `<fill color="#fde68a" gradient-color="none"/>`, `<fill gradient-color="none"/>`},
		{`<fill image="a.png"/>`, "", `<fill color="#fde68a" image="a.png"/>`, `<fill image="a.png"/>`},
	} {
		net := read(t, `<pnml><net id="n" `+ptnet+`><page id="g"><place id="p"><graphics><position x="1" y="2"/>`+c.fill+`</graphics></place></page></net></pnml>`).Net
		if got := node(t, net, "p").Fill; got != c.color {
			t.Errorf("%s was read as %q", c.fill, got)
		}
		wantIn(t, save(t, net), c.fill+"</graphics>")
		for color, want := range map[string]string{"#fde68a": c.recoloured, "": c.cleared} {
			edited := edit(t, net, func(b *petri.Builder) { b.UpdateNode("p", func(n *petri.Node) { n.Fill = color }) })
			text := save(t, edited)
			wantIn(t, text, want)
			if again := read(t, text).Net; node(t, again, "p").Fill != color || strings.Count(text, "<fill") > 1 || again.Hash() != net.Hash() {
				t.Errorf("%s, given the colour %q, was saved as:\n%s", c.fill, color, text)
			}
		}
	}
}

func TestAFillWithoutAPositionMakesNoGraphics(t *testing.T) {
	net := read(t, `<pnml><net id="n" `+ptnet+`><page id="g"><place id="p"><graphics><fill color="red"/></graphics></place></page></net></pnml>`).Net
	if text := save(t, net); strings.Contains(text, "<graphics") || node(t, read(t, text).Net, "p").Fill != "red" {
		t.Errorf("saved as:\n%s", text)
	}
}
