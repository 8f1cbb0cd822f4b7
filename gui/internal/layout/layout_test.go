package layout

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

func TestSequenceIsOneLineFromItsMarkedPlace(t *testing.T) {
	net := laidOut(t, netOf(t, chain(4)), Options{})
	for arc := range net.Arcs() {
		if step := posOf(net, arc.Target).Sub(posOf(net, arc.Source)); step != (point{X: pitch}) || arc.Bends != nil {
			t.Errorf("%s to %s steps by %v through %v", arc.Source, arc.Target, step, arc.Bends)
		}
	}
}

func TestMainLineStaysStraightPastLoopsAndSkips(t *testing.T) {
	const line = "ps* ta p1 tb p2 tc p3 td p4 te pe"
	net := laidOut(t, netOf(t, "p3 tredo p1", "p1 tskip p4", "p2 tagain p2", line), Options{})
	ids := strings.Fields(strings.ReplaceAll(line, "*", ""))
	for i, id := range ids[1:] {
		if step := posOf(net, petri.ID(id)).Sub(posOf(net, petri.ID(ids[i]))); step.X <= 0 || step.Y != 0 {
			t.Errorf("%s to %s steps by %v", ids[i], id, step)
		}
	}
	if x := posOf(net, "tredo").X; x <= posOf(net, "p1").X || x >= posOf(net, "p3").X {
		t.Error("the way back does not lie beside what it repeats")
	}
}

func TestForkLiesBetweenItsBranches(t *testing.T) {
	net := laidOut(t, netOf(t, "ps* tfork pa tjoin pe", "tfork pb tjoin"), Options{})
	middle := (posOf(net, "pa").Y + posOf(net, "pb").Y) / 2
	if posOf(net, "tfork").Y != middle || posOf(net, "tjoin").Y != middle {
		t.Errorf("fork at %v and join at %v, branches about %v", posOf(net, "tfork"), posOf(net, "tjoin"), middle)
	}
}

func TestSharedPlaceLiesBetweenItsProcesses(t *testing.T) {
	net := laidOut(t, netOf(t, "pa* ta1 pa1 ta2 pa2 ta3 pa", "pb* tb1 pb1 tb2 pb2 tb3 pb", "ta3 pm* ta2", "tb3 pm tb2"), Options{})
	a, m, b := posOf(net, "pa2").Y, posOf(net, "pm").Y, posOf(net, "pb2").Y
	if a >= m || m >= b || posOf(net, "pa").Y != a || posOf(net, "pb").Y != b || faultsOf(net) != (faults{}) {
		t.Errorf("lanes at %v and %v, the mutex at %v, %+v", a, b, m, faultsOf(net))
	}
}

func TestStructuredWorkflowsAreFaultless(t *testing.T) {
	for seed := range uint64(30) {
		if f := faultsOf(laidOut(t, netOf(t, workflow(seed, 10+5*int(seed), 0)...), Options{})); f != (faults{}) {
			t.Errorf("seed %d: %+v", seed, f)
		}
	}
}

func TestLongShapesFitAScreen(t *testing.T) {
	for name, paths := range map[string][]string{
		"chain": {chain(300)}, "small ring": {chain(5) + " t0 p0"}, "ring": {chain(15) + " t0 p0"}, "large ring": {chain(401) + " t0 p0"},
		"ring with an exit": {chain(200) + " t0 p0", "p7 tout pout"}, "small mesh": mesh(8), "mesh": mesh(16),
		"loose nodes": strings.Fields(chain(100)),
	} {
		net := laidOut(t, netOf(t, paths...), Options{})
		size := scene.New(net, "").Bounds().Size()
		if shape := size.X / size.Y; shape < 0.8 || shape > 3 || faultsOf(net) != (faults{}) {
			t.Errorf("%s: size %v, %+v", name, size, faultsOf(net))
		}
	}
}

