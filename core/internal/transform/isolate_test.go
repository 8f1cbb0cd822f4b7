package transform

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

func readCase(t *testing.T, name string) (*structure.Net, *Matrix) {
	doc, err := formats.ReadFile(t.Context(), "../../testdata/refinement/zeng-"+name+".net", formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	lowered, err := pt.Lower(doc.Net)
	if err != nil {
		t.Fatal(err)
	}
	net := structure.New(lowered)
	return net, NewMatrix(net)
}

func entries(net *structure.Net, m *Matrix) map[[2]petri.ID]int64 {
	found := map[[2]petri.ID]int64{}
	for t := range net.Transitions {
		for _, term := range m.Column(t) {
			if term.Value != 0 {
				found[[2]petri.ID{net.Places[term.Index], net.Transitions[t].ID}] = term.Value
			}
		}
	}
	return found
}

func TestEliminationsOfTheCases(t *testing.T) {
	for _, c := range []struct {
		before, after string
		steps         []string // a place, and then those affected
	}{
		{"eip-loses-before", "eip-loses-after", []string{"a b"}},
		{"ex41-standin-before", "ex41-standin-after", []string{"p4 p3 p5 p6", "p2 p3 p5"}},
		{"transport-left", "transport-reduced", []string{"p2 p1 p4", "p4 p1 p5", "p5 p1"}},
	} {
		net, m := readCase(t, c.before)
		for _, step := range c.steps {
			names := strings.Fields(step)
			var chosen []Cut
			allowed := func(p int) bool { return slices.Contains(names, string(net.Places[p])) }
			m.Eliminate(linear.NewBudget(t.Context(), linear.Unlimited), slices.Index(net.Places, petri.ID(names[0])), allowed, func(cuts []Cut) bool {
				chosen = slices.Clone(cuts)
				return false
			})
			m.Apply(chosen)
		}
		if got, want := entries(net, m), entries(readCase(t, c.after)); !maps.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", c.before, got, want)
		}
	}
}
