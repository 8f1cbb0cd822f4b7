package core_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/refine"
	"github.com/knitnet/knitnet/core/petri"
)

var briefRefinementCheck = core.RefinementOptions{Limits: core.Limits{MaxStates: 300, Threads: 1}}

// checkRefinementClaims holds each line of a report to direct computation on the result, and returns the properties claimed.
func checkRefinementClaims(t *testing.T, r *core.Refinement) (claimed []string) {
	t.Helper()
	report, err := r.Report(t.Context(), briefRefinementCheck)
	if err != nil || len(report.Properties) != 19 {
		t.Fatalf("%v, for %s", err, nettest.Format(r.Net))
	}
	for _, line := range report.Properties {
		if line.Applies && !refinementClaimHolds(t, r.Net, report, line) {
			t.Errorf("%s refinement: %s is wrongly claimed (%s) of %s", r.Kind, line.Property, line.Why, nettest.Format(r.Net))
		}
		if line.Applies {
			claimed = append(claimed, line.Property)
		}
		for _, h := range line.Conditions {
			if h.Verdict != core.Yes && h.Reason == "" || slices.ContainsFunc(h.Elements, func(id petri.ID) bool { return !h.Net.Has(id) }) {
				t.Errorf("the condition %+v lacks its reason, or names what its net lacks", h)
			}
		}
	}
	return claimed
}

func refinementClaimHolds(t *testing.T, net *petri.Net, report *core.RefinementReport, line core.Preservation) bool {
	switch property := core.StructuralProperty(line.Property); {
	case line.Property == "bounded":
		counts := succeeding(core.States(t.Context(), net, core.Limits{Threads: 1}))
		var bound int64
		_, _ = fmt.Sscan(line.Formula[strings.LastIndex(line.Formula, " ")+1:], &bound)
		return counts.Complete && (line.Formula == "" || counts.MaxInPlace <= bound)
	case line.Property == "live" || line.Property == "reversible":
		return behaviouralAnswer(t, net, core.Property(line.Property)).Verdict != core.No
	case property == core.Siphons || property == core.Traps:
		return !slices.ContainsFunc(line.Carried, func(set core.CarriedSet) bool {
			return !set.OnProcess && set.After == nil || !closedUnderArcs(net, set.After, property == core.Traps)
		})
	case property == core.Cyclomatic || property == core.LongestPath:
		return strings.HasSuffix(line.Formula, "= "+structuralFinding(t, net, property, report.Without...).Answer())
	case line.Standing == core.Computed:
		return strings.HasSuffix(line.Formula, "= "+structuralFinding(t, net, property).Answer())
	default:
		return structuralFinding(t, net, property).Verdict == core.Yes
	}
}

// closedUnderArcs tests a siphon or, backwards, a trap.
func closedUnderArcs(net *petri.Net, places []petri.ID, backwards bool) bool {
	feeding, drawing := map[petri.ID]bool{}, map[petri.ID]bool{}
	for a := range net.Arcs() {
		if backwards {
			a.Source, a.Target = a.Target, a.Source
		}
		feeding[a.Source] = feeding[a.Source] || slices.Contains(places, a.Target)
		drawing[a.Target] = drawing[a.Target] || slices.Contains(places, a.Source)
	}
	for t, feeds := range feeding {
		if feeds && !drawing[t] {
			return false
		}
	}
	return true
}

// randomPlainNet draws an ordinary, pure net: a chain or a ring through its places, and some more arcs and transitions.
func randomPlainNet(rng *rand.Rand, prefix string, ring bool) *petri.Net {
	return succeeding(petri.Build(func(b *petri.Builder) error {
		places := make([]petri.ID, 2+rng.IntN(4))
		for i := range places {
			places[i] = b.AddNode(petri.Node{ID: petri.ID(fmt.Sprint(prefix, i)), Tokens: int64(rng.IntN(12) / 9 * (1 + rng.IntN(4)/3))})
		}
		b.UpdateNode(places[0], func(p *petri.Node) { p.Tokens = int64(min(1, rng.IntN(8))) })
		last, wild := len(places)-1, rng.IntN(3)
		if !ring {
			b.UpdateNode(places[last], func(p *petri.Node) { p.Tokens = 0 })
		}
		step := func(from, to int) {
			t, used := b.AddNode(petri.Node{Kind: petri.Transition}), map[int]bool{}
			join := func(p int, input bool) {
				switch {
				case used[p] || !ring && (input && p == last || !input && p == 0):
					return
				case input:
					b.Connect(places[p], t, 1)
				default:
					b.Connect(t, places[p], 1)
				}
				used[p] = true
			}
			join(from, true)
			join(to, false)
			for rng.IntN(6) < wild {
				join(rng.IntN(len(places)), rng.IntN(2) == 0)
			}
		}
		for i := range last {
			step(i, i+1)
		}
		if ring {
			step(last, 0)
		}
		for range rng.IntN(3) {
			step(rng.IntN(len(places)), rng.IntN(len(places)))
		}
		return nil
	}))
}

