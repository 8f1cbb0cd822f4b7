package reduce

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

var (
	seeds     = flag.Int("seeds", 6000, "random nets for the conformance test")
	firstSeed = flag.Int("first-seed", 0, "seed of the conformance test's first net")
)

// The markings searched at first, and before a witness found in only one of two nets counts as a difference.
const (
	shallow = 120
	deep    = 30000
)

// TestConformance holds every claim of every rule in the catalog to exhaustive search.
func TestConformance(t *testing.T) {
	// applied counts steps by rule, and by each property that the goal held.
	applied := map[*rule.Rule]map[rule.Goal]int{}
	for _, r := range Catalog {
		applied[r] = map[rule.Goal]int{}
	}
	failures := 0
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		c := newTrial(uint64(seed))
		if err := errors.Join(c.stepwise(applied), c.batch()); err != nil {
			t.Errorf("seed %d, goal %08b, protecting %v, final marking %v\n%s\n%v", seed, c.start.Goal, c.protected, c.start.First().Final, format(c.start.First()), err)
			if failures++; failures == 10 {
				return
			}
		}
	}
	for _, r := range Catalog {
		t.Logf("%s: %d steps", r.Name, applied[r][0])
		if applied[r][0] < *seeds/200 {
			t.Errorf("%s was applied only %d times", r.Name, applied[r][0])
		}
		for property := rule.Bounded; property <= rule.Finish; property <<= 1 {
			if r.Suits(property) && applied[r][property] == 0 {
				t.Errorf("%s was never applied keeping %08b", r.Name, property)
			}
		}
	}
}

// trial is one random net with one random goal.
type trial struct {
	rng       *rand.Rand
	start     *rule.State
	first     *space
	protected []petri.ID
	observed  []petri.ID // the protected places
}

func newTrial(seed uint64) *trial {
	c := &trial{rng: rand.New(rand.NewPCG(seed, 1))}
	net := randomNet(c.rng)
	one, another := rule.Goal(1)<<c.rng.IntN(6), rule.Goal(1)<<c.rng.IntN(6)
	goals := []rule.Goal{
		rule.Deadlock, rule.Live, rule.Bounded | rule.Live | rule.Deadlock, 0,
		one, another, one | another, rule.Goal(c.rng.IntN(int(rule.Behaviour) + 1)),
	}
	goal := goals[c.rng.IntN(len(goals))]
	if _, _, ok := net.Workflow(); ok && c.rng.IntN(2) == 0 {
		goal |= rule.Sound
	}
	if net.Final != nil {
		goal |= rule.Finish
	}
	var protect []node
	for goal == 0 && len(protect) == 0 || c.rng.IntN(5) == 0 {
		protect = append(protect, node(c.rng.IntN(len(net.Places)+len(net.Transitions))))
	}
	return c.begin(net, goal, protect)
}

func (c *trial) begin(net *pt.Net, goal rule.Goal, protect []node) *trial {
	c.start, c.first = rule.Start(net, goal, protect), judge(net, shallow)
	for _, n := range protect {
		if c.protected = append(c.protected, c.start.ID(n, "")); c.start.Kind(n) == petri.Place {
			c.observed = append(c.observed, c.start.ID(n, ""))
		}
	}
	return c
}

// stepwise takes a few steps, preferring the rules tried least, and checks each.
func (c *trial) stepwise(applied map[*rule.Rule]map[rule.Goal]int) error {
	state, before := c.start.Clone(), c.first
	for range 6 {
		options, _ := state.Options(context.Background(), Catalog)
		if len(options) == 0 {
			break
		}
		c.rng.Shuffle(len(options), func(i, j int) { options[i], options[j] = options[j], options[i] })
		step := slices.MinFunc(options[:1+c.rng.IntN(len(options))], func(a, b rule.Step) int { return applied[a.Rule][0] - applied[b.Rule][0] })
		applied[step.Rule][0]++
		for property := rule.Bounded; property <= rule.Finish; property <<= 1 {
			if state.Goal.Any(property) {
				applied[step.Rule][property]++
			}
		}
		var err error
		if before, err = c.take(state, step, before); err != nil {
			return err
		}
	}
	return nil
}

// take applies a step to a state that was searched before, and checks the result.
func (c *trial) take(state *rule.State, step rule.Step, before *space) (*space, error) {
	state.Apply(step)
	after := judge(state.Net("new"), shallow)
	if err := errors.Join(c.compare(before, after, state.Goal|step.Rule.Keeps&rule.Behaviour), c.checkEnd(state, after)); err != nil {
		return nil, fmt.Errorf("%s\nbefore %s\nafter  %s\n%w", history(state), format(before.net), format(after.net), err)
	}
	return after, nil
}

// batch checks the batch driver's result, and that single steps lead to the same net.
func (c *trial) batch() error {
	ctx := context.Background()
	state := rule.Reduce(ctx, c.start.Clone(), Catalog, nil)
	after := judge(state.Net("new"), shallow)
	if err := errors.Join(c.compare(c.first, after, state.Preserves()), c.checkEnd(state, after)); err != nil {
		return fmt.Errorf("batch: %s\nafter %s\n%w", history(state), format(after.net), err)
	}
	again := c.start
	for _, step := range state.Steps {
		checked, why := again.Check(ctx, step.Rule, step.At, step.IfLive)
		if why != nil {
			return fmt.Errorf("batch: %s\n%s does not apply on its own", history(state), step.Rule.Name)
		}
		again = again.Clone()
		again.Apply(checked)
	}
	if !reflect.DeepEqual(again.Net("new"), after.net) {
		return fmt.Errorf("batch gives %s\nsteps give %s", format(after.net), format(again.Net("new")))
	}
	return nil
}

