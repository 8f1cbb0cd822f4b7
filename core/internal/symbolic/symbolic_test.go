package symbolic_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/symbolic"
	"github.com/knitnet/knitnet/core/internal/symbolic/symtest"
	"github.com/knitnet/knitnet/core/petri/colour"
)

func read(t *testing.T, text string, sizes ...int64) *symbolic.Net {
	t.Helper()
	n, err := symbolic.Read(symtest.Sized(symtest.Parse(symtest.Classes+text), sizes...), symbolic.ByParameter)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return n
}

func counts(e *colour.Expr, binding []int64) []int64 {
	all := make([]int64, e.Sort.Size)
	for _, tokens := range e.Tokens(binding, nil) {
		all[tokens.Colour] = tokens.Count
	}
	return all
}

var rich = symtest.Shape{Odd: map[rune][]string{
	'A': {"y", "x", "all", "all - x", "all - y++1", "x++1", "y--2", "2'x", "x + y", "n'x", "2'all - x - y"}, 'B': {"all", "all - b", "m'b - b"},
}}

// The matrices come from the evaluator of package colour, which knows nothing of sums.
func TestCompositionIsTheProductOfTheMatrices(t *testing.T) {
	r, composed, refused := rand.New(rand.NewPCG(1, 1)), 0, 0
	for range 1500 {
		text := fmt.Sprintf("p(A * A * B); q(A * A); h: -> p[%s]; f: p[<x, y, b>] -> q[%s]", rich.Inscription(r, "AAB"), rich.Inscription(r, "AA"))
		n := read(t, text, 1+r.Int64N(3), 1+r.Int64N(2))
		h, f, p := n.Transitions[0], n.Transitions[1], n.Places[0]
		sum, ok := h.Outputs[0].Tokens.Compose(p.Domain, f.Variables, f.Outputs[0].Tokens)
		if !ok {
			refused++
			continue
		}
		composed++
		for binding := range symtest.Bindings(n, h.Variables) {
			want, first := make([]int64, n.Model.Places[1].Sort.Size), counts(n.Model.Transitions[0].Outputs[0].Tokens, binding)
			for c, tuple := range symtest.Tuples(p.Domain) {
				for d, count := range counts(n.Model.Transitions[1].Outputs[0].Tokens, tuple) {
					want[d] += first[c] * count
				}
			}
			if got := symtest.Numbers(n, sum, n.Places[1].Domain, binding, 0); !slices.Equal(got, want) {
				t.Fatalf("%s\nat %v: got %v, want %v", text, binding, got, want)
			}
			if written, err := n.Inscription(1, sum); err == nil {
				if e, _ := n.Model.Inscription(written, n.Model.Places[1].Sort); !slices.Equal(counts(e, binding), want) {
					t.Fatalf("%s\nis written as %s, which differs at %v", text, written, binding)
				}
			}
		}
	}
	if composed < 1200 || refused == 0 {
		t.Errorf("%d pairs were composed and %d refused", composed, refused)
	}
}

func TestInscriptionsAreWrittenAsInATextbook(t *testing.T) {
	for _, c := range [][3]string{
		{"A * B", "<all, b> - <x, b>", "<all - x, b>"},
		{"A * B", "<all - x++1, all - b> + <all - x++1, all - b>", "2'<all - x++1, all - b>"},
		{"A", "x + y--1 + x", "2'x + y--1"},
		{"A", "n'x - x", "n'x - x"},
		{"(A * dot) * B", "<<x, dot>, all>", "<<x, dot>, all>"},
		{"", "1", ""},
		{"", "1 + n", "n + dot"},
	} {
		n := read(t, fmt.Sprintf("p(%s); t: -> p[%s]", c[0], c[1]))
		if got, err := n.Inscription(0, n.Transitions[0].Outputs[0].Tokens); err != nil || got != c[2] {
			t.Errorf("%s is written as %q, %v; want %q", c[1], got, err, c[2])
		}
	}
}

func TestWhatIsNotLinearIsSaidToBe(t *testing.T) {
	for text, want := range map[string]string{
		"p(A); t: -> p[x - y]":                                                        "the arc from t to p may take away more than there is in x - y",
		"p(A); t: p[all - x - y] ->":                                                  "the arc from p to t may take away more",
		"p(A); t: p[2'x - n'x] ->":                                                    "may take away more",
		"p(A); t: p[all - 0] ->":                                                      "names the colour 0",
		"p(A); t: p[x++1000] ->":                                                      "by more than 100",
		"p(A); t if x = y: p[x] ->":                                                   "t has a guard",
		"class C = A * B; var c : C; p(C); t: p[c] ->":                                "ranges over C",
		"partition H of B = {low = {1}, high = {2}}; p(B); t: p[low] ->":              "uses a partition",
		"param k = 1; class C = -3..k; p(A); t: p[k'x] ->":                            "may be negative",
		"p(A * A); t: p[<" + strings.Repeat("x + ", 3) + "y, all - x> - <y, all>] ->": "may take away more",
	} {
		if got := read(t, text).Transitions[0].Obstacle(); got == nil || !strings.Contains(got.Reason, want) {
			t.Errorf("%s: got %v, want %q", text, got, want)
		}
	}
}

func TestLeastValuesLeaveEveryClassAColour(t *testing.T) {
	n := read(t, "param k = 5; class C = 3..m; class D = 1..n+4", 2, 3)
	if want := []int64{1, 3, 0}; !slices.Equal(n.Symbols.Least, want) {
		t.Errorf("got %v, want %v", n.Symbols.Least, want)
	}
}
