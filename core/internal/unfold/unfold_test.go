package unfold_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/symbolic/symtest"
	"github.com/knitnet/knitnet/core/internal/unfold"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

const plenty = 1 << 30

// anything has each kind of term that matching treats in its own way.
var anything = symtest.Shape{
	Domains: []string{"", "A", "B", "AB", "AA"},
	Odd: map[rune][]string{
		'A': {"y", "x++1", "y--2", "all", "all - x", "x - y", "x + y", "0", "2'x", "0'y", "all - x - y"},
		'B': {"1", "all", "all - b", "m"},
	},
	Guards: []string{"x != y", "x = y++1", "x < y and b = 1", "<x, b> = <y, m>", "x = 0 or y = x", "x in all - 0", "x != x"},
}

func namesOf(t testing.TB, net *petri.Net) *unfold.Names {
	t.Helper()
	names, err := unfold.NewNames(net)
	if err != nil {
		t.Fatal(err)
	}
	return names
}

func unfolded(t testing.TB, net *petri.Net, complete bool) *unfold.Result {
	t.Helper()
	result, err := unfold.Unfold(t.Context(), namesOf(t, net), unfold.Options{Complete: complete, Memory: plenty})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// everyStep tries every combination of colours against the guards, without any matching.
func everyStep(m *colour.Model) (steps []unfold.Step) {
	for t, transition := range m.Transitions {
		all := [][]int64{{}}
		for _, variable := range transition.Variables {
			var longer [][]int64
			for _, values := range all {
				for value := range m.Variables[variable].Sort.Size {
					longer = append(longer, append(slices.Clone(values), value))
				}
			}
			all = longer
		}
		for _, values := range all {
			if step := (unfold.Step{Transition: t, Values: values}); transition.Guard.Holds(step.Into(m, make(colour.Binding, len(m.Variables)))) {
				steps = append(steps, step)
			}
		}
	}
	return steps
}

// plainGame is the firing rule of an unfolding.
type plainGame struct {
	*petri.Net
	marking petri.Marking
}

func (g plainGame) enabled() (ids []petri.ID) {
	blocked := map[petri.ID]bool{}
	for arc := range g.Arcs() {
		blocked[arc.Target] = blocked[arc.Target] || g.marking[arc.Source] < arc.Weight
	}
	for t := range g.Transitions() {
		if !blocked[t.ID] {
			ids = append(ids, t.ID)
		}
	}
	return ids
}

func (g plainGame) fire(t petri.ID) {
	for arc := range g.Arcs() {
		if arc.Source == t {
			g.marking[arc.Target] += arc.Weight
		} else if arc.Target == t {
			g.marking[arc.Source] -= arc.Weight
		}
	}
	maps.DeleteFunc(g.marking, func(_ petri.ID, count int64) bool { return count == 0 })
}

func markingOf(g *unfold.Game) petri.Marking {
	marking := petri.Marking{}
	for p, bag := range g.Marking {
		for _, tokens := range bag {
			marking[g.TokenID(unfold.Token{Place: p, Colour: tokens.Colour})] = tokens.Count
		}
	}
	return marking
}

func stepIDs(names *unfold.Names, steps []unfold.Step) (ids []petri.ID) {
	for _, step := range steps {
		ids = append(ids, names.StepID(step))
	}
	return ids
}

// walk fires at random, and returns the first way in which matching or an unfolding differs from trying every binding.
func walk(t *testing.T, r *rand.Rand, net *petri.Net) (firings int, err error) {
	names := namesOf(t, net)
	game, err := unfold.NewGame(names)
	if err != nil {
		return 0, err
	}
	all, lean, whole := everyStep(names.Model), unfolded(t, net, false), unfolded(t, net, true).Net
	for _, id := range stepIDs(names, all) {
		standIn := slices.ContainsFunc(lean.Impossible, func(other petri.ID) bool { return names.Origin(other) == names.Origin(id) })
		if !whole.Has(id) || !lean.Net.Has(id) && !standIn {
			return 0, fmt.Errorf("%s is left out, and nothing stands for it", id)
		}
	}
	plain := []plainGame{{lean.Net, lean.Net.InitialMarking()}, {whole, whole.InitialMarking()}}
	for ; firings < 12; firings++ {
		tried := slices.DeleteFunc(slices.Clone(all), func(step unfold.Step) bool { return game.Obstacles(step) != nil })
		var matched []unfold.Step
		for transition := range names.Model.Transitions {
			steps, _ := game.Enabled(transition, plenty, plenty)
			matched = append(matched, steps...)
		}
		want, before := stepIDs(names, tried), markingOf(game)
		if got := stepIDs(names, matched); !slices.Equal(got, want) || slices.ContainsFunc(lean.Impossible, func(id petri.ID) bool { return slices.Contains(want, id) }) {
			return 0, fmt.Errorf("matching finds %v, not %v; %v are called impossible", got, want, lean.Impossible)
		}
		for _, g := range plain {
			if got := g.enabled(); !slices.Equal(got, want) || !maps.Equal(g.marking, before) {
				return 0, fmt.Errorf("an unfolding enables %v at %v, not %v at %v", got, g.marking, want, before)
			}
		}
		if len(tried) == 0 {
			break
		}
		step := symtest.Pick(r, tried...)
		err = game.Fire(step)
		if game.Unfire(step); err != nil || !maps.Equal(markingOf(game), before) || game.Fire(step) != nil {
			return 0, fmt.Errorf("%s cannot be fired and taken back", names.StepID(step))
		}
		for _, g := range plain {
			g.fire(names.StepID(step))
		}
	}
	return firings, nil
}

func TestMatchingAndUnfoldingAgreeWithTryingEveryBinding(t *testing.T) {
	nets, firings := 400, 0
	if os.Getenv("KNITNET_LONG") != "" {
		nets = 20_000
	}
	for seed := range nets {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		text, n, m := anything.Random(r), 1+r.Int64N(4), 1+r.Int64N(2)
		fired, err := walk(t, r, symtest.Sized(symtest.Parse(text), n, m))
		if firings += fired; err != nil {
			t.Fatalf("seed %d, n = %d, m = %d: %v\n%s", seed, n, m, err, text)
		}
	}
	if firings < 4*nets {
		t.Errorf("%d nets fired only %d times", nets, firings)
	}
}

// wide has 10¹⁸ bindings, of which the marking enables one.
const wide = `class C = cyclic 1..1000000; var x, y, z : C
	p(C * C) = <5, 6> + <7, 9>; q(C) = 6; r(C)
	t if z = y++1: p[<x, y>] q[y] -> r[z]`

func TestWorkFollowsTheMarkingAndNotTheClasses(t *testing.T) {
	net := symtest.Parse(wide)
	game, err := unfold.NewGame(namesOf(t, net))
	if err != nil {
		t.Fatal(err)
	}
	const work = 20
	if steps, whole := game.Enabled(0, 10, work); !whole || len(steps) != 1 || game.StepLabel(steps[0]) != "t(x=5, y=6, z=7)" {
		t.Errorf("matching finds %v, whole: %t", steps, whole)
	}
	if result := unfolded(t, net, false); result.Net.Size().Transitions != 2 || !slices.Equal(result.Impossible, []petri.ID{"t.1.1.2"}) {
		t.Errorf("the unfolding has %+v, with %v impossible", result.Net.Size(), result.Impossible)
	}
}

func TestLimitsEndAnUnfolding(t *testing.T) {
	names := namesOf(t, symtest.Parse(wide))
	if _, err := unfold.Unfold(t.Context(), names, unfold.Options{Complete: true, Memory: 1 << 20}); !errors.Is(err, unfold.ErrMemory) {
		t.Errorf("within a mebibyte: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := unfold.Unfold(ctx, names, unfold.Options{Complete: true, Memory: plenty, Tick: func(bindings int) {
		if bindings > 0 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled at the first progress: %v", err)
	}
	full := namesOf(t, symtest.Parse("class C = 1..1000000; p(C * C) = all"))
	if _, err := unfold.Unfold(t.Context(), full, unfold.Options{Memory: plenty}); !errors.Is(err, unfold.ErrMemory) {
		t.Errorf("with 10¹² tokens: %v", err)
	}
}

func TestOverflowChangesNothing(t *testing.T) {
	game, err := unfold.NewGame(namesOf(t, symtest.Parse("p() = 5; q(); t: p -> q[4000000000000000000]")))
	for err == nil {
		err = game.Fire(unfold.Step{})
	}
	if want := (petri.Marking{"p": 3, "q": 8e18}); !strings.Contains(err.Error(), "overflow") || !maps.Equal(markingOf(game), want) {
		t.Errorf("%v, at %v", err, markingOf(game))
	}
}

func TestIDsTellTheirOrigin(t *testing.T) {
	net, err := petri.Build(func(b *petri.Builder) error {
		b.SetInfo(petri.Info{Kind: petri.Symmetric, Declarations: "class N = -1..1\nclass W = {\"a.b\", \"é\"}\nvar x : N\nvar w : W"})
		for _, id := range []petri.ID{"p", "p.0", "p."} {
			b.AddNode(petri.Node{ID: id, Annotations: petri.Annotations{Domain: "N * W", Marking: "all"}})
			b.AddArc(petri.Arc{Source: id, Target: b.AddNode(petri.Node{ID: "t" + id, Kind: petri.Transition}), Weight: 1, Inscription: "<x, w>"})
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	names, result := namesOf(t, net), unfolded(t, net, false)
	if size := result.Net.Size(); size.Places != 18 || size.Transitions != 18 {
		t.Fatalf("the unfolding has %+v", size)
	}
	for node := range result.Net.Nodes() {
		token, isToken := names.Token(node.ID)
		step, err := names.Step(node.ID)
		readsBack := isToken && names.TokenID(token) == node.ID || err == nil && names.StepID(step) == node.ID
		if !readsBack || !slices.Equal(node.Origins, []petri.ID{names.Origin(node.ID)}) {
			t.Errorf("%s comes from %v, and reads back as %v or %v", node.ID, node.Origins, token, step)
		}
	}
}
