package core_test

import (
	"context"
	"fmt"
	"maps"
	"math/bits"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/petri"
)

var (
	caseChange      = regexp.MustCompile(`^(insert|RP|RT|merge) (?:places |transitions )?(.*?)(?: (?:by|into) (.*))?; (\S+) gives (\S+)$`)
	caseComposition = regexp.MustCompile(`^C([PT]) (\S+) with (\S+), fusing equal names, gives (\S+)$`)
)

func smallWeights(w core.Weighting) map[petri.ID]int64 {
	weights := map[petri.ID]int64{}
	for id, weight := range w.All() {
		weights[id] = weight.Int64()
	}
	return weights
}

func incidenceByID(net *petri.Net) map[[2]petri.ID]int64 {
	m, effects := succeeding(core.Incidence(net)), map[[2]petri.ID]int64{}
	for _, e := range m.Entries {
		if e.Effect() != 0 {
			effects[[2]petri.ID{m.Places[e.Row], m.Transitions[e.Column]}] = e.Effect()
		}
	}
	return effects
}

// transformationOfCase returns nil for the eliminations of isolatable places, which the package transform tests.
func transformationOfCase(t *testing.T, op string) (*core.Transformation, *petri.Net) {
	if parts := caseComposition.FindStringSubmatch(op); parts != nil {
		first, second, kind := refinementCase(t, parts[2]), refinementCase(t, parts[3]), petri.NodeKind(strings.Index("PT", parts[1]))
		return succeeding(core.Compose(first, second, core.ComposeOptions{Fuse: kind, Pairs: core.PairByName(first, second, kind)})), refinementCase(t, parts[4])
	}
	parts := caseChange.FindStringSubmatch(op)
	if parts == nil {
		return nil, nil
	}
	before, after := refinementCase(t, parts[4]), refinementCase(t, parts[5])
	switch parts[1] {
	case "insert":
		return succeeding(core.Insert(before, after)), after
	case "merge":
		return succeeding(core.Merge(before, wordsAsIDs(parts[2]), petri.ID(parts[3]))), after
	}
	return succeeding(core.Replace(before, wordsAsIDs(parts[2]), after)), after
}

func TestTransformationsGiveEachCaseItsResult(t *testing.T) {
	carried := map[string]string{
		"zeng-ex31-after.net":              "p2 + p3 + p4: extended p2 + p3 + p4 + p5 + p6",
		"zeng-ex52-after.net":              "p1 + p4 + p5 + p6: extended p1 + q3 + q4",
		"zeng-ex53-after.net":              "t2 + t4: kept t2 + t4",
		"zeng-ex54-after.net":              "t2 + t3 + t4: extended u2 + u3",
		"zeng-ex55-after.net":              "p2 + p4: kept p2 + p4",
		"zeng-ex61-result.net":             "p2 + p: extended p2 + p + q2 + q3",
		"zeng-thm33-after.net":             "t1 + t2: broken at c: the run raises its tokens by 1",
		"zeng-cp-mismatch-result.net":      "a + b: broken at u1, which lowers the sum by 1",
		"zeng-cp-new-cycle-result.net":     "new t1 + u1",
		"zeng-ct-new-invariant-result.net": "new a + b",
		"zeng-merge-places-after.net":      "new t1",
		"zeng-merge-transitions-after.net": "new a",
		"zeng-transport-result.net":        "p + p1 + p2 + p4 + p5: extended p + p1 + p2 + p4 + p5 + p1_b + p2_b + p4_b + p5_b",
	}
	for file, want := range carried {
		transformation, result := transformationOfCase(t, caseLines(file, "op")[file][0])
		got := transformation.After[0]
		if got.Size().Places != result.Size().Places || got.Size().Transitions != result.Size().Transitions ||
			!maps.Equal(incidenceByID(got), incidenceByID(result)) || !maps.Equal(got.InitialMarking(), result.InitialMarking()) {
			t.Errorf("%s: got %s", file, nettest.Format(got))
		}
		if lines := checkCarriedInvariants(t, transformation); !slices.Contains(lines, want) {
			t.Errorf("%s: %q is not among %q", file, want, lines)
		}
	}
}

