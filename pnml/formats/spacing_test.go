package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/pnml/formats"
)

func TestCrampedDrawingIsShownLargerAndSavedAsItWas(t *testing.T) {
	for gap, shown := range map[int]float64{30: 60, 80: 80} {
		var places strings.Builder
		for i := range 8 {
			fmt.Fprintf(&places, `<place id="p%d"><graphics><position x="%d" y="0"/></graphics></place>`, i, i*gap)
		}
		doc, err := formats.Read(t.Context(), strings.NewReader(`<pnml><net id="n"><page id="g">`+places.String()+`</page></net></pnml>`), formats.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		saved, _, err := formats.Encode(doc.Net, formats.PNML)
		if p, _ := doc.Net.Node("p1"); p.Pos.X != shown || err != nil || !strings.Contains(string(saved), fmt.Sprintf(`x="%d"`, 7*gap)) {
			t.Errorf("a gap of %d is shown as %v, and saved as\n%s%v", gap, p.Pos.X, saved, err)
		}
	}
}
