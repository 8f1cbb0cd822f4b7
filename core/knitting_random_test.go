package core

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/knit"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/smatrix"
	"github.com/knitnet/knitnet/core/petri"
)

// knitTruth is what a plain exhaustive search says of a net. One with too many states counts as unbounded.
type knitTruth struct{ bounded, live, reversible, safe bool }

func (k knitTruth) good() bool { return k.bounded && k.live && k.reversible }

func searchKnitTruth(doc *petri.Net, limit int) knitTruth {
	net, _ := pt.Lower(doc)
	key := func(m pt.Marking) string {
		var text []byte
		for _, count := range m {
			text = binary.AppendVarint(text, count)
		}
		return string(text)
	}
	markings, seen := []pt.Marking{net.Initial}, map[string]int{key(net.Initial): 0}
	before, firing := [][]int{nil}, make([][]int, len(net.Transitions))
	truth := knitTruth{bounded: true, live: len(firing) > 0, safe: true}
	for s := 0; s < len(markings); s++ {
		if s > limit {
			return knitTruth{}
		}
		truth.safe = truth.safe && !slices.ContainsFunc(markings[s], func(count int64) bool { return count > 1 })
		for t := range net.Transitions {
			if net.Enabled(markings[s], t) {
				m := slices.Clone(markings[s])
				_ = net.Fire(m, t)
				to, known := seen[key(m)]
				if !known {
					to = len(markings)
					seen[key(m)], markings, before = to, append(markings, m), append(before, nil)
				}
				before[to], firing[t] = append(before[to], s), append(firing[t], s)
			}
		}
	}
	truth.reversible = allLeadTo(before, []int{0})
	for _, states := range firing {
		truth.live = truth.live && (truth.reversible && states != nil || allLeadTo(before, states))
	}
	return truth
}

func allLeadTo(before [][]int, targets []int) bool {
	leads := make([]bool, len(before))
	for queue := slices.Clone(targets); len(queue) > 0; queue = queue[1:] {
		if !leads[queue[0]] {
			leads[queue[0]], queue = true, append(queue, before[queue[0]]...)
		}
	}
	return !slices.Contains(leads, false)
}

func cyclesNet(lengths ...int) *petri.Net {
	var text strings.Builder
	for c, length := range lengths {
		fmt.Fprintf(&text, "c%dp0(1);", c)
		for i := range length {
			fmt.Fprintf(&text, "c%dt%d: c%[1]dp%[2]d -> c%[1]dp%[3]d;", c, i, (i+1)%length)
		}
	}
	return nettest.Parse(text.String())
}

// randomKnitEnds picks two nodes of one kind.
func randomKnitEnds(rng *rand.Rand, k *Knitting) (from, to int) {
	first, count := 0, k.planner.Places()
	if rng.IntN(2) == 0 {
		first, count = count, k.planner.Len()-count
	}
	return first + rng.IntN(count), first + rng.IntN(count)
}

// knitAtRandom grows a net to the given number of nodes, and tells each legal path that it takes.
func knitAtRandom(t testing.TB, rng *rand.Rand, k *Knitting, nodes int, took func(*KnitPath)) *Knitting {
	for tries := 0; k.planner.Len() < nodes && tries < 50*nodes; tries++ {
		from, to := randomKnitEnds(rng, k)
		if rng.IntN(8) == 0 {
			if next, _, err := k.Stretch(t.Context(), k.planner.ID(from)); err == nil {
				k = next
			} else if k.planner.Ordinary && len(k.planner.Out[from]) > 0 {
				t.Fatal(err)
			}
		} else if plan, _ := k.guardedPlan(t.Context(), from, to); plan.Outcome == knit.Legal {
			path := mustPath(t, k, KnitOptions{From: k.planner.ID(from), To: k.planner.ID(to), Length: 1 + rng.IntN(2)})
			if path.Result != nil {
				took(path)
				k = path.Result
			}
		}
	}
	return k
}