// checkCarriedInvariants multiplies out all that a report shows, and returns it as text.
func checkCarriedInvariants(t *testing.T, transformation *core.Transformation) (lines []string) {
	t.Helper()
	report := succeeding(transformation.Report(t.Context(), core.Limits{}))
	for _, c := range report.Invariants {
		line, net := fmt.Sprintf("%s: %s", c.Before, c.Why), transformation.After[c.To]
		kept := map[petri.ID]int64{}
		for id, weight := range smallWeights(c.Before) {
			if c.From == 1 {
				id = transformation.Became(id)
			}
			if net.Has(id) {
				kept[id] = weight
			}
		}
		if c.Holds() {
			line = fmt.Sprintf("%s: %s %s", c.Before, c.Fate, c.After)
		}
		if !carriedRightly(transformation, c, kept) {
			t.Errorf("%s of %s gives %s, with %s", transformation.Kind, nettest.Format(transformation.Before[c.From]), nettest.Format(net), line)
		}
		lines = append(lines, line)
	}
	for _, f := range report.Further {
		if lines = append(lines, "new "+f.Invariant.String()); !balancesEverywhere(transformation.After[f.To], smallWeights(f.Invariant)) {
			t.Errorf("%s is no invariant", f.Invariant)
		}
	}
	return lines
}

func carriedRightly(transformation *core.Transformation, c core.CarriedInvariant, kept map[petri.ID]int64) bool {
	net, after := transformation.After[c.To], smallWeights(c.After)
	if c.Holds() {
		factors := map[float64]bool{}
		for id, weight := range kept {
			factors[float64(after[id])/float64(weight)] = true
		}
		return balancesEverywhere(net, after) && len(factors) <= 1 && !factors[0] && (c.Fate == core.Extended) != maps.Equal(after, kept)
	}
	if c.Fate == core.Gone {
		return len(kept) == 0
	}
	if c.Fate != core.Broken || c.Imbalance != nil && imbalancesOf(net, kept)[c.Nodes[0]] != c.Imbalance.Int64() {
		return false
	}
	old := map[petri.ID]bool{}
	for node := range transformation.Before[c.From].Nodes() {
		old[[...]petri.ID{node.ID, transformation.Became(node.ID)}[c.From]] = true
	}
	fresh := slices.DeleteFunc(slices.Collect(net.Nodes()), func(n petri.Node) bool { return n.Kind != c.Of || old[n.ID] })
	return !extendsBySmallWeights(net, kept, fresh)
}

func extendsBySmallWeights(net *petri.Net, weights map[petri.ID]int64, fresh []petri.Node) bool {
	if len(fresh) == 0 {
		return balancesEverywhere(net, weights)
	}
	for weight := int64(-1); weight <= 2; weight++ {
		if weights[fresh[0].ID] = weight; extendsBySmallWeights(net, weights, fresh[1:]) {
			return true
		}
	}
	return false
}

func someNodesOf(rng *rand.Rand, net *petri.Net, kind petri.NodeKind, most int) []petri.ID {
	var ids []petri.ID
	for node := range net.Nodes() {
		if node.Kind == kind {
			ids = append(ids, node.ID)
		}
	}
	rng.Shuffle(len(ids), func(i, j int) { ids[i], ids[j] = ids[j], ids[i] })
	return ids[:min(len(ids), most)]
}