// randomRefinement grows some hosts and processes by earlier refinements, since few random nets have concurrency and behave well.
func randomRefinement(rng *rand.Rand, kind core.RefinementKind) *core.Refinement {
	gallery := core.Gallery()
	pick := func(net *petri.Net, kind petri.NodeKind) petri.ID {
		nodes := slices.DeleteFunc(slices.Collect(net.Nodes()), func(n petri.Node) bool { return n.Kind != kind })
		return nodes[rng.IntN(len(nodes))].ID
	}
	grown := func(net *petri.Net) *petri.Net {
		if rng.IntN(4) > 0 {
			return net
		}
		return succeeding(core.Refine(net, pick(net, petri.Transition), gallery[rng.IntN(len(gallery))].Net)).Net
	}
	for {
		host, process, of := grown(randomPlainNet(rng, "h", rng.IntN(4) > 0)), grown(randomPlainNet(rng, "q", false)), petri.Place
		if kind == core.TransitionRefinement {
			of = petri.Transition
		}
		if kind == core.PlaceSplitting {
			process = nil
		}
		if r := succeeding(core.Refine(host, pick(host, of), process)); r.Covered() {
			return r
		}
	}
}

func TestRefinementClaimsHoldOnRandomNets(t *testing.T) {
	for i, kind := range []core.RefinementKind{core.TransitionRefinement, core.PlaceSplitting, core.PlaceRefinement} {
		rng, claims := rand.New(rand.NewPCG(2004, uint64(i))), map[string]int{}
		for range 500 {
			for _, property := range checkRefinementClaims(t, randomRefinement(rng, kind)) {
				claims[property]++
			}
		}
		t.Log(kind, claims)
		for property, count := range claims {
			if count < 10 || len(claims) != 19 {
				t.Errorf("%s refinement: %s was claimed only %d times, among %d properties", kind, property, count, len(claims))
			}
		}
	}
}

func TestGalleryPreservesTheBehaviourOfARing(t *testing.T) {
	ring := nettest.Parse("p1(1); t1: p1 -> p2; t2: p2 -> p1")
	for _, process := range core.Gallery() {
		for _, at := range []petri.ID{"t1", "p1"} {
			claimed := checkRefinementClaims(t, succeeding(core.Refine(ring, at, process.Net)))
			for _, property := range []string{"bounded", "live", "reversible", "conservative", "smCover", "siphons", "traps"} {
				if !slices.Contains(claimed, property) {
					t.Errorf("%s at %s: %s is not claimed", process.Name, at, property)
				}
			}
		}
	}
}

func TestRefinementNeverReusesTheIDOfTheRefinedNode(t *testing.T) {
	for _, at := range []petri.ID{"p3", "t1"} {
		if r := succeeding(core.Refine(nettest.Parse("p3(1); t1: p3 -> b; back: b -> p3"), at, core.Gallery()[0].Net)); r.Net.Has(at) {
			t.Errorf("%s is still in %s", at, nettest.Format(r.Net))
		}
	}
}

func TestPlainSubstitutionSharesOutTheArcs(t *testing.T) {
	host := nettest.Parse("a(2) b(1); t: a*2 b g!1 -> c d")
	r := succeeding(core.Refine(host, "t", nettest.Parse("u: e -> m; v: m -> x; w: e -> x")))
	want := nettest.Parse("a(2) b(1); u: a*2 b g!1 -> m; v: m -> c d; w: a*2 b g!1 -> c d")
	if r.Covered() || r.Net.Hash() != want.Hash() || checkRefinementClaims(t, r) != nil {
		t.Errorf("covered is %v, and the net %s", r.Covered(), nettest.Format(r.Net))
	}
}