func history(s *rule.State) string {
	var text string
	for _, step := range s.Steps {
		text += fmt.Sprintf("\n  %s: %s", step.Rule.Name, step.Reason.Text(func(n graph.Node) string { return string(s.ID(n, "new")) }))
	}
	return text
}

func (c *trial) compare(before, after *space, kept rule.Goal) error {
	if _, _, ok := after.net.Workflow(); kept.Any(rule.Sound) && !ok {
		return errors.New("no longer a workflow net")
	}
	if kept.Any(rule.Finish) && after.net.Final == nil {
		return errors.New("the final marking is gone")
	}
	if before.verdicts.Yes.Any(rule.Bounded) {
		kept |= rule.Bounded
	}
	return errors.Join(c.implies(before, after, kept), c.implies(after, before, kept))
}

// implies checks that b agrees with what was found in a.
func (c *trial) implies(a, b *space, kept rule.Goal) error {
	missing := func() (rule.Goal, string) {
		lacks := (a.verdicts.Yes&witnessed.Yes | a.verdicts.No&witnessed.No) & kept &^ b.verdicts.Known()
		// Of an unbounded net a search cannot tell that it is not reversible, nor always that it is not live.
		if lacks &^= rule.Reversible; !monotone(b.net) {
			lacks &^= rule.Live | rule.Bounded
		} else if b.blind {
			lacks &^= rule.Live
		}
		return lacks, c.missingCounts(a, b)
	}
	lacks, counts := missing()
	for limit := 4 * shallow; (lacks != 0 || counts != "") && !b.complete() && limit < deep; limit *= 4 {
		b = judge(b.net, limit)
		lacks, counts = missing()
	}
	switch differ := (a.verdicts.Yes&b.verdicts.No | a.verdicts.No&b.verdicts.Yes) & kept; {
	case differ != 0:
		return fmt.Errorf("the verdicts on %08b differ", differ)
	case lacks != 0:
		return fmt.Errorf("only one net has a witness for %08b", lacks)
	case counts != "":
		return fmt.Errorf("only one net reaches the counts %s", counts)
	}
	return nil
}

// missingCounts returns counts of the protected places that a reaches and b has not been seen to.
func (c *trial) missingCounts(a, b *space) string {
	if len(c.observed) == 0 {
		return ""
	}
	reached := map[string]bool{}
	for _, m := range b.markings {
		reached[countsOn(b.net, m, c.observed)] = true
	}
	for at, m := range a.markings {
		// One firing may stand for many, which a search of an unbounded net would take long to match.
		if !b.complete() && len(a.traceTo(at)) > 1 {
			break
		}
		if counts := countsOn(a.net, m, c.observed); !reached[counts] {
			return counts
		}
	}
	return ""
}

// checkEnd holds a state to the first net: its verdicts, its protected nodes, and its lifted runs.
func (c *trial) checkEnd(state *rule.State, after *space) error {
	if decided, truth := state.Decided(), c.first.verdicts; decided.Yes&truth.No != 0 || decided.No&truth.Yes != 0 {
		return fmt.Errorf("decided %+v, but the search says %+v", decided, truth)
	}
	for _, id := range c.protected {
		if _, kept := after.net.TransitionIndex()[id]; !kept && !slices.Contains(after.net.Places, id) {
			return fmt.Errorf("%s is gone", id)
		}
	}
	for at, edges := range after.edges {
		if dead := len(edges) == 0; dead || c.rng.IntN(len(after.edges)) < 4 {
			if err := c.checkLift(state, after, at, dead); err != nil {
				return fmt.Errorf("lifting %v: %w", after.traceTo(at), err)
			}
		}
	}
	return nil
}

func (c *trial) checkLift(state *rule.State, after *space, at int, dead bool) error {
	trace := after.traceTo(at)
	if !dead {
		// Shortest runs never take a transition that changes nothing.
		e := after.edges[at][c.rng.IntN(len(after.edges[at]))]
		trace, at = append(trace, e.by), e.to
	}
	lifted, err := state.Lift(after.net, trace)
	if err != nil {
		return err
	}
	net := c.first.net
	m, err := fireAll(net, lifted)
	switch {
	case err != nil:
		return err
	case countsOn(net, m, c.observed) != countsOn(after.net, after.markings[at], c.observed):
		return fmt.Errorf("%v ends with other counts on the protected places", lifted)
	case dead && state.Preserves().Any(rule.Deadlock) && len(search(net, m, 1).edges[0]) > 0:
		return fmt.Errorf("%v does not end in a deadlock", lifted)
	}
	return nil
}

func fireAll(net *pt.Net, trace []int) (pt.Marking, error) {
	m := slices.Clone(net.Initial)
	for _, t := range trace {
		if !net.Enabled(m, t) || net.Fire(m, t) != nil {
			return nil, fmt.Errorf("%v does not fire", trace)
		}
	}
	return m, nil
}
