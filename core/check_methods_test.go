package core

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/petri"
)

var methodSeeds = flag.Uint64("method-seeds", 900, "how many random nets each method of Check is tried on")

// randomChoiceText draws an extended free-choice net: the transitions of a cluster share all its places.
func randomChoiceText(rng *rand.Rand) string {
	var clusters [][]string
	var clauses, places []string
	for c := range 1 + rng.IntN(4) {
		clusters = append(clusters, nil)
		for range 1 + rng.IntN(5)/3 {
			name := fmt.Sprint("p", len(places))
			places, clusters[c] = append(places, name), append(clusters[c], name)
			clauses = append(clauses, fmt.Sprintf("%s(%d)", name, rng.IntN(7)/3))
		}
	}
	for c, inputs := range clusters {
		for t := range 1 + rng.IntN(3)/2 {
			outputs := slices.Clone(clusters[(c+1+t*rng.IntN(3))%len(clusters)])
			if rng.IntN(3) == 0 {
				outputs[0] = places[rng.IntN(len(places))]
			}
			slices.Sort(outputs)
			clauses = append(clauses, fmt.Sprintf("t%d_%d: %s -> %s", c, t, strings.Join(inputs, " "), strings.Join(slices.Compact(outputs), " ")))
		}
	}
	return strings.Join(clauses, ";")
}

func randomCheckNet(rng *rand.Rand, seed uint64) *petri.Net {
	switch seed % 12 {
	case 8:
		return nettest.Parse(randomWorkflowText(rng))
	case 9:
		return nettest.Parse(randomChoiceText(rng))
	case 10:
		apart := strings.NewReplacer("p", "q", "t", "u").Replace(randomChoiceText(rng))
		return nettest.Parse(randomChoiceText(rng) + ";" + apart)
	}
	size := 4 + rng.IntN(5)
	return nettest.Random(rng, nettest.Shape{Places: size, Transitions: size, Weights: seed%12&1 != 0, SpecialArcs: seed%12&2 != 0 && seed%12 < 8, Capacities: seed%12&4 != 0})
}

// truth adds to the plain graph's verdicts what Karp and Miller's tree says of bounds.
func (c *checkTrial) truth() map[Property]Verdict {
	want := c.plain.verdicts(c.goal)
	if source, sink, ok := c.net.Workflow(); ok {
		want[Sound] = plainSoundness(*c.net, source, sink, plainLimit)
	}
	if !c.plain.complete() && !slices.Contains(explore.RigidPlaces(c.net), true) {
		if bounds := plainCoverBounds(c.net, 500); slices.Contains(slices.Collect(maps.Values(bounds)), Omega) {
			want[Bounded] = No
		} else if bounds != nil {
			want[Bounded] = Yes
		}
	}
	return want
}

// runAlone gives one method two rounds, with nothing known before.
func (c *checkTrial) runAlone(method checkMethod, options CheckOptions, want map[Property]Verdict, tally map[string]int) {
	options.Reach, options.Limits.MaxStates = c.reach, 200
	b, err := newCheckBoard(c.doc, c.net, options)
	c.require(err == nil, "%v", err)
	defer b.search.close()
	b.methods, b.dilution = []checkMethod{method}, 64
	b.work(c.Context(), 1)
	c.require(b.err == nil, "%s: %v", method.stage, b.err)
	for p, a := range b.answers {
		c.require(want[p] == "" || a.Verdict == want[p], "%s: want %s, got %+v", method.stage, want[p], a)
		c.require(strings.HasSuffix(a.Reason, ".") && !strings.Contains(a.Reason, "  "), "%s: no sentence in %+v", method.stage, a)
		if w := a.Witness; w != nil {
			c.require(maps.Equal(c.play(w.Steps), w.Marking), "the trace does not end in the marking of %+v", a)
		}
		if p == QuasiLive || p == Live && c.plain.complete() {
			faulty := map[Property]func() []petri.ID{QuasiLive: c.plain.neverFired, Live: c.plain.notLive}[p]()
			c.require(!slices.ContainsFunc(a.Transitions, func(t petri.ID) bool { return !slices.Contains(faulty, t) }), "%+v blames more than %v", a, faulty)
		}
		for _, id := range a.Grounds {
			_, exists := c.doc.Node(id)
			c.require(exists, "%+v rests on a node that the net does not have", a)
		}
		if want[p] != "" {
			tally[fmt.Sprint(p, " ", a.Verdict, " by ", a.By)]++
		}
	}
}

func TestEachCheckMethodAgreesWithPlainSearch(t *testing.T) {
	tally := map[string]int{}
	for seed := range *methodSeeds {
		rng := rand.New(rand.NewPCG(seed, 6))
		c := newCheckTrial(t, rng, randomCheckNet(rng, seed))
		want := c.truth()
		for _, method := range checkMethods() {
			options := CheckOptions{NoReduce: rng.IntN(4) == 0}
			if rng.IntN(3) == 0 {
				options.Only = []Property{CheckProperties()[rng.IntN(6)]}
			}
			c.runAlone(method, options, want, tally)
		}
	}
	for by, claims := range map[Method]string{
		ByRandomWalk:    "bounded no, safe no, deadlock yes, live no, quasiLive yes, reversible no, reach yes",
		ByStubbornSets:  "deadlock yes, deadlock no, live yes, live no, quasiLive yes, quasiLive no, reversible yes, reversible no",
		ByReduction:     "bounded yes, bounded no, safe yes, safe no, deadlock yes, deadlock no, live yes, live no, reversible yes, reach yes, reach no",
		ByComponents:    "bounded yes, bounded no, safe no, deadlock yes, deadlock no, live yes, live no, reversible yes, reversible no",
		ByShortCircuit:  "sound yes",
		ByInvariant:     "bounded yes",
		ByStateEquation: "safe yes, deadlock no, quasiLive no, reach no",
		ByConcurrency:   "safe yes, quasiLive no",
		BySiphons:       "deadlock no, live yes, live no, quasiLive no",
		ByRank:          "bounded yes, live yes, reversible yes",
	} {
		for claim := range strings.SplitSeq(claims, ", ") {
			requireTallied(t, tally, claim+" by "+string(by))
		}
	}
}

