package edits

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

func declare(t *testing.T, own, pasted string, replace bool) (merged string, clashing []string) {
	t.Helper()
	net, err := petri.Build(func(b *petri.Builder) error {
		b.SetInfo(petri.Info{Kind: petri.Symmetric, Declarations: own})
		clashing = Declare(b, pasted, replace)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return net.Info().Declarations, clashing
}

func TestDeclareAddsWhatIsLackingAndNamesClashes(t *testing.T) {
	const sites = "param n = 3 # sites\nclass Site = 1..n\nvar x : Site"
	const halves = "class C = 1..2\npartition P of C = {low = {1}, high = {2}}"
	for _, c := range []struct{ own, pasted, added, clashing string }{
		{sites, "param n=3\nclass  Site = 1 .. n;", "", ""},
		{sites, "class Seat = cyclic 1..5\nvar x, y : Seat", "\nclass Seat = cyclic 1..5\nvar y : Seat", "x"},
		{sites, sites + "\n" + `partition "a: b" of Site = {low = {1..3}}` + "\nclass", "\n" + `partition "a: b" of Site = {low = {1..3}}`, ""},
		{sites, "param n = 5", "", "n"},
		{sites, `class D = {"x#1", y}`, "\n" + `class D = {"x#1", y}`, ""},
		{sites, `class"D"=1..2`, "\n" + `class"D"=1..2`, ""},
		{sites, `class "Site" = {b}`, "", "Site"},
		{sites, sites + "\nvar Site : Site", "\nvar Site : Site", ""},
		{`class C = {"a b", c}`, `class C = {"ab", c}`, "", "C"},
		{"class C = 1..", "class C = 1..2", "\nclass C = 1..2", ""},
		{"class C = {a, b}", "class C = {a, b}\nvar a : C", "", "a"},
		{"class C = {a, b}\nvar a : C", "class C = {a, b}", "", "a"},
		{halves, "class C = 1..2\npartition Q of C = {low = {2}, top = {1}}", "\npartition Q of C = {low = {2}, top = {1}}", "low"},
	} {
		if got, clashing := declare(t, c.own, c.pasted, false); got != c.own+c.added || strings.Join(clashing, " ") != c.clashing {
			t.Errorf("pasting %q into %q gives %q, and %v clash", c.pasted, c.own, got, clashing)
		}
	}
	if got, clashing := declare(t, sites, "param n = 5\nclass", true); got != "param n = 5\nclass" || clashing != nil {
		t.Errorf("replacing gives %q, and %v clash", got, clashing)
	}
}

// Few names, so that two random texts often share one, in the same role or in another.
var (
	sortNames = []string{"C", "a", "of = #"}
	leafNames = []string{"a", "b", "a b", "ab", `x#"1`, "n"}
)

func randomDeclarations(random *rand.Rand) string {
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	spell := func(names []string) string {
		name := pick(names...)
		return pick(colour.Quote(name), fmt.Sprintf("%q", name))
	}
	var text strings.Builder
	for range 2 + random.IntN(8) {
		line := pick("param L = D", "class S = 1 .. D", "class S = 1 .. L", "class S = { L , L }", "class S = cyclic { L , L }", "class S = S * S",
			"class S = S", "partition S of S = { L = { 1 } , L = { 2 } }", "partition S of S = { L = { 1 .. 2 } }", "var L : S", "var L , L : S", "var L : S * S", "class S =", "")
		for word := range strings.FieldsSeq(line) {
			switch word {
			case "S":
				word = spell(sortNames)
			case "L":
				word = spell(leafNames)
			case "D":
				word = pick("2", "2", "3")
			}
			text.WriteString(word + pick(" ", " ", " ", " ", "\t ", "\u00a0", ""))
		}
		text.WriteString(pick("", "", ";", "# var a : C", "\r") + "\n")
	}
	return text.String()
}

// readings says what each name that the declarations allow stands for, as a sort and on an arc.
func readings(text string) map[string]string {
	d, _ := colour.Declare(text)
	found := map[string]string{}
	for _, named := range d.Sorts {
		var colours []string
		for c := range min(named.Sort.Size, 100) {
			colours = append(colours, named.Sort.Spell(c))
		}
		found[named.Name] = fmt.Sprintf("%q %t %d", colours, named.Sort.Cyclic, named.Sort.Members)
		for _, name := range leafNames {
			if e, err := d.Inscription(colour.Quote(name), named.Sort); err == nil && e.Op == colour.Variable {
				found[named.Name+"/"+name] = "a variable"
			} else if err == nil {
				found[named.Name+"/"+name] = e.Tokens(nil, nil).Spell(named.Sort)
			}
		}
	}
	return found
}

func TestPastingChangesNoMeaningUntold(t *testing.T) {
	quiet := 0
	for seed := range uint64(4000) {
		random := rand.New(rand.NewPCG(seed, 0))
		own, pasted := randomDeclarations(random), randomDeclarations(random)
		merged, clashing := declare(t, own, pasted, false)
		after := readings(merged)
		kept := func(text string) {
			for use, meant := range readings(text) {
				if after[use] != meant {
					t.Fatalf("seed %d: %s was %s, and is %q with the clashes %q in\n%s\nafter pasting\n%s", seed, use, meant, after[use], clashing, merged, pasted)
				}
			}
		}
		if kept(own); clashing == nil {
			kept(pasted)
			quiet++
		}
		if same, clashing := declare(t, own, own, false); same != own || clashing != nil {
			t.Fatalf("seed %d: pasted into itself, %q gives %q, and %q clash", seed, own, same, clashing)
		}
	}
	if quiet < 400 {
		t.Errorf("only %d pastes were free of clashes", quiet)
	}
}
