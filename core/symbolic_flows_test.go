package core_test

import (
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/internal/symbolic/symtest"
)

func TestSymbolicFlowsSayWhereTheyHold(t *testing.T) {
	const allButOne = "p(A) = all; t: p[x] -> p[all - x]"
	for _, c := range []struct {
		net      string
		n        int64
		families string
		unfolded int
		summary  string
	}{
		{allButOne, 3, "", 0, "The net has no flows, except perhaps where n = 2."},
		{allButOne, 2, "Σ_x p(x) = 2 if n = 2, m = 2", 0, "The declared sizes (n = 2, m = 2) were also solved on their own"},
		{"p(A) = all; t: p[x] -> p[x++2]", 3, "Σ_x p(x) = n | Σ_{x′=x mod 2} p(x′) = Σ_{x′=x−1 mod 2} p(x′) for each x in A, if 2 divides n", 0, "at every size"},
		// The broadcast has n² flows, of which the method would find n.
		{"p(A); q(A * A); t: p[x] -> q[<x, all - x>]", 3, "", 9, "since the colour of q has the class A twice. These are the flows of the unfolding, for n = 3, m = 2 only."},
	} {
		set, err := core.SymbolicFlows(t.Context(), symtest.Sized(symtest.Parse(symtest.Classes+c.net), c.n), core.SymbolicFlowOptions{})
		if err != nil {
			t.Fatal(err)
		}
		var families []string
		for _, f := range set.Families {
			families = append(families, strings.TrimSpace(f.Formula+" "+f.Scope()))
		}
		if got := strings.Join(families, " | "); got != c.families || !set.Complete || !strings.Contains(set.Summary(), c.summary) {
			t.Errorf("%s: got %q and %q", c.net, got, set.Summary())
		}
		if (set.Unfolded != nil) != (c.unfolded > 0) || set.Unfolded != nil && len(set.Unfolded.Invariants) != c.unfolded {
			t.Errorf("%s: the unfolding has %+v, want %d flows", c.net, set.Unfolded, c.unfolded)
		}
	}
}
