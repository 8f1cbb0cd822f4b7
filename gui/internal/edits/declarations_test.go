package edits

import (
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
)

func TestDeclareAddsWhatIsLackingAndNamesClashes(t *testing.T) {
	const own = "param n = 3 # sites\nclass Site = 1..n\nvar x : Site"
	for _, c := range []struct {
		pasted, want string
		replace      bool
		clashing     []string
	}{
		{pasted: "param n=3\nclass  Site = 1 .. n", want: own},
		{pasted: "class Seat = cyclic 1..5\nvar x, y : Seat", want: own + "\nclass Seat = cyclic 1..5\nvar y : Seat", clashing: []string{"x"}},
		{pasted: `partition "a: b" of Site = {low = {1}}` + "\nclass", want: own + "\n" + `partition "a: b" of Site = {low = {1}}`},
		{pasted: "param n = 5", want: own, clashing: []string{"n"}},
		{pasted: "param n = 5", want: "param n = 5", replace: true},
	} {
		var clashing []string
		net, err := petri.Build(func(b *petri.Builder) error {
			b.SetInfo(petri.Info{Kind: petri.Symmetric, Declarations: own})
			clashing = Declare(b, c.pasted, c.replace)
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		if got := net.Info().Declarations; got != c.want || !slices.Equal(clashing, c.clashing) {
			t.Errorf("pasting %q gives %q, and %v clash", c.pasted, got, clashing)
		}
	}
}
