package formats_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/pnml/formats"
)

const everyDeclaration = `param n = 3  # sites
class Site = cyclic 1..n
class Level = -1..1
class Light = {red, amber, "far off"}
class Pair = Site * Light
partition Signal of Light = {stop = {red, amber}, go = {"far off"}}
var s, t : Site
var v : Level
var l : Light
var g : Signal`

// colouredArc is a place p of a colour with an arc to a transition t.
func colouredArc(t testing.TB, declarations, domain, marking, inscription, guard string) *petri.Net {
	t.Helper()
	return edit(t, new(petri.Net), func(b *petri.Builder) {
		b.SetInfo(petri.Info{Kind: petri.Symmetric, Declarations: declarations})
		b.AddNode(petri.Node{ID: "p", Annotations: petri.Annotations{Domain: domain, Marking: marking}})
		b.AddNode(petri.Node{ID: "t", Kind: petri.Transition, Annotations: petri.Annotations{Guard: guard}})
		b.AddArc(petri.Arc{ID: "a", Source: "p", Target: "t", Weight: 1, Inscription: inscription})
	})
}

// colouredMeaning evaluates the texts of a colouredArc under every binding of all its variables.
func colouredMeaning(t testing.TB, net *petri.Net) []string {
	t.Helper()
	m, err := colour.Compile(net)
	if err != nil {
		t.Fatal(err)
	}
	place, transition := m.Places[0], m.Transitions[0]
	lines, bindings := []string{place.Initial.Tokens(nil, nil).Spell(place.Sort)}, []colour.Binding{nil}
	for _, variable := range m.Variables {
		var longer []colour.Binding
		for value := range variable.Sort.Size {
			for _, binding := range bindings {
				longer = append(longer, append(slices.Clone(binding), value))
			}
		}
		bindings = longer
	}
	for _, binding := range bindings {
		lines = append(lines, fmt.Sprint(transition.Guard.Holds(binding), transition.Inputs[0].Tokens.Tokens(binding, nil).Spell(place.Sort)))
	}
	return lines
}

var labelsTexts = regexp.MustCompile(`<text>[^<]*</text>`)

func TestColouredNetsKeepTheirTextsAndTheirStructureMeansTheSame(t *testing.T) {
	for _, c := range [][4]string{
		{"", "n", "", ""},
		{"", "", "2", "true"},
		{"Site", "all", "s++1 + t--2", "s != t and not (s < 2 or t >= n)"},
		{"Site", "2'all - 1", "all-s - t", "s++1 = t implies l = red"},
		{"Site", "empty", "n's + 0't", "s in all - 2"},
		{"Site", "n", "2'(all - s) + s++200", "s in empty"},
		{"Level", "-1 + 2'1", "v + 0", "v <= 0 and v > -1"},
		{"Light", "stop", `l + "far off"`, "l in stop and Signal(l) <= g"},
		{"Signal", "all", "Signal(l) + g", "g > stop or red < amber"},
		{"Pair", "<all, red>", "<all - s, l>", "<s, l> = <t, amber>"},
		{"Site * Light", "<all, all>", "2<s + t, 3'stop>", ""},
		{"Pair * Level", "<<1, red>, all>", "<<all - s, all - l>, v>", ""},
	} {
		net := colouredArc(t, everyDeclaration, c[0], c[1], c[2], c[3])
		saved := save(t, net)
		if diff := difference(net, read(t, saved).Net, false); diff != "" {
			t.Errorf("%q changes on saving: %s", c, diff)
		}
		portable, _ := encode(t, net, formats.ISO)
		for _, file := range []string{ourBlock.ReplaceAllString(saved, ""), portable} {
			got := read(t, labelsTexts.ReplaceAllString(file, "<text/>")).Net
			if !slices.Equal(colouredMeaning(t, got), colouredMeaning(t, net)) {
				t.Errorf("the structure of %q reads as %+v", c, snapshotOf(got))
			}
		}
	}
}

func TestHalfTypedTextsAreSavedButNotExported(t *testing.T) {
	for _, c := range [][5]string{
		{everyDeclaration + "\nclass Half = {a,", "Site", "", "s", ""},
		{everyDeclaration, "Site *", "all", "s", ""},
		{everyDeclaration, "Site", " 2' ", "s", ""},
		{everyDeclaration, "Pair", "", "<s, ", ""},
		{everyDeclaration, "Pair", "", "", ""},
		{everyDeclaration, "Site", "", "s", "s !=\n"},
	} {
		net := colouredArc(t, c[0], c[1], c[2], c[3], c[4])
		saved, losses := encode(t, net, formats.PNML)
		if diff := difference(net, read(t, saved).Net, false); diff != "" || len(losses) != 1 {
			t.Errorf("%q is saved with the warnings %q: %s", c[1:], losses, diff)
		}
		if _, _, err := formats.Encode(net, formats.ISO); err == nil {
			t.Errorf("%q was exported", c[1:])
		}
	}
}

func TestAnotherToolsChangeOutranksTheTypedText(t *testing.T) {
	saved := save(t, colouredArc(t, "param n = 3\nclass Site = 1..n\nvar s : Site", "Site", "n", "all-s", ""))
	doc := read(t, strings.ReplaceAll(saved, `end="3"`, `end="4"`))
	if got := doc.Net.Info().Declarations; got != "class Site = 1..4\nvar s : Site" || node(t, doc.Net, "p").Annotations.Marking != "3" {
		t.Errorf("the net is %+v", snapshotOf(doc.Net))
	}
	wantIn(t, fmt.Sprint(doc.Warnings), "another tool has changed a <declaration>")
}

func TestOtherHighLevelPNMLIsRefusedByName(t *testing.T) {
	saved := ourBlock.ReplaceAllString(save(t, colouredArc(t, "class C = 1..3\nvar x : C", "C", "", "x", "")), "")
	const class, term = `<finiteintrange start="1" end="3"/>`, `<variable refvariable="x"/>`
	for _, c := range [][3]string{
		{class, "<string/>", "<string> is high-level PNML"},
		{class, "<integer/>", "<integer> is high-level PNML"},
		{class, `<usersort declaration="C"/>`, `"C" is made of itself`},
		{"<declarations>", `<declarations><namedoperator id="f"/>`, "<namedoperator> is high-level PNML"},
		{term, "<cardinality/>", "<cardinality> is high-level PNML"},
		{term, `<variable refvariable="y"/>`, `"y", which is not declared`},
		{term, "<successor/>", "<successor> has 0 subterms, but needs 1"},
	} {
		_, err := formats.Read(t.Context(), strings.NewReader(strings.Replace(saved, c[0], c[1], 1)), formats.ReadOptions{})
		wantIn(t, fmt.Sprint(err), c[2])
	}
}