func TestTransformationsCarryInvariantsOnRandomNets(t *testing.T) {
	rng, shape, fates := rand.New(rand.NewPCG(1994, 1)), nettest.Shape{Places: 4, Transitions: 4, Weights: true}, map[core.Fate]int{}
	for range 500 {
		net, other, kind := nettest.Random(rng, shape), nettest.Random(rng, shape), petri.NodeKind(rng.IntN(2))
		some, partners := someNodesOf(rng, net, kind, 2), someNodesOf(rng, other, kind, 2)
		options := core.ComposeOptions{Fuse: kind}
		for i := range min(len(some), len(partners)) {
			options.Pairs = append(options.Pairs, core.Fusion{First: some[i], Second: partners[i]})
		}
		all := []*core.Transformation{
			succeeding(core.Insert(net, other)), succeeding(core.Eliminate(net, some[:1])), succeeding(core.Compose(net, other, options)),
		}
		for _, attempt := range []func() (*core.Transformation, error){
			func() (*core.Transformation, error) { return core.Replace(net, some, other) },
			func() (*core.Transformation, error) { return core.Merge(net, some, "") },
			func() (*core.Transformation, error) { return core.Decompose(net, some) },
		} {
			if transformation, err := attempt(); err == nil {
				all = append(all, transformation)
			}
		}
		for _, transformation := range all {
			checkCarriedInvariants(t, transformation)
			for _, c := range succeeding(transformation.Report(t.Context(), core.Limits{})).Invariants {
				// Thms 5.3, 5.6, 6.1(b) and 6.2(b), and the half of decomposition that is true.
				promised := c.Of != kind && slices.Contains([]core.TransformationKind{core.Merger, core.Composition, core.Decomposition}, transformation.Kind)
				if fates[c.Fate]++; promised && c.Fate != core.Kept && c.Fate != core.Restricted {
					t.Errorf("%s of %s at %v: %s is %s", transformation.Kind, nettest.Format(net), some, c.Before, c.Why)
				}
			}
		}
	}
	for _, fate := range []core.Fate{core.Kept, core.Extended, core.Restricted, core.Broken, core.Gone} {
		if fates[fate] < 20 {
			t.Errorf("only %d invariants were %s", fates[fate], fate)
		}
	}
}

func TestComposingThePartsRestoresTheNet(t *testing.T) {
	rng := rand.New(rand.NewPCG(1994, 2))
	for range 300 {
		net, kind := nettest.Random(rng, nettest.Shape{Places: 5, Transitions: 5, Weights: true, SpecialArcs: true, Capacities: true}), petri.NodeKind(rng.IntN(2))
		cut, err := core.Decompose(net, someNodesOf(rng, net, kind, 2))
		if err != nil {
			continue
		}
		options := core.ComposeOptions{Fuse: kind.Opposite(), Pairs: core.PairByName(cut.After[0], cut.After[1], kind.Opposite())}
		if whole := succeeding(core.Compose(cut.After[0], cut.After[1], options)).After[0]; whole.Hash() != net.Hash() {
			t.Fatalf("%s comes back as %s", nettest.Format(net), nettest.Format(whole))
		}
	}
}

func TestPinnedInvariantFollowsEdits(t *testing.T) {
	const ring = "a(1); t: a -> b; u: b -> a"
	pinned := succeeding(core.Invariants(t.Context(), nettest.Parse(ring), core.InvariantOptions{})).Invariants[0]
	for later, want := range map[string]string{
		ring + "; c(3)":                          "kept: a + b = 1",
		ring + "; v: a -> c; w: c -> b":          "extended to c: a + b + c = 1",
		ring + "; v: a -> c*2":                   "extended to c: 2·a + 2·b + c = 2",
		ring + "; v: -> a c":                     "extended to c: a + b − c = 1",
		ring + "; v: a -> b*3":                   "broken at v, which raises the sum by 2",
		ring + "; v: a -> c; w: c -> b*2":        "broken at v and w: no weights on the new places balance them all",
		ring + "; v: a~ ->":                      "broken at a, which has a reset arc",
		"a(1); t: a -> a":                        "kept on the nodes that are left: a = 1",
		"t: ->":                                  "none of its nodes is left",
		ring + "; v: a -> c*9223372036854775807": "extended to c: 9223372036854775807·a + 9223372036854775807·b + c = 9223372036854775807",
	} {
		c := succeeding(core.CarryInvariant(t.Context(), pinned, nettest.Parse(later)))
		got := c.Why
		if c.Holds() {
			got += fmt.Sprintf(": %s = %s", c.After, c.After.Sum())
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", later, got, want)
		}
	}
}

