package core

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/petri"
)

var (
	figure51Paths = []string{"p8 t7 p1 t1 p2 t2 p3", "p3 t3", "t3 p6 t5", "t5 p8", "t3 p5 t4", "t4 p9 t5", "t4 p7 t6 p8", "t4 p4 t3", "p3 t4"}
	figure51Cells = []string{
		"-- SP SE SE SE SE SE SE SP",
		"SN -- SP SE SP SX SX SE SX",
		"SL SN -- SP CN SX SX CN SX",
		"SL SL SN -- CN SN SX CN SL",
		"SL SN CN CN -- CN CN CL SL",
		"SL SX SX SP CN -- CN CN SN",
		"SL SX SX SX CN CN -- CN SN",
		"SL SL CN CN CL CN CN -- SN",
		"SN SX SX SE SE SP SP SP --",
	}
)

// scrambled gives a net's nodes other ids and another order, keeping the old ids as names.
func scrambled(rng *rand.Rand, net *petri.Net, marking petri.Marking) *petri.Net {
	nodes, arcs := slices.Collect(net.Nodes()), slices.Collect(net.Arcs())
	other, _ := petri.Build(func(b *petri.Builder) error {
		ids := map[petri.ID]petri.ID{}
		for _, i := range rng.Perm(len(nodes)) {
			n := nodes[i]
			ids[n.ID] = b.AddNode(petri.Node{Kind: n.Kind, Name: string(n.ID), Tokens: marking[n.ID]})
		}
		for _, i := range rng.Perm(len(arcs)) {
			b.Connect(ids[arcs[i].Source], ids[arcs[i].Target], 1)
		}
		return nil
	})
	return other
}

func mustMatrix(t testing.TB, net *petri.Net) (m *StructuralMatrix, number map[string]int) {
	t.Helper()
	m, err := NewStructuralMatrix(t.Context(), net)
	if err != nil {
		t.Fatal(err)
	}
	number = map[string]int{}
	for i, path := range m.Paths {
		number[strings.Join(newNodeNames(net).all(path.Nodes), " ")] = i
	}
	return m, number
}

func TestFigure51MatrixWhateverTheIDs(t *testing.T) {
	markings := []petri.Marking{{"p1": 1, "p5": 1}, {"p1": 1}, {"p1": 1, "p4": 1}}
	for seed := range uint64(150) {
		net := scrambled(rand.New(rand.NewPCG(seed, 1)), knitCase(t, 1), markings[seed%3])
		m, number := mustMatrix(t, net)
		if homes := newNodeNames(net).all(m.Homes); len(m.Paths) != len(figure51Paths) || !slices.Equal(homes, []string{"p1"}) {
			t.Fatalf("the paths are %v, and the home places %v", number, homes)
		}
		for i, row := range figure51Cells {
			for j, want := range strings.Fields(row) {
				if got := m.At(number[figure51Paths[i]], number[figure51Paths[j]]); string(got) != strings.Trim(want, "-") {
					t.Fatalf("seed %d: cell %d, %d is %q, want %s", seed, i, j, got, want)
				}
			}
		}
	}
}

func TestMatrixCells(t *testing.T) {
	for _, c := range []struct {
		net         *petri.Net
		row, column string
		want        PathRelation
	}{
		{knitCase(t, 9), "p2 t4 p4 t5 p0", "p3 t3 p0", "EX"},
		{knitCase(t, 9), "t0 p1", "t0 p5", "CN"},
		{knitCase(t, 9), "p1 t1", "p1 t6", "EX"},
		{nettest.Parse("a(1); t: a -> b; u: b -> c; v: c -> b; w: c -> a"), "b u c", "c v b", "CL"},
		{cyclesNet(1, 1), "c0p0 c0t0 c0p0", "c1p0 c1t0 c1p0", "CN"},
	} {
		m, number := mustMatrix(t, c.net)
		row, hasRow := number[c.row]
		if column, ok := number[c.column]; !ok || !hasRow || m.At(row, column) != c.want {
			t.Errorf("[%s] to [%s] among %v is %s, want %s", c.row, c.column, number, m.At(row, column), c.want)
		}
	}
}

