package colour_test

import (
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/petri/colour"
)

// FuzzInscription holds that no text panics, and that an accepted one gives a sound multiset and prints as a text that means the same.
func FuzzInscription(f *testing.F) {
	for _, c := range inscriptions {
		f.Add(c.sort, c.typed)
	}
	d := declare(f)
	f.Fuzz(func(t *testing.T, domain, text string) {
		sort, err := d.Sort(domain)
		if err != nil {
			return
		}
		e, err := d.Inscription(text, sort)
		if err != nil || e.Span() > 10_000 {
			return
		}
		bag := e.Tokens(binding, nil)
		for i, tokens := range bag {
			if tokens.Count <= 0 || tokens.Colour < 0 || tokens.Colour >= sort.Size || i > 0 && bag[i-1].Colour >= tokens.Colour {
				t.Fatalf("%q gives %v", text, bag)
			}
		}
		for _, printed := range []string{e.String(), d.Literal(bag, sort).String()} {
			if again, err := d.Inscription(printed, sort); err != nil || !slices.Equal(again.Tokens(binding, nil), bag) {
				t.Fatalf("%q prints as %q, which reads as %v (%v)", text, printed, again, err)
			}
		}
	})
}

// FuzzGuard is FuzzInscription for conditions.
func FuzzGuard(f *testing.F) {
	for text := range guards {
		f.Add(text)
	}
	d := declare(f)
	f.Fuzz(func(t *testing.T, text string) {
		e, err := d.Guard(text)
		if err != nil {
			return
		}
		wide := false
		e.Walk(func(part *colour.Expr) { wide = wide || part.Op == colour.In && part.Args[1].Span() > 10_000 })
		if again, err := d.Guard(e.String()); err != nil || !wide && again.Holds(binding) != e.Holds(binding) {
			t.Fatalf("%q prints as %q, which reads as %v (%v)", text, e, again, err)
		}
	})
}

// FuzzDeclarations holds that the last colour of whatever is declared can be typed.
func FuzzDeclarations(f *testing.F) {
	f.Add(declarations)
	f.Add("param k = -2\nclass A = -4..k+1\nclass B = {1, a, -1}\nclass C = (A * B) * dot\nclass D = A\nvar a : B")
	f.Fuzz(func(t *testing.T, text string) {
		d, _ := colour.Declare(text)
		for _, named := range d.Sorts {
			bag := colour.Bag{{Colour: named.Sort.Size - 1, Count: 1}}
			typed := d.Literal(bag, named.Sort).String()
			sort := sortOf(t, d, colour.Quote(named.Name))
			if e, err := d.Marking(typed, sort); err != nil || !slices.Equal(e.Tokens(nil, nil), bag) {
				t.Fatalf("%s reads as %v (%v)", typed, e, err)
			}
		}
		for _, p := range d.Parameters {
			changed, err := colour.WithParameter(text, p.Name, 5)
			if again, _ := colour.Declare(changed); err != nil || !slices.ContainsFunc(again.Parameters, func(q colour.Parameter) bool { return q.Name == p.Name && q.Value == 5 }) {
				t.Fatalf("setting %s gives %q (%v)", p.Name, changed, err)
			}
		}
	})
}
