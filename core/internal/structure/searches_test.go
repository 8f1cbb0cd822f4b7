package structure

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// plainMinimal tries all sets of places.
func plainMinimal(n *Net, keeps func(set mask, t *pt.Transition) bool) [][]int {
	var found []mask
	var lists [][]int
	for set := mask(1); set < 1<<len(n.Places); set++ {
		if !slices.ContainsFunc(found, func(smaller mask) bool { return smaller&set == smaller }) &&
			everyTransition(n, func(t *pt.Transition) bool { return keeps(set, t) }) {
			found, lists = append(found, set), append(lists, set.list())
		}
	}
	slices.SortFunc(lists, slices.Compare)
	return lists
}

func keepsSiphon(set mask, t *pt.Transition) bool {
	return set&arcMask(t.Post) == 0 || set&(arcMask(t.Pre)|arcMask(t.Read)) != 0
}

func keepsTrap(set mask, t *pt.Transition) bool {
	drained := arcMask(t.Pre) | maskOf(t.Reset)
	return set&drained == 0 || set&(arcMask(t.Post)|arcMask(t.Read)&^drained) != 0
}

func TestSiphonsAndTrapsAgreeWithAllSubsets(t *testing.T) {
	check := func(search func(*linear.Budget, int) ([][]int, error), want [][]int) {
		b := ample()
		if got, err := search(b, len(want)); err != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
		some, err := search(linear.NewBudget(context.Background(), b.Spent()/2), len(want))
		for _, set := range some {
			if !slices.ContainsFunc(want, func(w []int) bool { return slices.Equal(w, set) }) {
				t.Errorf("a search cut short gave %v, which is not in %v", set, want)
			}
		}
		if err == nil && len(some) != len(want) {
			t.Errorf("a search cut short gave only %v, and no error", some)
		}
		if len(want) > 1 {
			if first, err := search(ample(), 1); len(first) != 1 || !errors.Is(err, ErrTooMany) {
				t.Errorf("asking for one gave %v, %v", first, err)
			}
		}
	}
	for _, shape := range []nettest.Shape{{Places: 11, Transitions: 24}, {Places: 7, Transitions: 9, SpecialArcs: true}} {
		forRandomNets(t, 1200, shape, func(n *Net) {
			check(n.Siphons, plainMinimal(n, keepsSiphon))
			check(n.Traps, plainMinimal(n, keepsTrap))
		})
	}
}

func TestSkippedSeedsAreSweptAgain(t *testing.T) {
	forRandomNets(t, 600, nettest.Shape{Places: 11, Transitions: 24}, func(n *Net) {
		var demands []demand
		for tr := range n.Transitions {
			demands = append(demands, demand{n.outputs[tr], n.inputs[tr]})
		}
		got, err := minimalSets(ample(), len(n.Places), demands, 1000, 1)
		if want := plainMinimal(n, keepsSiphon); err != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	})
}

func isSMComponent(n *Net, set mask) bool {
	next := make([]mask, len(n.Places))
	machine := everyTransition(n, func(t *pt.Transition) bool {
		from, to := (set & arcMask(t.Pre)).list(), (set & arcMask(t.Post)).list()
		if len(from) != 1 || len(to) != 1 {
			return len(from)+len(to) == 0
		}
		next[from[0]] |= 1 << to[0]
		return pt.Weight(t.Pre, from[0]) == 1 && pt.Weight(t.Post, to[0]) == 1
	})
	reach(next)
	return machine && !slices.ContainsFunc(set.list(), func(p int) bool { return next[p] != set })
}