func TestRandomNetsAreClearRepeatableAndUnchanged(t *testing.T) {
	for seed := range uint64(30) {
		before := netOf(t, tangle(seed, 1+int(seed))...)
		after := laidOut(t, before, Options{})
		if f := faultsOf(after); Needed(after) || after.Revision() != before.Revision() || f.overlaps+f.namesOnNodes > 0 {
			t.Errorf("seed %d: not laid out, changed in meaning, or with %+v", seed, f)
		}
		for node := range after.Nodes() {
			if node.Pos != roundTo(node.Pos, grid) {
				t.Errorf("seed %d: %s is off the grid at %v", seed, node.ID, node.Pos)
			}
		}
		if laidOut(t, after, Options{}) != after {
			t.Errorf("seed %d: a second layout differs", seed)
		}
	}
}

func TestCrowdedNetsHaveNoOverlaps(t *testing.T) {
	for name, paths := range map[string][]string{"star": copies(700, "phub* t# phub"), "tangle": tangle(1, 400)} {
		if f := faultsOf(laidOut(t, netOf(t, paths...), Options{})); f.overlaps+f.namesOnNodes > 0 {
			t.Errorf("%s: %+v", name, f)
		}
	}
}

func edited(t *testing.T, net *petri.Net, change func(*petri.Builder)) *petri.Net {
	t.Helper()
	net, err := net.Edit(func(b *petri.Builder) error { change(b); return nil })
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func moved(t *testing.T, net *petri.Net, id petri.ID, to point) *petri.Net {
	return edited(t, net, func(b *petri.Builder) { b.UpdateNode(id, func(n *petri.Node) { n.Pos, n.Placed = to, true }) })
}

func TestLongNamesKeepClear(t *testing.T) {
	net := netOf(t, workflow(3, 40, 2)...)
	net = edited(t, net, func(b *petri.Builder) {
		for node := range net.Nodes() {
			name := [...]string{"a_long_name_without_any_space", "check the customer's credit rating with the agency"}[node.Kind]
			b.UpdateNode(node.ID, func(n *petri.Node) { n.Name = name })
		}
	})
	if f := faultsOf(laidOut(t, net, Options{})); f.namesOnNodes+f.namesOnNames > 0 {
		t.Errorf("%+v", f)
	}
}

func TestNamesOfTwoRowsDoNotReadAsOne(t *testing.T) {
	net := netOf(t, "pSource tRegister pToCheck tCheckStock pChecked tShip pSink", "tRegister pToPay tTakePayment pPaid tShip", "pToPay tSkip pPaid")
	drawn := scene.New(laidOut(t, net, Options{}), "")
	for n := range drawn.Nodes() {
		for m := range drawn.Nodes() {
			if gap := m.LabelBox.Min.Y - n.LabelBox.Max.Y; n.Pos.X == m.Pos.X && n.Pos.Y < m.Pos.Y && gap < scene.FontSize/2 {
				t.Errorf("the name of %s is %v above that of %s", n.ID, gap, m.ID)
			}
		}
	}
}

func TestNeeded(t *testing.T) {
	net := moved(t, netOf(t, "p1 t1"), "p1", point{X: 7, Y: 7})
	if !Needed(net) || Needed(new(petri.Net)) {
		t.Error("wrong for a missing position, or for the empty net")
	}
	for at, want := range map[point]bool{{X: 7, Y: 7}: true, {X: 9, Y: 9}: true, {X: 4, Y: 7}: true, {X: 22, Y: 7}: false, {X: 1e300}: false} {
		if Needed(moved(t, net, "t1", at)) != want {
			t.Errorf("with t1 at %v, Needed is not %v", at, want)
		}
	}
}

func TestSelectionMovesAloneAndOverlapsNothing(t *testing.T) {
	for seed := range uint64(20) {
		before := laidOut(t, netOf(t, tangle(seed, 15)...), Options{})
		var only []petri.ID
		for i, node := range slices.Collect(before.Nodes()) {
			if i%3 != 0 {
				only = append(only, node.ID)
			}
		}
		after := laidOut(t, before, Options{Only: only})
		changes := petri.Diff(before, after)
		if len(changes.Nodes) == 0 || slices.ContainsFunc(changes.Nodes, func(id petri.ID) bool { return !slices.Contains(only, id) }) {
			t.Errorf("seed %d: %v moved", seed, changes.Nodes)
		}
		if f := faultsOf(after); f.overlaps+f.namesOnNodes > 0 {
			t.Errorf("seed %d: %+v", seed, f)
		}
	}
}

func TestRepairKeepsGoodPositions(t *testing.T) {
	good := laidOut(t, netOf(t, workflow(5, 30, 0)...), Options{})
	if laidOut(t, good, Options{Missing: true}) != good {
		t.Error("a good drawing was changed")
	}
	broken := edited(t, good, func(b *petri.Builder) {
		b.Connect("p1", b.AddNode(petri.Node{ID: "tnew", Kind: petri.Transition}), 1)
		b.AddNode(petri.Node{ID: "pstacked", Pos: posOf(good, "p0"), Placed: true})
		b.AddNode(petri.Node{ID: "palone"})
	})
	repaired := laidOut(t, broken, Options{Missing: true})
	if diff := cmp.Diff([]petri.ID{"tnew", "pstacked", "palone"}, petri.Diff(broken, repaired).Nodes); diff != "" {
		t.Error(diff)
	}
	if f := faultsOf(repaired); f.overlaps+f.namesOnNodes > 0 || posOf(repaired, "tnew").Sub(posOf(good, "p1")).Len() > 2*pitch {
		t.Errorf("%+v, with tnew at %v", f, posOf(repaired, "tnew"))
	}
}

func TestRepairRedrawsAPageThatIsMostlyStacked(t *testing.T) {
	bare := netOf(t, chain(4))
	stacked := bare
	for node := range bare.Nodes() {
		stacked = moved(t, stacked, node.ID, point{X: 500, Y: 500})
	}
	if changes := petri.Diff(laidOut(t, bare, Options{}), laidOut(t, stacked, Options{Missing: true})); len(changes.Nodes) > 0 {
		t.Errorf("%v lie elsewhere than in a fresh layout", changes.Nodes)
	}
}

func TestRepairRedrawsACrammedPage(t *testing.T) {
	for gap, redrawn := range map[float64]bool{30: true, 60: false} {
		net, x := netOf(t, chain(4)), 0.0
		for node := range net.Nodes() {
			net, x = moved(t, net, node.ID, point{X: x}), x+gap
		}
		if laidOut(t, net, Options{Missing: true}) != net {
			t.Errorf("nodes %v apart were moved, though each has a position of its own", gap)
		}
		net = edited(t, net, func(b *petri.Builder) { b.AddNode(petri.Node{ID: "pnew"}) })
		if changed := petri.Diff(net, laidOut(t, net, Options{Missing: true})).Nodes; len(changed) > 1 != redrawn {
			t.Errorf("with nodes %v apart, %v moved", gap, changed)
		}
	}
}

func TestClearNamesMovesOnlyFreeNamesThatCollide(t *testing.T) {
	net, x := netOf(t, "p1 t1 p2 t2 p3"), 0.0
	for node := range net.Nodes() {
		net, x = moved(t, net, node.ID, point{X: x}), x+60
	}
	if same, err := ClearNames(t.Context(), net); err != nil || len(petri.Diff(net, same).Nodes) > 0 {
		t.Errorf("short names were moved: %v", err)
	}
	pinned := point{Y: 30}
	net = edited(t, net, func(b *petri.Builder) {
		for node := range net.Nodes() {
			b.UpdateNode(node.ID, func(n *petri.Node) { n.Name = "a_rather_long_name" })
		}
		b.UpdateNode("t1", func(n *petri.Node) { n.LabelOffset, n.LabelPlaced = pinned, true })
	})
	cleared, err := ClearNames(t.Context(), net)
	if err != nil {
		t.Fatal(err)
	}
	t1, _ := cleared.Node("t1")
	if before, after := faultsOf(net), faultsOf(cleared); before.namesOnNames == 0 || after != (faults{}) || t1.LabelOffset != pinned {
		t.Errorf("faults %+v became %+v, and the pinned name lies at %v", before, after, t1.LabelOffset)
	}
}

func TestWildPositionsAreSurvived(t *testing.T) {
	for _, far := range []float64{1e7, 1e12, 1e300, -1e308} {
		net := moved(t, laidOut(t, netOf(t, chain(5)), Options{}), "p2", point{X: far, Y: far / 2})
		net = edited(t, net, func(b *petri.Builder) { b.Connect("p2", b.AddNode(petri.Node{ID: "tnew", Kind: petri.Transition}), 1) })
		for _, opts := range []Options{{}, {Missing: true}, {Only: []petri.ID{"p2", "p3", "tnew"}}} {
			if Needed(laidOut(t, net, opts)) {
				t.Errorf("%v, %+v: not laid out", far, opts)
			}
		}
	}
}

func TestPagesAreLaidOutApartAndNotesAvoided(t *testing.T) {
	net := edited(t, netOf(t, chain(3)), func(b *petri.Builder) {
		b.AddPage(petri.Page{ID: "first"})
		b.AddNote(petri.Note{ID: "note", Text: "in the way", Pos: point{X: 40, Y: 30}})
		b.AddPage(petri.Page{ID: "second"})
		b.AddNode(petri.Node{ID: "ref", Ref: "p2", Page: "second"})
		b.Connect("ref", b.AddNode(petri.Node{ID: "tfar", Kind: petri.Transition, Page: "second"}), 1)
		b.AddArc(petri.Arc{ID: "across", Source: "tfar", Target: "p0", Weight: 1, Bends: []point{{X: 999}}})
	})
	net = laidOut(t, net, Options{})
	if across, _ := net.Arc("across"); Needed(net) || posOf(net, "ref").X > pitch || across.Bends != nil {
		t.Errorf("the second page starts at %v; the arc between pages bends at %v", posOf(net, "ref"), across.Bends)
	}
	drawn := scene.New(net, "first")
	for node := range drawn.Nodes() {
		if node.Box().Overlaps(drawn.Note("note").Box) {
			t.Errorf("%s lies on the note", node.ID)
		}
	}
}

func TestFlattenedArcsGoRoundNodes(t *testing.T) {
	net := moved(t, moved(t, netOf(t, "p1 t1"), "p1", point{}), "t1", point{Y: 80})
	net = edited(t, net, func(b *petri.Builder) {
		b.AddPage(petri.Page{ID: "first"})
		b.AddPage(petri.Page{ID: "second"})
		b.AddNode(petri.Node{ID: "ref", Ref: "p1", Page: "second", Pos: point{X: 80}, Placed: true})
		b.Connect("ref", b.AddNode(petri.Node{ID: "t2", Kind: petri.Transition, Page: "second", Placed: true}), 1)
	})
	flat, err := Flatten(t.Context(), net)
	if err != nil || flat.Size() != net.Size() || faultsOf(flat).arcsOverNodes > 0 {
		t.Errorf("got %v, or an arc over a node", err)
	}
}

func TestUnknownSelectionIsRefused(t *testing.T) {
	if _, err := Net(t.Context(), netOf(t, chain(2)), Options{Only: []petri.ID{"nope"}}); err == nil || !strings.Contains(err.Error(), `"nope"`) {
		t.Errorf("got %v", err)
	}
}

// countdown is a context that ends after being asked a number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingAtAnyStageGivesNoNet(t *testing.T) {
	for _, paths := range [][]string{workflow(1, 60, 6), tangle(2, 20), mesh(15)} {
		net := netOf(t, paths...)
		for checks := 0; ; checks += 1 + checks/3 {
			ctx := &countdown{t.Context(), checks}
			after, err := Net(ctx, net, Options{})
			if ctx.left >= 0 {
				break
			}
			if after != nil || !errors.Is(err, context.Canceled) {
				t.Fatalf("cancelled at check %d: got %v", checks, err)
			}
		}
	}
}

func TestProgressRisesToItsTotal(t *testing.T) {
	var seen []int64
	net := netOf(t, append(mesh(15), "pa ta")...)
	nodes := int64(net.Size().Places + net.Size().Transitions)
	laidOut(t, net, Options{Progress: func(done, total int64) {
		if seen = append(seen, done); total != nodes {
			t.Errorf("the total is %d", total)
		}
	}})
	if !slices.IsSorted(seen) || len(seen) < 5 || seen[len(seen)-1] != nodes {
		t.Errorf("progress was %v of %d", seen, nodes)
	}
}