// ringsText draws rings of two places, each with a token. Joined, they share a place that they all read.
func ringsText(rings int, joined bool) string {
	text, read := "", ""
	if joined {
		text, read = "power(1);", " power?"
	}
	for i := range rings {
		text += fmt.Sprintf("x%[1]d(1); on%[1]d: x%[1]d%[2]s -> y%[1]d; off%[1]d: y%[1]d -> x%[1]d;", i, read)
	}
	return text
}

// branchesText draws a workflow with many branches side by side, and then some clauses.
func branchesText(branches int, more string) string {
	var text, starts, ends string
	for i := range branches {
		text += fmt.Sprintf("t%[1]d: x%[1]d -> y%[1]d; redo%[1]d: y%[1]d -> x%[1]d;", i)
		starts, ends = starts+fmt.Sprint(" x", i), ends+fmt.Sprint(" y", i)
	}
	return "i(1); split: i ->" + starts + "; join:" + ends + " -> o;" + text + more
}

func TestCheckAnswersNetsTooLargeToExplore(t *testing.T) {
	const good = "bounded yes, deadlock no, live yes, quasiLive yes, reversible yes"
	for _, c := range []struct {
		name        string
		net         *petri.Net
		reach, want string
	}{
		{"rings", nettest.Parse(ringsText(40, false)), "x7 + y7 = 2", good + ", safe yes, reach no"},
		{"joined rings", nettest.Parse(ringsText(40, true)), "y1 + y9 + y17 + y25 + y33 + y39 = 6", good + ", safe yes, reach yes"},
		{"a leak", nettest.Parse(ringsText(40, true) + "cut: power y3 y20 y39 -> y3 y20 y39"), "", "deadlock yes, live no, reversible no"},
		{"Kanban", nettest.Kanban(1000), "work0 > 1000", good + ", safe no, reach no"},
		{"philosophers", nettest.Philosophers(60), "eat1 + eat2 = 2", "safe yes, deadlock yes, quasiLive yes, reach no"},
		{"a sound workflow", nettest.Parse(branchesText(40, "")), "", "sound yes, safe yes, deadlock yes"},
		{"an unsound workflow", nettest.Parse(branchesText(40, "skip: y39 -> o")), "", "sound no"},
	} {
		for _, noReduce := range []bool{false, true} {
			options := CheckOptions{NoReduce: noReduce, Reach: c.reach, Limits: Limits{MaxStates: 10_000}}
			for claim := range strings.SplitSeq(c.want, ", ") {
				options.Only = append(options.Only, Property(strings.Fields(claim)[0]))
			}
			report, err := Check(t.Context(), c.net, options)
			if err != nil {
				t.Fatal(c.name, err)
			}
			for _, a := range report.Answers {
				if !strings.Contains(c.want, fmt.Sprint(a.Property, " ", a.Verdict)) || noReduce && a.By == ByReduction {
					t.Errorf("%s, with NoReduce %v: %s is %s by %s: %s", c.name, noReduce, a.Property, a.Verdict, a.By, a.Reason)
				}
			}
			options.Limits.Threads = 1
			if again, _ := Check(t.Context(), c.net, options); !cmp.Equal(report, again) {
				t.Errorf("%s: two runs differ: %s", c.name, cmp.Diff(report, again))
			}
		}
	}
}

func TestCheckNamesTheInvariantBehindAnUnreachableCondition(t *testing.T) {
	net := nettest.Parse("lock(1) idle1(1) idle2(1); in1: idle1 lock -> busy1; out1: busy1 -> idle1 lock; in2: idle2 lock -> busy2; out2: busy2 -> idle2 lock")
	report, err := Check(t.Context(), net, CheckOptions{Only: []Property{Reach}, Reach: "busy1 + busy2 >= 2"})
	if err != nil {
		t.Fatal(err)
	}
	a := report.Answers[0]
	if !strings.HasSuffix(a.Reason, "lock + busy1 + busy2 is always 1.") || !slices.Equal(a.Grounds, []petri.ID{"lock", "busy1", "busy2"}) {
		t.Errorf("got %+v", a)
	}
}

func TestAWitnessFromARandomRunHasNoDetours(t *testing.T) {
	const seats = 30
	report, err := Check(t.Context(), nettest.Philosophers(seats), CheckOptions{Only: []Property{Deadlock}})
	if err != nil {
		t.Fatal(err)
	}
	if a := report.Answers[0]; a.By == ByExploration || len(a.Witness.Steps) != seats {
		t.Errorf("by %s: %v", a.By, a.Witness.Steps)
	}
}