// minimalSetsByEnumeration tries every set of places.
func minimalSetsByEnumeration(net *petri.Net) []string {
	places := slices.Collect(net.Places())
	var found []uint
	var sets []string
	for set := uint(1); set < 1<<len(places); set++ {
		weights, names := map[petri.ID]int64{}, []string{}
		for rest := set; rest > 0; rest &= rest - 1 {
			id := places[bits.TrailingZeros(rest)].ID
			weights[id], names = 1, append(names, string(id))
		}
		if !slices.ContainsFunc(found, func(smaller uint) bool { return smaller&set == smaller }) && balancesEverywhere(net, weights) {
			found, sets = append(found, set), append(sets, strings.Join(names, " + "))
		}
	}
	return slices.Sorted(slices.Values(sets))
}

func TestFPIListsEveryMinimalSet(t *testing.T) {
	rng, total := rand.New(rand.NewPCG(1994, 3)), 0
	for i := range 1500 {
		net := nettest.Random(rng, nettest.Shape{Places: 7, Transitions: 5, Weights: i%2 == 0})
		search := succeeding(core.FPI(t.Context(), net, core.Limits{}))
		var got []string
		for _, invariant := range search.Invariants {
			got = append(got, invariant.String())
		}
		if want := minimalSetsByEnumeration(net); !search.Complete || !slices.Equal(slices.Sorted(slices.Values(got)), want) {
			t.Fatalf("%s: got %q, want %q", nettest.Format(net), got, want)
		}
		for _, place := range succeeding(core.Isolations(net)) {
			if !place.Isolated && !place.Isolatable && slices.Contains(strings.Fields(strings.Join(got, " ")), string(place.Place)) {
				t.Errorf("%s: %s is non-isolatable, yet in an invariant", nettest.Format(net), place.Place)
			}
		}
		if total += len(got); i%10 == 0 {
			checkFPISteps(t, net, search)
		}
	}
	if total < 1000 {
		t.Errorf("only %d invariants were met", total)
	}
}

func checkFPISteps(t *testing.T, net *petri.Net, search *core.FPISearch) {
	for i := range search.Recorded {
		step, drawn, weights := search.Step(i), succeeding(search.Net(i)), map[petri.ID]int64{}
		for _, p := range slices.Concat(step.Gone, step.Needed) {
			if weights[p] = 1; drawn.Has(p) == slices.Contains(step.Gone, p) ||
				step.Move == core.FPIFound && len(slices.Collect(drawn.ArcsAt(p))) > 0 {
				t.Fatalf("%s: step %+v draws %s", nettest.Format(net), step, nettest.Format(drawn))
			}
		}
		if step.Move == core.FPIFound && !balancesEverywhere(net, weights) {
			t.Fatalf("%s: step %+v finds no invariant", nettest.Format(net), step)
		}
	}
}

func TestFPIStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	net := nettest.Parse("t: a*1000000000 -> b*1000000000 c*1000000000 d*1000000000")
	if search := succeeding(core.FPI(ctx, net, core.Limits{})); search.Complete || search.Reason == "" {
		t.Errorf("the search is complete after %d steps", search.Steps)
	}
}

func TestRefinementAndTransformationsRefuseColouredNets(t *testing.T) {
	plain := nettest.Parse("t: a -> b; u: b -> c")
	coloured := succeeding(plain.Edit(func(b *petri.Builder) error {
		b.SetInfo(petri.Info{Kind: petri.Symmetric})
		return nil
	}))
	failure := func(_ any, err error) error { return err }
	for i, err := range []error{
		failure(core.Refine(coloured, "t", plain)), failure(core.Refine(plain, "t", coloured)),
		failure(core.Insert(plain, coloured)), failure(core.Eliminate(coloured, wordsAsIDs("a"))),
		failure(core.Replace(plain, wordsAsIDs("a"), coloured)), failure(core.Merge(coloured, wordsAsIDs("a b"), "")),
		failure(core.Compose(plain, coloured, core.ComposeOptions{})), failure(core.Decompose(coloured, wordsAsIDs("t"))),
		failure(core.FPI(t.Context(), coloured, core.Limits{})), failure(core.Isolations(coloured)),
	} {
		if err == nil || !strings.Contains(err.Error(), "not a coloured one") {
			t.Errorf("call %d: %v", i, err)
		}
	}
}
