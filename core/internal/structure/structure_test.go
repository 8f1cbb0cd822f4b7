package structure

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

func ample() *linear.Budget { return linear.NewBudget(context.Background(), linear.Unlimited) }

func index(t *testing.T, doc *petri.Net) *Net {
	t.Helper()
	lowered, err := pt.Lower(doc)
	if err != nil {
		t.Fatal(err)
	}
	return New(lowered)
}

// forRandomNets stops at the first net that fails, and prints it.
func forRandomNets(t *testing.T, count int, shape nettest.Shape, check func(*Net)) {
	t.Helper()
	rng := rand.New(rand.NewPCG(uint64(count), 0))
	for range count {
		doc := nettest.Random(rng, shape)
		if check(index(t, doc)); t.Failed() {
			t.Fatal(nettest.Format(doc))
		}
	}
}

// mask is a set of up to 64 nodes.
type mask uint64

func maskOf(nodes []int) (m mask) {
	for _, node := range nodes {
		m |= 1 << node
	}
	return m
}

func arcMask(arcs []pt.Arc) mask { return maskOf(placesOf(arcs)) }

func (m mask) size() int { return bits.OnesCount64(uint64(m)) }

func (m mask) list() []int { return where(64, func(i int) bool { return m&(1<<i) != 0 }) }

func everyTransition(n *Net, test func(*pt.Transition) bool) bool {
	return !slices.ContainsFunc(n.Transitions, func(t pt.Transition) bool { return !test(&t) })
}

// reach closes the successors of each vertex under paths, empty ones included.
func reach(successors []mask) []mask {
	for k := range successors {
		successors[k] |= 1 << k
		for v := range successors {
			if successors[v]&(1<<k) != 0 {
				successors[v] |= successors[k]
			}
		}
	}
	return successors
}

// forEachFiring fires every enabled transition at every marking of at most 3 tokens a place.
func forEachFiring(t *testing.T, n *Net, visit func(before, after pt.Marking)) {
	t.Helper()
	for code := range 1 << (2 * len(n.Places)) {
		before := make(pt.Marking, len(n.Places))
		for p := range before {
			before[p] = int64(code >> (2 * p) & 3)
		}
		for tr := range n.Transitions {
			if n.Enabled(before, tr) {
				after := slices.Clone(before)
				if err := n.Fire(after, tr); err != nil {
					t.Fatal(err)
				}
				visit(before, after)
			}
		}
	}
}

func TestEvidenceHoldsUnderTheFiringRule(t *testing.T) {
	shape := nettest.Shape{Places: 5, Transitions: 4, Weights: true, SpecialArcs: true, Capacities: true}
	forRandomNets(t, 600, shape, func(n *Net) {
		flows, _ := n.Flows(ample(), petri.Place)
		semiflows, _ := n.Semiflows(ample(), petri.Place)
		invariants := slices.Concat(flows, semiflows, []linear.Vector{n.InvariantCover(ample(), petri.Place).Weights})
		falling := n.MonotoneCover(ample(), petri.Place).Weights
		siphons, _ := n.Siphons(ample(), 100)
		traps, _ := n.Traps(ample(), 100)
		forEachFiring(t, n, func(before, after pt.Marking) {
			emptied := func(from, to pt.Marking) func([]int) bool {
				return func(set []int) bool {
					return slices.ContainsFunc(set, func(p int) bool { return from[p] > 0 }) &&
						!slices.ContainsFunc(set, func(p int) bool { return to[p] > 0 })
				}
			}
			changed := slices.ContainsFunc(invariants, func(y linear.Vector) bool { return y.Dot(before).Cmp(y.Dot(after)) != 0 })
			if !t.Failed() && (changed || falling.Dot(after).Cmp(falling.Dot(before)) > 0 ||
				slices.ContainsFunc(siphons, emptied(after, before)) || slices.ContainsFunc(traps, emptied(before, after))) {
				t.Errorf("%v → %v breaks one of %v, %v, %v, %v", before, after, invariants, falling, siphons, traps)
			}
		})
	})
}

