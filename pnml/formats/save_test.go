package formats_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

func TestEverythingSurvivesSaving(t *testing.T) {
	for seed := range uint64(3000) {
		net := randomNet(t, seed)
		text := save(t, net)
		doc := read(t, text)
		if diff := difference(net, doc.Net, true); diff != "" {
			t.Fatalf("seed %d: %s\n%s", seed, diff, text)
		}
		if !doc.Overwritable || len(doc.Warnings) != min(1, len(net.Info().Ignored)) {
			t.Fatalf("seed %d: overwritable %v, warnings %q", seed, doc.Overwritable, doc.Warnings)
		}
	}
}

func TestExtremeValuesSurviveSaving(t *testing.T) {
	net := edit(t, new(petri.Net), func(b *petri.Builder) {
		p := b.AddNode(petri.Node{Tokens: math.MaxInt64, Capacity: math.MaxInt64, Final: math.MaxInt64, Placed: true, Pos: petri.Point{X: 1e-9, Y: -1e21}})
		b.AddArc(petri.Arc{Source: p, Target: b.AddNode(petri.Node{Kind: petri.Transition}), Kind: petri.Read, Weight: math.MaxInt64})
	})
	for _, net := range []*petri.Net{net, new(petri.Net)} {
		if diff := difference(net, read(t, save(t, net)).Net, true); diff != "" {
			t.Error(diff)
		}
	}
}

func TestPlainNetIsSavedAsDocumented(t *testing.T) {
	net := edit(t, new(petri.Net), func(b *petri.Builder) {
		p := b.AddNode(petri.Node{Name: "ready", Tokens: 2, Placed: true, Pos: petri.Point{X: 60, Y: 80.5}})
		b.Connect(p, b.AddNode(petri.Node{Kind: petri.Transition, Placed: true, Pos: petri.Point{X: 160, Y: 80}}), 1)
	})
	const want = `<?xml version="1.0" encoding="UTF-8"?>
<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">
  <net id="net" type="http://www.pnml.org/version-2009/grammar/ptnet">
    <page id="page">
      <place id="p1">
        <name><text>ready</text></name>
        <graphics><position x="60" y="80.5"/><dimension x="36" y="36"/></graphics>
        <initialMarking><text>2</text></initialMarking>
      </place>
      <transition id="t1">
        <graphics><position x="160" y="80"/><dimension x="24" y="36"/></graphics>
      </transition>
      <arc id="a1" source="p1" target="t1">
        <inscription><text>1</text></inscription>
      </arc>
    </page>
    <toolspecific tool="knitnet" version="1">
      <invented id="net"/>
      <invented id="page"/>
    </toolspecific>
  </net>
</pnml>
`
	if got, warnings := encode(t, net, formats.PNML); got != want || warnings != nil {
		t.Errorf("warnings %q, file:\n%s", warnings, got)
	}
}

func TestSavingWarnsOfWhatOtherToolsMiss(t *testing.T) {
	plain := read(t, "tr t p -> q").Net
	for want, change := range map[string]func(*petri.Builder){
		"no capacities":    func(b *petri.Builder) { b.UpdateNode("p", func(n *petri.Node) { n.Capacity = 1 }) },
		"no final marking": func(b *petri.Builder) { b.UpdateNode("q", func(n *petri.Node) { n.Final = 1 }) },
		"no silent":        func(b *petri.Builder) { b.UpdateNode("t", func(n *petri.Node) { n.Silent = true }) },
		"only one page":    func(b *petri.Builder) { b.AddPage(petri.Page{Parent: b.AddPage(petri.Page{})}) },
		"no inhibitor":     func(b *petri.Builder) { b.AddArc(petri.Arc{Source: "q", Target: "t", Kind: petri.Reset, Weight: 1}) },
	} {
		if _, warnings := encode(t, edit(t, plain, change), formats.PNML); len(warnings) != 1 || !strings.Contains(warnings[0], want) {
			t.Errorf("warnings %q, want one with %q", warnings, want)
		}
	}
}

