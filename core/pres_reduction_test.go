package core

import (
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/internal/pres/expr"
	"github.com/knitnet/knitnet/core/internal/pres/prestest"
	"github.com/knitnet/knitnet/core/petri"
)

const (
	presDatabase = `in req; out done; p1 = 0; p2 = 0; p4 = 0
		t1: req p1 p4 -> p3 p5 | req+1 | [1,2]; t2: p2 p3 -> p6 | p3 | [1,2]; t4: p6 -> p2 p7; t3: p5 p7 -> done p1 p4 | p5+p7 | [1,3]`
	presLoop = "in i; out o; t1: i -> p2 | | 1; t2: p2 p6 -> p3 o | p2; t4: p3 p4 -> p5 | p3; t5: p5 -> p4 p6 | | 2"
)

func TestPresRulesRefuseTheCounterexamples(t *testing.T) {
	for _, c := range []struct{ rule, at, why, net string }{
		{"series-places", "p1", "t1 does not have exactly one output", "in i; out o o2; t1: i -> p1 o2 | | 1; t2: p1 -> p2 | p1+1 | 1; t3: p2 -> o"},
		{"fork-join", "p1", "t2 does not simply copy", "in i; out o o2; t1: i -> p1 o2 | | 1; t2: p1 -> p2 | p1+1 | 1; t3: p2 -> o"},
		{"fork-join", "p1", "o is a port", "in i; out o o2; t1: i -> p1 o2 | | 1; t2: p1 -> o | | 1"},
		{"series-places", "p1", "t1 competes for i", "in i; out o; t1: i -> p1 | | 1; t2: p1 -> p2 | | 2; t3: p2 -> o; u: i -> o | 0 | 2"},
		{"series-transitions", "p1", "t1 competes for i", "in i; out o; t1: i -> p1 | | 1; t2: p1 -> p2 | | 2; t3: p2 -> o; u: i -> o | 0 | 2"},
		{"self-loop", "p", "safe with time and guards ignored", "in i j; out o; p = 0; u: i -> a; v: j -> a | | 2; t: a p -> p o | a+p | 1"},
		{"self-loop", "p", "t uses the value on p", "in i j; out o; p = 0; m = 0; u: i m -> a | i; v: j m -> a | j | 2; t: a p -> p o m | a+p | 1"},
		{"self-loop", "p", "t has no other input", "out o; p = 0; t: p -> p o | 1 | 1"},
		{"self-loop-subnet", "p5", "p5 starts with a token", presLoop + "; p5 = 0"},
		{"self-loop-subnet", "p5", "t2 may fire again", "out o; p2 = 0; p4 = 0; p6 = 0; t2: p2 p6 -> p2 p3 o | p2 | 1; t4: p3 p4 -> p5 | p3; t5: p5 -> p4 p6 | | 2"},
		{"parallel-places", "q", "do not start with the same token", "in i; out o; p = 1; q = 2; t: i p q -> p q o | p+q"},
		{"successors", "p", "t1 and t2 share an output", "in i; out o1 o2; t1: i -> p o1 | | 1; t2: p -> o1; t3: p -> o2"},
		{"successors", "p", "may leave a value out", "in i; out o1 o2; t1: i -> p | | 1; t2: p -> o1 | | | p>0; t3: p -> o2 | | | p<0"},
		{"successors", "p", "t2 has a delay", "in i; out o; t1: i -> p; t2: p -> o | | 1"},
		{"push-delay", "p", "t1 has another output", "in i j; out o1 o2; t1: i -> q o1 | | 1; t2: j -> p | | 1; t4: q p -> o2 | p"},
		{"series-places", "p", "t1 can fail", "in i; out o; t1: i -> p | 1/i; t2: p -> o | 0"},
		{"parallel-places", "o", "o is a port", "in i; out o o2; t: i -> o o2"},
	} {
		d := startDerivation(t, prestest.Net(c.net), ReduceOptions{Rules: []string{"pres-" + c.rule}})
		if why := d.WhyNot(t.Context(), petri.ID(c.at)); len(why) != 1 || !strings.Contains(why[0].Reason, c.why) {
			t.Errorf("%s at %s of %s: %+v, want %q", c.rule, c.at, c.net, why, c.why)
		}
		if _, err := d.Apply(t.Context(), Step{Rule: "pres-" + c.rule, At: petri.ID(c.at)}); err == nil || !strings.Contains(err.Error(), c.why) {
			t.Errorf("applying %s at %s of %s: %v, want %q", c.rule, c.at, c.net, err, c.why)
		}
	}
}

func presTexts(net *petri.Net) string {
	var texts []string
	for t := range net.Transitions() {
		texts = append(texts, strings.Join(strings.Fields(string(t.ID)+" "+t.Annotations.Function+" "+t.Annotations.Delay+" "+t.Annotations.Guard), " "))
	}
	return strings.Join(texts, "; ")
}

