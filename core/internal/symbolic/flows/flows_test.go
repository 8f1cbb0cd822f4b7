package flows

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/poly"
	"github.com/knitnet/knitnet/core/internal/symbolic"
	"github.com/knitnet/knitnet/core/internal/symbolic/symtest"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

func read(t testing.TB, net *petri.Net, sizing symbolic.Sizing) *symbolic.Net {
	t.Helper()
	n, err := symbolic.Read(net, sizing)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func unlimited(t testing.TB) *linear.Budget { return linear.NewBudget(t.Context(), linear.Unlimited) }

func find(t testing.TB, n *symbolic.Net) *Result {
	t.Helper()
	result, err := Find(unlimited(t), n)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func equations(n *symbolic.Net, r *Result) (list []string) {
	for _, f := range r.Families {
		formula := n.Formula(f)
		list = append(list, strings.TrimSuffix(formula.Equation+" if "+formula.Condition, " if "))
	}
	return list
}

// unfolded is a net at its declared sizes, made by the evaluator of package colour.
type unfolded struct {
	*symbolic.Net
	first   []int // of each place's colours, and after them their number
	effects [][]int64
	initial []int64
}

func unfold(n *symbolic.Net) unfolded {
	u := unfolded{Net: n, first: []int{0}}
	for i, p := range n.Model.Places {
		u.first = append(u.first, u.first[i]+int(p.Sort.Size))
	}
	add := func(to []int64, place int, e *colour.Expr, binding []int64, sign int64) {
		for _, tokens := range e.Tokens(binding, nil) {
			to[u.first[place]+int(tokens.Colour)] += sign * tokens.Count
		}
	}
	u.initial = make([]int64, u.first[len(n.Places)])
	for i, p := range n.Model.Places {
		add(u.initial, i, p.Initial, nil, 1)
	}
	for _, t := range n.Model.Transitions {
		for binding := range symtest.Bindings(n, t.Variables) {
			effect := make([]int64, len(u.initial))
			for _, a := range t.Inputs {
				add(effect, a.Place, a.Tokens, binding, -1)
			}
			for _, a := range t.Outputs {
				add(effect, a.Place, a.Tokens, binding, 1)
			}
			u.effects = append(u.effects, effect)
		}
	}
	return u
}

func sparse(dense []int64) linear.Vector {
	var terms []linear.Term
	for i, value := range dense {
		terms = append(terms, linear.Term{Index: i, Value: value})
	}
	return linear.NewVector(terms...)
}

func (u unfolded) rank(t *testing.T, rows [][]int64) int {
	var vectors []linear.Vector
	for _, row := range rows {
		vectors = append(vectors, sparse(row))
	}
	rank, err := linear.Rank(unlimited(t), vectors, len(u.initial))
	if err != nil {
		t.Fatal(err)
	}
	return rank
}

// members returns the flows that the families give at these sizes, failing if one is no flow or has another value.
func (u unfolded) members(t *testing.T, families []symbolic.Family) (rows [][]int64) {
	t.Helper()
	for _, f := range families {
		if f.Period > 0 && f.Indices[0].Sort.Size%int64(f.Period) != 0 {
			continue
		}
		value, _ := u.Value(f)
		values := symtest.Numbers(u.Net, value, f.Indices, nil, f.Period)
		for i, colours := range symtest.Tuples(f.Indices) {
			row := make([]int64, len(u.initial))
			for _, w := range f.Weights {
				copy(row[u.first[w.Place]:], symtest.Numbers(u.Net, w.Sum, u.Places[w.Place].Domain, colours, f.Period))
			}
			flow := sparse(row)
			if slices.ContainsFunc(u.effects, func(e []int64) bool { return flow.Dot(e).Sign() != 0 }) || flow.Dot(u.initial).Cmp(linear.NewInt(values[i])) != 0 {
				t.Fatalf("%s fails at %v for %s", u.Formula(f).Equation, colours, u.Symbols)
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// holdToUnfolding checks a result at a net's sizes, and reports whether those are exceptional.
func holdToUnfolding(t *testing.T, net *petri.Net) (exceptional bool) {
	t.Helper()
	n := read(t, net, symbolic.AnySize)
	u, result := unfold(n), find(t, n)
	want, got := len(u.initial)-u.rank(t, u.effects), u.rank(t, u.members(t, result.Families))
	if exceptional = result.Exceptional(n.Symbols.Values); exceptional {
		n = read(t, net, symbolic.AsDeclared)
		u, result = unfold(n), find(t, n)
		got = u.rank(t, u.members(t, result.Families))
	}
	stated := result.Dimension.At(n.Symbols.Values).Cmp(linear.NewInt(int64(want)))
	if periodic := slices.ContainsFunc(result.Families, func(f symbolic.Family) bool { return f.Period > 0 }); got != want || stated > 0 || stated < 0 && !periodic {
		t.Fatalf("for %s, %q span %d dimensions and claim %s, of %d", n.Symbols, equations(n, result), got, n.Format(result.Dimension), want)
	}
	return exceptional
}

func TestFamiliesSpanTheFlowsOfTheUnfolding(t *testing.T) {
	for name, shape := range map[string]symtest.Shape{
		"projections": {Domains: []string{"", "A", "B", "AB", "BA"}, Odd: map[rune][]string{
			'A': {"y", "all", "all - x", "all - x", "2'x", "x + y", "n'x", "all + x"}, 'B': {"all", "all - b", "3'b"},
		}},
		"successors": {Domains: []string{"A"}, Odd: map[rune][]string{'A': {"x++1", "x++2", "x--1", "x++3", "x--4", "2'x", "x + x++1", "x + x++1 + x++2"}}},
	} {
		r, exceptional := rand.New(rand.NewPCG(2, 2)), 0
		for range 300 {
			text := shape.Random(r)
			t.Run(name, func(t *testing.T) {
				t.Log(text)
				for n := range int64(4 + 2*(2-len(shape.Odd))) {
					if holdToUnfolding(t, symtest.Sized(symtest.Parse(text), n+1, 1+r.Int64N(3))) {
						exceptional++
					}
				}
			})
		}
		if (exceptional > 0) != (name == "projections") {
			t.Errorf("%s met %d exceptional sizes", name, exceptional)
		}
	}
}

func TestKnownFamilies(t *testing.T) {
	for _, c := range []struct {
		name, net, dimension string
		families, exceptions []string
	}{
		{name: "database", net: symtest.Database, dimension: "n·m + m + 2·n", families: []string{
			"Active(s) + Σ_f Wait(s, f) = 1", "Passive(s) + Σ_f Update(s, f) = 1", "Mutex(f) + Σ_s Wait(s, f) = 1",
			"Mess(s, f) + Update(s, f) + Ack(s, f) = Σ_{s′≠s} Wait(s′, f)",
		}},
		{name: "clocks", net: symtest.Clocks, dimension: "4·n + 1", families: []string{
			"Σ_x ZR(x) = 1", "P1(x) + P2(x) = ZL(x)", "P1(x) + P3(x) + P4(x−1) = P5(x−1) + ZR(x)",
			"P2(x) + P5(x) = P3(x) + P4(x)", "P5(x) + P6(x) = ZR(x)",
		}},
		{name: "all but one", net: symtest.Classes + "p(A) = all; t: p[x] -> p[all - x]", dimension: "0", exceptions: []string{"n = 2"}},
		{name: "fixed class", net: "class C = {a, b}; var c : C; p(C) = a; q(); t: p[all] -> q", dimension: "|C|", families: []string{"p(c) + q = [c = a]"}},
		{name: "two steps on", net: symtest.Classes + "p(A) = 0; t: p[x] -> p[x++2]", dimension: "1", families: []string{
			"Σ_x p(x) = 1", "Σ_{x′=x mod 2} p(x′) = Σ_{x′=x−1 mod 2} p(x′) + [x = 0 mod 2] − [x−1 = 0 mod 2] if 2 divides n",
		}},
		{name: "unknown value", net: symtest.Classes + "p(B) = m; t: p[b] -> p[b]", dimension: "m", families: []string{"p(b) = a constant"}},
	} {
		n := read(t, symtest.Parse(c.net), symbolic.AnySize)
		result := find(t, n)
		if diff := cmp.Diff([]any{c.families, c.exceptions, c.dimension}, []any{equations(n, result), result.Exceptions(n.Symbols), n.Format(result.Dimension)}); diff != "" {
			t.Errorf("%s: %s", c.name, diff)
		}
	}
}

func TestTheExamplesHoldAtEverySmallSize(t *testing.T) {
	for n := range int64(8) {
		if holdToUnfolding(t, symtest.Sized(symtest.Parse(symtest.Clocks), n+1)) || holdToUnfolding(t, symtest.Sized(symtest.Parse(symtest.Database), n%5+1, n%3+1)) {
			t.Errorf("size %d is exceptional", n+1)
		}
	}
}

// The paper gives another basis for the clocks than the shortest.
func TestThePapersClockFamiliesSpanTheSameFlows(t *testing.T) {
	const p1, p2, p3, p4, p5, p6, zl, zr = 0, 1, 2, 3, 4, 5, 6, 7
	one, minus, l := poly.Const(1), poly.Const(-1), poly.Power(0, 1)
	for size := range int64(6) {
		n := read(t, symtest.Sized(symtest.Parse(symtest.Clocks), size+1), symbolic.AnySize)
		printed := make([]symbolic.Family, 1)
		printed[0].Add(zr, symbolic.Tuple(symbolic.Component{}))
		for _, weights := range []map[int]poly.Poly{
			{p1: one, p2: one, zl: minus},
			{p5: one, p6: one, zr: minus},
			{zl: one, zr: l.Neg(), p4: l.Sub(one), p6: l.Sub(one)},
			{p1: one, p3: one, p4: l, p6: l, zr: l.Add(one).Neg()},
		} {
			var v poly.Vector
			for place, weight := range weights {
				v = append(v, poly.Entry{Index: place, Value: weight})
			}
			printed = append(printed, cyclicFamily(n.Places[0].Domain[0], v, 0))
		}
		u := unfold(n)
		theirs, ours := u.members(t, printed), u.members(t, find(t, n).Families)
		if want := 4*int(size+1) + 1; u.rank(t, theirs) != want || u.rank(t, slices.Concat(theirs, ours)) != want || len(ours) != want {
			t.Errorf("the families differ for n = %d", size+1)
		}
	}
}

func TestNetsOutsideTheScopeAreToldWhy(t *testing.T) {
	for text, want := range map[string]string{
		"p(A); q(A * A); t: p[x] -> q[<x, all - x>]": "the colour of q has the class A twice",
		"p(A); t if x != y: p[x] -> p[y]":            "t has a guard",
		"p(A); q(B); t: p[x] -> p[x++1] q[b]":        "p and q range over different classes",
		"p(A); q(); t: p[x] -> p[x++1] q":            "the colour of q is not one class",
		"p(A); t: p[all] -> p[x++1]":                 "an arc of t has all",
		"p(A); t: p[y] -> p[x++1]":                   "t has more than one variable",
		"p(A); t: p[n'x] -> p[x++1]":                 "counts by a parameter",
	} {
		var obstacle *symbolic.Obstacle
		if _, err := Find(unlimited(t), read(t, symtest.Parse(symtest.Classes+text), symbolic.AnySize)); !errors.As(err, &obstacle) || !strings.HasSuffix(obstacle.Reason, want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestEveryBudgetEndsInAResultOrItsError(t *testing.T) {
	for _, text := range []string{symtest.Database, symtest.Clocks} {
		n := read(t, symtest.Parse(text), symbolic.AnySize)
		want := len(find(t, n).Families)
		for work := int64(1); ; work += 1 + work/20 {
			result, err := Find(linear.NewBudget(t.Context(), work), n)
			if err == nil && len(result.Families) == want {
				break
			} else if !errors.Is(err, linear.ErrWork) {
				t.Fatalf("with a budget of %d: %v, %v", work, result, err)
			}
		}
	}
}