func TestSpecialArcsAreSpelledForEveryReader(t *testing.T) {
	for _, kind := range []string{"inhibitor", "reset"} {
		wantIn(t, save(t, read(t, withArc(`type="`+kind+`"`, "")).Net), "/extensions/"+kind+"ptnet",
			`type="`+kind+`"`, "<arctype><text>"+kind+"</text></arctype>", `<type value="`+kind+`"/>`)
	}
}

const foreignData = `<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml" xmlns:x="urn:x">
<net id="n" ` + ptnet + ` x:owner="me"><toolspecific tool="a" version="1"><x:unit id="u">p  q</x:unit></toolspecific>
<page id="g"><graphics><position x="1" y="2"/></graphics>
<place id="p"><name><text>one</text><graphics><offset x="0" y="1"/><font size="9"/></graphics></name>
  <graphics><position x="10" y="20"/><dimension x="40" y="40"/><fill color="red"/></graphics>
  <initialMarking><text>1</text><toolspecific tool="b" version="2"><dot at="a&#10;b"/></toolspecific></initialMarking>
  <toolspecific tool="c" version="3"><p>Some <b>bold</b> <i>&lt;text&gt;</i></p></toolspecific></place>
<transition id="t"><toolspecific tool="ProM" version="6.4" activity="$invisible$"/></transition>
<arc id="a" source="p" target="t"><name><text>way</text></name><graphics><position x="3" y="4"/><line shape="curve"/></graphics></arc>
</page><finalmarkings><marking><place idref="p"><text>2</text></place></marking></finalmarkings></net>
<net id="other" type="x"><page id="h"><place id="far"/></page></net></pnml>`

func TestForeignDataSurvivesEditing(t *testing.T) {
	doc := read(t, foreignData)
	text := save(t, edit(t, doc.Net, func(b *petri.Builder) {
		b.UpdateNode("p", func(n *petri.Node) { n.Name, n.Pos.X, n.Tokens, n.Final = "two", 11, 0, 3 })
	}))
	wantIn(t, text, `xmlns:x="urn:x"`, `x:owner="me"`, `<x:unit id="u">p  q</x:unit>`, `<graphics><position x="1" y="2"/></graphics>`,
		`<name><text>two</text><graphics><offset x="0" y="1"/><font size="9"/></graphics></name>`,
		`<graphics><position x="11" y="20"/><dimension x="40" y="40"/><fill color="red"/></graphics>`,
		`<text>0</text><toolspecific tool="b" version="2"><dot at="a&#xA;b"/></toolspecific></initialMarking>`,
		`<p>Some <b>bold</b> <i>&lt;text&gt;</i></p>`, `activity="$invisible$"`, `<name><text>way</text></name>`,
		`<position x="3" y="4"/><line shape="curve"/>`, `<place idref="p"><text>3</text></place>`, `<place id="far"/>`)
	if again := save(t, read(t, text).Net); again != text || !doc.Overwritable {
		t.Errorf("overwritable: %v; the second save is:\n%s", doc.Overwritable, again)
	}
}

func TestForeignMarksFollowTheModel(t *testing.T) {
	net := edit(t, read(t, foreignData).Net, func(b *petri.Builder) {
		b.UpdateNode("t", func(n *petri.Node) { n.Silent, n.Name = false, "pay" })
		b.Remove("p")
	})
	text := save(t, net)
	wantIn(t, text, `activity="pay"`, "<marking/>")
	if node(t, read(t, text).Net, "t").Silent {
		t.Error("the transition is silent again")
	}
}