// In these counterexamples the tightened rule applies, and does something else than the printed one.
func TestPresRulesKeepGuardsAndDelays(t *testing.T) {
	for _, c := range []struct{ rule, net, want string }{
		{"successors", "in i; out o1 o2; t1: i -> p | | 1; t2: p -> o1 | | | p>0; t3: p -> o2 | | | p<=0", "t2 i [1,1] i > 0; t3 i [1,1] i <= 0"},
		{"self-loop-subnet", presLoop + "; p4 = 0; p6 = 0", "t1 1; t2 p2"},
	} {
		if got := presTexts(reduceFully(t, prestest.Net(c.net), ReduceOptions{Rules: []string{"pres-" + c.rule}}).Net()); got != c.want {
			t.Errorf("%s leaves %q, want %q", c.rule, got, c.want)
		}
	}
}

func TestPresDatabaseInXiasOrder(t *testing.T) {
	d := startDerivation(t, prestest.Net(presDatabase), ReduceOptions{})
	for _, next := range []string{"successors p6", "self-loop p2", "fork-join p3", "parallel-places p7", "series-transitions p5", "self-loop p1", "self-loop p4"} {
		options, err := d.Options(t.Context())
		i := slices.IndexFunc(options, func(s Step) bool { return s.Rule+" "+string(s.At) == "pres-"+next })
		if err != nil || i < 0 {
			t.Fatalf("%s is not among %v: %v", next, options, err)
		}
		if d, err = d.Apply(t.Context(), options[i]); err != nil {
			t.Fatal(err)
		}
	}
	if got := presTexts(d.Net()); got != "t1 2*(req+1) [3,7]" || d.Net().Size().Places != 2 || !slices.Contains(d.Preserves(), TotalEquivalence) {
		t.Errorf("left %s of %+v, keeping %v", got, d.Net().Size(), d.Preserves())
	}
	if origins, _ := d.Counterparts("t1"); !slices.Contains(origins, "t4") {
		t.Errorf("t1 stands for %v", origins)
	}
	if again, err := replayThroughText(t, d, strings.Clone); err != nil || again.Net().Hash() != d.Net().Hash() {
		t.Errorf("the log does not replay: %v", err)
	}
	if _, err := replayThroughText(t, d, strings.NewReplacer(`"at":"p2"`, `"at":"p1"`).Replace); err == nil || !strings.Contains(err.Error(), "step 2") {
		t.Errorf("a forged step gives %v", err)
	}
	if first, err := d.Prefix(t.Context(), 1); err != nil || first.Net().Size().Transitions != 3 {
		t.Errorf("the first step alone: %v", err)
	}
}

func TestPresReductionSettings(t *testing.T) {
	database, ticking := prestest.Net(presDatabase), prestest.Net(presDatabase+"; clock = 0; tick: clock -> clock | | 1")
	if !reduceFully(t, database, ReduceOptions{Protect: []petri.ID{"p6"}}).Net().Has("p6") {
		t.Error("a protected place is gone")
	}
	if d := reduceFully(t, ticking, ReduceOptions{}); d.Len() == 0 || !slices.Equal(d.Preserves(), []Property{TraceEquivalence}) {
		t.Errorf("%d steps on a net that is not passive keep %v", d.Len(), d.Preserves())
	}
	if d := reduceFully(t, ticking, ReduceOptions{Keep: []Property{TotalEquivalence}}); d.Len() != 0 {
		t.Error("total equivalence was promised for a net that is not passive")
	}
	for _, opts := range []ReduceOptions{{Rules: []string{"murata"}}, {Keep: []Property{Live}}} {
		if _, err := NewDerivation(database, opts); err == nil || !strings.Contains(err.Error(), "PRES+") {
			t.Errorf("%+v: %v", opts, err)
		}
	}
}

// presPatterns gives each rule's shape, with room for chance to break its conditions, and the places that it may remove.
var presPatterns = map[string][2]string{
	"series-places":      {"t1: a -> p | F(a) | D | G(a); t2: p -> y | F(p) | D | G(p); t3: b -> z | F(b) | D", "p a y"},
	"fork-join":          {"t1: a b -> p z | F(a b) | D | G(a); t2: p -> y | F(p) | D", "p a y z"},
	"series-transitions": {"t1: a b -> p | F(a b) | D | G(a b); t2: p -> y z | F(p) | D | G(p)", "p a"},
	"self-loop":          {"p = M; t1: a b p -> p y z | F(a b a b p) | D | G(a b p)", "p a"},
	"parallel-places":    {"t1: a b -> p q | F(a b) | D; t2: p q -> y z | F(p q) | D | G(p q)", "p q"},
	"self-loop-subnet": {"p4 = M; p6 = M; t2: a b p6 -> p3 y z | F(a b) | D | G(a b); t4: p3 p4 -> p5 | F(p3 p4) | D; t5: p5 -> p4 p6 | F(p5) | D",
		"p3 p4 p5 p6 a"},
	"successors": {"t1: a b -> p z | F(a b) | D | G(a b); t2: p -> y | p | 0 | p>0; t3: p -> y O | p | 0 | p<=0", "p a"},
	"push-delay": {"t1: a -> q | F(a) | D | G(a); t2: b -> p | F(b) | K; t4: p q -> y z | F(p q) | D | G(p q); t5: p -> y z | F(p) | D | G(p)", "p q a b"},
}