func TestPseudoProcessesCoverEachArcOnce(t *testing.T) {
	for seed := range uint64(1000) {
		net := nettest.Random(rand.New(rand.NewPCG(seed, 2)), nettest.Shape{Places: 7, Transitions: 7})
		m, _ := mustMatrix(t, net)
		covered, steps := map[petri.ID]bool{}, 0
		for _, path := range m.Paths {
			for i, id := range path.Nodes[1:] {
				arc, _ := net.ArcBetween(path.Nodes[i], id, petri.Normal)
				covered[arc.ID], steps = true, steps+1
			}
		}
		if covered[""] || len(covered) != steps || steps != net.Size().Arcs {
			t.Fatalf("%s: the paths are %v", nettest.Format(net), m.Paths)
		}
	}
}

func TestMatrixIsRefusedPastItsLimit(t *testing.T) {
	if _, err := NewStructuralMatrix(t.Context(), cyclesNet(slices.Repeat([]int{1}, 5001)...)); err == nil || !strings.Contains(err.Error(), "5000") {
		t.Errorf("got %v", err)
	}
}

func TestLocalSets(t *testing.T) {
	for _, c := range []struct {
		number int
		x, y   petri.ID
		want   string
	}{{2, "a", "d", "[a b]"}, {2, "d", "a", "[d]"}, {3, "p1", "p5", "[p1 p2]"}, {3, "p5", "p1", "[p5]"}, {3, "p5", "a", "[]"}} {
		m, _ := mustMatrix(t, knitCase(t, c.number, "q", "u"))
		if set, err := m.LocalSet(c.x, c.y); fmt.Sprint(set) != c.want || (err != nil) != (set == nil) {
			t.Errorf("the local set of %s and %s is %v, %v; want %s", c.x, c.y, set, err, c.want)
		}
	}
}

func TestIterationAndDistance(t *testing.T) {
	for _, c := range []struct {
		net             *petri.Net
		limit           int64
		a, b            petri.ID
		period, between string
	}{
		{knitCase(t, 1), 0, "t4", "t3", "yes 10", "[1 0]"},
		{knitCase(t, 1), 0, "t1", "t3", "yes 10", "[infinite 0]"},
		{knitCase(t, 1), 0, "t1", "t1", "yes 10", "[0 0]"},
		{knitCase(t, 5), 0, "t0", "t2", "yes 3", "[2 0]"},
		{knitCase(t, 15, "q"), 0, "a1", "b1", "yes 2", "[infinite infinite]"},
		{knitCase(t, 14), 0, "t0", "t1", "no 0", "[1 0]"},
		{nettest.Parse("p(9); a: p -> q; b: q -> p"), 1, "a", "b", "unknown 0", "[unknown, at least 1 unknown, at least 0]"},
	} {
		iteration, errPeriod := ShortestIteration(t.Context(), c.net, Limits{MaxStates: c.limit})
		leads, err := SynchronicDistance(t.Context(), c.net, c.a, c.b, Limits{MaxStates: c.limit})
		if period := fmt.Sprintf("%s %d", iteration.Verdict, len(iteration.Run)); period != c.period || fmt.Sprint(leads) != c.between || err != nil || errPeriod != nil {
			t.Errorf("%s: period %s, distance %v, %v, %v; want %s, %s", nettest.Format(c.net), period, leads, errPeriod, err, c.period, c.between)
		}
	}
}

func TestMatrixExports(t *testing.T) {
	net, _ := nettest.Parse("a(1); t: a -> b_1 c; u: b_1 c -> a").Edit(func(b *petri.Builder) error {
		b.UpdateNode("c", func(p *petri.Node) { p.Name = "50%,\n\"c\"" })
		return nil
	})
	m, _ := mustMatrix(t, net)
	var csv, latex strings.Builder
	if err := m.WriteCSV(&csv); err != nil || csv.String() != "path,nodes,0,1,2\n0,u a t,,SP,SP\n1,t b_1 u,SN,,CN\n2,\"t 50%, \"\"c\"\" u\",SN,CN,\n" {
		t.Errorf("%v\n%s", err, &csv)
	}
	if err := m.WriteLaTeX(&latex); err != nil || !strings.Contains(latex.String(), `$\pi_{1}$ & t b\_1 u & SN & -- & CN \\`) || !strings.Contains(latex.String(), `50\%`) {
		t.Errorf("%v\n%s", err, &latex)
	}
}