func assertKnittedGood(t *testing.T, k *Knitting) {
	t.Helper()
	if truth := searchKnitTruth(k.Net(), 1<<20); !truth.good() || k.Safe() && !truth.safe {
		t.Fatalf("%s: knitted with safe = %v, but search finds %+v", nettest.Format(k.Net()), k.Safe(), truth)
	}
}

func reducesFully(t *testing.T, net *petri.Net, families ...string) bool {
	d, err := NewDerivation(net, ReduceOptions{Rules: families})
	if err == nil {
		d, err = d.ReduceAll(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return d.BasicCycle()
}

// reductionTally counts nets, and those that reduce to a basic cycle.
type reductionTally struct{ nets, bySix, byKnitting int }

func (r *reductionTally) add(bySix, byKnitting bool) {
	count := map[bool]int{true: 1}
	r.nets, r.bySix, r.byKnitting = r.nets+1, r.bySix+count[bySix], r.byKnitting+count[byKnitting]
}

func TestKnittedNetsAreGoodAndReduce(t *testing.T) {
	rules := map[string]int{}
	var all reductionTally
	for seed := range uint64(2000) {
		rng := rand.New(rand.NewPCG(seed, 5))
		k := knitAtRandom(t, rng, mustKnit(t, cyclesNet(2+rng.IntN(3))), 12+rng.IntN(19), func(p *KnitPath) { rules[p.Rule]++ })
		assertKnittedGood(t, k)
		all.add(reducesFully(t, k.Net(), "murata"), reducesFully(t, k.Net(), "murata", "knitting"))
	}
	t.Logf("paths by rule: %v; %+v", rules, all)
	if 100*all.byKnitting < 99*all.nets || 100*all.bySix > 70*all.nets {
		t.Error("too few nets reduce with reverse knitting, or the nets are too easy")
	}
	if got := slices.Sorted(maps.Keys(rules)); !slices.Equal(got, []string{"PP.1", "PP.2", "TT.1", "TT.2", "TT.3", "TT.4"}) {
		t.Errorf("the rules used are %v", got)
	}
}

func TestJoinedComponentsAreGood(t *testing.T) {
	joins := 0
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 6))
		assertKnittedGood(t, knitAtRandom(t, rng, mustKnit(t, cyclesNet(2, 1+rng.IntN(3), 1)), 20, func(p *KnitPath) {
			if p.Rule == "TT.3" {
				joins++
			}
		}))
	}
	if joins < 100 {
		t.Errorf("only %d components were joined", joins)
	}
}

// The nets here were not knitted, and may have several tokens, weights, special arcs and capacities.
func TestKnittingOnAnyGoodNet(t *testing.T) {
	good := 0
	for seed := range uint64(3000) {
		rng := rand.New(rand.NewPCG(seed, 7))
		net := nettest.Random(rng, nettest.Shape{Places: 5, Transitions: 5, Weights: seed%4 == 1, SpecialArcs: seed%4 == 2, Capacities: seed%4 == 2})
		k, err := NewKnitting(t.Context(), net, Limits{MaxStates: 300})
		if truth := searchKnitTruth(net, 200); truth.good() && err != nil {
			t.Fatalf("%s: %v", nettest.Format(net), err)
		}
		if err == nil {
			good++
			assertKnittedGood(t, knitAtRandom(t, rng, k, k.planner.Len()+4, func(p *KnitPath) { assertKnittedGood(t, p.Result) }))
		}
	}
	if good < 200 {
		t.Errorf("only %d nets were good", good)
	}
}

func TestEndsAgreeWithPathsAndRefusalsAreNeeded(t *testing.T) {
	for seed := range uint64(120) {
		rng := rand.New(rand.NewPCG(seed, 8))
		k := knitAtRandom(t, rng, mustKnit(t, cyclesNet(3)), 16, func(*KnitPath) {})
		from, _ := randomKnitEnds(rng, k)
		ends := map[petri.ID]Verdict{}
		if err := k.Ends(t.Context(), k.planner.ID(from), func(found map[petri.ID]Verdict) { maps.Copy(ends, found) }); err != nil {
			t.Fatal(err)
		}
		fresh := mustKnit(t, k.Net())
		for node := range k.Net().Nodes() {
			path := mustPath(t, fresh, KnitOptions{From: k.planner.ID(from), To: node.ID})
			if path.Verdict != ends[node.ID] {
				t.Fatalf("%s: the end is %q, but the path %s", nettest.Format(path.Net), ends[node.ID], path.Verdict)
			}
			if path.Verdict == Yes {
				assertKnittedGood(t, path.Result)
			} else if path.Rule != "" {
				assertMishapPlays(t, path.Net, path.Mishap)
			}
		}
	}
}