func TestRefinementRefusesWhatItCannotDo(t *testing.T) {
	host := nettest.Parse("a(1); t: a -> b")
	for at, want := range map[petri.ID]string{"t": "only a place can be split", "typo": `"typo"`} {
		if _, err := core.Refine(host, at, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("splitting %s: %v", at, err)
		}
	}
	for process, want := range map[string]string{
		"u: e -> x; v: x -> e": "no place is without inputs", "u: e f -> x": "e and f are without inputs",
		"u: e -> x y": "x and y are without outputs", "e(0)": "both the entry and the exit", "": "no place",
		"e(2); u: e -> x": "holds 2 tokens", "x(1); u: e -> x": "is marked", "u: e -> x; v: m -> n; w: n -> m": "no arcs join the entry to",
	} {
		if r := succeeding(core.Refine(host, "t", nettest.Parse(process))); r.Covered() || !strings.Contains(r.Shape[1].Reason, want) {
			t.Errorf("%s: %+v", process, r.Shape[1])
		}
	}
}

func TestRefinementGivesTracesThatFire(t *testing.T) {
	host := nettest.Parse("s(2); in: s -> a; t: a -> b")
	r := succeeding(core.Refine(host, "t", nettest.Parse("c(1); u: e -> m; v: m -> x k; drop: k -> c; idle: c -> k")))
	failed := 0
	for _, h := range succeeding(r.Report(t.Context(), briefRefinementCheck)).Hypotheses {
		if h.Verdict == core.Yes {
			continue
		}
		failed++
		run := succeeding(core.Simulate(h.Net))
		for _, step := range h.Witness.Steps {
			if err := run.Fire(step); err != nil {
				t.Error(err)
			}
		}
		if len(h.Witness.Steps) == 0 || len(h.Elements) == 0 {
			t.Errorf("%s has no evidence", h.Statement)
		}
	}
	if failed != 3 {
		t.Errorf("%d hypotheses fail, want safety, initiation and termination", failed)
	}
}

func TestRefinementKeepsPagesApart(t *testing.T) {
	host := succeeding(petri.Build(func(b *petri.Builder) error {
		top, sub := b.AddPage(petri.Page{}), b.AddPage(petri.Page{})
		b.AddNode(petri.Node{ID: "a", Page: top, Tokens: 1})
		b.AddNode(petri.Node{ID: "b", Page: top})
		b.AddNode(petri.Node{ID: "back", Page: top, Kind: petri.Transition})
		b.AddNode(petri.Node{ID: "t", Page: sub, Kind: petri.Transition})
		b.AddNode(petri.Node{ID: "a_there", Page: sub, Ref: "a"})
		b.AddNode(petri.Node{ID: "t_here", Page: top, Ref: "t", Kind: petri.Transition})
		for _, arc := range [][2]petri.ID{{"a_there", "t"}, {"t_here", "b"}, {"b", "back"}, {"back", "a"}} {
			b.Connect(arc[0], arc[1], 1)
		}
		return nil
	}))
	for _, at := range []petri.ID{"t", "t_here", "a", "a_there"} {
		process := nettest.Parse("u: e -> m; v: m -> x")
		paged := succeeding(core.Refine(host, at, process))
		flat := succeeding(core.Refine(succeeding(host.Flatten()), host.Resolve(at), process))
		if !paged.Covered() || paged.Net.Hash() != flat.Net.Hash() {
			t.Errorf("at %s, pages change the result", at)
		}
		for a := range paged.Net.Arcs() {
			source, _ := paged.Net.Node(a.Source)
			if target, _ := paged.Net.Node(a.Target); source.Page != a.Page || target.Page != a.Page {
				t.Errorf("at %s, the arc from %s to %s leaves its page", at, a.Source, a.Target)
			}
		}
	}
}

func TestRefinementMakesRoom(t *testing.T) {
	rng, gallery := rand.New(rand.NewPCG(7, 7)), core.Gallery()
	for range 100 {
		net := gallery[rng.IntN(len(gallery))].Net
		for range 3 {
			nodes := slices.Collect(net.Nodes())
			at := nodes[rng.IntN(len(nodes))]
			if _, fault := refine.TransitionSite(net, at.ID); at.Kind == petri.Place || fault == nil {
				net = succeeding(core.Refine(net, at.ID, gallery[rng.IntN(len(gallery))].Net)).Net
			}
		}
		nodes := slices.Collect(net.Nodes())
		for i, a := range nodes {
			for _, b := range nodes[:i] {
				if !a.Placed || a.Pos.Sub(b.Pos).Len() < 45 {
					t.Fatalf("%s at %v crowds %s at %v", a.ID, a.Pos, b.ID, b.Pos)
				}
			}
		}
	}
}
