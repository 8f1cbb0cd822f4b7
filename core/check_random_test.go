package core

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

const (
	plainLimit = 150
	// ampleStates covers all that the plain graph has expanded, and their successors.
	ampleStates = 8 * plainLimit
)

// checkTrial holds one report to the plain graph of its net.
type checkTrial struct {
	*testing.T
	doc    *petri.Net
	net    *pt.Net
	plain  *plainGraph
	goal   func(pt.Marking) bool
	reach  string
	report *CheckReport
}

func newCheckTrial(t *testing.T, rng *rand.Rand, doc *petri.Net) *checkTrial {
	net, err := pt.Lower(doc)
	if err != nil {
		t.Fatal(err)
	}
	p, q, k := rng.IntN(len(net.Places)), rng.IntN(len(net.Places)), rng.Int64N(4)
	return &checkTrial{
		T: t, doc: doc, net: net, plain: newPlainGraph(net, plainLimit),
		reach: fmt.Sprintf("2*%[1]s - %[2]s = %[3]d or not %[2]s < %[3]d + 2", net.Places[p], net.Places[q], k),
		goal:  func(m pt.Marking) bool { return 2*m[p]-m[q] == k || m[q] >= k+2 },
	}
}

func (c *checkTrial) require(holds bool, format string, args ...any) {
	if !holds {
		c.Helper()
		c.Fatalf("%s\nnet: %s\nreach: %s", fmt.Sprintf(format, args...), nettest.Format(c.doc), c.reach)
	}
}

// run checks the net, and requires that no verdict contradicts the plain graph.
func (c *checkTrial) run(options CheckOptions) {
	var err error
	options.Reach = c.reach
	c.report, err = Check(c.Context(), c.doc, options)
	c.require(err == nil, "%v", err)
	want := c.plain.verdicts(c.goal)
	if source, sink, ok := c.net.Workflow(); ok {
		want[Sound] = plainSoundness(*c.net, source, sink, plainLimit)
	}
	for _, a := range c.report.Answers {
		excused := a.Verdict == Unknown && options.Limits.MaxStates < ampleStates
		c.require(want[a.Property] == "" || a.Verdict == want[a.Property] || excused, "want %s, got %+v", want[a.Property], a)
		c.require(a.Reason != "", "no reason in %+v", a)
		if w := a.Witness; w != nil && w.Start == nil {
			c.require(maps.Equal(c.play(w.Steps), w.Marking), "the trace does not end in the marking of %+v", a)
		}
	}
	if a := c.answer(Bounded); a.Verdict == No {
		before, after := a.Witness.Marking, c.play(slices.Concat(a.Witness.Steps, slices.Repeat(a.Witness.Loop, 20)))
		c.require(slices.ContainsFunc(a.Places, func(p petri.ID) bool { return after[p] >= before[p]+20 }), "no pump in %+v", a)
	}
	if a := c.answer(Deadlock); a.Verdict == Yes && !a.Witness.Finished {
		c.checkSiphon(a)
	}
}

func (c *checkTrial) answer(p Property) Answer {
	answer, _ := c.report.Answer(p)
	return answer
}

func (c *checkTrial) play(steps []petri.ID) petri.Marking {
	run, err := Simulate(c.doc)
	for _, id := range steps {
		c.require(err == nil, "%v", err)
		err = run.Fire(id)
	}
	c.require(err == nil, "%v", err)
	return run.Marking()
}

func (c *checkTrial) checkSiphon(a Answer) {
	var given, empty uint
	for p, id := range c.net.Places {
		if slices.Contains(a.Siphon, id) {
			given |= 1 << p
		}
		if a.Witness.Marking[id] == 0 {
			empty |= 1 << p
		}
	}
	c.require(given&^empty == 0, "the siphon %v is marked", a.Siphon)
	within := given
	if given == 0 {
		within = empty
	}
	for set := within; set != 0; set = (set - 1) & within {
		in := func(a pt.Arc) bool { return set>>a.Place&1 != 0 }
		siphon := !slices.ContainsFunc(c.net.Transitions, func(t pt.Transition) bool {
			return slices.ContainsFunc(t.Post, in) && !slices.ContainsFunc(slices.Concat(t.Pre, t.Read), in)
		})
		c.require(siphon == (set == given), "%v is given as the minimal empty siphon; of the places %b that is %v", a.Siphon, set, siphon)
	}
}