// machines synchronises random cycles of places on shared transitions, and sometimes adds a stray arc.
func machines(rng *rand.Rand) *pt.Net {
	n := &pt.Net{Places: make([]petri.ID, 2+rng.IntN(7)), Transitions: make([]pt.Transition, 2+rng.IntN(5))}
	connect := func(arcs *[]pt.Arc, p int) {
		if pt.Weight(*arcs, p) == 0 {
			*arcs = append(*arcs, pt.Arc{Place: p, Weight: 1 + rng.Int64N(60)/59})
			slices.SortFunc(*arcs, func(a, b pt.Arc) int { return a.Place - b.Place })
		}
	}
	for rest := rng.Perm(len(n.Places)); len(rest) > 0; {
		size := 1 + rng.IntN(min(len(rest), len(n.Transitions)))
		for i, t := range rng.Perm(len(n.Transitions))[:size] {
			connect(&n.Transitions[t].Pre, rest[i])
			connect(&n.Transitions[t].Post, rest[(i+1)%size])
		}
		rest = rest[size:]
	}
	for rng.IntN(2) == 0 {
		t := &n.Transitions[rng.IntN(len(n.Transitions))]
		connect(&t.Pre, rng.IntN(len(n.Places)))
		connect(&t.Post, rng.IntN(len(n.Places)))
	}
	return n
}

func TestSMCoverAgreesWithAllSubsets(t *testing.T) {
	rng, covers := rand.New(rand.NewPCG(1, 0)), 0
	for range 2500 {
		n := New(machines(rng))
		var coverable mask
		for set := mask(1); set < 1<<len(n.Places); set++ {
			if isSMComponent(n, set) {
				coverable |= set
			}
		}
		components, uncovered, err := n.SMCover(ample())
		if err != nil {
			t.Fatal(err)
		}
		if uncovered != nil {
			if maskOf(uncovered.Places)&coverable != 0 || len(uncovered.Places) == 0 && len(n.inputs[uncovered.Transitions[0]]) > 0 {
				t.Fatalf("%v can be covered in %+v", uncovered, n.Net)
			}
			continue
		}
		covers++
		var once, twice, transitions mask
		for _, c := range components {
			once, twice, transitions = once|maskOf(c.Places), twice|once&maskOf(c.Places), transitions|maskOf(c.Transitions)
		}
		if once.size() != len(n.Places) || transitions.size() != len(n.Transitions) || slices.ContainsFunc(components, func(c Nodes) bool {
			return !isSMComponent(n, maskOf(c.Places)) || maskOf(c.Places)&^twice == 0
		}) {
			t.Fatalf("%v is no minimal cover of %+v", components, n.Net)
		}
	}
	if covers < 500 || covers > 2000 {
		t.Errorf("%d of the nets have a cover, which tests one answer too little", covers)
	}
}

// plainPaths visits every sequence of transitions that the definition allows.
func plainPaths(n *Net, path []int, entry, exit int, visit func([]int)) {
	for t, tr := range n.Transitions {
		from := mask(1) << entry
		if len(path) > 0 {
			from = arcMask(n.Transitions[path[len(path)-1]].Post)
		}
		if from&arcMask(tr.Pre) == 0 || slices.Contains(path, t) {
			continue
		}
		ends := pt.Weight(tr.Post, exit) > 0
		if ends {
			visit(append(path, t))
		}
		if len(path) == 0 || !ends && pt.Weight(tr.Pre, entry) == 0 {
			plainPaths(n, append(path, t), entry, exit, visit)
		}
	}
}

func TestLongestPathAgreesWithAllPaths(t *testing.T) {
	forRandomNets(t, 8000, nettest.Shape{Places: 14, Transitions: 12}, func(n *Net) {
		entry, exit := 0, len(n.Places)/2
		got, err := n.LongestPath(ample(), entry, exit)
		longest, allowed := 0, got == nil
		plainPaths(n, nil, entry, exit, func(path []int) {
			longest, allowed = max(longest, len(path)), allowed || slices.Equal(path, got)
		})
		if err != nil || len(got) != longest || !allowed {
			t.Errorf("from %d to %d: got %v, %v; want a path of %d", entry, exit, got, err, longest)
		}
	})
}