// KNITNET_PRES_NETS asks for more nets for each rule than the usual few.
func TestPresRulesKeepAllOutcomes(t *testing.T) {
	wanted, err := strconv.Atoi(os.Getenv("KNITNET_PRES_NETS"))
	if err != nil {
		wanted = 40
	}
	for _, rule := range documentRules[petri.Pres].Rules {
		pattern, r := presPatterns[strings.TrimPrefix(rule.Name, "pres-")], rand.New(rand.NewPCG(7, 8))
		compared, completing := 0, 0
		for tries := 0; compared < wanted && tries < 200*wanted; tries++ {
			text := prestest.Surround(r, pattern[0], strings.Fields(pattern[1])...)
			d := startDerivation(t, prestest.Net(text), ReduceOptions{Rules: []string{rule.Name}})
			options, _ := d.Options(t.Context()) // An unsafe net has none.
			if len(options) == 0 {
				continue
			}
			if d, err = d.Apply(t.Context(), options[r.IntN(len(options))]); err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			if ran, completed := holdPresOutcomes(t, r, d, text); ran {
				compared, completing = compared+1, completing+min(1, completed)
			}
		}
		if t.Logf("%s: %d nets, of which %d complete", rule.Name, compared, completing); compared < wanted || completing < wanted/4 {
			t.Errorf("%s was tried too little", rule.Name)
		}
	}
}

// holdPresOutcomes enumerates all runs before and after a derivation, for random inputs.
func holdPresOutcomes(t *testing.T, r *rand.Rand, d *Derivation, text string) (ran bool, completed int) {
	step, until := pres.Unit/pres.Time(1+r.IntN(5)/4), 16*pres.Unit
	inputs := make([]pres.Token, 2)
	for i := range inputs {
		inputs[i] = pres.Token{Value: expr.IntValue(r.Int64N(3)), At: step * pres.Time(r.IntN(4))}
	}
	var runs [2]*prestest.Behaviour
	for i, net := range [...]*petri.Net{d.Original(), d.Net()} {
		parsed, err := pres.Read(net)
		if err == nil {
			err = checkPresSafe(t.Context(), parsed)
		}
		if err != nil {
			t.Fatalf("%s\n%v: %v", text, d.Steps(), err)
		}
		if runs[i] = prestest.Enumerate(parsed, inputs, step, until); runs[i] == nil {
			return false, 0
		}
	}
	total := slices.Contains(d.Preserves(), TotalEquivalence) && !runs[0].Cut && !runs[1].Cut
	if !maps.Equal(runs[0].Traces, runs[1].Traces) || total && !maps.Equal(runs[0].Completed, runs[1].Completed) || runs[1].Faulty {
		t.Fatalf("%s\nwith %v differs after %v:\n%v\n%v", text, inputs, d.Steps(), runs[0], runs[1])
	}
	if !total {
		return true, 0
	}
	return true, len(runs[0].Completed)
}

func TestPresWholeReductionsAreEquivalent(t *testing.T) {
	r, proved := rand.New(rand.NewPCG(9, 10)), 0
	names := slices.Sorted(maps.Keys(presPatterns))
	for i := range 120 {
		pattern := presPatterns[names[i%len(names)]]
		text := prestest.Surround(r, pattern[0], strings.Fields(pattern[1])...) + "; i is 0..2; j is 0..2"
		d, err := startDerivation(t, prestest.Net(text), ReduceOptions{}).ReduceAll(t.Context())
		if err != nil && !strings.Contains(err.Error(), "second token") {
			t.Fatalf("%s: %v", text, err)
		} else if err != nil {
			continue
		}
		if holdPresOutcomes(t, r, d, text); !slices.Contains(d.Preserves(), TotalEquivalence) {
			continue
		}
		verdicts, err := ComparePres(t.Context(), d.Original(), d.Net(), Limits{MaxStates: 1000})
		if err != nil || verdicts[3].Verdict == No {
			t.Fatalf("%s after %v: %+v, %v", text, d.Steps(), verdicts, err)
		} else if verdicts[3].Verdict == Yes {
			proved++
		}
	}
	if proved < 30 {
		t.Errorf("only %d reductions were proved right", proved)
	}
}