func TestUnitsThatNoLongerFitAreLeftOut(t *testing.T) {
	net := read(t, onPage(`<place id="p"/><toolspecific tool="nupn" version="1.1"><size places="1" transitions="0" arcs="0"/></toolspecific>`)).Net
	wantIn(t, save(t, net), `tool="nupn"`)
	text, warnings := encode(t, edit(t, net, func(b *petri.Builder) { b.Remove("p") }), formats.PNML)
	if wantIn(t, strings.Join(warnings, ""), "NUPN"); strings.Contains(text, "nupn") {
		t.Error(text)
	}
}

func TestStandardContentWinsOverOurBlock(t *testing.T) {
	net := edit(t, read(t, "pl p (1) tr t p?2 ->").Net, func(b *petri.Builder) {
		b.UpdateNode("p", func(n *petri.Node) { n.Capacity, n.Name = 4, " in " })
	})
	text := save(t, net)
	for _, c := range []struct{ name, old, new, want, warning string }{
		{"heavier input", "<text>2</text>", "<text>3</text>", "p=1/4 t p>t*3 t>p*2", `the read arc "a1"`},
		{"output moved", `source="t" target="p"`, `source="p" target="t"`, "p=1/4 t p>t*4", `the read arc "a1"`},
		{"more tokens", "<text>1</text>", "<text>5</text>", "p=5 t p?t*2", `the capacity of "p"`},
		{"node gone", `<node id="p"`, `<node id="q"`, "p=1 t p?t*2", `the node "q"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			doc := read(t, strings.Replace(text, c.old, c.new, 1))
			wantMeaning(t, doc.Net, c.want)
			wantIn(t, strings.Join(doc.Warnings, "\n"), "another tool has changed", c.warning)
		})
	}
	if name := node(t, read(t, strings.Replace(text, "<text>in<", "<text>out<", 1)).Net, "p").Name; name != "out" {
		t.Errorf("the name is %q", name)
	}
}

func TestNewerFileOpensReadOnly(t *testing.T) {
	doc := read(t, strings.Replace(save(t, read(t, "pl p (1)").Net), `version="1">`, `version="2"><future/>`, 1))
	if !doc.ReadOnly || doc.Overwritable || len(doc.Net.Info().Ignored) != 1 {
		t.Errorf("%+v, ignored %q", doc, doc.Net.Info().Ignored)
	}
	wantIn(t, doc.Warnings[0], "newer Knitnet", "read-only")
	text, warnings := encode(t, doc.Net, formats.PNML)
	wantIn(t, strings.Join(warnings, "\n"), "newer Knitnet")
	if read(t, text).ReadOnly {
		t.Error("the copy is read-only too")
	}
}

func TestWhatCannotBeSavedIsRefused(t *testing.T) {
	for want, change := range map[string]func(*petri.Builder){
		"XML cannot hold": func(b *petri.Builder) { b.AddNode(petri.Node{ID: "a\x00"}) },
		"damaged":         func(b *petri.Builder) { b.AddNode(petri.Node{Foreign: "<kept"}) },
		"overflow": func(b *petri.Builder) {
			b.Connect("t", "p", math.MaxInt64)
			b.AddArc(petri.Arc{Source: "p", Target: "t", Kind: petri.Read, Weight: 1})
		},
	} {
		data, _, err := formats.Encode(edit(t, read(t, "pl p tr t").Net, change), formats.PNML)
		if err == nil || data != nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

// checkSaving holds an imported net to what saving promises.
func checkSaving(t *testing.T, doc *formats.Document) {
	t.Helper()
	first := save(t, doc.Net)
	again := read(t, first).Net
	want := edit(t, doc.Net, func(b *petri.Builder) {
		info := doc.Net.Info()
		info.Ignored = slices.DeleteFunc(info.Ignored, func(s string) bool { return strings.Contains(s, "newer Knitnet") })
		b.SetInfo(info)
	})
	if diff := difference(want, again, false); diff != "" {
		t.Fatalf("saving changes the net: %s\n%.3000s", diff, first)
	}
	if second := save(t, again); second != first {
		t.Fatalf("the second save differs:\n%.3000s\n%.3000s", first, second)
	}
}