func TestMonotoneCoversAgreeWithOneProgrammeForEachNode(t *testing.T) {
	forRandomNets(t, 1500, nettest.Shape{Places: 9, Transitions: 9, Weights: true}, func(n *Net) {
		for _, kind := range []petri.NodeKind{petri.Place, petri.Transition} {
			cover := n.MonotoneCover(ample(), kind)
			rows, columns := n.incidence(kind)
			change := new(linear.Accumulator).Product(cover.Weights, linear.Transpose(rows, columns))
			rises, falls := change.Signs()
			if _, negative := cover.Weights.Signs(); negative > 0 || kind == petri.Place && rises > 0 || kind == petri.Transition && falls > 0 {
				t.Errorf("the %v weights %v are not monotone", kind, cover.Weights)
			}
			for node := range columns {
				p := linear.NewProgramme(columns)
				p.SetVariable(node, linear.AtLeast(1))
				for _, row := range rows {
					p.Constrain(row, [...]linear.Range{linear.AtMost(0), linear.AtLeast(0)}[kind])
				}
				if left := p.Solve(ample()) == linear.Infeasible; left != has(cover.Left, node) || left != (cover.Weights.At(node).Sign() == 0) {
					t.Errorf("%v %d: left out is %v, but the cover is %v", kind, node, left, cover)
				}
			}
		}
	})
}

func TestClassesFollowTheirDefinitions(t *testing.T) {
	forRandomNets(t, 3000, nettest.Shape{Places: 5, Transitions: 5}, func(n *Net) {
		rivals := func(allowed func(a, b mask) bool) bool {
			return everyTransition(n, func(a *pt.Transition) bool {
				return everyTransition(n, func(b *pt.Transition) bool {
					return a.ID == b.ID || arcMask(a.Pre)&arcMask(b.Pre) == 0 || allowed(arcMask(a.Pre), arcMask(b.Pre))
				})
			})
		}
		var consumed, produced mask
		once := everyTransition(n, func(t *pt.Transition) bool {
			fresh := consumed&arcMask(t.Pre) == 0 && produced&arcMask(t.Post) == 0
			consumed, produced = consumed|arcMask(t.Pre), produced|arcMask(t.Post)
			return fresh
		})
		got := []bool{
			n.NotStateMachine() == nil, n.NotMarkedGraph() == nil, n.NotFreeChoice() == nil,
			n.NotExtendedFreeChoice() == nil, n.NotAsymmetricChoice() == nil,
		}
		want := []bool{
			everyTransition(n, func(t *pt.Transition) bool { return len(t.Pre) == 1 && len(t.Post) == 1 }),
			once && (consumed&produced).size() == len(n.Places),
			rivals(func(a, b mask) bool { return (a | b).size() == 1 }),
			rivals(func(a, b mask) bool { return a == b }),
			rivals(func(a, b mask) bool { return a&b == a || a&b == b }),
		}
		if !slices.Equal(got, want) {
			t.Errorf("the classes are %v, want %v", got, want)
		}
	})
}

func TestPiecesAgreeWithTransitiveClosure(t *testing.T) {
	forRandomNets(t, 2000, nettest.Shape{Places: 9, Transitions: 9}, func(n *Net) {
		places := len(n.Places)
		arcs, clustered := make([]mask, places+len(n.Transitions)), make([]mask, places+len(n.Transitions))
		for i, tr := range n.Transitions {
			arcs[places+i], clustered[places+i] = arcMask(tr.Post), arcMask(tr.Pre)
			for _, a := range tr.Pre {
				arcs[a.Place] |= 1 << (places + i)
				clustered[a.Place] |= 1 << (places + i)
			}
		}
		check := func(pieces []Nodes, reached []mask) {
			total := 0
			for _, piece := range pieces {
				got := maskOf(piece.Places) | maskOf(piece.Transitions)<<places
				v := got.list()[0]
				if want := maskOf(where(len(reached), func(w int) bool { return reached[w] == reached[v] })); got != want {
					t.Errorf("a piece is %v, want %v", got.list(), want.list())
				}
				total += got.size()
			}
			if total != len(reached) {
				t.Errorf("the pieces %v do not hold every node", pieces)
			}
		}
		check(n.StrongComponents(), reach(arcs))
		check(n.Clusters(), reach(clustered))
	})
}
