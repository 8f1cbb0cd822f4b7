package colour_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

const declarations = `param n = 3  # sites
class Site = cyclic 1..n
class Light = {red, amber, green, "far off"}
class Pair = Site * Light
partition Signal of Light = {stop = {red..amber}, go = {green, "far off"}}
var s, t : Site
var l : Light
var p : Pair
var g : Signal`

func declare(t testing.TB) *colour.Declarations {
	t.Helper()
	d, problems := colour.Declare(declarations)
	if problems != nil {
		t.Fatal(problems)
	}
	return d
}

func sortOf(t testing.TB, d *colour.Declarations, text string) *colour.Sort {
	t.Helper()
	sort, err := d.Sort(text)
	if err != nil {
		t.Fatal(err)
	}
	return sort
}

// binding is s=3, t=1, l=amber, p=<2, green>, g=go.
var binding = colour.Binding{2, 0, 1, 6, 1}

var inscriptions = []struct{ sort, typed, printed, tokens string }{
	{"Site", "s", "s", "<3>"},
	{"Site", "<s>", "s", "<3>"},
	{"Site", "s++1", "s++1", "<1>"},
	{"Site", "t--", "t--1", "<3>"},
	{"Site", "s⊕5", "s++5", "<2>"},
	{"Site", "all - s", "all - s", "<1> + <2>"},
	{"Site", "Site.all - s - s + t", "all - s - s + t", "2'<1> + <2>"},
	{"Site", "s - (all - t)", "s - (all - t)", "empty"},
	{"Site", "2*s + 1`t + 0'2", "2's + 1't + 0'2", "<1> + 2'<3>"},
	{"Site", "n'n", "n'n", "3'<3>"},
	{"Site", "2'(all + s)", "2'(all + s)", "2'<1> + 2'<2> + 4'<3>"},
	{"Light", `"far off" + red`, `"far off" + red`, `red + "far off"`},
	{"Light", "stop", "stop", "red + amber"},
	{"Signal", "Signal(l) + g", "Signal(l) + g", "stop + go"},
	{"Pair", "<s,l>", "<s, l>", "<3, amber>"},
	{"Pair", "2<s,l> + 3⟨t,red⟩", "2'<s, l> + 3'<t, red>", "3'<1, red> + 2'<3, amber>"},
	{"Site * Light", "p", "p", "<2, green>"},
	{"Pair", "⟨all − s, l⟩", "<all - s, l>", "<1, amber> + <2, amber>"},
	{"Pair", "<2's, red + 3'l>", "<2's, red + 3'l>", "2'<3, red> + 6'<3, amber>"},
	{"Pair * Site", "<p, t> + <<s, l>, s>", "<p, t> + <<s, l>, s>", "<<2, green>, 1> + <<3, amber>, 3>"},
	{"", "", "dot", "1"},
	{"", "n", "n", "3"},
	{"dot", "2'dot + 1", "2 + 1", "3"},
}

func TestInscriptions(t *testing.T) {
	d := declare(t)
	for _, c := range inscriptions {
		sort := sortOf(t, d, c.sort)
		e, err := d.Inscription(c.typed, sort)
		if err != nil {
			t.Errorf("%s: %v", c.typed, err)
		} else if tokens := e.Tokens(binding, nil).Spell(sort); e.String() != c.printed || tokens != c.tokens {
			t.Errorf("%s reads as %s and gives %s, want %s and %s", c.typed, e, tokens, c.printed, c.tokens)
		}
	}
}

var guards = map[string]bool{
	"": true, "true": true, "s = t": false, "s++1 == t": true, "s ≠ t && l < green": true, "s <= 2 or not l >= amber": false,
	"s > t implies false": false, "l in stop": true, "s in all - n": false, "Signal(l) < g": true, "<s,l>=p": false,
	"p = <2, green>": true, "red < green": true, "Site.1 = n": false, "not (s = 3 and t = 2)": true,
}

func TestGuards(t *testing.T) {
	d := declare(t)
	for text, want := range guards {
		if e, err := d.Guard(text); err != nil || e.Holds(binding) != want {
			t.Errorf("%s reads as %s (%v), and should be %t", text, e, err, want)
		}
	}
}

func wantAdvice(t *testing.T, text string, err error, advice string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), advice) {
		t.Errorf("%q gives the error %v, want %q", text, err, advice)
	}
}