func TestDiagnosisNamesAnInjectedPath(t *testing.T) {
	kinds := map[string]int{}
	for seed := range uint64(400) {
		rng := rand.New(rand.NewPCG(seed, 9))
		k := knitAtRandom(t, rng, mustKnit(t, cyclesNet(3)), 14, func(*KnitPath) {})
		from, to := rng.IntN(k.planner.Len()), rng.IntN(k.planner.Len())
		thread := knit.Thread{From: k.planner.IDs([]int{from}), To: k.planner.IDs([]int{to}), Nodes: 1}
		if k.planner.IsPlace(from) != k.planner.IsPlace(to) {
			thread.Nodes++
		}
		net, chains, _ := knit.Weave(k.Net(), "", []knit.Thread{thread})
		d, err := Diagnose(t.Context(), net, DiagnoseOptions{})
		if err != nil {
			t.Fatal(err)
		}
		truth := searchKnitTruth(net, 1500)
		named := slices.ContainsFunc(d.Faults, func(f DesignFault) bool { return slices.Contains(f.Nodes, chains[0][0]) })
		if healthy := truth.live && truth.bounded; healthy != (d.Verdict == Yes) || healthy && d.Faults != nil || !healthy && !named {
			t.Fatalf("%s: search finds %+v, but the diagnosis is %+v", nettest.Format(net), truth, d)
		}
		for _, fault := range d.Faults {
			kinds[fault.Kind]++
			repaired, err := fault.Repair(net)
			if err != nil {
				t.Fatal(err)
			}
			if truth := searchKnitTruth(repaired, 1<<16); !truth.live || !truth.bounded {
				t.Fatalf("%s: after %q, search finds %+v", nettest.Format(net), fault.Remedy, truth)
			}
		}
	}
	if len(kinds) < 7 {
		t.Errorf("the kinds found are only %v", kinds)
	}
}

func TestDiagnosisKeepsToItsBudget(t *testing.T) {
	unmarked := func(length int) *petri.Net {
		net, _ := cyclesNet(length).Edit(func(b *petri.Builder) error {
			b.UpdateNode("c0p0", func(p *petri.Node) { p.Tokens = 0 })
			return nil
		})
		return net
	}
	for effort, faults := range map[int]int{1: 0, 2: 1} {
		d, err := Diagnose(t.Context(), unmarked(diagnosisElements/4+1), DiagnoseOptions{Effort: effort})
		if err != nil || len(d.Faults) != faults || d.Complete != (faults > 0) {
			t.Errorf("with effort %d: %+v, %v", effort, d, err)
		}
	}
}

func TestConcurrencyIsNeverMissed(t *testing.T) {
	for seed := range uint64(1000) {
		doc := nettest.Random(rand.New(rand.NewPCG(seed, 10)), nettest.Shape{Places: 6, Transitions: 6, Weights: true, SpecialArcs: true})
		net, _ := pt.Lower(doc)
		relations, _ := smatrix.NewGraph(net).Relate(t.Context())
		for _, m := range newPlainGraph(net, 30).markings {
			for p := range m {
				for q := range p {
					if m[p] > 0 && m[q] > 0 && relations.Between(p, q) != smatrix.Concurrent {
						t.Fatalf("%s: %v marks places %d and %d", nettest.Format(doc), m, p, q)
					}
				}
			}
			if relations.Safe() && slices.Max(m) > 1 {
				t.Fatalf("%s is called safe, but reaches %v", nettest.Format(doc), m)
			}
		}
	}
}
