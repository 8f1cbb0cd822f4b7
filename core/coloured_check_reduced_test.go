package core

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/symbolic/symtest"
	"github.com/knitnet/knitnet/core/petri"
)

func TestCheckReducesAColouredNetWhoseUnfoldingDoesNotFit(t *testing.T) {
	database := symtest.Sized(symtest.Parse(symtest.Database), 1000, 1000)
	sized := func(text string) *petri.Net { return symtest.Sized(symtest.Parse(symtest.Classes+text), 1000, 1000) }
	small, good := Limits{Memory: 4 << 20}, map[Property]Verdict{Bounded: Yes, Deadlock: No, Live: Yes, QuasiLive: Yes}
	for name, c := range map[string]struct {
		net     *petri.Net
		options CheckOptions
		want    map[Property]Verdict
	}{
		"database":      {database, CheckOptions{Limits: small}, good},
		"out of time":   {database, CheckOptions{Only: []Property{Bounded, Deadlock, Live, QuasiLive}}, good},
		"not to reduce": {database, CheckOptions{Limits: small, NoReduce: true}, map[Property]Verdict{}},
		"reversible": {sized("p(A * B) = all; q(A * B); t: p[<x, b>] -> p[<x, b>]"),
			CheckOptions{Limits: small, Only: []Property{Reversible}}, map[Property]Verdict{Reversible: Yes}},
		"unbounded, so liveness is not carried": {sized("p(A * B); q(); h: -> p[<x, b>]; f: p[<x, b>] -> q"),
			CheckOptions{Limits: small}, map[Property]Verdict{Bounded: No, Safe: No, Deadlock: No}},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), 8*time.Second)
			defer cancel()
			told, got := map[Property]Verdict{}, map[Property]Verdict{}
			c.options.OnAnswer = func(a Answer) { told[a.Property] = a.Verdict }
			report, err := Check(ctx, c.net, c.options)
			if err != nil {
				t.Fatal(err)
			}
			for _, a := range report.Answers {
				if a.Verdict != Unknown {
					got[a.Property] = a.Verdict
				}
				if a.Witness != nil || a.Places != nil || a.Transitions != nil || a.Bounds != nil || a.By == ByReduction && !strings.Contains(a.Reason, "coloured reduction") {
					t.Errorf("the answer is %+v", a)
				}
			}
			if diff := cmp.Diff(c.want, got) + cmp.Diff(c.want, told); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestCarriedAnswersAgreeWithExhaustiveSearchOfTheUnfolding(t *testing.T) {
	shape := symtest.Shape{
		Domains: []string{"", "A", "A", "B", "AB", "AA"},
		Odd:     map[rune][]string{'A': {"x", "y", "all", "all - x", "x++1", "2'x", "0"}, 'B': {"all", "all - b"}},
		Guards:  []string{"x != y", "x = 0"},
	}
	const states = 300
	r, compared := rand.New(rand.NewPCG(5, 5)), map[Property]map[Verdict]int{}
	for _, p := range askedProperties(CheckOptions{}) {
		compared[p] = map[Verdict]int{}
	}
	for i := range 1500 {
		text, n, m := shape.Random(r), 1+r.Int64N(3), 1+r.Int64N(2)
		net, asked := symtest.Sized(symtest.Parse(text), n, m), askedProperties(CheckOptions{})
		if i%4 == 0 {
			asked = []Property{Reversible}
		}
		carried := answersByColouredRules(t.Context(), net, asked, Limits{MaxStates: states, Threads: 1, Memory: 64 << 20})
		if len(carried) == 0 {
			continue
		}
		unfolding, err := Unfold(t.Context(), net, UnfoldOptions{Complete: true})
		if err != nil {
			t.Fatal(err)
		}
		plain, err := pt.Lower(unfolding.Net)
		if err != nil {
			t.Fatal(err)
		}
		truth := newPlainGraph(plain, states).verdicts(func(pt.Marking) bool { return false })
		withBindings := map[petri.ID]bool{}
		for transition := range unfolding.Net.Transitions() {
			withBindings[unfolding.Origin(transition.ID)] = true
		}
		if len(withBindings) < net.Size().Transitions {
			truth[Live], truth[QuasiLive] = No, No // A transition whose guard never holds is dead.
		}
		if _, known := truth[Bounded]; !known {
			for _, bound := range plainCoverBounds(plain, states) {
				if bound == Omega {
					truth[Bounded] = No
				}
			}
		}
		for p, answer := range carried {
			if want, known := truth[p]; known && answer.Verdict != want {
				t.Fatalf("%s is carried back as %s at n = %d, m = %d:\n%s", p, answer.Verdict, n, m, text)
			} else if known {
				compared[p][want]++
			}
		}
	}
	t.Log(compared)
	for p, counts := range compared {
		if counts[No] < 10 || counts[Yes] < 10 && p != Safe {
			t.Errorf("%s was seldom compared: %v", p, counts)
		}
	}
}