func TestMistakesSayWhatToType(t *testing.T) {
	d := declare(t)
	for _, c := range []struct{ sort, typed, advice string }{
		{"Site", "", "does not say which tokens it moves: type s, all, or one of 1..3"},
		{"Site", "l", "l is of colour Light, but Site is needed here: type s"},
		{"Site", "z", "add var z : Site to the declarations"},
		{"Site", "4", "4 is not a colour of Site"},
		{"Site", "s + 1 +", "the text ends too soon"},
		{"Site", "2 s", "type + between tokens"},
		{"Site", "(all - s)++1", "is a multiset, but one colour is needed"},
		{"Site", "s = t", "belongs in a guard"},
		{"Site", "s'1", "s cannot count tokens"},
		{"Site", "-1's", "a count cannot be -1"},
		{"Site", "4611686018427387903'all", "more than 2^62 tokens"},
		{"Site", strings.Repeat("(", 5000), "nested more than"},
		{"Light", "l++1", "type cyclic after the ="},
		{"Pair", "s, l", "a tuple needs angle brackets"},
		{"Pair", "(s, l)", "a tuple needs angle brackets"},
		{"Pair", "<s, l", "type > to close the tuple"},
		{"Pair", "<s, l, t>", "has 3 components, but Pair has 2"},
		{"Pair", "p++1", "move one component"},
		{"Pair", "<S - s, l>", "type all for every colour of Site"},
		{"", "s", "give the place a colour"},
	} {
		_, err := d.Inscription(c.typed, sortOf(t, d, c.sort))
		wantAdvice(t, c.typed, err, c.advice)
	}
	for text, advice := range map[string]string{
		"s": "type a comparison", "s = l": "Site is needed here", "p < p": "tuples have no order", "a = b": "declare a variable",
		"s < t < 3": "cannot be chained", "s in all - t": "only fixed colours",
	} {
		_, err := d.Guard(text)
		wantAdvice(t, text, err, advice)
	}
	_, err := d.Marking("s", sortOf(t, d, "Site"))
	wantAdvice(t, "s", err, "initial tokens cannot hold a variable")
}

func TestFaultyDeclarationsAreLeftOut(t *testing.T) {
	for line, advice := range map[string]string{
		"colset A = 1..3":                          "type class, var, param or partition",
		"class A = 1..m":                           "type param m = 3 on a line above",
		"class A = 4..n":                           "4..3 is empty",
		"class A = 0..1000000":                     "at most 1000000 colours",
		"class A = {a, a}":                         "a is listed twice",
		"class Site = 1..2":                        "Site is declared twice",
		"var n : Site":                             "n is declared twice",
		"var z : Nowhere":                          "Nowhere is not a class",
		"partition A of Site = {a = {1, 2}}":       "3 lies in no part",
		"partition A of Site = {a={1..3}, b={2}}":  "2 lies in two parts",
		"partition A of Pair = {a = {1}}":          "only a class can be partitioned",
		"class A = 1..2 class B = 1..2":            "on a line of its own",
		"class A = " + strings.Repeat("Pair*", 20): "the name of a class",
	} {
		d, problems := colour.Declare(declarations + "\n" + line + "\nvar last : Site")
		if len(problems) != 1 || problems[0].Line != 10 || len(d.Sorts) != 4 || len(d.Variables) != 6 {
			t.Errorf("%s leaves %d sorts and %d variables, with %v", line, len(d.Sorts), len(d.Variables), problems)
			continue
		}
		wantAdvice(t, line, problems[0], advice)
	}
}

func TestWithParameterChangesOnlyTheNumber(t *testing.T) {
	text, err := colour.WithParameter(declarations, "n", 12)
	if want := strings.Replace(declarations, "n = 3", "n = 12", 1); err != nil || text != want {
		t.Errorf("got %q, %v", text, err)
	}
	_, err = colour.WithParameter(declarations, "m", 2)
	wantAdvice(t, "m", err, `no parameter "m"; it has n`)
}

func TestLiteralsReadBack(t *testing.T) {
	d, _ := colour.Declare("param b = 7\nclass C = {a, b, \"1\", all_}\nvar a : C")
	sort := sortOf(t, d, "C * C")
	bag := colour.Bag{{Colour: 1, Count: 2}, {Colour: 11, Count: 1}}
	text := d.Literal(bag, sort).String()
	if e, err := d.Marking(text, sort); err != nil || !slices.Equal(e.Tokens(nil, nil), bag) || text != "2'<C.a, C.b> + <1, all_>" {
		t.Errorf("%s reads back as %v, %v", text, e, err)
	}
}

func TestProblemsNameTheirElements(t *testing.T) {
	net, err := petri.Build(func(b *petri.Builder) error {
		b.SetInfo(petri.Info{Kind: petri.Symmetric, Declarations: declarations + "\nclass"})
		b.AddNode(petri.Node{ID: "in", Annotations: petri.Annotations{Domain: "Site", Marking: "red"}})
		b.AddNode(petri.Node{ID: "out", Annotations: petri.Annotations{Domain: "Sit"}})
		b.AddNode(petri.Node{ID: "go", Kind: petri.Transition, Annotations: petri.Annotations{Guard: "s !="}})
		b.AddArc(petri.Arc{ID: "take", Source: "in", Target: "go", Weight: 1, Inscription: "l"})
		b.AddArc(petri.Arc{ID: "give", Source: "go", Target: "out", Weight: 1})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	var blamed []petri.ID
	for _, p := range colour.Problems(net) {
		blamed = append(blamed, p.ID)
	}
	if want := []petri.ID{"", "in", "out", "go", "take"}; !slices.Equal(blamed, want) {
		t.Errorf("the problems are at %q, want %q", blamed, want)
	}
	_, err = colour.Compile(net)
	wantAdvice(t, "the net", err, "line 10 of the declarations")
}
