package petri_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
)

// storedVersion is a net beside what it should hold, in plain maps.
type storedVersion struct {
	net   *petri.Net
	nodes map[petri.ID]petri.Node
	arcs  map[petri.ID]petri.Arc
}

const storedIDs = 300

// Every field must be set here, so that one which storage forgets fails the test.
func storedNode(r *rand.Rand, id petri.ID, kind petri.NodeKind) petri.Node {
	n := petri.Node{ID: id, Kind: kind, Page: []petri.ID{"g", "h"}[r.IntN(2)], Name: []string{"", "x"}[r.IntN(2)]}
	if r.IntN(2) == 0 {
		return n
	}
	n.Pos, n.LabelOffset, n.Placed, n.LabelPlaced = petri.Point{X: r.Float64()}, petri.Point{Y: float64(r.IntN(2))}, true, true
	n.Origins, n.Foreign = []petri.ID{petri.ID(fmt.Sprint(r.IntN(2)))}, "kept"
	if kind == petri.Place {
		n.Tokens, n.Capacity, n.Final = 1, 2, r.Int64N(2)
	} else {
		n.Silent, n.Rotated = true, r.IntN(2) == 0
	}
	return n
}

func (v storedVersion) change(r *rand.Rand, b *petri.Builder) {
	pick := func() petri.ID { return petri.ID(fmt.Sprint("e", r.IntN(storedIDs))) }
	id := pick()
	old, isNode := v.nodes[id]
	_, isArc := v.arcs[id]
	from, to := v.nodes[pick()], v.nodes[pick()]
	_, parallel := b.Net().ArcBetween(from.ID, to.ID, petri.Normal)
	switch {
	case r.IntN(8) == 0:
		b.Remove(id)
		delete(v.nodes, id)
		maps.DeleteFunc(v.arcs, func(_ petri.ID, a petri.Arc) bool { return a.ID == id || a.Source == id || a.Target == id })
	case isNode:
		v.nodes[id] = storedNode(r, id, old.Kind)
		b.UpdateNode(id, func(n *petri.Node) { *n = v.nodes[id] })
	case from.ID != "" && to.ID != "" && from.Kind != to.Kind && !parallel:
		a := petri.Arc{ID: id, Source: from.ID, Target: to.ID, Page: "h", Weight: 1 + r.Int64N(3), Foreign: []string{"", "kept"}[r.IntN(2)]}
		if r.IntN(2) == 0 {
			a.Bends = []petri.Point{{X: float64(r.IntN(2))}}
		}
		if v.arcs[id] = a; isArc {
			b.UpdateArc(id, func(stored *petri.Arc) { *stored = a })
		} else {
			b.AddArc(a)
		}
	case !isArc:
		v.nodes[id] = storedNode(r, id, petri.NodeKind(r.IntN(2)))
		b.AddNode(v.nodes[id])
	}
}

func (v storedVersion) check(t *testing.T) {
	ends := 0
	for i := range storedIDs {
		id := petri.ID(fmt.Sprint("e", i))
		node, _ := v.net.Node(id)
		arc, _ := v.net.Arc(id)
		if !reflect.DeepEqual(node, v.nodes[id]) || !reflect.DeepEqual(arc, v.arcs[id]) || v.net.Has(id) != (node.ID != "" || arc.ID != "") {
			t.Fatalf("%s is %+v and %+v, want %+v and %+v", id, node, arc, v.nodes[id], v.arcs[id])
		}
		ends += len(slices.Collect(v.net.ArcsAt(id)))
	}
	if ends != 2*len(v.arcs) {
		t.Fatalf("%d arcs have %d ends", len(v.arcs), ends)
	}
}

func TestEveryVersionKeepsWhatWasStoredInIt(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	paged, _ := petri.Build(func(b *petri.Builder) error {
		b.AddPage(petri.Page{ID: "h", Parent: b.AddPage(petri.Page{ID: "g"})})
		return nil
	})
	versions := []storedVersion{{paged, map[petri.ID]petri.Node{}, map[petri.ID]petri.Arc{}}}
	for range 200 {
		base := versions[max(0, len(versions)-1-r.IntN(3))]
		next := storedVersion{nodes: maps.Clone(base.nodes), arcs: maps.Clone(base.arcs)}
		var err error
		next.net, err = base.net.Edit(func(b *petri.Builder) error {
			for range 30 {
				next.change(r, b)
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		versions = append(versions, next)
	}
	for _, v := range versions {
		v.check(t)
	}
}
