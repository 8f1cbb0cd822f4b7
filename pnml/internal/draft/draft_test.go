package draft

import (
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
)

func TestLimitsOnNodesAndArcs(t *testing.T) {
	for want, room := range map[string][2]int{"line 2: the net has more than 2000000 nodes": {1, 1}, "line 3: the net has more than 10000000 arcs": {2, 0}, "": {2, 1}} {
		_, err := Build(&source.Text{Content: "\n\n\n"}, "", func(d *Draft) error {
			d.nodes, d.arcs = MaxNodes-room[0], maxArcs-room[1]
			p, _ := d.Node(0, petri.Node{})
			transition, err := d.Node(1, petri.Node{Kind: petri.Transition})
			if err == nil {
				_, err = d.Arc(2, petri.Arc{Source: p, Target: transition, Weight: 1})
			}
			return err
		})
		if (err == nil) != (want == "") || err != nil && !strings.HasPrefix(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}
