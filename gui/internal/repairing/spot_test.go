package repairing

import (
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

func TestControlPlaceAndItsArcsKeepClearOfNodes(t *testing.T) {
	take, give, obstacle := scene.Pt(0, 0), scene.Pt(400, 0), scene.Pt(200, 0)
	net, err := petri.Build(func(b *petri.Builder) error {
		b.AddNode(petri.Node{Pos: obstacle, Placed: true})
		b.AddNode(petri.Node{ID: "control", Pos: obstacle, Placed: true})
		b.Connect("control", b.AddNode(petri.Node{Kind: petri.Transition, Pos: take, Placed: true}), 1)
		b.Connect(b.AddNode(petri.Node{Kind: petri.Transition, Pos: give, Placed: true}), "control", 1)
		return nil
	})
	if err == nil {
		net, err = withRoom(&core.DeadlockRepair{Net: net, Controls: []core.ControlPlace{{Place: "control"}}})
	}
	if err != nil {
		t.Fatal(err)
	}
	control, _ := net.Node("control")
	if _, distance := (scene.Path{take, control.Pos, give}).Nearest(obstacle); distance < 2*scene.PlaceRadius {
		t.Errorf("from %v, its arcs pass within %.0f of another node", control.Pos, distance)
	}
}
