package berth

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/internal/knit"
	"github.com/knitnet/knitnet/core/petri"
)

// square returns transitions on a square grid.
func square(side int, pitch float64) *petri.Net {
	net, _ := petri.Build(func(b *petri.Builder) error {
		for i := range side * side {
			b.AddNode(petri.Node{Kind: petri.Transition, Placed: true, Pos: point{X: float64(i % side), Y: float64(i / side)}.Scale(pitch)})
		}
		return nil
	})
	return net
}

func placed(t *testing.T, net *petri.Net, from, to petri.ID, nodes int) (*petri.Net, []petri.ID) {
	t.Helper()
	net, chains, err := knit.Weave(net, "", []knit.Thread{{From: []petri.ID{from}, To: []petri.ID{to}, Nodes: nodes}})
	if err == nil {
		net, err = Place(net, chains)
	}
	if err != nil {
		t.Fatal(err)
	}
	return net, chains[0]
}

func TestChainRunsStraightWhereThereIsRoom(t *testing.T) {
	net, chain := placed(t, square(2, 400), "t1", "t2", 3)
	for i, id := range chain {
		if node, _ := net.Node(id); node.Pos != (point{X: 100 * float64(i+1)}) {
			t.Errorf("node %d is at %v", i, node.Pos)
		}
	}
}

func TestNewNodesKeepClearAndOldOnesStay(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, net := range []*petri.Net{square(3, 200), square(20, 50), square(2, 0)} {
		transitions := slices.Collect(net.Transitions())
		for range 12 {
			before := net
			var chain []petri.ID
			net, chain = placed(t, net, transitions[rng.IntN(len(transitions))].ID, transitions[rng.IntN(len(transitions))].ID, 1+2*rng.IntN(3))
			if moved := petri.Diff(before, net).Nodes; len(moved) != len(chain) {
				t.Fatalf("%v changed, want only %v", moved, chain)
			}
			for _, id := range chain {
				node, _ := net.Node(id)
				for other := range net.Nodes() {
					if !node.Placed || other.ID != id && other.Pos.Sub(node.Pos).Len() < clearance {
						t.Fatalf("%s at %v is on %s at %v", id, node.Pos, other.ID, other.Pos)
					}
				}
			}
		}
	}
}

func TestHugeCoordinatesEndTheSearch(t *testing.T) {
	if net, chain := placed(t, square(2, 1e200), "t1", "t4", 1); !net.Has(chain[0]) {
		t.Error("the node is lost")
	}
}
