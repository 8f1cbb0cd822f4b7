package petri_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/petri"
)

func edit(t *testing.T, net *petri.Net, change func(*petri.Builder)) *petri.Net {
	t.Helper()
	next, err := net.Edit(func(b *petri.Builder) error { change(b); return nil })
	if err != nil {
		t.Fatal(err)
	}
	return next
}

func contents(net *petri.Net) map[petri.ID]any {
	all := map[petri.ID]any{}
	for n := range net.Nodes() {
		all[n.ID] = n
	}
	for a := range net.Arcs() {
		all[a.ID] = a
	}
	return all
}

func TestEditRefusesAnInvalidNet(t *testing.T) {
	net := nettest.Parse("p(1/2) q(0); t: p -> q")
	for want, change := range map[string]func(*petri.Builder){
		"used twice":           func(b *petri.Builder) { b.AddNode(petri.Node{ID: "t"}) },
		"does not exist":       func(b *petri.Builder) { b.Connect("p", "gone", 1) },
		"joins two places":     func(b *petri.Builder) { b.Connect("p", "q", 1) },
		"already one normal":   func(b *petri.Builder) { b.AddArc(petri.Arc{Source: "p", Target: "t", Weight: 1}) },
		"must lead from":       func(b *petri.Builder) { b.AddArc(petri.Arc{Source: "t", Target: "p", Weight: 1, Kind: petri.Reset}) },
		"the least is 1":       func(b *petri.Builder) { b.AddArc(petri.Arc{Source: "q", Target: "t"}) },
		"overflow":             func(b *petri.Builder) { b.Connect("p", "t", math.MaxInt64) },
		"above its capacity":   func(b *petri.Builder) { b.UpdateNode("p", func(n *petri.Node) { n.Tokens = 3 }) },
		"cannot hold tokens":   func(b *petri.Builder) { b.UpdateNode("t", func(n *petri.Node) { n.Tokens = 1 }) },
		"not a number":         func(b *petri.Builder) { b.UpdateNode("t", func(n *petri.Node) { n.Pos.X = math.NaN() }) },
		"which is not a place": func(b *petri.Builder) { b.AddNode(petri.Node{Ref: "t"}) },
		"cycle of references": func(b *petri.Builder) {
			b.AddNode(petri.Node{ID: "x", Ref: "y"})
			b.AddNode(petri.Node{ID: "y", Ref: "x"})
		},
	} {
		got, err := net.Edit(func(b *petri.Builder) error { change(b); return nil })
		if got != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func randomEdit(rng *rand.Rand, b *petri.Builder) {
	nodes, arcs := slices.Collect(b.Net().Nodes()), slices.Collect(b.Net().Arcs())
	node := func() petri.ID { return nodes[rng.IntN(len(nodes))].ID }
	switch choice := rng.IntN(10); {
	case choice < 3 || len(nodes) == 0:
		b.AddNode(petri.Node{Kind: petri.NodeKind(rng.IntN(2))})
	case choice < 7 || len(arcs) == 0:
		b.Connect(node(), node(), 1)
	case choice == 7:
		b.UpdateArc(arcs[rng.IntN(len(arcs))].ID, func(a *petri.Arc) { a.Target, a.Bends = node(), append(a.Bends, petri.Point{X: 1}) })
	case choice == 8:
		b.UpdateNode(node(), func(n *petri.Node) { n.Pos.X++ })
	default:
		b.Remove(node())
	}
}

func TestVersionsStayAsTheyWereAndDiffIsExact(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	versions, recorded := []*petri.Net{new(petri.Net)}, []map[petri.ID]any{{}}
	for len(versions) < 600 {
		from := max(0, len(versions)-1-rng.IntN(3)) // Going back makes branches, as undo does.
		next, err := versions[from].Edit(func(b *petri.Builder) error { randomEdit(rng, b); return nil })
		if err != nil {
			continue
		}
		now := contents(next)
		versions, recorded = append(versions, next), append(recorded, now)
		changes := petri.Diff(versions[from], next)
		listed := slices.Concat(changes.Nodes, changes.Arcs)
		for _, side := range []map[petri.ID]any{now, recorded[from]} {
			for id := range side {
				if differs := !reflect.DeepEqual(now[id], recorded[from][id]); differs != slices.Contains(listed, id) {
					t.Fatalf("%s differs: %t, but Diff lists %v", id, differs, listed)
				}
			}
		}
	}
	for i, net := range versions {
		if !reflect.DeepEqual(contents(net), recorded[i]) {
			t.Fatalf("version %d was changed by a later edit", i)
		}
		ends := 0
		for n := range net.Nodes() {
			ends += len(slices.Collect(net.ArcsAt(n.ID)))
		}
		if ends != 2*net.Size().Arcs {
			t.Fatalf("version %d has %d arcs, but its nodes list %d ends", i, net.Size().Arcs, ends)
		}
	}
}

func TestRevisionAndHashFollowMeaningOnly(t *testing.T) {
	net := nettest.Parse("p(1); t: p -> p")
	moved := edit(t, net, func(b *petri.Builder) { b.UpdateNode("p", func(n *petri.Node) { n.Pos.X, n.Name = 5, "renamed" }) })
	marked := edit(t, net, func(b *petri.Builder) { b.UpdateNode("p", func(n *petri.Node) { n.Tokens++ }) })
	if moved.Revision() != net.Revision() || moved.Hash() != net.Hash() {
		t.Error("moving and renaming changed the meaning")
	}
	if marked.Revision() == net.Revision() || marked.Hash() == net.Hash() {
		t.Error("a token did not change the meaning")
	}
	if same := edit(t, net, func(b *petri.Builder) { b.UpdateNode("p", func(*petri.Node) {}) }); same != net {
		t.Error("an edit without effect made a new version")
	}
	// Saved traces hold the hash, so it may never change.
	if got, want := net.Hash(), "sha256:07a953566bdc955d263490aa4649feb842595da7100b6d04f339e31dc92a1dc8"; got != want {
		t.Errorf("the hash is %s, want %s", got, want)
	}
}

func TestDeletedIDsAreNotHandedOutAgain(t *testing.T) {
	net := edit(t, nettest.Parse("p1(0)"), func(b *petri.Builder) { b.Remove("p1") })
	edit(t, net, func(b *petri.Builder) {
		if id := b.AddNode(petri.Node{}); id != "p2" {
			t.Errorf("got %s, want p2", id)
		}
	})
}

func TestReferencesFlattenAndGoWithTheirTarget(t *testing.T) {
	net := edit(t, nettest.Parse("p(2); t: p -> q"), func(b *petri.Builder) {
		b.AddPage(petri.Page{ID: "top"})
		b.AddNode(petri.Node{ID: "far", Ref: "near", Page: b.AddPage(petri.Page{Parent: "top"})})
		b.AddNode(petri.Node{ID: "near", Ref: "p"})
		b.Connect("far", "t", 1)
	})
	flat, err := net.Flatten()
	if want := "p(2) q(0) ; t: p*2 -> q"; err != nil || nettest.Format(flat) != want {
		t.Errorf("got %q, %v; want %q", nettest.Format(flat), err, want)
	}
	if rest := edit(t, net, func(b *petri.Builder) { b.Remove("p") }); rest.Has("far") || rest.Size().Arcs != 1 {
		t.Errorf("left behind: %v", contents(rest))
	}
}

func ExampleBuild() {
	net, err := petri.Build(func(b *petri.Builder) error {
		ready := b.AddNode(petri.Node{Name: "ready", Tokens: 1})
		work := b.AddNode(petri.Node{Kind: petri.Transition, Name: "work"})
		b.Connect(ready, work, 1)
		b.Connect(work, ready, 1)
		return nil
	})
	fmt.Println(net.Size(), net.InitialMarking(), err)
	// Output: {1 1 2} map[p1:1] <nil>
}
