package reduce

import (
	"math/rand/v2"
	"testing"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/rule"
)

// TestNearMisses takes every step on offer, for every goal, on nets that turn on one condition too rarely met at random.
func TestNearMisses(t *testing.T) {
	for name, text := range map[string]string{
		"producers and consumers that take turns": "a(1) x(1); h1: a -> p; h2: b -> p; f1: p x -> y b; f2: p y -> x a",
		"a producer that comes too late":          "a(1) x(1); h1: a -> p; f: p x -> b; h2: b -> p",
		"a producer that is inhibited later":      "a(1) s(1); h1: a z! -> p; h2: b -> p; k: s -> z x; f: p x -> g; l: g -> g",
		"a consumer that is inhibited later":      "a(1) s(1); h: a -> p; k: s -> z; f1: p z! -> g; f2: p -> ; l: g z -> g z",
		"a self-loop beside a way to a deadlock":  "p(1); grow: p q -> q*2; idle: p -> p; leave: p -> q",
		"a self-loop that is all that can fire":   "p(1); t: p -> q; u: q -> q",
		"a delayed producer under a self-loop":    "a(1); idle: a -> a; h: a -> p; f: p x -> a x",
		"a lone transition without arcs":          "t: ->",
		"no transition":                           "p(2) q(0)",
		"no node":                                 "",
	} {
		net := lower(nettest.Parse(text))
		for goal := range rule.Behaviour + 1 {
			c := (&trial{rng: rand.New(rand.NewPCG(1, 1))}).begin(net, goal, nil)
			options, _ := c.start.Options(t.Context(), Catalog)
			for _, step := range options {
				if _, err := c.take(c.start.Clone(), step, c.first); err != nil {
					t.Fatalf("%s, goal %06b: %v", name, goal, err)
				}
			}
			if err := c.batch(); err != nil {
				t.Fatalf("%s, goal %06b: %v", name, goal, err)
			}
		}
	}
}

// TestCaseAnalysis gives the proof of deadlock freedom nets that need many cases, as the conformance test's are too small to.
func TestCaseAnalysis(t *testing.T) {
	var proved, deadlocking int
	for seed := range uint64(*seeds / 2) {
		rng := rand.New(rand.NewPCG(seed, 5))
		s := &sketch{rng: rng}
		// Each pair of places is a switch, and each transition tests three switches and flips one.
		switches := 4 + rng.IntN(2)
		for range switches {
			s.newPlace(1)
			s.newPlace(0)
		}
		for range 14 + rng.IntN(14) {
			m := move{weights{}, weights{}}
			for i, at := range rng.Perm(switches)[:3] {
				p := 2*at + rng.IntN(2)
				m.pre[p], m.post[p^(i/2)] = 1, 1
			}
			s.moves = append(s.moves, m)
		}
		net := s.net()
		_, why := rule.Start(net, rule.Deadlock, nil).Check(t.Context(), noDeadMarking, graph.None, false)
		dead := false
		for _, edges := range search(net, net.Initial, shallow).edges {
			dead = dead || len(edges) == 0
		}
		switch {
		case dead && why == nil:
			t.Fatalf("seed %d has a deadlock: %s", seed, format(net))
		case dead:
			deadlocking++
		case why == nil:
			proved++
		}
	}
	if min(proved, deadlocking) < *seeds/20 {
		t.Errorf("only %d nets were proved free of deadlock, and %d have one", proved, deadlocking)
	}
}
