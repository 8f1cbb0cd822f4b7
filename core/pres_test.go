package core

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/pres/prestest"
	"github.com/knitnet/knitnet/core/petri"
)

const presLine = "in x; out y; x = 3; a: x -> m | x+1 | [1,2]; b: m -> y | 2*m | [3,5]"

func playPres(t *testing.T, text string, delays PresDelays, seed uint64) (*PresState, error) {
	t.Helper()
	s, err := StartPres(prestest.Net(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	for step := uint64(0); err == nil; step++ {
		firing, ok := delays.Pick(s.Choices(), seed, step)
		if !ok {
			break
		}
		s, _, err = s.Fire(firing)
	}
	return s, err
}

func TestPresDelays(t *testing.T) {
	const race = "in x; out y; x = 0; slow: x -> y | 1 | [0,9]; quick: x -> y | 2 | [1,2]"
	for _, c := range []struct {
		net    string
		delays PresDelays
		want   string
	}{{presLine, EarliestDelays, "[8@4]"}, {presLine, LatestDelays, "[8@7]"}, {race, EarliestDelays, "[1@0]"}, {race, LatestDelays, "[2@2]"}} {
		for seed := range uint64(5) {
			if s, err := playPres(t, c.net, c.delays, seed); err != nil || fmt.Sprint(s.Tokens()["y"]) != c.want || !s.Completed() {
				t.Errorf("%s: %v, %v, want %s", c.net, s.Tokens(), err, c.want)
			}
		}
	}
	times := map[PresTime]bool{}
	for seed := range uint64(40) {
		s, err := playPres(t, presLine, RandomDelays, seed)
		if times[s.Now()] = true; err != nil || s.Now() < 4*PresTimeUnit || s.Now() > 7*PresTimeUnit {
			t.Fatalf("a random run ends at %s: %v", s.Now(), err)
		}
	}
	if len(times) < 10 {
		t.Errorf("random runs end at only %v", times)
	}
}

func TestPresFaultsNameTheNode(t *testing.T) {
	for text, want := range map[string]PresFault{
		"p = 1; q = 1; t: p -> q":                        {"q", "t puts a second token on q"},
		"p = 0; t: p -> q | 1/p":                         {"t", "in the function of t: division by zero"},
		"p = 0; t: p -> q | p | 5 | 1%p > 0":             {"t", "in the guard of t: division by zero"},
		"p = 2; t: p -> p | p*p":                         {"t", "in the function of t: overflow: the value does not fit 64 bits"},
		"in i; i = 1@3; q = 1; t: i -> q; u: q -> | | 3": {"q", "t puts a second token on q"},
	} {
		found, err := ExplorePres(t.Context(), prestest.Net(text), nil, Limits{})
		if err != nil || len(found.Faults) != 1 || found.Faults[0].PresFault != want {
			t.Fatalf("%s: %+v, %v", text, found, err)
		}
		s, _ := StartPres(prestest.Net(text), found.Faults[0].Run.Inputs)
		for _, firing := range found.Faults[0].Run.Firings {
			s, _, err = s.Fire(firing)
		}
		if fault, ok := errors.AsType[*PresFault](err); !ok || *fault != want {
			t.Errorf("%s: the run ends with %v", text, err)
		}
	}
}

func TestPresOutcomes(t *testing.T) {
	for text, want := range map[string]string{
		presLine: "true true [y = 8 during [4,7]]",
		"in x; out y; x = 0@0.1; t: x -> y | | [0.2,0.200001]":                                 "true true [y = 0 during [0.3,0.300001]]",
		"in x; out y; x = 0; a: x -> p; b: x -> y | | [0,1]; c: p -> y | | 5":                  "true true [y = 0 at 0 or at 5]",
		"in x; out y; x = 0; t: x -> y | | | x > 0":                                            "true false [nothing comes out]",
		presLine + "; clock = 0; tick: clock -> clock | 1-clock | 1":                           "true true [y = 8 during [4,7]]",
		"in x once; out y; x = 0.5; once = true; t: x once -> y | if once then x/2 else 0 | 1": "true true [y = 0.25 at 1]",
	} {
		net := prestest.Net(text)
		found, err := ExplorePres(t.Context(), net, nil, Limits{})
		if err != nil || len(found.Outcomes) != 1 {
			t.Fatalf("%s: %+v, %v", text, found, err)
		}
		if got := fmt.Sprint(found.Complete, found.Outcomes[0].Completed, found.Outcomes[0].Describe(net)); got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
}

func TestPresSearchesStop(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	counter := prestest.Net("out y; c = 0; t: c -> c | c+1 | 1")
	for want, c := range map[string]struct {
		ctx    context.Context
		net    *petri.Net
		limits Limits
	}{
		"50 state classes": {t.Context(), counter, Limits{MaxStates: 50}}, "memory": {t.Context(), counter, Limits{Memory: 1 << 16}}, "cancelled": {cancelled, counter, Limits{}},
		"64 tokens": {t.Context(), prestest.Net("out y; c = 0; t: c -> c y"), Limits{}}, "beyond": {t.Context(), prestest.Net("out y; c = 0; t: c -> d; u: d -> d y | | 1000000000"), Limits{}},
	} {
		if found, err := ExplorePres(c.ctx, c.net, nil, c.limits); err != nil || found.Complete || !strings.Contains(found.Limit, want) {
			t.Errorf("want %q, got %v, %q", want, err, found.Limit)
		}
		if verdicts, _ := ComparePres(c.ctx, c.net, c.net, c.limits); verdicts[0].Verdict != Unknown {
			t.Errorf("%s: %+v", want, verdicts[0])
		}
	}
}

func TestPresComparisons(t *testing.T) {
	const ports = "in x; out y; "
	for _, c := range []struct{ first, second, want, reason string }{
		{presLine, ports + "t: x -> y | 2*x+2 | [4,7]", "yes yes yes yes", "every value and stamp"},
		{presLine, ports + "t: x -> y | 2*x+2 | [4,6.5]", "yes yes no no", "the first net can complete with 2@6.6 on y"},
		{presLine, ports + "t: x -> y | if x == 4711 then 0 else 2*x+2 | [4,7]", "yes no yes no", "x = 4711@0"},
		{presLine, ports + "t: x -> y | 2*x+2 | [4,7] | x != 9", "no no no no", "x = 9@0"},
		{ports + "t: x -> y | abs(x)", ports + "t: x -> y | max(x, -x)", "yes unknown yes unknown", "No difference found"},
		{ports + "x is -9..9; t: x -> y | abs(x)", ports + "x is -9..9; t: x -> y | max(x, -x)", "yes yes yes yes", "19 in all"},
		{ports + "t: x -> y | 1/x", ports + "t: x -> y | 1/x", "unknown unknown unknown unknown", "division by zero"},
		{ports + "t: x -> y p", ports + "t: x -> y p | 5", "unknown unknown unknown unknown", "Nothing to compare"},
		{"in x; t: x ->", "in x; t: x -> | | 1", "unknown unknown unknown unknown", "no out-ports"},
		// They differ only when the inputs come apart.
		{"in a b; out y; t: a b -> y | a | 1", "in b a; out y; u: a -> p | | 1; t: p b -> y | p", "yes yes no no", "b = 0@2"},
		// They differ only strictly between 1 and 2.
		{ports + "t: x -> y | | [0,3]", ports + "a: x -> p; b: x -> q; c: p -> y | | [0,1]; d: q -> y | | [2,3]", "yes yes no no", "0@1.1"},
	} {
		verdicts, err := ComparePres(t.Context(), prestest.Net(c.first), prestest.Net(c.second), Limits{})
		if err != nil {
			t.Fatal(err)
		}
		got := fmt.Sprintf("%s %s %s %s", verdicts[0].Verdict, verdicts[1].Verdict, verdicts[2].Verdict, verdicts[3].Verdict)
		if got != c.want || !strings.Contains(verdicts[3].Reason, c.reason) {
			t.Errorf("%s against %s: %s, %q; want %s, %q", c.first, c.second, got, verdicts[3].Reason, c.want, c.reason)
		}
	}
}

func TestPresProblems(t *testing.T) {
	for text, want := range map[string]string{
		"t: a -> b | c":               "transition t, function: c is not an input; the inputs are: a",
		"t: a b -> c":                 "transition t, function: with several inputs",
		"t: a -> b | | [2,1]":         "transition t, delay: [2,1] ends before",
		"t: a -> b | | 0.1234567":     "at most six decimals",
		"t: a -> b | | | a+1":         "transition t, guard: a guard must be true or false",
		"t: -> b":                     "transition t: a PRES+ transition needs an input",
		"b is real; t: a -> b":        "convert it with real(…)",
		"t: a -> b | a>0; u: b -> a":  "the value is bool, but a holds int",
		"in b; t: a -> b":             "place b, port: no arc may lead into",
		"out a; t: a -> b":            "place a, port: no arc may leave",
		"a = 1@2":                     "place a, token: only an in-port's",
		"in a; a is 0..3; a = 4":      "4 is not of the type 0..3",
		"a = 99999999999999999999999": "overflow",
		"t: a a -> b":                 "weight 1",
	} {
		if problems := PresProblems(prestest.Net(text)); len(problems) != 1 || !strings.Contains(problems[0].Description, want) {
			t.Errorf("%s: %+v, want %q", text, problems, want)
		}
	}
}

func TestPresRenaming(t *testing.T) {
	net := prestest.Net("t: a b -> c | a +  b | | a > 0")
	for _, c := range []struct{ id, name, want string }{
		{"a", "to do", "'to do' +  b, 'to do' > 0"}, {"b", "z", "'to do' +  z, 'to do' > 0"},
		// A clash must stay a problem, and never become a sum of one input with itself.
		{"b", "to do", "'to do' +  z, 'to do' > 0"}, {"b", "w", "'to do' +  z, 'to do' > 0"},
	} {
		before := net
		net, _ = net.Edit(func(b *petri.Builder) error {
			b.UpdateNode(petri.ID(c.id), func(n *petri.Node) { n.Name = c.name })
			FollowPresRenames(b, before)
			return nil
		})
		if node, _ := net.Node("t"); node.Annotations.Function+", "+node.Annotations.Guard != c.want {
			t.Errorf("naming %s %q: %+v, want %s", c.id, c.name, node.Annotations, c.want)
		}
	}
}

func TestConvertingToPresAndBack(t *testing.T) {
	plain := nettest.Parse("source(1) idle(1); start: source idle -> busy; end: busy -> idle sink")
	timed, notes, err := ConvertKind(plain, petri.Pres)
	if err != nil || !strings.HasSuffix(notes[0], "ports: source, sink") {
		t.Fatal(notes, err)
	}
	if found, err := ExplorePres(t.Context(), timed, nil, Limits{}); err != nil || fmt.Sprint(found.Outcomes[0].Describe(timed)) != "[sink = 0 at 0]" {
		t.Errorf("%+v, %v", found, err)
	}
	if back, _, err := ConvertKind(timed, petri.PT); err != nil || back.Hash() != plain.Hash() {
		t.Errorf("the net did not come back: %v", err)
	}
	if _, _, err := ConvertKind(nettest.Parse("p(2); t: p -> q"), petri.Pres); err == nil || !strings.Contains(err.Error(), "p holds 2 tokens") {
		t.Errorf("two tokens: %v", err)
	}
}
