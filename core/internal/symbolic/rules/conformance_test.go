package rules_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/internal/docrule"
	"github.com/knitnet/knitnet/core/internal/symbolic/rules"
	"github.com/knitnet/knitnet/core/internal/symbolic/symtest"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

// search explores a net's unfolding, with every binding.
func search(t testing.TB, net *petri.Net, states int64) *core.CheckReport {
	t.Helper()
	unfolding, err := core.Unfold(t.Context(), net, core.UnfoldOptions{Complete: true})
	if err != nil {
		t.Fatal(err)
	}
	limits := core.Limits{MaxStates: states, Threads: 1, Memory: 64 << 20}
	report, err := core.Check(t.Context(), unfolding.Net, core.CheckOptions{
		NoReduce: true, Limits: limits,
		Only: []core.Property{core.Bounded, core.Safe, core.Deadlock, core.Live, core.QuasiLive, core.Reversible},
	})
	if err != nil {
		t.Fatal(err)
	}
	if !report.Complete && verdict(report, core.Bounded) == core.Yes {
		// A check stops exploring once it has its proofs.
		counts, err := core.States(t.Context(), unfolding.Net, limits)
		if err != nil {
			t.Fatal(err)
		}
		report.States, report.Complete = counts.States, counts.Complete
	}
	return report
}

func verdict(r *core.CheckReport, property core.Property) core.Verdict {
	answer, _ := r.Answer(property)
	return answer.Verdict
}

func start(t testing.TB, net *petri.Net, protect ...petri.ID) *docrule.State {
	t.Helper()
	state, err := docrule.Start(rules.Set, net, docrule.Goal{Keep: rules.Set.Default, Protect: protect})
	if err != nil {
		t.Fatal(err)
	}
	return state
}

// tally counts the verdicts that were compared.
type tally map[string]int

func (counts tally) compare(t *testing.T, step docrule.Step, before, after *petri.Net) {
	t.Helper()
	was, is := search(t, before, 400), search(t, after, 400)
	for _, name := range step.Preserves() {
		v, w := verdict(was, core.Property(name)), verdict(is, core.Property(name))
		if v == core.Unknown || w == core.Unknown {
			continue
		}
		if counts[name+"="+string(v)]++; v != w {
			t.Fatalf("%s at %s turned %s from %v to %v\n%s", step.Rule.Name, step.At, name, v, w, after.Info().Declarations)
		}
	}
	if verdict(was, core.Safe) == core.Yes && verdict(is, core.Safe) == core.No {
		t.Fatalf("%s at %s made a safe net unsafe", step.Rule.Name, step.At)
	}
	if slices.Contains(step.Preserves(), "reversible") && was.Complete && was.States != is.States {
		t.Fatalf("%s at %s left %d of %d states", step.Rule.Name, step.At, is.States, was.States)
	}
}

var anything = symtest.Shape{
	Domains: []string{"", "A", "A", "B", "AB", "AA"},
	Odd:     map[rune][]string{'A': {"x", "y", "y", "all", "all - x", "all - x", "x++1", "all - y--1", "2'x", "0"}, 'B': {"all", "all - b", "all - b"}},
	Guards:  []string{"x != y", "x = 0"},
}

// follow applies random steps of some rules until none is left. Each is checked at the sizes at
// which it was made and at others, since it claims all that its net accepts.
func (counts tally) follow(t *testing.T, r *rand.Rand, chosen []*docrule.Rule) {
	text := anything.Random(r)
	defer func() {
		if t.Failed() {
			t.Log(text)
		}
	}()
	for state := start(t, symtest.Sized(symtest.Parse(text), 1+r.Int64N(3), 1+r.Int64N(2))); ; counts["steps"]++ {
		steps, _ := state.Options(t.Context(), chosen)
		if len(steps) == 0 {
			return
		}
		step := symtest.Pick(r, steps...)
		next, err := state.Apply(step)
		if err != nil {
			t.Fatal(err)
		}
		counts.compare(t, step, state.Net, next.Net)
		n, m := 1+r.Int64N(3), 1+r.Int64N(2)
		if resized := symtest.Sized(next.Net, n, m); colour.Problems(resized) == nil {
			counts.compare(t, step, symtest.Sized(state.Net, n, m), resized)
		} else if !strings.Contains(next.Net.Info().Declarations, "Reduced_for") {
			t.Fatal(colour.Problems(resized))
		}
		state = next
	}
}

var stepsPerRule = flag.Int("steps", 150, "how many random steps of each rule to check")

func TestEveryClaimHoldsOnTheUnfolding(t *testing.T) {
	choices := map[string][]*docrule.Rule{"mixed": rules.Set.Rules}
	for _, rule := range rules.Set.Rules {
		choices[rule.Name] = []*docrule.Rule{rule}
	}
	for name, chosen := range choices {
		t.Run(name, func(t *testing.T) {
			r, counts := rand.New(rand.NewPCG(3, 3)), tally{}
			for nets := 0; counts["steps"] < *stepsPerRule && nets < 100**stepsPerRule; nets++ {
				counts.follow(t, r, chosen)
			}
			t.Log(counts)
			for _, property := range []string{"bounded", "deadlock", "live", "quasiLive"} {
				if counts[property+"=yes"] < 10 || counts[property+"=no"] < 10 {
					t.Errorf("%s was seldom compared", property)
				}
			}
		})
	}
}