// checkEvidence requires all of it, for a net whose plain graph is complete.
func (c *checkTrial) checkEvidence() {
	g := c.plain
	c.require(c.report.Complete && c.report.States == int64(len(g.markings)), "%d states, want %d", c.report.States, len(g.markings))
	c.require(maps.Equal(c.answer(Bounded).Bounds, g.bounds()), "bounds %v, want %v", c.answer(Bounded).Bounds, g.bounds())
	c.require(slices.Equal(c.answer(Live).Transitions, g.notLive()), "not live %v, want %v", c.answer(Live).Transitions, g.notLive())
	c.require(slices.Equal(c.answer(QuasiLive).Transitions, g.neverFired()), "dead transitions, want %v", g.neverFired())
	homes := g.where(func(s int) bool { return g.alwaysReachable([]int{s}) })
	c.require(c.answer(Reversible).Home.Count == int64(len(homes)), "home states %+v, want %v", c.answer(Reversible).Home, homes)
	c.require(c.answer(Deadlock).DeadCount == int64(len(g.dead())), "dead markings, want %v", g.dead())
	for i, s := range g.dead() {
		listed := c.answer(Deadlock).Dead[i]
		c.require(maps.Equal(listed.Marking, c.net.Named(g.markings[s])) && len(listed.Steps) == g.depth[s], "dead marking %+v", listed)
	}
	for p, shows := range map[Property]func(s int) bool{
		Reach:    func(s int) bool { return c.goal(g.markings[s]) },
		Safe:     func(s int) bool { return slices.Max(g.markings[s]) > 1 },
		Deadlock: func(s int) bool { return len(g.next[s]) == 0 && !c.net.Finished(g.markings[s]) },
	} {
		if states := g.where(shows); states != nil {
			c.require(len(c.answer(p).Witness.Steps) == g.depth[states[0]], "%s: %+v is not a shortest witness", p, c.answer(p).Witness)
		}
	}
}

func (c *checkTrial) runInEveryWay(rng *rand.Rand, tally map[string]int) {
	c.run(CheckOptions{Limits: Limits{MaxStates: 1 + rng.Int64N(12)}})
	limits := Limits{MaxStates: ampleStates}
	c.run(CheckOptions{Limits: limits, Only: []Property{CheckProperties()[rng.IntN(6)]}})
	c.run(CheckOptions{Limits: limits})
	if c.plain.complete() {
		c.checkEvidence()
	}
	for _, a := range c.report.Answers {
		tally[fmt.Sprint(a.Property, " ", a.Verdict)]++
		tally[fmt.Sprint(a.Property, " ", a.Verdict, " by ", a.By)]++
		tally[string(a.Broken)]++
	}
	for id, seen := range c.plain.bounds() {
		bound, known := c.answer(Bounded).Bounds[id]
		c.require(!known || bound == Omega || bound >= seen, "%s holds %d, above its bound of %d", id, seen, bound)
	}
}

func requireTallied(t *testing.T, tally map[string]int, kinds ...string) {
	for _, kind := range kinds {
		if tally[kind] < 5 {
			t.Errorf("only %d nets with %q", tally[kind], kind)
		}
	}
}

func TestCheckAgreesWithPlainSearch(t *testing.T) {
	rng, tally := rand.New(rand.NewPCG(1, 4)), map[string]int{}
	for i := range 800 {
		shape := nettest.Shape{Places: 6, Transitions: 6, Weights: i&1 != 0, SpecialArcs: i&2 != 0, Capacities: i&4 != 0}
		c := newCheckTrial(t, rng, nettest.Random(rng, shape))
		c.runInEveryWay(rng, tally)
		if !shape.SpecialArcs && !shape.Capacities {
			want, got := plainCoverBounds(c.net, 2000), c.answer(Bounded).Bounds
			c.require(want == nil || maps.Equal(got, want), "bounds %v, want %v", got, want)
		}
	}
	requireTallied(t, tally, "bounded no", "live yes", "live no by exploration", "reversible yes", "safe yes",
		"deadlock no by coverability", "quasiLive no by coverability", "reach no by coverability")
}

// randomWorkflowText draws a chain from source to sink, with further transitions across it.
func randomWorkflowText(rng *rand.Rand) string {
	last := 2 + rng.IntN(4)
	some := func(from int) string {
		p := rng.IntN(last)
		if q := rng.IntN(last); q != p && rng.IntN(4) == 0 {
			return fmt.Sprintf("p%d p%d", from+p, from+q)
		}
		return fmt.Sprintf("p%d", from+p)
	}
	clauses := []string{fmt.Sprintf("p0(%d)", []int{1, 1, 1, 1, 0, 2}[rng.IntN(6)])}
	for t := range last + rng.IntN(4) {
		inputs, outputs := fmt.Sprint("p", t), fmt.Sprint("p", t+1)
		if t >= last {
			inputs, outputs = some(0), some(1)
		}
		if rng.IntN(6) == 0 {
			inputs += fmt.Sprintf(" p%d%c", rng.IntN(last), "?!~~"[rng.IntN(4)])
		}
		clauses = append(clauses, fmt.Sprintf("t%d: %s -> %s", t, inputs, outputs))
	}
	return strings.Join(clauses, ";")
}

func TestSoundnessAgreesWithPlainSearch(t *testing.T) {
	rng, tally := rand.New(rand.NewPCG(2, 4)), map[string]int{}
	for range 1000 {
		newCheckTrial(t, rng, nettest.Parse(randomWorkflowText(rng))).runInEveryWay(rng, tally)
	}
	requireTallied(t, tally, "sound yes", string(OptionToComplete), string(ProperCompletion), string(NoDeadTransitions))
}
