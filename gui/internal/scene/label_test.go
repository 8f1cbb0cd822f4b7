package scene

import (
	"testing"

	"github.com/knitnet/knitnet/core/petri"
)

func TestANameMakesWayForAnArcThatPassesBy(t *testing.T) {
	apart, err := petri.Build(func(b *petri.Builder) error {
		b.AddNode(petri.Node{ID: "bystander", Kind: petri.Place, Placed: true})
		b.AddNode(petri.Node{ID: "p", Kind: petri.Place, Pos: Pt(-200, 30), Placed: true})
		b.AddNode(petri.Node{ID: "t", Kind: petri.Transition, Pos: Pt(200, 30), Placed: true})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	joined, err := apart.Edit(func(b *petri.Builder) error {
		b.Connect("p", "t", 1)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	s := New(apart, "")
	for _, step := range []struct {
		net   *petri.Net
		below bool
	}{{apart, true}, {joined, false}, {apart, true}} {
		if s.Sync(step.net); s.Node("bystander").LabelBox.Centre().Y > 0 != step.below {
			t.Errorf("with %d arcs the name is at %v", step.net.Size().Arcs, s.Node("bystander").LabelBox)
		}
	}
}
